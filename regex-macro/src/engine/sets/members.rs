//! Finds which patterns of a set match by searching for each, but only if its key is there.

use super::marks::set;
use crate::engine::checks;
use crate::engine::data::char_start;
use crate::engine::linear::Ending;
use crate::engine::search::Pattern;
use crate::engine::tuning::{EARLY_BYTES, EARLY_SHARE, LINE};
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
    /// Whether any pattern of this set matches from `start` on, if the start of the haystack tells.
    /// Finding which do takes a pass over all of it for each step, however early the first match is.
    #[inline(never)]
    pub fn matches_early(&self, haystack: &[u8], start: usize) -> bool {
        let rest = haystack.len() - start;
        let end = start + checks::vary(EARLY_BYTES).min(rest / EARLY_SHARE);
        let sample = haystack
            .get(..char_start(haystack, end + 1))
            .filter(|sample| sample.len() > start && rest > checks::vary(LINE));
        // A match that is certain before the end of the sample does not depend on where that is cut.
        sample
            .and_then(|sample| {
                self.first_certain(sample, start)
                    .filter(|pass| pass.reached < sample.len())
            })
            .is_some_and(|pass| matches!(pass.ending, Ending::Match(_)))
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
        while let Some(hit) = self.filter.find(haystack, at).first() {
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
