// A pass over all starts at once, as the simulation and its cache make it, and the doomed threads
// that one search hands to the next.

include "search.dfy"

module Passes {
  import opened Patterns
  import opened Backtracking
  import opened Programs
  import opened Translation
  import opened Ordered
  import opened Search

  // A new thread starts at each position, below all others, until there is a match. Then the better
  // threads run on. From `until` on, the pass stops at the first position with no thread alive.
  function Pass<N>(
    g: Program<N>, root: N, h: Text, doomed: nat -> set<N>,
    threads: seq<Thread<N>>, best: Option<Match>, at: nat, until: nat): Outcome
    decreases |h.symbols| + 1 - at
  {
    if at > |h.symbols| || (threads == [] && (best.Some? || at >= until)) then
      if best.Some? then Found(best.value) else Raise(at)
    else
      var all := if best.Some? then threads else threads + [Thread(root, at, map[])];
      var d := Derive(g, all, doomed(at), InputAt(h, at));
      Pass(g, root, h, doomed, d.threads, OrElse(d.accepted, best), at + 1, until)
  }

  predicate AreDoomed<N>(g: Program<N>, h: Text, doomed: nat -> set<N>) {
    forall at: nat {:trigger doomed(at)} :: AllDoomed(g, h, doomed(at), at)
  }

  // What a pass is still going to find.
  function Pending<N>(
    g: Program<N>, p: Pattern, h: Text, threads: seq<Thread<N>>, best: Option<Match>,
    at: nat): Option<Match>
  {
    OrElse(Best(g, h, threads, {}, at), OrElse(best, Leftmost(p, h, at)))
  }

  lemma PassFindsWhatIsPending<N>(
    g: Program<N>, root: N, p: Pattern, h: Text, doomed: nat -> set<N>,
    threads: seq<Thread<N>>, best: Option<Match>, at: nat, until: nat)
    requires Implements(g, root, p, h) && AreDoomed(g, h, doomed)
    requires at > |h.symbols| ==> threads == []
    ensures var outcome := Pass(g, root, h, doomed, threads, best, at, until);
      Pending(g, p, h, threads, best, at) ==
        (if outcome.Found? then Some(outcome.found) else Leftmost(p, h, outcome.to)) &&
      (outcome.Raise? ==> at <= outcome.to && (until <= outcome.to || |h.symbols| < outcome.to))
    decreases |h.symbols| + 1 - at
  {
    if at <= |h.symbols| && (threads != [] || (best.None? && at < until)) {
      var newest := Thread(root, at, map[]);
      var all := if best.Some? then threads else threads + [newest];
      var d := Derive(g, all, doomed(at), InputAt(h, at));
      BestOfBoth(g, h, threads, [newest], {}, at);
      BestOfOne(g, h, newest, {}, at);
      assert Best(g, h, [newest], {}, at) == Preferred(p, h, at);
      DerivingKeepsTheMeaning(g, h, all, doomed(at), at);
      ShapeOfExpansion(g, all, doomed(at), InputAt(h, at));
      PassFindsWhatIsPending(
        g, root, p, h, doomed, d.threads, OrElse(d.accepted, best), at + 1, until);
    }
  }

  lemma PassOverAllStartsSkipsNoMatch<N>(
    g: Program<N>, root: N, p: Pattern, h: Text, doomed: nat -> set<N>, at: nat, until: nat)
    requires Implements(g, root, p, h) && AreDoomed(g, h, doomed)
    ensures Keeps(p, h, at, Pass(g, root, h, doomed, [], None, at, until))
    ensures at < until && at <= |h.symbols| ==>
      Pass(g, root, h, doomed, [], None, at, until) != Raise(at)
  {
    var outcome := Pass(g, root, h, doomed, [], None, at, until);
    PassFindsWhatIsPending(g, root, p, h, doomed, [], None, at, until);
    LeftmostComesFirst(p, h, at);
    if outcome.Raise? { LeftmostComesFirst(p, h, outcome.to); }
  }

  function NodesOf<N>(threads: seq<Thread<N>>): set<N> {
    if threads == [] then {} else {threads[0].node} + NodesOf(threads[1..])
  }

  lemma NoBestMeansAllDoomed<N>(g: Program<N>, h: Text, threads: seq<Thread<N>>, at: nat)
    ensures Best(g, h, threads, {}, at).None? <==> AllDoomed(g, h, NodesOf(threads), at)
  {
    if threads != [] {
      var t := threads[0];
      FailsWhateverTheSlots(g, h, t.node, {}, Match(t.start, at, t.slots));
      NoBestMeansAllDoomed(g, h, threads[1..], at);
      assert t.node in NodesOf(threads);
      assert Doomed(g, h, t.node, at) <==>
        Walk(g, h, t.node, {}, Match(t.start, at, t.slots)).None?;
    }
  }

  // The threads that were better than a match, and did not replace it, can never match.
  lemma OutlivingThreadsAreDoomed<N>(
    g: Program<N>, h: Text, threads: seq<Thread<N>>, dropped: set<N>, at: nat)
    requires AllDoomed(g, h, dropped, at)
    requires var best := Best(g, h, threads, {}, at); best.Some? ==> best.value.end <= at
    ensures AllDoomed(g, h, NodesOf(Derive(g, threads, dropped, InputAt(h, at)).threads), at + 1)
  {
    var d := Derive(g, threads, dropped, InputAt(h, at));
    DerivingKeepsTheMeaning(g, h, threads, dropped, at);
    BestGoesForward(g, h, d.threads, at + 1);
    NoBestMeansAllDoomed(g, h, d.threads, at + 1);
  }

  lemma DoomedThreadsStayDoomed<N>(g: Program<N>, h: Text, threads: seq<Thread<N>>, at: nat)
    requires AllDoomed(g, h, NodesOf(threads), at)
    ensures var d := Derive(g, threads, {}, InputAt(h, at));
      d.accepted.None? && AllDoomed(g, h, NodesOf(d.threads), at + 1)
  {
    NoBestMeansAllDoomed(g, h, threads, at);
    DerivingKeepsTheMeaning(g, h, threads, {}, at);
    OutlivingThreadsAreDoomed(g, h, threads, {}, at);
  }

  // Two ways to drop them: mark their nodes as visited, or run them ahead of all other threads.
  lemma DoomedThreadsCanBeDropped<N>(
    g: Program<N>, h: Text, doomed: seq<Thread<N>>, threads: seq<Thread<N>>, at: nat)
    requires AllDoomed(g, h, NodesOf(doomed), at)
    ensures Meaning(g, h, Derive(g, threads, NodesOf(doomed), InputAt(h, at)), at) ==
      Best(g, h, threads, {}, at)
    ensures Meaning(g, h, Derive(g, doomed + threads, {}, InputAt(h, at)), at) ==
      Best(g, h, threads, {}, at)
  {
    DerivingKeepsTheMeaning(g, h, threads, NodesOf(doomed), at);
    DerivingKeepsTheMeaning(g, h, doomed + threads, {}, at);
    NoBestMeansAllDoomed(g, h, doomed, at);
    BestOfBoth(g, h, doomed, threads, {}, at);
  }
}
