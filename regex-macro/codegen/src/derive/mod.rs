//! The derives.
//!
//! | file | job |
//! |---|---|
//! | `attributes` | reads `#[pattern]` on a type or a variant |
//! | `fields` | reads it on a field |
//! | `shapes` | a struct or a variant with its patterns, ready to compile |
//! | `values` | the code that makes each field from its group |
//! | `bounds` | what that code needs of type parameters |
//! | `from_regex`, `lex` | the two expansions |
//! | `deferred` | the same where a library of fragments has to be fetched first |

mod attributes;
mod bounds;
mod crate_name;
mod deferred;
mod fields;
pub mod from_regex;
pub mod lex;
mod shapes;
mod values;
