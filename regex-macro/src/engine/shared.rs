//! Keeps one copy of each Unicode table in a crate, however many patterns use it.

use super::portable::{Alphabet, Reader};

/// The alphabet of a pattern.
pub trait Symbols {
    const ALPHABET: &'static Alphabet;
    const TRIE: &'static [u8] = &[];
}

#[inline(always)]
pub fn reader<S: Symbols>() -> Reader {
    // A constant length lets the optimiser drop bounds checks.
    let len = const { S::TRIE.len() };
    Reader {
        alphabet: S::ALPHABET,
        trie: if len == 0 {
            &[]
        } else {
            trie::<S>().get(..len).unwrap_or(&[])
        },
    }
}

/// rustc merges equal constants within a codegen unit, and puts all instances of a generic function
/// that is never inlined into the unit of the module that defines it. So nothing else names `TRIE`.
#[inline(never)]
fn trie<S: Symbols>() -> &'static [u8] {
    S::TRIE
}
