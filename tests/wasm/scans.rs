//! A pattern for each kind of vector scan, for `scans.mjs` to call. JavaScript reads each the same way.

#![no_std]

use regex_macro::bytes::{Regex, regex};

static PATTERNS: &[&Regex] = &[
    regex!("window"),
    regex!("(?:[Ll]ondon|[Pp]aris)"),
    regex!("Maria|Anna|Sophie|Peter|Hugo"),
    regex!("Москва|Лондон|Париж"),
    regex!("[\"'>=/]"),
    regex!("[a-z]+@[a-z]+"),
    regex!("[0-9a-f]{12}"),
    regex!("[0-9]{4}-[0-9]{2}-[0-9]{2}T"),
    regex!("<[ -;=?-~]*>"),
    regex!("a window in the morning light"),
];

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

/// The address of a pattern's text in the high half and its length in the low, or 0 past the last.
#[unsafe(no_mangle)]
pub extern "C" fn source(nth: usize) -> u64 {
    let text = PATTERNS.get(nth).map(|pattern| pattern.as_str());
    text.map_or(0, |text| (text.as_ptr() as u64) << 32 | text.len() as u64)
}

/// A digest of the spans of all matches.
///
/// # Safety
///
/// Needs `len` readable bytes at `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn digest(nth: usize, text: *const u8, len: usize) -> usize {
    // SAFETY: the caller promises the same.
    let text = unsafe { core::slice::from_raw_parts(text, len) };
    let matches = PATTERNS[nth].find_iter(text);
    matches.fold(0, |sum, found| {
        (sum * 31 + found.start() + 7 * found.end()) % 1_000_003
    })
}
