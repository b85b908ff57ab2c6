//! The searches that the regex crate does not offer, by its own PikeVM.

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Dot, Hir, Look, Repetition};

use crate::Groups;

pub struct Oracle {
    first: PikeVM,
    all: PikeVM,
    whole: PikeVM,
    /// Skips whole symbols first. The PikeVM's own unanchored search gives up earlier starts when
    /// it meets an empty match inside a character.
    later: PikeVM,
}

impl Oracle {
    pub fn new(hirs: &[Hir], is_str: bool) -> Oracle {
        let build = |hirs: &[Hir], kind: MatchKind| {
            let nfa = thompson::Compiler::new()
                .configure(thompson::Config::new().utf8(is_str))
                .build_many_from_hir(hirs);
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(kind))
                .build_from_nfa(nfa.unwrap())
                .unwrap()
        };
        let ended: Vec<Hir> = hirs
            .iter()
            .map(|hir| Hir::concat(vec![hir.clone(), Hir::look(Look::End)]))
            .collect();
        let skip = Hir::repetition(Repetition {
            min: 0,
            max: None,
            greedy: false,
            sub: Box::new(Hir::dot(if is_str { Dot::AnyChar } else { Dot::AnyByte })),
        });
        let later = Hir::concat(vec![skip, Hir::alternation(hirs.to_vec())]);
        Oracle {
            later: build(&[later], MatchKind::All),
            first: build(hirs, MatchKind::LeftmostFirst),
            all: build(hirs, MatchKind::All),
            whole: build(&ended, MatchKind::LeftmostFirst),
        }
    }

    fn search(vm: &PikeVM, input: &Input<'_>) -> Option<Groups> {
        let mut captures = vm.create_captures();
        vm.search(&mut vm.create_cache(), input, &mut captures);
        captures.is_match().then(|| {
            captures
                .iter()
                .map(|span| span.map(|span| [span.start, span.end]))
                .collect()
        })
    }

    fn end(vm: &PikeVM, input: &Input<'_>) -> Option<usize> {
        Some(Oracle::search(vm, input)?[0]?[1])
    }

    pub fn shortest_match_at(&self, haystack: &[u8], start: usize) -> Option<usize> {
        Oracle::end(
            &self.later,
            &Input::new(haystack)
                .range(start..)
                .anchored(Anchored::Yes)
                .earliest(true),
        )
    }

    pub fn find_prefix(&self, haystack: &[u8]) -> Option<usize> {
        self.prefix_at(haystack, 0)
    }

    /// The end of the preferred match that starts at `start`.
    pub fn prefix_at(&self, haystack: &[u8], start: usize) -> Option<usize> {
        Oracle::end(
            &self.first,
            &Input::new(haystack).range(start..).anchored(Anchored::Yes),
        )
    }

    pub fn longest_prefix(&self, haystack: &[u8]) -> Option<usize> {
        Oracle::end(&self.all, &Input::new(haystack).anchored(Anchored::Yes))
    }

    pub fn full_captures(&self, haystack: &[u8]) -> Option<Groups> {
        Oracle::search(&self.whole, &Input::new(haystack).anchored(Anchored::Yes))
    }

    /// Each match of the alternation of the patterns, with its pattern.
    pub fn find_iter(&self, haystack: &[u8]) -> Vec<(usize, [usize; 2])> {
        let mut cache = self.first.create_cache();
        self.first
            .find_iter(&mut cache, haystack)
            .map(|found| (found.pattern().as_usize(), [found.start(), found.end()]))
            .collect()
    }
}
