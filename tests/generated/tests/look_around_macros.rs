//! Look-around in `regex_fn!`, in sets and in Boolean operands, against its definition.

use fastrand::Rng;
use generated_tests::definition::Definition;
use generated_tests::iterate;
use generated_tests::look_around::haystacks;
use generated_tests::{Function, SetSubject, Subject, Variants, agree, cases, sets, spans};

#[test]
fn functions_are_is_match() {
    static CASES: &[(&str, bool, &[Function])] = cases!("look_around_functions");
    let mut rng = Rng::with_seed(0);
    for &(pattern, is_str, variants) in CASES {
        let definition = Definition::new(pattern, is_str);
        for h in &haystacks(&mut rng, is_str) {
            let want = definition.captures_at(h, 0).is_some();
            for (options, function) in variants {
                agree!(function(h), want, pattern, options, h);
            }
        }
    }
}

#[test]
fn sets_agree_with_their_members() {
    static CASES: &[Variants<dyn SetSubject>] = cases!("look_around_sets");
    let mut rng = Rng::with_seed(0);
    for &variants in CASES {
        let (patterns, is_str) = (variants[0].1.patterns(), variants[0].1.is_str());
        let members = Vec::from_iter(
            patterns
                .iter()
                .map(|pattern| Definition::new(pattern, is_str)),
        );
        for h in &haystacks(&mut rng, is_str) {
            sets::check(&mut rng, variants, &members, h);
        }
    }
}

#[test]
fn formulas_find_the_leftmost_longest_span() {
    type Case = (
        [&'static str; 2],
        fn(bool, bool) -> bool,
        Variants<dyn Subject>,
    );
    static CASES: &[Case] = cases!("look_around_formulas");
    let mut rng = Rng::with_seed(0);
    for &(operands, operator, variants) in CASES {
        let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
        let [a, b] = operands.map(|operand| Definition::new(operand, is_str));
        for h in &haystacks(&mut rng, is_str) {
            let longest = |start| {
                let (a, b) = (a.ends(h, start), b.ends(h, start));
                a.union(&b)
                    .copied()
                    .filter(|end| operator(a.contains(end), b.contains(end)))
                    .max()
            };
            let all = iterate::matches(h, 0, |from| {
                iterate::starts(h, from, is_str)
                    .find_map(|start| Some(vec![Some([start, longest(start)?])]))
            });
            let prefix = longest(0);
            for (options, ours) in variants {
                agree!(ours.captures_iter(h), all, pattern, options, h);
                agree!(ours.is_match_at(h, 0), !all.is_empty(), pattern, options, h);
                agree!(ours.find_prefix(h), prefix, pattern, options, h);
                agree!(
                    ours.is_full_match(h),
                    prefix == Some(h.len()),
                    pattern,
                    options,
                    h
                );
                spans::check_stream(&mut rng, *ours, options, h, !all.is_empty());
            }
        }
    }
}
