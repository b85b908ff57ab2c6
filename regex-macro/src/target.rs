//! What the target can afford. No other file has a `cfg` on that.

/// Whether stack and memory may be scarce. They are, unless the target is known to have plenty.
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

/// Defines `TIGHT_FLASH`. It is a macro for `regex_fn!`, whose expansion names only `core`.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_tight_flash {
    () => {
        /// Whether bytes of code count for more than speed on long haystacks.
        pub(crate) const TIGHT_FLASH: bool = ::core::cfg!(target_os = "none") || usize::BITS < 32;
    };
}

__define_tight_flash!();

/// The caches of the lazy DFA, at 2 MiB of zeroed statics each. Without `std` we promise to have no
/// writable statics.
pub(crate) const CACHES: usize = match (cfg!(feature = "std"), SMALL) {
    (true, false) => 4,
    (true, true) if cfg!(target_family = "wasm") => 1,
    _ => 0,
};

/// The most words of working memory that a search can be given. On 16 bits it is 16 KiB.
pub(crate) const MAX_WORDS: u32 = if usize::BITS < 32 { 8192 } else { u32::MAX - 1 };
