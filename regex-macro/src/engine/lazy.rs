//! Derivatives on demand: the simulation, with each step remembered in a [`Cache`].
//!
//! A pattern whose automaton is huge mostly visits few of its states on any one haystack. The
//! forward pass finds where the match ends. If that is far from the last position where no thread
//! was alive, a backward pass over the same program finds where it starts.

use super::cache::{ACCEPTS, Cache, DEAD, Place, ROW};
use super::candidates::Scan;
use super::contract::UNSET;
use super::fallback::Relief;
use super::pattern::Pattern;
use super::portable::{Node, in_row};
use super::threads::{Shape, Spot, Threads};

/// The words for computing one step. With the cache, they bound the stack that a search takes.
const MEMORY: usize = 768;

/// Attempts find the start of a match within this many bytes more cheaply than a backward pass.
const NEAR: usize = 128;

/// The scan is asked once in this many bytes, and takes over again if it can skip as many.
const STRETCH: usize = 1024;

/// A backward step visits every node, so it is only for programs with up to this many.
const BACKWARD_NODES: usize = 4096;

/// Searches from `at`, but hands back once a scan can skip far. Also gives whether it is
/// worth calling again.
#[inline(never)]
pub(super) fn turn(
    pattern: &Pattern,
    haystack: &[u8],
    at: usize,
    earliest: bool,
    open: bool,
) -> (Relief, bool) {
    // In a tuple, a debug build would have two copies of it on the stack.
    let mut cache = Cache::EMPTY;
    let (nfa, memory) = (pattern.nfa, &mut [0; MEMORY]);
    let Some(threads) = Threads::new(nfa, Shape::BARE, memory) else {
        return (Relief::Resume(at), false);
    };
    let mut pass = Forward {
        pattern,
        threads,
        cache: &mut cache,
        idle: at,
        at,
        end: UNSET,
    };
    let finished = pass.run(haystack, earliest || nfa.tails != 0);
    let Forward { idle, at, end, .. } = pass;
    let span = match finished {
        None => return (Relief::Resume(idle), false),
        Some(false) => return (Relief::Resume(idle), true),
        Some(true) if open && at >= haystack.len() => [idle, UNSET],
        Some(true) if end == UNSET || earliest => [idle, end],
        Some(true) => {
            let suits = nfa.tails == 0 && nfa.symbols.alphabet.contexts.is_empty();
            let start = match pattern.anchored {
                _ if !suits || (end - idle <= NEAR && pattern.can_attempt()) => None,
                true => Some(idle),
                false => backward(pattern, &mut cache, haystack, idle, end),
            };
            match start {
                Some(start) => [start, end],
                None => return (Relief::Resume(idle), false),
            }
        }
    };
    (Relief::Done(span, at), true)
}

/// A key is the context and whether threads still start, then the nodes in order. A state is marked
/// if no thread is alive.
struct Forward<'a> {
    pattern: &'a Pattern,
    threads: Threads<'a>,
    cache: &'a mut Cache,
    /// No match starts before this.
    idle: usize,
    at: usize,
    end: usize,
}

impl Forward<'_> {
    /// Gives whether the search is over, or `None` if the cache gave up.
    fn run(&mut self, haystack: &[u8], earliest: bool) -> Option<bool> {
        let (symbols, anchored) = (self.pattern.nfa.symbols, self.pattern.anchored);
        self.cache.reset(symbols.alphabet.len + 1, self.at);
        let head = 2 * symbols.context(haystack, self.at) + usize::from(!anchored);
        let key = [head, self.pattern.root].into_iter();
        let mut row = self
            .cache
            .intern(key.take(1 + usize::from(anchored)), !anchored, self.at)?
            .0;
        let (scan, start) = (self.pattern.scans.first().filter(|_| !anchored), self.at);
        let mut stop = start;
        loop {
            if self.at >= stop {
                let skips = |scan: &Scan| {
                    scan.candidates(haystack, self.idle, false)
                        .is_none_or(|[first, _]| first >= self.at + STRETCH)
                };
                let calm = self.idle > start && self.at - self.idle < STRETCH && self.end == UNSET;
                if calm && self.at < haystack.len() && scan.is_some_and(skips) {
                    return Some(false);
                }
                stop = self.at.saturating_add(STRETCH).min(haystack.len());
            }
            let (at, marked) = (self.at, self.idle);
            let place = self
                .cache
                .glide(symbols, haystack, Place { row, at, marked }, stop);
            (row, self.at, self.idle) = (place.row, place.at, place.marked);
            let at = self.at;
            let (class, len) = symbols.read(haystack, at);
            let cell = match self.cache.cells.get(row + class)? {
                0 => self.explore(row, class)?,
                &cell => cell,
            };
            if cell & ACCEPTS != 0 {
                self.end = at;
            }
            if len == 0 || cell & DEAD != 0 || (earliest && self.end != UNSET) {
                return Some(true);
            }
            (row, self.at) = ((cell & ROW).into(), at + len);
            if self.cache.is_marked(row) {
                self.idle = self.at;
            }
        }
    }

    /// Computes and stores the cell for `class` in `row`.
    #[inline(never)]
    fn explore(&mut self, row: usize, class: usize) -> Option<u16> {
        let (threads, (&head, nodes)) = (&mut self.threads, self.cache.key(row).split_first()?);
        let (behind, searching) = (head as usize / 2, head % 2 == 1);
        let root = searching.then_some(self.pattern.root);
        let mut accepts = false;
        threads.begin_step();
        for node in nodes.iter().map(|&node| node as usize).chain(root) {
            threads.pending.len = 0;
            threads.pending.push(node, &[])?;
            accepts = threads
                .follow(Spot {
                    at: 0,
                    behind,
                    class,
                })?
                .is_some();
            if accepts {
                break;
            }
        }
        let (next, searching) = (&threads.next, searching && !accepts);
        let head = 2 * threads.reader.after(behind, class) + usize::from(searching);
        let nodes = (0..next.len).map(|index| next.word(index, 0));
        let key = [head].into_iter().chain(nodes);
        let (target, cleared) = match next.len {
            0 if !searching => (DEAD.into(), false),
            len => self.cache.intern(key, len == 0, self.at)?,
        };
        let cell = target as u16 | if accepts { ACCEPTS } else { 0 };
        if !cleared {
            *self.cache.cells.get_mut(row + class)? = cell;
        }
        Some(cell)
    }
}

/// The leftmost start, from `floor` on, of a match that ends at `end`.
///
/// A key is the class ahead, then a bit for each node that takes that symbol on a way to the end.
fn backward(
    pattern: &Pattern,
    cache: &mut Cache,
    haystack: &[u8],
    floor: usize,
    end: usize,
) -> Option<usize> {
    let (symbols, program) = (pattern.nfa.symbols, &pattern.nfa.program);
    if program.len > BACKWARD_NODES {
        return None;
    }
    let reader = symbols.reader();
    cache.reset(symbols.alphabet.len + 1, end);
    let mut nodes = Nodes::default();
    (0..program.patterns).for_each(|node| nodes.add(node));
    let mut row = cache
        .intern(
            nodes.key(pattern, symbols.read(haystack, end).0),
            false,
            end,
        )?
        .0;
    let (mut at, mut start) = (end, None);
    loop {
        let (class, len) = reader.read_back(haystack, at);
        let cell = match cache.cells.get(row + class)? {
            0 => explore_back(pattern, cache, row, class, at)?,
            &cell => cell,
        };
        start = if cell & ACCEPTS != 0 { Some(at) } else { start };
        if cell & DEAD != 0 || len == 0 || at < floor + len {
            return start;
        }
        (row, at) = ((cell & ROW).into(), at - len);
    }
}

#[inline(never)]
fn explore_back(
    pattern: &Pattern,
    cache: &mut Cache,
    row: usize,
    class: usize,
    at: usize,
) -> Option<u16> {
    let (program, reader) = (&pattern.nfa.program, pattern.nfa.reader());
    let (&ahead, words) = cache.key(row).split_first()?;
    let (mut leading, mut stepping, behind) =
        (Nodes::default(), Nodes::default(), reader.after(0, class));
    leading
        .0
        .iter_mut()
        .zip(words)
        .for_each(|(to, &from)| *to = from);
    let mut changed = true;
    while core::mem::take(&mut changed) {
        // Only a step can enter a run partway.
        for node in 0..program.ops {
            let leads = match program.node(node) {
                Node::Choice(first, second) => leading.has(first) || leading.has(second),
                Node::Look(look, next) => {
                    leading.has(next)
                        && in_row(program.looks, reader, look + behind, ahead as usize)
                }
                Node::Tag(_, next) | Node::Loop { exit: next, .. } => leading.has(next),
                Node::Accept | Node::Fail | Node::Step(..) => false,
            };
            if leads && !leading.has(node) {
                leading.add(node);
                changed = true;
            }
        }
    }
    for first in 0..program.ops {
        let (set, second, exits) = match program.node(first) {
            Node::Step(set, next) => (set, next, false),
            Node::Loop {
                set, next, exit, ..
            } => (set, next, leading.has(exit)),
            _ => continue,
        };
        if second == program.unanchored || !in_row(program.sets, reader, set, class) {
            continue;
        }
        // The nodes inside a run are numbered in a row.
        let mut node = first;
        if second >= program.ops {
            for next in second..second + program.run(program.field(first, 1), 1).saturating_sub(1) {
                if exits || leading.has(next) {
                    stepping.add(node);
                }
                node = next;
            }
        }
        if leading.has(if node == first {
            second
        } else {
            program.field(first, 2)
        }) {
            stepping.add(node);
        }
    }
    let (target, cleared) = match stepping.0.iter().any(|&word| word != 0) {
        true => cache.intern(stepping.key(pattern, class), false, at)?,
        false => (DEAD.into(), false),
    };
    let cell = target as u16
        | if leading.has(pattern.root) {
            ACCEPTS
        } else {
            0
        };
    if !cleared {
        *cache.cells.get_mut(row + class)? = cell;
    }
    Some(cell)
}

struct Nodes([u16; BACKWARD_NODES / 16]);

impl Default for Nodes {
    fn default() -> Nodes {
        Nodes([0; BACKWARD_NODES / 16])
    }
}

impl Nodes {
    fn has(&self, node: usize) -> bool {
        self.0[node % BACKWARD_NODES / 16] >> (node % 16) & 1 != 0
    }

    fn add(&mut self, node: usize) {
        self.0[node % BACKWARD_NODES / 16] |= 1 << (node % 16);
    }

    /// Only an assertion can tell which class was `ahead`.
    fn key(&self, pattern: &Pattern, ahead: usize) -> impl Iterator<Item = usize> + Clone {
        let program = &pattern.nfa.program;
        let ahead = if program.looks.is_empty() { 0 } else { ahead };
        let words = self.0.iter().copied().take(program.len.div_ceil(16));
        [ahead].into_iter().chain(words.map(usize::from))
    }
}
