//! The hooks of the fuzzer, which turns on the feature `__checks`. Without it they are nothing.
//!
//! A *meter* counts the work of every search, to show that it is linear. An *adversary* picks the
//! steps of a search and shrinks its thresholds, so that short haystacks take the rare paths.

/// Counts work: a byte read, or a step of a thread.
#[inline(always)]
pub fn count(_work: usize) {
    #[cfg(feature = "__checks")]
    hooks::WORK.set(hooks::WORK.get() + _work as u64);
}

/// Notes a search's claim that no match starts before `_at`.
#[inline(always)]
pub(crate) fn claim(_at: usize) {
    #[cfg(feature = "__checks")]
    hooks::CLAIM.set(hooks::CLAIM.get().max(_at));
}

/// A threshold. The adversary often makes it tiny.
#[inline(always)]
pub(crate) fn vary(threshold: usize) -> usize {
    #[cfg(feature = "__checks")]
    if let Some(tiny @ 0..4) = roll(6) {
        return threshold.min(tiny * tiny);
    }
    threshold
}

/// True once in so many times, if there is an adversary.
#[inline(always)]
pub(crate) fn by_whim(_times: usize) -> bool {
    #[cfg(feature = "__checks")]
    if roll(_times) == Some(0) {
        return true;
    }
    false
}

/// Whether reading in vain is not to be tolerated at all.
#[inline(always)]
pub(crate) fn is_impatient() -> bool {
    #[cfg(feature = "__checks")]
    if hooks::CONDUCT.get() == Conduct::Impatient {
        return true;
    }
    by_whim(2)
}

#[cfg(feature = "__checks")]
pub(crate) use hooks::roll;
#[cfg(feature = "__checks")]
pub use hooks::{Conduct, behave, take_claim, take_work};

#[cfg(feature = "__checks")]
mod hooks {
    use core::cell::Cell;

    /// How the searches of this thread go.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Conduct {
        /// As in a program.
        Usual,
        /// The same, but an iterator keeps linear from the start and not only after half a megabyte.
        Impatient,
        /// As an adversary with this seed chooses.
        Adversary(u64),
    }

    std::thread_local! {
        pub(super) static WORK: Cell<u64> = const { Cell::new(0) };
        pub(super) static CLAIM: Cell<usize> = const { Cell::new(0) };
        pub(super) static CONDUCT: Cell<Conduct> = const { Cell::new(Conduct::Usual) };
    }

    /// Sets the conduct, and gives the one before.
    pub fn behave(conduct: Conduct) -> Conduct {
        CONDUCT.replace(conduct)
    }

    /// The work since the last call.
    pub fn take_work() -> u64 {
        WORK.take()
    }

    /// The furthest position, since the last call, before which a search held that no match starts.
    pub fn take_claim() -> usize {
        CLAIM.take()
    }

    /// The adversary's next number below `sides`, if there is an adversary.
    pub(crate) fn roll(sides: usize) -> Option<usize> {
        let Conduct::Adversary(seed) = CONDUCT.get() else {
            return None;
        };
        let next = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        CONDUCT.set(Conduct::Adversary(next));
        Some((next >> 33) as usize % sides)
    }
}
