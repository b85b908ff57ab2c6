//! Checks `mismatch`.

use regex_core::{Exp, disjoint};

use crate::{Subject, Variants, agree};

/// Against the reference semantics. `exp` is over `alphabet`, which must have a letter of each
/// class of the pattern.
pub fn check_exactly(
    variants: Variants<dyn Subject>,
    exp: &Exp<char>,
    alphabet: &[char],
    words: &[String],
) {
    let all = Exp::any_of(alphabet.iter().copied()).star();
    // Shorter words come first, so each finds its prefixes here.
    let mut offsets = std::collections::HashMap::new();
    for word in words {
        let rest = word.chars().fold(exp.clone(), |rest, c| rest.delta(&c));
        let prefix = word.char_indices().last().map(|(end, _)| &word[..end]);
        let offset = match prefix.map(|prefix| (offsets[prefix], prefix.len())) {
            Some((good, len)) if good < len || disjoint(&rest, &all, alphabet).is_ok() => good,
            _ => word.len(),
        };
        offsets.insert(&word[..], offset);
        let (h, want) = (word.as_bytes(), (!rest.eps()).then_some(offset));
        for (options, ours) in variants {
            agree!(ours.mismatch(h), want, ours.pattern(), options, h);
        }
    }
}

/// For any pattern: there is a mismatch unless `h` matches, and then no prefix of it is found bad.
pub fn check_never_early(ours: &dyn Subject, options: &str, h: &[u8], matches: bool) {
    agree!(
        ours.mismatch(h).is_none(),
        matches,
        ours.pattern(),
        options,
        h
    );
    if !matches || h.len() > 40 {
        return;
    }
    let ends = (0..=h.len()).filter(|&end| h.get(end).is_none_or(|byte| byte & 0xC0 != 0x80));
    for end in ends {
        let spoiled = [&h[..end], b"#"].concat();
        let is_early = ours.mismatch(&spoiled).is_some_and(|offset| offset < end);
        agree!(is_early, false, ours.pattern(), options, spoiled);
    }
}
