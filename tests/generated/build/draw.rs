//! Which cases a list gets, and how many.

use fastrand::Rng;

use crate::settings;

/// Each list has its own, so a smaller run has the first cases of a larger one.
pub struct Draw {
    pub rng: Rng,
    percent: usize,
}

impl Draw {
    pub fn new(list: &str) -> Draw {
        let seed = settings::number("REGEX_MACRO_SEED", 1) as u64;
        let mix = |seed: u64, byte| Rng::with_seed(seed ^ u64::from(byte)).u64(..);
        Draw {
            rng: Rng::with_seed(list.bytes().fold(seed, mix)),
            percent: settings::number("REGEX_MACRO_PERCENT", 100),
        }
    }

    /// The number of cases in a list that has `count` at full scale.
    pub fn scale(&self, count: usize) -> usize {
        (count * self.percent).div_ceil(100).max(1)
    }

    /// Some of `items`: `count` at full scale.
    pub fn sample<T>(&mut self, mut items: Vec<T>, count: usize) -> Vec<T> {
        self.rng.shuffle(&mut items);
        items.truncate(self.scale(count));
        items
    }

    /// Some of `items`: all at full scale.
    pub fn share<T>(&mut self, items: Vec<T>) -> Vec<T> {
        let count = items.len();
        self.sample(items, count)
    }
}
