//! Traits that nothing implements, so that a constructor left over from the regex crate gives one
//! error that says what to write.

#[diagnostic::on_unimplemented(
    message = "there is no `Regex::new`: write `regex!(\"...\")`",
    label = "patterns are compiled at build time",
    note = "the macro gives a `&'static Regex`, with nothing to unwrap, and can initialise a `static`",
    note = "for a pattern that is known only at run time, keep the regex crate"
)]
pub trait PatternAtRunTime {
    fn refuse<T>(self) -> T;
}

#[diagnostic::on_unimplemented(
    message = "there is no `RegexSet::new`: write `regex_set!(\"...\", \"...\")`",
    label = "patterns are compiled at build time",
    note = "the macro gives a `&'static RegexSet`, with nothing to unwrap, and can initialise a `static`",
    note = "for patterns that are known only at run time, keep the regex crate"
)]
pub trait SetAtRunTime {
    fn refuse<T>(self) -> T;
}
