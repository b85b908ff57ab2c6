//! Three lexers, each written with `#[derive(Lex)]` and with logos, and each driven in two ways.
//!
//! A driver adds up a number that depends on the kind, the text and the place of every token.

mod c_like;
mod json;
mod template;

use std::hint::black_box;

use fastrand::Rng;
use rig::timing::{agreed, geometric_mean};

/// About the bytes of each input.
const LEN: usize = 1 << 19;

type Driver = fn(&str) -> usize;

/// One lexer.
struct Job {
    name: &'static str,
    /// Adds a piece to the input.
    write: fn(&mut Rng, &mut String),
    /// Ours and that of logos, in a loop and then through adaptors.
    drivers: [[Driver; 2]; 2],
}

/// The two drivers of an iterator over tokens that have a `weight`, and their spans.
macro_rules! drivers {
    (|$text:ident| $tokens:expr) => {
        pub fn looped($text: &str) -> usize {
            let mut sum = 0;
            for (token, span) in $tokens {
                sum += token.expect("the text is all tokens").weight() + span.start;
            }
            sum
        }

        pub fn adapted($text: &str) -> usize {
            $tokens
                .filter_map(|(token, span)| Some((token.ok()?, span)))
                .map(|(token, span)| token.weight() + span.start)
                .sum()
        }
    };
}
use drivers;

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    let choices = Vec::from_iter(choices.split(' '));
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng) -> &'static str {
    pick(
        rng,
        "i n id len name next item value count total index width result buffer offset format \
         interval returned user_name created_at max_retries",
    )
}

fn sentence(rng: &mut Rng, most: usize) -> String {
    let len = rng.usize(1..=most);
    Vec::from_iter((0..len).map(|_| word(rng))).join(" ")
}

pub fn compare() {
    println!("\n| `#[derive(Lex)]` | ours, MB/s | logos, MB/s | ratio |\n|---|--:|--:|--:|");
    let mut ratios = Vec::new();
    for job in [json::JOB, c_like::JOB, template::JOB] {
        let (mut rng, mut text) = (Rng::with_seed(22), String::new());
        while text.len() < LEN {
            (job.write)(&mut rng, &mut text);
        }
        for ([ours, theirs], way) in job
            .drivers
            .into_iter()
            .zip(["in a loop", "through adaptors"])
        {
            let engines: [&dyn Fn() -> usize; 2] =
                [&|| ours(black_box(&text)), &|| theirs(black_box(&text))];
            let [ours, theirs] =
                agreed(job.name, engines).map(|time| text.len() as f64 / time / 1e6);
            println!(
                "| {}, {way} | {ours:.0} | {theirs:.0} | {:.2} |",
                job.name,
                ours / theirs
            );
            ratios.push(ours / theirs);
        }
    }
    println!("| geometric mean | | | {:.2} |", geometric_mean(&ratios));
}
