//! Matching input that arrives in pieces.

use core::fmt;

use crate::engine::{Ask, Engine, Streaming};

/// The words of state in a stream of a plain `&Regex`.
const PLAIN_WORDS: usize = 32;

impl Streaming for dyn Engine {
    type State = [u32; PLAIN_WORDS];
    const START: Self::State = [0; PLAIN_WORDS];
}

/// What a [`Stream`] knows so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// The answer depends on what follows.
    Pending,
    /// There is a match, whatever follows.
    Matched,
    /// There is none, whatever follows.
    Failed,
}

/// An `is_match` in progress, made by [`Regex::stream`](crate::Regex::stream).
///
/// It has a fixed size and keeps no buffer. The input may be split anywhere, even inside a
/// character. The stream of a `str` pattern reads invalid UTF-8 as `String::from_utf8_lossy` does.
///
/// ```
/// use regex_macro::{Status, regex};
///
/// let mut reply = regex!(r"^OK\r\n").stream();
/// assert_eq!(reply.feed(b"OK"), Status::Pending);
/// assert_eq!(reply.clone().feed(b"?"), Status::Failed);
/// assert_eq!(reply.feed(b"\r\n"), Status::Matched);
/// assert!(reply.finish());
/// ```
pub struct Stream<'r, E: Streaming + ?Sized = dyn Engine> {
    engine: &'r E,
    state: E::State,
}

impl<'r, E: Streaming + ?Sized> Stream<'r, E> {
    #[inline]
    fn new(engine: &'r E) -> Result<Self, StreamTooLarge> {
        let mut state = E::START;
        match engine.data().0.stream_words {
            words if words <= state.as_mut().len() => Ok(Stream { engine, state }),
            words => Err(StreamTooLarge { bytes: 4 * words }),
        }
    }

    /// Reads the next piece of the input.
    #[inline]
    pub fn feed(&mut self, chunk: &[u8]) -> Status {
        match self
            .engine
            .ask(chunk, Ask::Feed(self.state.as_mut(), false))
        {
            None => Status::Pending,
            Some(0) => Status::Failed,
            Some(_) => Status::Matched,
        }
    }

    /// Whether the pattern matches somewhere in all that was fed, if the input ends here.
    #[inline]
    #[must_use]
    pub fn finish(mut self) -> bool {
        self.engine.ask(&[], Ask::Feed(self.state.as_mut(), true)) == Some(1)
    }
}

impl<E: Streaming + ?Sized> Clone for Stream<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Streaming + ?Sized> Copy for Stream<'_, E> {}

impl<E: Streaming + ?Sized> fmt::Debug for Stream<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Stream")
            .field(&self.engine.data().0.pattern)
            .finish()
    }
}

/// A pattern's stream needs more than the 128 bytes of state that plain `&Regex` has room for.
///
/// Only a large pattern whose automaton is simulated needs that many. The value of the macro
/// itself, before it is coerced to `&Regex`, always has room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StreamTooLarge {
    bytes: usize,
}

impl fmt::Display for StreamTooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "this pattern's stream needs {} bytes of state, and plain `&Regex` has room for {}: \
             call `stream()` on the value of `regex!` itself",
            self.bytes,
            4 * PLAIN_WORDS
        )
    }
}

impl core::error::Error for StreamTooLarge {}

macro_rules! impl_stream {
    ($($regex:ident)::+) => {
        /// Streams.
        impl<E: Streaming + ?Sized, const N: usize> $($regex)::+<E, N> {
            /// Starts an `is_match` of input that arrives in pieces.
            ///
            /// # Panics
            ///
            /// On plain `&Regex` alone, where [`try_stream`](Self::try_stream) gives an error.
            #[inline]
            #[track_caller]
            pub fn stream(&self) -> Stream<'_, E> {
                match self.try_stream() {
                    Ok(stream) => stream,
                    Err(error) => panic!("{error}"),
                }
            }

            /// The same, but a state too large for plain `&Regex` is an error.
            #[inline]
            pub fn try_stream(&self) -> Result<Stream<'_, E>, StreamTooLarge> {
                Stream::new(&self.engine)
            }
        }
    };
}

impl_stream!(crate::Regex);
impl_stream!(crate::bytes::Regex);
