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
  // A limit would spoil it: `a{1,2}b` fails at 0 in `aaab`, and matches at 1.
  // So would an assertion before the run: `\Ba+b` fails at 0 in `aab`, and matches at 1.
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
}
