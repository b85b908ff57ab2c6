//! Finds which patterns of a set match by searching for each, but only if its key is there.

use super::marks::set;
use crate::engine::checks;
use crate::engine::data::{UNSET, char_start};
use crate::engine::search::{Caller, Pattern};
use crate::engine::tuning::{FIRST_SAMPLE, SAMPLE_GROWTH};
use crate::scan::Filter;

/// A pattern of a set, searched for by itself.
pub struct Member {
    pub index: usize,
    pub pattern: Pattern,
}

/// Strings of byte sets, one of which goes with every match of the member that owns it.
pub struct Keys {
    /// Finds where a key may start, or up to `slack` bytes after that.
    pub filter: &'static dyn Filter,
    pub slack: usize,
    /// The row of each byte. Row 0 also stands for what lies past the end of the haystack.
    pub rows: &'static [u8; 256],
    /// For each row and each offset, `words` 64-bit words with a bit for each key that allows it.
    pub masks: &'static [u8],
    pub words: usize,
    /// For each key, the index of its owner among `members`, in 32 bits.
    pub owners: &'static [u8],
    pub members: &'static [Member],
}

/// The offsets of a key that are compared.
const KEY_LEN: usize = 6;

impl Member {
    /// Marks the member if it matches from `start` on, and gives whether it did.
    #[inline]
    fn mark(&self, haystack: &[u8], start: usize, matched: &mut [u32]) -> bool {
        let found = self.pattern.is_match(haystack, start);
        set(
            matched,
            self.index / 32,
            u32::from(found) << (self.index % 32),
        );
        found
    }
}

/// Marks each of `members` that matches from `start` on. With `any`, one is enough.
#[inline(never)]
pub fn mark_each(
    members: &[Member],
    haystack: &[u8],
    start: usize,
    any: bool,
    matched: &mut [u32],
) {
    for member in members {
        if member.mark(haystack, start, matched) && any {
            return;
        }
    }
}

impl Pattern {
    /// Whether any pattern of this set matches, by a function that may `mark` one. That reads all of
    /// a haystack for each of its steps, so a long one is first sampled for an early match.
    ///
    /// Cutting a haystack can make a match, but only of the patterns that are listed in `peeking`.
    #[inline(never)]
    pub fn any_member(
        &self,
        haystack: &[u8],
        start: usize,
        peeking: &[usize],
        mark: &dyn Fn(&[u8], usize) -> Option<usize>,
    ) -> bool {
        let mut len = checks::vary(FIRST_SAMPLE).max(1);
        while len < haystack.len().saturating_sub(start) / SAMPLE_GROWTH {
            if let Some(sample) = haystack.get(..char_start(haystack, start + len))
                && let Some(member) = mark(sample, start)
                && (peeking.binary_search(&member).is_err()
                    || self.holds_uncut(haystack, sample, start))
            {
                return true;
            }
            len *= SAMPLE_GROWTH;
        }
        mark(haystack, start).is_some()
    }

    /// Whether `haystack` has a match where the first in its `sample` starts.
    fn holds_uncut(&self, haystack: &[u8], sample: &[u8], start: usize) -> bool {
        let first = self.find(sample, start, Caller::Alone).span();
        first.is_some_and(|span| self.nfa.attempt(haystack, span.start, None, &mut []).end != UNSET)
    }
}

impl Keys {
    /// The same for the members with keys. `tried` is a clear bit for each.
    #[inline(never)]
    pub fn mark(
        &self,
        haystack: &[u8],
        start: usize,
        any: bool,
        tried: &mut [u32],
        matched: &mut [u32],
    ) {
        let (masks, owners) = (
            self.masks.as_chunks::<8>().0,
            self.owners.as_chunks::<4>().0,
        );
        let (mut at, mut left) = (start, self.members.len());
        while let Some(hit) = self.filter.find(haystack, at) {
            for at in hit.saturating_sub(self.slack).max(at)..=hit {
                let rows: [usize; KEY_LEN] = core::array::from_fn(|offset| {
                    let row = haystack
                        .get(at + offset)
                        .map_or(0, |&byte| self.rows[usize::from(byte)]);
                    (usize::from(row) * KEY_LEN + offset) * self.words
                });
                for word in 0..self.words {
                    let mask = |row: &usize| {
                        masks
                            .get(row + word)
                            .map_or(0, |&mask| u64::from_le_bytes(mask))
                    };
                    let mut keys = rows.iter().map(mask).fold(!0, |all, mask| all & mask);
                    while keys != 0 {
                        let owner = owners.get(64 * word + keys.trailing_zeros() as usize);
                        let owner = owner.map_or(0, |&owner| u32::from_le_bytes(owner) as usize);
                        keys &= keys - 1;
                        if let (Some(member), Some(tried)) =
                            (self.members.get(owner), tried.get_mut(owner / 32))
                            && *tried >> (owner % 32) & 1 == 0
                        {
                            (*tried, left) = (*tried | 1 << (owner % 32), left - 1);
                            if (member.mark(haystack, start, matched) && any) || left == 0 {
                                return;
                            }
                        }
                    }
                }
            }
            at = hit + 1;
        }
    }
}
