//! A guess at how common each byte is. A wrong guess costs speed, never an answer.

use crate::compiler::base::{ByteSet, narrow};

/// The shares of `a` to `z` in English, in parts per thousand letters.
const LATIN: [u8; 26] = [
    80, 15, 28, 40, 122, 22, 20, 52, 70, 2, 8, 41, 26, 68, 77, 20, 1, 60, 64, 90, 30, 10, 20, 3,
    20, 1,
];

/// The same for `а` to `я` in Russian.
const CYRILLIC: [u8; 32] = [
    80, 16, 45, 17, 30, 85, 9, 16, 73, 12, 35, 44, 32, 67, 110, 28, 47, 55, 63, 26, 3, 10, 5, 14,
    7, 4, 1, 19, 17, 3, 6, 20,
];

/// Parts per million, in a mixture of prose, code and logs. A pattern that names a non-ASCII byte
/// is presumably run on text in that script, so these bytes are rated as in such text.
const fn share(byte: u8) -> u32 {
    match byte {
        b' ' => 150_000,
        b'a'..=b'z' => 620 * LATIN[(byte - b'a') as usize] as u32 + 200,
        b'A'..=b'Z' => 35 * LATIN[(byte - b'A') as usize] as u32 + 500,
        b'\n' | b'.' => 20_000,
        b'0'..=b'2' | b',' => 10_000,
        b'3'..=b'9' | b'-' | b'/' | b':' | b'"' | b'_' | b'(' | b')' | b'\'' => 5_000,
        b'=' | b';' | b'\t' | b'\r' | 0 => 3_000,
        b'!' | b'?' | b'{' | b'}' | b'[' | b']' | b'<' | b'>' | b'*' | b'&' => 1_500,
        b'!'..=b'~' => 500,
        0x80..=0x8F => 5_000 + 420 * CYRILLIC[(byte - 0x80 + 16) as usize] as u32,
        0xB0..=0xBF => 5_000 + 420 * CYRILLIC[(byte - 0xB0) as usize] as u32,
        0x90..=0xAF => 4_000,
        0xD0 => 300_000,
        0xD1 | 0xCE | 0xD7..=0xD9 | 0xE0 | 0xE3 => 120_000,
        0xC3 | 0xCF | 0xE4..=0xE9 | 0xEA..=0xED => 45_000,
        0xC2..=0xF0 => 5_000,
        _ => 100,
    }
}

/// The shares of all bytes below each.
const TOTALS: &[u32; 257] = &{
    let (mut totals, mut byte) = ([0; 257], 0);
    while byte < 256 {
        totals[byte + 1] = totals[byte] + share(narrow::byte(byte));
        byte += 1;
    }
    totals
};

/// The chance that a byte of the haystack is in `set`.
pub fn chance(set: ByteSet) -> f32 {
    let share = |set: ByteSet| set.sum(TOTALS) as f32 / 1e6;
    // A text is in one script, so the shares of several overlap.
    let wide = share(set & ByteSet::HIGH);
    (share(set & !ByteSet::HIGH) + wide / (1.0 + wide)).min(1.0)
}
