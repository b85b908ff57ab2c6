//! The syntax of PCRE2, Oniguruma, Python and JavaScript, where it is not ours. It only ever words
//! a message: no pattern gets its meaning from here.

mod construct;
mod escapes;
mod groups;
mod reader;

pub use construct::{
    CALL, Construct, ENGINES, Engines, JAVASCRIPT, NO_RECURSION, ONIGURUMA, PCRE, hexadecimal,
    names,
};
pub use escapes::{KEEP, vertical_space};
pub use groups::flag_letters;
pub use reader::{Reading, as_verbose, read};
