// The premises of the final theorem can be met: the two-state table of `a*`.

include "automaton.dfy"

module Example {
  import opened Expressions
  import opened Words
  import opened Semantics
  import opened Rewrites
  import opened Normalisation
  import opened Automaton

  function ManyA(): Table<char> {
    Table(
      [Star(Char('a')), Zero],
      (state: nat) => state == 0,
      (state: nat, c: char) => if state == 0 && c == 'a' then 0 else 1)
  }

  lemma NoRewrite(e: Exp<char>)
    ensures Normalises(e, e)
  {
    assert IsChain([e]);
  }

  lemma OneRewrite(r: Rewrite<char>)
    ensures Normalises(Sides(r).0, Sides(r).1)
  {
    var chain := [Sides(r).0, Sides(r).1];
    assert Step(chain[0], chain[1]);
    assert IsChain(chain);
  }

  lemma ManyAAcceptsItsDenotation(w: seq<char>)
    ensures Accepts(ManyA(), 0, w) <==> Contains(Denotational(Star(Char('a'))), w)
  {
    var t, start := ManyA(), Star(Char('a'));
    forall state: nat, c | state < 2
      ensures StandsFor(t, t.next(state, c), Delta(t.terms[state], c))
    {
      if state == 1 {
        NoRewrite(Zero);
      } else if c == 'a' {
        OneRewrite(concat_one_left(start));
      } else {
        OneRewrite(concat_zero_left(start));
      }
    }
    NoRewrite(start);
    ClosedTableAcceptsTheDenotation(t, 0, start, w);
  }
}
