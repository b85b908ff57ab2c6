//! Looks backwards for the first bytes of a literal, where its first byte alone is too common.

use super::arch::{Native, Vector};

/// Three bytes in a row: for each, the bits to set, and what it must then be.
#[derive(Clone, Copy, Debug)]
pub struct Opening(pub [[u8; 2]; 3]);

impl Opening {
    /// The last position in `floor..at` where they start, or else `floor`. Near either end of the
    /// haystack it may be a later one.
    #[inline(never)]
    pub fn last(self, haystack: &[u8], floor: usize, mut at: usize) -> usize {
        while at > floor
            && let Some(from) = at.checked_sub(Native::LEN)
            && let Some(bytes) = haystack
                .get(from..)
                .and_then(|rest| rest.get(..Native::LEN + 2))
        {
            // SAFETY: every processor of the target has the native vectors, and `bytes` has room for
            // one at each offset.
            let mask = unsafe {
                let mut found = Native::splat(0xFF);
                for (offset, [bits, byte]) in self.0.into_iter().enumerate() {
                    let bytes = Native::load(bytes.as_ptr().add(offset));
                    found = found.and(bytes.or(Native::splat(bits)).equals(byte));
                }
                found.mask()
            };
            if mask != 0 {
                return floor.max(from + mask.ilog2() as usize / Native::STEP);
            }
            at = from;
        }
        at.max(floor)
    }
}
