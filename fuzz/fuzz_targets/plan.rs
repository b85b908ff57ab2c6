//! Plans a generated pattern, runs the plan, and compares it with the regex crate.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| regex_macro_fuzz::run(data));
