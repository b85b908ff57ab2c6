//! The stack that a plan's methods take.
//!
//! Its arrays, the *working memory*, are known exactly. The frames of the calls around them are up
//! to rustc, so they are given as allowances, which the checks of the stack hold to.

use super::tuning::*;
use crate::compiler::form::Image;
use alloc::vec::Vec;

/// What the stack depends on in a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    /// The bytes of a `usize`.
    pub word: usize,
    /// Whether it is not known to have large stacks.
    pub small: bool,
}

impl Target {
    /// A 64-bit desktop or server.
    pub const LARGE: Target = Target {
        word: 8,
        small: false,
    };
    /// A 32-bit microcontroller.
    pub const SMALL: Target = Target {
        word: 4,
        small: true,
    };
    /// A 16-bit one.
    pub const TINY: Target = Target {
        word: 2,
        small: true,
    };
}

/// The allowances for frames, in bytes. `benches/run stack` prints what they have to cover.
struct Frames {
    calls: usize,
    /// What `chunked` takes beyond that.
    chunked: usize,
    /// How many times the frames hold a plan's `locals`.
    copies: usize,
}

impl Frames {
    fn of(target: Target, optimised: bool) -> Frames {
        let (calls, chunked, copies) = match (optimised, target.word) {
            (true, 2) => (1792, 768, 4),
            (true, 4) if target.small => (3072, 1280, 4),
            (true, _) => (6656, 3072, 4),
            (false, _) => (45_056, 16_384, 24),
        };
        Frames {
            calls,
            chunked,
            copies,
        }
    }
}

/// The working memory of a plan.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// The arrays for the interpreters, of growing size. Only one is on the stack at a time.
    pub arrays: Vec<Words>,
    /// The words without which some method would not work.
    pub(super) least: usize,
    /// The bytes of the sets of nodes that other methods have in place of an array.
    pub(super) bit_sets: usize,
    /// The words for groups, registers and members, of which the frames hold a few copies.
    pub(super) locals: usize,
    /// The option `max_stack`.
    pub(super) limit: Option<usize>,
}

/// What the methods of a plan do with the arrays.
#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    /// The words that any simulation fits in.
    pub simulation: usize,
    /// Whether an answer depends on that, and whether `chunked` does, which can give an error instead.
    pub essential: bool,
    pub chunked: bool,
    /// Whether more words than that make it quicker.
    pub backtracks: bool,
    pub searches: bool,
}

/// The words that the run time's `Threads` needs for `image`, if at most `threads` steps of its
/// program take one symbol.
pub(super) fn simulation_words(image: &Image, threads: usize) -> usize {
    let (stride, ends) = if image.tails == 0 {
        (2, 0)
    } else {
        (5, image.patterns)
    };
    let threads = threads + image.copies;
    // A step gives each thread inside a run at most one successor there.
    let lists = threads + threads.min(image.steps) + 1;
    image.len.div_ceil(32) + image.branches * (stride + 1) + lists * stride + ends
}

/// The bytes of the run time's `mismatch`: four sets of nodes, and one for each context that it heeds.
pub(super) fn mismatch_bytes(image: &Image, contexts: usize) -> usize {
    let words = image.len.div_ceil(32);
    let asserts = !image.looks.is_empty() || image.tails != 0;
    let heeds = asserts && contexts <= 8 && contexts * words <= 256;
    4 * (words * (4 + if heeds { contexts } else { 1 })).next_power_of_two()
}

impl Memory {
    pub(super) fn new(image: &Image, uses: Uses, limit: Option<usize>) -> Memory {
        let Uses {
            simulation,
            essential,
            chunked,
            ..
        } = uses;
        let exact = Words {
            large: simulation,
            small: simulation + image.len.div_ceil(32),
        };
        let fits = simulation <= MAX_WORDS;
        let least = if essential || (chunked && fits) {
            exact.small
        } else {
            0
        };
        let mut last = match (essential, fits) {
            (true, _) => exact,
            _ if !(chunked || uses.searches || uses.backtracks) => Words::default(),
            (_, true) => Words {
                small: exact.small.min(SPARE_WORDS.small),
                ..exact
            },
            _ => SPARE_WORDS,
        };
        if uses.backtracks {
            last = Words {
                large: last.large.max(USUAL_WORDS.large),
                small: last.small.max(USUAL_WORDS.small),
            };
        }
        if let Some(limit) = limit {
            // What is only for speed leaves room for the frames too.
            let spare = limit.saturating_sub(Frames::of(Target::LARGE, true).calls) / 8;
            last = Words {
                large: last.large.min(spare).max(least),
                small: last.small.min(spare).max(least),
            };
        }
        let earlier = FIRST_WORDS
            .into_iter()
            .filter(|words| 3 * words.large < last.large);
        let earlier = earlier.map(|words| Words {
            small: words.small.min(last.small),
            ..words
        });
        Memory {
            arrays: earlier.chain((last.large != 0).then_some(last)).collect(),
            least,
            limit,
            ..Memory::default()
        }
    }

    /// The most bytes of working memory that any method takes on any haystack.
    pub fn bytes(&self, target: Target) -> usize {
        let words = self.arrays.last().map_or(0, |words| {
            if target.small {
                words.small
            } else {
                words.large
            }
        });
        self.bit_sets.max(words * target.word)
    }

    /// The same with the frames of the calls, in an optimised build or in a debug one. It holds for
    /// every method but `chunked`.
    pub fn stack(&self, target: Target, optimised: bool) -> usize {
        let Frames { calls, copies, .. } = Frames::of(target, optimised);
        self.bytes(target) + calls + copies * self.locals * target.word
    }

    /// The same for `chunked`, whose caller holds a large value.
    pub fn chunked_stack(&self, target: Target, optimised: bool) -> usize {
        self.stack(target, optimised) + Frames::of(target, optimised).chunked
    }

    /// For each size of word on which `max_stack` is too little, its bits and the least that would do.
    pub fn refusals(&self) -> impl Iterator<Item = (usize, usize)> {
        let least = [8, 4, 2].map(|word| (8 * word, self.bit_sets.max(self.least * word)));
        least
            .into_iter()
            .filter(|&(_, least)| self.limit.is_some_and(|limit| least > limit))
    }
}
