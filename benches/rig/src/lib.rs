//! What the benchmarks share.

pub mod haystack;
mod model;
pub mod project;
pub mod timing;
pub mod workload;
