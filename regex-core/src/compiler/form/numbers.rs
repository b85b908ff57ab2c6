//! Numbers, stored in as few bytes as they need.

use alloc::vec::Vec;

/// The bytes needed to store every number up to `max`.
pub fn width_of(max: usize) -> usize {
    (max.max(1).ilog2() / 8 + 1) as usize
}

/// Appends the low `width` bytes of `value`, least first.
pub fn put(bytes: &mut Vec<u8>, value: u64, width: usize) {
    assert!(
        value >> (8 * width - 1) <= 1,
        "a number does not fit in {width} bytes"
    );
    bytes.extend_from_slice(&value.to_le_bytes()[..width]);
}
