//! Checks generated code against the reference semantics, on every short word.

use std::collections::HashSet;

use regex_core::{Exp, Lang, denotational, operational};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{Subject, Variants, agree, haystacks, mismatch};

const LENGTH: usize = 4;

/// Builds an expression, given the way to turn a pattern into one.
pub type Build = fn(&dyn Fn(&str) -> Exp<char>) -> Exp<char>;

/// `hir` over `letters`: a class is the sum of its members among them.
fn exp(hir: &Hir, letters: &[char]) -> Exp<char> {
    let each = |hirs: &[Hir]| {
        hirs.iter()
            .map(|hir| exp(hir, letters))
            .collect::<Vec<_>>()
            .into_iter()
    };
    match hir.kind() {
        HirKind::Empty => Exp::One,
        HirKind::Literal(literal) => Exp::word(str::from_utf8(&literal.0).unwrap().chars()),
        HirKind::Class(Class::Unicode(class)) => Exp::any_of(letters.iter().copied().filter(|c| {
            class
                .iter()
                .any(|range| (range.start()..=range.end()).contains(c))
        })),
        HirKind::Capture(group) => exp(&group.sub, letters),
        HirKind::Concat(items) => each(items)
            .rev()
            .reduce(|rest, item| item.comp(rest))
            .unwrap(),
        HirKind::Alternation(branches) => each(branches).reduce(Exp::plus).unwrap(),
        HirKind::Repetition(repeat) => {
            let body = exp(&repeat.sub, letters);
            let optional = match repeat.max {
                None => body.clone().star(),
                Some(max) => (repeat.min..max)
                    .fold(Exp::One, |rest, _| body.clone().comp(rest).plus(Exp::One)),
            };
            (0..repeat.min).fold(optional, |rest, _| body.clone().comp(rest))
        }
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => {
            panic!("{hir} has no reference semantics")
        }
    }
}

/// Visits each short word that starts with `word`, and tells whether `lang`, what may follow, has it.
fn walk(lang: &Lang<char>, word: &str, letters: &[char], visit: &mut dyn FnMut(&str, bool)) {
    visit(word, lang.eps());
    if word.chars().count() < LENGTH {
        letters.iter().for_each(|letter| {
            walk(
                &lang.delta(letter),
                &format!("{word}{letter}"),
                letters,
                visit,
            )
        });
    }
}

/// A Boolean formula must find the `longest` match at a start. A pattern may prefer any.
pub fn check(build: Build, variants: Variants<dyn Subject>, longest: bool) {
    let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
    let letters = ['a', 'b', if is_str { 'é' } else { 'c' }];
    let exp = build(&|pattern| exp(&haystacks::parse(pattern, is_str), &letters));
    let (mut words, mut members) = (Vec::new(), HashSet::new());
    walk(&operational(&exp), "", &letters, &mut |word, member| {
        words.push(word.to_string());
        members.extend(member.then(|| word.to_string()));
    });
    walk(&denotational(&exp), "", &letters, &mut |word, member| {
        assert_eq!(member, members.contains(word), "{pattern} on {word}")
    });

    // What may follow a prefix can need a letter that no pattern names, or the one that `.` lacks.
    let alphabet = [letters[0], letters[1], letters[2], 'z', '\n'];
    let wider = build(&|pattern| self::exp(&haystacks::parse(pattern, is_str), &alphabet));
    // In bytes it can also need one that is no character, and so is in no class.
    let invalid = (!is_str).then_some('\0');
    let alphabet = Vec::from_iter(alphabet.into_iter().chain(invalid));
    mismatch::check_exactly(variants, &wider, &alphabet, &words);

    let mut rng = fastrand::Rng::with_seed(0);
    for word in &words {
        let spans = (0..=word.len())
            .flat_map(|start| (start..=word.len()).rev().map(move |end| [start, end]));
        let spans: Vec<[usize; 2]> = spans
            .filter(|&[start, end]| {
                word.get(start..end)
                    .is_some_and(|span| members.contains(span))
            })
            .collect();
        let h = word.as_bytes();
        for (options, ours) in variants {
            agree!(
                ours.is_full_match(h),
                members.contains(word),
                pattern,
                options,
                h
            );
            agree!(
                ours.is_match_at(h, 0),
                !spans.is_empty(),
                pattern,
                options,
                h
            );
            agree!(
                ours.shortest_match_at(h, 0),
                spans.iter().map(|span| span[1]).min(),
                pattern,
                options,
                h
            );
            let found = ours.find_at(h, 0);
            let allowed =
                found.filter(|span| !longest && spans.contains(span) && span[0] == spans[0][0]);
            agree!(
                found,
                allowed.or(spans.first().copied()),
                pattern,
                options,
                h
            );
            agree!(
                ours.find_prefix(h),
                found.filter(|span| span[0] == 0).map(|span| span[1]),
                pattern,
                options,
                h
            );
            crate::spans::check_stream(&mut rng, *ours, options, h, !spans.is_empty());
        }
    }
}
