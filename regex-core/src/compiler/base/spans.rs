//! Sets of bytes as a few ranges that may wrap round, which is how scans test them.

use super::byteset::ByteSet;
use super::frequency::chance;
use super::map::sort_by;
use alloc::vec::Vec;

/// At most `most` spans that cover `set`, after closing its least likely gaps. A span is a range of
/// bytes that may wrap round, in the form of the run-time crate's `Span`. Also gives what they cover.
pub fn spans(
    mut set: ByteSet,
    most: usize,
    chance: &dyn Fn(ByteSet) -> f32,
) -> (Vec<[u8; 2]>, ByteSet) {
    let mut gaps: Vec<(f32, ByteSet)> = Vec::new();
    for (low, high) in (!set).ranges() {
        let gap = ByteSet::range(low, high);
        match gaps.first_mut() {
            Some(first) if high == 255 && first.1.contains(0) => {
                *first = (first.0 + chance(gap), first.1 | gap)
            }
            _ => gaps.push((chance(gap), gap)),
        }
    }
    sort_by(&mut gaps, |a, b| b.0.total_cmp(&a.0));
    for &(_, gap) in gaps.iter().skip(most) {
        set |= gap;
    }
    let mut ranges = if set == ByteSet::ALL {
        [(0, 127), (128, 255)].into()
    } else {
        set.ranges()
    };
    if let [(0, high), .., (low, 255)] = ranges[..]
        && set != ByteSet::ALL
    {
        ranges.pop();
        ranges[0] = (low, high);
    }
    let span = |&(low, high): &(u8, u8)| {
        [
            127u8.wrapping_sub(high),
            126u8.wrapping_sub(high.wrapping_sub(low)),
        ]
    };
    (ranges.iter().map(span).collect(), set)
}

/// The run-time crate's `Stops` for `set`, or for a little more.
pub fn stops(set: ByteSet) -> Vec<u8> {
    const SPANS: usize = 4;
    let mut spans = spans(set, SPANS, &chance).0;
    spans.resize(SPANS, NO_SPAN);
    spans.into_flattened()
}

/// The span of the bytes that are not in `span`, which has some.
pub fn outside([shift, bound]: [u8; 2]) -> [u8; 2] {
    // The members take the top `127 - bound` places. Shifting by that many sends them to the bottom.
    let members = 127u8.wrapping_sub(bound);
    [shift.wrapping_add(members), 127u8.wrapping_add(members)]
}

/// The span that holds no byte.
pub const NO_SPAN: [u8; 2] = [0, 127];
