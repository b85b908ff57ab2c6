//! The vectors of each processor. `Native` is those that every processor of the target has.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod avx2;
#[cfg(all(avx512, target_feature = "sse2"))]
pub mod avx512;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod detect;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod sse2;
mod vector;
#[allow(
    dead_code,
    reason = "it is native only where there are no vectors, and tested everywhere"
)]
pub mod word;

pub use vector::{Vector, first_lane, without_first};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub type Native = sse2::Sse2;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
pub type Native = neon::Neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub type Native = simd128::Simd128;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub type Native = word::Word;
