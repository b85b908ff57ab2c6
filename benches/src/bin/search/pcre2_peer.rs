//! PCRE2 in its best form: with its JIT, and reusing its storage for groups.

use rig::{haystack::Haystack, workload::Workload};

type Counter = Box<dyn Fn(&Haystack<'_>) -> Option<usize>>;

/// Counts nothing where PCRE2 refuses the pattern or gives up on the haystack.
pub fn counter(workload: &Workload) -> Counter {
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
