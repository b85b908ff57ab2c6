//! Makes a filter of a vector test. A text can be full of places that pass a few tests and are no
//! needle, and this turns them away for far less than an attempt would cost.

use core::panic::RefUnwindSafe;

use super::arch::{Native, Vector, first_lane, without_first};
use super::find::{Filter, Hits, Test, find};
use super::probes::{Probe, Probes};
use super::tuning::{LEARNT_STRETCH, MISS_BYTES, MISSES};

/// A test of 16 bytes, in three rows: the bits to set in each, and the shift and the bound of a
/// [`Span`](super::probes::Span) that it must then *not* lie in.
type Block = [u8; 48];

/// The first 16 bytes from a hit must fit one of the first `heads` of `blocks`. Each later block is
/// for the next 16. The test at the offset `rarest` is thought to pass least.
#[derive(Clone, Copy, Debug)]
pub struct Needles {
    heads: u8,
    rarest: u8,
    blocks: &'static [Block],
}

/// Passes where a test does and the needles fit. They are compared only at the first of its hits,
/// and only with whole blocks of the haystack.
#[derive(Clone, Copy, Debug)]
pub struct Confirmed<T>(pub T, pub Needles);

impl<T: Test + Sync + RefUnwindSafe> Filter for Confirmed<T> {
    /// Where the caller names its pattern, this is inlined with the needles as constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        let Confirmed(test, needles) = self;
        let hits = find(test, haystack, at);
        match hits.first() {
            Some(hit)
                if Native::LEN == 16
                    && needles.heads != 0
                    && !needles.fit_at_once(haystack, hit) =>
            {
                needles.first(haystack, hits, test)
            }
            _ => hits,
        }
    }
}

/// A test, behind a pointer.
trait Search {
    fn hits(&self, haystack: &[u8], at: usize) -> Hits;
}

impl<T: Test> Search for T {
    fn hits(&self, haystack: &[u8], at: usize) -> Hits {
        find(self, haystack, at)
    }
}

impl Needles {
    /// With no heads, or without vectors, every hit is confirmed and the blocks take no space.
    pub const fn new(heads: u8, rarest: u8, blocks: &'static [u8]) -> Needles {
        let blocks = if Native::LEN == 16 {
            blocks.as_chunks().0
        } else {
            &[]
        };
        Needles {
            heads,
            rarest,
            blocks,
        }
    }

    /// Whether the needles fit at `at`, if they are short.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fit_at_once(&self, haystack: &[u8], at: usize) -> bool {
        let Some(bytes) = load(haystack, at) else {
            return true;
        };
        let mut fits = false;
        for head in self.blocks {
            fits |= misfits(bytes, head) == 0;
        }
        fits && self.blocks.len() == usize::from(self.heads)
    }

    /// From the first that fits on, of `hits` and those of `test` after them.
    #[inline(never)]
    fn first(&self, haystack: &[u8], mut hits: Hits, test: &dyn Search) -> Hits {
        // The misses so far are paid for once the scan has come this far.
        let mut owed = 0;
        // Near misses tend to go wrong alike. Where they crowd, probes for the offsets at which the
        // last three did, and for the rarest, take the place of the test `until` some way on.
        let (mut learnt, mut until): (Option<Probes<4, 1>>, _) = (None, 0);
        while hits.mask != 0 {
            let at = hits.start + first_lane::<Native>(hits.mask);
            let Some(offset) = self.misfit(haystack, at) else {
                break;
            };
            hits.mask = without_first::<Native>(hits.mask);
            owed = at.max(owed).saturating_add(MISS_BYTES);
            if (at < until || owed - at > MISSES * MISS_BYTES)
                && let Some(new) = self.probe(offset)
                && let Some(rarest) = self.probe(self.rarest.into())
            {
                let [a, b, ..] = learnt.map_or([rarest; 4], |probes| probes.0);
                let probes = learnt.insert(Probes([new, a, b, rarest]));
                if at >= until {
                    (owed, until) = (at, at + LEARNT_STRETCH);
                }
                let stretch = haystack.get(..until + usize::from(probes.reach()));
                hits = find(probes, stretch.unwrap_or(haystack), at + 1);
                if hits.mask == 0 {
                    hits = test.hits(haystack, until);
                }
            } else if hits.mask == 0 {
                hits = test.hits(haystack, at + 1);
            }
        }
        hits
    }

    /// An offset at which the bytes from `at` on are not a needle's, if they are no needle.
    #[inline(always)]
    fn misfit(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let (heads, tail) = self.blocks.split_at_checked(self.heads.into())?;
        let bytes = load(haystack, at)?;
        let mut lanes = u64::MAX;
        for head in heads {
            lanes = lanes.min(misfits(bytes, head));
        }
        let (mut offset, mut tail) = (0, tail.iter());
        while lanes == 0 {
            offset += 16;
            lanes = misfits(load(haystack, at + offset)?, tail.next()?);
        }
        Some(offset + lanes.ilog2() as usize / Native::STEP)
    }

    /// The test at `offset`, if there is one, and it is the same for all needles.
    #[inline(always)]
    fn probe(&self, offset: usize) -> Option<Probe<1>> {
        let block = self.blocks.get(offset / 16).filter(|_| self.heads == 1)?;
        let [bits, shift, bound] = [0, 16, 32].map(|row| block[row + offset % 16]);
        // The bytes of a span take the top places. Shifting by their number sends them to the bottom.
        let outside = Some(127u8.wrapping_sub(bound)).filter(|&count| count > 0)?;
        let spans = [[shift.wrapping_add(outside), 127u8.wrapping_add(outside)]];
        Some(Probe {
            offset: offset.try_into().ok()?,
            bits,
            spans,
        })
    }
}

/// The 16 bytes from `at` on, if they are there.
#[inline(always)]
fn load(haystack: &[u8], at: usize) -> Option<Native> {
    let bytes: &[u8; 16] = haystack.get(at..)?.first_chunk()?;
    // SAFETY: every processor of the target has the native vectors, which are at most 16 bytes.
    Some(unsafe { Native::load(bytes.as_ptr()) })
}

/// The lanes of `bytes` that do not fit `block`.
#[inline(always)]
fn misfits(bytes: Native, block: &Block) -> u64 {
    // SAFETY: every processor of the target has the native vectors, which are at most 16 bytes.
    unsafe {
        let row = |row: usize| Native::load(block.as_ptr().add(16 * row));
        bytes.or(row(0)).shifted_above(row(1), row(2)).mask()
    }
}
