// The theorem that justifies the macro: a table of states that is closed under normalised
// derivatives accepts exactly the denotation of its start expression.

include "normalisation.dfy"

module Automaton {
  import opened Expressions
  import opened Words
  import opened Bisimilarity
  import opened Semantics
  import opened Normalisation

  // States are the indices of `terms`. A run never looks at the terms.
  datatype Table<!A> = Table(terms: seq<Exp<A>>, accepting: nat -> bool, next: (nat, A) -> nat)

  predicate Accepts<A>(t: Table<A>, state: nat, w: seq<A>)
    decreases |w|
  {
    if w == [] then t.accepting(state) else Accepts(t, t.next(state, w[0]), w[1..])
  }

  // The table has this state, and its term is a normalised form of e.
  predicate StandsFor<A(!new)>(t: Table<A>, state: nat, e: Exp<A>) {
    state < |t.terms| && Normalises(e, t.terms[state])
  }

  // What holds when the work list of an exploration is empty.
  predicate IsClosed<A(!new)>(t: Table<A>) {
    (forall state: nat | state < |t.terms| :: t.accepting(state) == Eps(t.terms[state])) &&
    (forall state: nat, a {:trigger t.next(state, a)} | state < |t.terms| ::
      StandsFor(t, t.next(state, a), Delta(t.terms[state], a)))
  }

  lemma ClosedTableAcceptsTheDenotation<A(!new)>(t: Table<A>, start: nat, e: Exp<A>, w: seq<A>)
    requires IsClosed(t) && StandsFor(t, start, e)
    ensures Accepts(t, start, w) <==> Contains(Denotational(e), w)
    decreases |w|
  {
    var term := t.terms[start];
    NormalisationKeepsLanguage(e, term);
    BisimilarAgreeOnWord(Denotational(e), Denotational(term), w);
    if w == [] {
      DenotationalKeepsEps(term);
    } else {
      DenotationalKeepsDelta(term, w[0]);
      ClosedTableAcceptsTheDenotation(t, t.next(start, w[0]), Delta(term, w[0]), w[1..]);
    }
  }
}
