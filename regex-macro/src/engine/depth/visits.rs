//! Where going depth first has been, so that nested repeats such as `(a+b*a+)*` do not try the same
//! text again and again.
//!
//! No cycle of the program reads nothing, so a node that comes up again at one position has failed
//! there. This is a cache: what it forgets costs only fuel.

use crate::engine::contract::Span;

/// On a small target the stack is worth more.
const SLOTS: usize = if cfg!(target_os = "none") || usize::BITS < 32 {
    0
} else {
    128
};

/// Each slot has a node, the end of what it took, and the least start. Positions are offsets.
pub(super) struct Visits([[u16; 3]; SLOTS]);

impl Visits {
    #[inline(always)]
    pub fn new() -> Option<Visits> {
        // Node 0 accepts, and is never noted.
        (SLOTS > 0).then_some(Visits([[0; 3]; SLOTS]))
    }

    /// Notes that what follows `node` is to be tried from each position of `span`, last first. If that
    /// was noted before with the same end, gives the least start until now. Positions are `origin` or later.
    #[inline(never)]
    pub fn note(&mut self, node: u16, span: Span, origin: usize) -> Option<usize> {
        let [start, end] = span.map(|at| u16::try_from(at - origin).ok());
        let (start, end) = (start?, end?);
        let hash = (u32::from(end) << 16 | u32::from(node)).wrapping_mul(0x9E37_79B9) >> 25;
        let slot = self.0.get_mut(hash as usize)?;
        let least = (slot[..2] == [node, end]).then_some(slot[2]);
        *slot = [node, end, least.unwrap_or(start).min(start)];
        Some(origin + usize::from(least?))
    }
}
