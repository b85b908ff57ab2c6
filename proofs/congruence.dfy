// Bisimilarity is a congruence for every operation on languages.

include "bisimilarity.dfy"

module Congruence {
  import opened Languages
  import opened Words
  import opened Bisimilarity

  lemma CompIsMonotone<A(!new)>(L: Lang<A>, L': Lang<A>, M: Lang<A>, M': Lang<A>)
    requires Subset(L, L') && Subset(M, M')
    ensures Subset(Comp(L, M), Comp(L', M'))
  {
    forall w | Contains(Comp(L, M), w) ensures Contains(Comp(L', M'), w) {
      var u, v := CompSplit(L, M, w);
      CompJoin(L', M', u, v);
    }
  }

  lemma StarIsMonotone<A(!new)>(L: Lang<A>, L': Lang<A>, w: seq<A>)
    requires Subset(L, L')
    ensures Contains(Star(L), w) ==> Contains(Star(L'), w)
    decreases |w|
  {
    if w != [] && Contains(Star(L), w) {
      var u, v := StarSplit(L, w);
      StarIsMonotone(L, L', v);
      StarJoin(L', u, v);
    }
  }

  lemma PlusCongruence<A(!new)>(L: Lang<A>, L': Lang<A>, M: Lang<A>, M': Lang<A>)
    requires Bisimilar(L, L') && Bisimilar(M, M')
    ensures Bisimilar(Plus(L, M), Plus(L', M'))
  {
    BisimilarHaveSameWords(L, L');
    BisimilarHaveSameWords(M, M');
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, M), Plus(L', M'));
  }

  lemma CompCongruence<A(!new)>(L: Lang<A>, L': Lang<A>, M: Lang<A>, M': Lang<A>)
    requires Bisimilar(L, L') && Bisimilar(M, M')
    ensures Bisimilar(Comp(L, M), Comp(L', M'))
  {
    BisimilarHaveSameWords(L, L');
    BisimilarHaveSameWords(M, M');
    CompIsMonotone(L, L', M, M');
    CompIsMonotone(L', L, M', M);
    SameWordsAreBisimilar(Comp(L, M), Comp(L', M'));
  }

  lemma StarCongruence<A(!new)>(L: Lang<A>, L': Lang<A>)
    requires Bisimilar(L, L')
    ensures Bisimilar(Star(L), Star(L'))
  {
    BisimilarHaveSameWords(L, L');
    forall w ensures Contains(Star(L), w) <==> Contains(Star(L'), w) {
      StarIsMonotone(L, L', w);
      StarIsMonotone(L', L, w);
    }
    SameWordsAreBisimilar(Star(L), Star(L'));
  }

  lemma AndCongruence<A(!new)>(L: Lang<A>, L': Lang<A>, M: Lang<A>, M': Lang<A>)
    requires Bisimilar(L, L') && Bisimilar(M, M')
    ensures Bisimilar(And(L, M), And(L', M'))
  {
    BisimilarHaveSameWords(L, L');
    BisimilarHaveSameWords(M, M');
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, M), And(L', M'));
  }

  lemma NotCongruence<A(!new)>(L: Lang<A>, L': Lang<A>)
    requires Bisimilar(L, L')
    ensures Bisimilar(Not(L), Not(L'))
  {
    BisimilarHaveSameWords(L, L');
    Pointwise<A>();
    SameWordsAreBisimilar(Not(L), Not(L'));
  }
}
