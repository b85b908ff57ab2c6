//! Patterns at the edge of each width that an id may be narrowed to, and other rare shapes.

use regex_macro::{bytes, regex, regex_set};

/// Calls `$check!` with the numbers below 254 in hexadecimal, and then with `$more`.
macro_rules! numbers {
    ($check:ident $($more:literal)*) => {
        $check!(
            "00" "01" "02" "03" "04" "05" "06" "07" "08" "09" "0a" "0b" "0c" "0d" "0e" "0f"
            "10" "11" "12" "13" "14" "15" "16" "17" "18" "19" "1a" "1b" "1c" "1d" "1e" "1f"
            "20" "21" "22" "23" "24" "25" "26" "27" "28" "29" "2a" "2b" "2c" "2d" "2e" "2f"
            "30" "31" "32" "33" "34" "35" "36" "37" "38" "39" "3a" "3b" "3c" "3d" "3e" "3f"
            "40" "41" "42" "43" "44" "45" "46" "47" "48" "49" "4a" "4b" "4c" "4d" "4e" "4f"
            "50" "51" "52" "53" "54" "55" "56" "57" "58" "59" "5a" "5b" "5c" "5d" "5e" "5f"
            "60" "61" "62" "63" "64" "65" "66" "67" "68" "69" "6a" "6b" "6c" "6d" "6e" "6f"
            "70" "71" "72" "73" "74" "75" "76" "77" "78" "79" "7a" "7b" "7c" "7d" "7e" "7f"
            "80" "81" "82" "83" "84" "85" "86" "87" "88" "89" "8a" "8b" "8c" "8d" "8e" "8f"
            "90" "91" "92" "93" "94" "95" "96" "97" "98" "99" "9a" "9b" "9c" "9d" "9e" "9f"
            "a0" "a1" "a2" "a3" "a4" "a5" "a6" "a7" "a8" "a9" "aa" "ab" "ac" "ad" "ae" "af"
            "b0" "b1" "b2" "b3" "b4" "b5" "b6" "b7" "b8" "b9" "ba" "bb" "bc" "bd" "be" "bf"
            "c0" "c1" "c2" "c3" "c4" "c5" "c6" "c7" "c8" "c9" "ca" "cb" "cc" "cd" "ce" "cf"
            "d0" "d1" "d2" "d3" "d4" "d5" "d6" "d7" "d8" "d9" "da" "db" "dc" "dd" "de" "df"
            "e0" "e1" "e2" "e3" "e4" "e5" "e6" "e7" "e8" "e9" "ea" "eb" "ec" "ed" "ee" "ef"
            "f0" "f1" "f2" "f3" "f4" "f5" "f6" "f7" "f8" "f9" "fa" "fb" "fc" "fd"
            $($more)*
        )
    };
}

/// Calls `$check!` with 254, 255, 256 and 257 numbers.
macro_rules! around_256 {
    ($check:ident) => {
        numbers!($check);
        numbers!($check "fe");
        numbers!($check "fe" "ff");
        numbers!($check "fe" "ff" "100");
    };
}

/// Asserts that a pattern for bytes gives the regex crate's answers.
macro_rules! assert_agrees {
    ($ours:expr, $haystacks:expr) => {{
        let ours = $ours;
        let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
        for haystack in $haystacks {
            let h: &[u8] = haystack.as_ref();
            let (found, shown) = (theirs.find(h).map(|found| found.range()), h.escape_ascii());
            assert_eq!(ours.is_match(h), found.is_some(), "{shown}");
            assert_eq!(ours.is_full_match(h), found == Some(0..h.len()), "{shown}");
            assert_eq!(ours.find(h).map(|found| found.range()), found, "{shown}");
        }
    }};
}

#[test]
fn every_byte_has_a_column_of_its_own() {
    // The state at depth k tests bit k, so no two bytes are alike to all states.
    macro_rules! nested {
        ([$($set:literal)*] [$($clear:literal)*] $outermost:literal) => {
            bytes::regex!(concat!(
                "(?sx-u)^(?:[", $outermost, "]", $("(?:[", $set, "]",)* ".",
                $("|[^", $clear, "])",)* "|[^", $outermost, "].)*$"
            ))
        };
    }
    macro_rules! by_bits {
        ($a:literal $b:literal $c:literal $d:literal $e:literal $f:literal $g:literal $h:literal) => {
            nested!([$b $c $d $e $f $g $h] [$h $g $f $e $d $c $b] $a)
        };
    }
    let pattern = by_bits!(
        r"\x01 \x03 \x05 \x07 \x09 \x0B \x0D \x0F \x11 \x13 \x15 \x17 \x19 \x1B \x1D \x1F \x21
          \x23 \x25 \x27 \x29 \x2B \x2D \x2F \x31 \x33 \x35 \x37 \x39 \x3B \x3D \x3F \x41 \x43
          \x45 \x47 \x49 \x4B \x4D \x4F \x51 \x53 \x55 \x57 \x59 \x5B \x5D \x5F \x61 \x63 \x65
          \x67 \x69 \x6B \x6D \x6F \x71 \x73 \x75 \x77 \x79 \x7B \x7D \x7F \x81 \x83 \x85 \x87
          \x89 \x8B \x8D \x8F \x91 \x93 \x95 \x97 \x99 \x9B \x9D \x9F \xA1 \xA3 \xA5 \xA7 \xA9
          \xAB \xAD \xAF \xB1 \xB3 \xB5 \xB7 \xB9 \xBB \xBD \xBF \xC1 \xC3 \xC5 \xC7 \xC9 \xCB
          \xCD \xCF \xD1 \xD3 \xD5 \xD7 \xD9 \xDB \xDD \xDF \xE1 \xE3 \xE5 \xE7 \xE9 \xEB \xED
          \xEF \xF1 \xF3 \xF5 \xF7 \xF9 \xFB \xFD \xFF"
        r"\x02-\x03 \x06-\x07 \x0A-\x0B \x0E-\x0F \x12-\x13 \x16-\x17 \x1A-\x1B \x1E-\x1F
          \x22-\x23 \x26-\x27 \x2A-\x2B \x2E-\x2F \x32-\x33 \x36-\x37 \x3A-\x3B \x3E-\x3F
          \x42-\x43 \x46-\x47 \x4A-\x4B \x4E-\x4F \x52-\x53 \x56-\x57 \x5A-\x5B \x5E-\x5F
          \x62-\x63 \x66-\x67 \x6A-\x6B \x6E-\x6F \x72-\x73 \x76-\x77 \x7A-\x7B \x7E-\x7F
          \x82-\x83 \x86-\x87 \x8A-\x8B \x8E-\x8F \x92-\x93 \x96-\x97 \x9A-\x9B \x9E-\x9F
          \xA2-\xA3 \xA6-\xA7 \xAA-\xAB \xAE-\xAF \xB2-\xB3 \xB6-\xB7 \xBA-\xBB \xBE-\xBF
          \xC2-\xC3 \xC6-\xC7 \xCA-\xCB \xCE-\xCF \xD2-\xD3 \xD6-\xD7 \xDA-\xDB \xDE-\xDF
          \xE2-\xE3 \xE6-\xE7 \xEA-\xEB \xEE-\xEF \xF2-\xF3 \xF6-\xF7 \xFA-\xFB \xFE-\xFF"
        r"\x04-\x07 \x0C-\x0F \x14-\x17 \x1C-\x1F \x24-\x27 \x2C-\x2F \x34-\x37 \x3C-\x3F
          \x44-\x47 \x4C-\x4F \x54-\x57 \x5C-\x5F \x64-\x67 \x6C-\x6F \x74-\x77 \x7C-\x7F
          \x84-\x87 \x8C-\x8F \x94-\x97 \x9C-\x9F \xA4-\xA7 \xAC-\xAF \xB4-\xB7 \xBC-\xBF
          \xC4-\xC7 \xCC-\xCF \xD4-\xD7 \xDC-\xDF \xE4-\xE7 \xEC-\xEF \xF4-\xF7 \xFC-\xFF"
        r"\x08-\x0F \x18-\x1F \x28-\x2F \x38-\x3F \x48-\x4F \x58-\x5F \x68-\x6F \x78-\x7F
          \x88-\x8F \x98-\x9F \xA8-\xAF \xB8-\xBF \xC8-\xCF \xD8-\xDF \xE8-\xEF \xF8-\xFF"
        r"\x10-\x1F \x30-\x3F \x50-\x5F \x70-\x7F \x90-\x9F \xB0-\xBF \xD0-\xDF \xF0-\xFF"
        r"\x20-\x3F \x60-\x7F \xA0-\xBF \xE0-\xFF"
        r"\x40-\x7F \xC0-\xFF"
        r"\x80-\xFF"
    );
    let haystacks = (0..9)
        .flat_map(|depth| (0..=255).map(move |byte| [vec![0xFF; depth], vec![byte, 0]].concat()));
    assert_agrees!(pattern, haystacks);
}

#[test]
fn classes_of_bytes() {
    macro_rules! check {
        ($($n:literal)*) => {{
            let pairs = (0..=255u8).flat_map(|a| [[a, a], [a, 0], [0, a], [a, a.wrapping_add(1)]]);
            assert_agrees!(
                bytes::regex!(concat!("(?-u)^(?:", $(r"\x", $n, r"\x", $n, "|",)* "abc)$")),
                pairs
            )
        }};
    }
    numbers!(check);
    numbers!(check "fe");
    numbers!(check "fe" "ff");
}

#[test]
fn classes_of_characters() {
    // A Unicode word boundary makes the automaton read whole characters.
    macro_rules! check {
        ($($n:literal)*) => {{
            let pattern = regex!(concat!(r"\b{start-half}(?:", $(r"\x{4e", $n, r"}{2}|",)* "ab)"));
            let codes = [$($n),*].map(|n| u32::from_str_radix(&format!("4e{n}"), 16).unwrap());
            let letters = codes.map(|code| char::from_u32(code).unwrap());
            for a in letters {
                for b in letters {
                    assert_eq!(pattern.is_match(&format!("{a}{b}")), a == b, "{a}{b}");
                }
            }
        }};
    }
    around_256!(check);
}

#[test]
fn states() {
    macro_rules! check {
        ($($n:literal)*) => {$(
            let haystacks = [0, 1, $n - 1, $n, $n + 1].map(|len| "a".repeat(len));
            assert_agrees!(bytes::regex!(concat!("^[ab]{", $n, "}$")), &haystacks);
        )*};
    }
    check!(253 254 255 256 257 65534 65536);
}

#[test]
fn states_that_branch() {
    macro_rules! check {
        ($($n:literal)*) => {$(
            let haystacks = [$n - 1, $n, $n + 1].map(|len| ["a", "cd"].map(|unit| unit.repeat(len)));
            assert_agrees!(
                bytes::regex!(concat!("^(?:[ab]|cd){", $n, "}$")),
                haystacks.as_flattened()
            );
        )*};
    }
    check!(126 127 128);
}

#[test]
fn distances_between_literals() {
    macro_rules! check {
        ($($n:literal)*) => {$(
            let haystacks = [$n - 1, $n, $n + 1].map(|len| format!("..Q{}XYZ..", "a".repeat(len)));
            assert_agrees!(bytes::regex!(concat!("Q[a-z]{", $n, "}XYZ")), &haystacks);
        )*};
    }
    check!(254 255 256);
}

#[test]
fn groups() {
    macro_rules! check {
        ($($n:literal)*) => {{
            let pattern = regex!(concat!("^", $("(", $n, ";+)",)*));
            let fields = [$($n),*].map(|n| format!("{n};;"));
            let haystack = fields.concat();
            let captures = pattern.captures(&haystack).unwrap();
            let found = captures.iter().skip(1).map(|group| group.unwrap().as_str());
            assert_eq!(Vec::from_iter(found), fields);
        }};
    }
    around_256!(check);
}

#[test]
fn members_of_a_set() {
    macro_rules! check {
        ($($n:literal)*) => {{
            let set = regex_set!($(concat!("<", $n, ">")),*);
            for (index, n) in [$($n),*].into_iter().enumerate() {
                let h = format!("<{n}>");
                assert_eq!(Vec::from_iter(set.matches(&h)), [index]);
                assert_eq!(Vec::from_iter(set.find_iter(&h).map(|found| found.0)), [index]);
                assert_eq!(set.longest_prefix(&h).map(|found| found.0), Some(index));
            }
        }};
    }
    around_256!(check);
}

#[test]
fn a_stream_reads_invalid_text_as_the_replacement_character_however_many_classes() {
    macro_rules! check {
        ($($n:literal)*) => {{
            let pattern = regex!(concat!("<.>", $(r"|\x{4e", $n, "}{2}"),*));
            for input in [&b"<\xFF>"[..], b"<\xE4\xB8>", b"<\x80>", b"<\xFF\xFF>", b"<\xE4"] {
                let mut stream = pattern.stream();
                input.chunks(1).for_each(|byte| _ = stream.feed(byte));
                let want = pattern.is_match(&String::from_utf8_lossy(input));
                assert_eq!(stream.finish(), want, "{}", input.escape_ascii());
            }
        }};
    }
    numbers!(check "fe" "ff" "100" "101" "102" "103");
}

#[test]
fn a_whole_input_that_is_no_match_until_its_last_chunk() {
    let pattern = bytes::regex!(r"^[a-z]+(?:[.-][a-z]+)*@(?:[a-z]+\.)+[a-z]{2,}$");
    let input = "name.".repeat(100) + "last@example.org";
    for len in [1, 7, 200, 300, 505] {
        let (mut buffer, mut found) = ([0; 2048], Vec::new());
        let mut note = |start, caps: &bytes::Captures| found.push((start, caps[0].len()));
        let mut search = pattern.chunked(&mut buffer);
        for chunk in input.as_bytes().chunks(len) {
            search.feed(chunk, &mut note).unwrap();
        }
        search.finish(&mut note).unwrap();
        assert_eq!(found, [(0, input.len())], "chunks of {len}");
    }
}
