// A pattern that matches more spans can rule starts out. One without upper counts does.

include "search.dfy"
include "spans.dfy"

module Widening {
  import opened Patterns
  import opened Backtracking
  import opened Spans
  import opened Search

  predicate Covers(wide: Pattern, p: Pattern, h: Text) {
    forall i: nat, j: nat {:trigger Covered(wide, p, h, i, j)} :: Covered(wide, p, h, i, j)
  }

  predicate Covered(wide: Pattern, p: Pattern, h: Text, i: nat, j: nat) {
    Matches(p, h, i, j) ==> Matches(wide, h, i, j)
  }

  // The end of the preferred match, which is then a match of the wider pattern too.
  lemma CoveredEnd(wide: Pattern, p: Pattern, h: Text, start: nat) returns (end: nat)
    requires Covers(wide, p, h) && Preferred(p, h, start).Some?
    ensures Matches(wide, h, start, end)
  {
    end := Preferred(p, h, start).value.end;
    PreferredMatches(p, h, start);
    assert Covered(wide, p, h, start, end);
  }

  // Where the wider pattern does match, that says nothing.
  lemma WiderPatternSkipsNoMatch(wide: Pattern, p: Pattern, h: Text, at: nat, to: nat)
    requires Covers(wide, p, h) && Keeps(wide, h, at, Raise(to))
    ensures Keeps(p, h, at, Raise(to))
  {
    forall start: nat | at <= start < to ensures Preferred(p, h, start).None? {
      if Preferred(p, h, start).Some? {
        var end := CoveredEnd(wide, p, h, start);
        SomeMatchIsPreferred(wide, h, start, end);
      }
    }
  }

  // So a part may be widened wherever it stands.
  lemma WideningAPartWidensTheWhole(wide: Pattern, p: Pattern, h: Text)
    requires
      || wide == p
      || (wide.Empty? && (p.Look? || p.Save?))
      || (((wide.Then? && p.Then?) || (wide.Either? && p.Either?)) &&
          Covers(wide.first, p.first, h) && Covers(wide.second, p.second, h))
      || (wide.Loop? && p.Loop? && Covers(wide.body, p.body, h))
    ensures Covers(wide, p, h)
  {
    forall i: nat, j: nat ensures Covered(wide, p, h, i, j) {
      if wide != p && Matches(p, h, i, j) {
        if p.Then? {
          var k := SplitThen(p.first, p.second, h, i, j);
          assert Covered(wide.first, p.first, h, i, k) && Covered(wide.second, p.second, h, k, j);
          JoinThen(wide.first, wide.second, h, i, k, j);
        } else if p.Either? {
          assert Covered(wide.first, p.first, h, i, j) && Covered(wide.second, p.second, h, i, j);
        } else if p.Loop? {
          WiderLoop(wide, p, h, i, j);
        }
      }
    }
  }

  lemma WiderLoop(wide: Pattern, p: Pattern, h: Text, i: nat, j: nat)
    requires wide.Loop? && p.Loop? && Covers(wide.body, p.body, h) && Matches(p, h, i, j)
    ensures Matches(wide, h, i, j)
    decreases j - i
  {
    if i != j {
      var k := SplitLoop(p, h, i, j);
      assert Covered(wide.body, p.body, h, i, k);
      WiderLoop(wide, p, h, k, j);
      JoinLoop(wide, h, i, k, j);
    }
  }

  lemma RepeatIsInLoop(
    loop: Pattern, id: int, body: Pattern, min: nat, max: nat, greedy: bool, h: Text, i: nat,
    j: nat)
    requires loop.Loop? && Covers(loop.body, body, h)
    requires min <= max && Matches(Repeat(id, body, min, Some(max), greedy), h, i, j)
    ensures Matches(loop, h, i, j)
    decreases max
  {
    if i != j {
      var fewer := if min > 0 then min - 1 else 0;
      var k := SplitThen(body, Repeat(id, body, fewer, Some(max - 1), greedy), h, i, j);
      assert Covered(loop.body, body, h, i, k);
      RepeatIsInLoop(loop, id, body, fewer, max - 1, greedy, h, k, j);
      JoinLoop(loop, h, i, k, j);
    }
  }

  lemma RepeatIsInUnbounded(
    id: int, wide: Pattern, least: nat, body: Pattern, min: nat, max: nat, greedy: bool, h: Text,
    i: nat, j: nat)
    requires Covers(wide, body, h) && least <= min <= max
    requires Matches(Repeat(id, body, min, Some(max), greedy), h, i, j)
    ensures Matches(Repeat(id, wide, least, None, greedy), h, i, j)
    decreases least
  {
    var loop := Loop(id, wide, greedy);
    if least == 0 {
      RepeatIsInLoop(loop, id, body, min, max, greedy, h, i, j);
      if i != j {
        var k := SplitLoop(loop, h, i, j);
        JoinThen(wide, loop, h, i, k, j);
      }
      assert Matches(Optional(id, Then(wide, loop), greedy), h, i, j);
    } else {
      var k := SplitThen(body, Repeat(id, body, min - 1, Some(max - 1), greedy), h, i, j);
      assert Covered(wide, body, h, i, k);
      if least == 1 {
        RepeatIsInLoop(loop, id, body, min - 1, max - 1, greedy, h, k, j);
        JoinThen(wide, loop, h, i, k, j);
      } else {
        RepeatIsInUnbounded(id, wide, least - 1, body, min - 1, max - 1, greedy, h, k, j);
        JoinThen(wide, Repeat(id, wide, least - 1, None, greedy), h, i, k, j);
      }
    }
  }

  // `x{min,max}` may be read as `x{least,}`, and x itself widened.
  lemma UnboundedRepeatIsWider(
    id: int, wide: Pattern, least: nat, body: Pattern, min: nat, max: nat, greedy: bool, h: Text)
    requires Covers(wide, body, h) && least <= min <= max
    ensures Covers(
      Repeat(id, wide, least, None, greedy), Repeat(id, body, min, Some(max), greedy), h)
  {
    var unbounded, counted :=
      Repeat(id, wide, least, None, greedy), Repeat(id, body, min, Some(max), greedy);
    forall i: nat, j: nat ensures Covered(unbounded, counted, h, i, j) {
      if Matches(counted, h, i, j) {
        RepeatIsInUnbounded(id, wide, least, body, min, max, greedy, h, i, j);
      }
    }
  }
}
