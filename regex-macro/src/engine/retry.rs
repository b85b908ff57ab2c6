//! The later starts that a failed attempt rules out.

use super::glue::count_chars;
use super::memo::Memo;
use super::pattern::Pattern;
use super::portable::{Node, in_row};
use crate::scan::Stops;

impl Pattern {
    /// Whether the attempt at `at`, by the counted run that opens it, has tried all that the hit for
    /// the window up to `last` has to offer. Each further start would only try the same again.
    #[inline(never)]
    pub(super) fn spends(&self, haystack: &[u8], at: usize, last: usize, memo: &Memo) -> bool {
        let scan = self.scans.get(usize::from(memo.choice.scan));
        let end = scan.and_then(|scan| Some(last + scan.min + usize::from(scan.overlap?)));
        let (Some(text), Some(stops)) =
            (end.and_then(|end| haystack.get(at..end)), self.opening_run)
        else {
            return false;
        };
        let most = usize::from(self.opening_len);
        (text.len() <= most || (self.nfa.symbols.alphabet.utf8 && count_chars(text) <= most))
            && self.skip_run(text, 0, stops) == text.len()
    }

    /// Where to try after the attempt at `at` has failed at `reached`.
    #[inline(always)]
    pub(super) fn next_start(&self, haystack: &[u8], at: usize, reached: usize) -> usize {
        (at + 1).max(match self.opening_run {
            _ if self.resumable => reached,
            Some(stops) if reached > at + 1 && self.opening_len == 0 => {
                self.skip_run(haystack, at, stops)
            }
            _ => 0,
        })
    }

    /// A position up to which the opening run can go from `at`.
    #[inline(never)]
    fn skip_run(&self, haystack: &[u8], mut at: usize, stops: [u8; 8]) -> usize {
        loop {
            at = Stops(&stops).first_exactly(haystack, at);
            let wide = haystack.get(at).is_some_and(|byte| !byte.is_ascii());
            // On bare metal the flash is worth more than the time.
            if cfg!(target_os = "none") || !wide || !self.nfa.symbols.alphabet.chars {
                return at;
            }
            match self.skip_wide(haystack, at) {
                next if next > at => at = next,
                _ => return at,
            }
        }
    }

    /// The same over wide characters, which the stops cannot tell apart.
    #[inline(always)]
    fn skip_wide(&self, haystack: &[u8], mut at: usize) -> usize {
        let (program, reader, mut node) = (&self.nfa.program, self.nfa.reader(), self.root);
        let set = loop {
            match program.node(node) {
                Node::Tag(_, next) => node = next,
                Node::Step(set, _) | Node::Loop { set, .. } => break set,
                _ => return at,
            }
        };
        while let (class, len @ 2..) = self.nfa.symbols.read(haystack, at)
            && in_row(program.sets, reader, set, class)
        {
            at += len;
        }
        at
    }
}
