//! The public types. They ask an [`Engine`](crate::engine::Engine) for offsets, and know nothing of
//! how it finds them.

mod advice;
pub mod bytes;
mod chunked;
pub mod fields;
pub mod from_regex;
pub mod groups;
pub mod lex;
pub mod set_matches;
pub mod stream;
mod template;
pub mod text;
