//! Runs the fuzzer's checks on seeded inputs. `FUZZ_SEEDS=1000..2000` picks others.

use std::{env, panic};

/// Later seeds that have found a fault, all in the size of the working memory.
const PROVEN: [u64; 3] = [2755, 10_126, 20_204];

#[test]
fn seeded_inputs_give_right_answers() {
    let seeds = env::var("FUZZ_SEEDS").unwrap_or("0..1500".into());
    let (first, end) = seeds.split_once("..").expect("a range");
    let (mut failed, mut checked, mut skipped) = (Vec::new(), 0, 0);
    for seed in (first.parse().unwrap()..end.parse().unwrap()).chain(PROVEN) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let data = Vec::from_iter((0..rng.usize(16..128)).map(|_| rng.u8(..)));
        match panic::catch_unwind(|| regex_macro_fuzz::run(&data)) {
            Ok(true) => checked += 1,
            Ok(false) => skipped += 1,
            Err(_) => {
                eprintln!("seed {seed} failed");
                failed.push(seed);
            }
        }
    }
    println!("{checked} checked, {skipped} skipped");
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
    assert!(skipped <= 10 + checked / 3, "too many were skipped");
}
