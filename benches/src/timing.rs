//! Timing on a noisy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 9;
const TURN: Duration = Duration::from_millis(15);

/// Calls are timed in batches of at least this long, so that the clock's own cost does not show.
const BATCH: Duration = Duration::from_micros(50);

/// An engine stops taking turns once it has had this long.
const ENOUGH: Duration = Duration::from_secs(1);

/// The count and the best time in seconds of each engine. They take turns.
pub fn race<const N: usize>(engines: [&dyn Fn() -> usize; N]) -> [(usize, f64); N] {
    let mut results = engines.map(|engine| (engine(), f64::INFINITY));
    let (mut spent, mut calls) = ([Duration::ZERO; N], [1u32; N]);
    for _ in 0..ROUNDS {
        for (index, engine) in engines.iter().enumerate() {
            let turn = Instant::now();
            while turn.elapsed() < TURN && spent[index] < ENOUGH {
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
