//! The parts of the run time that `regex_fn!` needs as well.
//!
//! Its expansion is a `const fn` that names only `core`, so it cannot call this crate. These items
//! are therefore macros, which this crate expands once and such a function expands for itself.

#[macro_use]
mod program;
#[macro_use]
mod reader;
#[macro_use]
mod table;

__define_reader!();
__define_table!();
__define_program!();
