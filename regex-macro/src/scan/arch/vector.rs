//! What a scan needs from the processor.

/// A row of byte lanes.
///
/// A comparison gives a *verdict*: a vector in which the top bit of each lane holds the answer.
///
/// # Safety
///
/// Every method needs the processor features of the type that implements it.
pub trait Vector: Copy {
    /// The number of lanes.
    const LEN: usize;
    /// The bits for each lane in a [`Vector::mask`].
    const STEP: usize;
    /// Whether it has [`Vector::shuffle`].
    const SHUFFLES: bool = false;
    /// Whether it has [`Vector::load_masked`].
    const MASKS: bool = false;

    /// Also needs `LEN` readable bytes at `from`.
    unsafe fn load(from: *const u8) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    /// A verdict on whether each lane is `byte`.
    unsafe fn equals(self, byte: u8) -> Self;
    /// A verdict on whether each lane is in `low..=high`, which is not empty.
    unsafe fn within(self, low: u8, high: u8) -> Self;
    /// A verdict on whether each lane, plus that of `shift`, is above that of `bound`, all taken
    /// as signed. Unlike `within`, it has nothing to work out from its operands.
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self;
    /// A verdict as a number that is nonzero in the `STEP` bits of each lane that passed.
    unsafe fn mask(self) -> u64;

    /// [`Vector::splat`] of each.
    #[inline(always)]
    unsafe fn splats(bytes: &[u8; 8]) -> [Self; 8] {
        // SAFETY: the caller has the features.
        bytes.map(|byte| unsafe { Self::splat(byte) })
    }

    /// Half a vector from each pointer, which needs that many readable bytes at each.
    #[inline(always)]
    unsafe fn load_halves(low: *const u8, high: *const u8) -> Self {
        // SAFETY: the caller has the features and the bytes, and a vector is `LEN` bytes.
        unsafe {
            let mut lanes = Self::splat(0);
            let bytes = (&raw mut lanes).cast::<u8>();
            bytes.copy_from_nonoverlapping(low, Self::LEN / 2);
            bytes
                .add(Self::LEN / 2)
                .copy_from_nonoverlapping(high, Self::LEN / 2);
            lanes
        }
    }

    /// A verdict on whether each lane lies between the same lanes of `low` and `high`. Only for
    /// vectors of 16 lanes.
    unsafe fn between(self, _low: Self, _high: Self) -> Self {
        unreachable!()
    }

    /// The lanes that are in a mask, and 0 for the others, whose bytes need not be readable. Only
    /// with [`Vector::MASKS`].
    unsafe fn load_masked(_from: *const u8, _lanes: u64) -> Self {
        unreachable!()
    }

    /// The entry of `table` for the low nibble of each lane, or 0 for a lane from 0x80 up. This and
    /// those below are only for vectors with [`Vector::SHUFFLES`].
    unsafe fn shuffle(self, _table: &[u8; 16]) -> Self {
        unreachable!()
    }

    /// The high nibble of each lane.
    unsafe fn high_nibbles(self) -> Self {
        unreachable!()
    }

    /// The bits that the entries for both nibbles of each lane have.
    #[inline(always)]
    unsafe fn shuffle_nibbles(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        // SAFETY: the caller has the features.
        unsafe {
            let low = self.and(Self::splat(15)).shuffle(low);
            low.and(self.high_nibbles().shuffle(high))
        }
    }
}

/// The first lane in a mask.
#[inline(always)]
pub fn first_lane<V: Vector>(mask: u64) -> usize {
    mask.trailing_zeros() as usize / V::STEP
}

/// A mask that is not empty, without its first lane.
#[inline(always)]
pub fn without_first<V: Vector>(mask: u64) -> u64 {
    match V::STEP {
        1 => mask & (mask - 1),
        _ => mask & !(((1 << V::STEP) - 1) << (first_lane::<V>(mask) * V::STEP)),
    }
}
