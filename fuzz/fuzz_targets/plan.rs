//! Plans a generated pattern, runs the plan on the run time, and checks every answer.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    regex_macro_fuzz::run(data);
});
