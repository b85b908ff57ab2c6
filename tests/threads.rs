//! The lazy DFA's caches, which all threads share, while they fill up and are emptied.

use regex_macro::{Regex, regex};

/// Each has far more states than a cache holds.
const PATTERNS: [&Regex; 4] = [
    regex!("[ab]*a[ab]{16}c", __form = lazy),
    regex!("[ab]*b[ab]{17}c", __form = lazy),
    regex!("a[ab]{18}c|ca", __form = lazy),
    regex!("b[ab]{15}a[ab]?c", __form = lazy),
];

#[test]
fn threads_that_empty_the_caches_under_each_other_agree_with_the_regex_crate() {
    std::thread::scope(|scope| {
        for seed in 0..8 {
            scope.spawn(move || {
                let (mut rng, ours) = (fastrand::Rng::with_seed(seed), PATTERNS[seed as usize % 4]);
                let peer = regex::Regex::new(ours.as_str()).unwrap();
                for _ in 0..40 {
                    let letter = |_| {
                        if rng.u8(..60) == 0 {
                            'c'
                        } else {
                            rng.char('a'..='b')
                        }
                    };
                    let text = String::from_iter((0..400).map(letter));
                    let found = ours.find_iter(&text).map(|found| found.range());
                    assert!(
                        found.eq(peer.find_iter(&text).map(|found| found.range())),
                        "{ours} on {text}"
                    );
                }
            });
        }
    });
}
