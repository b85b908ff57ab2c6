//! What assertions test. Those of the regex crate are truth tables over the sorts of symbol around
//! a position.

use super::tree::{Expr, LookId, SetId};
use alloc::vec::Vec;
use regex_syntax::hir;

/// What an assertion tests. It names only assertions before it.
#[derive(Clone, Debug)]
pub enum Test {
    Builtin(hir::Look),
    /// Whether the next symbol is in one of some sets, or one of some assertions holds; and whether
    /// the answer is negated.
    Next(Vec<SetId>, Vec<LookId>, bool),
    /// Whether a match ends here; and the same.
    Behind(Expr, bool),
}

/// All that an assertion of the regex crate can tell about a symbol.
pub type Sort = u32;

/// The start or the end of the haystack.
pub const EDGE: Sort = 0;
pub const OTHER: Sort = 1;
pub const LF: Sort = 2;
pub const CR: Sort = 3;
pub const ASCII_WORD: Sort = 4;
pub const WIDE_WORD: Sort = 5;
/// Not valid UTF-8.
pub const INVALID: Sort = 6;
pub const SORTS: Sort = 7;

/// Whether `look` holds with a symbol of sort `b` behind and one of sort `a` ahead.
pub fn holds(look: hir::Look, b: Sort, a: Sort) -> bool {
    use hir::Look::*;
    let ascii = |sort: Sort| sort == ASCII_WORD;
    let word = |sort: Sort| sort == ASCII_WORD || sort == WIDE_WORD;
    match look {
        Start => b == EDGE,
        End => a == EDGE,
        StartLF => b == EDGE || b == LF,
        EndLF => a == EDGE || a == LF,
        StartCRLF => b == EDGE || b == LF || (b == CR && a != LF),
        EndCRLF => a == EDGE || a == CR || (a == LF && b != CR),
        WordAscii => ascii(b) != ascii(a),
        WordAsciiNegate => ascii(b) == ascii(a),
        WordStartAscii => !ascii(b) && ascii(a),
        WordEndAscii => ascii(b) && !ascii(a),
        WordStartHalfAscii => !ascii(b),
        WordEndHalfAscii => !ascii(a),
        WordUnicode => word(b) != word(a),
        WordStartUnicode => !word(b) && word(a),
        WordEndUnicode => word(b) && !word(a),
        // These three could hold inside a character, so they need valid text to look at.
        WordUnicodeNegate => word(b) == word(a) && b != INVALID && a != INVALID,
        WordStartHalfUnicode => !word(b) && b != INVALID,
        WordEndHalfUnicode => !word(a) && a != INVALID,
    }
}
