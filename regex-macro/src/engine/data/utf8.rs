//! Facts about characters and their bytes.

use super::portable::{Reader, number};

/// The first position from `at` on where a search may start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn boundary(reader: Reader, haystack: &[u8], mut at: usize) -> usize {
    while reader.alphabet.utf8 && haystack.get(at).is_some_and(|&byte| byte & 0xC0 == 0x80) {
        at += 1;
    }
    at
}

/// The bytes of `text` that are not continuation bytes.
#[inline(never)]
pub(crate) fn count_chars(text: &[u8]) -> usize {
    let (words, rest) = text.as_chunks();
    let starts = |word: u64| {
        ((!word >> 7 | word >> 6) & 0x0101_0101_0101_0101).wrapping_mul(0x0101_0101_0101_0101) >> 56
    };
    let whole: usize = words
        .iter()
        .map(|&word| starts(u64::from_le_bytes(word)) as usize)
        .sum();
    whole + rest.iter().filter(|&byte| byte & 0xC0 != 0x80).count()
}

/// The first and the last character that start with `bytes`, if any does, and their length.
pub(crate) fn completions(mut bytes: impl Iterator<Item = u8>) -> Option<(u32, u32, usize)> {
    let (mut code, len, least, most) = match bytes.next()? {
        first @ 0xC2..=0xDF => (u32::from(first & 31), 2, 0x80, 0x7FF),
        0xED => (13, 3, 0xD000, 0xD7FF),
        first @ 0xE0..=0xEF => (u32::from(first & 15), 3, 0x800, 0xFFFF),
        first @ 0xF0..=0xF4 => (u32::from(first & 7), 4, 0x1_0000, 0x10_FFFF),
        _ => return None,
    };
    let mut missing = 6 * (len - 1);
    for byte in bytes {
        (code, missing) = (
            code << 6 | u32::from(byte & 63),
            usize::checked_sub(missing, 6)?,
        );
        if byte & 0xC0 != 0x80 {
            return None;
        }
    }
    let (first, last) = (
        (code << missing).max(least),
        (((code + 1) << missing) - 1).min(most),
    );
    (first <= last).then_some((first, last, len))
}

/// A character after `code`, such that all those in between have the class of `code`.
pub(crate) fn next_change(reader: Reader, code: u32) -> u32 {
    let alphabet = reader.alphabet;
    let by_trie = match alphabet.bits {
        0 => u32::MAX,
        _ if reader.leaf(code) < alphabet.cells.len() => (code | 63) + 1,
        _ => code + 1,
    };
    let record = 9 * reader.exception_from(code);
    let [first, last] = [record, record + 3].map(|at| number(alphabet.exceptions, at, 3) as u32);
    by_trie.min(if record >= alphabet.exceptions.len() {
        u32::MAX
    } else if first > code {
        first
    } else {
        last + 1
    })
}
