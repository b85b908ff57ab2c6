//! How large a pattern may be.

use super::SyntaxError;
use alloc::format;

/// How deep a pattern, a Boolean formula or `concat!` may nest.
pub const MAX_NESTING: u32 = 250;

/// The most bytes in a pattern.
pub const MAX_LENGTH: usize = 1 << 20;

/// `regex-syntax` takes time quadratic in the number of names.
const MAX_NAMES: usize = 10_000;

pub(super) fn check_size(pattern: &str) -> Result<(), SyntaxError> {
    if pattern.len() > MAX_LENGTH {
        let cause = format!(
            "pattern of {} bytes is over the length limit of 1 MiB",
            pattern.len()
        );
        return Err(SyntaxError::new(cause).help("split it into several patterns"));
    }
    // Each name takes at least five bytes, so a short pattern is not searched.
    if pattern.len() > 5 * MAX_NAMES
        && pattern.matches("(?<").count() + pattern.matches("(?P<").count() > MAX_NAMES
    {
        let cause = format!("pattern is over the limit of {MAX_NAMES} named groups");
        return Err(SyntaxError::new(cause).help("refer to groups by number"));
    }
    Ok(())
}
