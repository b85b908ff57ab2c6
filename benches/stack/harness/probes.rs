//! Calls each method, and measures its stack by painting. Every platform runs this same code.

use core::hint::black_box;

use crate::platform;

/// A head, a piece that is repeated so many times, and a tail.
pub type Text = (&'static str, &'static str, usize, &'static str);

pub struct Bench<'a> {
    pub text: &'a str,
    pub buffer: &'a mut [u8],
    /// How many bytes of stack to paint.
    pub depth: usize,
}

const WORD: usize = size_of::<usize>();
const PAINT: [usize; 64] = [usize::from_ne_bytes([0xA7; WORD]); 64];

/// Runs a case on each of its texts. `memory` holds the text and the buffer of `chunked`.
pub fn run(case: fn(&mut Bench<'_>), texts: &[Text], depth: usize, memory: &mut [u8]) {
    for &(head, piece, times, tail) in black_box(texts) {
        let mut len = 0;
        for part in [head].into_iter().chain(core::iter::repeat_n(piece, times)).chain([tail]) {
            memory[len..][..part.len()].copy_from_slice(part.as_bytes());
            len += part.len();
        }
        let (text, buffer) = memory.split_at_mut(len);
        // SAFETY: it is made of whole strings.
        let text = unsafe { core::str::from_utf8_unchecked(text) };
        case(&mut Bench { text, buffer: &mut buffer[..len + 8], depth });
    }
}

impl Bench<'_> {
    /// Prints a method's name, its answer, and its stack.
    #[inline(never)]
    pub fn measure(&mut self, name: &str, method: &dyn Fn(&str, &mut [u8]) -> Digest) {
        let top = stack_pointer();
        let bottom = (top - self.depth.min(top - platform::floor())).next_multiple_of(WORD);
        // The calls that paint and read need a little stack themselves.
        let words = (top - platform::GAP - bottom) / WORD;
        // SAFETY: this stack is the program's own, and nothing lives below the pointer.
        unsafe { (bottom as *mut usize).write_bytes(PAINT[0] as u8, words) };
        let answer = black_box(method)(self.text, self.buffer);
        let painted = black_box(unsafe { core::slice::from_raw_parts(bottom as *const usize, words) });
        let mut clean = 0;
        // Unoptimised, `memcmp` is far quicker than a loop.
        while cfg!(debug_assertions) && painted[clean..].starts_with(&PAINT) {
            clean += PAINT.len();
        }
        while clean < words && painted[clean] == PAINT[0] {
            clean += 1;
        }
        platform::print(name.as_bytes());
        for number in [answer.0, (top - bottom - clean * WORD) as u32] {
            let (mut digits, mut rest) = ([b' '; 9], number);
            for digit in digits[1..].iter_mut().rev() {
                *digit = b"0123456789abcdef"[rest as usize & 15];
                rest >>= 4;
            }
            platform::print(&digits);
        }
        platform::print(b"\n");
    }
}

#[inline(never)]
fn stack_pointer() -> usize {
    let local = 0u8;
    black_box(&raw const local) as usize
}

include!("digest.rs");

/// Measures the methods whose names `$wanted` has, or all if it is empty.
macro_rules! measure {
    ($bench:ident, $wanted:expr, $view:ident, |$text:ident, $buffer:ident| $($name:literal => $digest:expr,)*) => {$(
        if const { $crate::probes::wants($wanted, $name) } {
            $bench.measure($name, &|text, $buffer| {
                let $text = $crate::probes::$view(text);
                $digest
            });
        }
    )*};
}

pub const fn wants(wanted: &[&str], name: &str) -> bool {
    let mut index = 0;
    while index < wanted.len() && !wanted[index].eq_ignore_ascii_case(name) {
        index += 1;
    }
    wanted.is_empty() || index < wanted.len()
}

pub fn text(text: &str) -> &str {
    text
}

pub fn bytes(text: &str) -> &[u8] {
    text.as_bytes()
}

macro_rules! regex_methods {
    ($bench:ident, $wanted:expr, $view:ident, $re:ident) => {
        measure! { $bench, $wanted, $view, |text, _buffer|
            "is_match" => digest!(is_match, $re, text),
            "find" => digest!(find, $re, text),
            "captures" => digest!(captures, $re, text),
            "find_iter" => digest!(find_iter, $re, text),
            "captures_iter" => digest!(captures_iter, $re, text),
            "shortest_match" => Digest::NONE.with($re.shortest_match(text).map_or(0, |end| end + 1)),
            "is_full_match" => Digest::NONE.with($re.is_full_match(text).into()),
            "full_captures" => digest!(groups, Digest::NONE, &$re.full_captures(text)),
            "find_prefix" => digest!(span, Digest::NONE, $re.find_prefix(text)),
            "split" => digest!(each, part in $re.split(text), |digest| digest.with(part.len())),
            "stream" => {
                let mut stream = $re.stream();
                for piece in AsRef::<[u8]>::as_ref(text).chunks(61) {
                    stream.feed(piece);
                }
                Digest::NONE.with(stream.finish().into())
            },
        }
    };
}

macro_rules! bytes_methods {
    ($bench:ident, $wanted:expr, $re:ident) => {
        measure! { $bench, $wanted, bytes, |text, buffer|
            "chunked" => {
                let (mut digest, mut matches) = (Digest::NONE, 0..MATCHES);
                let mut search = $re.chunked(buffer);
                // It gives the digest of `captures_iter`.
                macro_rules! note {
                    () => {
                        |start, caps| {
                            for group in matches.next().iter().flat_map(|_| caps.iter()) {
                                let start = start as usize;
                                digest = match group {
                                    Some(group) => digest.with(start + group.start() + 1).with(start + group.end()),
                                    None => digest.with(0),
                                };
                            }
                        }
                    };
                }
                for piece in text.chunks(61) {
                    let _ = search.feed(piece, note!());
                }
                let _ = search.finish(note!());
                digest
            },
            "replace_all_to" => {
                let (mut digest, mut pieces) = (Digest::NONE, 0..MATCHES);
                let _ = $re.replace_all_to(text, b"<$1>", |piece| {
                    digest = digest.with(piece.len());
                    pieces.next().map(drop).ok_or(())
                });
                digest
            },
        }
    };
}

macro_rules! set_methods {
    ($bench:ident, $wanted:expr, $view:ident, $set:ident) => {
        measure! { $bench, $wanted, $view, |text, _buffer|
            "is_match" => digest!(is_match, $set, text),
            "matches" => digest!(matches, $set, text),
            "find_iter" => digest!(each, (index, found) in $set.find_iter(text), |digest| {
                digest!(span, digest.with(index), Some(found))
            }),
            "tokens" => digest!(each, token in $set.tokens(text), |digest| match token {
                Ok((index, found)) => digest.with(index).with(found.end()),
                Err(stray) => digest.with(stray.end()),
            }),
            "longest_prefix" => digest!(span, Digest::NONE, $set.longest_prefix(text).map(|(_, found)| found)),
        }
    };
}
