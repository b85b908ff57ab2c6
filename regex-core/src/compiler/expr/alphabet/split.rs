//! Groups the classes that a state cannot tell apart, so that each group costs one derivative.

use super::sets::partition;
use super::{Alphabet, Class, Kind};
use crate::compiler::base::{Budget, Interner, narrow, sort_by};
use crate::compiler::expr::SetId;
use alloc::{rc::Rc, vec, vec::Vec};

/// Remembers its answers, since most states test the same few sets.
pub struct Splitter<'a> {
    alphabet: &'a Alphabet,
    /// The kind of each class, the end of input included.
    kinds: &'a [Kind],
    distinct: Vec<Option<Kind>>,
    questions: Interner,
    answers: Vec<Rc<[Vec<Class>]>>,
    /// For each set, the last question that named it.
    named: Vec<usize>,
    asked: usize,
}

impl<'a> Splitter<'a> {
    pub fn new(alphabet: &'a Alphabet, kinds: &'a [Kind]) -> Splitter<'a> {
        let mut distinct: Vec<Option<Kind>> = kinds.iter().copied().map(Some).collect();
        sort_by(&mut distinct, Ord::cmp);
        distinct.dedup();
        let named = vec![0; alphabet.set_count()];
        let (questions, answers) = (Interner::default(), Vec::new());
        Splitter {
            alphabet,
            kinds,
            distinct,
            questions,
            answers,
            named,
            asked: 0,
        }
    }

    /// The kinds of next symbol for which a state must be expanded. `None` stands for them all.
    pub fn aheads(&self, has_assertions: bool) -> Vec<Option<Kind>> {
        if has_assertions {
            self.distinct.clone()
        } else {
            vec![None]
        }
    }

    /// The classes of kind `ahead`, grouped by which steps they can take. The end of input is in
    /// a group that can take none.
    pub fn split<T>(
        &mut self,
        ahead: Option<Kind>,
        steps: &[(SetId, T)],
        budget: &mut Budget,
    ) -> Rc<[Vec<Class>]> {
        self.asked += 1;
        let named: &mut [usize] = &mut self.named;
        let mut question = vec![ahead.unwrap_or(u32::MAX)];
        for (set, _) in steps {
            if named[*set as usize] != self.asked {
                named[*set as usize] = self.asked;
                question.push(*set);
            }
        }
        let (id, new) = self.questions.intern(&question);
        if new {
            let members = |&set: &SetId| self.alphabet.members(set);
            let sets: Vec<&[Class]> = question[1..].iter().map(members).collect();
            budget.note(2 * self.kinds.len() + sets.iter().map(|set| set.len()).sum::<usize>());
            let (blocks, count) = partition(0, self.kinds.len(), &sets);
            let mut groups = vec![Vec::new(); count];
            for (class, &kind) in self.kinds.iter().enumerate() {
                if ahead.is_none_or(|ahead| ahead == kind) {
                    groups[blocks[class] as usize].push(narrow::id(class));
                }
            }
            groups.retain(|group| !group.is_empty());
            self.answers.push(groups.into());
        }
        self.answers[id as usize].clone()
    }
}
