//! The forms in which an automaton can be run, as plain data.

mod block;
mod chain;
mod check;
mod code;
mod guards;
mod image;
mod layout;
mod numbers;
mod reach;
mod runs;
mod set_rows;
mod shape;
mod stride;
mod table;
pub(super) mod threads;

pub use block::{Block, Body, Branch, ByteCheck, Chain, ChainCheck, Fork, Place, Run, Skip};
pub use code::{Code, Style};
pub use image::Image;
pub use stride::Stride;
pub use table::{Rows, Table};
