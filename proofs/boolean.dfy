// Plus, And and Not make languages a Boolean algebra, up to bisimilarity. Its top is Not(Zero()).
// The laws of Plus alone are in kleene.dfy.

include "bisimilarity.dfy"

module Boolean {
  import opened Languages
  import opened Words
  import opened Bisimilarity

  lemma AndIsAssociative<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(And(And(L, M), N), And(L, And(M, N)))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(And(L, M), N), And(L, And(M, N)));
  }

  lemma AndIsCommutative<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Bisimilar(And(L, M), And(M, L))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, M), And(M, L));
  }

  lemma AndIsIdempotent<A(!new)>(L: Lang<A>)
    ensures Bisimilar(And(L, L), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, L), L);
  }

  lemma TopIsUnitOfAnd<A(!new)>(L: Lang<A>)
    ensures Bisimilar(And(L, Not(Zero())), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, Not(Zero())), L);
  }

  lemma ZeroAbsorbsAnd<A(!new)>(L: Lang<A>)
    ensures Bisimilar(And(L, Zero()), Zero())
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, Zero()), Zero());
  }

  lemma TopAbsorbsPlus<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Plus(L, Not(Zero())), Not(Zero()))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, Not(Zero())), Not(Zero()));
  }

  lemma PlusAbsorbsAnd<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Bisimilar(Plus(L, And(L, M)), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, And(L, M)), L);
  }

  lemma AndAbsorbsPlus<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Bisimilar(And(L, Plus(L, M)), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, Plus(L, M)), L);
  }

  lemma AndDistributesOverPlus<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(And(L, Plus(M, N)), Plus(And(L, M), And(L, N)))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, Plus(M, N)), Plus(And(L, M), And(L, N)));
  }

  lemma PlusDistributesOverAnd<A(!new)>(L: Lang<A>, M: Lang<A>, N: Lang<A>)
    ensures Bisimilar(Plus(L, And(M, N)), And(Plus(L, M), Plus(L, N)))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, And(M, N)), And(Plus(L, M), Plus(L, N)));
  }

  lemma ExcludedMiddle<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Plus(L, Not(L)), Not(Zero()))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Plus(L, Not(L)), Not(Zero()));
  }

  lemma NonContradiction<A(!new)>(L: Lang<A>)
    ensures Bisimilar(And(L, Not(L)), Zero())
  {
    Pointwise<A>();
    SameWordsAreBisimilar(And(L, Not(L)), Zero());
  }

  lemma NotIsInvolutive<A(!new)>(L: Lang<A>)
    ensures Bisimilar(Not(Not(L)), L)
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Not(Not(L)), L);
  }

  lemma DeMorganForPlus<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Bisimilar(Not(Plus(L, M)), And(Not(L), Not(M)))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Not(Plus(L, M)), And(Not(L), Not(M)));
  }

  lemma DeMorganForAnd<A(!new)>(L: Lang<A>, M: Lang<A>)
    ensures Bisimilar(Not(And(L, M)), Plus(Not(L), Not(M)))
  {
    Pointwise<A>();
    SameWordsAreBisimilar(Not(And(L, M)), Plus(Not(L), Not(M)));
  }
}
