use regex_macro::{Regex, regex};

static FIELDS: &Regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");

fn main() {}
