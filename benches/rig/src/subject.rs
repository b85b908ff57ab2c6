//! A pattern or a set to measure: as source for our macros, and compiled by the regex crate.

use std::convert::identity;

use crate::answer::Method;
use crate::engine;

/// An [`Engine`](crate::answer::Engine) that is made at run time.
pub type Peer = Box<dyn Fn(Method, &[&str]) -> usize>;

#[derive(Clone)]
pub struct Subject {
    pub patterns: Vec<String>,
    pub is_set: bool,
    pub on_bytes: bool,
}

impl Subject {
    pub fn regex(pattern: &str) -> Subject {
        Subject {
            patterns: vec![pattern.into()],
            is_set: false,
            on_bytes: false,
        }
    }

    pub fn set(patterns: impl IntoIterator<Item: Into<String>>) -> Subject {
        let patterns = patterns.into_iter().map(Into::into).collect();
        Subject {
            patterns,
            is_set: true,
            on_bytes: false,
        }
    }

    pub fn on_bytes(self) -> Subject {
        Subject {
            on_bytes: true,
            ..self
        }
    }

    /// An invocation of our macro, on one line.
    pub fn invocation(&self) -> String {
        let literals: Vec<String> = self
            .patterns
            .iter()
            .map(|pattern| format!("{pattern:?}"))
            .collect();
        format!(
            "regex_macro::{}{}!({})",
            if self.on_bytes { "bytes::" } else { "" },
            if self.is_set { "regex_set" } else { "regex" },
            literals.join(", ")
        )
    }

    /// The source of our engine for `methods`.
    pub fn ours(&self, methods: &[Method]) -> String {
        let invocation = self.invocation();
        let view = if self.on_bytes {
            "str::as_bytes"
        } else {
            "std::convert::identity"
        };
        format!(
            "|method, haystacks| rig::engine!({invocation}, {view}, {methods:?}, method, haystacks)"
        )
    }

    /// The regex crate's engine, for the methods that it has.
    pub fn peer(&self) -> Peer {
        macro_rules! peer {
            ($built:expr, $view:path, $served:tt) => {{
                let built = $built.expect("regex accepts the patterns");
                Box::new(move |method, haystacks| {
                    engine!(&built, $view, $served, method, haystacks)
                })
            }};
        }
        macro_rules! either {
            ($module:path, $view:path) => {{
                use $module as api;
                if self.is_set {
                    let set = api::RegexSetBuilder::new(&self.patterns)
                        .size_limit(usize::MAX)
                        .build();
                    peer!(set, $view, [IsMatch, Matches])
                } else {
                    peer!(
                        api::Regex::new(&self.patterns[0]),
                        $view,
                        [
                            IsMatch,
                            Find,
                            FindIter,
                            Captures,
                            CapturesIter,
                            ShortestMatch,
                            Split,
                            ReplaceAll
                        ]
                    )
                }
            }};
        }
        if self.on_bytes {
            either!(regex::bytes, str::as_bytes)
        } else {
            either!(regex, identity)
        }
    }
}
