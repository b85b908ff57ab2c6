//! One lazy DFA in its cache: the edges that are known, and the learning of others.

use super::cache::{Cache, Name, Writer};
use super::derive::{Automaton, Kind};
use crate::engine::checks;
use crate::engine::data::{Symbols, next_change};
use crate::engine::tuning::lazy::{BYTES_PER_EDGE, CELLS, FREE_EDGES};

/// A cell is 0 until its edge is learnt. Then it is the next row, whose low two bits are that
/// state's tags, or if no state is left, this plus the tags.
pub const DEAD: usize = CELLS;

/// One for each way in which the first two bytes of a character can end.
pub const LETTERS: usize = 1 << 12;

/// ASCII has the letters from here on, which no character starts with.
pub const ASCII: usize = LETTERS - 128;

/// Every method that gives `None` does so because the search has to go on without the cache.
pub struct Dfa<'a> {
    pub automaton: Automaton<'a>,
    pub cache: &'static Cache,
    generation: u32,
    /// A row with an edge to each first state. The cell before it has the bytes that the automaton
    /// has served and not yet spent on learning.
    entry: usize,
    /// Where the haystack stood at the last edge learnt.
    since: usize,
    letters: Option<usize>,
}

impl<'a> Dfa<'a> {
    /// It has to be opened before it is used. That takes its address, after which a move is slow.
    #[inline(always)]
    pub fn closed(automaton: Automaton<'a>) -> Dfa<'a> {
        let cache = Cache::of(core::ptr::from_ref(automaton.nfa).addr());
        Dfa {
            automaton,
            cache,
            generation: 0,
            entry: 0,
            since: 0,
            letters: None,
        }
    }

    /// The first state for `column`, with the haystack at `at`.
    #[inline(always)]
    pub fn open(&mut self, column: usize, at: usize) -> Option<usize> {
        (self.generation, self.since, self.letters) = (self.cache.generation(), at, None);
        match self.cache.look_up(self.name()) {
            Ok(entry) => self.entry = entry,
            Err(_) => self.create()?,
        }
        self.edge(self.entry, column, at)
    }

    #[inline(always)]
    fn name(&self) -> Name {
        let Automaton {
            root,
            anchored,
            kind,
            ..
        } = self.automaton;
        self.name_for(8 * root + 4 * usize::from(anchored) + kind as usize)
    }

    #[inline(always)]
    fn name_for(&self, number: usize) -> Name {
        let address = core::ptr::from_ref(self.automaton.nfa).addr() as u64;
        [address as u32, (address >> 32) as u32, number as u32]
    }

    fn width(&self) -> usize {
        self.automaton.nfa.symbols.alphabet.len + 1
    }

    fn entry_width(&self) -> usize {
        match self.automaton.kind {
            Kind::Backward => self.width(),
            _ => self.automaton.nfa.symbols.contexts(),
        }
    }

    #[cold]
    fn create(&mut self) -> Option<()> {
        let mut writer = self.cache.lock(self.generation)?;
        if writer.is_full(self.entry_width()) {
            writer.empty();
        }
        self.enter(&writer, checks::vary(FREE_EDGES) * BYTES_PER_EDGE)
    }

    fn enter(&mut self, writer: &Writer, credit: usize) -> Option<()> {
        let fill = |entry: usize| _ = self.cache.cells.set(entry - 1, credit);
        self.entry = writer.enter(self.name(), self.entry_width(), fill)?;
        (self.generation, self.letters) = (writer.generation, None);
        Some(())
    }

    /// Whether all that has been read so far is right.
    #[inline(always)]
    pub fn is_intact(&self) -> bool {
        self.cache.is_still(self.generation)
    }

    /// The cell for `column` in `row`, with the haystack at `at`. No other row is good after this.
    #[inline(always)]
    pub fn edge(&mut self, row: usize, column: usize, at: usize) -> Option<usize> {
        match self.cache.cells.get(row + column) {
            0 => self.learn(row, column, at),
            cell => Some(cell),
        }
    }

    #[cold]
    fn learn(&mut self, row: usize, column: usize, at: usize) -> Option<usize> {
        let (cells, mut writer) = (&self.cache.cells, self.cache.lock(self.generation)?);
        let served = at.abs_diff(core::mem::replace(&mut self.since, at));
        let credit = cells
            .get(self.entry - 1)
            .saturating_add(served)
            .min(FREE_EDGES * BYTES_PER_EDGE);
        let left = credit.checked_sub(BYTES_PER_EDGE);
        // A search that gives up pays a little too, so that an automaton is never stuck.
        cells.set(self.entry - 1, left.unwrap_or(credit + 1))?;
        let (credit, key) = (left?, (row != self.entry).then(|| writer.key(row)));
        let target = match key {
            Some(key) => self.automaton.next(&mut writer, key, column)?,
            None => self.automaton.first(&mut writer, column)?,
        };
        if target.alive && writer.is_full(self.width()) {
            writer.empty();
            self.enter(&writer, credit)?;
            return writer.intern(self.entry, self.width(), target.tags);
        }
        let cell = match target.alive {
            true => writer.intern(self.entry, self.width(), target.tags)?,
            false => DEAD + target.tags,
        };
        cells.set(row + column, cell)?;
        Some(cell)
    }

    /// Where a row starts that has the class of each letter, or more than 255 if its characters differ.
    #[inline(always)]
    pub fn letters(&mut self) -> Option<usize> {
        if self.letters.is_none() {
            let name = self.name_for(3);
            self.letters = self
                .cache
                .look_up(name)
                .ok()
                .or_else(|| self.learn_letters(name));
        }
        self.letters
    }

    #[cold]
    fn learn_letters(&self, name: Name) -> Option<usize> {
        let writer = self
            .cache
            .lock(self.generation)
            .filter(|writer| !writer.is_full(LETTERS))?;
        writer.enter(name, LETTERS, |first| {
            for letter in 0..LETTERS {
                let class = class_of_letter(self.automaton.nfa.symbols, letter);
                self.cache
                    .cells
                    .set(first + letter, class.unwrap_or(LETTERS));
            }
        })
    }
}

/// The class that all characters of a letter have. The letter of two bytes `a`, `b` is
/// `(a << 6 ^ b) % LETTERS`.
fn class_of_letter(symbols: &'static Symbols, letter: usize) -> Option<usize> {
    let (reader, bits) = (symbols.reader(), letter as u32 ^ 0x80);
    let block = (bits & 0x3FF) << 6;
    match bits {
        _ if letter >= ASCII => Some(symbols.alphabet.classes[letter % 128].into()),
        0x80..0x800 => Some(reader.class_of(bits)),
        0x820..0xC00
            if char::from_u32(block).is_some() && next_change(reader, block) >= block + 64 =>
        {
            Some(reader.class_of(block))
        }
        _ => None,
    }
}
