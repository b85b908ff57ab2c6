use regex_macro::{Regex, regex};
use std::sync::LazyLock;

static WORD: LazyLock<Regex> = LazyLock::new(|| regex!(r"\w+"));

fn main() {}
