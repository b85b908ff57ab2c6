//! Reads a repeat of one set with vectors, forwards to take it and backwards to give part of it back.

use super::walker::{Walker, literal, numbers};
use crate::engine::data::count_chars;
use crate::engine::tuning::{RUN_BYTES, WIDE_COST};
use crate::scan::{Opening, Stops};
use crate::target::TIGHT_FLASH;

/// The bit in the code of a run whose stops let wide characters pass. (`kinds/gap/fields-ru`)
const SKIPS_WIDE: u16 = 0x80;

/// A run of one set.
pub(super) struct Run<'a> {
    pub set: u16,
    pub count: usize,
    pub exit: u16,
    /// The set of what may follow it.
    follow: u16,
    stops: [Stops<'a>; 2],
    skips_wide: bool,
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub(super) fn run(&self, node: u16) -> Option<Run<'a>> {
        let [code, index, exit, _] = self.node(node);
        let [set, count, ..] = numbers(
            self.nfa
                .program
                .runs
                .as_chunks()
                .0
                .get(usize::from(index))?,
        );
        let stops = self.nfa.stops.as_chunks().0.get(2 * usize::from(index)..)?;
        Some(Run {
            set,
            count: if code & 15 >= 9 {
                usize::MAX
            } else {
                count.into()
            },
            exit,
            skips_wide: code & SKIPS_WIDE != 0,
            follow: self.node(exit)[3],
            stops: stops.first_chunk::<2>()?.each_ref().map(Stops),
        })
    }

    /// Takes up to `left` symbols of `run`, or if `lazy`, only until its exit may be taken.
    #[inline(always)]
    pub(super) fn read_run(
        &self,
        run: &Run<'_>,
        lazy: bool,
        mut at: usize,
        mut left: usize,
    ) -> (usize, usize) {
        while left > 0 {
            let (class, len) = self.symbols.read(self.haystack, at);
            if !self.takes(run.set, class) || (lazy && self.takes(run.follow, class)) {
                break;
            }
            (at, left) = (at + len, left - 1);
            if (len == 1 || run.skips_wide) && left > 2 {
                let mut stop = run.stops[0].first(self.haystack, at, at.saturating_add(left));
                let mut symbols = stop - at;
                if run.skips_wide {
                    (stop, symbols) = whole_chars(self.haystack, at, stop, run.count != usize::MAX);
                }
                (at, left) = (stop, left - symbols);
            }
        }
        (at, left)
    }

    /// The first bytes of a literal that `node` leads to, if it has at least two.
    /// (`kinds/gap/greedy-to-word`)
    #[inline(always)]
    fn opening(&self, mut node: u16) -> Option<Opening> {
        if TIGHT_FLASH {
            return None;
        }
        while let [5, _, next, _] = self.node(node) {
            node = next;
        }
        let byte = |offset: u16| literal(self.node(node.wrapping_sub(offset))[0]);
        Some(Opening([byte(0)?, byte(1)?, byte(2).unwrap_or([0xFF; 2])]))
    }

    /// The last position in `floor..at` where the exit of `run` may be taken.
    #[inline(always)]
    pub(super) fn give_back(&self, run: &Run<'_>, floor: usize, mut at: usize) -> Option<usize> {
        if at + 2 <= self.haystack.len()
            && let Some(opening) = self.opening(run.exit)
        {
            at = at.min(opening.last(self.haystack, floor, at) + 1);
        }
        while at > floor {
            let last = run.stops[1].after_last(self.haystack, floor + 1, at) - 1;
            let (class, len) = match (self.haystack.get(last), self.haystack.get(last + 1)) {
                // A byte inside a character may look like the last of another.
                (_, Some(0x80..=0xBF))
                    if self.symbols.alphabet.utf8 && self.symbols.alphabet.chars =>
                {
                    at = last;
                    continue;
                }
                (Some(0x80..), _) => self.symbols.read_back(self.haystack, last + 1),
                _ => self.symbols.read(self.haystack, last),
            };
            at = (last + 1).saturating_sub(len.max(1));
            if at >= floor && self.takes(run.follow, class) {
                return Some(at);
            }
        }
        None
    }
}

/// The last boundary in `start..=end` of UTF-8, and the characters before it if they are `counted`.
#[inline(always)]
fn whole_chars(haystack: &[u8], start: usize, mut end: usize, counted: bool) -> (usize, usize) {
    let continues = |byte: &u8| byte & 0xC0 == 0x80;
    while end > start && haystack.get(end).is_some_and(continues) {
        end -= 1;
    }
    match haystack.get(start..end) {
        Some(text) if counted && !text.is_ascii() => (end, count_chars(text)),
        _ => (end, end - start),
    }
}

/// Characters of several bytes are decoded one by one, unless the run skips them.
#[inline(always)]
pub(super) fn run_cost(run: &Run<'_>, bytes: usize, symbols: usize) -> usize {
    let wide = if run.skips_wide {
        0
    } else {
        bytes.saturating_sub(symbols)
    };
    (bytes / RUN_BYTES).saturating_add(wide.saturating_mul(WIDE_COST))
}
