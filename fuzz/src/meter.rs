//! Checks that the work of every method grows no faster than the haystack.
//!
//! The run time counts its work, scans included. A piece of a haystack is pumped, and four times
//! the text may take at most eight times the work, where a quadratic search would take sixteen.

use checks::{SetSubject, Subject};
use regex_core::compiler::{Haystack, Optimize, Options, Parts};
use regex_macro::engine::checks::take_work;
use regex_syntax::hir::Hir;

use crate::context::Context;
use crate::dice::Dice;
use crate::haystack;

/// The bytes of pumped text. A linear search can look worse until its thresholds are passed, so one
/// fails only if it grows too fast from each of these to the next.
const LENGTHS: [usize; 4] = [640, 2560, 10_240, 40_960];

/// Which loops over all matches are to be linear. docs/limits.md lists the cases that are left out.
#[derive(Clone, Copy)]
pub struct Linear {
    iterators: bool,
    /// The same for `tokens` and `chunked`, which are for size too.
    others: bool,
    groups: bool,
}

impl Linear {
    pub fn of(options: &Options, parts: &Parts) -> Linear {
        let others = parts
            .image
            .lasting
            .iter()
            .map(|&(_, len)| len)
            .sum::<usize>()
            < 1024;
        let ahead = parts.nested.iter().filter(|nested| nested.behind.is_none());
        Linear {
            iterators: others && options.optimize == Optimize::Speed && !options.plain,
            others,
            groups: parts
                .nested
                .iter()
                .all(|nested| nested.behind != Some(usize::MAX))
                && ahead.clone().count() <= 2
                && ahead.clone().all(|nested| nested.slots.len() <= 8),
        }
    }
}

/// A haystack with a piece that can be repeated.
pub struct Pump {
    pub head: Vec<u8>,
    pub piece: Vec<u8>,
    pub tail: Vec<u8>,
}

impl Pump {
    /// The piece is a match, a near miss or a part of either.
    pub fn generate(dice: &mut Dice<'_>, hir: &Hir, kind: Haystack) -> Pump {
        let [mut head, tail] =
            [(); 2].map(|()| haystack::generate(dice, hir, kind, haystack::MAX_LEN));
        let cut = dice.pick(&[0, 1, 1]) * dice.below(head.len() + 1);
        let mut piece = head.split_off(cut);
        piece.truncate(dice.pick(&[1, 1, 2, 3, 5, 9, haystack::MAX_LEN]));
        let [head, piece, tail] = [head, piece, tail].map(|text| haystack::valid(text, kind));
        Pump { head, piece, tail }
    }

    fn text(&self, len: usize) -> Vec<u8> {
        [
            &self.head[..],
            &self.piece.repeat(len / self.piece.len().max(1)),
            &self.tail,
        ]
        .concat()
    }

    fn check<T>(&self, method: &str, run: impl Fn(&[u8]) -> T) {
        let work = |len: usize| {
            let text = self.text(len);
            take_work();
            run(&text);
            take_work() + len as u64
        };
        let mut works = vec![work(LENGTHS[0])];
        for len in &LENGTHS[1..] {
            works.push(work(*len));
            if let [.., before, after] = works[..]
                && after <= 8 * before
            {
                return;
            }
        }
        let [head, piece, tail] =
            [&self.head, &self.piece, &self.tail].map(|text| text.escape_ascii());
        let _text = Context::new(format_args!("b\"{head}\" + b\"{piece}\" * n + b\"{tail}\""));
        panic!("{method} is not linear: {works:?} for {LENGTHS:?} bytes");
    }

    pub fn check_regex(
        &self,
        ours: &dyn Subject,
        Linear {
            iterators,
            others,
            groups,
        }: Linear,
    ) {
        self.check("is_match", |h| ours.is_match_at(h, 0));
        self.check("captures", |h| ours.captures_at(h, 0));
        self.check("shortest_match", |h| ours.shortest_match_at(h, 0));
        self.check("full_captures", |h| ours.full_captures(h));
        if iterators {
            self.check("find_iter", |h| ours.find_iter(h));
        }
        if iterators && groups {
            self.check("captures_iter", |h| ours.captures_iter(h));
        }
        for len in [1, 100, usize::MAX / 2]
            .into_iter()
            .filter(|_| others && groups && !ours.is_str())
        {
            let chunked = |h: &[u8]| ours.chunked(h, &mut vec![0; h.len() + 16], &mut || len);
            self.check(&format!("chunked by {len}"), chunked);
        }
    }

    pub fn check_set(
        &self,
        ours: &dyn SetSubject,
        Linear {
            iterators, others, ..
        }: Linear,
    ) {
        self.check("is_match", |h| ours.is_match_at(h, 0));
        self.check("matches", |h| ours.matches_at(h, 0));
        self.check("longest_prefix", |h| ours.longest_prefix(h));
        if others {
            self.check("tokens", |h| ours.tokens(h));
        }
        if iterators {
            self.check("find_iter", |h| ours.find_iter(h));
        }
    }
}
