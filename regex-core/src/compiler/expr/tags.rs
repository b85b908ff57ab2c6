//! Finds the tags that need no register, because they lie at a fixed distance from another.

use super::tree::{Expr, Tag};
use alloc::vec::Vec;

/// Every derived tag costs each match a step, so among more branches than this it is cheaper to
/// record the few that take part.
const MAX_BRANCHES: usize = 16;

/// A tag that is computed after the match: it is `base` plus `offset`, or unset if `base` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Derived {
    /// The tag to compute.
    pub tag: Tag,
    /// A tag that is not itself derived. 0 and 1 are the ends of the match.
    pub base: Tag,
    /// In bytes.
    pub offset: isize,
}

/// Removes from a whole pattern the tags that can be derived.
pub fn remove_fixed_tags(expr: &mut Expr) -> Vec<Derived> {
    let mut derived = Vec::new();
    if let Expr::Concat(items) = expr {
        let mut distance = Some(0);
        items.retain(|item| match (item, distance) {
            (&Expr::Tag(tag), Some(offset)) => {
                derived.push(Derived {
                    tag,
                    base: 0,
                    offset,
                });
                false
            }
            _ => {
                distance =
                    distance.and_then(|sum| Some(sum + isize::try_from(item.fixed_len()?).ok()?));
                true
            }
        });
    }
    derive_from_later(expr, Some(1), &mut derived);
    derived
}

/// Of tags that move together the last is kept: by then fewer rivals are alive to need a register.
fn derive_from_later(expr: &mut Expr, end: Option<Tag>, derived: &mut Vec<Derived>) {
    match expr {
        Expr::Concat(items) => {
            let mut base = end.map(|tag| (tag, 0));
            items.reverse();
            items.retain_mut(|item| {
                match (&*item, base) {
                    (&Expr::Tag(tag), Some((base, offset))) => {
                        derived.push(Derived { tag, base, offset });
                        return false;
                    }
                    (&Expr::Tag(tag), None) => base = Some((tag, 0)),
                    _ => {
                        base = base.and_then(|(tag, offset)| {
                            Some((tag, offset - isize::try_from(item.fixed_len()?).ok()?))
                        })
                    }
                }
                derive_from_later(item, None, derived);
                true
            });
            items.reverse();
        }
        Expr::Alt(branches) if branches.len() <= MAX_BRANCHES => branches
            .iter_mut()
            .for_each(|branch| derive_from_later(branch, None, derived)),
        Expr::Atomic(inner) => derive_from_later(inner, None, derived),
        Expr::Repeat(repeat) => derive_from_later(&mut repeat.body, None, derived),
        _ => {}
    }
}
