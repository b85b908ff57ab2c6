//! A map and a sort that cost little to compile.
//!
//! Every user builds this crate, and each further use of `BTreeMap` or of `sort` with new types is
//! thousands of lines for rustc to generate. These share their code among all types.

use super::{Interner, narrow};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// A map from lists of numbers, in order of arrival.
#[derive(Clone, Debug)]
pub struct Map<V> {
    keys: Interner,
    values: Vec<V>,
}

impl<V> Default for Map<V> {
    fn default() -> Map<V> {
        Map {
            keys: Interner::default(),
            values: Vec::new(),
        }
    }
}

impl<V> Map<V> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn get(&self, key: &[u32]) -> Option<&V> {
        Some(&self.values[self.keys.find(key)? as usize])
    }

    /// The value of `key`, which is made first if there is none.
    pub fn get_or(&mut self, key: &[u32], make: impl FnOnce() -> V) -> &mut V {
        let (id, new) = self.keys.intern(key);
        if new {
            self.values.push(make());
        }
        &mut self.values[id as usize]
    }

    pub fn insert(&mut self, key: &[u32], value: V) {
        match self.keys.intern(key) {
            (_, true) => self.values.push(value),
            (id, false) => self.values[id as usize] = value,
        }
    }

    pub fn into_values(self) -> Vec<V> {
        self.values
    }
}

/// A key for some bytes.
pub fn key_of(bytes: &[u8]) -> Vec<u32> {
    bytes.iter().map(|&byte| u32::from(byte)).collect()
}

/// A stable sort.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (a, b) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// The exchanges that sort `len` items.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut order: Vec<u32> = (0..narrow::id(len)).collect();
    order.sort_by(|&a, &b| compare(a as usize, b as usize));
    let mut swaps = Vec::new();
    for first in 0..len {
        // Each cycle is followed once, and left in place.
        let mut place = first;
        loop {
            let source = core::mem::replace(&mut order[place], narrow::id(place)) as usize;
            if source == first {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_as_the_standard_library_does() {
        for seed in 0..200u32 {
            let key = |index: u32| (index + 1).wrapping_mul(seed).wrapping_mul(0x9E37_79B9) >> 29;
            let mut ours: Vec<_> = (0..seed % 40).map(|index| (key(index), index)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|pair| pair.0);
            sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            assert_eq!(ours, expected);
        }
    }
}
