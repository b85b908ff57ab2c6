//! The regex crate on a workload, in its best form: it reuses its storage for groups.

use crate::haystack::Haystack;
use crate::model;
use crate::workload::Workload;

pub type Counter = Box<dyn Fn(&Haystack<'_>) -> usize>;

/// Counts the groups that `captures_iter` would give.
macro_rules! groups {
    ($regex:expr, $lines:expr) => {{
        let (mut locations, mut count) = ($regex.capture_locations(), 0);
        for line in $lines.iter() {
            let (mut at, mut last_end) = (0, None);
            while let Some(found) = $regex.captures_read_at(&mut locations, line, at) {
                if last_end != Some(found.end()) {
                    count += (0..locations.len())
                        .filter(|&group| locations.get(group).is_some())
                        .count();
                }
                last_end = Some(found.end());
                at = found.end() + usize::from(found.is_empty());
                if at > line.len() {
                    break;
                }
            }
        }
        count
    }};
}

pub fn counter(workload: &Workload) -> Counter {
    macro_rules! counter {
        ($regex:ty, $side:ident) => {{
            let regex = <$regex>::new(&workload.flagged()).expect("regex accepts the pattern");
            match &*workload.model {
                "count" => Box::new(move |haystack| model!(count, regex, haystack.$side())),
                "count-spans" => {
                    Box::new(move |haystack| model!(count_spans, regex, haystack.$side()))
                }
                "grep" => Box::new(move |haystack| model!(grep, regex, haystack.$side())),
                "count-captures" => Box::new(move |haystack| groups!(regex, [haystack.$side().0])),
                "grep-captures" => Box::new(move |haystack| groups!(regex, haystack.$side().1)),
                other => panic!("{}: there is no model `{other}`", workload.name),
            }
        }};
    }
    macro_rules! set_counter {
        ($builder:ty, $side:ident) => {{
            let set = <$builder>::new(&workload.members)
                .size_limit(usize::MAX)
                .build();
            let set = set.expect("regex accepts the patterns");
            match &*workload.model {
                "grep" => Box::new(move |haystack| model!(grep, set, haystack.$side())),
                _ => Box::new(move |haystack| model!(grep_members, set, haystack.$side())),
            }
        }};
    }
    match (workload.members.is_empty(), workload.unicode) {
        (true, true) => counter!(regex::Regex, text),
        (true, false) => counter!(regex::bytes::Regex, bytes),
        (false, true) => set_counter!(regex::RegexSetBuilder, text),
        (false, false) => set_counter!(regex::bytes::RegexSetBuilder, bytes),
    }
}
