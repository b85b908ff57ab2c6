//! Room for one line of a serial protocol.

/// NMEA 0183 allows 82 bytes.
const ROOM: usize = 82;

pub struct Line {
    bytes: [u8; ROOM],
    len: usize,
}

impl Line {
    pub const EMPTY: Line = Line {
        bytes: [0; ROOM],
        len: 0,
    };

    pub fn push(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(self.len) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
    }

    /// The line, unless it overflowed or is not UTF-8.
    pub fn text(&self) -> Option<&str> {
        str::from_utf8(self.bytes.get(..self.len)?).ok()
    }
}
