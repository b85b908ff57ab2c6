//! Searches by the ordered simulation, which follows every thread at once and so is always linear.

use super::contract::{Attempt, Bounds, Span, UNSET};
use super::fallback::Relief;
use super::memo::{Blessed, Doomed, FREE_READING, Memo, Tail};
use super::nfa::Nfa;
use super::pattern::Pattern;
use super::search::Query;
use super::threads::{Shape, Spot, Threads, UNSEEN, with_memory};

/// The threads that the first try has room for.
const FEW: usize = 8;

/// The words of a thread that hold the start of its match, and the end.
pub(super) const START: usize = 1;
pub(super) const END: usize = 2;

/// Which match to report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    Preferred,
    /// The first that is certain.
    Any,
    /// The one that ends first.
    Shortest,
    /// The one that ends last, and of those the first pattern.
    Longest,
    /// The same, among the matches that each pattern prefers. A thread carries its pattern in
    /// place of its start.
    Token,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    pub pattern: usize,
    pub span: Span,
}

/// Where a simulation stands, but for its threads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub at: usize,
    pub behind: usize,
    /// How many of the threads, which come first, are doomed.
    pub doomed: usize,
    /// The threads that are doomed if there is no later match.
    pub outlived: Option<Doomed>,
    pub blessed: Blessed,
    pub found: Option<Found>,
}

pub(super) struct Simulation<'a> {
    pub threads: Threads<'a>,
    pub progress: Progress,
    pub rule: Rule,
    /// The node at which a thread starts at each position, until there is a match.
    pub root: Option<usize>,
    pub memo: &'a mut Memo,
    /// Whether the search uses and renews the memo's proofs.
    pub careful: bool,
    /// Takes the recorded slots of the match or, by [`Rule::Token`], the end for each pattern.
    pub results: &'a mut [usize],
}

impl Shape {
    /// What the threads of a search for a span carry.
    pub(super) fn spans(nfa: &Nfa) -> Shape {
        Shape {
            slots: 1 + usize::from(nfa.tails != 0),
            tails: nfa.tails != 0,
            ..Shape::BARE
        }
    }
}

impl<'a> Simulation<'a> {
    pub fn new(
        threads: Threads<'a>,
        haystack: &[u8],
        at: usize,
        memo: &'a mut Memo,
    ) -> Simulation<'a> {
        let mut blessed = Blessed::default();
        if let Some(proofs) = &mut memo.proofs {
            proofs.blessed.advance(threads.nfa, haystack, at);
            blessed = proofs.blessed;
        }
        Simulation {
            progress: Progress {
                at,
                behind: memo.context(threads.nfa, haystack, at),
                doomed: 0,
                outlived: None,
                blessed,
                found: None,
            },
            threads,
            rule: Rule::Preferred,
            root: None,
            memo,
            careful: false,
            results: &mut [],
        }
    }

    /// Makes the search careful. It must have no threads yet.
    pub fn take_care(&mut self) -> Option<()> {
        self.careful = true;
        let (threads, proofs) = (&mut self.threads, self.memo.proofs.get_or_insert_default());
        if proofs.doomed.at == self.progress.at {
            proofs
                .doomed
                .each(threads.nfa, |node| threads.current.push(node, &[]))?;
            self.progress.doomed = threads.current.len;
        }
        Some(())
    }

    /// Starts threads at `root`: here, or if not `anchored`, at every position.
    pub fn start(&mut self, root: usize, anchored: bool) -> Option<()> {
        if anchored {
            return self.threads.current.push(root, &self.start_tag());
        }
        self.root = Some(root);
        Some(())
    }

    fn start_tag(&self) -> [usize; 1] {
        [if self.threads.shape.first_slot == 0 {
            self.progress.at
        } else {
            UNSET
        }]
    }

    /// Whether no thread that could still match is alive.
    pub fn is_idle(&self) -> bool {
        self.threads.current.len == self.progress.doomed
    }

    /// Reads a symbol, or the end of input. Gives whether the result can still change.
    pub fn step(&mut self, haystack: &[u8]) -> Option<bool> {
        let (nfa, Progress { at, behind, .. }) = (self.threads.nfa, self.progress);
        let (class, len) = nfa.symbols.read(haystack, at);
        let (accepted, doomed) = self.expand(Spot { at, behind, class }, at + len)?;
        let (progress, next) = (&mut self.progress, &mut self.threads.next);
        (progress.at, progress.doomed) = (at + len, doomed);
        progress.behind = self.threads.reader.after(behind, class);
        if nfa.tails != 0 {
            progress.blessed.advance(nfa, haystack, progress.at);
            for index in doomed..next.len {
                if let Some(pattern) = progress.blessed.pattern(next.word(index, 0), progress.at) {
                    *next.get_mut(index).first_mut()? = pattern;
                }
            }
        }
        self.threads.end_step();
        // If no pattern of a lexer matches, all that get past the first symbol are doomed.
        if accepted || (self.rule == Rule::Token && self.progress.outlived.is_none()) {
            self.doom();
        }
        let over = len == 0 || (accepted && self.rule == Rule::Any);
        let more = !over && (!self.is_idle() || self.searching().is_some());
        if let (false, Some(outlived), Some(proofs)) =
            (more, self.progress.outlived, &mut self.memo.proofs)
        {
            proofs.doomed = outlived;
        }
        Some(more)
    }

    /// Notes that the threads alive are doomed, unless a later match replaces the note.
    fn doom(&mut self) {
        if self.careful {
            let list = &self.threads.current;
            let nodes = (0..list.len).map(|index| list.word(index, 0));
            self.progress.outlived = Some(Doomed::new(self.threads.nfa, self.progress.at, nodes));
        }
    }

    /// The match that is certain whatever the next symbol is.
    pub fn certain(&mut self) -> Option<Option<Found>> {
        let (before, careful) = (self.progress, core::mem::take(&mut self.careful));
        let spot = Spot {
            at: before.at,
            behind: before.behind,
            class: UNSEEN,
        };
        let (_, doomed) = self.expand(spot, UNSET)?;
        let found = core::mem::replace(&mut self.progress, before).found;
        self.careful = careful;
        Some(found.filter(|_| self.threads.next.len == doomed))
    }

    fn searching(&self) -> Option<usize> {
        let open = self.progress.found.is_none() && self.progress.at <= self.threads.shape.until;
        self.root.filter(|_| open)
    }

    /// Fills the next list, for the position `then`. Gives whether a thread accepted, and how many
    /// of the next are doomed.
    fn expand(&mut self, spot: Spot, then: usize) -> Option<(bool, usize)> {
        let (nfa, doomed) = (self.threads.nfa, self.progress.doomed);
        self.threads.begin_step();
        match self.rule {
            Rule::Shortest => self.threads.current.sort(doomed, END, |end| end),
            Rule::Longest => self.threads.current.sort(doomed, END, |end| !end),
            _ => {}
        }
        if let (true, Some(proofs)) = (self.careful, &self.memo.proofs)
            && proofs.doomed.at == then
            && then > spot.at
        {
            proofs
                .doomed
                .each(nfa, |node| self.threads.next.push(node, &[]))?;
        }
        for index in 0..doomed {
            self.threads.take(index)?;
            self.threads.follow(spot)?;
        }
        let (still_doomed, count) = (self.threads.next.len, self.threads.current.len);
        let (mut accepted, mut settled) = (false, UNSET);
        for index in doomed..=count {
            let list = &self.threads.current;
            let beaten = match (self.rule, self.progress.found) {
                (Rule::Token, _) => list.word(index, START) == settled,
                (Rule::Shortest, Some(found)) => list.word(index, END) >= found.span[1],
                _ => false,
            };
            match self.searching() {
                _ if beaten => continue,
                _ if index < count => self.threads.take(index)?,
                Some(root)
                    if spot.class == UNSEEN
                        || nfa.admits(self.threads.reader, root, spot.class) =>
                {
                    self.threads.pending.len = 0;
                    self.threads.pending.push(root, &self.start_tag())?;
                }
                _ => break,
            }
            while let Some(pattern) = self.threads.follow(spot)? {
                self.accept(pattern, spot.at);
                (accepted, settled) = (true, pattern);
                match self.rule {
                    // A match drops every thread that it is preferred to.
                    Rule::Preferred | Rule::Any => return Some((true, still_doomed)),
                    Rule::Token => break,
                    Rule::Shortest | Rule::Longest => self.threads.pending.len -= 1,
                }
            }
        }
        Some((accepted, still_doomed))
    }

    /// Notes the match of the last pending branch.
    fn accept(&mut self, pattern: usize, at: usize) {
        let (shape, pending) = (self.threads.shape, &self.threads.pending);
        let record = pending.get(pending.len.wrapping_sub(1));
        let word = |word: usize| record.get(word).map_or(UNSET, |&value| value);
        let end = if shape.tails { word(END) } else { at };
        let found = Found {
            pattern,
            span: [word(START), end],
        };
        let rank = |found: Found| (found.span[1], !found.pattern);
        self.progress.found = match (self.rule, self.progress.found) {
            (Rule::Shortest, Some(best)) if best.span[1] <= end => Some(best),
            (Rule::Longest, Some(best)) if rank(best) >= rank(found) => Some(best),
            _ => Some(found),
        };
        if self.rule != Rule::Token {
            let tags = record.iter().skip(1);
            self.results
                .iter_mut()
                .zip(tags)
                .for_each(|(slot, &tag)| *slot = tag);
        } else if let Some(result) = self.results.get_mut(pattern) {
            *result = end;
        }
        if let (true, Some(proofs), Some(&[node, behind])) =
            (self.careful, &mut self.memo.proofs, record.last_chunk())
            && at.saturating_sub(end) > FREE_READING
        {
            proofs.blessed.add(Tail::new(node, end, behind, pattern));
        }
    }

    /// Runs to the end.
    pub fn finish(&mut self, haystack: &[u8]) -> Option<Option<Found>> {
        while self.step(haystack)? {}
        Some(self.progress.found)
    }
}

/// Runs `job` on a simulation from `at`, with as much memory as it turns out to need.
pub(super) fn simulate<T>(
    nfa: &Nfa,
    shape: Shape,
    haystack: &[u8],
    at: usize,
    memo: &mut Memo,
    mut job: impl FnMut(&mut Simulation<'_>) -> Option<T>,
) -> Option<T> {
    with_memory(shape.words(nfa, FEW.min(nfa.threads)), |memory| {
        let threads = Threads::new(nfa, shape, memory)?;
        job(&mut Simulation::new(threads, haystack, at, memo))
    })
}

/// A whole search that keeps the memo's proofs.
pub(super) fn careful(
    pattern: &Pattern,
    haystack: &[u8],
    start: usize,
    query: &mut Query<'_>,
    memo: &mut Memo,
) -> Bounds {
    let (nfa, start) = (pattern.nfa, pattern.nfa.symbols.align(haystack, start));
    let result = simulate(
        nfa,
        Shape::spans(nfa),
        haystack,
        start,
        memo,
        |simulation| {
            simulation.rule = if query.earliest {
                Rule::Any
            } else {
                Rule::Preferred
            };
            simulation.take_care()?;
            simulation.start(pattern.root, pattern.anchored)?;
            Some((simulation.finish(haystack)?, simulation.progress.at))
        },
    );
    let Some((Some(found), reached)) = result else {
        return (start, UNSET);
    };
    if reached.saturating_sub(found.span[1]) > FREE_READING {
        memo.frontier = memo.frontier.max(reached);
    }
    if let [index] = query.slots {
        (*index, query.filled) = (found.pattern, true);
    }
    (
        if query.earliest { start } else { found.span[0] },
        found.span[1],
    )
}

/// Searches from `at`, but hands back at the first idle position from `limit` on.
pub(super) fn turn(
    pattern: &Pattern,
    haystack: &[u8],
    at: usize,
    limit: usize,
    earliest: bool,
    memo: &mut Memo,
) -> Relief {
    let nfa = pattern.nfa;
    let relief = simulate(nfa, Shape::spans(nfa), haystack, at, memo, |simulation| {
        simulation.rule = if earliest { Rule::Any } else { Rule::Preferred };
        simulation.start(pattern.root, pattern.anchored)?;
        while simulation.step(haystack)? {
            if simulation.progress.at >= limit && simulation.is_idle() {
                return Some(Relief::Resume(simulation.progress.at));
            }
        }
        let span = match simulation.progress.found {
            Some(found) if earliest => [at, found.span[1]],
            Some(found) => found.span,
            None => [at, UNSET],
        };
        Some(Relief::Done(span, simulation.progress.at))
    });
    relief.unwrap_or(Relief::Done([at, UNSET], at))
}

impl Nfa {
    fn by_rule(&self, rule: Rule, haystack: &[u8], at: usize, anchored: bool) -> Option<Found> {
        let memo = &mut Memo::new();
        simulate(self, Shape::spans(self), haystack, at, memo, |simulation| {
            simulation.rule = rule;
            simulation.start(self.program.anchored, anchored)?;
            simulation.finish(haystack)
        })?
    }

    /// The leftmost preferred match from `at` on.
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let at = self.symbols.align(haystack, at);
        Some(self.by_rule(Rule::Preferred, haystack, at, false)?.span)
    }

    /// The earliest end of a match from `at` on, where a look-ahead can keep matches waiting.
    pub fn shortest(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let at = self.symbols.align(haystack, at);
        Some(self.by_rule(Rule::Shortest, haystack, at, false)?.span[1])
    }

    /// [`Nfa::longest`], likewise.
    pub fn longest_waiting(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> Attempt {
        let found = self.by_rule(Rule::Longest, haystack, at, true);
        if let (Some(found), Some(slot)) = (found, slots.first_mut()) {
            *slot = found.pattern;
        }
        Attempt {
            end: found.map_or(UNSET, |found| found.span[1]),
            reached: at,
        }
    }
}
