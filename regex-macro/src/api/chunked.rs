//! Matches and their groups in input that arrives in pieces.

use core::fmt;

use super::bytes::{Captures, Regex};
use super::groups::DEFAULT_GROUPS;
use crate::engine::{Engine, Groups, Info, OpenSearch, Sequel, Span, Store, UNSET, View};

/// The fewest bytes to add to the buffer at once. What was kept is mostly decided within these,
/// and the rest of the chunk is then searched where it lies.
const FIRST_STEP: usize = 256;

/// A search in progress, made by [`Regex::chunked`].
pub struct Chunked<'b, const N: usize = DEFAULT_GROUPS> {
    buffer: &'b mut [u8],
    /// The bytes of the buffer in use.
    len: usize,
    search: Search<N>,
    store: Store,
}

struct Search<const N: usize> {
    groups: &'static Groups,
    info: &'static Info,
    open: OpenSearch<N>,
    /// The offset of the window in the whole input.
    base: u64,
    capacity: usize,
    /// Set if the buffer is too small to go on with after an error.
    lost: bool,
}

/// A match, or text that could still have become one, did not fit in the buffer of a [`Chunked`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BufferFull {
    offset: u64,
}

impl BufferFull {
    /// Where that text starts in the whole input. Every match before it has been reported.
    pub fn offset(&self) -> u64 {
        self.offset
    }
}

impl fmt::Display for BufferFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a possible match at offset {} does not fit in the buffer: use a larger one, or bound \
             the pattern's repeats",
            self.offset
        )
    }
}

impl core::error::Error for BufferFull {}

/// Input in pieces.
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Starts a [`captures_iter`](Self::captures_iter) of input that arrives in pieces.
    ///
    /// It reports the same matches and groups however the input is cut, each as soon as it is
    /// certain, in linear time. `buffer` keeps the text that may still be part of a match.
    ///
    /// ```
    /// # use regex_macro::bytes::regex;
    /// let (mut buffer, mut found) = ([0; 32], Vec::new());
    /// let mut search = regex!("id=([0-9]+)").chunked(&mut buffer);
    /// search.feed(b"id=4", |start, caps| found.push((start, caps[1].to_vec())))?;
    /// search.feed(b"2, id=7", |start, caps| found.push((start, caps[1].to_vec())))?;
    /// search.finish(|start, caps| found.push((start, caps[1].to_vec())))?;
    /// assert_eq!(found, [(0, b"42".to_vec()), (7, b"7".to_vec())]);
    /// # Ok::<(), regex_macro::bytes::BufferFull>(())
    /// ```
    // Inlined, it leaves a copy of the search in the caller's frame.
    #[inline(never)]
    pub fn chunked<'b>(&self, buffer: &'b mut [u8]) -> Chunked<'b, N> {
        let (info, groups) = self.engine.data();
        Chunked {
            search: Search {
                groups,
                info,
                open: OpenSearch::new(),
                base: 0,
                capacity: buffer.len(),
                lost: false,
            },
            buffer,
            len: 0,
            store: [0; size_of::<Store>()],
        }
    }
}

type Report<'a, const N: usize> = &'a mut dyn FnMut(u64, &Captures<'_, N>);

impl<const N: usize> Chunked<'_, N> {
    /// Reads the next piece of the input, and calls `found` for each match that is now certain.
    ///
    /// `found` gets the offset of the match in the whole input, and its groups. Their offsets count
    /// from the start of the match, or from a group in a look-behind if one starts before that.
    ///
    /// # Errors
    ///
    /// If a possible match outgrows the buffer. It is given up, with all that start before
    /// [`position`](Self::position), and the search goes on if it is fed the input from there.
    /// A buffer too small even for the text that the pattern looks behind at fails from then on.
    #[inline]
    pub fn feed(
        &mut self,
        chunk: &[u8],
        mut found: impl FnMut(u64, &Captures<'_, N>),
    ) -> Result<(), BufferFull> {
        self.read(chunk, &mut found)
    }

    /// Ends the input, and reports the matches that were waiting for that.
    ///
    /// # Errors
    ///
    /// As for [`feed`](Self::feed).
    #[inline]
    pub fn finish(self, mut found: impl FnMut(u64, &Captures<'_, N>)) -> Result<(), BufferFull> {
        let (window, mut search) = (self.buffer.get(..self.len).unwrap_or_default(), self.search);
        let drained = search.drain(window, Sequel::End, &mut [], &mut found);
        drained.map_err(|(error, _)| error)
    }

    /// How many bytes of the whole input have been taken. After an error, that may be fewer than
    /// were fed.
    pub fn position(&self) -> u64 {
        self.search.base + self.len as u64
    }

    fn read(&mut self, chunk: &[u8], found: Report<'_, N>) -> Result<(), BufferFull> {
        if self.search.lost && !chunk.is_empty() {
            let offset = self.search.base;
            self.search.base += chunk.len() as u64;
            return Err(BufferFull { offset });
        }
        let mut taken = 0;
        while taken < chunk.len() {
            if let Some(window) = taken
                .checked_sub(self.len)
                .and_then(|start| chunk.get(start..))
            {
                return self.read_in_place(window, found);
            }
            if self.len == self.buffer.len() {
                self.compact();
            }
            let (rest, room) = (
                chunk.get(taken..).unwrap_or_default(),
                self.buffer.get_mut(self.len..).unwrap_or_default(),
            );
            let step = room
                .len()
                .min(rest.len())
                .min(taken.max(self.len).max(FIRST_STEP));
            if step == 0 {
                return self.give_up(None, self.search.error(self.len), self.len);
            }
            room.iter_mut()
                .zip(rest)
                .take(step)
                .for_each(|(to, &from)| *to = from);
            (self.len, taken) = (self.len + step, taken + step);
            let window = self.buffer.get(..self.len).unwrap_or_default();
            let sequel = match taken < chunk.len() {
                true => Sequel::AtHand,
                false => Sequel::Unknown,
            };
            if let Err((error, end)) = self.search.drain(window, sequel, &mut self.store, found) {
                return self.give_up(None, error, end);
            }
            if taken < chunk.len() && self.search.needed(window) <= taken {
                self.compact();
            }
        }
        Ok(())
    }

    /// Searches a window that lies wholly in a chunk, and keeps what is still needed of it.
    fn read_in_place(&mut self, window: &[u8], found: Report<'_, N>) -> Result<(), BufferFull> {
        match self
            .search
            .drain(window, Sequel::Unknown, &mut self.store, found)
        {
            Err((error, end)) => self.give_up(Some(window), error, end),
            Ok(()) if self.search.needed(window) > self.buffer.len() => {
                self.give_up(Some(window), self.search.error(window.len()), window.len())
            }
            Ok(()) => {
                self.keep(window);
                Ok(())
            }
        }
    }

    /// Takes `window`, or the buffer, up to `end`, and forgets every match that starts before that.
    #[cold]
    fn give_up(
        &mut self,
        window: Option<&[u8]>,
        error: BufferFull,
        end: usize,
    ) -> Result<(), BufferFull> {
        self.search.open.skip_to(end);
        match window {
            Some(window) => self.keep(window.get(..end).unwrap_or(window)),
            None => {
                self.len = end;
                self.compact();
            }
        }
        // Not even the text before a match fits, so the search cannot go on.
        if self.len >= self.buffer.len() && self.len > 0 {
            (self.search.base, self.len) = (self.position(), 0);
            self.search.lost = true;
        }
        Err(error)
    }

    fn keep(&mut self, window: &[u8]) {
        let kept = window.get(self.search.shrink(window)..).unwrap_or_default();
        self.buffer
            .iter_mut()
            .zip(kept)
            .for_each(|(to, &from)| *to = from);
        self.len = kept.len();
    }

    fn compact(&mut self) {
        let dropped = self
            .search
            .shrink(self.buffer.get(..self.len).unwrap_or_default());
        self.len -= dropped;
        shift(
            self.buffer
                .get_mut(..dropped + self.len)
                .unwrap_or_default(),
            dropped,
        );
    }
}

/// Moves all but the first `by` bytes to the start. `copy_within` would link a panic and `memmove`.
#[inline]
fn shift(mut bytes: &mut [u8], by: usize) {
    while let Some((to, rest @ [_, ..])) = bytes.split_at_mut_checked(by).filter(|_| by > 0) {
        to.iter_mut().zip(&*rest).for_each(|(to, &from)| *to = from);
        bytes = rest;
    }
}

impl<const N: usize> Search<N> {
    /// Reports each match in `window` that is certain. An error comes with where to go on from.
    fn drain(
        &mut self,
        window: &[u8],
        sequel: Sequel,
        store: &mut [u8],
        found: Report<'_, N>,
    ) -> Result<(), (BufferFull, usize)> {
        if self.lost {
            return Err((BufferFull { offset: self.base }, 0));
        }
        self.open.extend();
        let view = View::new(self.groups, window, sequel, self.capacity, store);
        let mut captures = Captures::new(window, self.info, &[]);
        loop {
            let spans = captures.spans_mut();
            let Span { start, end } = match self.open.next(&view, spans.as_flattened_mut()) {
                Ok(Some(span)) => span,
                Ok(None) => return Ok(()),
                Err(_) => return Err((self.error(window.len()), window.len())),
            };
            let offset = self.base + start as u64;
            // It would be an error if the input were cut inside it.
            if end - start > self.capacity {
                return Err((BufferFull { offset }, end));
            }
            let first = match self.groups.nested {
                None => start,
                _ => spans.iter().fold(start, |first, span| first.min(span[0].0)),
            };
            captures.count_from(window, first);
            found(offset, &captures);
            if let [_, groups @ ..] = captures.spans_mut() {
                groups.fill([UNSET; 2]);
            }
        }
    }

    /// How many of the last bytes of `window` are still needed.
    fn needed(&mut self, window: &[u8]) -> usize {
        window.len() - self.open.unneeded(self.groups, window)
    }

    fn shrink(&mut self, window: &[u8]) -> usize {
        let dropped = self.open.shrink(self.groups, window);
        self.base += dropped as u64;
        dropped
    }

    fn error(&self, len: usize) -> BufferFull {
        BufferFull {
            offset: self.base + self.open.start().min(len) as u64,
        }
    }
}

impl<const N: usize> fmt::Debug for Chunked<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Chunked")
            .field(&self.search.info.pattern)
            .field(&self.position())
            .finish()
    }
}
