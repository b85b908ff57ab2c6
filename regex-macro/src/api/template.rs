//! The `$name` syntax of replacements.

use core::ops::Range;

use crate::{
    api::groups::index_of,
    engine::{Info, Span},
};

/// Whether a template stands for itself. For a constant one, the optimiser works this out and
/// drops the code that tracks groups.
#[inline]
pub(crate) fn is_literal(template: &[u8]) -> bool {
    template.iter().all(|&byte| byte != b'$')
}

/// The index that a reference stands for. It is a number if it can be read as one.
#[inline]
pub(crate) fn resolve(
    info: &Info,
    reference: &[u8],
    span: impl Fn(usize) -> Option<Span>,
) -> Option<usize> {
    match reference.strip_prefix(b"+").unwrap_or(reference) {
        &[digit @ b'0'..=b'9'] => Some(usize::from(digit - b'0')),
        digits @ [b'0'..=b'9', ..] => digits.iter().try_fold(0usize, |number, &digit| {
            number
                .checked_mul(10)?
                .checked_add(char::from(digit).to_digit(10)? as usize)
        }),
        _ => index_of(info, reference, span),
    }
}

/// A part of a template.
pub(crate) enum Piece<'t> {
    /// These bytes of the template, as they are.
    Literal(Range<usize>),
    /// The text of the group with this name or number.
    Group(&'t [u8]),
}

/// The parts of a template, in order.
pub(crate) struct Pieces<'t> {
    template: &'t [u8],
    at: usize,
}

impl<'t> Pieces<'t> {
    #[inline]
    pub(crate) fn new(template: &'t [u8]) -> Self {
        Pieces { template, at: 0 }
    }
}

impl<'t> Iterator for Pieces<'t> {
    type Item = Piece<'t>;

    #[inline]
    fn next(&mut self) -> Option<Piece<'t>> {
        let start = self.at;
        let (&first, rest) = self.template.get(start..)?.split_first()?;
        if first == b'$' {
            if rest.first() == Some(&b'$') {
                self.at += 2;
                return Some(Piece::Literal(start..start + 1));
            }
            if let Some((name, written)) = reference(rest) {
                self.at += 1 + written;
                return Some(Piece::Group(name));
            }
        }
        self.at += 1 + rest.iter().take_while(|&&byte| byte != b'$').count();
        Some(Piece::Literal(start..self.at))
    }
}

/// The name that follows a `$`, and its length with any braces. Without one, the `$` is literal.
#[inline]
fn reference(text: &[u8]) -> Option<(&[u8], usize)> {
    if let Some(text) = text.strip_prefix(b"{") {
        let name = text.get(..text.iter().position(|&byte| byte == b'}')?)?;
        (name.is_ascii() || str::from_utf8(name).is_ok()).then_some((name, name.len() + 2))
    } else {
        let len = text
            .iter()
            .take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_')
            .count();
        (len > 0).then_some((text.get(..len)?, len))
    }
}

/// Implements the caller's `Replacer` for types that hold a template, each written after its
/// generic parameters.
#[cfg(feature = "alloc")]
macro_rules! impl_replacer {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Replacer for $type {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
                caps.expand(AsRef::<Text>::as_ref(self), dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Text>> {
                let text = AsRef::<Text>::as_ref(self);
                $crate::api::template::is_literal(text.as_ref()).then_some(text.into())
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
pub(crate) use impl_replacer;
