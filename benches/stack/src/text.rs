//! Text that makes a search go deep: matches and near misses, with a piece pumped.

use fastrand::Rng;
use rig::near_miss;

/// How many bytes a piece is pumped to.
const LENGTHS: [usize; 4] = [30, 95, 300, 1500];

/// The most characters of a seed.
const SEED: usize = 200;

/// How many seeds are made from each pattern.
const SAMPLES: usize = 6;

#[derive(Clone, PartialEq)]
pub struct Text {
    head: String,
    piece: String,
    times: usize,
    tail: String,
}

impl Text {
    pub fn new(head: &str, piece: &str, times: usize, tail: &str) -> Text {
        Text {
            head: head.into(),
            piece: piece.into(),
            times,
            tail: tail.into(),
        }
    }

    pub fn len(&self) -> usize {
        self.head.len() + self.piece.len() * self.times + self.tail.len()
    }

    pub fn whole(&self) -> String {
        [&*self.head, &self.piece.repeat(self.times), &self.tail].concat()
    }

    pub fn source(&self) -> String {
        format!("{:?}", (&self.head, &self.piece, self.times, &self.tail))
    }
}

/// Texts made from `inputs` and from matches of the `patterns`.
pub fn pumped(patterns: &[String], inputs: &[String], count: usize, rng: &mut Rng) -> Vec<Text> {
    let mut seeds = inputs.to_vec();
    for hir in patterns.iter().filter_map(|pattern| {
        regex_syntax::ParserBuilder::new()
            .utf8(false)
            .build()
            .parse(pattern)
            .ok()
    }) {
        for _ in 0..SAMPLES {
            let mut seed = String::new();
            near_miss::sample(&hir, rng, &mut seed);
            seeds.push(seed);
        }
    }
    seeds.retain(|seed| !seed.is_empty());
    if seeds.is_empty() {
        seeds.push("a 1".into());
    }
    let pump = |_| {
        let seed: Vec<char> = seeds[rng.usize(..seeds.len())].chars().take(SEED).collect();
        pump(&seed, rng)
    };
    (0..count).map(pump).collect()
}

fn pump(seed: &[char], rng: &mut Rng) -> Text {
    let part = |range: std::ops::Range<usize>| String::from_iter(&seed[range]);
    let (at, len) = (rng.usize(..seed.len()), seed.len());
    let (head, piece) = match rng.u8(..8) {
        // A long run of one character, or of a few.
        0..=2 => (part(0..at), part(at..at + 1)),
        3 => (part(0..at), part(at..rng.usize(at + 1..=len.min(at + 6)))),
        // Attempts that fail late, each starting inside the one before.
        4 => (String::new(), part(0..at + 1)),
        5 => (String::new(), part(0..len.max(2) - 1)),
        // The middle over and over, so that gaps can end in many places.
        6 => (part(0..at), part(at..rng.usize(at + 1..=len))),
        // No period, so that a cache of states fills.
        _ => (
            part(0..at),
            (0..90)
                .map(|_| seed[rng.usize(at..len.min(at + 4))])
                .collect(),
        ),
    };
    let tail = match rng.u8(..4) {
        0 => part(at..len - 1),
        1 => "\n".to_string() + &part(0..len),
        _ => part(at..len),
    };
    let times = LENGTHS[rng.usize(..LENGTHS.len())].div_ceil(piece.len());
    Text {
        head,
        piece,
        times,
        tail,
    }
}
