//! The source of every choice, so that the same input always makes the same run.

/// Choices that come from the fuzzer's bytes, or from a generator seeded with them.
pub enum Dice<'a> {
    Reading(&'a [u8]),
    Seeded(u64),
}

impl<'a> Dice<'a> {
    /// Takes a byte for each choice, and the first option once they run out.
    pub fn reading(data: &'a [u8]) -> Dice<'a> {
        Dice::Reading(data)
    }

    /// Never runs out.
    pub fn seeded(data: &[u8]) -> Dice<'a> {
        Dice::Seeded(
            data.iter()
                .fold(1, |hash, &byte| step(hash ^ u64::from(byte))),
        )
    }

    /// A number less than `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let number = match self {
            Dice::Reading(data) => data.split_off_first().map_or(0, |&byte| byte.into()),
            Dice::Seeded(state) => {
                *state = step(*state);
                (*state >> 33) as usize
            }
        };
        number % bound
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }
}

/// Knuth's MMIX linear congruential generator.
fn step(state: u64) -> u64 {
    state
        .wrapping_mul(6_364_136_223_846_793_005)
        .wrapping_add(1_442_695_040_888_963_407)
}
