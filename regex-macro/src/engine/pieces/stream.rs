//! Runs a machine over input that arrives in pieces, with a few words of state and no buffer.
//!
//! The words are a header, the last bytes seen, the bytes of an unfinished character, and then the
//! machine's own state. All are 0 at the start.

use crate::engine::attempt::Narrow;
use crate::engine::data::{Nfa, Program, Reader, Table, completions, decode, next_change};
use crate::target::TIGHT_FLASH;

/// Whether a stream has a match, once no further input can change that.
type Verdict = Option<bool>;

/// A machine that reads one symbol at a time, and stops at the first match.
trait Stepper {
    type State: Copy;
    /// Whether a step needs the context, which a table's state already holds.
    const ASKS_CONTEXT: bool;
    fn load(words: &mut [u32]) -> Option<&mut Self::State>;
    fn first(&self, behind: usize) -> Self::State;
    /// Reads a symbol, or the end of input. Gives whether a match ends before it.
    fn step(
        &self,
        reader: Reader,
        state: &mut Self::State,
        behind: usize,
        class: usize,
        first: u8,
    ) -> bool;
    /// What is certain about `state`.
    fn status(&self, reader: Reader, state: &Self::State, behind: usize) -> Verdict;
}

impl Stepper for Table {
    type State = u32;
    const ASKS_CONTEXT: bool = false;

    #[inline(always)]
    fn load(words: &mut [u32]) -> Option<&mut u32> {
        words.first_mut()
    }

    #[inline(always)]
    fn first(&self, behind: usize) -> u32 {
        self.start(behind) as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, reader: Reader, state: &mut u32, _: usize, class: usize, first: u8) -> bool {
        let row = *state as usize;
        let cell = if class == reader.alphabet.len {
            self.end(row)
        } else {
            self.step(row, class, first)
        };
        *state = cell.next as u32;
        cell.accepts
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn status(&self, _: Reader, &state: &u32, _: usize) -> Verdict {
        match state {
            0 => Some(false),
            _ if self.end(state as usize).flag => Some(true),
            _ => None,
        }
    }
}

/// The unordered simulation, with `WORDS` words of state.
struct Bits<'a, const WORDS: usize>(&'a Program);

impl<const WORDS: usize> Stepper for Bits<'_, WORDS> {
    type State = [u32; WORDS];
    const ASKS_CONTEXT: bool = true;

    fn load(words: &mut [u32]) -> Option<&mut [u32; WORDS]> {
        words.first_chunk_mut()
    }

    fn first(&self, _: usize) -> [u32; WORDS] {
        Program::only(self.0.unanchored)
    }

    #[inline(never)]
    fn step(
        &self,
        reader: Reader,
        state: &mut [u32; WORDS],
        behind: usize,
        class: usize,
        _: u8,
    ) -> bool {
        self.0
            .accepted(&self.0.advance(reader, state, behind, class).0)
            .is_some()
    }

    /// Looks one symbol ahead. To look further would take the automaton that was too large to build.
    fn status(&self, reader: Reader, state: &[u32; WORDS], behind: usize) -> Verdict {
        let outcome = |class: usize| match self.0.advance(reader, &mut state.clone(), behind, class)
        {
            (met, _) if self.0.accepted(&met).is_some() => Some(true),
            (_, true) => None,
            (_, false) => Some(false),
        };
        agreed((0..=reader.alphabet.len).rev().map(outcome))
    }
}

/// The status that all of `outcomes` have, or else none.
fn agreed(mut outcomes: impl Iterator<Item = Verdict>) -> Verdict {
    match outcomes.next() {
        Some(first) if first.is_some() && outcomes.all(|other| other == first) => first,
        _ => None,
    }
}

/// Up to three bytes and their number, in a word.
#[derive(Clone, Copy)]
struct Short(u32);

impl Short {
    fn len(self) -> usize {
        (self.0 >> 24 & 3) as usize
    }

    /// Appends a byte, and drops the first if there were three.
    fn push(self, byte: u8) -> Short {
        Short((self.len() as u32 + 1).min(3) << 24 | (self.0 & 0xFFFF) << 8 | u32::from(byte))
    }

    fn bytes(self) -> impl Iterator<Item = u8> {
        self.0.to_be_bytes().into_iter().skip(4 - self.len())
    }
}

struct Feeder<'a, M: Stepper> {
    machine: &'a M,
    reader: Reader,
    state: M::State,
    behind: usize,
    matched: bool,
    history: Short,
    unfinished: Short,
}

impl<M: Stepper> Feeder<'_, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symbol(&mut self, class: usize, first: u8) {
        self.matched |= self
            .machine
            .step(self.reader, &mut self.state, self.behind, class, first);
        self.behind = self.reader.after(self.behind, class);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn byte(&mut self, byte: u8, assembles: bool) {
        let alphabet = self.reader.alphabet;
        if !assembles || (byte < 0x80 && self.unfinished.len() == 0) {
            self.history = if alphabet.contextual {
                self.history.push(byte)
            } else {
                self.history
            };
            return self.symbol(alphabet.classes[usize::from(byte)].into(), byte);
        }
        match completions(self.unfinished.bytes().chain([byte])) {
            Some((.., len)) if self.unfinished.len() + 1 < len => {
                self.unfinished = self.unfinished.push(byte)
            }
            Some(_) => self.flush(Some(byte)),
            None => {
                self.flush(None);
                match completions([byte].into_iter()) {
                    Some(_) => self.unfinished = Short(0).push(byte),
                    None => self.flush(Some(byte)),
                }
            }
        }
    }

    /// Reads the unfinished bytes and then `last`, which together are a character or never can be.
    /// On `str`, the latter reads as U+FFFD, as in `String::from_utf8_lossy`.
    fn flush(&mut self, last: Option<u8>) {
        let (mut window, mut at, mut len) = ([0; 7], self.history.len(), 0);
        for (slot, byte) in window.iter_mut().zip(
            self.history
                .bytes()
                .chain(self.unfinished.bytes())
                .chain(last),
        ) {
            (*slot, len) = (byte, len + 1);
        }
        let mut window = window.get(..len).unwrap_or_default();
        (self.history, self.unfinished) = (
            window
                .iter()
                .fold(Short(0), |short, &byte| short.push(byte)),
            Short(0),
        );
        if self.reader.alphabet.utf8 && at < len && decode(window, at).1 == 0 {
            if self.reader.alphabet.chars {
                return self.symbol(class_of(self.reader, char::REPLACEMENT_CHARACTER.into()), 0);
            }
            (window, at, len) = ("\u{FFFD}".as_bytes(), 0, 3);
        }
        while at < len {
            let (class, width) = read(self.reader, window, at);
            self.symbol(class, window.get(at).map_or(0, |&first| first));
            at += width;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn status(&self) -> Verdict {
        if self.matched {
            Some(true)
        } else {
            self.machine.status(self.reader, &self.state, self.behind)
        }
    }

    /// What is certain however the unfinished character goes on, or fails to.
    fn foresee(&self) -> Verdict {
        let (first, last, _) = completions(self.unfinished.bytes())?;
        let after = |read: &dyn Fn(&mut Self)| {
            let mut copy = Feeder { ..*self };
            read(&mut copy);
            copy.status()
        };
        let codes = core::iter::successors(Some(first), |&code| {
            Some(next_change(self.reader, code)).filter(|&code| code <= last)
        });
        let mut previous = usize::MAX;
        let classes = codes
            .map(|code| class_of(self.reader, code))
            .filter(|&class| core::mem::replace(&mut previous, class) != class);
        let broken = after(&|copy| copy.flush(None));
        agreed(
            [broken]
                .into_iter()
                .chain(classes.map(|class| after(&|copy| copy.symbol(class, 0)))),
        )
    }
}

/// Calls `job`. Where flash is tight a program has few patterns, and their constants fold into it.
/// Elsewhere many share one copy.
#[inline(always)]
fn shared<T>(job: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn apart<T>(job: impl FnOnce() -> T) -> T {
        job()
    }
    if TIGHT_FLASH { job() } else { apart(job) }
}

#[inline(always)]
fn read(reader: Reader, window: &[u8], at: usize) -> (usize, usize) {
    shared(move || reader.read(window, at))
}

#[inline(always)]
fn class_of(reader: Reader, code: u32) -> usize {
    shared(move || reader.class_of(code))
}

/// Whether the bytes of a character wait for the last of them.
#[inline(always)]
fn assembles(reader: Reader) -> bool {
    reader.alphabet.chars || reader.alphabet.contextual || reader.alphabet.lossy
}

impl Table {
    /// Feeds `chunk` to the stream whose state is `words`, and then the end of input if it is the
    /// `last`. Gives the verdict as 0 or 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn feed(
        &self,
        reader: Reader,
        words: &mut [u32],
        chunk: &[u8],
        last: bool,
    ) -> Option<usize> {
        feed(self, reader, words, chunk, last).map(usize::from)
    }
}

impl Narrow {
    /// [`Table::feed`]. Being generic, it is compiled only for programs that name it.
    #[inline(never)]
    pub fn feed(
        &self,
        words: &mut (impl AsMut<[u32]> + ?Sized),
        chunk: &[u8],
        last: bool,
    ) -> Option<usize> {
        feed(
            &self.table(),
            self.symbols.reader(),
            words.as_mut(),
            chunk,
            last,
        )
        .map(usize::from)
    }
}

impl Nfa {
    /// [`Table::feed`].
    #[inline(never)]
    pub fn feed<const WORDS: usize>(
        &self,
        words: &mut [u32],
        chunk: &[u8],
        last: bool,
    ) -> Option<usize> {
        let machine = Bits::<WORDS>(&self.program);
        feed(&machine, self.reader(), words, chunk, last).map(usize::from)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn feed<M: Stepper>(
    machine: &M,
    reader: Reader,
    words: &mut [u32],
    chunk: &[u8],
    last: bool,
) -> Verdict {
    const STARTED: u32 = 1;
    const MATCHED: u32 = 2;
    /// The context lies above the flags.
    const FLAGS: u32 = 2;
    let [header, history, unfinished, rest @ ..] = words else {
        return Some(false);
    };
    let Some(state) = M::load(rest) else {
        return Some(false);
    };
    let mut behind = (*header >> FLAGS) as usize;
    if *header & STARTED == 0 {
        behind = reader.first_context();
        *state = machine.first(behind);
    }
    let mut feeder = Feeder {
        machine,
        reader,
        state: *state,
        behind,
        matched: *header & MATCHED != 0,
        history: Short(*history),
        unfinished: Short(*unfinished),
    };
    for &byte in chunk {
        if feeder.matched {
            break;
        }
        feeder.byte(byte, assembles(reader));
    }
    if last {
        if assembles(reader) {
            feeder.flush(None);
        }
        feeder.symbol(reader.alphabet.len, 0);
    }
    let context = if M::ASKS_CONTEXT {
        feeder.behind as u32
    } else {
        0
    };
    *header = context << FLAGS | STARTED | if feeder.matched { MATCHED } else { 0 };
    (*history, *unfinished, *state) = (feeder.history.0, feeder.unfinished.0, feeder.state);
    match feeder.status() {
        None if reader.alphabet.chars && feeder.unfinished.len() != 0 => feeder.foresee(),
        verdict => verdict,
    }
}
