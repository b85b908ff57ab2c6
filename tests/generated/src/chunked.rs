//! Checks `chunked` over random cuts and sizes of buffer.

use fastrand::Rng;

use crate::iterate::{self, span};
use crate::{Groups, Subject, Variants};

/// With this much more room than the input takes, nothing outgrows the buffer.
const SLACK: usize = 16;

/// What a search reported from its start or from an error, up to the next error or the end.
#[derive(Debug, Default)]
pub struct Stretch {
    /// How much of the input had been taken before it.
    pub from: usize,
    pub matches: Vec<Groups>,
    /// For those that did not wait for the end of input, how much had been taken by then.
    pub reported: Vec<usize>,
    /// The offset of the error that ended it.
    pub full: Option<usize>,
}

/// `search` gives the first match of `h` that starts at a position or later.
pub fn check(
    rng: &mut Rng,
    variants: Variants<dyn Subject>,
    h: &[u8],
    search: impl Fn(usize) -> Option<Groups>,
) {
    if variants[0].1.is_str() {
        return;
    }
    check_promptness(rng, variants, h);
    // The stretches of all variants ask for the same few searches.
    let mut known = vec![None; h.len() + 1];
    let mut search = |from: usize| known[from].get_or_insert_with(|| search(from)).clone();
    for (options, ours) in variants {
        let small = rng.usize(1..=SLACK + h.len().min(100)) + h.len() / 16;
        for room in [h.len() + SLACK, small] {
            let longest = [1, 3, 20, h.len() + 1][rng.usize(..4)];
            let stretches = ours.chunked(h, &mut vec![0xAA; room], &mut || rng.usize(..=longest));
            let case = || {
                format!(
                    "chunked of {:?} [{options}] on b\"{}\", in {room} bytes, chunks of up to {longest}",
                    ours.pattern(),
                    h.escape_ascii()
                )
            };
            for Stretch {
                from,
                matches,
                full,
                ..
            } in stretches
            {
                let mut want = iterate::matches(h, from, &mut search);
                if let Some(offset) = full {
                    assert!(room < h.len() + SLACK, "full at {offset}: {}", case());
                    assert!(
                        (from..=h.len()).contains(&offset),
                        "full at {offset}: {}",
                        case()
                    );
                    let missed = want
                        .get(matches.len())
                        .map(span)
                        .filter(|&[start, _]| start < offset);
                    assert_eq!(missed, None, "missed before {offset}: {}", case());
                    want.truncate(matches.len());
                }
                assert_eq!(matches, want, "from {from}: {}", case());
            }
        }
    }
}

/// However the input is cut, a match comes with the chunk that holds the byte that made it certain.
/// That byte is found by the simulation, which is fed one at a time.
fn check_promptness(rng: &mut Rng, variants: Variants<dyn Subject>, h: &[u8]) {
    let simulates = |options: &str| options.to_lowercase().contains("simulation");
    let Some((_, oracle)) = variants.iter().find(|(options, _)| simulates(options)) else {
        return;
    };
    let reported = |subject: &dyn Subject, len: usize| {
        let stretches = subject.chunked(h, &mut vec![0; h.len() + SLACK], &mut || len);
        stretches.into_iter().flat_map(|stretch| stretch.reported)
    };
    let certain = Vec::from_iter(reported(*oracle, 1));
    for (options, ours) in variants {
        let longest = [1, 30, h.len() + 1][rng.usize(..3)];
        let len = rng.usize(1..=longest);
        let mut reported = reported(*ours, len);
        for certain in &certain {
            assert!(
                reported.next().is_some_and(|at| at < certain + len),
                "chunked of {:?} [{options}] on b\"{}\", in chunks of {len}, is later than {certain}",
                ours.pattern(),
                h.escape_ascii()
            );
        }
    }
}
