//! What holds for every match of an expression.

use core::slice;

use super::tree::{Expr, Hint};

impl Expr {
    /// The expressions whose text is part of this one's.
    pub fn parts(&self) -> &[Expr] {
        match self {
            Expr::Set(..) | Expr::Look(..) | Expr::Ahead(_) | Expr::Tag(_) => &[],
            Expr::Concat(items) | Expr::Alt(items) | Expr::And(items) => items,
            Expr::Repeat(repeat) => slice::from_ref(&repeat.body),
            Expr::Spelled(_, inner)
            | Expr::Atomic(inner)
            | Expr::Longest(inner)
            | Expr::Not(inner) => slice::from_ref(inner),
        }
    }

    /// The nodes of the tree, in which a counted repeat is not written out.
    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Expr::size).sum::<usize>()
    }

    /// At most the fewest bytes in a match.
    pub fn min_len(&self) -> usize {
        let parts = self.parts().iter().map(Expr::min_len);
        match self {
            Expr::Set(_, [min, _]) => usize::from(*min),
            Expr::Not(_) => 0,
            Expr::Alt(_) => parts.min().unwrap_or(0),
            Expr::And(_) => parts.max().unwrap_or(0),
            Expr::Repeat(repeat) => repeat.body.min_len().saturating_mul(repeat.min as usize),
            _ => parts.fold(0, usize::saturating_add),
        }
    }

    /// At least the most bytes in a match, if that is bounded.
    pub fn max_len(&self) -> Option<usize> {
        self.most(&|expr| match expr {
            Expr::Set(_, [_, max]) => Some(usize::from(*max)),
            _ => None,
        })
    }

    /// The same for symbols.
    pub fn max_symbols(&self) -> Option<usize> {
        self.most(&|expr| matches!(expr, Expr::Set(..)).then_some(1))
    }

    /// The same for the bytes that are not continuation bytes.
    pub fn max_chars(&self) -> Option<usize> {
        self.most(&|expr| matches!(expr, Expr::Set(..) | Expr::Spelled(..)).then_some(1))
    }

    fn most(&self, leaf: &dyn Fn(&Expr) -> Option<usize>) -> Option<usize> {
        let mut parts = self.parts().iter().map(|part| part.most(leaf));
        leaf(self).or_else(|| match self {
            Expr::Not(_) => None,
            Expr::Alt(_) => parts.try_fold(0, |most, len| Some(len?.max(most))),
            Expr::And(_) => parts.flatten().min(),
            Expr::Repeat(repeat) => match parts.next()?? {
                0 => Some(0),
                len => len.checked_mul(repeat.max? as usize),
            },
            _ => parts.try_fold(0usize, |sum, len| sum.checked_add(len?)),
        })
    }

    /// The length in bytes of every match, if they are all the same.
    pub fn fixed_len(&self) -> Option<usize> {
        self.max_len().filter(|&max| max == self.min_len())
    }

    /// Whether every match starts with the haystack.
    pub fn starts_anchored(&self) -> bool {
        self.always(&|hint| matches!(hint, Hint::Start))
    }

    /// Whether every match ends with it.
    pub fn ends_anchored(&self) -> bool {
        self.always(&|hint| matches!(hint, Hint::End))
    }

    /// Whether every match passes an assertion with such a hint.
    fn always(&self, test: &dyn Fn(&Hint) -> bool) -> bool {
        let mut parts = self.parts().iter();
        match self {
            Expr::Look(_, hint) => test(hint),
            Expr::Not(_) | Expr::Spelled(..) => false,
            Expr::Repeat(repeat) if repeat.min == 0 => false,
            Expr::Alt(branches) => !branches.is_empty() && parts.all(|part| part.always(test)),
            _ => parts.any(|part| part.always(test)),
        }
    }

    /// Whether a thread can depend on input that it has not read. The language derivatives do not
    /// cover such an expression.
    pub fn has_conditions(&self) -> bool {
        matches!(self, Expr::Ahead(_) | Expr::Atomic(_))
            || self.parts().iter().any(Expr::has_conditions)
    }

    /// An upper bound on the number of terms once counted repeats are written out.
    pub fn expanded_size(&self) -> usize {
        let sum = self
            .parts()
            .iter()
            .fold(0usize, |sum, part| sum.saturating_add(part.expanded_size()));
        match self {
            Expr::Ahead(ahead) => ahead.body.expanded_size().saturating_add(1),
            Expr::Alt(items) | Expr::And(items) => sum.saturating_add(items.len()).max(1),
            Expr::Repeat(repeat) => {
                let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
                let choices = repeat.max.map_or(2, |max| (max - repeat.min) as usize);
                sum.saturating_mul(copies).saturating_add(choices)
            }
            _ => sum.max(1),
        }
    }
}
