//! What other engines write after an opening parenthesis.

use super::construct::*;
use alloc::{format, string::String};

/// The construct that `rest` starts with, unless its parenthesis means the same here.
pub fn group(rest: &str, is_first: bool) -> Option<Construct> {
    if rest.starts_with("(*") {
        return verb(rest);
    }
    let after = rest.strip_prefix("(?")?;
    let whole = through(rest, ')').unwrap_or(&rest[..2]);
    let named = |what: &str, len: usize| Construct::named(what, &rest[..len]);
    Some(match after.as_bytes() {
        [b'#', ..] => Construct::new(
            rest.find(')').map_or(rest.len(), |end| end + 1),
            "comment groups are not supported",
        )
        .write(ALL & !JAVASCRIPT, "")
        .help("remove it; after `(?x)`, a `#` starts a comment"),
        _ if after.starts_with("(DEFINE)") => named("the definition group", 10).help(CALL),
        [b'(', ..] => Construct::new(3, "conditionals are not supported").help(
            "write a branch for each case: `(?:<a>|a)` for `(<)?a(?(1)>)`, and \
             `(?:(?=c)a|(?!c)b)` for `(?(?=c)a|b)`",
        ),
        [b'|', ..] => named("the branch reset group", 3).help(
            "write `(?:`, and give the groups that shared a number one name, as in \
             `(?:(?<n>a)|(?<n>b))`; groups are numbered in order, so read them by name",
        ),
        [b'R', b')', ..] if !is_first => Construct::call(whole, "R"),
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] | [b'&', ..] | [b'P', b'>', ..] => {
            Construct::call(whole, whole[2..].trim_end_matches(')'))
        }
        [b'P', b'=', ..] => Construct::back_reference(whole.len()),
        [b'\'', ..] => {
            let name = through(&after[1..], '\'')?;
            let spelling = format!("(?<{}>", &name[..name.len() - 1]);
            named("the quoted name in", 3 + name.len()).write(PCRE | ONIGURUMA, &spelling)
        }
        [b'*', ..] => named("the non-atomic look-ahead", 3).help(NON_ATOMIC),
        [b'<', b'*', ..] => named("the non-atomic look-behind", 4).help(NON_ATOMIC),
        [b'~', ..] => named("the absent group", 3).help(
            "for text up to an `ab`, write `(?s:(?!ab).)*`, which also stops before the `a`; for \
             text that does not contain it, combine patterns, as in `!\"(?s).*ab.*\"`",
        ),
        [b'C', b')' | b'0'..=b'9' | b'"' | b'\'' | b'{' | b'`', ..]
        | [b'{', ..]
        | [b'?', b'{', ..] => Construct::new(3, "callouts and embedded code are not supported")
            .help("remove it, and run the code on each match in Rust"),
        [b'[', ..] => named("the extended class", 3)
            .help("write a plain class, which may nest and has `&&`, `--` and `~~`"),
        _ => return flags(rest),
    })
}

const NON_ATOMIC: &str = "write `(?=...)` or `(?<=...)`, which differ only for a back-reference";

/// The letters of a group that sets flags, if `rest` starts with one.
pub fn flag_letters(rest: &str) -> Option<&str> {
    let after = rest.strip_prefix("(?")?;
    let letters = leading(after, |c| c.is_ascii_alphabetic() || c == '-' || c == '^');
    after[letters.len()..]
        .starts_with([':', ')', '{'])
        .then_some(letters)
}

fn flags(rest: &str) -> Option<Construct> {
    let letters = flag_letters(rest)?;
    let text = &rest[..letters.len() + 3];
    let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
    let unknown = letters.chars().find(|&c| !"imsxuURJ^-".contains(c));
    if let Some(flag) = unknown {
        let help = match flag {
            'a' | 'W' | 'D' | 'S' | 'P' => {
                "write each class in ASCII: `[0-9]` for `\\d`, `[[:word:]]` for `\\w`, `[[:space:]]` \
                 for `\\s`, `(?-u:\\b)` for `\\b`; on bytes, `(?-u)` does all that"
            }
            'n' => "remove it, and write `(?:...)` for each group that has no name",
            'g' => "remove it, and call `find_iter` or `replace_all`",
            'L' | 'l' => {
                "there are no locales, and the longest match is not preferred: spell out the classes, and put longer branches first"
            }
            _ => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        };
        return Some(
            Construct::new(text.len(), &format!("the flag `{flag}` is not supported")).help(help),
        );
    }
    if letters.contains("xx") {
        let help =
            "write `x`, which here also ignores spaces in a class, and write `\\#` in a class";
        return Some(Construct::new(text.len(), "the flag `xx` is not supported").help(help));
    }
    // `^` turns off the flags that are not named. Names may be shared with no `J`.
    let (mut plain, mut cleared) = (String::new(), String::new());
    for flag in "imsxuUR".chars() {
        if off.contains(flag)
            || (on.starts_with('^') && "imsx".contains(flag) && !on.contains(flag))
        {
            cleared.push(flag);
        } else if on.contains(flag) {
            plain.push(flag);
        }
    }
    if !cleared.is_empty() {
        plain = format!("{plain}-{cleared}");
    }
    let is_native = plain.len() == letters.len() && !letters.contains(['^', 'J']) && text != "(?)";
    let spelling = match format!("(?{plain}{}", &text[text.len() - 1..]) {
        empty if empty == "(?)" => String::new(),
        spelling => spelling,
    };
    (!is_native)
        .then(|| Construct::named("the setting of flags", text).write(PCRE | PYTHON, &spelling))
}

/// PCRE's long names for the openings of groups.
const OPENINGS: [(&str, &str, &str); 5] = [
    ("pla", "positive_lookahead", "(?="),
    ("nla", "negative_lookahead", "(?!"),
    ("plb", "positive_lookbehind", "(?<="),
    ("nlb", "negative_lookbehind", "(?<!"),
    ("atomic", "atomic", "(?>"),
];

fn verb(rest: &str) -> Option<Construct> {
    let name = leading(&rest[2..], |c| c.is_ascii_alphanumeric() || c == '_');
    if name.starts_with(char::is_lowercase) && rest[2 + name.len()..].starts_with(':') {
        let construct = Construct::named("the group", &rest[..name.len() + 3]);
        return Some(match OPENINGS.iter().find(|known| name == known.0 || name == known.1) {
            Some(known) => construct.write(PCRE, known.2),
            None if name.starts_with('n') => construct.help(NON_ATOMIC),
            None => construct.help(r"for a run of one script, write a branch for each script, as in `\p{Latin}+|\p{Greek}+`"),
        });
    }
    let is_verb = name.starts_with(char::is_uppercase) || rest.starts_with("(*:");
    let text = through(rest, ')').filter(|_| is_verb)?;
    let (verb, option) = (
        Construct::named("the verb", text),
        Construct::named("the option", text),
    );
    Some(match name {
        "F" | "FAIL" => verb.write(PCRE | ONIGURUMA, r"[^\s\S]"),
        "SKIP" => verb.help(
            "for `a(*SKIP)(*FAIL)|b`, write `a|(b)`, and keep the matches in which the group took part",
        ),
        "PRUNE" | "COMMIT" | "THEN" => verb.help(
            "there is no backtracking to control; to keep a part from giving text back, put it in `(?>...)`",
        ),
        "ACCEPT" => verb.help("end the branch there, and move what follows into the other branches"),
        "" | "MARK" => verb.help("put an empty named group there, as in `(?<name>)`, and ask whether it took part"),
        "UTF" | "UTF8" | "UCP" | "LF" | "BSR_UNICODE" => option.write(PCRE, ""),
        _ if name.starts_with("NO_") || name.starts_with("LIMIT_") => option.write(PCRE, ""),
        "ANYCRLF" | "CRLF" | "CR" | "ANY" | "NUL" | "BSR_ANYCRLF" => option.help(
            r"a line ends with `\n`, or after `(?R)` with any of `\r\n`, `\r` and `\n`; spell out other line ends",
        ),
        "NOTEMPTY" | "NOTEMPTY_ATSTART" => option.help("change the pattern so that it needs a character, as with `+` for `*`"),
        _ => verb.help("remove it, and do its work in Rust"),
    })
}
