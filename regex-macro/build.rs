//! Turns on the scans for AVX-512 where the compiler has them, which is from Rust 1.89 on, and the
//! build is optimised. Unoptimised, they would only cost build time and stack.

use std::{env, process::Command};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(avx512)");
    let is = |name, value| env::var(name).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_ARCH", "x86_64") && !is("OPT_LEVEL", "0") && is_new_enough() {
        println!("cargo::rustc-cfg=avx512");
    }
}

/// A nightly of 1.89 may be older than the intrinsics.
fn is_new_enough() -> bool {
    let rustc = env::var_os("RUSTC").unwrap_or_default();
    Command::new(rustc).arg("-V").output().is_ok_and(|output| {
        let version = String::from_utf8_lossy(&output.stdout);
        !version.starts_with("rustc 1.88.") && !version.starts_with("rustc 1.89.0-nightly")
    })
}
