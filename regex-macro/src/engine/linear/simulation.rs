//! The ordered simulation, which follows every thread at once and so is always linear.
//!
//! Lemma: `OrderedDerivativesAgreeWithBacktracking`.

use super::pass::{Ending, Pass, Query};
use super::proofs::{Doomed, Proofs, Tail, Winners};
use super::threads::{Shape, Threads};
use crate::engine::checks;
use crate::engine::data::{Attempt, Nfa, Place, Slot, Span, UNSET};
use crate::engine::tuning::FREE_READING;

/// The words of a thread that hold the start of its match, and the end.
pub(crate) const START: usize = 1;
const END: usize = 2;

/// Which match to report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Preferred,
    /// The first that is certain.
    Any,
    /// The one that ends first.
    Shortest,
    /// The one that ends last, and of those the first pattern.
    Longest,
    /// The same, among the matches that each pattern prefers. A thread carries the index of its
    /// root in place of its start.
    Token,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub pattern: usize,
    pub span: Span,
}

/// Where a simulation stands, but for its threads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    pub place: Place,
    /// The last place at which no thread was alive and none had matched.
    pub idle: Place,
    /// Whether threads start here.
    starting: bool,
    /// How many words of the threads, which come first, are those of doomed ones.
    pub doomed: usize,
    pub found: Option<Found>,
    /// The threads that are doomed if there is no later match.
    outlived: Option<Doomed>,
    winners: Winners,
}

impl Progress {
    /// Lets go of all before `floor`. The haystack then loses its first `dropped` bytes.
    pub fn rebase(&mut self, floor: usize, dropped: usize) {
        self.place.at -= dropped;
        self.idle.at = self.idle.at.saturating_sub(dropped);
        self.winners.rebase(dropped);
        self.outlived
            .iter_mut()
            .for_each(|outlived| outlived.rebase(floor, dropped));
        if let Some(Found { span, .. }) = &mut self.found {
            (span.start, span.end) = (span.start - dropped, span.end - dropped);
        }
    }
}

/// Every method that gives `None` does so because the threads have too little memory.
pub(crate) struct Simulation<'a> {
    pub threads: Threads<'a>,
    pub progress: Progress,
    pub rule: Rule,
    /// The nodes at which threads start: at the first position, and unless `anchored`, at each
    /// until there is a match.
    roots: &'a [usize],
    anchored: bool,
    /// What earlier simulations have proved, and whether this one adds to that.
    proofs: Option<&'a mut Proofs>,
    proves: bool,
    /// Takes the recorded slots of the match or, by [`Rule::Token`], the end for each pattern.
    pub results: &'a mut [usize],
}

impl<'a> Simulation<'a> {
    pub fn new(
        threads: Threads<'a>,
        roots: &'a [usize],
        anchored: bool,
        place: Place,
    ) -> Simulation<'a> {
        Simulation {
            threads,
            progress: Progress {
                place,
                idle: place,
                starting: true,
                doomed: 0,
                found: None,
                outlived: None,
                winners: Winners::default(),
            },
            rule: Rule::Preferred,
            roots,
            anchored,
            proofs: None,
            proves: false,
            results: &mut [],
        }
    }

    /// Makes use of `proofs`, and brings them up to the start. It must not have read anything yet.
    pub fn recall(&mut self, haystack: &[u8], proofs: &'a mut Proofs, proves: bool) -> Option<()> {
        let place = self.progress.place;
        if proofs.doomed.place.at < place.at && !proofs.doomed.is_empty() {
            (self.progress.place, self.progress.starting) = (proofs.doomed.place, false);
            self.add_doomed(&proofs.doomed)?;
            while self.progress.place.at < place.at && self.threads.len() != 0 {
                self.step(haystack)?;
            }
            self.note_outlived();
            proofs.doomed = self.progress.outlived?;
            self.threads.end_step();
            let progress = &mut self.progress;
            (progress.place, progress.idle, progress.starting) = (place, place, true);
            (progress.doomed, progress.outlived) = (0, None);
        }
        proofs.winners.advance(self.threads.nfa, haystack, place.at);
        self.progress.winners = proofs.winners;
        if proofs.doomed.place.at == place.at {
            self.add_doomed(&proofs.doomed)?;
        }
        (self.proofs, self.proves) = (Some(proofs), proves);
        Some(())
    }

    /// Goes on from where another simulation left off. The caller puts back its threads.
    pub fn resume(&mut self, progress: &Progress, proofs: &'a mut Proofs) {
        self.progress = *progress;
        (self.proofs, self.proves) = (Some(proofs), true);
    }

    /// Puts `doomed` threads before all others, in place of those at the same nodes.
    fn add_doomed(&mut self, doomed: &Doomed) -> Option<()> {
        let (nfa, stride) = (self.threads.nfa, self.threads.stride);
        self.threads.retain(|node| !doomed.has(nfa, node))?;
        for node in doomed.nodes(nfa) {
            let thread = self.threads.grow(stride)?;
            thread.fill(UNSET.0);
            *thread.first_mut()? = node;
            self.progress.doomed += stride;
        }
        Some(())
    }

    /// Notes the threads alive, for when they turn out to be doomed.
    #[inline(never)]
    fn note_outlived(&mut self) {
        let (nfa, place) = (self.threads.nfa, self.progress.place);
        let doomed = self.progress.outlived.insert(Doomed::at(place));
        self.threads.each(0, |thread| {
            thread
                .iter()
                .take(1)
                .for_each(|&node| doomed.add(nfa, node))
        });
    }

    /// Reads a symbol, or the end of input. Gives whether the result can still change.
    pub fn step(&mut self, haystack: &[u8]) -> Option<bool> {
        let (nfa, Place { at, behind }) = (self.threads.nfa, self.progress.place);
        let (class, len) = nfa.symbols.read(haystack, at);
        checks::count(1);
        let accepted = self.expand(Some(class))?;
        self.threads.end_step();
        let place = Place {
            at: at + len,
            behind: self.threads.reader.after(behind, class),
        };
        self.progress.place = place;
        let mut catches_up = false;
        if let Some(proofs) = self.proofs.take() {
            if nfa.tails != 0 {
                self.meet_winners(haystack);
            }
            if len != 0 && proofs.doomed.place.at == place.at {
                self.add_doomed(&proofs.doomed)?;
                let outlived = self.progress.outlived.as_ref();
                catches_up = outlived.is_some_and(|own| own.is_just_before(&proofs.doomed));
            }
            self.proofs = Some(proofs);
        }
        // If no pattern of a lexer matches, all that get past the first symbol are doomed.
        let first_of_token = self.rule == Rule::Token && self.progress.outlived.is_none();
        if self.proves && (accepted || first_of_token || catches_up) {
            self.note_outlived();
        }
        let progress = &mut self.progress;
        let in_time = self
            .threads
            .shape
            .until
            .is_none_or(|until| place.at <= until);
        progress.starting &= !self.anchored && !accepted && in_time;
        let alive = self.threads.len() > progress.doomed;
        if !alive && progress.starting && len != 0 {
            progress.idle = place;
        }
        let more =
            len != 0 && (alive || progress.starting) && !(accepted && self.rule == Rule::Any);
        if !more && self.rule != Rule::Any {
            self.prove();
        }
        Some(more)
    }

    /// The result stands, so the threads that outlived it are doomed.
    fn prove(&mut self) {
        if let (Some(outlived), Some(proofs)) = (&self.progress.outlived, &mut self.proofs)
            && !outlived.is_just_before(&proofs.doomed)
        {
            proofs.doomed = *outlived;
        }
    }

    /// Lets each thread that has met a winner accept at once.
    fn meet_winners(&mut self, haystack: &[u8]) {
        let Progress {
            place,
            doomed,
            winners,
            ..
        } = &mut self.progress;
        winners.advance(self.threads.nfa, haystack, place.at);
        self.threads.each(*doomed, |thread| {
            if let [node, ..] = thread {
                *node = winners.pattern(*node, place.at).unwrap_or(*node);
            }
        });
    }

    /// The match that is certain whatever the next symbol is. The simulation cannot go on after this.
    pub fn certain(&mut self) -> Option<Found> {
        for _ in (0..self.progress.doomed).step_by(self.threads.stride.max(1)) {
            self.threads.take()?;
        }
        self.progress.doomed = 0;
        if !self.expand(None)? {
            self.prove();
        }
        self.progress.found
    }

    /// Makes the successors for a symbol of `class`. Gives whether a thread accepted.
    fn expand(&mut self, class: Option<usize>) -> Option<bool> {
        let (threads, Progress { place, doomed, .. }) = (&mut self.threads, self.progress);
        let word = |thread: &[usize], word: usize| thread.get(word).map_or(UNSET.0, |&word| word);
        match self.rule {
            Rule::Shortest => threads.sort(doomed, |thread| word(thread, END)),
            Rule::Longest => threads.sort(doomed, |thread| !word(thread, END)),
            _ => {}
        }
        threads.begin_step();
        let living = threads.len() - doomed;
        while threads.len() > living {
            threads.take()?;
            threads.follow(place, class)?;
        }
        self.progress.doomed = threads.built();
        let roots = if self.progress.starting {
            self.roots
        } else {
            &[]
        };
        let (mut roots, mut settled) = (roots.iter().enumerate(), None);
        loop {
            let threads = &mut self.threads;
            if threads.len() != 0 {
                threads.take()?;
            } else if let Some((index, &root)) = roots.next() {
                if class.is_some_and(|class| !threads.nfa.admits(threads.reader, root, class)) {
                    continue;
                }
                let first = match self.rule {
                    Rule::Token => index,
                    _ if threads.shape.first_slot == 0 => place.at,
                    _ => UNSET.0,
                };
                threads.spawn(root, first)?;
            } else {
                return Some(settled.is_some());
            }
            let beaten = match (self.rule, self.progress.found) {
                (Rule::Token, _) => Some(word(threads.followed(), START)) == settled,
                (Rule::Shortest, Some(found)) => word(threads.followed(), END) >= found.span.end,
                _ => false,
            };
            while !beaten && let Some(pattern) = self.threads.follow(place, class)? {
                self.accept(pattern, place.at);
                settled = Some(pattern);
                match self.rule {
                    // A match drops every thread that it is preferred to.
                    Rule::Preferred | Rule::Any => return Some(true),
                    Rule::Token => break,
                    Rule::Shortest | Rule::Longest => self.threads.drop_branch(),
                }
            }
        }
    }

    /// Notes the match of the thread that is being followed.
    fn accept(&mut self, pattern: usize, at: usize) {
        let (tails, thread) = (self.threads.shape.tails, self.threads.followed());
        let word = |word: usize| thread.get(word).map_or(UNSET.0, |&value| value);
        let end = if tails { word(END) } else { at };
        let found = Found {
            pattern,
            span: Span {
                start: word(START),
                end,
            },
        };
        let rank = |found: Found| (found.span.end, !found.pattern);
        self.progress.found = match (self.rule, self.progress.found) {
            (Rule::Shortest, Some(best)) if best.span.end <= end => Some(best),
            (Rule::Longest | Rule::Token, Some(best)) if rank(best) >= rank(found) => Some(best),
            _ => Some(found),
        };
        if self.rule != Rule::Token {
            let carried = thread.iter().skip(1);
            self.results
                .iter_mut()
                .zip(carried)
                .for_each(|(slot, &word)| *slot = word);
        } else if let Some(result) = self.results.get_mut(pattern) {
            *result = end;
        }
        if let (true, Some(proofs), Some(&[node, behind])) =
            (self.proves && tails, &mut self.proofs, thread.last_chunk())
            && at.saturating_sub(end) > checks::vary(FREE_READING)
        {
            proofs.winners.add(Tail::new(node, end, behind, pattern));
        }
    }

    /// Runs to the end.
    pub fn finish(&mut self, haystack: &[u8]) -> Option<Option<Found>> {
        while self.step(haystack)? {}
        Some(self.progress.found)
    }
}

impl Query<'_> {
    /// The pass by simulation, and the pattern that matched. It adds to any `proofs`.
    ///
    /// Lemma: `PassOverAllStartsSkipsNoMatch`.
    #[inline(never)]
    pub fn simulate(&self, mut proofs: Option<&mut Proofs>) -> (Pass, usize) {
        let (nfa, haystack, roots) = (self.nfa, self.haystack, &[self.root]);
        let result = nfa.with_memory(|memory| {
            let threads = Threads::new(nfa, Shape::spans(nfa), memory)?;
            let mut simulation = Simulation::new(threads, roots, self.anchored, self.from);
            simulation.rule = if self.earliest {
                Rule::Any
            } else {
                Rule::Preferred
            };
            if let Some(proofs) = &mut proofs {
                simulation.recall(haystack, proofs, true)?;
            }
            let mut more = true;
            while more && simulation.progress.idle.at < self.limit.starts {
                more = simulation.step(haystack)?;
            }
            let Progress {
                idle, place, found, ..
            } = simulation.progress;
            let ending = match found {
                _ if more => Ending::HandedBack,
                Some(Found { span, .. }) if self.earliest => Ending::Match(Span {
                    start: idle.at,
                    ..span
                }),
                Some(Found { span, .. }) => Ending::Match(span),
                None => Ending::NoMatch,
            };
            let pass = Pass {
                idle: idle.at,
                reached: place.at,
                ending,
            };
            Some((pass, found.map_or(0, |found| found.pattern)))
        });
        result.unwrap_or((self.gave_up(), 0))
    }
}

impl Nfa {
    /// A whole simulation from `root` and `place`, for a match that ends `until` some position or
    /// anywhere. Also gives how far it read.
    pub(crate) fn by_rule(
        &self,
        (rule, until): (Rule, Option<usize>),
        (root, anchored): (usize, bool),
        haystack: &[u8],
        place: Place,
    ) -> (Option<Found>, usize) {
        let (shape, roots) = (
            Shape {
                until,
                ..Shape::spans(self)
            },
            &[root],
        );
        let result = self.with_memory(|memory| {
            let mut simulation =
                Simulation::new(Threads::new(self, shape, memory)?, roots, anchored, place);
            simulation.rule = rule;
            Some((simulation.finish(haystack)?, simulation.progress.place.at))
        });
        debug_assert!(result.is_some(), "the plan has too little memory");
        result.unwrap_or((None, place.at))
    }

    fn search(&self, rule: Rule, haystack: &[u8], at: usize) -> Option<Span> {
        let place = Place::START.moved(self.symbols, haystack, self.symbols.align(haystack, at));
        let (found, _) = self.by_rule(
            (rule, None),
            (self.program.anchored, false),
            haystack,
            place,
        );
        Some(found?.span)
    }

    /// The leftmost preferred match from `at` on.
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.search(Rule::Preferred, haystack, at)
    }

    /// The earliest end of a match from `at` on, where a look-ahead can keep matches waiting.
    pub fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize> {
        Some(self.search(Rule::Shortest, haystack, at)?.end)
    }

    /// [`Nfa::longest`], likewise.
    pub fn longest_waiting(&self, haystack: &[u8], at: usize, slots: &mut [Slot]) -> Attempt {
        let place = Place::START.moved(self.symbols, haystack, at);
        let (found, reached) = self.by_rule(
            (Rule::Longest, None),
            (self.program.anchored, true),
            haystack,
            place,
        );
        if let (Some(found), Some(slot)) = (found, slots.first_mut()) {
            *slot = Slot(found.pattern);
        }
        Attempt {
            end: found.map_or(UNSET, |found| Slot(found.span.end)),
            reached,
        }
    }
}
