//! Values as Rust source.

use regex_core::compiler::{ByteSet, Ranges};

/// Appends formatted text to a `String`.
macro_rules! put {
    ($text:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $text.push_str(&text);
    }};
}
pub(super) use put;

pub fn byte(byte: u8) -> String {
    match byte {
        b'\'' | b'\\' | b'\n' | b'\r' | b'\t' => format!("b'{}'", byte.escape_ascii()),
        b' '..=b'~' => format!("b'{}'", byte as char),
        _ => format!("{byte:#04X}"),
    }
}

/// A byte string, which rustc reads far faster than a list of numbers.
pub fn bytes(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789ABCDEF";
    // Tables can have megabytes and this runs unoptimised, so the loop calls nothing.
    let mut buffer = vec![b'\\'; 4 * bytes.len()];
    let (text, mut read, mut len): (&mut [u8], usize, usize) = (&mut buffer, 0, 0);
    let count = bytes.len();
    while read < count {
        match bytes[read] {
            0 => (text[len + 1], len) = (b'0', len + 2),
            byte @ (b' ' | b'!' | b'#'..=b'[' | b']'..=b'~') => (text[len], len) = (byte, len + 1),
            byte => {
                (text[len + 1], text[len + 2]) = (b'x', HEX[byte as usize >> 4]);
                (text[len + 3], len) = (HEX[byte as usize & 15], len + 4);
            }
        }
        read += 1;
    }
    format!("b\"{}\"", str::from_utf8(&text[..len]).unwrap_or_default())
}

/// The items, with `separator` between them.
pub fn join<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    show: impl FnMut(T) -> String,
) -> String {
    items
        .into_iter()
        .map(show)
        .collect::<Vec<String>>()
        .join(separator)
}

/// A pattern that matches the members of `set`.
pub fn pattern(set: ByteSet) -> String {
    join(set.ranges(), " | ", |(low, high)| {
        if low == high {
            byte(low)
        } else {
            format!("{}..={}", byte(low), byte(high))
        }
    })
}

/// An `rt::Ranges`.
pub fn ranges(set: &Ranges) -> String {
    let ranges = join(&set.ranges, ", ", |&(low, high)| {
        format!("({}, {})", byte(low), byte(high))
    });
    let fold = if set.fold == 0 {
        String::new()
    } else {
        format!(".folded({:#X})", set.fold)
    };
    format!(
        "rt::{}(&[{ranges}]){fold}",
        if set.negated { "none_of" } else { "any_of" }
    )
}

/// An upper bound, as a `usize`. One that 16 bits cannot hold counts as none.
pub fn at_most(bound: Option<usize>) -> String {
    bound
        .and_then(|bound| u16::try_from(bound).ok())
        .map_or("!0".into(), |bound| bound.to_string())
}

/// A lower bound, as a `usize` that 16 bits can hold.
pub fn at_least(bound: usize) -> usize {
    bound.min(u16::MAX.into())
}
