//! A module for each command. `run` is the command, and `measure` is what its scratch program calls.

pub mod build_cost;
pub mod chunked;
pub mod compare;
pub mod hunt;
pub mod linear;
pub mod look_around;
pub mod sets;
pub mod table;
pub mod threads;
