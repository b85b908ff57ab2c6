//! The memory of the lazy DFAs: a few zeroed statics, which all patterns and all threads share.
//!
//! They cost nothing until they are touched. Reading takes no lock and writes nothing, so threads
//! do not slow each other. Only one thread at a time adds to a cache, and it only ever changes
//! words that are zero. When the cache is full that thread empties it, and starts a new
//! *generation*. A reader may then have seen nonsense, so it trusts what it read only if the
//! generation is still the same afterwards.

use core::cell::UnsafeCell;
use core::sync::atomic::{AtomicU32, Ordering::*, fence};

use crate::engine::checks;
use crate::engine::tuning::lazy::{CELLS, DIRECTORY_SLOTS, INDEX_SLOTS, KEY_WORDS, WAITS};
use crate::target::CACHES;

/// Cells before the first row and after the last, so that any column of one byte can be read with
/// no check. So an edge that is not known leads to row 0, and stays there.
pub const MARGIN: usize = 256;

/// Atomic words. The compiler takes seconds to check an array of so many that is spelled as such.
#[repr(align(128))]
pub struct Words<const N: usize>(UnsafeCell<[u32; N]>);

// SAFETY: the words are only ever reached as atomics.
unsafe impl<const N: usize> Sync for Words<N> {}

impl<const N: usize> Words<N> {
    const fn zeros() -> Self {
        Words(UnsafeCell::new([0; N]))
    }

    #[inline(always)]
    pub fn all(&self) -> &[AtomicU32; N] {
        // SAFETY: an `AtomicU32` is laid out as a `u32` in an `UnsafeCell`, and these are aligned.
        unsafe { &*self.0.get().cast() }
    }

    /// A word, or 0 if it is out of bounds.
    #[inline(always)]
    pub fn get(&self, at: usize) -> usize {
        self.all()
            .get(at)
            .map_or(0, |word| word.load(Relaxed) as usize)
    }

    #[inline(always)]
    pub fn set(&self, at: usize, value: usize) -> Option<()> {
        self.all()
            .get(at)
            .map(|word| word.store(value as u32, Relaxed))
    }

    fn clear(&self, len: usize) {
        self.all()
            .iter()
            .take(len)
            .for_each(|word| word.store(0, Relaxed));
    }
}

pub struct Cache {
    /// It is odd while the cache is being emptied.
    generation: Words<1>,
    /// The entry of each automaton, by a hash of its name.
    directory: Words<DIRECTORY_SLOTS>,
    /// The rows. Each comes after a cell that tells where its key is.
    pub cells: Words<{ CELLS + MARGIN }>,
    /// The rest is for the holder of the lock. A key is its length and then its words.
    counts: Words<5>,
    pub keys: Words<KEY_WORDS>,
    /// The row of each key, by its hash.
    index: Words<INDEX_SLOTS>,
}

/// The words of `counts`.
const LOCK: usize = 0;
const USED_CELLS: usize = 1;
const USED_KEYS: usize = 2;
const STATES: usize = 3;
const AUTOMATA: usize = 4;

static ALL: [Cache; CACHES] = [const {
    Cache {
        generation: Words::zeros(),
        directory: Words::zeros(),
        cells: Words::zeros(),
        counts: Words::zeros(),
        keys: Words::zeros(),
        index: Words::zeros(),
    }
}; CACHES];

/// What tells automata apart. It is stored in the cells before an entry.
pub type Name = [u32; 3];

#[inline(always)]
fn mix(hash: u32, word: u32) -> u32 {
    (hash.rotate_left(5) ^ word).wrapping_mul(0x9E37_79B9)
}

/// Forgets everything. The fuzzer puts new patterns at the addresses of old ones.
#[cfg(feature = "__checks")]
pub fn empty_caches() {
    for cache in &ALL {
        while cache
            .lock(cache.generation())
            .map(|mut writer| writer.empty())
            .is_none()
        {}
    }
}

impl Cache {
    /// The cache for the program at `address`, on a target that has any.
    #[inline(always)]
    pub fn of(address: usize) -> &'static Cache {
        let all: &[Cache] = &ALL;
        &all[(mix(0, address as u32) >> 24) as usize % CACHES.max(1)]
    }

    /// The generation to read. If it is being emptied, this is one that is over.
    #[inline(always)]
    pub fn generation(&self) -> u32 {
        self.generation.all()[0].load(Acquire) & !1
    }

    /// Whether all that has been read was of `generation`.
    #[inline(always)]
    pub fn is_still(&self, generation: u32) -> bool {
        fence(Acquire);
        self.generation.all()[0].load(Relaxed) == generation
    }

    /// The entry of the automaton with this name, or else the slot of the directory for it.
    #[inline(always)]
    pub fn look_up(&self, name: Name) -> Result<usize, usize> {
        let mut slot = (name.into_iter().fold(0, mix) >> 12) as usize;
        loop {
            slot = (slot + 1) % DIRECTORY_SLOTS;
            match self.directory.all()[slot].load(Acquire) as usize {
                0 => return Err(slot),
                entry
                    if (0..3).all(|nth| self.cells.get(entry + nth - 4) == name[nth] as usize) =>
                {
                    return Ok(entry);
                }
                _ => {}
            }
        }
    }

    /// The right to add to `generation`, unless that is over or another thread takes too long.
    pub fn lock(&'static self, generation: u32) -> Option<Writer> {
        let mut waits = checks::vary(WAITS);
        while self.counts.all()[LOCK].swap(1, Acquire) != 0 {
            waits = waits.checked_sub(1)?;
            std::thread::yield_now();
        }
        let writer = Writer {
            cache: self,
            generation,
            drafted: 0,
        };
        self.is_still(generation).then_some(writer)
    }
}

/// The holder of a cache's lock. It drafts one key at a time, after those in use.
pub struct Writer {
    cache: &'static Cache,
    pub generation: u32,
    drafted: usize,
}

impl Drop for Writer {
    fn drop(&mut self) {
        self.cache.counts.all()[LOCK].store(0, Release);
    }
}

impl Writer {
    fn count(&self, which: usize) -> usize {
        self.cache.counts.get(which)
    }

    /// Whether there may be no room for another automaton, or for a state of `cells` cells.
    pub fn is_full(&self, cells: usize) -> bool {
        self.count(USED_CELLS) + cells + 8 > CELLS
            || 4 * self.count(USED_KEYS) > 3 * KEY_WORDS
            || 4 * self.count(STATES) > 3 * INDEX_SLOTS
            || 2 * self.count(AUTOMATA) > DIRECTORY_SLOTS
            || checks::by_whim(40)
    }

    /// Starts a new generation, which has nothing but the draft.
    pub fn empty(&mut self) {
        let (cache, generation) = (self.cache, &self.cache.generation.all()[0]);
        generation.store(self.generation + 1, Relaxed);
        fence(Release);
        cache.directory.clear(DIRECTORY_SLOTS);
        cache.cells.clear(self.count(USED_CELLS));
        if self.count(STATES) != 0 {
            cache.index.clear(INDEX_SLOTS);
        }
        for nth in 1..=self.drafted {
            cache
                .keys
                .set(nth, cache.keys.get(self.count(USED_KEYS) + nth));
        }
        (USED_CELLS..=AUTOMATA).for_each(|which| _ = cache.counts.set(which, 0));
        self.generation = self.generation.wrapping_add(2);
        generation.store(self.generation, Release);
    }

    /// Takes `before` and `len` cells, and gives the first of the latter, which is `tag` modulo 4.
    fn allocate(&self, before: usize, len: usize, tag: usize) -> Option<usize> {
        let least = self.count(USED_CELLS).max(MARGIN) + before;
        let row = least + tag.wrapping_sub(least) % 4;
        self.cache
            .counts
            .set(USED_CELLS, Some(row + len).filter(|&end| end <= CELLS)?)?;
        Some(row)
    }

    /// The entry for `name`. A new one has `len` cells, which `fill` may write to before it is seen.
    pub fn enter(&self, name: Name, len: usize, fill: impl FnOnce(usize)) -> Option<usize> {
        let cache = self.cache;
        let slot = match cache.look_up(name) {
            Ok(entry) => return Some(entry),
            Err(slot) => slot,
        };
        let entry = self.allocate(4, len, 0)?;
        (0..3).for_each(|nth| _ = cache.cells.set(entry + nth - 4, name[nth] as usize));
        fill(entry);
        cache.counts.set(AUTOMATA, self.count(AUTOMATA) + 1)?;
        cache.directory.all()[slot].store(entry as u32, Release);
        Some(entry)
    }

    /// Adds a word to the draft, after the first, which is left for the automaton's entry.
    #[inline(always)]
    pub fn push(&mut self, word: usize) -> Option<()> {
        self.drafted = self.drafted.max(1) + 1;
        self.cache
            .keys
            .set(self.count(USED_KEYS) + self.drafted, word)
    }

    pub fn discard(&mut self) {
        self.drafted = 0;
    }

    /// The row of the draft in the automaton at `entry`. A new one has `len` cells and that `tag`.
    pub fn intern(&mut self, entry: usize, len: usize, tag: usize) -> Option<usize> {
        let (
            Cache {
                keys,
                index,
                cells,
                counts,
                ..
            },
            key,
        ) = (self.cache, self.count(USED_KEYS));
        keys.set(key, self.drafted)?;
        keys.set(key + 1, entry)?;
        let words = |key: usize| (key..=key + self.drafted).map(|at| keys.get(at) as u32);
        let mut slot = (words(key).fold(0, mix) >> 12) as usize % INDEX_SLOTS;
        while let row @ 1.. = index.get(slot) {
            if words(cells.get(row - 1)).eq(words(key)) {
                return Some(row);
            }
            slot = (slot + 1) % INDEX_SLOTS;
        }
        let row = self.allocate(1, len, tag)?;
        cells.set(row - 1, key)?;
        index.set(slot, row)?;
        counts.set(USED_KEYS, key + self.drafted + 1)?;
        counts.set(STATES, self.count(STATES) + 1)?;
        Some(row)
    }

    /// The words that were drafted for `row`.
    pub fn key(&self, row: usize) -> &'static [AtomicU32] {
        let (keys, key) = (&self.cache.keys, self.cache.cells.get(row - 1));
        keys.all()
            .get(key + 2..=key + keys.get(key))
            .unwrap_or_default()
    }
}
