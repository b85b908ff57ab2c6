// Languages, up to bisimilarity, satisfy Kozen's axioms for a Kleene algebra.

include "bisimilarity.dfy"

module Kleene {
  import opened Languages
  import opened Words
  import opened Bisimilarity

  lemma PlusIsAssociative<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(Plus(Plus(L, M), N), Plus(L, Plus(M, N)))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(Plus(L, M), N), Plus(L, Plus(M, N)));
  }

  lemma PlusIsCommutative<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Bisimilar(Plus(L, M), Plus(M, L))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, M), Plus(M, L));
  }

  lemma PlusIsIdempotent<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Plus(L, L), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, L), L);
  }

  lemma ZeroIsUnitOfPlus<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Plus(L, Zero()), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, Zero()), L);
  }

  lemma CompIsAssociative<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(Comp(Comp(L, M), N), Comp(L, Comp(M, N)))
  {
    forall w | Contains(Comp(Comp(L, M), N), w) ensures Contains(Comp(L, Comp(M, N)), w) {
      var xy, z := CompSplit(Comp(L, M), N, w);
      var x, y := CompSplit(L, M, xy);
      CompJoin(M, N, y, z);
      CompJoin(L, Comp(M, N), x, y + z);
      assert w == x + (y + z);
    }
    forall w | Contains(Comp(L, Comp(M, N)), w) ensures Contains(Comp(Comp(L, M), N), w) {
      var x, yz := CompSplit(L, Comp(M, N), w);
      var y, z := CompSplit(M, N, yz);
      CompJoin(L, M, x, y);
      CompJoin(Comp(L, M), N, x + y, z);
      assert w == (x + y) + z;
    }
    SameWordsAreBisimilar(Comp(Comp(L, M), N), Comp(L, Comp(M, N)));
  }

  lemma OneIsLeftUnitOfComp<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Comp(One(), L), L)
  {
    forall w ensures Contains(Comp(One(), L), w) <==> Contains(L, w) { InOneComp(L, w); }
    SameWordsAreBisimilar(Comp(One(), L), L);
  }

  lemma OneIsRightUnitOfComp<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Comp(L, One()), L)
  {
    forall w | Contains(Comp(L, One()), w) ensures Contains(L, w) {
      var u, v := CompSplit(L, One(), w);
      InOne(v);
      assert w == u;
    }
    forall w | Contains(L, w) ensures Contains(Comp(L, One()), w) {
      CompJoin(L, One(), w, []);
      assert w + [] == w;
    }
    SameWordsAreBisimilar(Comp(L, One()), L);
  }

  lemma ZeroAnnihilatesOnTheLeft<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Comp(Zero(), L), Zero())
  {
    Pointwise<A>();
    forall w | Contains(Comp(Zero(), L), w) ensures Contains(Zero(), w) {
      InZeroComp(L, w);
    }
    SameWordsAreBisimilar(Comp(Zero(), L), Zero());
  }

  lemma ZeroAnnihilatesOnTheRight<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Comp(L, Zero()), Zero())
  {
    Pointwise<A>();
    forall w | Contains(Comp(L, Zero()), w) ensures Contains(Zero(), w) {
      var u, v := CompSplit(L, Zero(), w);
    }
    SameWordsAreBisimilar(Comp(L, Zero()), Zero());
  }

  lemma CompDistributesOnTheLeft<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(Comp(L, Plus(M, N)), Plus(Comp(L, M), Comp(L, N)))
  {
    Pointwise<A>();
    forall w | Contains(Comp(L, Plus(M, N)), w) ensures Contains(Plus(Comp(L, M), Comp(L, N)), w) {
      var u, v := CompSplit(L, Plus(M, N), w);
      CompJoin(L, if Contains(M, v) then M else N, u, v);
    }
    forall w | Contains(Plus(Comp(L, M), Comp(L, N)), w) ensures Contains(Comp(L, Plus(M, N)), w) {
      var u, v := CompSplit(L, if Contains(Comp(L, M), w) then M else N, w);
      CompJoin(L, Plus(M, N), u, v);
    }
    SameWordsAreBisimilar(Comp(L, Plus(M, N)), Plus(Comp(L, M), Comp(L, N)));
  }

  lemma CompDistributesOnTheRight<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(Comp(Plus(L, M), N), Plus(Comp(L, N), Comp(M, N)))
  {
    Pointwise<A>();
    forall w | Contains(Comp(Plus(L, M), N), w) ensures Contains(Plus(Comp(L, N), Comp(M, N)), w) {
      var u, v := CompSplit(Plus(L, M), N, w);
      CompJoin(if Contains(L, u) then L else M, N, u, v);
    }
    forall w | Contains(Plus(Comp(L, N), Comp(M, N)), w) ensures Contains(Comp(Plus(L, M), N), w) {
      var u, v := CompSplit(if Contains(Comp(L, N), w) then L else M, N, w);
      CompJoin(Plus(L, M), N, u, v);
    }
    SameWordsAreBisimilar(Comp(Plus(L, M), N), Plus(Comp(L, N), Comp(M, N)));
  }

  lemma InStarOnce<A>(L: Lang<A>, w: seq<A>)
    requires Contains(L, w)
    ensures Contains(Star(L), w)
  {
    StarJoin(L, w, []);
    assert w + [] == w;
  }

  lemma StarAppend<A>(L: Lang<A>, u: seq<A>, v: seq<A>)
    requires Contains(Star(L), u) && Contains(Star(L), v)
    ensures Contains(Star(L), u + v)
    decreases |u|
  {
    if u == [] {
      assert u + v == v;
    } else {
      var x, y := StarSplit(L, u);
      StarAppend(L, y, v);
      StarJoin(L, x, y + v);
      assert u + v == x + (y + v);
    }
  }

  lemma StarSplitLast<A>(L: Lang<A>, w: seq<A>) returns (u: seq<A>, v: seq<A>)
    requires w != [] && Contains(Star(L), w)
    ensures w == u + v && Contains(Star(L), u) && Contains(L, v)
    decreases |w|
  {
    var first, rest := StarSplit(L, w);
    if rest == [] {
      u, v := [], first;
    } else {
      var middle;
      middle, v := StarSplitLast(L, rest);
      StarJoin(L, first, middle);
      u := first + middle;
    }
  }

  lemma StarUnfoldsOnTheLeft<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Plus(One(), Comp(L, Star(L))), Star(L))
  {
    Pointwise<A>();
    forall w | Contains(Plus(One(), Comp(L, Star(L))), w) ensures Contains(Star(L), w) {
      if w != [] {
        var u, v := CompSplit(L, Star(L), w);
        StarJoin(L, u, v);
      }
    }
    forall w | Contains(Star(L), w) ensures Contains(Plus(One(), Comp(L, Star(L))), w) {
      if w != [] {
        var u, v := StarSplit(L, w);
        CompJoin(L, Star(L), u, v);
      }
    }
    SameWordsAreBisimilar(Plus(One(), Comp(L, Star(L))), Star(L));
  }

  lemma StarUnfoldsOnTheRight<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Plus(One(), Comp(Star(L), L)), Star(L))
  {
    Pointwise<A>();
    forall w | Contains(Plus(One(), Comp(Star(L), L)), w) ensures Contains(Star(L), w) {
      if w != [] {
        var u, v := CompSplit(Star(L), L, w);
        InStarOnce(L, v);
        StarAppend(L, u, v);
      }
    }
    forall w | Contains(Star(L), w) ensures Contains(Plus(One(), Comp(Star(L), L)), w) {
      if w != [] {
        var u, v := StarSplitLast(L, w);
        CompJoin(Star(L), L, u, v);
      }
    }
    SameWordsAreBisimilar(Plus(One(), Comp(Star(L), L)), Star(L));
  }

  // Subset is the order in which Kozen states the two induction axioms.
  lemma SubsetIsTheOrderOfPlus<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Subset(L, M) <==> Bisimilar(Plus(L, M), M)
  {
    Pointwise<A>();
    if Subset(L, M) { SameWordsAreBisimilar(Plus(L, M), M); }
    if Bisimilar(Plus(L, M), M) { BisimilarHaveSameWords(Plus(L, M), M); }
  }

  lemma PrependRounds<A(!new)>(L: Lang<A>, X: Lang<A>, u: seq<A>, v: seq<A>)
    requires Subset(Comp(L, X), X) && Contains(Star(L), u) && Contains(X, v)
    ensures Contains(X, u + v)
    decreases |u|
  {
    if u == [] {
      assert u + v == v;
    } else {
      var first, rest := StarSplit(L, u);
      PrependRounds(L, X, rest, v);
      CompJoin(L, X, first, rest + v);
      assert u + v == first + (rest + v);
    }
  }

  lemma AppendRounds<A(!new)>(L: Lang<A>, X: Lang<A>, u: seq<A>, v: seq<A>)
    requires Subset(Comp(X, L), X) && Contains(X, u) && Contains(Star(L), v)
    ensures Contains(X, u + v)
    decreases |v|
  {
    if v == [] {
      assert u + v == u;
    } else {
      var first, rest := StarSplit(L, v);
      CompJoin(X, L, u, first);
      AppendRounds(L, X, u + first, rest);
      assert u + v == (u + first) + rest;
    }
  }

  lemma StarInductionOnTheLeft<A(!new)>(L: Lang<A>, X: Lang<A>)
    requires Subset(Comp(L, X), X)
    ensures Subset(Comp(Star(L), X), X)
  {
    forall w | Contains(Comp(Star(L), X), w) ensures Contains(X, w) {
      var u, v := CompSplit(Star(L), X, w);
      PrependRounds(L, X, u, v);
    }
  }

  lemma StarInductionOnTheRight<A(!new)>(L: Lang<A>, X: Lang<A>)
    requires Subset(Comp(X, L), X)
    ensures Subset(Comp(X, Star(L)), X)
  {
    forall w | Contains(Comp(X, Star(L)), w) ensures Contains(X, w) {
      var u, v := CompSplit(X, Star(L), w);
      AppendRounds(L, X, u, v);
    }
  }

  // Three consequences of the axioms.

  lemma StarOfZero<A(!new)>()
    ensures Bisimilar<A>(Star(Zero()), One())
  {
    Pointwise<A>();
    forall w: seq<A> | Contains(Star(Zero()), w) ensures w == [] {
      if w != [] { var u, v := StarSplit(Zero(), w); }
    }
    SameWordsAreBisimilar<A>(Star(Zero()), One());
  }

  lemma StarOfOne<A(!new)>()
    ensures Bisimilar<A>(Star(One()), One())
  {
    Pointwise<A>();
    forall w: seq<A> | Contains(Star(One()), w) ensures w == [] {
      if w != [] { var u, v := StarSplit(One(), w); }
    }
    SameWordsAreBisimilar<A>(Star(One()), One());
  }

  lemma StarIsIdempotent<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Star(Star(L)), Star(L))
  {
    forall w | Contains(Comp(Star(L), Star(L)), w) ensures Contains(Star(L), w) {
      var u, v := CompSplit(Star(L), Star(L), w);
      StarAppend(L, u, v);
    }
    forall w | Contains(Star(Star(L)), w) ensures Contains(Star(L), w) {
      PrependRounds(Star(L), Star(L), w, []);
      assert w + [] == w;
    }
    forall w | Contains(Star(L), w) ensures Contains(Star(Star(L)), w) {
      InStarOnce(Star(L), w);
    }
    SameWordsAreBisimilar(Star(Star(L)), Star(L));
  }
}
