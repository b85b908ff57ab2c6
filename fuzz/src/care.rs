//! Memos that make searches careful, which otherwise takes half a megabyte of reading in vain.

use regex_macro::engine::{self as rt, Memo};

/// More than the run time lets a search read past its match for free.
const FAR: usize = 300;

/// What an iterator's first search is told about searches before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Care {
    /// Nothing, as in a program.
    Usual,
    /// They used up the patience: searches are careful near the start, and after any waste.
    Impatient,
    /// They read all of the haystack in vain: every search is careful.
    Always,
}

impl Care {
    /// Plays those searches to a memo, as tokens that end at 0 but were read up to a frontier.
    pub fn memo(self, nfa: &'static rt::Nfa) -> Memo {
        let (frontier, times) = match self {
            Care::Usual => (0, 0),
            Care::Impatient => (FAR, 4096),
            Care::Always => (1 << 30, 1),
        };
        let (lexer, mut memo) = (rt::Lexer { nfa, roots: &[] }, Memo::new());
        for _ in 0..times {
            lexer.token(
                Some(|_, at, _, _| rt::stop(0, at)),
                &[],
                frontier,
                &mut memo,
            );
        }
        let careful = format!("{memo:?}").contains(&format!("frontier: {frontier},"));
        assert!(careful, "the run time has become more patient: {memo:?}");
        memo
    }
}
