//! The macros that users call. Each hands `$crate` to a procedural macro, so that the expansion
//! finds this crate under any name.

/// Compiles a pattern for `str` at build time. The value is a constant `&'static` [`Regex`].
///
/// The pattern is in the syntax of the regex crate, and a bad one is a compile error. It is a
/// string literal, or `concat!`, `include_str!`, `stringify!` or `env!`, which may nest.
///
/// ```
/// use regex_macro::{Regex, regex};
///
/// assert!(regex!(r"^[0-9]{4}-[0-9]{2}$").is_match("2031-07"));
/// const UNITS: [&Regex; 2] = [regex!("m?s"), regex!(concat!("[kM]?", "Hz"))];
/// assert!(UNITS[1].is_full_match("kHz"));
/// ```
///
/// It may also have look-around, `(?=...)`, `(?!...)`, `(?<=...)` and `(?<!...)`, and atomic groups,
/// `(?>...)`. A search stays linear in the haystack. There are no back-references.
///
/// ```
/// # use regex_macro::regex;
/// let width = regex!("(?<![0-9.])[0-9]+(?=px)");
/// assert_eq!(width.find("1.5px 3em 12px").unwrap().as_str(), "12");
/// ```
///
/// Every macro of this crate also takes patterns joined by `!`, `&`, `|` and parentheses. Each
/// operand describes the whole matched span, and a search finds the leftmost longest one.
///
/// ```
/// # use regex_macro::regex;
/// let password = regex!("[!-~]{8,}" & ".*[0-9].*" & !".*pass.*");
/// assert!(password.is_full_match("tr0ub4dor"));
/// assert!(!password.is_full_match("password1"));
/// ```
///
/// `(?&name)` stands for a fragment, as if in `(?:...)`. Define it after the pattern, or `use` a
/// library made by [`fragments!`](crate::fragments), which also gives the rules.
///
/// ```
/// # use regex_macro::regex;
/// let duration = regex!("^(?:[0-9]+(?&unit))+$", unit = "ms|s|m");
/// assert!(duration.is_match("1m30s"));
/// ```
///
/// After the pattern, `optimize = size` asks for the smallest code, with the same answers. Such
/// a pattern has a type of its own, which coerces to `&Regex`. The default is `optimize = speed`.
///
/// `max_stack = 2048` limits the arrays that any method puts on the stack to so many bytes, whatever
/// the haystack. If the pattern needs more, the error says how much. Frames of calls come on top.
///
/// A pattern that was probably meant otherwise, such as `a++`, gets a warning. `warnings = false`
/// turns that off.
///
/// [`Regex`]: crate::Regex
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => { $crate::__private::regex!($crate $($input)*) };
}

/// Compiles a pattern for `[u8]` at build time. The value is a constant `&'static`
/// [`bytes::Regex`](crate::bytes::Regex), and the input is that of [`regex!`](crate::regex).
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => { $crate::__private::bytes_regex!($crate $($input)*) };
}

/// Compiles patterns for `str` into one set. The value is a constant `&'static`
/// [`RegexSet`](crate::RegexSet).
///
/// Each pattern is written as for [`regex!`], and fragments and options follow the last.
///
/// ```
/// let levels = regex_macro::regex_set!("ERROR", "WARN(?:ING)?", optimize = size);
/// assert!(levels.matches("WARN disk 91% full").matched(1));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => { $crate::__private::regex_set!($crate $($input)*) };
}

/// Compiles patterns for `[u8]` into one set. The value is a constant `&'static`
/// [`bytes::RegexSet`](crate::bytes::RegexSet), and the input is that of
/// [`regex_set!`](crate::regex_set).
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => { $crate::__private::bytes_regex_set!($crate $($input)*) };
}

/// Defines functions that do what [`is_match`](crate::Regex::is_match) does, and may be `const`.
///
/// The one parameter is a `&str` or a `&[u8]`. After `=` comes the input of [`regex!`].
///
/// ```
/// regex_macro::regex_fn! {
///     /// Whether this is a lower-case hexadecimal number.
///     pub const fn is_hex(input: &[u8]) -> bool = "^[0-9a-f]+$";
///     fn has_digit(text: &str) -> bool = "[0-9]", optimize = size;
/// }
///
/// const _: () = assert!(is_hex(b"c0ffee"));
/// assert!(has_digit("route 66"));
/// ```
#[macro_export]
macro_rules! regex_fn {
    ($($input:tt)*) => { $crate::__private::regex_fn! { $crate $($input)* } };
}

/// Defines libraries of fragments: named parts of patterns, for every macro and the derive.
///
/// A library has a visibility and a path like any item, and generates no code. After a pattern,
/// `use` and that path bring in its fragments.
///
/// ```
/// mod net {
///     regex_macro::fragments! {
///         /// Parts of addresses.
///         pub(crate) parts {
///             octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
///             ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
///         }
///     }
/// }
///
/// let socket = regex_macro::regex!("^(?&ipv4):(?&port)$", use net::parts, port = "[0-9]+");
/// assert!(socket.is_match("10.0.0.1:80"));
/// ```
///
/// - `(?&name)` is that fragment in `(?:...)`, which is how [`as_str`](crate::Regex::as_str) shows
///   it. In a class, after a backslash or in a comment it is plain text.
/// - Flags that are on at `(?&name)` apply inside it, except `x`. Its own flags end with it.
/// - Its groups capture, and are numbered as if written in place.
/// - It may use any other fragment that the call has, but not itself. No two may share a name.
#[macro_export]
macro_rules! fragments {
    ($($input:tt)*) => { $crate::__private::fragments! { $crate $($input)* } };
}

/// Fails the build unless two patterns match the same whole strings.
///
/// It is an item and generates no code. The error shows a shortest string that tells them apart.
///
/// ```
/// regex_macro::assert_equivalent!("(a|b)*", "(a*b*)*");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => { $crate::__private::assert_equivalent! { $crate $($input)* } };
}

/// Fails the build unless every whole string that the first pattern matches, the second does too.
///
/// It is an item and generates no code. The error shows a shortest string that breaks the claim.
///
/// ```
/// regex_macro::assert_subset!("v[0-9]+", r"\w+");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => { $crate::__private::assert_subset! { $crate $($input)* } };
}

/// Fails the build if some whole string matches both patterns.
///
/// It is an item and generates no code. The error shows a shortest such string.
///
/// ```
/// regex_macro::assert_disjoint!("[0-9]+", "[a-z_][a-z0-9_]*");
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => { $crate::__private::assert_disjoint! { $crate $($input)* } };
}

/// Fails the build unless rustc's `include_str!` or `env!` gave the text that the macro compiled.
#[track_caller]
pub const fn assert_same_text(from_rustc: &str, compiled: &str) {
    // rustc interprets some 50 KB a second. The length and this much tell two files apart.
    const MAX_COMPARED: usize = 16 << 10;
    let (left, right) = (from_rustc.as_bytes(), compiled.as_bytes());
    let (len, mut at) = (left.len(), 0);
    let mut is_same = len == right.len();
    while is_same && at < len && at < MAX_COMPARED {
        is_same = left[at] == right[at];
        at += 1;
    }
    assert!(
        is_same,
        "rustc reads another text for this pattern than regex-macro did: \
         start the path of `include_str!` with `env!(\"CARGO_MANIFEST_DIR\")`"
    );
}
