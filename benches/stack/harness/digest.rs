// An answer as a number that is the same on every platform, for our methods and the regex crate's.

/// An iterator is read this far.
pub const MATCHES: usize = 100;

#[derive(Clone, Copy)]
pub struct Digest(pub u32);

impl Digest {
    pub const NONE: Digest = Digest(1);

    #[inline(always)]
    pub fn with(self, number: usize) -> Digest {
        Digest(self.0.rotate_left(1).wrapping_add(self.0 << 8).wrapping_add(number as u32))
    }
}

macro_rules! digest {
    (span, $digest:expr, $found:expr) => {
        match $found {
            Some(found) => $digest.with(found.start() + 1).with(found.end()),
            None => $digest.with(0),
        }
    };
    (groups, $digest:expr, $caps:expr) => {{
        let mut digest = $digest;
        if let Some(caps) = $caps {
            for group in caps.iter() {
                digest = digest!(span, digest, group);
            }
        }
        digest
    }};
    (each, $item:pat in $iterator:expr, |$digest:ident| $next:expr) => {{
        let (mut $digest, mut count) = (Digest::NONE, 0);
        for $item in $iterator {
            ($digest, count) = ($next, count + 1);
            if count == MATCHES {
                break;
            }
        }
        $digest
    }};
    (is_match, $re:expr, $text:expr) => {
        Digest::NONE.with($re.is_match($text).into())
    };
    (matches, $set:expr, $text:expr) => {
        $set.matches($text).iter().fold(Digest::NONE, Digest::with)
    };
    (find, $re:expr, $text:expr) => {
        digest!(span, Digest::NONE, $re.find($text))
    };
    (captures, $re:expr, $text:expr) => {
        digest!(groups, Digest::NONE, &$re.captures($text))
    };
    (find_iter, $re:expr, $text:expr) => {{
        digest!(each, found in $re.find_iter($text), |digest| digest!(span, digest, Some(found)))
    }};
    (captures_iter, $re:expr, $text:expr) => {{
        digest!(each, caps in $re.captures_iter($text), |digest| digest!(groups, digest, Some(&caps)))
    }};
}
