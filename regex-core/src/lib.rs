//! The semantics of regular expressions, and the compiler behind `regex-macro`.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

#[doc(hidden)]
pub mod compiler;
