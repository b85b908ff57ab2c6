//! Lists what could come next. A program reads classes, so this goes back from those to characters.

use super::expected::{Expected, FIRST_WIDE, LAST_CHAR};
use super::walk::Walk;
use crate::engine::number;

/// The classes that a non-ASCII byte has beside a Unicode word boundary, for its surroundings.
const SURROUNDINGS: usize = 9;

/// The most characters to list that the program spells out in bytes.
const MAX_SPELLED: usize = 64;

/// Remembers the answer for the last class, since neighbours mostly share theirs.
struct Asker<'w, 'm> {
    walk: &'w mut Walk<'m>,
    last: Option<(usize, bool)>,
}

impl Asker<'_, '_> {
    fn allows(&mut self, class: usize) -> bool {
        let known = self.last.filter(|last| last.0 == class);
        let answer = known.unwrap_or_else(|| (class, self.walk.try_class(class)));
        self.last.insert(answer).1
    }

    fn add_bytes(&mut self, expected: &mut Expected) {
        let alphabet = self.walk.graph.reader.alphabet;
        expected.bytes = !alphabet.utf8 && !alphabet.chars;
        for byte in 0..=if expected.bytes { 0xFF } else { 0x7F } {
            let class = usize::from(alphabet.classes[usize::from(byte)]);
            let mut classes = match byte {
                0x80.. if alphabet.contextual => {
                    let first = alphabet.raw + SURROUNDINGS * class;
                    first..first + SURROUNDINGS
                }
                _ => class..class + 1,
            };
            if classes.any(|class| self.allows(class)) {
                expected.add_byte(byte);
            }
        }
    }

    /// Adds the non-ASCII characters, where each is one symbol.
    fn add_decoded(&mut self, expected: &mut Expected) {
        let reader = self.walk.graph.reader;
        let cells = reader.alphabet.cells;
        let allowed = cells.iter().filter(|cell| self.allows(cell.0)).count();
        // Part of a large class, such as `\w`. It needs examples only if there are no others.
        let scattered = 0 < allowed && allowed < cells.len();
        if scattered && expected.has_bytes() {
            expected.more = true;
            return;
        }
        // Else the answer changes only at the bounds of an exception.
        let exceptions = reader.alphabet.exceptions.as_chunks::<9>().0.iter();
        let bounds = exceptions.flat_map(|record| [number(record, 0, 3), number(record, 3, 3) + 1]);
        let (mut bounds, mut code) = (bounds.map(|bound| bound as u32), FIRST_WIDE);
        while code <= LAST_CHAR && !expected.more {
            let next = match scattered {
                true => code + 1,
                false => bounds.find(|&bound| bound > code).unwrap_or(LAST_CHAR + 1),
            };
            if self.allows(reader.class_of(code)) {
                expected.add_wide(code, next - 1);
            }
            code = next;
        }
    }
}

impl Walk<'_> {
    pub fn expected(&mut self) -> Expected {
        let alphabet = self.graph.reader.alphabet;
        let mut expected = Expected::default();
        expected.end = self.may_end();
        let mut asker = Asker {
            walk: self,
            last: None,
        };
        asker.add_bytes(&mut expected);
        if alphabet.chars {
            asker.add_decoded(&mut expected);
        } else if alphabet.utf8 {
            self.add_spelled(&mut expected);
        }
        expected
    }

    /// Adds the non-ASCII characters, where each is a few symbols.
    fn add_spelled(&mut self, expected: &mut Expected) {
        let (mut code, mut listed) = (FIRST_WIDE, 0);
        while code <= LAST_CHAR && !expected.more {
            let Some(c) = char::from_u32(code) else {
                code = 0xE000;
                continue;
            };
            let buffer = &mut [0; 4];
            let text = c.encode_utf8(buffer).as_bytes();
            match text.len() - self.try_text(text, 0..text.len()) {
                0 if listed == MAX_SPELLED => expected.more = true,
                0 => {
                    expected.add_wide(code, code);
                    listed += 1;
                }
                // Pass all that have the byte which was refused.
                left => code |= (1 << (6 * (left - 1))) - 1,
            }
            code += 1;
        }
    }
}
