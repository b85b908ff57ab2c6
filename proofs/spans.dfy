// The spans that a pattern can match, order aside. Backtracking finds one whenever there is one.

include "translation.dfy"

module Spans {
  import opened Patterns
  import opened Terms
  import opened Backtracking
  import opened Programs
  import opened Translation

  // Its own name lets the solver try a position as a cut only where a proof says so.
  predicate Between(i: nat, k: nat, j: nat) {
    i <= k <= j
  }

  predicate Matches(p: Pattern, h: Text, i: nat, j: nat)
    decreases p, j - i
  {
    i <= j <= |h.symbols| &&
    match p
    case Empty => i == j
    case Class(members) => j == i + 1 && h.symbols[i] in members
    case Look(look) => i == j && look in h.looks(i)
    case Save(_) => i == j
    case Then(q, r) =>
      exists k: nat {:trigger Between(i, k, j)} ::
        Between(i, k, j) && Matches(q, h, i, k) && Matches(r, h, k, j)
    case Either(_, q, r) => Matches(q, h, i, j) || Matches(r, h, i, j)
    case Loop(_, body, _) =>
      i == j ||
      exists k: nat {:trigger Between(i + 1, k, j)} ::
        Between(i + 1, k, j) && Matches(body, h, i, k) && Matches(p, h, k, j)
  }

  lemma JoinThen(q: Pattern, r: Pattern, h: Text, i: nat, k: nat, j: nat)
    requires Matches(q, h, i, k) && Matches(r, h, k, j)
    ensures Matches(Then(q, r), h, i, j)
  {
    assert Between(i, k, j);
  }

  lemma SplitThen(q: Pattern, r: Pattern, h: Text, i: nat, j: nat) returns (k: nat)
    requires Matches(Then(q, r), h, i, j)
    ensures i <= k <= j && Matches(q, h, i, k) && Matches(r, h, k, j)
  {
    k :| Between(i, k, j) && Matches(q, h, i, k) && Matches(r, h, k, j);
  }

  lemma JoinLoop(p: Pattern, h: Text, i: nat, k: nat, j: nat)
    requires p.Loop? && Matches(p.body, h, i, k) && Matches(p, h, k, j)
    ensures Matches(p, h, i, j)
  {
    if i < k { assert Between(i + 1, k, j); }
  }

  lemma SplitLoop(p: Pattern, h: Text, i: nat, j: nat) returns (k: nat)
    requires p.Loop? && Matches(p, h, i, j) && i != j
    ensures i < k <= j && Matches(p.body, h, i, k) && Matches(p, h, k, j)
  {
    k :| Between(i + 1, k, j) && Matches(p.body, h, i, k) && Matches(p, h, k, j);
  }

  function Joined(t: Term): Pattern {
    if t.Done? then Empty else Then(t.head, Joined(t.rest))
  }

  // Whatever follows from one move of the backtracker was a match of the term before it.
  lemma MoveIsSound(h: Text, t: Term, u: Term, i: nat, j: nat)
    requires t.Do? && Matches(Joined(u), h, i, j)
    requires var p := t.head;
      || (p.Then? && u == Do(p.first, Do(p.second, t.rest)))
      || (p.Either? && (u == Do(p.first, t.rest) || u == Do(p.second, t.rest)))
      || (p.Loop? && u == Do(p.body, t))
    ensures Matches(Joined(t), h, i, j)
  {
    var p, rest := t.head, Joined(t.rest);
    var k := SplitThen(u.head, Joined(u.rest), h, i, j);
    if p.Either? {
      JoinThen(p, rest, h, i, k, j);
    } else {
      var l := SplitThen(u.rest.head, rest, h, k, j);
      if p.Then? { JoinThen(p.first, p.second, h, i, k, l); } else { JoinLoop(p, h, i, k, l); }
      JoinThen(p, rest, h, i, l, j);
    }
  }

  // The move that a successful `Try` made.
  lemma WinningMove(h: Text, t: Term, seen: set<Term>, m: Match) returns (u: Term, k: Match)
    requires t.Do? && Try(h, t, seen, m).Some? && m.end <= |h.symbols|
    ensures Leads(t, u) && t !in seen
    ensures Try(h, t, seen, m) == Try(h, u, if t.head.Class? then {} else seen + {t}, k)
    ensures k.end == if t.head.Class? then m.end + 1 else m.end
    ensures u == t.rest ==> Matches(t.head, h, m.end, k.end) || t.head.Either? || t.head.Then?
    ensures t.head.Then? ==> u == Do(t.head.first, Do(t.head.second, t.rest))
    ensures t.head.Either? ==> u == Do(t.head.first, t.rest) || u == Do(t.head.second, t.rest)
  {
    var now := seen + {t};
    u, k := t.rest, m;
    match t.head
    case Empty =>
    case Class(_) => k := m.(end := m.end + 1);
    case Look(_) =>
    case Save(slot) => k := m.(slots := m.slots[slot := m.end]);
    case Then(p, q) => u := Do(p, Do(q, t.rest));
    case Either(_, p, q) => u := Do(if Try(h, Do(p, t.rest), now, m).Some? then p else q, t.rest);
    case Loop(_, body, _) =>
      if Try(h, t, seen, m) != Try(h, t.rest, now, m) { u := Do(body, t); }
  }

  lemma TryIsSound(h: Text, t: Term, seen: set<Term>, m: Match, found: Match)
    requires m.end <= |h.symbols| && Try(h, t, seen, m) == Some(found)
    ensures Matches(Joined(t), h, m.end, found.end)
    decreases |h.symbols| - m.end, Reachable(t) - seen
  {
    if t.Do? {
      var u, k := WinningMove(h, t, seen, m);
      FewerAreUnseen(t, seen);
      TryIsSound(h, u, if t.head.Class? then {} else seen + {t}, k, found);
      if t.head.Then? || t.head.Either? || u != t.rest {
        MoveIsSound(h, t, u, m.end, found.end);
      } else {
        JoinThen(t.head, Joined(u), h, m.end, k.end, found.end);
      }
    }
  }

  lemma PreferredMatches(p: Pattern, h: Text, start: nat)
    requires Preferred(p, h, start).Some?
    ensures Matches(p, h, start, Preferred(p, h, start).value.end)
  {
    var found := Preferred(p, h, start).value;
    TryIsSound(h, Do(p, Done), {}, Match(start, start, map[]), found);
    assert Joined(Do(p, Done)) == Then(p, Joined(Done));
    var k := SplitThen(p, Joined(Done), h, start, found.end);
  }

  // A node that fails has only successors that fail, even with the node itself no longer seen.
  // So the rule for empty loops changes which match is preferred, but not whether there is one.
  lemma FailureSpreads<N>(g: Program<N>, h: Text, n: N, next: N, at: nat)
    requires n in g.nodes && Fails(g, h, n, {}, at)
    requires var node := g.node(n);
      || (node.Choice? && (next == node.first || next == node.second))
      || ((node.Jump? || node.Tag?) && next == node.next)
      || (node.Test? && node.look in h.looks(at) && next == node.next)
    ensures Fails(g, h, next, {}, at)
  {
    var m, node := Match(0, at, map[]), g.node(n);
    var k := if node.Tag? then m.(slots := m.slots[node.slot := at]) else m;
    assert Walk(g, h, next, {} + {n}, k).None?;
    FailedNodesMayCountAsSeen(g, h, {n}, {}, next, {}, k);
    FailsWhateverTheSlots(g, h, next, {}, k);
  }

  predicate Stuck(root: Term, h: Text, t: Term, at: nat) {
    Reachable(t) <= Reachable(root) && Fails(ProgramOf(root), h, t, {}, at)
  }

  lemma StuckSpreads(root: Term, h: Text, t: Term, u: Term, at: nat)
    requires Stuck(root, h, t, at) && Leads(t, u) && !t.head.Class?
    requires t.head.Look? ==> t.head.look in h.looks(at)
    requires t.head.Then? ==> u == Do(t.head.first, Do(t.head.second, t.rest))
    requires t.head.Either? ==> u == Do(t.head.first, t.rest) || u == Do(t.head.second, t.rest)
    ensures Stuck(root, h, u, at)
  {
    ReachesItself(t);
    LeadsToNothingNew(t, u);
    assert ProgramOf(root).node(t) == NodeOf(t);
    FailureSpreads(ProgramOf(root), h, t, u, at);
  }

  lemma StuckAfterSymbol(root: Term, h: Text, t: Term, at: nat)
    requires Stuck(root, h, t, at) && t.Do? && t.head.Class?
    requires at < |h.symbols| && h.symbols[at] in t.head.members
    ensures Stuck(root, h, t.rest, at + 1)
  {
    ReachesItself(t);
    LeadsToNothingNew(t, t.rest);
    assert ProgramOf(root).node(t) == Step(t.head.members, t.rest);
  }

  lemma TryIsComplete(root: Term, h: Text, p: Pattern, rest: Term, i: nat, j: nat)
    requires Matches(p, h, i, j) && Stuck(root, h, Do(p, rest), i)
    ensures Stuck(root, h, rest, j)
    decreases p, j - i
  {
    var t := Do(p, rest);
    if p.Class? {
      StuckAfterSymbol(root, h, t, i);
    } else if p.Then? {
      var k := SplitThen(p.first, p.second, h, i, j);
      StuckSpreads(root, h, t, Do(p.first, Do(p.second, rest)), i);
      TryIsComplete(root, h, p.first, Do(p.second, rest), i, k);
      TryIsComplete(root, h, p.second, rest, k, j);
    } else if p.Either? {
      var branch := if Matches(p.first, h, i, j) then p.first else p.second;
      StuckSpreads(root, h, t, Do(branch, rest), i);
      TryIsComplete(root, h, branch, rest, i, j);
    } else if p.Loop? && i != j {
      var k := SplitLoop(p, h, i, j);
      StuckSpreads(root, h, t, Do(p.body, t), i);
      TryIsComplete(root, h, p.body, t, i, k);
      TryIsComplete(root, h, p, rest, k, j);
    } else {
      StuckSpreads(root, h, t, rest, i);
    }
  }

  lemma SomeMatchIsPreferred(p: Pattern, h: Text, i: nat, j: nat)
    requires Matches(p, h, i, j)
    ensures Preferred(p, h, i).Some?
  {
    var root := Do(p, Done);
    WalkIsTry(root, h, root, {}, Match(i, i, map[]));
    FailsWhateverTheSlots(ProgramOf(root), h, root, {}, Match(i, i, map[]));
    if Preferred(p, h, i).None? {
      TryIsComplete(root, h, p, Done, i, j);
      assert ProgramOf(root).node(Done) == Accept;
      assert false;
    }
  }
}
