// A term is what is left to match. A pattern has finitely many, so backtracking ends.

include "patterns.dfy"

module Terms {
  import opened Patterns

  datatype Term = Done | Do(head: Pattern, rest: Term)

  // The terms that are met inside p, if `rest` follows it.
  function Inside(p: Pattern, rest: Term): set<Term> {
    {Do(p, rest)} +
    if p.Then? then Inside(p.first, Do(p.second, rest)) + Inside(p.second, rest)
    else if p.Either? then Inside(p.first, rest) + Inside(p.second, rest)
    else if p.Loop? then Inside(p.body, Do(p, rest))
    else {}
  }

  // All the terms that t can lead to.
  function Reachable(t: Term): set<Term> {
    if t.Done? then {t} else Inside(t.head, t.rest) + Reachable(t.rest)
  }

  predicate Leads(t: Term, u: Term) {
    t.Do? &&
    var p := t.head;
    || u == t.rest
    || (p.Then? && u == Do(p.first, Do(p.second, t.rest)))
    || (p.Either? && (u == Do(p.first, t.rest) || u == Do(p.second, t.rest)))
    || (p.Loop? && u == Do(p.body, t))
  }

  lemma ReachesItself(t: Term)
    ensures t in Reachable(t)
  {
  }

  lemma LeadsToNothingNew(t: Term, u: Term)
    requires Leads(t, u)
    ensures Reachable(u) <= Reachable(t)
  {
    if t.head.Then? {
      var second := Do(t.head.second, t.rest);
      assert Reachable(second) == Inside(t.head.second, t.rest) + Reachable(t.rest);
    }
  }

  lemma FewerAreUnseen(t: Term, seen: set<Term>)
    requires t !in seen
    ensures forall u {:trigger Reachable(u)} | Leads(t, u) ::
      Reachable(u) - (seen + {t}) < Reachable(t) - seen
  {
    forall u | Leads(t, u) ensures Reachable(u) - (seen + {t}) < Reachable(t) - seen {
      LeadsToNothingNew(t, u);
      ReachesItself(t);
      assert t in Reachable(t) - seen;
    }
  }
}
