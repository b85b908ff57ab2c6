//! fancy-regex and PCRE2's JIT. Each answers `None` where it refuses the pattern or gives up.

use std::cell::RefCell;

use crate::answer::{Method, each, groups, mix, span};

pub type Backtracker = Box<dyn Fn(&[&str]) -> Option<usize>>;

/// The answer over all haystacks, unless the search of one fails.
fn over_each(search: impl Fn(&str) -> Option<usize> + 'static) -> Backtracker {
    Box::new(move |haystacks| {
        let mut failed = false;
        let digest = each(haystacks, |haystack| {
            let answer = search(haystack);
            failed |= answer.is_none();
            answer.unwrap_or(0)
        });
        (!failed).then_some(digest)
    })
}

pub fn fancy(pattern: &str, method: Method) -> Backtracker {
    let Ok(regex) = fancy_regex::RegexBuilder::new(pattern)
        .backtrack_limit(100_000_000)
        .build()
    else {
        return Box::new(|_| None);
    };
    over_each(move |haystack| match method {
        Method::IsMatch => regex.is_match(haystack).ok().map(usize::from),
        Method::FindIter => regex.find_iter(haystack).try_fold(0, |digest, found| {
            Some(mix(digest, span(found.ok()?.range())))
        }),
        Method::Captures => Some(
            regex
                .captures(haystack)
                .ok()?
                .map_or(0, |captures| crate::answer!(@groups captures, 0)),
        ),
        other => panic!("this engine does not serve {other:?}"),
    })
}

/// Unicode mode is slower, so it is on only for haystacks that are not `ascii`, or for a pattern
/// that is not.
pub fn pcre2(pattern: &str, method: Method, ascii: bool) -> Backtracker {
    let unicode = !(ascii && pattern.is_ascii());
    let Ok(regex) = jit(unicode).build(pattern) else {
        return Box::new(|_| None);
    };
    let locations = RefCell::new(regex.capture_locations());
    over_each(move |haystack| match method {
        Method::IsMatch => regex.is_match(haystack.as_bytes()).ok().map(usize::from),
        Method::FindIter => regex
            .find_iter(haystack.as_bytes())
            .try_fold(0, |digest, found| {
                let found = found.ok()?;
                Some(mix(digest, span(found.start()..found.end())))
            }),
        Method::Captures => {
            let locations = &mut *locations.borrow_mut();
            let found = regex.captures_read(locations, haystack.as_bytes()).ok()?;
            let spans = (0..locations.len())
                .map(|group| locations.get(group).map(|(start, end)| start..end));
            Some(found.map_or(0, |_| groups(spans)))
        }
        other => panic!("this engine does not serve {other:?}"),
    })
}

fn jit(unicode: bool) -> pcre2::bytes::RegexBuilder {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder
        .jit(true)
        .max_jit_stack_size(Some(16 << 20))
        .utf(unicode)
        .ucp(unicode);
    builder
}
