//! What a search method answers, as one number by which engines are compared.
//!
//! It needs only `std`, since the programs that `table` weighs include it.

use std::hint::black_box;
use std::ops::Range;

/// An engine: its answer by a method, over some haystacks.
pub type Engine = fn(Method, &[&str]) -> usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    IsMatch,
    Find,
    FindIter,
    Captures,
    CapturesIter,
    ShortestMatch,
    Split,
    ReplaceAll,
    /// `chunked`, with chunks and a buffer of [`CHUNK`] bytes.
    Chunked,
    /// `chunked`, a byte at a time, with a buffer that holds the whole haystack.
    Bytewise,
    Matches,
    SetFindIter,
    Tokens,
}

pub const CHUNK: usize = 64 << 10;

/// The answer of `chunked` when a possible match outgrows the buffer.
pub const BUFFER_FULL: usize = usize::MAX;

/// Adds a value to a digest, in which order counts. The digest of one value is that value.
#[inline]
pub fn mix(digest: usize, value: usize) -> usize {
    digest.wrapping_mul(31).wrapping_add(value)
}

#[inline]
pub fn each(haystacks: &[&str], mut answer: impl FnMut(&str) -> usize) -> usize {
    black_box(haystacks)
        .iter()
        .map(|haystack| answer(haystack))
        .fold(0, mix)
}

#[inline]
pub fn span(span: Range<usize>) -> usize {
    mix(span.start + 1, span.end)
}

#[inline]
pub fn spans(spans: impl IntoIterator<Item = Range<usize>>) -> usize {
    spans.into_iter().map(span).fold(0, mix)
}

#[inline]
pub fn groups(groups: impl Iterator<Item = Option<Range<usize>>>) -> usize {
    groups.map(|group| group.map_or(0, span)).fold(0, mix)
}

/// The members of a set that matched, in any order.
#[inline]
pub fn members(members: impl IntoIterator<Item = usize>) -> usize {
    members.into_iter().map(|member| (member + 1).pow(2)).sum()
}

/// The answer of one [`Method`] on one haystack, for any engine with the regex crate's methods.
#[macro_export]
macro_rules! answer {
    (IsMatch, $re:expr, $h:expr) => {
        usize::from($re.is_match($h))
    };
    (Find, $re:expr, $h:expr) => {
        $crate::answer::spans($re.find($h).map(|found| found.range()))
    };
    (FindIter, $re:expr, $h:expr) => {
        $crate::answer::spans($re.find_iter($h).map(|found| found.range()))
    };
    (Captures, $re:expr, $h:expr) => {
        match &$re.captures($h) {
            Some(captures) => $crate::answer!(@groups captures, 0),
            None => 0,
        }
    };
    (CapturesIter, $re:expr, $h:expr) => {
        $re.captures_iter($h)
            .map(|captures| $crate::answer!(@groups captures, 0))
            .fold(0, $crate::answer::mix)
    };
    // The regex crate does not say which end it gives.
    (ShortestMatch, $re:expr, $h:expr) => {
        usize::from(std::hint::black_box($re.shortest_match($h)).is_some())
    };
    (Split, $re:expr, $h:expr) => {
        $re.split($h).map(|piece| piece.len() + 1).fold(0, $crate::answer::mix)
    };
    (ReplaceAll, $re:expr, $h:expr) => {
        $re.replace_all($h, &$h[..2]).len()
    };
    (Chunked, $re:expr, $h:expr) => {
        $crate::answer!(@chunked $re, $h, $crate::answer::CHUNK, $crate::answer::CHUNK)
    };
    (Bytewise, $re:expr, $h:expr) => {
        $crate::answer!(@chunked $re, $h, 1, $h.len() + $crate::answer::CHUNK)
    };
    (Matches, $set:expr, $h:expr) => {
        $crate::answer::members($set.matches($h).iter())
    };
    (SetFindIter, $set:expr, $h:expr) => {
        $crate::answer::spans($set.find_iter($h).map(|(_, found)| found.range()))
    };
    (Tokens, $set:expr, $h:expr) => {
        $crate::answer::spans($set.tokens($h).flatten().map(|(_, token)| token.range()))
    };
    (@groups $captures:expr, $shift:expr) => {
        $crate::answer::groups($captures.iter().map(|group| {
            group.map(|group| group.start() + $shift..group.end() + $shift)
        }))
    };
    (@chunked $re:expr, $h:expr, $chunk:expr, $buffer:expr) => {{
        let (mut buffer, mut digest) = (vec![0; $buffer], 0);
        let mut search = $re.chunked(&mut buffer);
        let fits = $h
            .chunks($chunk)
            .all(|chunk| search.feed(chunk, $crate::answer!(@report digest)).is_ok())
            && search.finish($crate::answer!(@report digest)).is_ok();
        if fits { digest } else { $crate::answer::BUFFER_FULL }
    }};
    (@report $digest:ident) => {
        |start, captures| {
            let shift = start as usize - captures.get(0).map_or(0, |whole| whole.start());
            $digest = $crate::answer::mix($digest, $crate::answer!(@groups captures, shift));
        }
    };
}

/// The body of an [`Engine`] that serves the listed methods. `$view` turns a `&str` into its haystack.
#[macro_export]
macro_rules! engine {
    ($re:expr, $view:path, [$($served:ident),*], $method:expr, $haystacks:expr) => {{
        let re = $re;
        match $method {
            $($crate::answer::Method::$served => $crate::answer::each($haystacks, |haystack| {
                $crate::answer!($served, re, $view(haystack))
            }),)*
            other => panic!("this engine does not serve {other:?}"),
        }
    }};
}
