// Which words a language has: each corecursive operation is the familiar one on sets of words.

include "languages.dfy"

module Words {
  import opened Languages

  predicate Contains<A>(L: Lang<A>, w: seq<A>)
    decreases |w|
  {
    if w == [] then L.eps else Contains(L.delta(w[0]), w[1..])
  }

  lemma InZero<A>(w: seq<A>)
    ensures !Contains(Zero(), w)
  {
    if w != [] { InZero(w[1..]); }
  }

  lemma InOne<A>(w: seq<A>)
    ensures Contains(One(), w) <==> w == []
  {
    if w != [] { InZero(w[1..]); }
  }

  lemma InSingleton<A>(a: A, w: seq<A>)
    ensures Contains(Singleton(a), w) <==> w == [a]
  {
    if w != [] {
      InZero(w[1..]);
      InOne(w[1..]);
      assert w == [w[0]] + w[1..];
    }
  }

  lemma InPlus<A>(L: Lang<A>, M: Lang<A>, w: seq<A>)
    ensures Contains(Plus(L, M), w) <==> Contains(L, w) || Contains(M, w)
    decreases |w|
  {
    if w != [] { InPlus(L.delta(w[0]), M.delta(w[0]), w[1..]); }
  }

  lemma InAnd<A>(L: Lang<A>, M: Lang<A>, w: seq<A>)
    ensures Contains(And(L, M), w) <==> Contains(L, w) && Contains(M, w)
    decreases |w|
  {
    if w != [] { InAnd(L.delta(w[0]), M.delta(w[0]), w[1..]); }
  }

  lemma InNot<A>(L: Lang<A>, w: seq<A>)
    ensures Contains(Not(L), w) <==> !Contains(L, w)
    decreases |w|
  {
    if w != [] { InNot(L.delta(w[0]), w[1..]); }
  }

  // InZero, InOne, InPlus, InAnd and InNot, for all words and languages at once.
  lemma Pointwise<A(!new)>()
    ensures forall w: seq<A> :: !Contains(Zero(), w)
    ensures forall w: seq<A> :: Contains(One(), w) <==> w == []
    ensures forall L, M, w: seq<A> {:trigger Contains(Plus(L, M), w)} ::
      Contains(Plus(L, M), w) <==> Contains(L, w) || Contains(M, w)
    ensures forall L, M, w: seq<A> {:trigger Contains(And(L, M), w)} ::
      Contains(And(L, M), w) <==> Contains(L, w) && Contains(M, w)
    ensures forall L, w: seq<A> {:trigger Contains(Not(L), w)} ::
      Contains(Not(L), w) <==> !Contains(L, w)
  {
    forall w: seq<A> { InZero(w); }
    forall w: seq<A> { InOne(w); }
    forall L, M, w: seq<A> { InPlus(L, M, w); }
    forall L, M, w: seq<A> { InAnd(L, M, w); }
    forall L, w: seq<A> { InNot(L, w); }
  }

  // One step of a concatenation, with the guard `if L.eps then One() else Zero()` resolved.
  lemma CompStep<A>(L: Lang<A>, M: Lang<A>, w: seq<A>)
    requires w != []
    ensures Contains(Comp(L, M), w) <==>
      Contains(Comp(L.delta(w[0]), M), w[1..]) || (L.eps && Contains(M, w))
  {
    var a, rest := w[0], w[1..];
    var guard: Lang<A> := if L.eps then One() else Zero();
    InPlus(Comp(L.delta(a), M), Comp(guard, M.delta(a)), rest);
    InZeroComp(M.delta(a), rest);
    InOneComp(M.delta(a), rest);
  }

  lemma InZeroComp<A>(M: Lang<A>, w: seq<A>)
    ensures !Contains(Comp(Zero(), M), w)
    decreases |w|
  {
    if w != [] {
      InPlus(Comp(Zero(), M), Comp(Zero(), M.delta(w[0])), w[1..]);
      InZeroComp(M, w[1..]);
      InZeroComp(M.delta(w[0]), w[1..]);
    }
  }

  lemma InOneComp<A>(M: Lang<A>, w: seq<A>)
    ensures Contains(Comp(One(), M), w) <==> Contains(M, w)
    decreases |w|
  {
    if w != [] {
      InPlus(Comp(Zero(), M), Comp(One(), M.delta(w[0])), w[1..]);
      InZeroComp(M, w[1..]);
      InOneComp(M.delta(w[0]), w[1..]);
    }
  }

  lemma CompJoin<A>(L: Lang<A>, M: Lang<A>, u: seq<A>, v: seq<A>)
    requires Contains(L, u) && Contains(M, v)
    ensures Contains(Comp(L, M), u + v)
    decreases |u|
  {
    if u == [] {
      assert u + v == v;
      if v != [] { CompStep(L, M, v); }
    } else {
      assert (u + v)[0] == u[0] && (u + v)[1..] == u[1..] + v;
      CompJoin(L.delta(u[0]), M, u[1..], v);
      CompStep(L, M, u + v);
    }
  }

  lemma CompSplit<A>(L: Lang<A>, M: Lang<A>, w: seq<A>) returns (u: seq<A>, v: seq<A>)
    requires Contains(Comp(L, M), w)
    ensures w == u + v && Contains(L, u) && Contains(M, v)
    decreases |w|
  {
    if L.eps && Contains(M, w) {
      u, v := [], w;
    } else {
      CompStep(L, M, w);
      var rest;
      rest, v := CompSplit(L.delta(w[0]), M, w[1..]);
      u := [w[0]] + rest;
      assert u[1..] == rest;
      assert w == [w[0]] + w[1..];
    }
  }

  lemma StarJoin<A>(L: Lang<A>, u: seq<A>, v: seq<A>)
    requires Contains(L, u) && Contains(Star(L), v)
    ensures Contains(Star(L), u + v)
  {
    if u == [] {
      assert u + v == v;
    } else {
      assert (u + v)[0] == u[0] && (u + v)[1..] == u[1..] + v;
      CompJoin(L.delta(u[0]), Star(L), u[1..], v);
    }
  }

  // The first round is not empty, so an induction on the length of w can go on with v.
  lemma StarSplit<A>(L: Lang<A>, w: seq<A>) returns (u: seq<A>, v: seq<A>)
    requires w != [] && Contains(Star(L), w)
    ensures w == u + v && |v| < |w| && Contains(L, u) && Contains(Star(L), v)
  {
    var rest;
    rest, v := CompSplit(L.delta(w[0]), Star(L), w[1..]);
    u := [w[0]] + rest;
    assert u[1..] == rest;
    assert w == [w[0]] + w[1..];
  }
}
