// The rewrites of the compiler's unordered terms, under the names that they have in
// regex-core/src/compiler, and the proof that each keeps the language.

include "semantics.dfy"
include "kleene.dfy"
include "boolean.dfy"

module Rewrites {
  import opened Expressions
  import opened Bisimilarity
  import opened Semantics
  import Kleene
  import Boolean

  predicate Equivalent<A(!new)>(e: Exp<A>, f: Exp<A>) {
    Bisimilar(Denotational(e), Denotational(f))
  }

  // A rewrite, with the expressions that stand for its variables.
  datatype Rewrite<A> =
    | union_assoc(Exp<A>, Exp<A>, Exp<A>)
    | union_comm(Exp<A>, Exp<A>)
    | union_idem(Exp<A>)
    | union_zero(Exp<A>)
    | union_top(Exp<A>)
    | concat_assoc(Exp<A>, Exp<A>, Exp<A>)
    | concat_zero_left(Exp<A>)
    | concat_zero_right(Exp<A>)
    | concat_one_left(Exp<A>)
    | concat_one_right(Exp<A>)
    | concat_distrib(Exp<A>, Exp<A>, Exp<A>)
    | star_zero
    | star_one
    | star_star(Exp<A>)
    | inter_assoc(Exp<A>, Exp<A>, Exp<A>)
    | inter_comm(Exp<A>, Exp<A>)
    | inter_idem(Exp<A>)
    | inter_zero(Exp<A>)
    | inter_top(Exp<A>)
    | not_not(Exp<A>)

  // What a rewrite replaces, and what it puts there.
  function Sides<A>(r: Rewrite<A>): (Exp<A>, Exp<A>) {
    match r
    case union_assoc(e, f, g) => (Plus(Plus(e, f), g), Plus(e, Plus(f, g)))
    case union_comm(e, f) => (Plus(e, f), Plus(f, e))
    case union_idem(e) => (Plus(e, e), e)
    case union_zero(e) => (Plus(e, Zero), e)
    case union_top(e) => (Plus(e, Not(Zero)), Not(Zero))
    case concat_assoc(e, f, g) => (Comp(Comp(e, f), g), Comp(e, Comp(f, g)))
    case concat_zero_left(e) => (Comp(Zero, e), Zero)
    case concat_zero_right(e) => (Comp(e, Zero), Zero)
    case concat_one_left(e) => (Comp(One, e), e)
    case concat_one_right(e) => (Comp(e, One), e)
    case concat_distrib(e, f, g) => (Comp(Plus(e, f), g), Plus(Comp(e, g), Comp(f, g)))
    case star_zero => (Star(Zero), One)
    case star_one => (Star(One), One)
    case star_star(e) => (Star(Star(e)), Star(e))
    case inter_assoc(e, f, g) => (And(And(e, f), g), And(e, And(f, g)))
    case inter_comm(e, f) => (And(e, f), And(f, e))
    case inter_idem(e) => (And(e, e), e)
    case inter_zero(e) => (And(e, Zero), Zero)
    case inter_top(e) => (And(e, Not(Zero)), e)
    case not_not(e) => (Not(Not(e)), e)
  }

  lemma RewriteKeepsLanguage<A(!new)>(r: Rewrite<A>)
    ensures Equivalent(Sides(r).0, Sides(r).1)
  {
    match r
    case union_assoc(e, f, g) =>
      Kleene.PlusIsAssociative(Denotational(e), Denotational(f), Denotational(g));
    case union_comm(e, f) =>
      Kleene.PlusIsCommutative(Denotational(e), Denotational(f));
    case union_idem(e) =>
      Kleene.PlusIsIdempotent(Denotational(e));
    case union_zero(e) =>
      Kleene.ZeroIsUnitOfPlus(Denotational(e));
    case union_top(e) =>
      Boolean.TopAbsorbsPlus(Denotational(e));
    case concat_assoc(e, f, g) =>
      Kleene.CompIsAssociative(Denotational(e), Denotational(f), Denotational(g));
    case concat_zero_left(e) =>
      Kleene.ZeroAnnihilatesOnTheLeft(Denotational(e));
    case concat_zero_right(e) =>
      Kleene.ZeroAnnihilatesOnTheRight(Denotational(e));
    case concat_one_left(e) =>
      Kleene.OneIsLeftUnitOfComp(Denotational(e));
    case concat_one_right(e) =>
      Kleene.OneIsRightUnitOfComp(Denotational(e));
    case concat_distrib(e, f, g) =>
      Kleene.CompDistributesOnTheRight(Denotational(e), Denotational(f), Denotational(g));
    case star_zero =>
      Kleene.StarOfZero<A>();
    case star_one =>
      Kleene.StarOfOne<A>();
    case star_star(e) =>
      Kleene.StarIsIdempotent(Denotational(e));
    case inter_assoc(e, f, g) =>
      Boolean.AndIsAssociative(Denotational(e), Denotational(f), Denotational(g));
    case inter_comm(e, f) =>
      Boolean.AndIsCommutative(Denotational(e), Denotational(f));
    case inter_idem(e) =>
      Boolean.AndIsIdempotent(Denotational(e));
    case inter_zero(e) =>
      Boolean.ZeroAbsorbsAnd(Denotational(e));
    case inter_top(e) =>
      Boolean.TopIsUnitOfAnd(Denotational(e));
    case not_not(e) =>
      Boolean.NotIsInvolutive(Denotational(e));
  }
}
