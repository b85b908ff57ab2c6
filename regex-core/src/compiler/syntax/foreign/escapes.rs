//! What other engines write after a backslash.

use super::construct::*;
use alloc::{format, string::String};

/// What stands for `\K` until the pattern has been parsed.
pub const KEEP: &str = "(?<kept>)";

/// The members of PCRE's `\v`.
pub fn vertical_space(unicode: bool) -> &'static str {
    match unicode {
        true => r"\n-\r\x85\x{2028}\x{2029}",
        false => r"\n-\r",
    }
}

/// The construct that `rest` starts with, unless its escape means the same here.
pub fn escape(rest: &str, place: Place) -> Option<Construct> {
    let letter = rest[1..].chars().next()?;
    let (text, after) = rest.split_at(1 + letter.len_utf8());
    let named = |what: &str| Construct::named(what, text);
    let class = |members: &str| set(members, letter.is_ascii_uppercase(), place);
    let vertical = vertical_space(place.unicode);
    Some(match letter {
        '0'..='9' => number(rest, place),
        'x' | 'u' if after.starts_with('{') => return None,
        'o' | 'x' | 'u' | 'c' | 'C' | 'M' | 'N' => character(rest, text, after, place)?,
        'p' | 'P' => return property(through(rest, '}')?, place),
        'e' => named("the escape").write(PCRE | ONIGURUMA, r"\x1B"),
        'h' | 'H' => {
            let blank = if place.unicode {
                r"\t\p{Zs}\x{180E}"
            } else {
                r"\t\x20"
            };
            named("the class")
                .write(PCRE, &class(blank))
                .write(ONIGURUMA, &class("0-9A-Fa-f"))
        }
        'v' if place.engine == PCRE => {
            Construct::misread(2, r"`\v` is a vertical tab", &class(vertical))
        }
        'V' => named("the class").write(PCRE, &class(vertical)),
        'Q' => {
            let quoted = after.split(r"\E").next().unwrap_or(after);
            let len = rest.len().min(quoted.len() + 4);
            Construct::new(len, r"quoting with `\Q...\E` is not supported")
                .write(PCRE, &quote(quoted))
        }
        'E' => named("the end of a quotation").write(PCRE, ""),
        '<' | '>' => Construct {
            is_misread: !place.in_class,
            ..Construct::misread(
                2,
                &format!("`{text}` is a word boundary, which cannot be in a class"),
                &text[1..],
            )
        },
        'b' if place.in_class => {
            Construct::new(2, r"`\b` for a backspace is not supported").write(ALL, r"\x08")
        }
        'b' => {
            let name = through(after, '}')
                .filter(|name| ["{gcb}", "{g}", "{wb}", "{sb}", "{lb}"].contains(name))?;
            Construct::named("the Unicode boundary", &rest[..2 + name.len()]).help(SEGMENTS)
        }
        'A' | 'B' | 'z' | 'Z' | 'G' | 'K' | 'R' | 'X' if place.in_class => {
            Construct::new(2, &format!("`{text}` cannot be in a class"))
                .help("move it out of the brackets, into a branch of its own")
        }
        'Z' => named("the anchor")
            .write(PCRE | ONIGURUMA, r"(?=\n?\z)")
            .write(PYTHON, r"\z"),
        'R' => {
            let others = vertical.replace(r"\n-\r", r"\n\x0B\f");
            named("the line break")
                .write(PCRE | ONIGURUMA, &format!(r"(?:\r\n|\r(?!\n)|[{others}])"))
        }
        'O' => named("the class").write(ONIGURUMA, r"[\s\S]"),
        'K' => named("the reset of the match's start")
            .write(PCRE | ONIGURUMA, KEEP)
            .help(
                "put what follows it in a group and read that group, or put what precedes it in \
             `(?<=...)` if that has a fixed length",
            ),
        'G' => named("the anchor").help(
            "to match only where the last match ended, leave it out and call `find_prefix` on the \
             rest of the text",
        ),
        'X' => named("the grapheme cluster").help(SEGMENTS),
        'y' | 'Y' => named("the boundary").help(
            "for a word boundary, as in PostgreSQL, write `\\b` for `\\y` and `\\B` for `\\Y`; for \
             Oniguruma's grapheme clusters, use the unicode-segmentation crate",
        ),
        'm' => named("the boundary").help(WORD_EDGES),
        'g' | 'k' => {
            let name = match after.chars().next() {
                Some('<') => through(after, '>'),
                Some('{') => through(after, '}'),
                Some('\'') => through(&after[1..], '\'').map(|name| &after[..=name.len()]),
                _ => None,
            };
            match name {
                Some(name) if letter == 'g' && !name.starts_with('{') => {
                    Construct::call(&rest[..2 + name.len()], &name[1..name.len() - 1])
                }
                _ => Construct::back_reference(
                    2 + name
                        .unwrap_or_else(|| leading(after, |c| c.is_ascii_digit()))
                        .len(),
                ),
            }
        }
        'q' if place.in_class && after.starts_with('{') => {
            Construct::new(2, r"strings in a class, `\q{...}`, are not supported")
                .help(r"write them as branches, the longest first, as in `(?:ab|[c-e])`")
        }
        'U' if after.starts_with('{') || hex_digits(after) >= 4 => return None,
        'U' => Construct::named("the change of case", &rest[..2 + hex_digits(after)]).help(CASE),
        'l' | 'L' | 'F' => named("the change of case").help(CASE),
        'i' | 'j' | 'q' | 'I' | 'J' | 'T' | '\u{80}'.. => {
            Construct::new(text.len(), "unknown escape")
                .write(ALL, &quote(&text[1..]))
                .help(r"remove the backslash, or write `\\` to match one")
        }
        _ => return None,
    })
}

const SEGMENTS: &str = "split the text with the unicode-segmentation crate, and match the pieces";
const WORD_EDGES: &str =
    r"for the edges of a word, as in PostgreSQL, write `\b{start}` for `\m` and `\b{end}` for `\M`";
const CASE: &str = r"write the text in the case that it should have, or `\\` to match a backslash";

fn hex_digits(text: &str) -> usize {
    text.bytes()
        .take(8)
        .take_while(u8::is_ascii_hexdigit)
        .count()
}

/// A class of `members`, or in a class, what adds them to it.
fn set(members: &str, negated: bool, place: Place) -> String {
    match (negated, place.in_class) {
        (true, _) => format!("[^{members}]"),
        (false, false) => format!("[{members}]"),
        (false, true) => members.into(),
    }
}

/// A pattern for exactly `text`, also under `(?x)`.
fn quote(text: &str) -> String {
    let mut quoted = String::new();
    for c in text.chars() {
        match c.is_whitespace() {
            true => quoted += &hexadecimal(c.into()),
            false => regex_syntax::escape_into(c.encode_utf8(&mut [0; 4]), &mut quoted),
        }
    }
    quoted
}

/// A backslash and digits: a back-reference, unless no such group can be meant.
fn number(rest: &str, place: Place) -> Construct {
    let digits = leading(&rest[1..], |c| c.is_ascii_digit());
    let octal = leading(&digits[..digits.len().min(3)], |c| c < '8');
    let refers = digits.len() == 1
        || digits
            .parse()
            .is_ok_and(|group: usize| group <= place.groups);
    match u32::from_str_radix(octal, 8) {
        Ok(point) if place.in_class || digits.starts_with('0') || !refers => {
            Construct::named("the octal escape", &rest[..=octal.len()])
                .write(ALL, &hexadecimal(point))
        }
        _ if place.in_class => Construct::new(2, "unknown escape").write(ALL, &digits[..1]),
        _ => Construct::back_reference(1 + digits.len()),
    }
}

/// An escape whose first two bytes are `text`, and that may take an operand from `after`.
fn character(rest: &str, text: &str, after: &str, place: Place) -> Option<Construct> {
    let spelled = |what: &str, engines: Engines, operand: usize, point: u32| {
        Construct::named(what, &rest[..2 + operand]).write(engines, &hexadecimal(point))
    };
    let braced = through(after, '}').filter(|_| after.starts_with('{'));
    let inside = braced.map_or("", |braced| &braced[1..braced.len() - 1]);
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok();
    let control = |engines: Engines, operand: usize, c: u8| {
        spelled(
            "the control character",
            engines,
            operand,
            (c.to_ascii_uppercase() ^ 0x40).into(),
        )
    };
    Some(match (&text[1..], after.as_bytes()) {
        ("o", _) => match u32::from_str_radix(inside, 8) {
            Ok(point) => spelled(
                "the octal escape",
                PCRE | ONIGURUMA,
                inside.len() + 2,
                point,
            ),
            Err(_) => Construct::new(2, "unknown escape")
                .help(r"write a character as in `\x7F`, or `\\` to match a backslash"),
        },
        ("x", _) if hex_digits(after) == 1 => spelled(
            "the one-digit escape",
            PCRE | ONIGURUMA,
            1,
            hex(&after[..1])?,
        ),
        ("u", _) if hex_digits(after) >= 4 => {
            let high = hex(&after[..4]).filter(|point| (0xD800..0xE000).contains(point))?;
            let low = after[4..]
                .strip_prefix(r"\u")
                .and_then(|next| hex(next.get(..4)?));
            match low {
                Some(low @ 0xDC00..0xE000) if high < 0xDC00 => {
                    spelled("the surrogate pair", JAVASCRIPT, 10, 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00))
                }
                _ => Construct::named("the surrogate", &rest[..6]).help(
                    r"text here is UTF-8, which has no surrogates: write whole characters, as in `[\x{10000}-\x{10FFFF}]` for any pair",
                ),
            }
        }
        ("u", _) if hex_digits(after) == 0 => {
            Construct::named("the change of case", text).help(CASE)
        }
        ("c", &[c @ (b'?'..=b'_' | b'a'..=b'z'), ..]) => control(ALL & !PYTHON, 1, c),
        ("C", &[b'-', c @ (b'?'..=b'_' | b'a'..=b'z'), ..]) => control(ONIGURUMA, 2, c),
        ("c", _) | ("M", [b'-', ..]) => Construct::named("the control or meta character", text)
            .help(r"write its code, as in `\x1B`"),
        ("C", _) => {
            Construct::named("the single byte", text).help("write `(?s-u:.)`, in `bytes::regex!`")
        }
        ("M", _) => Construct::named("the boundary", text).help(WORD_EDGES),
        ("N", _) => match inside.strip_prefix("U+").and_then(hex) {
            Some(point) => spelled("the escape", PCRE, inside.len() + 2, point),
            None if inside.starts_with(char::is_alphabetic) => {
                Construct::named("the named character", &rest[..inside.len() + 4])
                    .help(r"write the character itself, or its code as in `\x{2014}`")
            }
            None => Construct::named("the class", text)
                .write(PCRE | ONIGURUMA, &set(r"\n", true, place)),
        },
        _ => return None,
    })
}

/// The properties that are not Unicode's own, with their members.
const PROPERTIES: [(&str, Engines, &str); 13] = [
    // Text has no surrogates.
    ("cs", ALL, r"\P{Any}"),
    ("l&", PCRE, r"\p{LC}"),
    ("xan", PCRE, r"\p{L}\p{N}"),
    ("xsp", PCRE, r"\s\x{180E}"),
    ("xps", PCRE, r"\s\x{180E}"),
    ("xwd", PCRE, r"\p{L}\p{N}_"),
    ("xuc", PCRE, r"$@\x60\xA0-\x{10FFFF}"),
    ("alnum", ONIGURUMA, r"\p{Alphabetic}\d"),
    ("blank", ONIGURUMA, r"\t\p{Zs}"),
    ("graph", ONIGURUMA, r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}"),
    (
        "print",
        ONIGURUMA,
        r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\p{Zs}",
    ),
    ("word", ONIGURUMA, r"\p{Alphabetic}\p{M}\d\p{Pc}"),
    ("xdigit", ONIGURUMA, "0-9A-Fa-f"),
];

/// `text` is from `\p` or `\P` up to a `}`.
fn property(text: &str, place: Place) -> Option<Construct> {
    let written = text[2..].strip_prefix('{')?.strip_suffix('}')?;
    let name = written.trim_start_matches('^');
    let negated = text.starts_with(r"\P") != (name != written);
    let construct = Construct::named("the property", text);
    let known = PROPERTIES
        .iter()
        .find(|known| known.0.eq_ignore_ascii_case(name));
    Some(match known {
        Some(&(_, engines, members)) => construct.write(engines, &set(members, negated, place)),
        None if name != written => construct.write(PCRE | ONIGURUMA, &format!(r"\{}{{{name}}}", if negated { 'P' } else { 'p' })),
        // These start the names of scripts and of a category.
        None if matches!(name.get(..3), Some("Inh" | "Ini" | "Ins")) => return None,
        None if name.starts_with("In") || name.starts_with("Block") || name.starts_with("blk") => {
            Construct::named("the Unicode block", text)
                .help(r"write its range, as in `[\x{370}-\x{3FF}]`; a script such as `\p{Greek}` is similar")
        }
        None if name.starts_with("RGI_") || name.ends_with("_Sequence") || name == "Basic_Emoji" => {
            Construct::named("the property of strings", text)
                .help(r"a class matches one character: spell the sequences out, from classes such as `\p{Emoji}`")
        }
        None => return None,
    })
}
