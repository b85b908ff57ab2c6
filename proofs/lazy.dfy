// The lazy DFA's threads carry no start. One automaton, whose threads need no order either, tells
// whether there is a match, and another reads backwards from the end of the match to its start.

include "search.dfy"
include "spans.dfy"

module Lazy {
  import opened Patterns
  import opened Backtracking
  import opened Programs
  import opened Translation
  import opened Ordered
  import opened Spans
  import opened Search

  // After each symbol the threads may be sorted and thinned, so long as one can still match.
  predicate KeepsHope<N(!new)>(g: Program<N>, h: Text, thin: seq<Thread<N>> -> seq<Thread<N>>) {
    forall threads, at: nat {:trigger Best(g, h, thin(threads), {}, at)} ::
      Best(g, h, thin(threads), {}, at).Some? <==> Best(g, h, threads, {}, at).Some?
  }

  // `idle` is the last position at which no thread was alive.
  datatype Verdict = Verdict(idle: nat, matches: bool)

  function Unordered<N>(
    g: Program<N>, root: N, h: Text, thin: seq<Thread<N>> -> seq<Thread<N>>,
    threads: seq<Thread<N>>, idle: nat, at: nat, until: nat): Verdict
    decreases |h.symbols| + 1 - at
  {
    if at > |h.symbols| || (threads == [] && at >= until) then Verdict(at, false)
    else
      var since := if threads == [] then at else idle;
      var d := Derive(g, threads + [Thread(root, at, map[])], {}, InputAt(h, at));
      if d.accepted.Some? then Verdict(since, true)
      else Unordered(g, root, h, thin, thin(d.threads), since, at + 1, until)
  }

  // The threads can match just if a match starts between `from` and `at`.
  lemma ThreadsStandForEarlierStarts<N(!new)>(
    g: Program<N>, root: N, p: Pattern, h: Text, thin: seq<Thread<N>> -> seq<Thread<N>>,
    threads: seq<Thread<N>>, from: nat, idle: nat, at: nat, until: nat)
    requires Implements(g, root, p, h) && KeepsHope(g, h, thin)
    requires from <= idle <= at && NoMatchStarts(p, h, from, idle)
    requires Best(g, h, threads, {}, at).None? <==> NoMatchStarts(p, h, from, at)
    requires at > |h.symbols| ==> Best(g, h, threads, {}, at).None?
    ensures var verdict := Unordered(g, root, h, thin, threads, idle, at, until);
      Keeps(p, h, from, Raise(verdict.idle)) &&
      (verdict.matches ==> !NoMatchStarts(p, h, from, |h.symbols| + 1))
    decreases |h.symbols| + 1 - at
  {
    if at <= |h.symbols| && (threads != [] || at < until) {
      var newest := Thread(root, at, map[]);
      var next := Derive(g, threads + [newest], {}, InputAt(h, at));
      BestOfBoth(g, h, threads, [newest], {}, at);
      BestOfOne(g, h, newest, {}, at);
      assert Best(g, h, [newest], {}, at) == Preferred(p, h, at);
      DerivingKeepsTheMeaning(g, h, threads + [newest], {}, at);
      assert Meaning(g, h, next, at).None? <==> NoMatchStarts(p, h, from, at + 1);
      if next.accepted.None? {
        ShapeOfExpansion(g, threads + [newest], {}, InputAt(h, at));
        assert Best(g, h, thin(next.threads), {}, at + 1).None? <==> Meaning(g, h, next, at).None?;
        ThreadsStandForEarlierStarts(
          g, root, p, h, thin, thin(next.threads), from, if threads == [] then at else idle,
          at + 1, until);
      }
    }
  }

  lemma UnorderedPassSkipsNoMatch<N(!new)>(
    g: Program<N>, root: N, p: Pattern, h: Text, thin: seq<Thread<N>> -> seq<Thread<N>>,
    at: nat, until: nat)
    requires Implements(g, root, p, h) && KeepsHope(g, h, thin)
    ensures var outcome := Unordered(g, root, h, thin, [], at, at, until);
      Keeps(p, h, at, Raise(outcome.idle)) && (outcome.matches ==> Leftmost(p, h, at).Some?)
  {
    ThreadsStandForEarlierStarts(g, root, p, h, thin, [], at, at, at, until);
    LeftmostComesFirst(p, h, at);
  }

  lemma MoreRoundsMatchMore(
    id: int, body: Pattern, greedy: bool, fewer: nat, more: nat, h: Text, i: nat, j: nat)
    requires fewer <= more && Matches(Repeat(id, body, 0, Some(fewer), greedy), h, i, j)
    ensures Matches(Repeat(id, body, 0, Some(more), greedy), h, i, j)
    decreases fewer
  {
    if i != j {
      var k := SplitThen(body, Repeat(id, body, 0, Some(fewer - 1), greedy), h, i, j);
      MoreRoundsMatchMore(id, body, greedy, fewer - 1, more - 1, h, k, j);
      JoinThen(body, Repeat(id, body, 0, Some(more - 1), greedy), h, i, k, j);
    }
  }

  // One way to thin: of the threads in the optional rounds of one repeat, keep the latest.
  lemma LatestThreadOfARepeatSuffices(
    id: int, body: Pattern, greedy: bool, fewer: nat, more: nat, rest: Pattern, h: Text, at: nat)
    requires fewer <= more
    requires Preferred(Then(Repeat(id, body, 0, Some(fewer), greedy), rest), h, at).Some?
    ensures Preferred(Then(Repeat(id, body, 0, Some(more), greedy), rest), h, at).Some?
  {
    var earlier := Repeat(id, body, 0, Some(fewer), greedy);
    var latest := Repeat(id, body, 0, Some(more), greedy);
    var end := Preferred(Then(earlier, rest), h, at).value.end;
    PreferredMatches(Then(earlier, rest), h, at);
    var k := SplitThen(earlier, rest, h, at, end);
    MoreRoundsMatchMore(id, body, greedy, fewer, more, h, at, k);
    JoinThen(latest, rest, h, at, k, end);
    SomeMatchIsPreferred(Then(latest, rest), h, at, end);
  }

  // The leftmost match is the longest from `at` on that ends where it does.
  lemma ReadingBackwardsFindsTheStart(p: Pattern, h: Text, at: nat, found: Match)
    requires Leftmost(p, h, at) == Some(found)
    ensures at <= found.start && Matches(p, h, found.start, found.end)
    ensures forall start: nat | at <= start < found.start :: !Matches(p, h, start, found.end)
  {
    LeftmostComesFirst(p, h, at);
    PreferredMatches(p, h, found.start);
    forall start: nat | at <= start < found.start ensures !Matches(p, h, start, found.end) {
      if Matches(p, h, start, found.end) { SomeMatchIsPreferred(p, h, start, found.end); }
    }
  }
}
