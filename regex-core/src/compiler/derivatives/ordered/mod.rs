//! Position questions: where the preferred match ends, and where its groups are.
//!
//! The regex crate prefers the earlier alternative, so union does not commute here. A state is a
//! *list* of distinct terms, and of two equal terms the first is kept.

mod acyclic;
mod bdd;
mod build;
mod conditions;
mod explore;
mod graph;
mod product;
mod program;
mod registers;
mod tidy;

pub use explore::{Query, explore};
pub use graph::{Node, NodeId};
pub use program::Program;
