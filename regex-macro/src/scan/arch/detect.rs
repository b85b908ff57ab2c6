//! Which vectors an x86-64 processor has. Without `std` only the build's target features count.

/// The widest vectors. Each includes those before it.
pub const SSE2: u8 = 1;
pub const AVX2: u8 = 2;
/// With VBMI and BMI2. The processors that lack VBMI slow their clocks for these vectors.
pub const AVX512: u8 = 3;

#[cfg(feature = "std")]
static WIDEST: core::sync::atomic::AtomicU8 = core::sync::atomic::AtomicU8::new(0);

/// One of the above, or 0 until [`detect`] has run. A filter asks on every call, so it is one load.
#[inline(always)]
pub fn widest() -> u8 {
    #[cfg(feature = "std")]
    return WIDEST.load(core::sync::atomic::Ordering::Relaxed);
    #[cfg(not(feature = "std"))]
    return width(
        cfg!(target_feature = "avx2"),
        cfg!(all(target_feature = "avx512vbmi", target_feature = "bmi2")),
    );
}

/// Asks the processor.
#[cold]
pub fn detect() {
    #[cfg(feature = "std")]
    {
        use std::arch::is_x86_feature_detected as has;
        let avx512 = has!("avx512vbmi") && has!("avx512bw") && has!("bmi2");
        WIDEST.store(
            width(has!("avx2"), avx512),
            core::sync::atomic::Ordering::Relaxed,
        );
    }
}

#[inline(always)]
fn width(avx2: bool, avx512: bool) -> u8 {
    match (avx2, avx512 && cfg!(avx512)) {
        (true, true) => AVX512,
        (true, false) => AVX2,
        (false, _) => SSE2,
    }
}
