//! The package that owns `tests/`. It also compiles the samples of the manual.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    assertions: "../docs/assertions.md",
    boolean: "../docs/boolean.md",
    chunked: "../docs/chunked.md",
    embedded: "../docs/embedded.md",
    explain: "../docs/explain.md",
    fragments: "../docs/fragments.md",
    lexers: "../docs/lexers.md",
    limits: "../docs/limits.md",
    look_around: "../docs/look-around.md",
    migrating: "../docs/migrating.md",
    mismatch: "../docs/mismatch.md",
    parsing: "../docs/parsing.md",
    semantics: "../docs/semantics.md",
    sets: "../docs/sets.md",
    warnings: "../docs/warnings.md",
}
