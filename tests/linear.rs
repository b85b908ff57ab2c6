//! Inputs on which a quadratic search would take many minutes. There is no clock: these tests finish.

use regex_macro::{bytes, regex, regex_set};

const N: usize = 1 << 17;

#[test]
fn all_matches_when_each_reads_to_the_end() {
    let (pattern, haystack) = (regex!("[a-z]+[0-9]|([a-z])"), "q".repeat(N));
    assert_eq!(pattern.find_iter(&haystack).count(), N);
    assert_eq!(
        pattern
            .captures_iter(&haystack)
            .filter(|captures| captures.get(1).is_some())
            .count(),
        N
    );
}

#[test]
fn split_and_replace_among_unclosed_comments() {
    let (pattern, haystack) = (regex!(r"/\*.*?\*/|/"), "/* a    ".repeat(N / 8));
    assert_eq!(pattern.split(&haystack).count(), N / 8 + 1);
    assert_eq!(pattern.replace_all(&haystack, "").len(), N - N / 8);
}

#[test]
fn all_matches_of_a_large_automaton() {
    let haystack = "a".repeat(N / 8);
    assert_eq!(
        regex!("[ab]*a[ab]{20}c|a").find_iter(&haystack).count(),
        N / 8
    );
}

#[test]
fn all_matches_of_a_set() {
    let haystack = "/* a    ".repeat(N / 8);
    assert_eq!(
        regex_set!(r"/\*.*?\*/", "/").find_iter(&haystack).count(),
        N / 8
    );
}

#[test]
fn tokens_among_unclosed_comments() {
    let haystack = "/*      ".repeat(N / 8);
    let set = regex_set!(r"/\*.*?\*/", "[/*]", " +");
    assert_eq!(set.tokens(&haystack).flatten().count(), 3 * N / 8);
}

#[test]
fn a_run_where_each_token_fails_late() {
    let haystack = "q".repeat(N);
    let tokens = regex_set!("[a-z]+[0-9]", " ").tokens(&haystack);
    let runs = tokens.map(|token| token.err().map(|run| run.range()));
    assert_eq!(Vec::from_iter(runs), [Some(0..N)]);
}

/// The number of matches in `input`, fed a byte at a time.
fn count_bytewise(pattern: &bytes::Regex, input: &[u8]) -> usize {
    let (mut buffer, mut count) = (vec![0; input.len() + 16], 0);
    let mut search = pattern.chunked(&mut buffer);
    for byte in input.chunks(1) {
        search.feed(byte, |_, _| count += 1).unwrap();
    }
    search.finish(|_, _| count += 1).unwrap();
    count
}

#[test]
fn one_long_match_in_chunks_of_a_byte() {
    let input = [vec![b'q'; N], vec![b'7']].concat();
    assert_eq!(count_bytewise(bytes::regex!("([a-z]+)[0-9]"), &input), 1);
}

#[test]
fn matches_that_wait_for_the_end_in_chunks_of_a_byte() {
    let pattern = bytes::regex!("[a-z]+[0-9]|[a-z]");
    assert_eq!(count_bytewise(pattern, &vec![b'q'; N / 2]), N / 2);
}

#[test]
fn an_unbounded_look_ahead() {
    let (pattern, run) = (regex!("a(?=.*b)"), "a".repeat(N / 2));
    assert!(!pattern.is_match(&run));
    assert_eq!(pattern.find(&run), None);
    assert_eq!(pattern.find_iter(&(run + "b")).count(), N / 2);
}

#[test]
fn an_unbounded_look_behind() {
    let (pattern, run) = (regex!("(?<=b.*)a"), "a".repeat(N / 2));
    assert!(!pattern.is_match(&run));
    assert_eq!(pattern.find(&run), None);
    assert_eq!(pattern.find_iter(&format!("b{run}")).count(), N / 2);
}

#[test]
fn an_atomic_group_that_fails_late() {
    assert_eq!(regex!("(?>a+)b").find(&"a".repeat(N)), None);
}

#[test]
fn six_far_look_aheads_take_turns() {
    let text = "abcdef".repeat(4000) + "z";
    let regex = regex!("a(?=[^1]*z)|b(?=[^2]*z)|c(?=[^3]*z)|d(?=[^4]*z)|e(?=[^5]*z)|f(?=[^6]*z)");
    assert_eq!(regex.find_iter(&text).count(), 24_000);
}

#[test]
fn one_search_past_near_misses_for_a_far_literal() {
    let text = format!("<ai{}<aaaid='video_removed", "d=".repeat(4 * N));
    assert!(!regex!(r#"<[^>]+\bid=["']video_removed"#).is_match(&text));
    let text = "user=a id=1 x\n".repeat(N) + "denied";
    assert_eq!(regex!("user=[a-z]+ id=[0-9]+ .*denied").find(&text), None);
}

#[test]
fn groups_in_an_unbounded_look_behind() {
    let text = "12px ".repeat(N / 8);
    let sizes = regex!("(?<=([0-9]+))px").captures_iter(&text);
    assert_eq!(sizes.filter(|found| &found[1] == "12").count(), N / 8);

    let (mut buffer, mut count) = ([0; 16], 0);
    let mut search = bytes::regex!("(?<=([0-9]+))px").chunked(&mut buffer);
    for chunk in text.as_bytes().chunks(7) {
        search
            .feed(chunk, |_, found| count += usize::from(&found[1] == b"12"))
            .unwrap();
    }
    assert_eq!(count, N / 8);
}

#[test]
fn groups_in_an_unbounded_look_ahead() {
    let commas = regex!(r#",(?=([^"]*"[^"]*")*[^"]*$)"#);
    let plain = "ab,".repeat(N / 8);
    let found = commas.captures_iter(&plain);
    assert_eq!(found.filter(|found| found.get(1).is_none()).count(), N / 8);

    let quoted = r#"a,"b,c","#.repeat(N / 16) + r#""z""#;
    let ends = commas
        .captures_iter(&quoted)
        .map(|found| found.get(1).map(|group| group.end()));
    assert_eq!(Vec::from_iter(ends), vec![Some(quoted.len()); N / 8]);
}

#[test]
fn all_matches_beside_a_long_loop_in_a_large_pattern() {
    let text = "q".repeat(N / 8);
    assert_eq!(
        regex!("(?:[a-z]{40})+[0-9]|[a-z]|X{1100}")
            .find_iter(&text)
            .count(),
        N / 8
    );
    assert_eq!(
        regex!("q{5}[a-z]*[0-9]|[a-z]|X{1100}")
            .find_iter(&text)
            .count(),
        N / 8
    );
}

#[test]
fn many_threads_in_chunks_of_a_byte() {
    let input = |len: usize| [&b"<"[..], &vec![b'a'; len], b">"].concat();
    assert_eq!(
        count_bytewise(bytes::regex!("<.*a.{0,300}>"), &input(3000)),
        1
    );
    // These are too many to be put aside between two chunks.
    assert_eq!(
        count_bytewise(bytes::regex!("<.*a.{0,1000}>"), &input(1500)),
        1
    );
}

#[test]
fn a_long_repeat_for_size_in_chunks() {
    assert_eq!(
        count_bytewise(bytes::regex!("xa{1,30000}", optimize = size), b"xa"),
        1
    );
}

#[test]
fn tokens_that_start_inside_a_character_forget_nothing() {
    let (set, haystack) = (
        bytes::regex_set!(r"[c ](?s:.)+?\pL!", "a"),
        "\u{212A}c ".repeat(N / 4),
    );
    assert!(set.tokens(haystack.as_bytes()).all(|token| token.is_err()));
}
