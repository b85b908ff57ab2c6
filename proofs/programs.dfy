// A program is a graph of terms, like the compiler's. Backtracking on any such graph, cycles that
// read nothing included, and what makes a node fail.

include "patterns.dfy"

module Programs {
  import opened Patterns

  datatype Node<N> =
    | Accept
    | Step(members: seq<Symbol>, next: N)
    | Choice(first: N, second: N)
    | Test(look: int, next: N)
    | Tag(slot: int, next: N)
    | Jump(next: N)

  // A node that the program lacks fails. `nodes` is finite.
  datatype Program<!N(==)> = Program(nodes: set<N>, node: N -> Node<N>)

  // `Try`, on a program.
  function Walk<N>(g: Program<N>, h: Text, n: N, seen: set<N>, m: Match): Option<Match>
    decreases |h.symbols| - m.end, g.nodes - seen
  {
    if n in seen || n !in g.nodes then None
    else
      var now, at := seen + {n}, m.end;
      assert n in g.nodes - seen;
      match g.node(n)
      case Accept => Some(m)
      case Step(members, next) =>
        if at < |h.symbols| && h.symbols[at] in members then Walk(g, h, next, {}, m.(end := at + 1))
        else None
      case Choice(first, second) => OrElse(Walk(g, h, first, now, m), Walk(g, h, second, now, m))
      case Test(look, next) => if look in h.looks(at) then Walk(g, h, next, now, m) else None
      case Tag(slot, next) => Walk(g, h, next, now, m.(slots := m.slots[slot := at]))
      case Jump(next) => Walk(g, h, next, now, m)
  }

  lemma WalkGoesForward<N>(g: Program<N>, h: Text, n: N, seen: set<N>, m: Match)
    ensures var found := Walk(g, h, n, seen, m);
      found.Some? ==> found.value.start == m.start && m.end <= found.value.end
    decreases |h.symbols| - m.end, g.nodes - seen
  {
    if n !in seen && n in g.nodes {
      var now, at := seen + {n}, m.end;
      assert n in g.nodes - seen;
      match g.node(n)
      case Accept =>
      case Step(_, next) =>
        if at < |h.symbols| { WalkGoesForward(g, h, next, {}, m.(end := at + 1)); }
      case Choice(first, second) =>
        WalkGoesForward(g, h, first, now, m);
        WalkGoesForward(g, h, second, now, m);
      case Test(_, next) => WalkGoesForward(g, h, next, now, m);
      case Tag(slot, next) => WalkGoesForward(g, h, next, now, m.(slots := m.slots[slot := at]));
      case Jump(next) => WalkGoesForward(g, h, next, now, m);
    }
  }

  // A failure does not depend on the start or the slots, and to have seen more does not mend it.
  lemma FailsAgain<N>(g: Program<N>, h: Text, n: N, seen: set<N>, m: Match, more: set<N>, k: Match)
    requires seen <= more && m.end == k.end
    ensures Walk(g, h, n, seen, m).None? ==> Walk(g, h, n, more, k).None?
    decreases |h.symbols| - m.end, g.nodes - seen
  {
    if n !in more && n in g.nodes {
      var now, later, at := seen + {n}, more + {n}, m.end;
      assert n in g.nodes - seen;
      match g.node(n)
      case Accept =>
      case Step(_, next) =>
        if at < |h.symbols| {
          FailsAgain(g, h, next, {}, m.(end := at + 1), {}, k.(end := at + 1));
        }
      case Choice(first, second) =>
        FailsAgain(g, h, first, now, m, later, k);
        FailsAgain(g, h, second, now, m, later, k);
      case Test(_, next) => FailsAgain(g, h, next, now, m, later, k);
      case Tag(slot, next) =>
        FailsAgain(g, h, next,
          now, m.(slots := m.slots[slot := at]), later, k.(slots := k.slots[slot := at]));
      case Jump(next) => FailsAgain(g, h, next, now, m, later, k);
    }
  }

  // No path from n at `at` that avoids `seen` accepts.
  predicate Fails<N>(g: Program<N>, h: Text, n: N, seen: set<N>, at: nat) {
    Walk(g, h, n, seen, Match(0, at, map[])).None?
  }

  lemma FailsWhateverTheSlots<N>(g: Program<N>, h: Text, n: N, seen: set<N>, m: Match)
    ensures Fails(g, h, n, seen, m.end) <==> Walk(g, h, n, seen, m).None?
  {
    FailsAgain(g, h, n, seen, m, seen, Match(0, m.end, map[]));
    FailsAgain(g, h, n, seen, Match(0, m.end, map[]), seen, m);
  }

  // The heart of the matter: nodes that fail may count as seen on every other path too. So one set
  // of visited nodes, shared by all threads, does what a set for each path does.
  lemma FailedNodesMayCountAsSeen<N>(
    g: Program<N>, h: Text, failed: set<N>, base: set<N>, n: N, seen: set<N>, m: Match)
    requires base <= seen
    requires forall f | f in failed :: Fails(g, h, f, base, m.end)
    ensures Walk(g, h, n, seen + failed, m) == Walk(g, h, n, seen, m)
    decreases g.nodes - seen
  {
    if n in failed {
      assert Fails(g, h, n, base, m.end);
      FailsAgain(g, h, n, base, Match(0, m.end, map[]), seen, m);
    } else if n !in seen && n in g.nodes {
      var now := seen + {n};
      assert n in g.nodes - seen;
      assert seen + failed + {n} == now + failed;
      match g.node(n)
      case Accept =>
      case Step(_, _) =>
      case Choice(first, second) =>
        FailedNodesMayCountAsSeen(g, h, failed, base, first, now, m);
        FailedNodesMayCountAsSeen(g, h, failed, base, second, now, m);
      case Test(_, next) => FailedNodesMayCountAsSeen(g, h, failed, base, next, now, m);
      case Tag(slot, next) =>
        FailedNodesMayCountAsSeen(
          g, h, failed, base, next, now, m.(slots := m.slots[slot := m.end]));
      case Jump(next) => FailedNodesMayCountAsSeen(g, h, failed, base, next, now, m);
    }
  }
}
