// What a failed attempt rules out, if the pattern opens by repeating a class.

include "search.dfy"
include "spans.dfy"

module Runs {
  import opened Patterns
  import opened Backtracking
  import opened Spans
  import opened Search

  predicate IsRun(members: seq<Symbol>, h: Text, i: nat, j: nat) {
    i <= j <= |h.symbols| &&
    forall at {:trigger h.symbols[at]} | i <= at < j :: h.symbols[at] in members
  }

  // After tags alone, p repeats the class with no limit, in a group or a first round or neither.
  // An assertion before the run would spoil it: `\Ba+b` fails at 0 in `aab`, and matches at 1.
  predicate OpensWithRun(p: Pattern, members: seq<Symbol>) {
    if p.Then? then
      || OpensWithRun(p.first, members)
      || ((p.first.Save? || p.first == Class(members)) && OpensWithRun(p.second, members))
    else p.Loop? && p.body == Class(members)
  }

  lemma RunGrowsBackwards(p: Pattern, members: seq<Symbol>, h: Text, i: nat, j: nat)
    requires OpensWithRun(p, members) && Matches(p, h, i + 1, j) && h.symbols[i] in members
    ensures Matches(p, h, i, j)
  {
    if p.Loop? {
      JoinLoop(p, h, i, i + 1, j);
    } else {
      var k := SplitThen(p.first, p.second, h, i + 1, j);
      if OpensWithRun(p.first, members) {
        RunGrowsBackwards(p.first, members, h, i, k);
        JoinThen(p.first, p.second, h, i, k, j);
      } else {
        RunGrowsBackwards(p.second, members, h, k - 1, j);
        JoinThen(p.first, p.second, h, i, k - 1, j);
      }
    }
  }

  // No match starts in the run, nor just after it.
  lemma OpeningRunSkipsNoMatch(p: Pattern, members: seq<Symbol>, h: Text, at: nat, end: nat)
    requires OpensWithRun(p, members) && Preferred(p, h, at).None? && IsRun(members, h, at, end)
    ensures Keeps(p, h, at, Raise(end + 1))
    decreases end
  {
    if at < end {
      OpeningRunSkipsNoMatch(p, members, h, at, end - 1);
      if Preferred(p, h, end).Some? {
        var j := Preferred(p, h, end).value.end;
        PreferredMatches(p, h, end);
        RunGrowsBackwards(p, members, h, end - 1, j);
        SomeMatchIsPreferred(p, h, end - 1, j);
      }
    }
  }

  lemma CountedRun(
    id: int, members: seq<Symbol>, min: nat, max: nat, greedy: bool, h: Text, i: nat, j: nat)
    requires min <= max
    ensures Matches(Repeat(id, Class(members), min, Some(max), greedy), h, i, j) <==>
      IsRun(members, h, i, j) && i + min <= j <= i + max
    decreases max
  {
    if max > 0 {
      var fewer := if min > 0 then min - 1 else 0;
      var one, rest := Class(members), Repeat(id, Class(members), fewer, Some(max - 1), greedy);
      CountedRun(id, members, fewer, max - 1, greedy, h, i + 1, j);
      assert Matches(Repeat(id, one, min, Some(max), greedy), h, i, j) <==>
        Matches(Then(one, rest), h, i, j) || (min == 0 && Matches(Empty, h, i, j));
      if Matches(Then(one, rest), h, i, j) {
        var k := SplitThen(one, rest, h, i, j);
      } else if IsRun(members, h, i, j) && i < j && i + min <= j <= i + max {
        JoinThen(one, rest, h, i, i + 1, j);
      }
    }
  }

  // With a limit, the failed attempt has tried only the ends of the run that were within its reach.
  // From any later start, a match must take the run past `end`.
  lemma CountedRunSkipsNoMatch(
    id: int, members: seq<Symbol>, min: nat, max: nat, greedy: bool, rest: Pattern,
    h: Text, at: nat, end: nat, start: nat, k: nat, j: nat)
    requires min <= max && IsRun(members, h, at, end) && end <= at + max
    requires Preferred(Then(Repeat(id, Class(members), min, Some(max), greedy), rest), h, at).None?
    requires at <= start && Matches(Repeat(id, Class(members), min, Some(max), greedy), h, start, k)
    requires Matches(rest, h, k, j)
    ensures end < k
  {
    var run := Repeat(id, Class(members), min, Some(max), greedy);
    if k <= end {
      CountedRun(id, members, min, max, greedy, h, start, k);
      CountedRun(id, members, min, max, greedy, h, at, k);
      JoinThen(run, rest, h, at, k, j);
      SomeMatchIsPreferred(Then(run, rest), h, at, j);
    }
  }
}
