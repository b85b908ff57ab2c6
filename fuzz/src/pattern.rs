//! Patterns over few letters, so that their parts overlap and compete.

use regex_core::compiler::Haystack;
use regex_syntax::hir::{Hir, HirKind};

use crate::dice::Dice;

const MAX_DEPTH: usize = 5;

/// A pattern nests no further once it is this long.
const MAX_LEN: usize = 120;

#[rustfmt::skip]
const SYMBOLS: &[&str] = &[
    "a", "b", "c", "a", "b", "0", " ", "@", "_", r"\n", r"\r", "é", "☃", "𝐀", r"\x{FFFD}", "(?i:k)",
    "[ab]", "[bc]", "[a-z]", "[0-9]", "[aé]", "[é-ü]", "[^a]", "[^é]", r"[^\n@]", "[a&&b]", ".",
    "(?s:.)", "(?R:.)", r"\w", r"\W", r"\d", r"\s", r"\S", r"\p{Greek}", r"\p{Lu}", r"(?-u:\w)",
    r"(?-u:\s)", "[acegikmoq02468]", r"[\x{80}-\x{7FF}]", r"[\x{D7FF}-\x{10000}]", r"[^\x00-\x7F]",
];

/// These can match invalid UTF-8.
#[rustfmt::skip]
const RAW: &[&str] = &[
    "(?-u:.)", "(?s-u:.)", r"(?-u:\xFF)", r"(?-u:\xC3)", r"(?-u:\xA9)", r"(?-u:[\x80-\xBF])",
    "(?-u:[^a])", r"(?-u:\W)",
];

#[rustfmt::skip]
const ASSERTIONS: &[&str] = &[
    "^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"\b", r"\B", r"\<", r"\>",
    r"\b{start-half}", r"\b{end-half}", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\<)", r"(?-u:\>)",
    r"(?-u:\b{start-half})", r"(?-u:\b{end-half})",
];

#[rustfmt::skip]
const REPEATS: &[&str] = &[
    "*", "+", "?", "*", "+", "?", "*", "+", "{0}", "{1}", "{2}", "{3}", "{0,2}", "{1,2}", "{1,3}",
    "{2,}", "{2,5}", "{0,6}", "{9}", "{0,14}", "{21}",
];

const AROUNDS: &[&str] = &["(?=", "(?!", "(?<=", "(?<!", "(?>"];

/// The rolls of `Writer::item` that a theme can ask for.
const SYMBOL: usize = 4;
const REPEAT: usize = 10;
const AROUND: usize = 21;
const WORD: usize = 22;
const GROUP: usize = 24;

/// What a pattern is made of. A fault that needs three unusual parts to meet hardly ever shows in a
/// pattern drawn from all parts, so many patterns are drawn from a few.
#[derive(Clone, Copy)]
struct Theme {
    symbols: &'static [&'static str],
    arounds: &'static [&'static str],
    /// The kinds of item. If there are none, it has all.
    items: &'static [usize],
    /// The most items in the outermost row.
    row: usize,
}

const ANY: Theme = Theme {
    symbols: SYMBOLS,
    arounds: AROUNDS,
    items: &[],
    row: 7,
};

/// Characters of several bytes, in and beside look-behinds.
const WIDE: Theme = Theme {
    symbols: &[r"[\pL--A-z]", r"[\pL--A-z]", r"\pL", r"\PL", "é", "s", "."],
    arounds: &["(?<=", "(?<=", "(?<!"],
    items: &[
        SYMBOL, SYMBOL, SYMBOL, SYMBOL, REPEAT, AROUND, AROUND, AROUND,
    ],
    row: 3,
};

/// Look-arounds and groups inside each other.
const NESTED: Theme = Theme {
    symbols: &["a", "b", "(a)", "(b)", "([ab]+)", "(.*)"],
    arounds: &["(?=", "(?!", "(?=", "(?!", "(?<=", "(?<!"],
    items: &[SYMBOL, AROUND, AROUND],
    row: 2,
};

/// Gaps and runs, whose attempts read far and whose matches are certain before they end.
const GAPS: Theme = Theme {
    symbols: &[".", ".", "(?s:.)", "[^é]", "[a-z]", "a", "@", "Z"],
    arounds: &["(?=", "(?!"],
    items: &[SYMBOL, SYMBOL, REPEAT, REPEAT, REPEAT, AROUND, WORD, GROUP],
    row: 4,
};

/// Common letters, and ones so rare that a scan looks for them.
const LETTERS: &[char] = &[
    'a', 'b', 'c', 'e', 's', 'k', 'q', 'z', 'Z', 'X', '0', '@', '=', ' ', 'é', 'λ',
];

/// With `arounds`, the pattern may have look-around and atomic groups.
pub fn generate(dice: &mut Dice<'_>, haystack: Haystack, arounds: bool) -> String {
    let (before, after) = dice.pick(&[
        ("", ""),
        ("", ""),
        ("", ""),
        ("(?:", ").+"),
        ("(?i)", ""),
        ("^(?:", ")"),
        ("(?:", ")$"),
        ("^(?:", ")$"),
        ("(?:", ")|[ab]{2,9}$"),
        ("(?s:^.*)(?:", ")"),
        (".{0,6}(?:", ")"),
        ("([a-c0 ]{1,9}?)(?:", ")"),
    ]);
    let theme = match arounds {
        true if haystack == Haystack::Bytes => dice.pick(&[ANY, ANY, WIDE, WIDE, WIDE, NESTED]),
        true => dice.pick(&[ANY, ANY, WIDE, NESTED, NESTED, GAPS]),
        false => dice.pick(&[ANY, ANY, ANY, GAPS]),
    };
    let mut writer = Writer {
        dice,
        haystack,
        arounds,
        theme,
        text: before.into(),
    };
    writer.row(0);
    match writer.text + after {
        // The brute-force definition numbers only the groups that the parser keeps.
        text if arounds => text.replace("{0}", "{1}"),
        text => text,
    }
}

/// A pattern around a rare word, by which a set can tell whether to search for it. The gap has so
/// many states that the set is taken apart.
pub fn keyed(dice: &mut Dice<'_>, haystack: Haystack, arounds: bool) -> String {
    let mut writer = Writer {
        dice,
        haystack,
        arounds,
        theme: ANY,
        text: String::new(),
    };
    writer.item(MAX_DEPTH - 1);
    writer.word();
    writer.one_of(&["", ".{0,20}", "[a-z ]{0,12}?", r"\w*"]);
    writer.item(MAX_DEPTH - 1);
    writer.text
}

/// `pattern` with a plain group for each look-around and atomic group.
pub fn flatten(pattern: &str) -> String {
    let replace = |text: String, opening: &&str| text.replace(opening, "(?:");
    AROUNDS.iter().fold(pattern.into(), replace)
}

/// About the number of terms in `hir` once its counted repeats are written out.
pub fn size(hir: &Hir) -> usize {
    let within: usize = hir.kind().subs().iter().map(size).sum();
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Repetition(repeat) => 1 + within * repeat.max.unwrap_or(repeat.min + 1) as usize,
        _ => 1 + within,
    }
}

struct Writer<'a, 'd> {
    dice: &'a mut Dice<'d>,
    haystack: Haystack,
    arounds: bool,
    theme: Theme,
    text: String,
}

impl Writer<'_, '_> {
    /// Items in a row, with a `|` between some.
    fn row(&mut self, depth: usize) {
        for _ in 0..=self.dice.below(if depth == 0 { self.theme.row } else { 4 }) {
            self.item(depth);
        }
    }

    fn item(&mut self, depth: usize) {
        let nests = depth < MAX_DEPTH && self.text.len() < MAX_LEN;
        let kind = match self.theme.items {
            [] => self.dice.below(32),
            items => self.dice.pick(items),
        };
        match kind {
            0..=3 => self.one_of(&SYMBOLS[..3]),
            SYMBOL..=8 => self.one_of(self.theme.symbols),
            9 if self.haystack == Haystack::Bytes => self.one_of(RAW),
            9 | REPEAT..=12 => {
                self.one_of(self.theme.symbols);
                self.repeat();
            }
            13 if self.dice.below(2) == 0 => {
                for _ in 0..2 {
                    self.one_of(&["a", "[ab]", "[a-z]", "[aé]", ".", r"\w"]);
                    self.repeat();
                }
            }
            13..=14 => {
                self.one_of(&SYMBOLS[..2]);
                self.repeat();
            }
            15..=17 => self.one_of(ASSERTIONS),
            AROUND | 29..=31 if nests && self.arounds => {
                self.one_of(self.theme.arounds);
                for _ in 0..self.dice.pick(&[1, 1, 2, 3]) {
                    self.item(depth + 2);
                }
                self.text.push(')');
            }
            AROUND if self.arounds => self.one_of(self.theme.symbols),
            18..=AROUND => self.text.push('|'),
            WORD => self.word(),
            23 if nests => self.words(),
            GROUP..=30 if nests => {
                self.one_of(&["(", "(?:"]);
                self.row(depth + 1);
                self.text.push(')');
                if self.dice.below(3) != 2 {
                    self.repeat();
                }
            }
            _ => self.text.push_str("()"),
        }
    }

    fn repeat(&mut self) {
        self.one_of(REPEATS);
        self.one_of(&["", "", "?"]);
    }

    fn word(&mut self) {
        for _ in 0..self.dice.pick(&[2, 3, 4, 6, 9, 22]) {
            self.text.push(self.dice.pick(LETTERS));
        }
    }

    /// An alternation of literals. Long lists come from a seed, or they would use up the input.
    fn words(&mut self) {
        let count = self.dice.pick(&[2, 2, 3, 3, 5, 9, 20, 90]);
        let shortest = 1 + self.dice.below(7);
        let mut dice = Dice::seeded(&[self.dice.below(256) as u8]);
        let word = |_| {
            (0..shortest + dice.below(3))
                .map(|_| dice.pick(LETTERS))
                .collect()
        };
        let words: Vec<String> = (0..count).map(word).collect();
        self.text += &format!("(?:{})", words.join("|"));
    }

    fn one_of(&mut self, options: &[&str]) {
        self.text += self.dice.pick(options);
    }
}
