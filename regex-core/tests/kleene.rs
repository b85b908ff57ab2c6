//! The axioms of Kleene algebra and of Boolean algebra, on random languages. `proofs/` proves
//! them under the same names.

mod laws;

use laws::{bisimilar, config, lang};
use proptest::prelude::*;
use regex_core::Lang;

fn zero() -> Lang<char> {
    Lang::zero()
}

fn one() -> Lang<char> {
    Lang::one()
}

fn top() -> Lang<char> {
    !Lang::zero()
}

fn subset(l: Lang<char>, m: &Lang<char>) -> bool {
    bisimilar(&l.plus(m.clone()), m)
}

/// One test for each equation. A variable is a function that returns its language, so that an
/// equation can use it twice.
macro_rules! equations {
    ($($name:ident($($var:ident),+): $left:expr => $right:expr;)+) => {
        proptest! {
            #![proptest_config(config())]
            $(
                #[test]
                fn $name($($var in lang()),+) {
                    $(let $var = || $var.clone();)+
                    prop_assert!(bisimilar(&$left, &$right));
                }
            )+
        }
    };
}

equations! {
    plus_is_associative(l, m, n): l().plus(m()).plus(n()) => l().plus(m().plus(n()));
    plus_is_commutative(l, m): l().plus(m()) => m().plus(l());
    plus_is_idempotent(l): l().plus(l()) => l();
    zero_is_unit_of_plus(l): l().plus(zero()) => l();
    comp_is_associative(l, m, n): l().comp(m()).comp(n()) => l().comp(m().comp(n()));
    one_is_left_unit_of_comp(l): one().comp(l()) => l();
    one_is_right_unit_of_comp(l): l().comp(one()) => l();
    zero_annihilates_on_the_left(l): zero().comp(l()) => zero();
    zero_annihilates_on_the_right(l): l().comp(zero()) => zero();
    comp_distributes_on_the_left(l, m, n):
        l().comp(m().plus(n())) => l().comp(m()).plus(l().comp(n()));
    comp_distributes_on_the_right(l, m, n):
        l().plus(m()).comp(n()) => l().comp(n()).plus(m().comp(n()));
    star_unfolds_on_the_left(l): one().plus(l().comp(l().star())) => l().star();
    star_unfolds_on_the_right(l): one().plus(l().star().comp(l())) => l().star();
    star_is_idempotent(l): l().star().star() => l().star();
}

// A random `x` seldom meets the premise of an induction axiom, so each test also tries one that is
// built to meet it.
proptest! {
    #![proptest_config(config())]

    #[test]
    fn star_induction_on_the_left(l in lang(), m in lang(), x in lang()) {
        let premise = |x: &Lang<char>| subset(l.clone().comp(x.clone()), x);
        let closed = l.clone().plus(m).star().comp(x.clone());
        prop_assert!(premise(&closed));
        for x in [closed, x].into_iter().filter(premise) {
            prop_assert!(subset(l.clone().star().comp(x.clone()), &x));
        }
    }

    #[test]
    fn star_induction_on_the_right(l in lang(), m in lang(), x in lang()) {
        let premise = |x: &Lang<char>| subset(x.clone().comp(l.clone()), x);
        let closed = x.clone().comp(l.clone().plus(m).star());
        prop_assert!(premise(&closed));
        for x in [closed, x].into_iter().filter(premise) {
            prop_assert!(subset(x.clone().comp(l.clone().star()), &x));
        }
    }
}

#[test]
fn star_of_zero() {
    assert!(bisimilar(&zero().star(), &one()));
}

#[test]
fn star_of_one() {
    assert!(bisimilar(&one().star(), &one()));
}

equations! {
    and_is_associative(l, m, n): l().and(m()).and(n()) => l().and(m().and(n()));
    and_is_commutative(l, m): l().and(m()) => m().and(l());
    and_is_idempotent(l): l().and(l()) => l();
    top_is_unit_of_and(l): l().and(top()) => l();
    zero_absorbs_and(l): l().and(zero()) => zero();
    top_absorbs_plus(l): l().plus(top()) => top();
    plus_absorbs_and(l, m): l().plus(l().and(m())) => l();
    and_absorbs_plus(l, m): l().and(l().plus(m())) => l();
    and_distributes_over_plus(l, m, n): l().and(m().plus(n())) => l().and(m()).plus(l().and(n()));
    plus_distributes_over_and(l, m, n): l().plus(m().and(n())) => l().plus(m()).and(l().plus(n()));
    excluded_middle(l): l().plus(!l()) => top();
    non_contradiction(l): l().and(!l()) => zero();
    not_is_involutive(l): !!l() => l();
    de_morgan_for_plus(l, m): !l().plus(m()) => (!l()).and(!m());
    de_morgan_for_and(l, m): !l().and(m()) => (!l()).plus(!m());
}
