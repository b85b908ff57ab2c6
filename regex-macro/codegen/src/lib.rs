//! The procedural macros behind `regex-macro`.
