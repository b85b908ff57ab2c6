//! What `#[derive(Lex)]` generates calls to. The rule for tokens is that of a set.

mod groups;
mod keywords;
mod machines;
mod rules;

pub use groups::RuleGroups;
pub use keywords::Keywords;
pub use machines::{Longest, skip_in_token, token};
pub use rules::Rules;
