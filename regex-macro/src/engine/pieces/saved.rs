//! A simulation that is put aside between two pieces, so that no byte is read twice.

use core::cell::Cell;

use crate::engine::checks;
use crate::engine::linear::{Progress, Threads};
use crate::engine::tuning::SAVED_BYTES;

/// Where the threads lie. It is apart from the search, so that ending that, which moves it and needs
/// no threads, does not put a second one on the stack.
pub type Store = [u8; SAVED_BYTES];

/// The words of the threads are stored seven bits to a byte, plus one so that an unset slot is short.
/// Positions count from an origin, so they stay right when the window moves.
#[derive(Clone, Debug)]
pub(super) struct Saved {
    pub progress: Option<Progress>,
    words: usize,
}

impl Saved {
    pub const NONE: Saved = Saved {
        progress: None,
        words: 0,
    };

    /// Keeps the threads, or nothing if they are too many.
    #[inline(never)]
    pub fn save(
        &mut self,
        threads: &mut Threads<'_>,
        progress: &Progress,
        origin: usize,
        store: &[Cell<u8>],
    ) {
        let (positions, mut fits) = (1..=threads.shape.slots, true);
        let mut bytes = store.iter().take(checks::vary(SAVED_BYTES));
        threads.each(0, |thread| {
            for (nth, word) in thread.iter().enumerate() {
                let mut rest = word.wrapping_add(1);
                if positions.contains(&nth) {
                    rest = rest.saturating_sub(origin);
                }
                let mut more = fits;
                while more {
                    more = rest >= 0x80;
                    fits = bytes
                        .next()
                        .map(|byte| byte.set(rest as u8 & 0x7F | u8::from(more) << 7))
                        .is_some();
                    rest >>= 7;
                }
            }
        });
        (self.words, self.progress) = (threads.len(), None);
        if fits {
            self.progress = Some(*progress);
        }
    }

    /// Puts the threads back, unless there is too little memory.
    #[inline]
    pub fn restore(
        &self,
        threads: &mut Threads<'_>,
        origin: usize,
        store: &[Cell<u8>],
    ) -> Option<()> {
        let (positions, mut bytes) = (1..=threads.shape.slots, store.iter().map(Cell::get));
        threads.grow(self.words)?;
        threads.each(0, |thread| {
            for (nth, word) in thread.iter_mut().enumerate() {
                let (mut value, mut shift) = (0usize, 0);
                for byte in &mut bytes {
                    (value, shift) = (
                        value | usize::from(byte & 0x7F).wrapping_shl(shift),
                        shift + 7,
                    );
                    if byte < 0x80 {
                        break;
                    }
                }
                *word = (value
                    + if value != 0 && positions.contains(&nth) {
                        origin
                    } else {
                        0
                    })
                .wrapping_sub(1);
            }
        });
        Some(())
    }
}
