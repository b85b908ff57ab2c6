//! Long, repetitive haystacks, on which attempts and matches read far past their end. That is
//! what starts a search's fallback, and the mode that keeps a loop over all matches linear.

use fastrand::Rng;
use generated_tests::{SetSubject, Subject, Variants, agree, cases, chunked, iterate, spans};

const LENGTH: usize = 20_000;

/// Runs of one of `units` each, with one of `breaks` and mostly a newline after each.
///
/// The peers are quadratic in the length of a run, so no run is long.
fn haystack(rng: &mut Rng, units: &[&str], breaks: &[&str]) -> Vec<u8> {
    let mut text = String::new();
    while text.len() < LENGTH {
        let unit = units[rng.usize(..units.len())];
        text +=
            &unit.repeat([3, 20, 40, 100, 100, 600][rng.usize(..6)] / unit.len() + rng.usize(..3));
        text += breaks[rng.usize(..breaks.len())];
        text += ["\n", "\n", ""][rng.usize(..3)];
    }
    text.into_bytes()
}

type Texts = &'static [&'static str];

#[test]
fn patterns_agree_with_the_regex_crate() {
    static CASES: &[(Variants<dyn Subject>, Texts, Texts)] = cases!("long_patterns");
    let mut rng = Rng::with_seed(0);
    for &(variants, units, breaks) in CASES {
        let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
        let h = &haystack(&mut rng, units, breaks);
        spans::with_peer(pattern, is_str, |peer| {
            let (all, at) = (peer.captures_iter(h), spans::start(&mut rng, h, is_str));
            let (found, later) = (
                Vec::from_iter(all.iter().map(iterate::span)),
                peer.captures_at(h, at),
            );
            for (options, ours) in variants {
                assert_same(&ours.find_iter(h), &found, pattern, options);
                assert_same(&ours.captures_iter(h), &all, pattern, options);
                agree!(ours.captures_at(h, at), later, pattern, options, h);
                agree!(
                    ours.is_match_at(h, at),
                    later.is_some(),
                    pattern,
                    options,
                    h
                );
            }
            chunked::check(&mut rng, variants, h, |from| peer.captures_at(h, from));
        });
    }
}

#[test]
fn sets_agree_with_their_members() {
    static CASES: &[(Variants<dyn SetSubject>, Texts, Texts)] = cases!("long_sets");
    let mut rng = Rng::with_seed(0);
    for &(variants, units, breaks) in CASES {
        let patterns = variants[0].1.patterns();
        let h = &haystack(&mut rng, units, breaks);
        let members = Vec::from_iter(patterns.iter().map(|pattern| anchored(pattern)));
        let offer = |index: usize, at| members[index](h, at);
        let tokens = iterate::tokens(h, true, members.len(), offer);
        let together = regex_automata::meta::Regex::new_many(&patterns).unwrap();
        let found = together
            .find_iter(h)
            .map(|found| (found.pattern().as_usize(), [found.start(), found.end()]));
        let (found, name) = (Vec::from_iter(found), patterns.join(" , "));
        for (options, ours) in variants {
            assert_same(&ours.find_iter(h), &found, &name, options);
            assert_same(&ours.tokens(h), &tokens, &name, options);
        }
    }
}

/// The end of the match that `pattern` prefers at a position.
fn anchored(pattern: &str) -> impl Fn(&[u8], usize) -> Option<usize> + use<> {
    let regex = regex_automata::meta::Regex::new(pattern).unwrap();
    move |h, at| {
        let input = regex_automata::Input::new(h)
            .range(at..)
            .anchored(regex_automata::Anchored::Yes);
        regex.search_half(&input).map(|found| found.offset())
    }
}

/// Shows the first difference, and not thousands of matches.
fn assert_same<T: PartialEq + std::fmt::Debug>(
    got: &[T],
    want: &[T],
    pattern: &str,
    options: &str,
) {
    let same = got.iter().zip(want).take_while(|(a, b)| a == b).count();
    assert_eq!(
        got.get(same),
        want.get(same),
        "item {same} of {pattern:?} [{options}]"
    );
}
