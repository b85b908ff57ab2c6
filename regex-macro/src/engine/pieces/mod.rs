//! Input that arrives in pieces: streams, and the search behind `chunked`.

mod open;
mod saved;
mod stream;
mod window;

pub(crate) use saved::Store;
pub(crate) use window::{OpenSearch, Sequel, View};
