// Bisimilarity is an equivalence, and holds exactly of languages that have the same words.

include "words.dfy"

module Bisimilarity {
  import opened Languages
  import opened Words

  copredicate Bisimilar<A(!new)>(L: Lang<A>, M: Lang<A>) {
    L.eps == M.eps && forall a :: Bisimilar(L.delta(a), M.delta(a))
  }

  predicate SameWords<A(!new)>(L: Lang<A>, M: Lang<A>) {
    forall w {:trigger Contains(L, w)} {:trigger Contains(M, w)} ::
      Contains(L, w) <==> Contains(M, w)
  }

  predicate Subset<A(!new)>(L: Lang<A>, M: Lang<A>) {
    forall w {:trigger Contains(L, w)} {:trigger Contains(M, w)} ::
      Contains(L, w) ==> Contains(M, w)
  }

  lemma BisimilarAgreeOnWord<A(!new)>(L: Lang<A>, M: Lang<A>, w: seq<A>)
    requires Bisimilar(L, M)
    ensures Contains(L, w) <==> Contains(M, w)
    decreases |w|
  {
    if w != [] { BisimilarAgreeOnWord(L.delta(w[0]), M.delta(w[0]), w[1..]); }
  }

  lemma BisimilarHaveSameWords<A(!new)>(L: Lang<A>, M: Lang<A>)
    requires Bisimilar(L, M)
    ensures SameWords(L, M)
  {
    forall w ensures Contains(L, w) <==> Contains(M, w) { BisimilarAgreeOnWord(L, M, w); }
  }

  lemma SameWordsAfter<A(!new)>(L: Lang<A>, M: Lang<A>, a: A)
    requires SameWords(L, M)
    ensures SameWords(L.delta(a), M.delta(a))
  {
    forall w ensures Contains(L.delta(a), w) <==> Contains(M.delta(a), w) {
      assert ([a] + w)[1..] == w;
      assert Contains(L, [a] + w) <==> Contains(M, [a] + w);
    }
  }

  colemma SameWordsAreBisimilar<A(!new)>(L: Lang<A>, M: Lang<A>)
    requires SameWords(L, M)
    ensures Bisimilar(L, M)
  {
    assert Contains(L, []) <==> Contains(M, []);
    forall a ensures Bisimilar(L.delta(a), M.delta(a)) {
      SameWordsAfter(L, M, a);
      SameWordsAreBisimilar(L.delta(a), M.delta(a));
    }
  }

  lemma BisimilarityIsReflexive<A(!new)>(L: Lang<A>)
    ensures Bisimilar(L, L)
  {
    SameWordsAreBisimilar(L, L);
  }

  lemma BisimilarityIsSymmetric<A(!new)>(L: Lang<A>, M: Lang<A>)
    requires Bisimilar(L, M)
    ensures Bisimilar(M, L)
  {
    BisimilarHaveSameWords(L, M);
    SameWordsAreBisimilar(M, L);
  }

  lemma BisimilarityIsTransitive<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    requires Bisimilar(L, M) && Bisimilar(M, N)
    ensures Bisimilar(L, N)
  {
    BisimilarHaveSameWords(L, M);
    BisimilarHaveSameWords(M, N);
    SameWordsAreBisimilar(L, N);
  }
}
