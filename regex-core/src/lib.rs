//! The semantics of regular expressions, and the compiler behind `regex-macro`.
//!
//! An [`Exp`] is a regular expression over any alphabet, and a [`Lang`] is a set of words. There
//! are two ways from one to the other: [`denotational`] builds the language from those of the
//! subexpressions, and [`operational`] runs the expression by taking derivatives. They agree, and
//! they are the oracle against which the compiled matchers are tested.
//!
//! ```
//! use regex_core::{Exp, denotational, operational};
//!
//! // (a|b)*b
//! let exp = Exp::any_of(['a', 'b']).star().comp(Exp::Char('b'));
//!
//! assert!(operational(&exp).contains("aab".chars()));
//! assert!(!operational(&exp).contains("aba".chars()));
//! assert!(operational(&exp).bisimilar(&denotational(&exp), &['a', 'b'], 5));
//! ```

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

#[doc(hidden)]
pub mod compiler;
mod relations;
mod semantics;

pub use relations::{Counterexample, disjoint, equivalent, subset};
#[doc(hidden)]
pub use semantics::backtracking;
pub use semantics::{Exp, Lang, denotational, operational};
