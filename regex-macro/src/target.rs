//! What the target can afford. No other file has a `cfg` on that.

/// Whether stack and memory may be scarce. They are, unless the target is known to have plenty.
#[allow(dead_code, reason = "no scan needs working memory")]
pub(crate) const SMALL: bool = usize::BITS < 32
    || !cfg!(any(
        target_os = "linux",
        target_os = "android",
        target_os = "windows",
        target_os = "macos",
        target_os = "ios",
        target_os = "tvos",
        target_os = "visionos",
        target_os = "freebsd",
        target_os = "netbsd",
        target_os = "openbsd",
        target_os = "dragonfly",
        target_os = "solaris",
        target_os = "illumos",
        target_os = "aix",
        target_os = "fuchsia",
        target_os = "haiku",
        target_os = "hurd",
    ));

/// Whether bytes of code count for more than speed on long haystacks.
pub(crate) const TIGHT_FLASH: bool = cfg!(target_os = "none") || usize::BITS < 32;
