// Ordered derivatives, as `derivatives/ordered/explore.rs` takes them, and the theorem that they
// find the match and the groups that backtracking does.

include "translation.dfy"

module Ordered {
  import opened Patterns
  import opened Terms
  import opened Backtracking
  import opened Programs
  import opened Translation

  datatype Thread<N> = Thread(node: N, start: nat, slots: map<int, int>)

  // All that a derivative sees of the text. At the end there is no symbol.
  datatype Input = Input(at: nat, looks: set<int>, symbol: Option<Symbol>)

  function InputAt(h: Text, at: nat): Input {
    Input(at, h.looks(at), if at < |h.symbols| then Some(h.symbols[at]) else None)
  }

  // The threads that have read the symbol, best first, and a worse match that ends before it.
  datatype Derivative<N> = Derivative(threads: seq<Thread<N>>, accepted: Option<Match>)

  // The threads that t gives way to without reading a symbol.
  function Branches<N>(g: Program<N>, t: Thread<N>, input: Input): seq<Thread<N>> {
    match g.node(t.node)
    case Accept => []
    case Step(_, _) => []
    case Choice(first, second) => [t.(node := first), t.(node := second)]
    case Test(look, next) => if look in input.looks then [t.(node := next)] else []
    case Tag(slot, next) => [Thread(next, t.start, t.slots[slot := input.at])]
    case Jump(next) => [t.(node := next)]
  }

  predicate Reads<N>(node: Node<N>, input: Input) {
    node.Step? && input.symbol.Some? && input.symbol.value in node.members
  }

  // Expands a stack of threads depth first. A later copy of a term is dropped, and so is all that
  // follows a match.
  function Expand<N>(
    g: Program<N>, stack: seq<Thread<N>>, visited: set<N>, input: Input): Derivative<N>
    decreases g.nodes - visited, |stack|
  {
    if stack == [] then Derivative([], None)
    else
      var t := stack[0];
      if t.node in visited || t.node !in g.nodes then Expand(g, stack[1..], visited, input)
      else if g.node(t.node).Accept? then Derivative([], Some(Match(t.start, input.at, t.slots)))
      else
        assert t.node in g.nodes - visited;
        var d := Expand(g, Branches(g, t, input) + stack[1..], visited + {t.node}, input);
        if Reads(g.node(t.node), input)
        then Derivative([t.(node := g.node(t.node).next)] + d.threads, d.accepted)
        else d
  }

  // The first thread of each node that is not in `dropped`.
  function Distinct<N>(threads: seq<Thread<N>>, dropped: set<N>): seq<Thread<N>> {
    if threads == [] then []
    else if threads[0].node in dropped then Distinct(threads[1..], dropped)
    else [threads[0]] + Distinct(threads[1..], dropped + {threads[0].node})
  }

  // The ordered derivative. The compiler drops no node beforehand; an iterator may.
  function Derive<N>(
    g: Program<N>, threads: seq<Thread<N>>, dropped: set<N>, input: Input): Derivative<N>
  {
    var d := Expand(g, threads, dropped, input);
    Derivative(Distinct(d.threads, {}), d.accepted)
  }

  // Takes the derivative at each position from `at` to `last`, and gives the last match on the way.
  function Run<N>(
    g: Program<N>, h: Text, threads: seq<Thread<N>>, at: nat, last: nat): Option<Match>
    decreases last + 1 - at
  {
    if at > last then None
    else
      var d := Derive(g, threads, {}, InputAt(h, at));
      OrElse(Run(g, h, d.threads, at + 1, last), d.accepted)
  }

  // What a list of threads means: the match of the first from which backtracking finds one.
  function Best<N>(
    g: Program<N>, h: Text, threads: seq<Thread<N>>, seen: set<N>, at: nat): Option<Match>
  {
    if threads == [] then None
    else
      var t := threads[0];
      OrElse(
        Walk(g, h, t.node, seen, Match(t.start, at, t.slots)), Best(g, h, threads[1..], seen, at))
  }

  lemma BestOfOne<N>(g: Program<N>, h: Text, t: Thread<N>, seen: set<N>, at: nat)
    ensures Best(g, h, [t], seen, at) == Walk(g, h, t.node, seen, Match(t.start, at, t.slots))
  {
    assert [t][1..] == [];
  }

  lemma BestOfBoth<N>(
    g: Program<N>, h: Text, a: seq<Thread<N>>, b: seq<Thread<N>>, seen: set<N>, at: nat)
    ensures Best(g, h, a + b, seen, at) == OrElse(Best(g, h, a, seen, at), Best(g, h, b, seen, at))
  {
    if a == [] {
      assert a + b == b;
    } else {
      assert (a + b)[0] == a[0] && (a + b)[1..] == a[1..] + b;
      BestOfBoth(g, h, a[1..], b, seen, at);
    }
  }

  lemma BestGoesForward<N>(g: Program<N>, h: Text, threads: seq<Thread<N>>, at: nat)
    ensures Best(g, h, threads, {}, at).Some? ==> at <= Best(g, h, threads, {}, at).value.end
  {
    if threads != [] {
      WalkGoesForward(g, h, threads[0].node, {}, Match(threads[0].start, at, threads[0].slots));
      BestGoesForward(g, h, threads[1..], at);
    }
  }

  lemma BestIgnoresFailedNodes<N>(
    g: Program<N>, h: Text, threads: seq<Thread<N>>, seen: set<N>, failed: set<N>, at: nat)
    requires forall f | f in failed :: Fails(g, h, f, seen, at)
    ensures Best(g, h, threads, seen + failed, at) == Best(g, h, threads, seen, at)
  {
    if threads != [] {
      var t := threads[0];
      FailedNodesMayCountAsSeen(g, h, failed, seen, t.node, seen, Match(t.start, at, t.slots));
      BestIgnoresFailedNodes(g, h, threads[1..], seen, failed, at);
    }
  }

  // What a derivative at `at` means.
  function Meaning<N>(g: Program<N>, h: Text, d: Derivative<N>, at: nat): Option<Match> {
    OrElse(Best(g, h, d.threads, {}, at + 1), d.accepted)
  }

  lemma WalkTakesTheBestBranch<N>(g: Program<N>, h: Text, t: Thread<N>, seen: set<N>, at: nat)
    requires t.node in g.nodes && t.node !in seen
    requires !g.node(t.node).Accept? && !Reads(g.node(t.node), InputAt(h, at))
    ensures Walk(g, h, t.node, seen, Match(t.start, at, t.slots)) ==
      Best(g, h, Branches(g, t, InputAt(h, at)), seen + {t.node}, at)
  {
    var branches, now := Branches(g, t, InputAt(h, at)), seen + {t.node};
    if |branches| == 2 {
      assert branches[1..] == [branches[1]];
      BestOfOne(g, h, branches[1], now, at);
    } else if |branches| == 1 {
      assert branches == [branches[0]];
      BestOfOne(g, h, branches[0], now, at);
    }
  }

  lemma ExpandingKeepsTheMeaning<N>(
    g: Program<N>, h: Text, stack: seq<Thread<N>>, visited: set<N>, at: nat)
    ensures Meaning(g, h, Expand(g, stack, visited, InputAt(h, at)), at) ==
      Best(g, h, stack, visited, at)
    decreases g.nodes - visited, |stack|
  {
    if stack != [] {
      var t, input := stack[0], InputAt(h, at);
      if t.node in visited || t.node !in g.nodes {
        ExpandingKeepsTheMeaning(g, h, stack[1..], visited, at);
      } else if !g.node(t.node).Accept? {
        var m, now, branches :=
          Match(t.start, at, t.slots), visited + {t.node}, Branches(g, t, input);
        assert t.node in g.nodes - visited;
        ExpandingKeepsTheMeaning(g, h, branches + stack[1..], now, at);
        BestOfBoth(g, h, branches, stack[1..], now, at);
        // The threads below matter only if this one fails, and then they may as well avoid it.
        if Walk(g, h, t.node, visited, m).None? {
          FailsWhateverTheSlots(g, h, t.node, visited, m);
          BestIgnoresFailedNodes(g, h, stack[1..], visited, {t.node}, at);
        }
        if Reads(g.node(t.node), input) {
          var moved := t.(node := g.node(t.node).next);
          BestOfBoth(
            g, h, [moved], Expand(g, branches + stack[1..], now, input).threads, {}, at + 1);
          BestOfOne(g, h, moved, {}, at + 1);
        } else {
          WalkTakesTheBestBranch(g, h, t, visited, at);
        }
      }
    }
  }

  // A thread at this node and position can never match.
  predicate Doomed<N>(g: Program<N>, h: Text, n: N, at: nat) {
    Fails(g, h, n, {}, at)
  }

  predicate AllDoomed<N>(g: Program<N>, h: Text, nodes: set<N>, at: nat) {
    forall n | n in nodes :: Doomed(g, h, n, at)
  }

  lemma LaterCopiesCanBeDropped<N>(
    g: Program<N>, h: Text, threads: seq<Thread<N>>, dropped: set<N>, at: nat)
    requires AllDoomed(g, h, dropped, at)
    ensures Best(g, h, Distinct(threads, dropped), {}, at) == Best(g, h, threads, {}, at)
  {
    if threads != [] {
      var t := threads[0];
      FailsWhateverTheSlots(g, h, t.node, {}, Match(t.start, at, t.slots));
      if t.node in dropped {
        LaterCopiesCanBeDropped(g, h, threads[1..], dropped, at);
      } else {
        BestOfBoth(g, h, [t], Distinct(threads[1..], dropped + {t.node}), {}, at);
        BestOfOne(g, h, t, {}, at);
        if Doomed(g, h, t.node, at) {
          LaterCopiesCanBeDropped(g, h, threads[1..], dropped + {t.node}, at);
        }
      }
    }
  }

  lemma DerivingKeepsTheMeaning<N>(
    g: Program<N>, h: Text, threads: seq<Thread<N>>, dropped: set<N>, at: nat)
    requires AllDoomed(g, h, dropped, at)
    ensures Meaning(g, h, Derive(g, threads, dropped, InputAt(h, at)), at) ==
      Best(g, h, threads, {}, at)
  {
    ExpandingKeepsTheMeaning(g, h, threads, dropped, at);
    LaterCopiesCanBeDropped(g, h, Expand(g, threads, dropped, InputAt(h, at)).threads, {}, at + 1);
    BestIgnoresFailedNodes(g, h, threads, {}, dropped, at);
    assert {} + dropped == dropped;
  }

  // A match on the way ends here, and no thread outlives the text.
  lemma ShapeOfExpansion<N>(g: Program<N>, stack: seq<Thread<N>>, visited: set<N>, input: Input)
    ensures var d := Expand(g, stack, visited, input);
      (d.accepted.Some? ==> d.accepted.value.end == input.at) &&
        (input.symbol.None? ==> d.threads == [])
    decreases g.nodes - visited, |stack|
  {
    if stack != [] {
      var t := stack[0];
      if t.node in visited || t.node !in g.nodes {
        ShapeOfExpansion(g, stack[1..], visited, input);
      } else {
        assert t.node in g.nodes - visited;
        ShapeOfExpansion(g, Branches(g, t, input) + stack[1..], visited + {t.node}, input);
      }
    }
  }

  // A run may stop at the end of the text, or wherever the best match is known to have ended.
  lemma RunFindsTheBest<N>(g: Program<N>, h: Text, threads: seq<Thread<N>>, at: nat, last: nat)
    requires at <= last
    requires var best := Best(g, h, threads, {}, at);
      last == |h.symbols| || best.None? || best.value.end <= last
    ensures Run(g, h, threads, at, last) == Best(g, h, threads, {}, at)
    decreases last - at
  {
    var d := Derive(g, threads, {}, InputAt(h, at));
    DerivingKeepsTheMeaning(g, h, threads, {}, at);
    if at < last {
      RunFindsTheBest(g, h, d.threads, at + 1, last);
    } else {
      ShapeOfExpansion(g, threads, {}, InputAt(h, at));
      BestGoesForward(g, h, d.threads, at + 1);
    }
  }

  // The same start, end and slots, for every pattern and text.
  lemma OrderedDerivativesAgreeWithBacktracking(p: Pattern, h: Text, start: nat)
    ensures var root := Do(p, Done);
      Run(ProgramOf(root), h, [Thread(root, start, map[])], start, |h.symbols|) ==
        Preferred(p, h, start)
  {
    if start <= |h.symbols| {
      var root := Do(p, Done);
      var g, thread := ProgramOf(root), Thread(root, start, map[]);
      RunFindsTheBest(g, h, [thread], start, |h.symbols|);
      BestOfOne(g, h, thread, {}, start);
      WalkIsTry(root, h, root, {}, Match(start, start, map[]));
    }
  }
}
