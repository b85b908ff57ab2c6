//! Decides how two terms relate on whole inputs, by exploring pairs of derivatives.

use super::term::{Term, Terms};
use crate::compiler::base::{Exhausted, Interner, Map, Relation, narrow};
use crate::compiler::expr::{Class, Kind};
use alloc::{vec, vec::Vec};

/// A word that refutes a relation.
pub struct Witness {
    pub word: Vec<Class>,
    /// Whether the left and the right term accept it.
    pub accepted: [bool; 2],
}

impl Witness {
    /// The way to `state`, given the state and the class by which each but the first was reached.
    pub fn new(origins: &[(usize, Class)], mut state: usize, accepted: [bool; 2]) -> Witness {
        let mut word = Vec::new();
        while state != 0 {
            word.push(origins[state].1);
            state = origins[state].0;
        }
        word.reverse();
        Witness { word, accepted }
    }
}

/// A shortest word that refutes `relation`, or `None` if the relation holds. Of several, the
/// first in the dictionary order that `classes` gives.
pub fn distinguish(
    terms: &mut Terms<'_>,
    relation: Relation,
    pair: [Term; 2],
    classes: &[Class],
) -> Result<Option<Witness>, Exhausted> {
    let (contexts, end) = (&terms.alphabet.contexts, terms.alphabet.len());
    let mut pairs = Interner::default();
    pairs.intern(&[pair[0], pair[1], 0]);
    // How each pair was first reached. The search is breadth first, so that way is a shortest.
    let mut origins: Vec<(usize, Class)> = vec![(0, 0)];
    let mut current = 0;
    while current < pairs.len() {
        let key = pairs.get(narrow::id(current));
        let (left, right, behind) = (key[0], key[1], key[2]);
        let mut forms = Map::default();
        let expand = |terms: &mut Terms<'_>, ahead: Kind| {
            Ok([
                terms.expand(left, behind, ahead)?,
                terms.expand(right, behind, ahead)?,
            ])
        };
        let accepted = expand(terms, contexts.ahead[end])?.map(|form| form.nullable);
        if relation.is_refuted_by(accepted) {
            return Ok(Some(Witness::new(&origins, current, accepted)));
        }
        let settled = match relation {
            Relation::Equivalent => left == right,
            Relation::Subset => left == right || left == Terms::ZERO,
            Relation::Disjoint => left == Terms::ZERO || right == Terms::ZERO,
        };
        for &class in if settled { &[] } else { classes } {
            terms.budget.spend(8)?;
            let ahead = contexts.ahead[class as usize];
            let key = [ahead];
            let forms = match forms.get(&key) {
                Some(known) => known,
                None => {
                    let new = expand(terms, ahead)?;
                    forms.get_or(&key, || new)
                }
            };
            let [left, right] = [
                terms.derivative(&forms[0], class),
                terms.derivative(&forms[1], class),
            ];
            if pairs
                .intern(&[left, right, contexts.after(behind, class)])
                .1
            {
                origins.push((current, class));
            }
        }
        current += 1;
    }
    Ok(None)
}
