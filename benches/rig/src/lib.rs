//! What the benchmarks share, and the commands that choose their patterns when they are run.

pub mod answer;
pub mod commands;
pub mod corpus;
pub mod haystack;
mod model;
pub mod near_miss;
pub mod options;
mod peers;
pub mod project;
pub mod regex_peer;
pub mod report;
mod scratch;
mod subject;
mod texts;
pub mod timing;
pub mod workload;
