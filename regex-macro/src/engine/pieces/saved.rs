//! A simulation that is put aside between two pieces, so that no byte is read twice.

use crate::engine::checks;
use crate::engine::linear::{Progress, Threads};
use crate::engine::tuning::SAVED_BYTES;

/// The words of the threads are stored seven bits to a byte, plus one so that an unset slot is short.
/// Positions count from an origin, so they stay right when the window moves.
#[derive(Clone, Debug)]
pub(super) struct Saved {
    pub progress: Option<Progress>,
    words: usize,
    bytes: [u8; SAVED_BYTES],
}

impl Saved {
    pub const NONE: Saved = Saved {
        progress: None,
        words: 0,
        bytes: [0; SAVED_BYTES],
    };

    /// Keeps the threads, or nothing if they are too many.
    #[inline]
    pub fn save(&mut self, threads: &mut Threads<'_>, progress: &Progress, origin: usize) {
        let (positions, mut fits) = (1..=threads.shape.slots, true);
        let mut bytes = self.bytes.iter_mut().take(checks::vary(SAVED_BYTES));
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
                        .map(|byte| *byte = rest as u8 & 0x7F | u8::from(more) << 7)
                        .is_some();
                    rest >>= 7;
                }
            }
        });
        (self.words, self.progress) = (threads.len(), fits.then_some(*progress));
    }

    /// Puts the threads back, unless there is too little memory.
    #[inline]
    pub fn restore(&self, threads: &mut Threads<'_>, origin: usize) -> Option<()> {
        let (positions, mut bytes) = (1..=threads.shape.slots, self.bytes.iter());
        threads.grow(self.words)?;
        threads.each(0, |thread| {
            for (nth, word) in thread.iter_mut().enumerate() {
                let (mut value, mut shift) = (0usize, 0);
                for &byte in &mut bytes {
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
