//! Checks every method of a pattern with look-around against its [`Definition`].

use fastrand::Rng;

use crate::definition::Definition;
use crate::iterate::span;
use crate::{Subject, Variants, agree, chunked, edges, spans};

/// One of each kind of symbol that the random patterns tell apart.
const LETTERS: [&str; 5] = ["a", "b", " ", "é", "\n"];

/// Every word of up to three letters, random longer ones, and some that repeat themselves.
pub fn haystacks(rng: &mut Rng, is_str: bool) -> Vec<Vec<u8>> {
    let mut words = vec![Vec::new()];
    for shorter in 0..1 + 4 + 16 {
        for letter in &LETTERS[..4] {
            words.push([&words[shorter], letter.as_bytes()].concat());
        }
    }
    let word = |rng: &mut Rng, len: usize| -> Vec<u8> {
        let letters = (0..len).flat_map(|_| match rng.usize(..16) {
            0 if !is_str => b"\xC3",
            1..6 => LETTERS[rng.usize(..LETTERS.len())].as_bytes(),
            n => LETTERS[n % 2].as_bytes(),
        });
        letters.copied().collect()
    };
    words.extend((0..30).map(|index| word(rng, 4 + index % 8)));
    words.extend((1..3).map(|len| [word(rng, len).repeat(36 / len), word(rng, 2)].concat()));
    words
}

pub fn check(variants: Variants<dyn Subject>) {
    let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
    let mut rng = Rng::with_seed(pattern.len() as u64);
    let mut haystacks = haystacks(&mut rng, is_str);
    haystacks.extend(edges::inputs(pattern, is_str, 30).unwrap_or_default());
    check_on(variants, &haystacks);
}

pub fn check_on(variants: Variants<dyn Subject>, haystacks: &[Vec<u8>]) {
    let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
    let (definition, mut rng) = (Definition::new(pattern, is_str), Rng::with_seed(0));
    for h in haystacks {
        let at = spans::start(&mut rng, h, is_str);
        let (all, later) = (definition.captures_iter(h), definition.captures_at(h, at));
        let (whole, shortest) = (
            definition.full_captures(h),
            definition.shortest_match_at(h, at),
        );
        let prefix = definition.prefix_at(h, 0).map(|groups| span(&groups)[1]);
        let found = Vec::from_iter(all.iter().map(span));
        let cuts = [&[0], found.as_flattened(), &[h.len()]].concat();
        let pieces = Vec::from_iter(cuts.chunks(2).map(|cut| &h[cut[0]..cut[1]]));
        for (options, ours) in variants {
            let options = &format!("{options}; at = {at}");
            agree!(ours.captures_iter(h), all, pattern, options, h);
            agree!(ours.find_iter(h), found, pattern, options, h);
            agree!(ours.split(h), pieces, pattern, options, h);
            agree!(
                ours.replace_all(h, b"-"),
                pieces.join(&b'-'),
                pattern,
                options,
                h
            );
            agree!(ours.is_match_at(h, 0), !all.is_empty(), pattern, options, h);
            agree!(
                ours.is_match_at(h, at),
                later.is_some(),
                pattern,
                options,
                h
            );
            agree!(
                ours.find_at(h, at),
                later.as_ref().map(span),
                pattern,
                options,
                h
            );
            agree!(ours.captures_at(h, at), later, pattern, options, h);
            let read = ours.captures_read_at(h, at);
            agree!(read[0].map(|_| read), later, pattern, options, h);
            agree!(ours.shortest_match_at(h, at), shortest, pattern, options, h);
            agree!(ours.find_prefix(h), prefix, pattern, options, h);
            agree!(ours.is_full_match(h), whole.is_some(), pattern, options, h);
            agree!(ours.full_captures(h), whole, pattern, options, h);
            crate::mismatch::check_never_early(*ours, options, h, whole.is_some());
            if let (Some(len), Some(groups)) = (ours.static_captures_len(), &later) {
                // As in the regex crate, the turns of a repeat can set the groups of several branches.
                agree!(
                    groups.iter().flatten().count().min(len),
                    len,
                    pattern,
                    options,
                    h
                );
            }
            spans::check_stream(&mut rng, *ours, options, h, !all.is_empty());
        }
        chunked::check(&mut rng, variants, h, |from| {
            definition.captures_at(h, from)
        });
    }
}
