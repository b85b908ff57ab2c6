//! Hash-consed terms, in a normal form that leaves each with finitely many derivatives.
//!
//! Each rewrite is marked with its name in `proofs/rewrites.dfy`, which shows that it keeps the language.

use crate::compiler::base::{Budget, Interner, Map};
use crate::compiler::expr::{Alphabet, Kind, LookId, SetId};
use alloc::{rc::Rc, vec, vec::Vec};

/// A term. Equal normal forms have equal numbers.
pub type Term = u32;

/// The outermost constructor of a term.
#[derive(Clone, Debug)]
pub enum View {
    Zero,
    One,
    Set(SetId),
    Look(LookId),
    /// The end of a match of one pattern of a set.
    Mark(u32),
    /// The head is never a `Concat`.
    Concat(Term, Term),
    Star(Term),
    Not(Term),
    /// Two or more terms, in order, none of them a `Union`.
    Union(Rc<[Term]>),
    /// Likewise.
    Inter(Rc<[Term]>),
}

/// The way in which a machine reads the haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// The linear form of a term between two kinds of symbol.
#[derive(Debug, Default)]
pub struct Linear {
    /// Whether the term matches the empty string here.
    pub nullable: bool,
    /// The patterns of a set that have a match ending here.
    pub marks: Vec<u32>,
    pub steps: Vec<(SetId, Term)>,
}

/// What is known of a term before its context is.
#[derive(Clone, Copy)]
struct Facts {
    /// Some context may let it match the empty string.
    may_be_empty: bool,
    /// It may meet an assertion before it reads a symbol.
    asserts: bool,
    /// It may meet an assertion that depends on the context, now or later.
    remembers: bool,
}

/// The terms of one exploration.
pub struct Terms<'a> {
    pub alphabet: &'a Alphabet,
    pub direction: Direction,
    pub budget: Budget,
    keys: Interner,
    views: Vec<(View, Facts)>,
    /// Results of [`Terms::concat`] that had to reassociate.
    appended: (Interner, Vec<Term>),
    /// The linear forms of each term, by context.
    pub(super) linear: Vec<Vec<([Kind; 2], Rc<Linear>)>>,
    /// The last expansion that visited each term, and the number of expansions.
    pub(super) visits: (Vec<usize>, usize),
    /// For each term that is the rest of a counted repeat: the repeat, as its body and what
    /// follows it, and the rounds left.
    pub(super) counts: Option<Map<([Term; 2], u32)>>,
}

impl<'a> Terms<'a> {
    pub const ZERO: Term = 0;
    pub const ONE: Term = 1;
    /// All words: `Not(Zero)`.
    pub const TOP: Term = 2;

    pub fn new(alphabet: &'a Alphabet, direction: Direction, budget: Budget) -> Terms<'a> {
        let mut terms = Terms {
            alphabet,
            direction,
            budget,
            keys: Interner::default(),
            views: Vec::new(),
            appended: Default::default(),
            linear: Vec::new(),
            visits: (Vec::new(), 0),
            counts: None,
        };
        for view in [View::Zero, View::One, View::Not(Terms::ZERO)] {
            terms.make(view);
        }
        terms
    }

    /// Has each derivative keep, of the places in one `r{0,n}`, only that with the most rounds left,
    /// whose language holds the others'. `Σ*·a·Σ{0,n}` then has n states, and not 2ⁿ.
    /// Lemma: `LatestThreadOfARepeatSuffices`.
    pub fn keep_latest_counts(&mut self) {
        self.counts = Some(Map::default());
    }

    pub fn view(&self, term: Term) -> &View {
        &self.views.as_slice()[term as usize].0
    }

    /// Whether the derivative of `term` may depend on the symbols around it.
    pub fn asserts(&self, term: Term) -> bool {
        self.facts(term).asserts
    }

    /// What a state with `term` has to remember of `kind`. Any kind serves where none matters.
    pub fn remembered(&self, term: Term, kind: Kind) -> Kind {
        let Facts {
            asserts, remembers, ..
        } = self.facts(term);
        let matters = if self.alphabet.contexts.deep {
            remembers
        } else {
            asserts
        };
        if matters { kind } else { 0 }
    }

    fn facts(&self, term: Term) -> Facts {
        self.views.as_slice()[term as usize].1
    }

    pub fn set(&mut self, set: SetId) -> Term {
        self.make(View::Set(set))
    }

    pub fn look(&mut self, look: LookId) -> Term {
        self.make(View::Look(look))
    }

    pub fn mark(&mut self, pattern: u32) -> Term {
        self.make(View::Mark(pattern))
    }

    pub fn concat(&mut self, head: Term, tail: Term) -> Term {
        match (head, tail) {
            (Terms::ZERO, _) => return Terms::ZERO, // concat_zero_left
            (_, Terms::ZERO) => return Terms::ZERO, // concat_zero_right
            (Terms::ONE, _) => return tail,         // concat_one_left
            (_, Terms::ONE) => return head,         // concat_one_right
            _ => {}
        }
        // concat_assoc. Each suffix is remembered, or a long loop body would take quadratic time.
        let (mut pending, mut rest) = (Vec::new(), head);
        let mut result = loop {
            let View::Concat(first, next) = *self.view(rest) else {
                break self.make(View::Concat(rest, tail));
            };
            let (memo, new) = self.appended.0.intern(&[rest, tail]);
            if !new {
                break self.appended.1[memo as usize];
            }
            self.appended.1.push(Terms::ZERO);
            pending.push((first, memo));
            rest = next;
        };
        while let Some((first, memo)) = pending.pop() {
            result = self.make(View::Concat(first, result));
            self.appended.1[memo as usize] = result;
        }
        result
    }

    pub fn star(&mut self, body: Term) -> Term {
        match self.view(body) {
            View::Zero => Terms::ONE, // star_zero
            View::One => Terms::ONE,  // star_one
            View::Star(_) => body,    // star_star
            _ => self.make(View::Star(body)),
        }
    }

    pub fn not(&mut self, operand: Term) -> Term {
        match *self.view(operand) {
            View::Not(inner) => inner, // not_not
            _ => self.make(View::Not(operand)),
        }
    }

    pub fn union(&mut self, operands: &[Term]) -> Term {
        if let [only] = *operands {
            return only;
        }
        let mut members = Vec::with_capacity(operands.len());
        for &operand in operands {
            match self.view(operand) {
                View::Zero => {}                                        // union_zero
                View::Not(Terms::ZERO) => return Terms::TOP,            // union_top
                View::Union(inner) => members.extend_from_slice(inner), // union_assoc
                _ => members.push(operand),
            }
        }
        // union_comm, union_idem
        self.make_set(members, Terms::ZERO, View::Union)
    }

    pub fn inter(&mut self, operands: &[Term]) -> Term {
        let mut members = Vec::with_capacity(operands.len());
        for &operand in operands {
            match self.view(operand) {
                View::Zero => return Terms::ZERO, // inter_zero
                View::Not(Terms::ZERO) => {}      // inter_top
                View::Inter(inner) => members.extend_from_slice(inner), // inter_assoc
                _ => members.push(operand),
            }
        }
        // inter_comm, inter_idem
        self.make_set(members, Terms::TOP, View::Inter)
    }

    fn make_set(
        &mut self,
        mut members: Vec<Term>,
        unit: Term,
        view: fn(Rc<[Term]>) -> View,
    ) -> Term {
        self.budget.note(4 * members.len());
        members.sort_unstable();
        members.dedup();
        match members[..] {
            [] => unit,
            [only] => only,
            _ => self.make(view(members.into())),
        }
    }

    fn make(&mut self, view: View) -> Term {
        self.budget.note(8);
        let list = |kind: u32, members: &[Term]| [&[kind], members].concat();
        let (term, new) = match &view {
            View::Zero => self.keys.intern(&[0]),
            View::One => self.keys.intern(&[1]),
            View::Set(set) => self.keys.intern(&[2, *set]),
            View::Look(look) => self.keys.intern(&[3, *look]),
            View::Mark(pattern) => self.keys.intern(&[4, *pattern]),
            View::Concat(head, tail) => self.keys.intern(&[5, *head, *tail]),
            View::Star(body) => self.keys.intern(&[6, *body]),
            View::Not(operand) => self.keys.intern(&[7, *operand]),
            View::Union(members) => self.keys.intern(&list(8, members)),
            View::Inter(members) => self.keys.intern(&list(9, members)),
        };
        if new {
            let facts = self.derive_facts(&view);
            self.views.push((view, facts));
            self.linear.push(vec![]);
            self.visits.0.push(0);
        }
        term
    }

    fn derive_facts(&self, view: &View) -> Facts {
        let (may_be_empty, asserts) = match *view {
            View::Zero | View::Set(_) | View::Mark(_) => (false, false),
            View::One => (true, false),
            View::Look(_) => (true, true),
            View::Star(inner) | View::Not(inner) => (true, self.asserts(inner)),
            View::Concat(head, tail) => {
                let (head, tail) = (self.facts(head), self.facts(tail));
                (
                    head.may_be_empty && tail.may_be_empty,
                    head.asserts || (head.may_be_empty && tail.asserts),
                )
            }
            View::Union(ref members) | View::Inter(ref members) => {
                let (mut may_be_empty, mut asserts) = (false, false);
                for &member in &members[..] {
                    let facts = self.facts(member);
                    may_be_empty |= facts.may_be_empty;
                    asserts |= facts.asserts;
                }
                (may_be_empty, asserts)
            }
        };
        let remembers = |&term: &Term| self.facts(term).remembers;
        let remembers = self.alphabet.contexts.deep
            && match view {
                View::Look(look) => self.alphabet.contexts.remembers(*look),
                View::Star(inner) | View::Not(inner) => remembers(inner),
                View::Concat(head, tail) => remembers(head) || remembers(tail),
                View::Union(members) | View::Inter(members) => members.iter().any(remembers),
                _ => false,
            };
        Facts {
            may_be_empty,
            asserts,
            remembers,
        }
    }
}
