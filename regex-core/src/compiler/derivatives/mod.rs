//! Two kinds of derivative, and what is built from them.

mod ahead;
mod behind;
pub mod language;
pub mod ordered;

pub use ahead::define_look_arounds;
pub use behind::{define_look_behinds, define_within};
