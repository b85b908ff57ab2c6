//! The memos of several programs that read one haystack in turn, packed small.
//!
//! A lexer with modes is moved whenever its mode changes, so it cannot carry a [`Memo`] for each.
//! But without their proofs, every return to a mode could read to the end of the input again. Nearly
//! all of a memo is empty, so a list of what is not takes a dozen bytes.

use super::memo::{LookAhead, Memo};
use crate::engine::checks;
use crate::engine::data::{Nfa, Place, Slot};
use crate::engine::linear::Tail;
use crate::engine::tuning::{FREE_READING, KEPT_SLOTS, NOTE_BYTES};

#[derive(Clone, Copy)]
pub(crate) struct Notes {
    /// All programs share the count of reading in vain, and become careful together.
    wasted: u64,
    careful_until: usize,
    /// A record for each program, the last used first: its length in a byte, its key, and *items*,
    /// each a [`kind`] and some numbers. What does not fit is forgotten, which costs only time.
    records: [u8; NOTE_BYTES],
}

/// The kinds of item.
mod kind {
    pub const PLACE: usize = 0;
    pub const DOOMED_PLACE: usize = 1;
    pub const WINNER: usize = 2;
    pub const FLOOR: usize = 3;
    pub const LOOK_AHEAD: usize = 4;
    /// This and those above it are each for 16 bits of the doomed threads.
    pub const DOOMED: usize = 5;
}

impl Notes {
    pub const EMPTY: Notes = Notes {
        wasted: 0,
        careful_until: 0,
        records: [0; NOTE_BYTES],
    };

    #[inline(always)]
    pub fn is_careful(&self, at: usize) -> bool {
        at < self.careful_until
    }

    /// Runs `search` with the memo of `nfa`, which the address of `owner` stands for. The floor of
    /// its look-behinds is kept only if they look `far_behind`.
    #[inline(always)]
    pub fn with_memo<O, T>(
        &mut self,
        owner: &O,
        nfa: &Nfa,
        far_behind: bool,
        search: impl FnOnce(&mut Memo) -> T,
    ) -> T {
        let (key, mut memo) = (key_of(owner), Memo::new());
        (memo.wasted, memo.frontier) = (self.wasted, self.careful_until);
        memo.careful = self.careful_until != 0;
        if self.records[0] != 0 {
            self.unpack(key, &mut memo);
        }
        let result = search(&mut memo);
        self.wasted = memo.wasted;
        self.careful_until = if memo.careful { memo.frontier } else { 0 };
        let remembers = nfa.symbols.alphabet.depth == usize::MAX;
        if remembers || memo.extra.is_some() {
            self.pack(key, &memo, remembers, far_behind || remembers);
        }
        result
    }

    /// Each record, with its length.
    fn each(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = &self.records[..];
        core::iter::from_fn(move || {
            let len = rest.first().filter(|&&len| len != 0)?;
            rest.split_off(..usize::from(*len))
        })
    }

    #[inline(never)]
    fn unpack(&self, key: usize, memo: &mut Memo) {
        if let Some(mut items) = self.each().find_map(|record| Numbers::after(key, record)) {
            while items.read_item(memo).is_some() {}
        }
    }

    #[inline(never)]
    fn pack(&mut self, key: usize, memo: &Memo, keeps_place: bool, keeps_floor: bool) {
        let mut out = Writer {
            bytes: [0; NOTE_BYTES],
            len: 1,
        };
        out.item(&[key]);
        let bare = out.len;
        if keeps_place {
            out.item(&[kind::PLACE, memo.place.at, memo.place.behind]);
        }
        out.extra(memo, keeps_floor);
        if out.len == bare {
            (out.bytes, out.len) = ([0; NOTE_BYTES], 0);
        }
        out.bytes[0] = out.len as u8;
        for record in self
            .each()
            .filter(|record| Numbers::after(key, record).is_none())
        {
            out.append(record);
        }
        self.records = out.bytes;
    }
}

/// A small number for the address of a `static`: its distance from another, with the sign last.
fn key_of<O>(owner: &O) -> usize {
    static ORIGIN: &u8 = &0;
    let distance = core::ptr::from_ref(owner)
        .addr()
        .wrapping_sub((&raw const ORIGIN).addr()) as isize;
    (distance << 1 ^ distance >> (isize::BITS - 1)) as usize
}

/// Numbers take seven bits a byte, the low ones first. The high bit says that more follow.
struct Writer {
    bytes: [u8; NOTE_BYTES],
    len: usize,
}

impl Writer {
    fn extra(&mut self, memo: &Memo, keeps_floor: bool) {
        let Some(extra) = &memo.extra else {
            return;
        };
        if keeps_floor {
            self.item(&[kind::FLOOR, extra.floor.at, extra.floor.behind]);
        }
        for tail in extra.proofs.winners.0.iter().flatten() {
            let [at, node, behind, pattern] = tail.parts();
            self.item(&[kind::WINNER, at, node, behind, pattern]);
        }
        let doomed = &extra.proofs.doomed;
        if !doomed.is_empty()
            && self.item(&[kind::DOOMED_PLACE, doomed.place.at, doomed.place.behind])
        {
            let halves = doomed
                .words
                .iter()
                .flat_map(|&word| [word as u16, (word >> 16) as u16]);
            for (kind, half) in (kind::DOOMED..).zip(halves).filter(|&(_, half)| half != 0) {
                self.item(&[kind, half.into()]);
            }
        }
        for (nth, last) in extra.look_aheads.iter().enumerate() {
            if let Some(LookAhead {
                from,
                reached,
                slots,
            }) = last
                && reached.saturating_sub(from.at) > checks::vary(FREE_READING)
            {
                let mut item = [0; 5 + KEPT_SLOTS];
                let head = [kind::LOOK_AHEAD, nth, from.at, from.behind, *reached];
                // An unset slot becomes 0, and so takes one byte.
                let numbers = head
                    .into_iter()
                    .chain(slots.iter().map(|slot| slot.0.wrapping_add(1)));
                item.iter_mut()
                    .zip(numbers)
                    .for_each(|(place, number)| *place = number);
                self.item(&item);
            }
        }
    }

    /// Writes all of `numbers` or none, and gives whether they fit.
    fn item(&mut self, numbers: &[usize]) -> bool {
        let size = |number: &usize| (number | 1).ilog2() as usize / 7 + 1;
        let len = numbers.iter().map(size).sum();
        let Some(room) = self.room(len) else {
            return false;
        };
        let bytes = numbers.iter().flat_map(|number| {
            let more = move |nth: usize| if nth + 1 < size(number) { 0x80 } else { 0 };
            (0..size(number)).map(move |nth| (number >> (7 * nth)) as u8 & 0x7F | more(nth))
        });
        room.iter_mut()
            .zip(bytes)
            .for_each(|(place, byte)| *place = byte);
        true
    }

    fn append(&mut self, record: &[u8]) {
        let places = self.room(record.len()).into_iter().flatten();
        places.zip(record).for_each(|(place, byte)| *place = *byte);
    }

    fn room(&mut self, len: usize) -> Option<&mut [u8]> {
        let room = self.bytes.get_mut(self.len..self.len + len)?;
        self.len += len;
        Some(room)
    }
}

struct Numbers<'a>(core::slice::Iter<'a, u8>);

impl<'a> Numbers<'a> {
    /// The items of `record`, if it has this `key`.
    fn after(key: usize, record: &'a [u8]) -> Option<Self> {
        let mut numbers = Numbers(record.get(1..)?.iter());
        (numbers.next()? == key).then_some(numbers)
    }

    fn next(&mut self) -> Option<usize> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = *self.0.next()?;
            number |= usize::from(byte & 0x7F).wrapping_shl(shift);
            if byte < 0x80 {
                return Some(number);
            }
            shift += 7;
        }
    }

    fn place(&mut self) -> Option<Place> {
        let (at, behind) = (self.next()?, self.next()?);
        Some(Place { at, behind })
    }

    fn read_item(&mut self, memo: &mut Memo) -> Option<()> {
        match self.next()? {
            kind::PLACE => memo.place = self.place()?,
            kind::FLOOR => memo.extra().floor = self.place()?,
            kind::DOOMED_PLACE => memo.proofs().doomed.place = self.place()?,
            kind::WINNER => {
                let (at, node) = (self.next()?, self.next()?);
                let tail = Tail::new(node, at, self.next()?, self.next()?);
                *memo
                    .proofs()
                    .winners
                    .0
                    .iter_mut()
                    .find(|place| place.is_none())? = tail;
            }
            kind::LOOK_AHEAD => {
                let (nth, from, reached) = (self.next()?, self.place()?, self.next()?);
                let slots =
                    core::array::from_fn(|_| Slot(self.next().unwrap_or(0).wrapping_sub(1)));
                *memo.extra().look_aheads.get_mut(nth)? = Some(LookAhead {
                    from,
                    reached,
                    slots,
                });
            }
            doomed => {
                let (nth, half) = (doomed - kind::DOOMED, self.next()? as u32);
                *memo.proofs().doomed.words.get_mut(nth / 2)? |= half << (16 * (nth % 2));
            }
        }
        Some(())
    }
}
