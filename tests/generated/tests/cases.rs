//! The patterns of `tests/data`.

use generated_tests::{Span, Subject, Variants, agree, cases, spans};

type Texts = &'static [&'static str];
type Spans = &'static [Span];

#[test]
fn everyday_patterns() {
    static CASES: &[(Variants<dyn Subject>, Texts, Texts)] = cases!("everyday");
    for &(variants, yes, no) in CASES {
        let pattern = variants[0].1.pattern();
        spans::with_peer(pattern, true, |peer| {
            for (options, ours) in variants {
                for text in yes.iter().chain(no) {
                    let h = text.as_bytes();
                    agree!(
                        ours.is_match_at(h, 0),
                        yes.contains(text),
                        pattern,
                        options,
                        h
                    );
                    agree!(
                        ours.captures_iter(h),
                        peer.captures_iter(h),
                        pattern,
                        options,
                        h
                    );
                }
            }
        });
        spans::check(variants);
    }
}

#[test]
fn faults_reported_against_other_crates() {
    static CASES: &[(Variants<dyn Subject>, &str, Spans, Spans)] = cases!("reported");
    for &(variants, text, matches, groups) in CASES {
        for (options, ours) in variants {
            let (pattern, h) = (ours.pattern(), text.as_bytes());
            agree!(ours.find_iter(h), matches, pattern, options, h);
            if !groups.is_empty() {
                let found: Vec<Span> = ours
                    .captures_at(h, 0)
                    .unwrap()
                    .into_iter()
                    .skip(1)
                    .flatten()
                    .collect();
                agree!(found, groups, pattern, options, h);
            }
        }
    }
}
