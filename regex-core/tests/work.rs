//! No stage of the compiler may do work out of all proportion to its pattern. Work is counted from
//! outside, in bytes allocated, so a stage that forgets its budget cannot hide. `PROPTEST_CASES`
//! makes the hunt longer.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use regex_core::compiler::{Formula, Haystack, Options, parse, plan, plan_set};

/// A little more than a pattern takes that uses up the budget of every automaton.
const MOST_BYTES: usize = 600 << 20;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it only passes calls on to the system's allocator, or fails them.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // Failing aborts the test, which is better than filling the machine's memory.
        if ALLOCATED.get() > 2 * MOST_BYTES {
            return std::ptr::null_mut();
        }
        // SAFETY: the caller promises the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller promises the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn check(pattern: &str) {
    ALLOCATED.set(0);
    let Ok(tree) = parse(pattern, Haystack::Str) else {
        return;
    };
    let formulas = [Formula::Pattern(tree)];
    // A refusal is as good as a plan.
    let _ = plan(&formulas[0], Options::default());
    let _ = plan_set(&formulas, Options::default());
    let bytes = ALLOCATED.replace(0);
    assert!(bytes <= MOST_BYTES, "{pattern} took {bytes} bytes");
}

/// Nested repeats and alternations, with many empty branches.
fn nested() -> impl Strategy<Value = String> {
    let leaves = ["", "", "a", "a*", "b?", "ab", "é", r"\d", "()", r"\b", "$"];
    let counts = ["*", "+", "?", "{2}", "{8}", "{48}", "{0,5}", "{3,}"];
    let leaf = prop::sample::select(leaves.to_vec()).prop_map(String::from);
    let repeat = move |inner: BoxedStrategy<String>| {
        let parts = prop::collection::vec(inner, 1..4);
        let joint = prop::sample::select(vec!["|", "|", ""]);
        (parts, joint, prop::sample::select(counts.to_vec()))
            .prop_map(|(parts, joint, count)| format!("(?:{}){count}", parts.join(joint)))
    };
    repeat(leaf.prop_recursive(3, 12, 2, repeat).boxed())
}

#[test]
fn patterns_that_multiply_needles() {
    check("(?:|a*){48}");
    check("(?:|a*|b*|c*){48}x");
    check(&"(?:|a*)".repeat(60));
    check(&format!("(?-u:{}[ -~]{{0,30}}!)", "([a-c]+),?".repeat(40)));
    check(&(0..12).fold("(?:|a*)".into(), |inner, _| format!("(?:{inner}|b)?c?")));
    check(&(0..5).fold("()()".into(), |inner, _| format!("(?:{inner}){{8}}")));
}

proptest! {
    #![proptest_config(Config {
        cases: Config::default().cases / 16,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    })]

    #[test]
    fn nested_repeats(pattern in nested()) {
        check(&pattern);
    }
}
