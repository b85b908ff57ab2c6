use std::{
    borrow::Cow,
    iter::FusedIterator,
    ops::Range,
    panic::{RefUnwindSafe, UnwindSafe},
};

fn date() -> &'static Regex {
    regex!(r"(?<year>[0-9]{4})-([0-9]{2})(?:-(?<day>[0-9]{2}))?")
}

fn ranges(matches: Matches<'_, '_>) -> Vec<Range<usize>> {
    matches.map(Range::from).collect()
}

#[test]
fn a_match_knows_its_place() {
    let found: Match<'_> = regex!(r"\d+").find("é 42.").unwrap();
    assert_eq!((found.start(), found.end(), found.len()), (3, 5, 2));
    assert_eq!((found.range(), found.is_empty()), (3..5, false));
    assert_eq!((found.as_str(), <&str>::from(found)), ("42", "42"));
    assert_eq!(Some(found), regex!("4.").find("é 42."));
    assert_eq!(regex!("a+").shortest_match("b"), None);
    assert_eq!(regex!("ab").shortest_match("cabab"), Some(3));
}

#[test]
fn a_search_from_an_offset_sees_what_precedes_it() {
    let re = regex!(r"\b(a)");
    assert!(!re.is_match_at("ba", 1));
    assert_eq!(re.find_at("ba a", 1).unwrap().range(), 3..4);
    assert_eq!(re.shortest_match_at("ba a", 1), Some(4));
    assert_eq!(
        re.captures_at("ba a", 1).unwrap().get(1).unwrap().start(),
        3
    );
    assert_eq!(regex!("").find_at("€", 1).unwrap().range(), 3..3);
    assert_eq!(regex!("").find_at("a", 2), None);
    assert_eq!(
        bytes::regex!("")
            .find_at("€".as_bytes(), 1)
            .unwrap()
            .range(),
        1..1
    );
}

#[test]
fn empty_matches_neither_repeat_nor_split_characters() {
    let re: &Regex = regex!("(a*)");
    assert_eq!(ranges(re.find_iter("aé€a")), [0..1, 3..3, 6..7]);
    let groups = re
        .captures_iter("aé€a")
        .map(|caps| caps.get(1).unwrap().range());
    assert!(groups.eq([0..1, 3..3, 6..7]));
    assert_eq!(re.captures_iter("aé€a").count(), 3);
    assert_eq!(bytes::regex!("").find_iter("é".as_bytes()).count(), 3);
}

#[test]
fn iterators_are_nameable_and_fused() {
    fn drain(mut iterator: impl FusedIterator + std::fmt::Debug) -> usize {
        let count = iterator.by_ref().count();
        assert!(iterator.next().is_none() && iterator.next().is_none());
        count
    }
    let text = "2031-07 or 2032-01-09";
    let captures: CaptureMatches<'static, '_> = date().captures_iter(text);
    let pieces: Split<'static, '_> = date().split(text);
    let limited: SplitN<'static, '_> = date().splitn(text, 2);
    let names: CaptureNames<'static> = date().capture_names();
    assert_eq!(drain(date().find_iter(text)), 2);
    assert_eq!(
        [drain(captures), drain(pieces), drain(limited), drain(names)],
        [2, 3, 2, 4]
    );
}

#[test]
fn groups_are_read_by_number_and_by_name() {
    let caps: Captures<'_> = date().captures("on 2031-07").unwrap();
    assert_eq!(
        (&caps[0], &caps[2], &caps["year"]),
        ("2031-07", "07", "2031")
    );
    assert_eq!((caps.len(), caps.get_match().range()), (4, 3..10));
    assert_eq!(
        [
            caps.name("day"),
            caps.name("other"),
            caps.get(4),
            caps.get(99)
        ],
        [None; 4]
    );
    let groups: SubCaptureMatches<'_, '_> = caps.iter();
    assert_eq!(groups.len(), 4);
    assert!(
        groups
            .map(|group| group.is_some())
            .eq([true, true, true, false])
    );
    assert!(
        date()
            .capture_names()
            .eq([None, Some("year"), None, Some("day")])
    );
    assert_eq!(
        (date().captures_len(), date().static_captures_len()),
        (4, None)
    );
}

#[test]
fn extract_gives_the_groups_that_took_part() {
    assert_eq!(
        regex!("(a)(b)").captures("ab").unwrap().extract(),
        ("ab", ["a", "b"])
    );
    let either = regex!("(a)x|(b)y");
    assert_eq!(either.static_captures_len(), Some(2));
    assert_eq!(either.captures("by").unwrap().extract(), ("by", ["b"]));
}

#[test]
#[should_panic(expected = "number of capture groups can vary in a match")]
fn extract_refuses_an_optional_group() {
    date().captures("2031-07-01").unwrap().extract::<3>();
}

#[test]
#[should_panic(expected = "asked for 2 groups, but must ask for 1")]
fn extract_refuses_the_wrong_count() {
    regex!("(a)").captures("a").unwrap().extract::<2>();
}

#[test]
#[should_panic(expected = "no group at index '3'")]
fn indexing_refuses_an_absent_number() {
    let _ = &date().captures("2031-07").unwrap()[3];
}

#[test]
#[should_panic(expected = "no group named 'day'")]
fn indexing_refuses_an_absent_name() {
    let _ = &date().captures("2031-07").unwrap()["day"];
}

#[test]
fn locations_hold_only_the_last_search() {
    let mut locations: CaptureLocations = date().capture_locations();
    assert_eq!((locations.len(), locations.get(0)), (4, None));
    assert_eq!(
        date()
            .captures_read(&mut locations, "2031-07-01")
            .unwrap()
            .end(),
        10
    );
    assert_eq!(locations.get(3), Some((8, 10)));
    assert!(
        date()
            .captures_read_at(&mut locations, "1999-01 2031-07", 1)
            .is_some()
    );
    assert_eq!(
        [locations.get(1), locations.get(3), locations.get(4)],
        [Some((8, 12)), None, None]
    );
    assert_eq!(date().captures_read(&mut locations, "never"), None);
    assert_eq!((locations.len(), locations.get(0)), (4, None));
}

#[test]
fn split_keeps_empty_pieces() {
    let re = regex!(";");
    assert!(re.split(";a;;b;").eq(["", "a", "", "b", ""]));
    assert!(re.split("").eq([""]));
    assert!(regex!("").split("aé").eq(["", "a", "é", ""]));
    let limited = |limit| re.splitn("a;b;", limit).collect::<Vec<_>>();
    assert!(limited(0).is_empty());
    assert_eq!(limited(1), ["a;b;"]);
    assert_eq!(limited(2), ["a", "b;"]);
    for limit in 3..6 {
        assert_eq!(limited(limit), ["a", "b", ""]);
    }
}

#[test]
fn templates_name_groups() {
    let re = regex!("(?<word>[a-z]+)-([0-9]+)(?<é.x>!)?");
    for (template, expected) in [
        ("", ""),
        ("$2$word$0", "7pinpin-7!"),
        ("$1_$2", "7"),
        ("${1}_${2}", "pin_7"),
        ("$$1$$$2", "$1$7"),
        ("$ $é $", "$ $é $"),
        ("${word $2", "${word 7"),
        ("<${}$9$none${ 1}>", "<>"),
        ("$01${+2}${+}${+word}", "pin7"),
        ("${é.x}", "!"),
        ("$99999999999999999999999.", "."),
    ] {
        assert_eq!(re.replace("pin-7!", template), expected, "{template}");
        let mut expanded = String::from(">");
        re.captures("pin-7!")
            .unwrap()
            .expand(template, &mut expanded);
        assert_eq!(expanded, format!(">{expected}"));
    }
}

#[test]
fn replacement_stops_at_its_limit_and_borrows_without_a_match() {
    let re = regex!("[0-9]");
    assert_eq!(re.replace("1 2 3", "x"), "x 2 3");
    assert_eq!(re.replacen("1 2 3", 2, "x"), "x x 3");
    assert_eq!(re.replacen("1 2 3", 2, "$0$0"), "11 22 3");
    assert_eq!(re.replacen("1 2 3", 0, "x"), "x x x");
    assert_eq!(regex!("b*").replace_all("abéb", "-"), "-a-é-");
    assert!(matches!(re.replace_all("none", "x"), Cow::Borrowed("none")));
    assert!(matches!(
        re.replace_all("none", "$0"),
        Cow::Borrowed("none")
    ));
    assert!(matches!(re.replace_all("1", ""), Cow::Owned(_)));
}

struct Counter(usize);

impl Replacer for Counter {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
        self.0 += 1;
        dst.push_str(&format!("{}{}", &caps[0], self.0));
    }
}

#[test]
fn many_types_are_replacers() {
    fn twice(mut replacer: impl Replacer) -> String {
        let lent: ReplacerRef<'_, _> = replacer.by_ref();
        let once = regex!("[ab]").replace_all("a b", lent);
        regex!("[ab]").replace(&once, replacer).into_owned()
    }
    let (owned, cow) = (String::from("<$0>"), Cow::from("<$0>"));
    for result in [
        twice(&owned),
        twice(&cow),
        twice(owned),
        twice(cow),
        twice("<$0>"),
    ] {
        assert_eq!(result, "<<a>> <b>");
    }
    assert_eq!(twice(NoExpand("$0")), "$0 $0");
    assert_eq!(twice(Counter(0)), "a31 b2");
    assert_eq!(twice(|caps: &Captures| caps[0].repeat(2)), "aaa bb");
    assert_eq!("x".no_expansion().as_deref(), Some("x"));
    assert_eq!("$1".no_expansion(), None);
}

#[test]
fn a_pattern_may_have_more_than_16_groups() {
    let re = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)(?<last>s)(t)?");
    let text = "abcdefghijklmnopqrs";
    assert_eq!(&re.captures(text).unwrap()[18], "r");
    assert_eq!(re.replace(text, "$last$17$1$20"), "sqa");
    assert_eq!(re.replace(text, Counter(0)), format!("{text}1"));
    let summary = |caps: &Captures| format!("{}{}", &caps["last"], caps.iter().flatten().count());
    assert_eq!(re.replace(text, summary), "s20");
    let mut locations = re.capture_locations();
    re.captures_read(&mut locations, text);
    assert_eq!(locations.get(19), Some((18, 19)));
}

#[test]
fn bytes_need_not_be_utf8() {
    let re: &bytes::Regex = bytes::regex!(r"(?-u)(?<high>[\x80-\xFF]+)");
    let text = b"a\xFF\xFEb";
    assert_eq!(re.find(text).unwrap().as_bytes(), b"\xFF\xFE");
    assert_eq!(&re.captures(text).unwrap()["high"], b"\xFF\xFE");
    assert!(re.split(text).eq([b"a", b"b"]));
    assert_eq!(*re.replace(text, b"<$high>"), *b"a<\xFF\xFE>b");
    assert_eq!(*re.replace(text, *b"${\xFF}"), *b"a${\xFF}b");
    assert_eq!(*re.replace(text, &b"-"[..]), *b"a-b");
    assert_eq!(*re.replace(text, vec![0]), *b"a\0b");
    assert_eq!(*re.replace(text, bytes::NoExpand(b"$0")), *b"a$0b");
    assert_eq!(
        *re.replace(text, |caps: &bytes::Captures| [caps[1][1]]),
        *b"a\xFEb"
    );
}

#[test]
fn values_print_alike() {
    let re = regex!(r#"(?<q>")(x)?\w"#);
    let caps = re.captures("a\"é").unwrap();
    assert_eq!(
        format!("{re} {re:?}"),
        r#"(?<q>")(x)?\w Regex("(?<q>\")(x)?\\w")"#
    );
    assert_eq!(
        format!("{:?}", caps.get_match()),
        r#"Match { start: 1, end: 4, string: "\"é" }"#
    );
    assert_eq!(
        format!("{caps:?}"),
        r#"Captures({0: 1..4/"\"é", 1/"q": 1..2/"\"", 2: None})"#
    );
    let pretty = format!("{:#?}", regex!("a").captures("a").unwrap());
    assert_eq!(
        pretty,
        "Captures(\n    {\n        0: 0..1/\"a\",\n    },\n)"
    );

    let all = bytes::regex!("(?s-u).+")
        .find(b"\0\x01\t\n\x1B'\x7F\xC3\xA9\xE2\x82!")
        .unwrap();
    let expected = r#"Match { start: 0, end: 12, bytes: "\0\x01\t\n\u{1b}\'\x7fé\xe2\x82!" }"#;
    assert_eq!(format!("{all:?}"), expected);
}

#[test]
fn a_regex_is_cloned_and_shared_between_threads() {
    fn shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: T) -> T {
        value
    }
    let re = shareable(date().clone());
    assert!(
        std::thread::spawn(move || re.is_match("2031-07"))
            .join()
            .unwrap()
    );
    assert_eq!(shareable(date().captures("2031-07")).unwrap().len(), 4);
}
