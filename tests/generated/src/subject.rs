//! One view of every compiled pattern, so that the checks are compiled once.

use regex_macro::Status;
use regex_macro::engine::{Engine, SetEngine};

use crate::chunked::Stretch;

pub type Span = [usize; 2];
pub type Groups = Vec<Option<Span>>;
pub type Token = Result<(usize, Span), Span>;

/// One pattern, compiled with each of several macro options.
pub type Variants<T> = &'static [(&'static str, &'static T)];

/// A function from `regex_fn!`, after its options.
pub type Function = (&'static str, fn(&[u8]) -> bool);

#[macro_export]
macro_rules! subject {
    (text, $($input:tt)*) => {
        &(regex_macro::regex!($($input)*) as &regex_macro::Regex<dyn regex_macro::engine::Engine, _>)
    };
    (bytes, $($input:tt)*) => {
        &(regex_macro::bytes::regex!($($input)*) as &regex_macro::bytes::Regex<dyn regex_macro::engine::Engine, _>)
    };
}

#[macro_export]
macro_rules! set_subject {
    (text, $($input:tt)*) => { &(regex_macro::regex_set!($($input)*) as &regex_macro::RegexSet) };
    (bytes, $($input:tt)*) => { &(regex_macro::bytes::regex_set!($($input)*) as &regex_macro::bytes::RegexSet) };
}

/// The methods that the regex crate has too, with plain data for results.
pub trait Common {
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool;
    fn find_at(&self, haystack: &[u8], start: usize) -> Option<Span>;
    fn find_iter(&self, haystack: &[u8]) -> Vec<Span>;
    fn captures_at(&self, haystack: &[u8], start: usize) -> Option<Groups>;
    fn captures_iter(&self, haystack: &[u8]) -> Vec<Groups>;
    /// Reads into locations that an earlier search has used.
    fn captures_read_at(&self, haystack: &[u8], start: usize) -> Groups;
    fn split(&self, haystack: &[u8]) -> Vec<Vec<u8>>;
    fn replace_all(&self, haystack: &[u8], template: &[u8]) -> Vec<u8>;
    fn static_captures_len(&self) -> Option<usize>;
}

pub trait Subject: Common + Sync {
    fn pattern(&self) -> &str;
    fn is_str(&self) -> bool;
    fn shortest_match_at(&self, haystack: &[u8], start: usize) -> Option<usize>;
    fn find_prefix(&self, haystack: &[u8]) -> Option<usize>;
    fn is_full_match(&self, haystack: &[u8]) -> bool;
    fn full_captures(&self, haystack: &[u8]) -> Option<Groups>;
    /// The offset of the mismatch.
    fn mismatch(&self, haystack: &[u8]) -> Option<usize>;
    /// The status after each chunk and the final answer, if plain `&Regex` has room for the stream.
    fn stream(&self, chunks: &[&[u8]]) -> Option<(Vec<Status>, bool)>;
    /// Feeds chunks of the lengths that `cut` gives, and goes on after each error. For bytes only.
    fn chunked(&self, haystack: &[u8], buffer: &mut [u8], cut: Cut<'_>) -> Vec<Stretch>;
}

pub trait SetSubject: Sync {
    fn patterns(&self) -> Vec<String>;
    fn is_str(&self) -> bool;
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool;
    fn matches_at(&self, haystack: &[u8], start: usize) -> Vec<usize>;
    fn find_iter(&self, haystack: &[u8]) -> Vec<(usize, Span)>;
    fn longest_prefix(&self, haystack: &[u8]) -> Option<(usize, usize)>;
    fn tokens(&self, haystack: &[u8]) -> Vec<Token>;
}

type Cut<'a> = &'a mut dyn FnMut() -> usize;

fn chunked_text<T>(_: T, _: &[u8], _: &mut [u8], _: Cut<'_>) -> Vec<Stretch> {
    unreachable!("only a pattern for bytes has `chunked`")
}

fn chunked_bytes<const N: usize>(
    regex: &regex_macro::bytes::Regex<dyn Engine, N>,
    haystack: &[u8],
    buffer: &mut [u8],
    cut: Cut<'_>,
) -> Vec<Stretch> {
    let index = |offset: u64| usize::try_from(offset).unwrap();
    let record = |stretch: &mut Stretch, start, captures: &regex_macro::bytes::Captures<'_, N>| {
        let groups = captures.iter().map(|group| {
            let group = group?;
            let span = [group.start(), group.end()]
                .map(|at| index(start) + at - captures.get_match().start());
            assert_eq!(group.as_bytes(), &haystack[span[0]..span[1]], "{regex:?}");
            Some(span)
        });
        stretch.matches.push(groups.collect());
    };
    let (mut search, mut at) = (regex.chunked(buffer), 0);
    let (mut stretches, mut stretch) = (Vec::new(), Stretch::default());
    while at < haystack.len() {
        let end = haystack.len().min(at + cut());
        let fed = search.feed(&haystack[at..end], |start, captures| {
            record(&mut stretch, start, captures)
        });
        at = index(search.position());
        stretch.reported.resize(stretch.matches.len(), at);
        if let Err(error) = fed {
            assert!(stretch.from < at && at <= end, "{regex:?} goes on at {at}");
            stretch.full = Some(index(error.offset()));
            let next = Stretch {
                from: at,
                ..Stretch::default()
            };
            stretches.push(std::mem::replace(&mut stretch, next));
        } else {
            assert_eq!(at, end, "the position of {regex:?}");
        }
    }
    let finished = search.finish(|start, captures| record(&mut stretch, start, captures));
    stretch.full = finished.err().map(|error| index(error.offset()));
    stretches.push(stretch);
    stretches
}

fn text(haystack: &[u8]) -> &str {
    str::from_utf8(haystack).expect("haystacks for `str` are UTF-8")
}

fn bytes(haystack: &[u8]) -> &[u8] {
    haystack
}

macro_rules! span {
    () => {
        |found| [found.start(), found.end()]
    };
}

macro_rules! groups {
    () => {
        |captures| captures.iter().map(|group| group.map(span!())).collect()
    };
}

macro_rules! common {
    ([$($generics:tt)*] $regex:ty, $convert:ident) => {
        impl<$($generics)*> Common for &$regex {
            fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {
                match start {
                    0 => <$regex>::is_match(self, $convert(haystack)),
                    _ => <$regex>::is_match_at(self, $convert(haystack), start),
                }
            }
            fn find_at(&self, haystack: &[u8], start: usize) -> Option<Span> {
                <$regex>::find_at(self, $convert(haystack), start).map(span!())
            }
            fn find_iter(&self, haystack: &[u8]) -> Vec<Span> {
                <$regex>::find_iter(self, $convert(haystack)).map(span!()).collect()
            }
            fn captures_at(&self, haystack: &[u8], start: usize) -> Option<Groups> {
                <$regex>::captures_at(self, $convert(haystack), start).map(groups!())
            }
            fn captures_iter(&self, haystack: &[u8]) -> Vec<Groups> {
                <$regex>::captures_iter(self, $convert(haystack)).map(groups!()).collect()
            }
            fn captures_read_at(&self, haystack: &[u8], start: usize) -> Groups {
                let mut locations = self.capture_locations();
                self.captures_read(&mut locations, $convert(haystack));
                <$regex>::captures_read_at(self, &mut locations, $convert(haystack), start);
                (0..locations.len()).map(|group| locations.get(group).map(Span::from)).collect()
            }
            fn split(&self, haystack: &[u8]) -> Vec<Vec<u8>> {
                <$regex>::split(self, $convert(haystack)).map(Vec::from).collect()
            }
            fn replace_all(&self, haystack: &[u8], template: &[u8]) -> Vec<u8> {
                Vec::from(&*<$regex>::replace_all(self, $convert(haystack), $convert(template)))
            }
            fn static_captures_len(&self) -> Option<usize> {
                <$regex>::static_captures_len(self)
            }
        }
    };
}

macro_rules! ours {
    ($regex:ty, $set:ty, $convert:ident, $chunked:ident, $is_str:literal) => {
        common!([const N: usize] $regex, $convert);

        impl<const N: usize> Subject for &$regex {
            fn pattern(&self) -> &str {
                self.as_str()
            }
            fn is_str(&self) -> bool {
                $is_str
            }
            fn shortest_match_at(&self, haystack: &[u8], start: usize) -> Option<usize> {
                <$regex>::shortest_match_at(self, $convert(haystack), start)
            }
            fn find_prefix(&self, haystack: &[u8]) -> Option<usize> {
                <$regex>::find_prefix(self, $convert(haystack)).map(|found| found.end())
            }
            fn is_full_match(&self, haystack: &[u8]) -> bool {
                <$regex>::is_full_match(self, $convert(haystack))
            }
            fn full_captures(&self, haystack: &[u8]) -> Option<Groups> {
                <$regex>::full_captures(self, $convert(haystack)).map(groups!())
            }
            fn mismatch(&self, haystack: &[u8]) -> Option<usize> {
                let why = <$regex>::mismatch(self, $convert(haystack))?;
                assert!(why.to_string().chars().count() < 200, "{self}: {why}");
                Some(why.offset())
            }
            fn stream(&self, chunks: &[&[u8]]) -> Option<(Vec<Status>, bool)> {
                let mut stream = self.try_stream().ok()?;
                Some((chunks.iter().map(|chunk| stream.feed(chunk)).collect(), stream.finish()))
            }
            fn chunked(&self, haystack: &[u8], buffer: &mut [u8], cut: Cut<'_>) -> Vec<Stretch> {
                $chunked(*self, haystack, buffer, cut)
            }
        }

        impl SetSubject for &$set {
            fn patterns(&self) -> Vec<String> {
                <$set>::patterns(self).iter().map(|pattern| pattern.to_string()).collect()
            }
            fn is_str(&self) -> bool {
                $is_str
            }
            fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {
                <$set>::is_match_at(self, $convert(haystack), start)
            }
            fn matches_at(&self, haystack: &[u8], start: usize) -> Vec<usize> {
                <$set>::matches_at(self, $convert(haystack), start).into_iter().collect()
            }
            fn find_iter(&self, haystack: &[u8]) -> Vec<(usize, Span)> {
                <$set>::find_iter(self, $convert(haystack)).map(|(index, found)| (index, [found.start(), found.end()])).collect()
            }
            fn longest_prefix(&self, haystack: &[u8]) -> Option<(usize, usize)> {
                <$set>::longest_prefix(self, $convert(haystack)).map(|(index, found)| (index, found.end()))
            }
            fn tokens(&self, haystack: &[u8]) -> Vec<Token> {
                let tokens = <$set>::tokens(self, $convert(haystack));
                tokens.map(|token| token.map(|(index, found)| (index, [found.start(), found.end()])).map_err(span!())).collect()
            }
        }
    };
}

common!([] regex::Regex, text);
common!([] regex::bytes::Regex, bytes);
ours!(
    regex_macro::Regex<dyn Engine, N>,
    regex_macro::RegexSet<dyn SetEngine>,
    text,
    chunked_text,
    true
);
ours!(
    regex_macro::bytes::Regex<dyn Engine, N>,
    regex_macro::bytes::RegexSet<dyn SetEngine>,
    bytes,
    chunked_bytes,
    false
);
