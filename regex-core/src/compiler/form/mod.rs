//! The forms in which an automaton can be run, as plain data.

mod chain;
mod check;
mod code;
mod guards;
mod image;
mod layout;
mod runs;
mod stride;
mod table;

pub use chain::{Chain, Fork};
pub use check::{ByteCheck, ChainCheck, Skip};
pub use code::{Block, Body, Branch, Code, Run, Style};
pub use image::Image;
pub use layout::Place;
pub use stride::Stride;
pub use table::{Rows, Table};

use alloc::vec::Vec;

/// The bytes needed to store every number up to `max`.
fn width_of(max: usize) -> usize {
    (max.max(1).ilog2() / 8 + 1) as usize
}

/// Appends the low `width` bytes of `value`, least first.
fn put(bytes: &mut Vec<u8>, value: u64, width: usize) {
    assert!(
        value >> (8 * width - 1) <= 1,
        "a number does not fit in {width} bytes"
    );
    bytes.extend_from_slice(&value.to_le_bytes()[..width]);
}
