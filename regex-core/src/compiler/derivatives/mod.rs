//! Two kinds of derivative, and what is built from them.

mod behind;
pub mod language;
pub mod ordered;

pub use behind::{define_look_behinds, define_within};
