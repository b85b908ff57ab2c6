//! The working memory of the interpreters: one array on the stack, sized when the pattern is built.

use crate::target::{MAX_WORDS, SMALL};

/// Gives a job an array of zeros, and tells whether that was enough for it.
pub type Memory = fn(&mut dyn FnMut(&mut [usize]) -> bool) -> bool;

/// The [`Memory`] of `WORDS` words. It is never inlined, so only a search that needs the array has it.
#[inline(never)]
pub fn on_stack<const WORDS: usize>(job: &mut dyn FnMut(&mut [usize]) -> bool) -> bool {
    const {
        assert!(
            WORDS as u64 <= MAX_WORDS as u64,
            "this pattern needs more stack than a 16-bit target has: lower the counts of its \
             repeats, or split it into several patterns"
        );
    }
    job(&mut [0; WORDS])
}

/// The words for this target, of those for a large one and for a small one. Too many stay too many.
pub const fn words(large: u32, small: u32) -> usize {
    let words = if SMALL { small } else { large };
    (if words > MAX_WORDS {
        MAX_WORDS + 1
    } else {
        words
    }) as usize
}
