//! The peers, each in its best form.

use rig::{haystack::Haystack, model, workload::Workload};

type Counter<T> = Box<dyn Fn(&Haystack<'_>) -> T>;

pub fn regex(workload: &Workload) -> Counter<usize> {
    macro_rules! counter {
        ($regex:ty, $side:ident) => {{
            let regex = <$regex>::new(&workload.flagged()).expect("regex accepts the pattern");
            match &*workload.model {
                "count" => Box::new(move |haystack| model!(count, regex, haystack.$side())),
                "count-spans" => {
                    Box::new(move |haystack| model!(count_spans, regex, haystack.$side()))
                }
                "count-captures" => {
                    Box::new(move |haystack| model!(count_captures, regex, haystack.$side()))
                }
                "grep" => Box::new(move |haystack| model!(grep, regex, haystack.$side())),
                _ => Box::new(move |haystack| model!(grep_captures, regex, haystack.$side())),
            }
        }};
    }
    if workload.unicode {
        counter!(regex::Regex, text)
    } else {
        counter!(regex::bytes::Regex, bytes)
    }
}

/// Counts nothing where PCRE2 refuses the pattern or gives up on the haystack.
pub fn pcre2(workload: &Workload) -> Counter<Option<usize>> {
    // PCRE2 has no flag `u`, and Unicode mode only slows it where the pattern turns that off.
    let unicode = workload.unicode && !workload.pattern.starts_with("(?i-u)");
    let regex = pcre2::bytes::RegexBuilder::new()
        .jit(true)
        .max_jit_stack_size(Some(16 << 20))
        .utf(unicode)
        .ucp(unicode)
        .caseless(workload.case_insensitive)
        .build(&workload.pattern.replace("(?i-u)", "(?i)"));
    let Ok(regex) = regex else {
        return Box::new(|_| None);
    };
    let by_line = workload.model.starts_with("grep");
    let (first_only, spans, groups) = (
        workload.model == "grep",
        workload.model == "count-spans",
        workload.model.ends_with("captures"),
    );
    let locations = std::cell::RefCell::new(regex.capture_locations());
    Box::new(move |haystack| {
        let ((whole, lines), locations, mut count) =
            (haystack.bytes(), &mut *locations.borrow_mut(), 0);
        for line in if by_line {
            lines
        } else {
            std::slice::from_ref(&whole)
        } {
            let mut at = 0;
            while let Some(found) = regex.captures_read_at(locations, line, at).ok()? {
                count += match (spans, groups) {
                    (true, _) => found.end() - found.start(),
                    (_, true) => (0..locations.len())
                        .filter(|&group| locations.get(group).is_some())
                        .count(),
                    _ => 1,
                };
                at = found.end() + usize::from(found.start() == found.end());
                if first_only || at > line.len() {
                    break;
                }
            }
        }
        Some(count)
    })
}
