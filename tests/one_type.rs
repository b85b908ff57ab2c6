//! Different patterns meet with no annotation, because they have one type. So do sets.

use regex_macro::{CaptureMatches, Matches, SetFindMatches, Tokens, bytes, regex, regex_set};

#[test]
fn patterns_share_a_type() {
    let digits = |ascii| match ascii {
        true => regex!("[0-9]+"),
        false => regex!(r"\d+"),
    };
    assert!(!digits(true).is_match("٣") && digits(false).is_match("٣"));

    let array = [regex!("a"), regex!("(a)(?=b)"), regex!(".b" & !"bb")];
    let mut list = Vec::from(array);
    list.push(if list.len() > 3 {
        regex!("x")
    } else {
        regex!("b$")
    });
    assert!(list.iter().all(|pattern| pattern.is_match("ab")));

    let array = [bytes::regex!("a"), bytes::regex!(r"(?-u)\xFF")];
    assert!(array.iter().all(|pattern| pattern.is_match(b"a\xFF")));
}

#[test]
fn sets_share_a_type() {
    let mut list = Vec::from([regex_set!(), regex_set!("a", "b")]);
    list.push(if list.len() > 2 {
        regex_set!("x")
    } else {
        regex_set!("b")
    });
    let counts = list.iter().map(|set| set.matches("ab").iter().count());
    assert!(counts.eq([0, 2, 1]));

    let array = [bytes::regex_set!("a"), bytes::regex_set!("b", "c")];
    assert!(array.iter().all(|set| set.is_match(b"ab")));
}

#[test]
fn iterators_can_be_named() {
    fn words<'h>(text: &'h str) -> Matches<'static, 'h> {
        regex!("[a-z]+").find_iter(text)
    }
    fn pairs<'h>(text: &'h str) -> CaptureMatches<'static, 'h> {
        regex!("([a-z]+)=([0-9]+)").captures_iter(text)
    }
    fn items<'h>(text: &'h str) -> SetFindMatches<'static, 'h> {
        regex_set!("[a-z]+", "[0-9]+").find_iter(text)
    }
    fn tokens<'h>(text: &'h str) -> Tokens<'static, 'h> {
        regex_set!("[a-z]+", "[0-9]+").tokens(text)
    }
    assert_eq!(words("id=7").count(), 1);
    assert_eq!(pairs("id=7").count(), 1);
    assert_eq!(items("id=7").count(), 2);
    assert_eq!(tokens("id=7").count(), 3);
}
