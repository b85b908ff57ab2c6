//! Timing on a noisy machine.

use std::ffi::{c_int, c_long};
use std::hint::black_box;
use std::time::Duration;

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
    let results = race_all(pace, &engines);
    std::array::from_fn(|index| results[index])
}

pub fn race_all(pace: Pace, engines: &[&dyn Fn() -> usize]) -> Vec<(usize, f64)> {
    let mut results: Vec<_> = engines
        .iter()
        .map(|engine| (engine(), f64::INFINITY))
        .collect();
    let (mut spent, mut calls) = (
        vec![Duration::ZERO; engines.len()],
        vec![1u32; engines.len()],
    );
    for _ in 0..pace.rounds {
        for (index, engine) in engines.iter().enumerate() {
            let until = (spent[index] + pace.turn).min(pace.enough);
            while spent[index] < until {
                let start = thread_time();
                (0..calls[index]).for_each(|_| _ = black_box(engine()));
                let time = thread_time() - start;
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

/// The processor time that this thread has had, which leaves out the turns of other programs.
///
/// The programs of `table` include this file and may have no other dependency, such as `libc`.
pub fn thread_time() -> Duration {
    const CLOCK_THREAD_CPUTIME_ID: c_int = if cfg!(target_os = "macos") { 16 } else { 3 };
    unsafe extern "C" {
        safe fn clock_gettime(clock: c_int, time: &mut [c_long; 2]) -> c_int;
    }
    let mut time = [0; 2];
    assert_eq!(clock_gettime(CLOCK_THREAD_CPUTIME_ID, &mut time), 0);
    Duration::new(time[0] as u64, time[1] as u32)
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
