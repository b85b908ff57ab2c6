//! Decides how two terms relate on whole inputs, by exploring pairs of derivatives.

use super::term::{Term, Terms};
use crate::compiler::alphabet::Class;
use crate::compiler::budget::Exhausted;
use crate::compiler::intern::Interner;
use crate::compiler::look::Kind;
use crate::compiler::request::Relation;
use alloc::{vec, vec::Vec};

/// A word that refutes a relation.
pub struct Witness {
    pub word: Vec<Class>,
    /// Whether the left and the right term accept it.
    pub accepted: [bool; 2],
}

/// A shortest word that refutes `relation`, or `None` if the relation holds. Of several, the
/// first in the dictionary order that `classes` gives.
pub fn distinguish(
    terms: &mut Terms<'_>,
    relation: Relation,
    pair: [Term; 2],
    classes: &[Class],
) -> Result<Option<Witness>, Exhausted> {
    let alphabet = terms.alphabet;
    let end = alphabet.len();
    let mut pairs = Interner::default();
    pairs.intern(&[pair[0], pair[1], alphabet.behind[end].into()]);
    // How each pair was first reached. The search is breadth first, so that way is a shortest.
    let mut origins: Vec<(usize, Class)> = vec![(0, 0)];
    let mut current = 0;
    while current < pairs.len() {
        let key = pairs.get(current as u32);
        let (left, right, behind) = (key[0], key[1], key[2] as Kind);
        let mut forms = [const { None }; crate::compiler::look::KINDS];
        let expand = |terms: &mut Terms<'_>, ahead: Kind| {
            Ok([
                terms.expand(left, behind, ahead)?,
                terms.expand(right, behind, ahead)?,
            ])
        };
        let accepted = expand(terms, alphabet.ahead[end])?.map(|form| form.nullable);
        let (refuted, settled) = match relation {
            Relation::Equivalent => (accepted[0] != accepted[1], left == right),
            Relation::Subset => (
                accepted == [true, false],
                left == right || left == Terms::ZERO,
            ),
            Relation::Disjoint => (
                accepted == [true, true],
                left == Terms::ZERO || right == Terms::ZERO,
            ),
        };
        if refuted {
            let mut word = Vec::new();
            while current != 0 {
                word.push(origins[current].1);
                current = origins[current].0;
            }
            word.reverse();
            return Ok(Some(Witness { word, accepted }));
        }
        for &class in if settled { &[] } else { classes } {
            terms.budget.spend(8)?;
            let ahead = alphabet.ahead[class as usize];
            let forms = match &mut forms[ahead as usize] {
                Some(forms) => forms,
                unknown => unknown.insert(expand(terms, ahead)?),
            };
            let [left, right] = [
                terms.derivative(&forms[0], class),
                terms.derivative(&forms[1], class),
            ];
            if pairs
                .intern(&[left, right, alphabet.behind[class as usize].into()])
                .1
            {
                origins.push((current, class));
            }
        }
        current += 1;
    }
    Ok(None)
}
