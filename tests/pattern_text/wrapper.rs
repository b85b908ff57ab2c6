//! A macro in another folder than its caller.

macro_rules! from_file {
    ($path:literal) => {
        regex_macro::regex!(include_str!($path))
    };
}
