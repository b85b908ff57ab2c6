// Any number of rewrites, in any context and in either direction, keeps the language.

include "rewrites.dfy"

module Normalisation {
  import opened Expressions
  import opened Bisimilarity
  import opened Congruence
  import opened Semantics
  import opened Rewrites

  // e becomes f by one rewrite of one subexpression.
  predicate Step<A(!new)>(e: Exp<A>, f: Exp<A>)
    decreases e, 1
  {
    (exists r :: Sides(r) == (e, f)) ||
    match e
    case Zero => false
    case One => false
    case Char(_) => false
    case Plus(_, _) => f.Plus? && StepInOperand(e, f)
    case Comp(_, _) => f.Comp? && StepInOperand(e, f)
    case Star(x) => f.Star? && Step(x, f.body)
    case And(_, _) => f.And? && StepInOperand(e, f)
    case Not(x) => f.Not? && Step(x, f.body)
  }

  predicate StepInOperand<A(!new)>(e: Exp<A>, f: Exp<A>)
    requires (e.Plus? || e.Comp? || e.And?) && (f.Plus? || f.Comp? || f.And?)
    decreases e, 0
  {
    (Step(e.left, f.left) && e.right == f.right) || (e.left == f.left && Step(e.right, f.right))
  }

  // Each expression of the chain is one step, forwards or backwards, from the next.
  predicate IsChain<A(!new)>(chain: seq<Exp<A>>) {
    |chain| == 1 ||
    (|chain| > 1 && (Step(chain[0], chain[1]) || Step(chain[1], chain[0])) && IsChain(chain[1..]))
  }

  // No strategy is fixed, so this covers whichever normal form the compiler picks.
  predicate Normalises<A(!new)>(e: Exp<A>, f: Exp<A>) {
    exists chain :: IsChain(chain) && chain[0] == e && chain[|chain| - 1] == f
  }

  lemma StepKeepsLanguage<A(!new)>(e: Exp<A>, f: Exp<A>)
    requires Step(e, f)
    ensures Equivalent(e, f)
  {
    if r :| Sides(r) == (e, f) {
      RewriteKeepsLanguage(r);
    } else if e.Star? || e.Not? {
      StepKeepsLanguage(e.body, f.body);
      StarCongruence(Denotational(e.body), Denotational(f.body));
      NotCongruence(Denotational(e.body), Denotational(f.body));
    } else {
      assert StepInOperand(e, f);
      var L, L' := Denotational(e.left), Denotational(f.left);
      var M, M' := Denotational(e.right), Denotational(f.right);
      BisimilarityIsReflexive(L);
      BisimilarityIsReflexive(M);
      if e.left != f.left { StepKeepsLanguage(e.left, f.left); }
      if e.right != f.right { StepKeepsLanguage(e.right, f.right); }
      PlusCongruence(L, L', M, M');
      CompCongruence(L, L', M, M');
      AndCongruence(L, L', M, M');
    }
  }

  lemma ChainKeepsLanguage<A(!new)>(chain: seq<Exp<A>>)
    requires IsChain(chain)
    ensures Equivalent(chain[0], chain[|chain| - 1])
  {
    var first, last := Denotational(chain[0]), Denotational(chain[|chain| - 1]);
    if |chain| == 1 {
      BisimilarityIsReflexive(first);
    } else {
      var second := Denotational(chain[1]);
      if Step(chain[0], chain[1]) {
        StepKeepsLanguage(chain[0], chain[1]);
      } else {
        StepKeepsLanguage(chain[1], chain[0]);
        BisimilarityIsSymmetric(second, first);
      }
      ChainKeepsLanguage(chain[1..]);
      BisimilarityIsTransitive(first, second, last);
    }
  }

  lemma NormalisationKeepsLanguage<A(!new)>(e: Exp<A>, f: Exp<A>)
    requires Normalises(e, f)
    ensures Equivalent(e, f)
  {
    var chain :| IsChain(chain) && chain[0] == e && chain[|chain| - 1] == f;
    ChainKeepsLanguage(chain);
  }
}
