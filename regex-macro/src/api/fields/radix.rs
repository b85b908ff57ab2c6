//! Integers in another base than ten.

use core::num::NonZero;

/// What `radix` can parse.
#[diagnostic::on_unimplemented(
    message = "`radix` needs an integer, and `{Self}` is not one",
    label = "not an integer",
    note = "for a collection or an array of integers, add `split`; for any other type, use `with`"
)]
pub trait Radix: Sized {
    /// As `from_str_radix`. The derive has checked `radix`.
    fn from_radix(text: &str, radix: u32) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Radix for $integer {
            #[inline]
            fn from_radix(text: &str, radix: u32) -> Option<Self> {
                Self::from_str_radix(text, radix).ok()
            }
        }

        #[diagnostic::do_not_recommend]
        impl Radix for NonZero<$integer> {
            #[inline]
            fn from_radix(text: &str, radix: u32) -> Option<Self> {
                Self::new(Radix::from_radix(text, radix)?)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
