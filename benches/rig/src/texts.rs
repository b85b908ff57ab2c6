//! The kinds of text: real ones where workloads lie beside the corpora, and generated ones elsewhere.

use crate::haystack;
use crate::options::Options;

#[derive(Clone, Copy)]
pub enum Text {
    Prose,
    Source,
    Log,
    Russian,
}

impl Text {
    pub fn read(self, options: &Options) -> String {
        let (file, generated) = match self {
            Text::Prose => ("en-sampled-5000.txt", "prose"),
            Text::Source => ("rust-source.txt", "code"),
            Text::Log => ("access_log_line.txt", "log"),
            Text::Russian => ("ru-sampled-5000.txt", "cyrillic"),
        };
        match options.workloads() {
            Some(folder) => haystack::read_in(&folder, file),
            None => haystack::generate(generated),
        }
    }
}

pub fn lines(text: &str) -> Vec<String> {
    text.lines().map(Into::into).collect()
}

pub fn borrowed(haystacks: &[String]) -> Vec<&str> {
    haystacks.iter().map(String::as_str).collect()
}

pub fn megabytes(haystacks: &[&str]) -> f64 {
    haystacks
        .iter()
        .map(|haystack| haystack.len())
        .sum::<usize>() as f64
        / 1e6
}
