//! What a regular expression means, after Zetzsche and Różowski, "Well-Behaved (Co)algebraic
//! Semantics of Regular Expressions in Dafny", and which of its matches is [preferred](backtracking).
//!
//! The compiler is tested against this module, so the two share no code, and nothing here is
//! simplified: a derivative is exactly what the paper's definition gives, dead branches included.
//! The only savings are sharing and laziness, which cannot change an answer.

pub mod backtracking;
mod denotational;
mod exp;
mod lang;
mod operational;
mod suspended;

pub use denotational::denotational;
pub use exp::Exp;
pub use lang::Lang;
pub use operational::operational;
