//! What a workload counts.

/// The count of a model, through the methods that users write, for any engine with those of the
/// regex crate. `$input` is the whole haystack and its lines.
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
    (grep_members, $set:expr, $input:expr) => {
        $input
            .1
            .iter()
            .map(|line| $set.matches(line).iter().count())
            .sum()
    };
    (count_captures, $regex:expr, $input:expr) => {
        $crate::model!(groups, $regex, [$input.0])
    };
    (grep_captures, $regex:expr, $input:expr) => {
        $crate::model!(groups, $regex, $input.1)
    };
    (groups, $regex:expr, $lines:expr) => {{
        let (regex, mut count) = (&$regex, 0);
        for line in $lines.iter() {
            for groups in regex.captures_iter(line) {
                count += groups.iter().flatten().count();
            }
        }
        count
    }};
}
