//! What could have come next, in a few words however large the set is.

use core::{
    fmt::{self, Write},
    iter,
};

pub(super) const END: &str = "the end of the input";
pub(super) const FIRST_WIDE: u32 = 0x80;
pub(super) const LAST_CHAR: u32 = char::MAX as u32;

/// The ranges of non-ASCII characters that are kept.
const MAX_WIDE: usize = 3;

/// The most characters to print. A range has two.
const MAX_PRINTED: usize = 10;

/// A run of this many is a range even if it starts or ends with punctuation, whose order few know.
const LONG_RUN: u8 = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symbol {
    Byte(u8),
    Char(u32),
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Expected {
    /// A bit for each ASCII character or, with `bytes`, for each byte.
    narrow: [u8; 32],
    pub bytes: bool,
    /// Inclusive ranges of other characters, in order and apart.
    wide: [Option<(u32, u32)>; MAX_WIDE],
    /// Whether there are more of those than are listed.
    pub more: bool,
    pub end: bool,
}

/// The first and the last of a range.
type Item = (Symbol, Symbol);

impl Expected {
    pub fn is_empty(&self) -> bool {
        !(self.has_bytes() || self.wide[0].is_some() || self.more || self.end)
    }

    pub fn has_bytes(&self) -> bool {
        self.narrow != [0; 32]
    }

    pub fn add_byte(&mut self, byte: u8) {
        self.narrow[usize::from(byte / 8)] |= 1 << (byte % 8);
    }

    pub fn add_wide(&mut self, low: u32, high: u32) {
        let (mut kept, mut new) = ([None; MAX_WIDE + 1], (low, high));
        let mut places = kept.iter_mut();
        let mut keep = |range| places.next().map(|place| *place = Some(range));
        for old in self.wide.into_iter().flatten() {
            if old.1 + 1 < new.0 {
                keep(old);
            } else if new.1 + 1 < old.0 {
                keep(core::mem::replace(&mut new, old));
            } else {
                new = (old.0.min(new.0), old.1.max(new.1));
            }
        }
        keep(new);
        let [wide @ .., dropped] = kept;
        self.wide = wide;
        self.more |= dropped.is_some();
    }

    pub fn add_all(&mut self, other: &Expected) {
        iter::zip(&mut self.narrow, other.narrow).for_each(|(own, other)| *own |= other);
        for (low, high) in other.wide.into_iter().flatten() {
            self.add_wide(low, high);
        }
        self.more |= other.more;
        self.end |= other.end;
    }

    /// The bytes that are in the set, or those that are not.
    fn narrow(&self, inside: bool) -> impl Iterator<Item = Item> + Clone {
        let last = if self.bytes { 0xFF } else { 0x7F };
        let has =
            move |byte: &u8| (self.narrow[usize::from(byte / 8)] >> (byte % 8) & 1 != 0) == inside;
        let mut from = Some(0);
        iter::from_fn(move || {
            let low = (from?..=last).find(has)?;
            let mut high = (low..=last).take_while(has).last()?;
            if high - low < LONG_RUN {
                let plain = |byte: &u8| !byte.is_ascii_punctuation();
                let end = (low..=high).take_while(plain).last();
                high = end.filter(|end| end - low > 1).unwrap_or(low);
            }
            from = high.checked_add(1);
            Some((Symbol::Byte(low), Symbol::Byte(high)))
        })
    }

    /// Writes a set that has nearly everything by what it lacks.
    fn write_complement(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wide = self.wide.into_iter().flatten();
        let broad = wide.clone().any(|(_, high)| high == LAST_CHAR);
        let complete = broad && !self.more;
        let starts = iter::once(FIRST_WIDE).chain(wide.clone().map(|(_, high)| high + 1));
        let gaps = iter::zip(starts, wide).filter(|&(from, (low, _))| complete && from < low);
        let gaps = gaps.flat_map(|(from, (low, _))| chars(from, low - 1));
        let mut lacks = self.narrow(false).chain(gaps).peekable();
        let is_ascii = !self.more && self.wide[0].is_none();
        f.write_str(match (lacks.peek().is_some(), self.bytes) {
            (true, true) => "a byte other than ",
            (true, false) if is_ascii => "an ASCII character other than ",
            (true, false) => "a character other than ",
            (false, true) => "any byte",
            (false, false) if is_ascii => "an ASCII character",
            (false, false) if complete => "any character",
            (false, false) => "a different character",
        })?;
        write_list(f, lacks, false, false)?;
        if self.end {
            write!(f, ", or {END}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count: u32 = self.narrow.iter().map(|bits| bits.count_ones()).sum();
        if count > if self.bytes { 224 } else { 96 } {
            return self.write_complement(f);
        }
        let wide = self.wide.into_iter().flatten();
        let wide = wide.flat_map(|(low, high)| chars(low, high));
        write_list(f, self.narrow(true).chain(wide), self.more, self.end)
    }
}

/// The items for the characters in a range of code points. Two are not worth a range.
fn chars(low: u32, high: u32) -> impl Iterator<Item = Item> {
    let is_char = |&code: &u32| char::from_u32(code).is_some();
    let items = match ((low..=high).find(is_char), (low..=high).rfind(is_char)) {
        (Some(low), Some(high)) if low + 1 == high => [Some((low, low)), Some((high, high))],
        (low, high) => [low.zip(high), None],
    };
    let items = items.into_iter().flatten();
    items.map(|(low, high)| (Symbol::Char(low), Symbol::Char(high)))
}

/// Writes "a, b or c", with as many of `items` as there is room for.
fn write_list(
    f: &mut fmt::Formatter<'_>,
    items: impl Iterator<Item = Item>,
    mut more: bool,
    end: bool,
) -> fmt::Result {
    let (mut items, mut printed) = (items.peekable(), 0);
    let separate = |f: &mut fmt::Formatter<'_>, printed: usize, last: bool| match printed {
        0 => Ok(()),
        _ => f.write_str(if last { " or " } else { ", " }),
    };
    while let Some((low, high)) = items.next() {
        if printed >= MAX_PRINTED {
            more = true;
            break;
        }
        separate(f, printed, items.peek().is_none() && !more && !end)?;
        write!(f, "{low}")?;
        if low != high {
            write!(f, " to {high}")?;
        }
        printed += 1 + usize::from(low != high);
    }
    if more {
        separate(f, printed, !end)?;
        f.write_str("certain others")?;
    }
    if end {
        separate(f, printed, true)?;
        f.write_str(END)?;
    }
    Ok(())
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('`')?;
        match *self {
            Symbol::Byte(byte @ b' '..=b'~') => f.write_char(byte.into())?,
            Symbol::Byte(byte @ (b'\t' | b'\n' | b'\r')) => byte.escape_ascii().fmt(f)?,
            Symbol::Byte(byte) => write!(f, "\\x{byte:02X}")?,
            Symbol::Char(code) => char::from_u32(code)
                .unwrap_or_default()
                .escape_debug()
                .fmt(f)?,
        }
        f.write_char('`')
    }
}
