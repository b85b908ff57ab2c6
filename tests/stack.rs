//! Long haystacks on a small stack, and searches that would be quadratic without their guards.

use regex_macro::{Regex, regex};

const MEGABYTE: usize = 1 << 20;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_megabyte_matches_in_every_form() {
    let forms: [&Regex; 4] = [
        regex!(r"'((?:[^'\\]|\\.)*)'"),
        regex!(r"'((?:[^'\\]|\\.)*)'", __form = table),
        regex!(r"'((?:[^'\\]|\\.)*)'", __form = simulation),
        regex!(r"'((?:[^'\\]|\\.)*)'", __plain = true),
    ];
    on_a_small_stack(move || {
        let text = format!("'{}'", r"aé\'bcd".repeat(MEGABYTE / 8));
        for form in forms {
            assert_eq!(form.captures(&text).unwrap()[1].len(), MEGABYTE);
            assert!(form.is_full_match(&text));
        }
    });
}

#[test]
fn a_greedy_loop_before_a_literal_takes_no_stack() {
    on_a_small_stack(|| {
        let text = format!("id={}&end", "a&en".repeat(MEGABYTE / 4));
        assert_eq!(
            regex!("id=(.+)&end").captures(&text).unwrap()[1].len(),
            MEGABYTE
        );
    });
}

/// Each would read some 10^11 bytes if every attempt ran to its end.
#[test]
fn failed_attempts_hand_over_to_a_linear_search() {
    on_a_small_stack(|| {
        let text = "ab".repeat(MEGABYTE / 2) + " cabbx ccc";
        let end = text.len();
        assert_eq!(
            regex!("(?:ab)+ c|b+x").find(&text).unwrap().range(),
            0..MEGABYTE + 2
        );
        assert_eq!(
            regex!("(?:ab)+[0-9]|b+x").find(&text).unwrap().range(),
            end - 7..end - 4
        );
        assert_eq!(
            &regex!("(?:ab)+[0-9]|(b+)x").captures(&text).unwrap()[1],
            "bb"
        );
        assert!(!regex!("[a-z]+ab[a-z]+[0-9]").is_match(&text));
        assert!(!regex!("[ab]*a[ab]{15}[a-z]*[d-w]").is_match(&text[MEGABYTE - 100_000..]));
    });
}

/// The table is larger than the stack.
#[test]
fn a_function_leaves_its_table_in_place() {
    regex_macro::regex_fn! {
        const fn is_long(text: &str) -> bool = r"^\w{9000}[0-9]$", __form = table;
    }
    on_a_small_stack(|| {
        assert!(is_long(&("é".repeat(9000) + "7")));
        assert!(!is_long(&("é".repeat(8999) + "7")));
    });
}

#[test]
fn the_most_ambiguous_patterns_run_on_a_default_thread() {
    let search = || {
        let text = "a".repeat(3) + &"b".repeat(24_999);
        let found = regex!("[ab]*a[ab]{25000}", optimize = size).find(&text);
        assert_eq!(found.map(|found| found.range()), Some(0..25_002));
    };
    std::thread::spawn(search).join().unwrap();
}

#[test]
fn max_stack_changes_no_answer() {
    let tight = regex!("(a+).{0,100}b", max_stack = 2048);
    let peer = regex::Regex::new(tight.as_str()).unwrap();
    for unit in ["a", "ac", "aac", "ca"] {
        let text = unit.repeat(300) + "b" + &unit.repeat(100);
        let ours = tight
            .captures_iter(&text)
            .map(|found| found.get(1).unwrap().range());
        assert!(
            ours.eq(peer
                .captures_iter(&text)
                .map(|found| found.get(1).unwrap().range()))
        );
    }
    assert!(regex_macro::regex_set!("a+", "b.{0,9}c", max_stack = 1024).is_match("bac"));
    regex_macro::regex_fn! {
        fn is_number(text: &str) -> bool = "^[0-9]+$", max_stack = 0;
    }
    assert!(is_number("7"));
}
