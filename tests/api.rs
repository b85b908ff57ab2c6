//! One body of tests, compiled against the regex crate and against this one.

mod theirs {
    use regex::{
        CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex,
        Replacer, ReplacerRef, Split, SplitN, SubCaptureMatches, bytes, regex,
    };
    include!("api/body.rs");
}

mod ours {
    use regex_macro::{
        CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex,
        Replacer, ReplacerRef, Split, SplitN, SubCaptureMatches, bytes, regex,
    };
    include!("api/body.rs");
}

#[path = "api/additions.rs"]
mod additions;
