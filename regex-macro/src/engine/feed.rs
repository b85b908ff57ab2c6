//! Runs a machine over input that arrives in pieces, with a few words of state and no buffer.
//!
//! The words are a header, the last bytes seen, the bytes of an unfinished character, and then the
//! machine's own state. All are 0 at the start.

use super::portable::{Program, Reader, Table, decode, number};
use crate::stream::Status;

/// What a stream runs. A pattern gives constants, which fold into every function here.
pub trait Fed {
    type Machine: Stepper;
    fn machine(&self) -> &Self::Machine;
    fn reader(&self) -> Reader;
}

/// A machine that reads one symbol at a time, and stops at the first match.
pub trait Stepper {
    type State: Copy;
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
    fn status(&self, reader: Reader, state: &Self::State, behind: usize) -> Status;
}

impl Stepper for Table {
    type State = u32;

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
    fn status(&self, _: Reader, &state: &u32, _: usize) -> Status {
        match state {
            0 => Status::Failed,
            _ if self.end(state as usize).flag => Status::Matched,
            _ => Status::Pending,
        }
    }
}

/// The unordered simulation, with `WORDS` words of state.
pub struct Bits<const WORDS: usize>(pub &'static Program);

impl<const WORDS: usize> Stepper for Bits<WORDS> {
    type State = [u32; WORDS];

    fn load(words: &mut [u32]) -> Option<&mut [u32; WORDS]> {
        words.first_chunk_mut()
    }

    fn first(&self, _: usize) -> [u32; WORDS] {
        Program::only(self.0.unanchored)
    }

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
    fn status(&self, reader: Reader, state: &[u32; WORDS], behind: usize) -> Status {
        let outcome = |class: usize| match self.0.advance(reader, &mut state.clone(), behind, class)
        {
            (met, _) if self.0.accepted(&met).is_some() => Status::Matched,
            (_, true) => Status::Pending,
            (_, false) => Status::Failed,
        };
        agreed((0..=reader.alphabet.len).rev().map(outcome))
    }
}

/// The status that all of `outcomes` have, or else `Pending`.
fn agreed(mut outcomes: impl Iterator<Item = Status>) -> Status {
    match outcomes.next() {
        Some(first) if first != Status::Pending && outcomes.all(|other| other == first) => first,
        _ => Status::Pending,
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

/// The first and the last character that start with `bytes`, if any does, and their length.
fn completions(mut bytes: impl Iterator<Item = u8>) -> Option<(u32, u32, usize)> {
    let (mut code, len, least, most) = match bytes.next()? {
        first @ 0xC2..=0xDF => (u32::from(first & 31), 2, 0x80, 0x7FF),
        0xED => (13, 3, 0xD000, 0xD7FF),
        first @ 0xE0..=0xEF => (u32::from(first & 15), 3, 0x800, 0xFFFF),
        first @ 0xF0..=0xF4 => (u32::from(first & 7), 4, 0x1_0000, 0x10_FFFF),
        _ => return None,
    };
    let mut missing = 6 * (len - 1);
    for byte in bytes {
        (code, missing) = (
            code << 6 | u32::from(byte & 63),
            usize::checked_sub(missing, 6)?,
        );
        if byte & 0xC0 != 0x80 {
            return None;
        }
    }
    let (first, last) = (
        (code << missing).max(least),
        (((code + 1) << missing) - 1).min(most),
    );
    (first <= last).then_some((first, last, len))
}

struct Feeder<'a, P: Fed> {
    pattern: &'a P,
    state: <P::Machine as Stepper>::State,
    behind: usize,
    matched: bool,
    history: Short,
    unfinished: Short,
}

impl<P: Fed> Feeder<'_, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symbol(&mut self, class: usize, first: u8) {
        self.matched |= self.pattern.machine().step(
            self.pattern.reader(),
            &mut self.state,
            self.behind,
            class,
            first,
        );
        self.behind = self.pattern.reader().behind(class);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn byte(&mut self, byte: u8) {
        let alphabet = self.pattern.reader().alphabet;
        if !(alphabet.chars || alphabet.contextual) || (byte < 0x80 && self.unfinished.len() == 0) {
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
        let window = window.get(..len).unwrap_or_default();
        (self.history, self.unfinished) = (
            window
                .iter()
                .fold(Short(0), |short, &byte| short.push(byte)),
            Short(0),
        );
        if self.pattern.reader().alphabet.utf8 && at < len && decode(window, at).1 == 0 {
            return self.symbol(
                self.pattern
                    .reader()
                    .class_of(char::REPLACEMENT_CHARACTER.into()),
                0,
            );
        }
        while at < len {
            let (class, width) = self.pattern.reader().read(window, at);
            self.symbol(class, 0);
            at += width;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn status(&self) -> Status {
        if self.matched {
            Status::Matched
        } else {
            self.pattern
                .machine()
                .status(self.pattern.reader(), &self.state, self.behind)
        }
    }

    /// What is certain however the unfinished character goes on, or fails to.
    fn foresee(&self) -> Status {
        let Some((first, last, _)) = completions(self.unfinished.bytes()) else {
            return Status::Pending;
        };
        let after = |read: &dyn Fn(&mut Self)| {
            let mut copy = Feeder { ..*self };
            read(&mut copy);
            copy.status()
        };
        let codes = core::iter::successors(Some(first), |&code| {
            Some(next_change(self.pattern.reader(), code)).filter(|&code| code <= last)
        });
        let mut previous = usize::MAX;
        let classes = codes
            .map(|code| self.pattern.reader().class_of(code))
            .filter(|&class| core::mem::replace(&mut previous, class) != class);
        let broken = after(&|copy| copy.flush(None));
        agreed(
            [broken]
                .into_iter()
                .chain(classes.map(|class| after(&|copy| copy.symbol(class, 0)))),
        )
    }
}

/// A character after `code`, such that all those in between have the class of `code`.
fn next_change(reader: Reader, code: u32) -> u32 {
    let alphabet = reader.alphabet;
    let by_trie = match alphabet.bits {
        0 => u32::MAX,
        _ if reader.leaf(code) < alphabet.cells.len() => (code | 63) + 1,
        _ => code + 1,
    };
    let record = 9 * reader.exception_from(code);
    let [first, last] = [record, record + 3].map(|at| number(alphabet.exceptions, at, 3) as u32);
    by_trie.min(if record >= alphabet.exceptions.len() {
        u32::MAX
    } else if first > code {
        first
    } else {
        last + 1
    })
}

/// Feeds `chunk` to the stream whose state is `words`, and then the end of input if it is the `last`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn feed<P: Fed>(pattern: &P, words: &mut [u32], chunk: &[u8], last: bool) -> Status {
    const STARTED: u32 = 8;
    const MATCHED: u32 = 16;
    let [header, history, unfinished, rest @ ..] = words else {
        return Status::Failed;
    };
    let Some(state) = P::Machine::load(rest) else {
        return Status::Failed;
    };
    let (alphabet, mut behind) = (pattern.reader().alphabet, *header as usize & 7);
    if *header & STARTED == 0 {
        behind = pattern.reader().behind(alphabet.len);
        *state = pattern.machine().first(behind);
    }
    let matched = *header & MATCHED != 0;
    let mut feeder = Feeder {
        pattern,
        state: *state,
        behind,
        matched,
        history: Short(*history),
        unfinished: Short(*unfinished),
    };
    for &byte in chunk {
        if feeder.matched {
            break;
        }
        feeder.byte(byte);
    }
    if last {
        if alphabet.chars || alphabet.contextual {
            feeder.flush(None);
        }
        feeder.symbol(alphabet.len, 0);
    }
    *header = feeder.behind as u32 | STARTED | if feeder.matched { MATCHED } else { 0 };
    (*history, *unfinished, *state) = (feeder.history.0, feeder.unfinished.0, feeder.state);
    match feeder.status() {
        Status::Pending if alphabet.chars && feeder.unfinished.len() != 0 => feeder.foresee(),
        status => status,
    }
}
