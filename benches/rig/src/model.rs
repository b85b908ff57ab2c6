//! What a workload counts.

/// The count of a model, for any engine with the regex crate's methods. `$input` is the whole
/// haystack and its lines.
#[macro_export]
macro_rules! model {
    (count, $regex:expr, $input:expr) => {
        $regex.find_iter($input.0).count()
    };
    (count_spans, $regex:expr, $input:expr) => {
        $regex.find_iter($input.0).map(|found| found.len()).sum()
    };
    (grep, $regex:expr, $input:expr) => {
        $input.1.iter().filter(|line| $regex.is_match(line)).count()
    };
    (count_captures, $regex:expr, $input:expr) => {
        $crate::model!(groups, $regex, [$input.0])
    };
    (grep_captures, $regex:expr, $input:expr) => {
        $crate::model!(groups, $regex, $input.1)
    };
    (groups, $regex:expr, $lines:expr) => {{
        let regex = &$regex;
        let (mut locations, mut count) = (regex.capture_locations(), 0);
        for line in $lines.iter() {
            let mut at = 0;
            while let Some(found) = regex.captures_read_at(&mut locations, line, at) {
                count += (0..locations.len())
                    .filter(|&group| locations.get(group).is_some())
                    .count();
                at = found.end() + usize::from(found.is_empty());
                if at > line.len() {
                    break;
                }
            }
        }
        count
    }};
}
