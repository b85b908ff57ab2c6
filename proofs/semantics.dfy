// The two semantics of an expression, and the paper's theorem that they agree.

include "expressions.dfy"
include "congruence.dfy"

module Semantics {
  import opened Expressions
  import L = Languages
  import opened Bisimilarity
  import opened Congruence
  import opened Words

  // Folds an expression with the operations on languages.
  function Denotational<A>(e: Exp<A>): L.Lang<A> {
    match e
    case Zero => L.Zero()
    case One => L.One()
    case Char(a) => L.Singleton(a)
    case Plus(f, g) => L.Plus(Denotational(f), Denotational(g))
    case Comp(f, g) => L.Comp(Denotational(f), Denotational(g))
    case Star(f) => L.Star(Denotational(f))
    case And(f, g) => L.And(Denotational(f), Denotational(g))
    case Not(f) => L.Not(Denotational(f))
  }

  // Unfolds an expression by its derivatives.
  function Operational<A>(e: Exp<A>): L.Lang<A> {
    L.Node(Eps(e), (a: A) => Operational(Delta(e, a)))
  }

  // The outermost constructor of e as an operation on languages, applied to h of its operands.
  function Interpret<A>(h: Exp<A> -> L.Lang<A>, e: Exp<A>): L.Lang<A> {
    match e
    case Zero => L.Zero()
    case One => L.One()
    case Char(a) => L.Singleton(a)
    case Plus(f, g) => L.Plus(h(f), h(g))
    case Comp(f, g) => L.Comp(h(f), h(g))
    case Star(f) => L.Star(h(f))
    case And(f, g) => L.And(h(f), h(g))
    case Not(f) => L.Not(h(f))
  }

  // h takes each constructor to its operation.
  predicate IsAlgebraHomomorphism<A(!new)>(h: Exp<A> -> L.Lang<A>) {
    forall e {:trigger Interpret(h, e)} :: Bisimilar(h(e), Interpret(h, e))
  }

  // h takes Eps to eps, and Delta to delta.
  predicate IsCoalgebraHomomorphism<A(!new)>(h: Exp<A> -> L.Lang<A>) {
    (forall e {:trigger Eps(e)} :: h(e).eps == Eps(e)) &&
    (forall e, a {:trigger Delta(e, a)} :: Bisimilar(h(e).delta(a), h(Delta(e, a))))
  }

  lemma DenotationalIsAlgebraHomomorphism<A(!new)>()
    ensures IsAlgebraHomomorphism<A>(Denotational)
  {
    forall e: Exp<A> ensures Bisimilar(Denotational(e), Interpret(Denotational, e)) {
      BisimilarityIsReflexive(Denotational(e));
    }
  }

  lemma OperationalIsCoalgebraHomomorphism<A(!new)>()
    ensures IsCoalgebraHomomorphism<A>(Operational)
  {
    forall e: Exp<A>, a ensures Bisimilar(Operational(e).delta(a), Operational(Delta(e, a))) {
      BisimilarityIsReflexive(Operational(Delta(e, a)));
    }
  }

  lemma DenotationalKeepsEps<A>(e: Exp<A>)
    ensures Denotational(e).eps == Eps(e)
  {
    match e
    case Zero =>
    case One =>
    case Char(_) =>
    case Plus(f, g) => DenotationalKeepsEps(f); DenotationalKeepsEps(g);
    case Comp(f, g) => DenotationalKeepsEps(f); DenotationalKeepsEps(g);
    case Star(_) =>
    case And(f, g) => DenotationalKeepsEps(f); DenotationalKeepsEps(g);
    case Not(f) => DenotationalKeepsEps(f);
  }

  // The two tables for delta have the same shape, so the trees are not just bisimilar but equal.
  lemma DenotationalKeepsDelta<A>(e: Exp<A>, a: A)
    ensures Denotational(e).delta(a) == Denotational(Delta(e, a))
  {
    match e
    case Zero =>
    case One =>
    case Char(_) =>
    case Plus(f, g) => DenotationalKeepsDelta(f, a); DenotationalKeepsDelta(g, a);
    case Comp(f, g) =>
      DenotationalKeepsEps(f);
      DenotationalKeepsDelta(f, a);
      DenotationalKeepsDelta(g, a);
      var guard: Exp<A> := if Eps(f) then One else Zero;
      assert Denotational(guard) == if Eps(f) then L.One() else L.Zero();
      assert Denotational(Comp(Delta(f, a), g)) ==
        L.Comp(Denotational(f).delta(a), Denotational(g));
      assert Denotational(Comp(guard, Delta(g, a))) ==
        L.Comp(Denotational(guard), Denotational(g).delta(a));
    case Star(f) => DenotationalKeepsDelta(f, a);
    case And(f, g) => DenotationalKeepsDelta(f, a); DenotationalKeepsDelta(g, a);
    case Not(f) => DenotationalKeepsDelta(f, a);
  }

  lemma DenotationalIsCoalgebraHomomorphism<A(!new)>()
    ensures IsCoalgebraHomomorphism<A>(Denotational)
  {
    forall e: Exp<A> ensures Denotational(e).eps == Eps(e) { DenotationalKeepsEps(e); }
    forall e: Exp<A>, a ensures Bisimilar(Denotational(e).delta(a), Denotational(Delta(e, a))) {
      DenotationalKeepsDelta(e, a);
      BisimilarityIsReflexive(Denotational(Delta(e, a)));
    }
  }

  lemma CoalgebraHomomorphismsAgreeOnWord<A(!new)>(
    h: Exp<A> -> L.Lang<A>, k: Exp<A> -> L.Lang<A>, e: Exp<A>, w: seq<A>)
    requires IsCoalgebraHomomorphism(h) && IsCoalgebraHomomorphism(k)
    ensures Contains(h(e), w) <==> Contains(k(e), w)
    decreases |w|
  {
    if w == [] {
      assert h(e).eps == Eps(e) == k(e).eps;
    } else {
      var next := Delta(e, w[0]);
      BisimilarAgreeOnWord(h(e).delta(w[0]), h(next), w[1..]);
      BisimilarAgreeOnWord(k(e).delta(w[0]), k(next), w[1..]);
      CoalgebraHomomorphismsAgreeOnWord(h, k, next, w[1..]);
    }
  }

  lemma CoalgebraHomomorphismsAreUnique<A(!new)>(
    h: Exp<A> -> L.Lang<A>, k: Exp<A> -> L.Lang<A>, e: Exp<A>)
    requires IsCoalgebraHomomorphism(h) && IsCoalgebraHomomorphism(k)
    ensures Bisimilar(h(e), k(e))
  {
    forall w ensures Contains(h(e), w) <==> Contains(k(e), w) {
      CoalgebraHomomorphismsAgreeOnWord(h, k, e, w);
    }
    SameWordsAreBisimilar(h(e), k(e));
  }

  lemma OperationalAndDenotationalAreBisimilar<A(!new)>(e: Exp<A>)
    ensures Bisimilar(Operational(e), Denotational(e))
  {
    OperationalIsCoalgebraHomomorphism<A>();
    DenotationalIsCoalgebraHomomorphism<A>();
    CoalgebraHomomorphismsAreUnique(Operational, Denotational, e);
  }

  lemma InterpretCongruence<A(!new)>(h: Exp<A> -> L.Lang<A>, k: Exp<A> -> L.Lang<A>, e: Exp<A>)
    requires forall f :: Bisimilar(h(f), k(f))
    ensures Bisimilar(Interpret(h, e), Interpret(k, e))
  {
    BisimilarityIsReflexive(Interpret(h, e));
    match e
    case Zero =>
    case One =>
    case Char(_) =>
    case Plus(f, g) => PlusCongruence(h(f), k(f), h(g), k(g));
    case Comp(f, g) => CompCongruence(h(f), k(f), h(g), k(g));
    case Star(f) => StarCongruence(h(f), k(f));
    case And(f, g) => AndCongruence(h(f), k(f), h(g), k(g));
    case Not(f) => NotCongruence(h(f), k(f));
  }

  lemma OperationalIsAlgebraHomomorphism<A(!new)>()
    ensures IsAlgebraHomomorphism<A>(Operational)
  {
    forall e: Exp<A> ensures Bisimilar(Denotational(e), Operational(e)) {
      OperationalAndDenotationalAreBisimilar(e);
      BisimilarityIsSymmetric(Operational(e), Denotational(e));
    }
    forall e: Exp<A> ensures Bisimilar(Operational(e), Interpret(Operational, e)) {
      OperationalAndDenotationalAreBisimilar(e);
      InterpretCongruence(Denotational, Operational, e);
      assert Denotational(e) == Interpret(Denotational, e);
      BisimilarityIsTransitive(Operational(e), Denotational(e), Interpret(Operational, e));
    }
  }
}
