// The program of a pattern has a node for each of its terms, and backtracks as the pattern does.

include "backtracking.dfy"
include "programs.dfy"

module Translation {
  import opened Patterns
  import opened Terms
  import opened Backtracking
  import opened Programs

  function NodeOf(t: Term): Node<Term> {
    if t.Done? then Accept
    else
      match t.head
      case Empty => Jump(t.rest)
      case Class(members) => Step(members, t.rest)
      case Look(look) => Test(look, t.rest)
      case Save(slot) => Tag(slot, t.rest)
      case Then(p, q) => Jump(Do(p, Do(q, t.rest)))
      case Either(_, p, q) => Choice(Do(p, t.rest), Do(q, t.rest))
      case Loop(_, body, greedy) =>
        if greedy then Choice(Do(body, t), t.rest) else Choice(t.rest, Do(body, t))
  }

  function ProgramOf(t: Term): Program<Term> {
    Program(Reachable(t), NodeOf)
  }

  lemma WalkIsTry(root: Term, h: Text, t: Term, seen: set<Term>, m: Match)
    requires Reachable(t) <= Reachable(root)
    ensures Walk(ProgramOf(root), h, t, seen, m) == Try(h, t, seen, m)
    decreases |h.symbols| - m.end, Reachable(root) - seen, 1
  {
    ReachesItself(t);
    assert ProgramOf(root).node(t) == NodeOf(t);
    if t !in seen && t.Do? {
      var rest, at := t.rest, m.end;
      match t.head
      case Empty => WalkIsTryNext(root, h, t, rest, seen, m);
      case Class(_) =>
        LeadsToNothingNew(t, rest);
        if at < |h.symbols| { WalkIsTry(root, h, rest, {}, m.(end := at + 1)); }
      case Look(_) => WalkIsTryNext(root, h, t, rest, seen, m);
      case Save(slot) => WalkIsTryNext(root, h, t, rest, seen, m.(slots := m.slots[slot := at]));
      case Then(p, q) => WalkIsTryNext(root, h, t, Do(p, Do(q, rest)), seen, m);
      case Either(_, p, q) =>
        WalkIsTryNext(root, h, t, Do(p, rest), seen, m);
        WalkIsTryNext(root, h, t, Do(q, rest), seen, m);
      case Loop(_, body, _) =>
        WalkIsTryNext(root, h, t, Do(body, t), seen, m);
        WalkIsTryNext(root, h, t, rest, seen, m);
    }
  }

  lemma WalkIsTryNext(root: Term, h: Text, t: Term, u: Term, seen: set<Term>, m: Match)
    requires Reachable(t) <= Reachable(root) && t !in seen && Leads(t, u)
    ensures Walk(ProgramOf(root), h, u, seen + {t}, m) == Try(h, u, seen + {t}, m)
    decreases |h.symbols| - m.end, Reachable(root) - seen, 0
  {
    ReachesItself(t);
    assert t in Reachable(root) - seen;
    LeadsToNothingNew(t, u);
    WalkIsTry(root, h, u, seen + {t}, m);
  }

  // From `root`, g prefers what p does. The lemmas on searches hold of every such program.
  predicate Implements<N>(g: Program<N>, root: N, p: Pattern, h: Text) {
    forall at: nat {:trigger Preferred(p, h, at)} | at <= |h.symbols| ::
      Walk(g, h, root, {}, Match(at, at, map[])) == Preferred(p, h, at)
  }

  lemma ProgramImplementsItsPattern(p: Pattern, h: Text)
    ensures Implements(ProgramOf(Do(p, Done)), Do(p, Done), p, h)
  {
    var root := Do(p, Done);
    forall at: nat | at <= |h.symbols|
      ensures Walk(ProgramOf(root), h, root, {}, Match(at, at, map[])) == Preferred(p, h, at)
    {
      WalkIsTry(root, h, root, {}, Match(at, at, map[]));
    }
  }

  lemma PreferredStartsThere(p: Pattern, h: Text, at: nat)
    ensures Preferred(p, h, at).Some? ==> Preferred(p, h, at).value.start == at
  {
    var root := Do(p, Done);
    WalkIsTry(root, h, root, {}, Match(at, at, map[]));
    WalkGoesForward(ProgramOf(root), h, root, {}, Match(at, at, map[]));
  }
}
