use regex_macro::{assert_disjoint, assert_equivalent, assert_subset};

assert_equivalent!("(ab)*", "a*b*");
assert_equivalent!("(?s).", ".");
assert_subset!(r"\d+", "[0-9]+");
assert_disjoint!("[a-z]+" & !"if", "if|else");
assert_subset!("a");
assert_disjoint!("a", "b(");

fn main() {}
