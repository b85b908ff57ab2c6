//! Timing on a noisy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long a race lasts.
#[derive(Clone, Copy)]
pub struct Pace {
    rounds: usize,
    turn: Duration,
    /// An engine stops taking turns once it has had this long.
    enough: Duration,
}

/// For a few dozen rows.
const THOROUGH: Pace = Pace {
    rounds: 9,
    turn: Duration::from_millis(15),
    enough: Duration::from_secs(1),
};

/// For hundreds of rows.
pub const BRISK: Pace = Pace {
    rounds: 5,
    turn: Duration::from_millis(2),
    enough: Duration::from_millis(100),
};

/// For thousands of rows.
pub const GLANCE: Pace = Pace {
    rounds: 3,
    turn: Duration::from_micros(200),
    enough: Duration::from_millis(5),
};

/// Calls are timed in batches of at least this long, so that the clock's own cost does not show.
const BATCH: Duration = Duration::from_micros(50);

/// The count and the best time in seconds of each engine. They take turns.
pub fn race<const N: usize>(engines: [&dyn Fn() -> usize; N]) -> [(usize, f64); N] {
    race_at(THOROUGH, engines)
}

pub fn race_at<const N: usize>(pace: Pace, engines: [&dyn Fn() -> usize; N]) -> [(usize, f64); N] {
    let mut results = engines.map(|engine| (engine(), f64::INFINITY));
    let (mut spent, mut calls) = ([Duration::ZERO; N], [1u32; N]);
    for _ in 0..pace.rounds {
        for (index, engine) in engines.iter().enumerate() {
            let turn = Instant::now();
            while turn.elapsed() < pace.turn && spent[index] < pace.enough {
                let start = Instant::now();
                (0..calls[index]).for_each(|_| _ = black_box(engine()));
                let time = start.elapsed();
                results[index].1 = results[index]
                    .1
                    .min(time.as_secs_f64() / f64::from(calls[index]));
                calls[index] *= if time < BATCH { 2 } else { 1 };
                spent[index] += time;
            }
        }
    }
    results
}

/// The times of [`race`], whose engines must agree on the count.
pub fn agreed<const N: usize>(name: &str, engines: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let results = race(engines);
    assert!(
        results.iter().all(|result| result.0 == results[0].0),
        "{name}: the counts differ: {results:?}"
    );
    results.map(|result| result.1)
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
