//! Hash-consing: one small number for each distinct list of numbers.
//!
//! Cargo builds this crate unoptimised, where a general hash map spends most of its time in
//! layers of generic calls. Terms and states are all lists of `u32`, so this one table serves them.

use crate::compiler::base::narrow;
use alloc::{vec, vec::Vec};

/// Numbers distinct keys from 0, in order of arrival.
#[derive(Clone, Debug)]
pub struct Interner {
    words: Vec<u32>,
    /// Key `i` is `words[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing. A slot holds a hash above its key's number plus one, or 0 if it is free.
    slots: Vec<u64>,
}

impl Default for Interner {
    fn default() -> Interner {
        Interner {
            words: Vec::new(),
            bounds: vec![0],
            slots: vec![0; 64],
        }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, id: u32) -> &[u32] {
        let bounds: &[usize] = &self.bounds;
        &self.words[bounds[id as usize]..bounds[id as usize + 1]]
    }

    /// The number of `key`, if it has one.
    pub fn find(&self, key: &[u32]) -> Option<u32> {
        self.probe(key, hash(key)).ok()
    }

    /// The number of `key`, or else the free slot for it.
    #[inline(always)]
    fn probe(&self, key: &[u32], hash: u64) -> Result<u32, usize> {
        let slots: &[u64] = &self.slots;
        let mask = slots.len() - 1;
        let mut at = narrow::low(hash) as usize & mask;
        while slots[at] != 0 {
            let id = narrow::low(slots[at]) - 1;
            if slots[at] >> 32 == hash && self.get(id) == key {
                return Ok(id);
            }
            at = (at + 1) & mask;
        }
        Err(at)
    }

    /// The number of `key`, and whether the key is new.
    pub fn intern(&mut self, key: &[u32]) -> (u32, bool) {
        let hash = hash(key);
        let at = match self.probe(key, hash) {
            Ok(id) => return (id, false),
            Err(at) => at,
        };
        let id = self.len();
        self.slots[at] = hash << 32 | (id as u64 + 1);
        self.words.extend_from_slice(key);
        self.bounds.push(self.words.len());
        if id * 2 >= self.slots.len() {
            self.grow();
        }
        (narrow::id(id), true)
    }

    fn grow(&mut self) {
        let mask = self.slots.len() * 4 - 1;
        let old = core::mem::replace(&mut self.slots, vec![0; mask + 1]);
        let slots: &mut [u64] = &mut self.slots;
        for &slot in &old {
            if slot != 0 {
                let mut at = (slot >> 32) as usize & mask;
                while slots[at] != 0 {
                    at = (at + 1) & mask;
                }
                slots[at] = slot;
            }
        }
    }
}

/// A 32-bit hash.
fn hash(key: &[u32]) -> u64 {
    let (mut hash, mut i, len) = (1u64, 0, key.len());
    while i < len {
        hash = (hash ^ (hash >> 29) ^ key[i] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        i += 1;
    }
    hash >> 32
}
