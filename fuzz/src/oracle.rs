//! The right answers, from the regex crate.
//!
//! Its `PikeVM` is asked for the match at each start, which leaves no room for a shortcut. The
//! crate's own search is held against that too, and the `PikeVM` wins where they differ.

use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::Cache, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_core::compiler::Haystack;
use regex_macro::engine::UNSET;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, Look};

/// Larger patterns would slow the fuzzer, and nested counts could fill the memory.
const MAX_NFA_BYTES: usize = 150_000;

/// The start and the end of each group, group 0 first, or [`UNSET`].
pub type Slots = Vec<usize>;

/// What a pattern does on one haystack.
#[derive(Clone)]
pub struct Answers {
    pub haystack: Vec<u8>,
    /// How many slots the pattern has.
    pub slots: usize,
    /// The positions where a search can start.
    pub starts: Vec<usize>,
    /// For each position, the preferred match that starts there, and the earliest end of any.
    pub matches: Vec<Option<(Slots, usize)>>,
    /// The preferred match of the whole haystack.
    pub whole: Option<Slots>,
}

impl Answers {
    /// The preferred match that starts at `at`.
    pub fn prefix(&self, at: usize) -> Option<&Slots> {
        self.matches[at].as_ref().map(|(slots, _)| slots)
    }

    /// The leftmost preferred match from `start` on.
    pub fn find(&self, start: usize) -> Option<&Slots> {
        (start..self.matches.len()).find_map(|at| self.prefix(at))
    }

    /// The earliest end of a match from `start` on.
    pub fn earliest(&self, start: usize) -> Option<usize> {
        let matches = self.matches[start..].iter().flatten();
        matches.map(|&(_, end)| end).min()
    }
}

enum Peer {
    Str(regex::Regex),
    Bytes(regex::bytes::Regex),
}

pub struct Oracle<'a> {
    pattern: &'a str,
    peer: Peer,
    prefix: Referee,
    whole: Referee,
    longest: Referee,
}

impl<'a> Oracle<'a> {
    /// Gives `None` if the pattern is too large.
    pub fn new(pattern: &'a str, haystack: Haystack) -> Option<Oracle<'a>> {
        let mut parser = ParserBuilder::new().utf8(haystack == Haystack::Str).build();
        let hir = parser.parse(pattern).expect("regex-core parsed it");
        Some(Oracle {
            pattern,
            prefix: Referee::new(&hir, MatchKind::LeftmostFirst)?,
            longest: Referee::new(&hir, MatchKind::All)?,
            whole: Referee::new(
                &Hir::concat(vec![hir, Hir::look(Look::End)]),
                MatchKind::LeftmostFirst,
            )?,
            peer: match haystack {
                Haystack::Str => Peer::Str(regex::Regex::new(pattern).ok()?),
                Haystack::Bytes => Peer::Bytes(regex::bytes::Regex::new(pattern).ok()?),
            },
        })
    }

    /// The positions where a match can start or end.
    pub fn boundaries(&self, haystack: &[u8]) -> Vec<usize> {
        let is_start = |&at: &usize| match self.peer {
            Peer::Str(_) => haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80),
            Peer::Bytes(_) => true,
        };
        (0..=haystack.len()).filter(is_start).collect()
    }

    /// The end of the longest match that starts with `span` and lies in it.
    pub fn longest(&mut self, haystack: &[u8], span: Range<usize>) -> Option<usize> {
        let Referee(vm, cache) = &mut self.longest;
        let input = Input::new(haystack).range(span).anchored(Anchored::Yes);
        vm.find(cache, input).map(|found| found.end())
    }

    pub fn answer(&mut self, haystack: Vec<u8>) -> Answers {
        let starts = self.boundaries(&haystack);
        let mut matches = vec![None; haystack.len() + 1];
        for &at in &starts {
            matches[at] = self.prefix.at(&haystack, at, false).and_then(|slots| {
                let earliest = self.prefix.at(&haystack, at, true)?;
                Some((slots, earliest[1]))
            });
        }
        let answers = Answers {
            slots: self.prefix.slots(),
            whole: self.whole.at(&haystack, 0, false),
            haystack,
            starts,
            matches,
        };
        let (peer, referee) = (self.peer.find(&answers.haystack), answers.find(0));
        if peer.as_ref() != referee {
            eprintln!(
                "regex differs from its PikeVM: {} on \"{}\": {peer:?}, not {referee:?}",
                self.pattern,
                answers.haystack.escape_ascii(),
            );
        }
        answers
    }
}

impl Peer {
    fn find(&self, haystack: &[u8]) -> Option<Slots> {
        let spans: Vec<Option<[usize; 2]>> = match self {
            Peer::Str(regex) => regex
                .captures(str::from_utf8(haystack).expect("the haystack is for `str`"))?
                .iter()
                .map(|group| group.map(|group| [group.start(), group.end()]))
                .collect(),
            Peer::Bytes(regex) => regex
                .captures(haystack)?
                .iter()
                .map(|group| group.map(|group| [group.start(), group.end()]))
                .collect(),
        };
        let slots = spans.iter().flat_map(|span| span.unwrap_or([UNSET; 2]));
        Some(slots.collect())
    }
}

struct Referee(PikeVM, Cache);

impl Referee {
    fn new(hir: &Hir, kind: MatchKind) -> Option<Referee> {
        // A match that starts at a character boundary cannot split a character.
        let config = thompson::Config::new()
            .utf8(false)
            .nfa_size_limit(Some(MAX_NFA_BYTES));
        let nfa = thompson::Compiler::new()
            .configure(config)
            .build_from_hir(hir);
        let vm = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .build_from_nfa(nfa.ok()?)
            .ok()?;
        let cache = vm.create_cache();
        Some(Referee(vm, cache))
    }

    fn slots(&self) -> usize {
        self.0.get_nfa().group_info().slot_len()
    }

    fn at(&mut self, haystack: &[u8], at: usize, earliest: bool) -> Option<Slots> {
        let input = Input::new(haystack)
            .range(at..)
            .anchored(Anchored::Yes)
            .earliest(earliest);
        let mut slots = vec![None; self.slots()];
        self.0.search_slots(&mut self.1, &input, &mut slots)?;
        let slots = slots.iter().map(|slot| slot.map_or(UNSET, |at| at.get()));
        Some(slots.collect())
    }
}
