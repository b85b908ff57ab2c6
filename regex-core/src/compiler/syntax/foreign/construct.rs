//! One piece of another engine's syntax, and what to write for it here.

use alloc::{format, string::String, vec::Vec};

/// A set of engines.
pub type Engines = u8;

pub const PCRE: Engines = 1;
pub const ONIGURUMA: Engines = 2;
pub const PYTHON: Engines = 4;
pub const JAVASCRIPT: Engines = 8;
pub const ALL: Engines = 15;

/// Each engine, the likeliest source of a pattern first.
pub const ENGINES: [(Engines, &str); 4] = [
    (PCRE, "PCRE"),
    (ONIGURUMA, "Oniguruma"),
    (PYTHON, "Python"),
    (JAVASCRIPT, "JavaScript"),
];

/// Such as "PCRE or Python".
pub fn names(engines: Engines) -> String {
    let mut names = Vec::new();
    for (engine, name) in ENGINES {
        names.extend((engines & engine != 0).then_some(name));
    }
    match names.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// What the meaning of a construct depends on.
#[derive(Clone, Copy)]
pub struct Place {
    pub engine: Engines,
    pub in_class: bool,
    /// The flags `x` and `u`.
    pub verbose: bool,
    pub unicode: bool,
    /// The capture groups that open before it.
    pub groups: usize,
}

#[derive(Clone)]
pub struct Construct {
    /// Its bytes in the pattern.
    pub len: usize,
    pub cause: String,
    /// What has exactly its meaning in some engines. The others do not have it.
    pub spellings: Vec<(Engines, String)>,
    /// Advice in words, which is then shown in place of the spellings.
    pub help: Option<&'static str>,
    /// The parser takes it for something else, so any error shows in another place.
    pub is_misread: bool,
}

impl Construct {
    pub fn new(len: usize, cause: &str) -> Construct {
        Construct {
            len,
            cause: cause.into(),
            spellings: Vec::new(),
            help: None,
            is_misread: false,
        }
    }

    /// `text`, which is `what`, as in "the verb".
    pub fn named(what: &str, text: &str) -> Construct {
        Construct::new(text.len(), &format!("{what} `{text}` is not supported"))
    }

    /// A construct that the parser takes for something else, and that `spelling` makes plain.
    pub fn misread(len: usize, cause: &str, spelling: &str) -> Construct {
        Construct {
            is_misread: true,
            ..Construct::new(len, cause).write(ALL, spelling)
        }
    }

    pub fn back_reference(len: usize) -> Construct {
        Construct::new(len, "back-references are not supported").help(
            "capture both parts, and compare them in Rust; if the group can hold only a few \
             texts, write a branch for each",
        )
    }

    /// A call of a group, or of the whole pattern if `group` is `0` or `R`.
    pub fn call(text: &str, group: &str) -> Construct {
        match group {
            "0" | "R" => Construct::named("the recursion", text).help(NO_RECURSION),
            _ => Construct::named("the subroutine call or recursion", text).help(CALL),
        }
    }

    pub fn write(mut self, engines: Engines, spelling: &str) -> Construct {
        self.spellings.push((engines, spelling.into()));
        self
    }

    pub fn help(mut self, help: &'static str) -> Construct {
        self.help = Some(help);
        self
    }

    /// What to do about it.
    pub fn advice(&self) -> String {
        match (self.help, &self.spellings[..]) {
            (Some(help), _) => help.into(),
            (_, [(_, only)]) if only.is_empty() => "remove it".into(),
            (_, [(_, only)]) => format!("write `{only}`"),
            (_, spellings) => {
                let mut each = Vec::new();
                for (engines, spelling) in spellings {
                    each.push(format!("`{spelling}` as in {}", names(*engines)));
                }
                format!("write {}", each.join(", or "))
            }
        }
    }
}

pub const NO_RECURSION: &str = "a pattern cannot recurse: write out as many levels as you need, \
    or match the brackets one by one and count them in Rust";

/// The advice for a call of a group.
pub const CALL: &str = "make the group's body a fragment, as in `regex!(\"(?&n)-(?&n)\", n = \"[0-9]+\")`; \
    one that calls itself has to be written out to a fixed depth";

/// The start of `text` up to and with the first `close`, if that comes soon enough for a name.
pub fn through(text: &str, close: char) -> Option<&str> {
    let (at, _) = text.char_indices().take(200).find(|&(_, c)| c == close)?;
    Some(&text[..=at])
}

/// The start of `text` that passes `test`.
pub fn leading(text: &str, test: fn(char) -> bool) -> &str {
    &text[..text.len() - text.trim_start_matches(test).len()]
}

/// An escape for a code point, which means the same anywhere in a pattern.
pub fn hexadecimal(point: u32) -> String {
    match point {
        0..=0xFF => format!(r"\x{point:02X}"),
        _ => format!(r"\x{{{point:X}}}"),
    }
}
