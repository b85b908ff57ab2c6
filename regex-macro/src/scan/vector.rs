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
    /// Whether [`Vector::shuffle`] is a single instruction. If not, a scalar loop is faster.
    const SHUFFLES: bool = false;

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

    /// The entry of `table` for the low nibble of each lane, or 0 for a lane from 0x80 up.
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self {
        // SAFETY: the caller has the features.
        unsafe { self.map(|lane| super::lanes::look_up(table, lane)) }
    }

    /// The high nibble of each lane.
    unsafe fn high_nibbles(self) -> Self {
        // SAFETY: the caller has the features.
        unsafe { self.map(|lane| lane >> 4) }
    }

    /// Applies `f` to each lane, slowly.
    unsafe fn map(self, f: impl Fn(u8) -> u8) -> Self {
        let mut lanes = self;
        // SAFETY: a vector is `LEN` bytes, any of which is valid.
        let bytes =
            unsafe { core::slice::from_raw_parts_mut((&raw mut lanes).cast::<u8>(), Self::LEN) };
        bytes.iter_mut().for_each(|lane| *lane = f(*lane));
        lanes
    }
}

/// A vector of 16 lanes that every processor of the target has, so code for it can be inlined.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
))]
pub trait Baseline: Vector {
    /// The lanes of `low`, then those of `high`, each least byte first.
    fn from_halves(low: u64, high: u64) -> Self;
    /// A verdict on whether each lane lies between the same lanes of `low` and `high`.
    fn between(self, low: Self, high: Self) -> Self;
}
