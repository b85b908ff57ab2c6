//! Finds each `(?&name)` in a text.
//!
//! The same characters are plain text in a class, after a backslash and in a comment, so this
//! follows that much of the syntax. It accepts anything: mistakes are left to the parser.

use std::ops::Range;

/// One `(?&name)`.
pub struct Reference {
    pub whole: Range<usize>,
    /// Empty unless a name and a `)` follow the `&`.
    pub name: Range<usize>,
    /// Whether the `x` flag is on here.
    pub verbose: bool,
}

/// What the expansion of a text depends on.
pub struct Outline {
    pub references: Vec<Reference>,
    /// Whether a `)` after the text would be part of a comment.
    pub ends_in_comment: bool,
}

pub fn outline(text: &str) -> Outline {
    let mut reader = Reader {
        text,
        at: 0,
        verbose: false,
        ends_in_comment: false,
    };
    let mut references = Vec::new();
    // The `x` flag outside each open group.
    let mut outer = Vec::new();
    while let Some(c) = reader.next_token() {
        match c {
            '\\' => reader.escape(),
            '[' => reader.class(),
            '(' => references.extend(reader.group(&mut outer)),
            ')' => reader.verbose = outer.pop().unwrap_or(reader.verbose),
            _ => {}
        }
    }
    Outline {
        references,
        ends_in_comment: reader.ends_in_comment,
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    text: &'a str,
    at: usize,
    verbose: bool,
    ends_in_comment: bool,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next_char(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn next_token(&mut self) -> Option<char> {
        self.skip_space();
        self.next_char()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    fn eat_token(&mut self, prefix: &str) -> bool {
        self.skip_space();
        self.eat(prefix)
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    /// Passes what the `x` flag ignores.
    fn skip_space(&mut self) {
        if !self.verbose {
            return;
        }
        self.take_while(char::is_whitespace);
        while self.eat("#") {
            self.take_while(|c| c != '\n');
            self.ends_in_comment = self.rest().is_empty();
            self.take_while(char::is_whitespace);
        }
    }

    /// Passes what follows a backslash.
    fn escape(&mut self) {
        let operands = match self.next_char() {
            Some('p' | 'P') => 1,
            Some('x') => 2,
            Some('u') => 4,
            Some('U') => 8,
            _ => return,
        };
        if self.eat_token("{") {
            while self.next_token().is_some_and(|c| c != '}') {}
        } else {
            for _ in 0..operands {
                self.next_token();
            }
        }
    }

    /// Passes what follows a `[`, up to its `]`.
    fn class(&mut self) {
        self.class_start();
        let mut depth = 1_usize;
        while depth > 0 {
            if ["&&", "--", "~~"].iter().any(|op| self.eat_token(op)) {
                continue;
            }
            match self.next_char() {
                None => return,
                Some('[') => {
                    depth += 1;
                    self.class_start();
                }
                Some(']') => depth -= 1,
                Some(c) => {
                    if c == '\\' {
                        self.escape();
                    }
                    self.range_end();
                }
            }
        }
    }

    /// Passes the characters that are plain for coming first, as in `[^]a]` and `[-a]`.
    fn class_start(&mut self) {
        self.eat_token("^");
        if !self.eat_token("]") {
            while self.eat_token("-") {}
        }
    }

    /// Passes the rest of a range, if this is one. The second `[` of `[A-[]` opens nothing.
    fn range_end(&mut self) {
        let mut ahead = *self;
        if ahead.eat_token("-") {
            match ahead.next_token() {
                None | Some(']' | '-') => return,
                Some('\\') => ahead.escape(),
                Some(_) => {}
            }
            *self = ahead;
        }
    }

    /// Reads what follows a `(`: a reference, flags, or the head of a group.
    fn group(&mut self, outer: &mut Vec<bool>) -> Option<Reference> {
        let start = self.at - 1;
        if self.eat_token("?&") {
            return Some(self.reference(start));
        }
        outer.push(self.verbose);
        if self.eat("?<") || self.eat("?P<") {
            // A name may hold a `[`.
            if !self.rest().starts_with(['=', '!']) {
                self.take_while(|c| c != '>');
            }
        } else if self.eat("?") {
            let flags = self.take_while(|c| c.is_ascii_alphabetic() || c == '-');
            if let Some((before, _)) = flags.split_once('x') {
                self.verbose = !before.contains('-');
            }
            if self.eat(")") {
                outer.pop();
            }
        }
        None
    }

    fn reference(&mut self, start: usize) -> Reference {
        let name = self.at;
        let len = self
            .take_while(|c| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii())
            .len();
        let len = if self.eat(")") { len } else { 0 };
        Reference {
            whole: start..self.at,
            name: name..name + len,
            verbose: self.verbose,
        }
    }
}

#[cfg(test)]
mod tests {
    use regex_core::compiler::{Haystack, parse};

    /// The parser refuses a reference, and takes the same characters where they are plain text.
    #[test]
    fn agrees_with_the_parser_on_what_is_plain_text() {
        const PARTS: [&str; 24] = [
            "[", "[", "]", "]", "^", "-", "-", "!", "&&", "\\", r"\x41", r"\x{42}", "[:word:]",
            "(", ")", "(?x)", "(?-x)", "(?x:", "( ?x)", "(?<a[>", "#", " ", "\n", "z",
        ];
        let mut seed = 1_u64;
        let mut parts = |most: u64| {
            let mut below = |bound: u64| {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                (seed >> 33) % bound
            };
            String::from_iter(
                (0..below(most + 1)).map(|_| PARTS[usize::try_from(below(24)).unwrap()]),
            )
        };
        let mut seen = [0; 2];
        for round in 0..30_000 {
            let [open, close] = [["", ""], ["[", "]"], ["(?x)[", "]"]][round % 3];
            let (before, after) = (open.to_owned() + &parts(6), parts(3) + close);
            if parse(&format!("{before}(?:a){after}"), Haystack::Str).is_ok() {
                let text = format!("{before}(?&a){after}");
                let is_plain = parse(&text, Haystack::Str).is_ok();
                let found = super::outline(&text).references.len();
                assert_eq!(found, usize::from(!is_plain), "{text:?}");
                seen[found] += 1;
            }
        }
        assert!(seen.iter().all(|&count| count > 1_000), "{seen:?}");
    }
}
