//! What the compiler says about each kind of mistake, and that it says it once.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and review the `.stderr` files.

#[test]
fn mistakes_are_explained() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/fail/*.rs");
    cases.pass("tests/ui/pass/*.rs");
}
