//! The regex crate's test data that derives from Glenn Fowler's testregex.

#[cfg(conformance)]
use generated_tests::conformance::{Case, Compiled};
use generated_tests::{cases, conformance::Suite};

#[test]
#[cfg_attr(
    not(conformance),
    ignore = "set REGEX_MACRO_CONFORMANCE to the regex crate's testdata"
)]
fn every_case_that_the_api_can_express_passes() {
    static SUITE: Suite = cases!("conformance_fowler");
    SUITE.run();
}
