// A thread's priority does not depend on its slots, so a run may record as few of them as it likes.

include "ordered.dfy"

module Groups {
  import opened Patterns
  import opened Backtracking
  import opened Programs
  import opened Translation
  import opened Ordered

  function Muted<N>(node: Node<N>, kept: set<int>): Node<N> {
    if node.Tag? && node.slot !in kept then Jump(node.next) else node
  }

  // The same program, but it passes the tags of other slots without recording them.
  function Recording<N>(g: Program<N>, kept: set<int>): Program<N> {
    Program(g.nodes, n => Muted(g.node(n), kept))
  }

  // The same span, and the same value or none in each kept slot.
  predicate Agree(a: Option<Match>, b: Option<Match>, kept: set<int>) {
    if a.None? || b.None? then a == b
    else
      a.value.start == b.value.start && a.value.end == b.value.end &&
      forall slot {:trigger slot in kept} | slot in kept ::
        SlotOf(a.value, slot) == SlotOf(b.value, slot)
  }

  function SlotOf(m: Match, slot: int): Option<int> {
    if slot in m.slots then Some(m.slots[slot]) else None
  }

  lemma PriorityIgnoresSlots<N>(
    g: Program<N>, h: Text, kept: set<int>, n: N, seen: set<N>, m: Match, k: Match)
    requires Agree(Some(m), Some(k), kept)
    ensures Agree(Walk(g, h, n, seen, m), Walk(Recording(g, kept), h, n, seen, k), kept)
    decreases |h.symbols| - m.end, g.nodes - seen
  {
    if n !in seen && n in g.nodes {
      var now, at := seen + {n}, m.end;
      assert n in g.nodes - seen;
      assert Recording(g, kept).node(n) == Muted(g.node(n), kept);
      match g.node(n)
      case Accept =>
      case Step(_, next) =>
        if at < |h.symbols| {
          PriorityIgnoresSlots(g, h, kept, next, {}, m.(end := at + 1), k.(end := at + 1));
        }
      case Choice(first, second) =>
        PriorityIgnoresSlots(g, h, kept, first, now, m, k);
        PriorityIgnoresSlots(g, h, kept, second, now, m, k);
      case Test(_, next) => PriorityIgnoresSlots(g, h, kept, next, now, m, k);
      case Tag(slot, next) =>
        var after := if slot in kept then k.(slots := k.slots[slot := at]) else k;
        PriorityIgnoresSlots(g, h, kept, next, now, m.(slots := m.slots[slot := at]), after);
      case Jump(next) => PriorityIgnoresSlots(g, h, kept, next, now, m, k);
    }
  }

  // A run over the span of the match that records only the kept slots gets those right.
  lemma GroupsCanBeFoundOneAtATime<N>(
    g: Program<N>, root: N, p: Pattern, h: Text, start: nat, found: Match, kept: set<int>)
    requires Implements(g, root, p, h) && Preferred(p, h, start) == Some(found)
    ensures Agree(
      Some(found), Run(Recording(g, kept), h, [Thread(root, start, map[])], start, found.end), kept)
  {
    var blank, thread := Match(start, start, map[]), Thread(root, start, map[]);
    WalkGoesForward(g, h, root, {}, blank);
    PriorityIgnoresSlots(g, h, kept, root, {}, blank, blank);
    BestOfOne(Recording(g, kept), h, thread, {}, start);
    RunFindsTheBest(Recording(g, kept), h, [thread], start, found.end);
  }

  // The program asserts `look` only just before it accepts. It holds everywhere in h, and in
  // `strict`, which is otherwise the same text, only at `end`.
  predicate MustEndAt<N>(g: Program<N>, look: int, h: Text, strict: Text, end: nat) {
    && h.symbols == strict.symbols
    && (forall n | n in g.nodes ::
         g.node(n).Test? && g.node(n).look == look ==> g.node(g.node(n).next).Accept?)
    && forall at: int {:trigger h.looks(at)} ::
         look in h.looks(at) &&
         strict.looks(at) == if at == end then h.looks(at) else h.looks(at) - {look}
  }

  // A run over a known span may refuse every match that ends elsewhere.
  lemma ForcingTheEndKeepsTheMatch<N>(
    g: Program<N>, look: int, h: Text, strict: Text, end: nat, n: N, seen: set<N>, m: Match)
    requires MustEndAt(g, look, h, strict, end)
    ensures var found := Walk(g, h, n, seen, m);
      found.None? || found.value.end == end ==> Walk(g, strict, n, seen, m) == found
    decreases |h.symbols| - m.end, g.nodes - seen
  {
    if n !in seen && n in g.nodes {
      var now, at := seen + {n}, m.end;
      assert n in g.nodes - seen;
      match g.node(n)
      case Accept =>
      case Step(_, next) =>
        if at < |h.symbols| {
          ForcingTheEndKeepsTheMatch(g, look, h, strict, end, next, {}, m.(end := at + 1));
        }
      case Choice(first, second) =>
        ForcingTheEndKeepsTheMatch(g, look, h, strict, end, first, now, m);
        ForcingTheEndKeepsTheMatch(g, look, h, strict, end, second, now, m);
      case Test(_, next) =>
        assert look in h.looks(at);
        ForcingTheEndKeepsTheMatch(g, look, h, strict, end, next, now, m);
      case Tag(slot, next) =>
        var after := m.(slots := m.slots[slot := at]);
        ForcingTheEndKeepsTheMatch(g, look, h, strict, end, next, now, after);
      case Jump(next) => ForcingTheEndKeepsTheMatch(g, look, h, strict, end, next, now, m);
    }
  }
}
