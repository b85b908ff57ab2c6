//! Goes through a pattern as one engine would, and writes it in our syntax.
//!
//! It follows only escapes, classes, comments and flags, and accepts anything. What it writes is
//! parsed before anyone is shown it.

use super::construct::*;
use super::escapes::escape;
use super::groups::{flag_letters, group};
use alloc::{string::String, vec::Vec};

/// A pattern as one engine reads it.
pub struct Reading {
    /// Each construct that is not the same here, and where it starts.
    pub found: Vec<(usize, Construct)>,
    /// The pattern with those respelled. Possessive repeats are left as they are.
    pub text: String,
    /// Whether each had a spelling.
    pub is_complete: bool,
}

/// `None` if the engine would find a class unclosed.
pub fn read(pattern: &str, engine: Engines) -> Option<Reading> {
    let mut reader = Reader {
        pattern,
        rest: pattern,
        place: Place {
            engine,
            in_class: false,
            verbose: false,
            unicode: true,
            groups: 0,
        },
        outer: Vec::new(),
        reading: Reading {
            found: Vec::new(),
            text: String::new(),
            is_complete: true,
        },
    };
    // Whether only flags and the openings of groups have come.
    let mut is_first = true;
    while let Some(c) = reader.rest.chars().next() {
        let is_ignored = reader.place.verbose && (c == '#' || c.is_whitespace());
        match c {
            '#' if is_ignored => reader.copy(leading(reader.rest, |c| c != '\n').len()),
            '\\' => reader.escape(),
            '[' => reader.class()?,
            '{' => reader.brace(),
            '(' => reader.open(is_first),
            ')' => reader.close(),
            _ => reader.copy(c.len_utf8()),
        }
        is_first &= c == '(' || is_ignored;
    }
    Some(reader.reading)
}

/// `pattern` as Python reads it when the flag `x` is given from outside.
pub fn as_verbose(pattern: &str) -> Option<String> {
    let reading = read(&["(?x)", pattern].concat(), PYTHON)?;
    reading.is_complete.then_some(reading.text)
}

struct Reader<'p> {
    pattern: &'p str,
    rest: &'p str,
    place: Place,
    /// The place outside each open group.
    outer: Vec<Place>,
    reading: Reading,
}

impl Reader<'_> {
    fn copy(&mut self, len: usize) {
        let (text, rest) = self.rest.split_at(len);
        self.reading.text += text;
        self.rest = rest;
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest.starts_with(prefix);
        if found {
            self.copy(prefix.len());
        }
        found
    }

    fn respell(&mut self, construct: Construct) {
        let mut spellings = construct.spellings.iter();
        match spellings.find(|(engines, _)| engines & self.place.engine != 0) {
            Some((_, spelling)) => self.reading.text += spelling,
            None => self.reading.is_complete = false,
        }
        let start = self.pattern.len() - self.rest.len();
        self.rest = &self.rest[construct.len..];
        self.reading.found.push((start, construct));
    }

    fn escape(&mut self) {
        if let Some(construct) = escape(self.rest, self.place) {
            return self.respell(construct);
        }
        let len = match self.rest.as_bytes()[1..] {
            [b'p' | b'P' | b'x' | b'u' | b'U', b'{', ..] | [b'b', b'{', b's' | b'e', ..] => {
                through(self.rest, '}').map_or(2, str::len)
            }
            [b'p' | b'P', b'A'..=b'Z', ..] => 3,
            [] => 1,
            _ => 2,
        };
        self.copy(len);
    }

    fn brace(&mut self) {
        let counts = leading(&self.rest[1..], |c| {
            c.is_ascii_digit() || c == ',' || c.is_whitespace()
        });
        let is_closed = self.rest[1 + counts.len()..].starts_with('}');
        match counts.trim().split_once(',').unwrap_or((counts.trim(), "")) {
            (_, max) if !is_closed || max.contains(',') || counts.trim().is_empty() => self
                .respell(
                Construct::new(1, "this `{` starts no counted repeat")
                    .write(ALL, r"\{")
                    .help(
                        r"write `\{` for the character, or `{n}`, `{n,}` or `{n,m}` for a repeat",
                    ),
            ),
            ("", max) => {
                let cause = "a counted repeat needs a least count";
                let engines = if max.trim().is_empty() {
                    PYTHON
                } else {
                    ALL & !JAVASCRIPT
                };
                self.respell(
                    Construct::new(counts.len() + 2, cause)
                        .write(engines, &["{0,", max.trim(), "}"].concat()),
                );
            }
            _ => self.copy(1),
        }
    }

    fn open(&mut self, is_first: bool) {
        let (rest, written) = (self.rest, self.reading.text.len());
        match (group(rest, is_first), flag_letters(rest)) {
            (Some(construct), _) => self.respell(construct),
            (None, Some(letters)) => self.copy(letters.len() + 3),
            (None, None) => {
                let name = rest.strip_prefix("(?P<").or(rest.strip_prefix("(?<"));
                let is_named = name.is_some_and(|name| !name.starts_with(['=', '!']));
                // A name may hold a `[`.
                self.copy(through(rest, '>').filter(|_| is_named).map_or(1, str::len));
                self.place.groups += usize::from(is_named || !rest.starts_with("(?"));
            }
        }
        let opening = &self.reading.text[written..];
        if opening.starts_with('(') && !opening.ends_with(')') {
            self.outer.push(self.place);
        }
        let letters = flag_letters(opening).unwrap_or_default();
        for (letter, flag) in [
            ('x', &mut self.place.verbose),
            ('u', &mut self.place.unicode),
        ] {
            if let Some((before, _)) = letters.split_once(letter) {
                *flag = !before.contains('-');
            }
        }
    }

    fn close(&mut self) {
        self.copy(1);
        if let Some(outer) = self.outer.pop() {
            self.place = Place {
                groups: self.place.groups,
                ..outer
            };
        }
    }

    /// Reads a class, with those nested in it.
    fn class(&mut self) -> Option<()> {
        let engine = self.place.engine;
        for (engines, text, cause, spelling) in WHOLE_CLASSES {
            if engines == engine && self.rest.starts_with(text) {
                self.respell(Construct::misread(text.len(), cause, spelling));
                return Some(());
            }
        }
        self.place.in_class = true;
        let (mut depth, mut is_first) = (0_usize, true);
        loop {
            let opens = depth == 0 || (engine == ONIGURUMA && posix_len(self.rest).is_none());
            if opens && self.eat("[") {
                self.eat("^");
                (depth, is_first) = (depth + 1, true);
            } else if !is_first && self.eat("]") {
                depth -= 1;
                if depth == 0 {
                    self.place.in_class = false;
                    return Some(());
                }
            } else {
                self.range()?;
                is_first = false;
            }
        }
    }

    /// Reads a member of a class, and any range that it starts.
    fn range(&mut self) -> Option<()> {
        let is_set = self.is_set(self.rest);
        self.member(false)?;
        match self
            .rest
            .strip_prefix('-')
            .filter(|end| !end.starts_with(']'))
        {
            Some(end) if is_set || self.is_set(end) => {
                let cause = "a `-` beside a class makes no range";
                self.respell(Construct::misread(1, cause, r"\-"));
            }
            Some(_) => {
                self.copy(1);
                self.member(true)?;
            }
            None => {}
        }
        Some(())
    }

    /// Whether `rest` starts with a member that stands for several characters.
    fn is_set(&self, rest: &str) -> bool {
        match rest.as_bytes() {
            [b'\\', b'v', ..] => self.place.engine == PCRE,
            [b'\\', letter, ..] => b"dDwWsSpPhHVN".contains(letter),
            [b'[', ..] => self.place.engine == ONIGURUMA || posix_len(rest).is_some(),
            _ => false,
        }
    }

    fn member(&mut self, ends_range: bool) -> Option<()> {
        let mut chars = self.rest.chars();
        let (c, next) = (chars.next()?, chars.next());
        let cause = match c {
            '\\' => {
                self.escape();
                return Some(());
            }
            '[' => match posix_len(self.rest) {
                Some(len) => {
                    self.copy(len);
                    return Some(());
                }
                None => "a `[` in a class opens a nested class",
            },
            '#' if self.place.verbose => "under `(?x)`, a `#` starts a comment even in a class",
            _ if self.place.verbose && c.is_whitespace() => {
                "under `(?x)`, a space is dropped even in a class"
            }
            '-' if ends_range || next == Some('-') => "`--` in a class is a difference of sets",
            ']' if next == Some('-') => "a `]` that comes first in a class starts no range",
            '&' | '~' if next == Some(c) && (c, self.place.engine) != ('&', ONIGURUMA) => {
                "`&&` and `~~` in a class are operations on sets"
            }
            _ => {
                self.copy(c.len_utf8());
                return Some(());
            }
        };
        let spelling = match c.is_whitespace() {
            true => hexadecimal(c.into()),
            false => ["\\", &self.rest[..1]].concat(),
        };
        self.respell(Construct::misread(c.len_utf8(), cause, &spelling));
        Some(())
    }
}

/// What looks like a class, and is something else in one engine.
const WHOLE_CLASSES: [(Engines, &str, &str, &str); 4] = [
    (
        JAVASCRIPT,
        "[]",
        "JavaScript's empty class `[]` is not supported",
        r"[^\s\S]",
    ),
    (
        JAVASCRIPT,
        "[^]",
        "JavaScript's `[^]` for any character is not supported",
        r"[\s\S]",
    ),
    (
        PCRE,
        "[[:<:]]",
        "`[[:<:]]` is not a word boundary",
        r"\b{start}",
    ),
    (
        PCRE,
        "[[:>:]]",
        "`[[:>:]]` is not a word boundary",
        r"\b{end}",
    ),
];

/// The length of the `[:name:]` that `rest` starts with.
fn posix_len(rest: &str) -> Option<usize> {
    let name = leading(rest.strip_prefix("[:")?, |c| {
        c.is_ascii_lowercase() || c == '^'
    });
    rest[2 + name.len()..]
        .starts_with(":]")
        .then_some(name.len() + 4)
}
