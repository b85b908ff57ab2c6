// Resuming where a failed attempt died. The compiler allows it if it finds a closed set of pairs
// of states, in `Dfa::resumable`; this is why that is enough.

include "search.dfy"

module Resuming {
  import opened Patterns
  import opened Backtracking
  import opened Search

  // An automaton for attempts. A match is reported on an edge, and `None` is an end of the text.
  // The start state depends on the symbol before, and on nothing further back.
  datatype Dfa = Dfa(
    start: Option<Symbol> -> int, next: (int, Symbol) -> int,
    accepts: (int, Option<Symbol>) -> bool)

  const DEAD := 0

  function Ahead(h: Text, at: nat): Option<Symbol> {
    if at < |h.symbols| then Some(h.symbols[at]) else None
  }

  function StartAt(d: Dfa, h: Text, at: nat): int {
    d.start(if at == 0 then None else Ahead(h, at - 1))
  }

  function Next(d: Dfa, state: int, a: Option<Symbol>): int {
    if a.Some? then d.next(state, a.value) else DEAD
  }

  predicate Succeeds(d: Dfa, h: Text, state: int, at: nat)
    decreases |h.symbols| - at
  {
    state != DEAD &&
    (d.accepts(state, Ahead(h, at)) ||
      (at < |h.symbols| && Succeeds(d, h, d.next(state, h.symbols[at]), at + 1)))
  }

  // The position of the symbol on which an attempt dies.
  function Reached(d: Dfa, h: Text, state: int, at: nat): nat
    ensures at <= Reached(d, h, state, at)
    decreases |h.symbols| - at
  {
    var next := Next(d, state, Ahead(h, at));
    if state == DEAD || next == DEAD then at else Reached(d, h, next, at + 1)
  }

  predicate Decides(d: Dfa, p: Pattern, h: Text) {
    forall at: nat {:trigger Preferred(p, h, at)} | at <= |h.symbols| ::
      Preferred(p, h, at).Some? <==> Succeeds(d, h, StartAt(d, h, at), at)
  }

  // The state of an attempt that has not matched yet, alone or beside that of a later attempt.
  datatype Pair = Alone(older: int) | Beside(older: int, newer: int, justBegun: bool)

  // Whatever follows, an attempt in one of these states will match.
  predicate IsCertain(d: Dfa, certain: set<int>) {
    DEAD !in certain &&
    forall state, a {:trigger Next(d, state, a)} | state in certain ::
      d.accepts(state, a) || Next(d, state, a) in certain
  }

  // A later attempt may neither match before the first does nor outlive it. One that begins on the
  // symbol that kills the first is not skipped, so it may do both.
  predicate Follows(d: Dfa, certain: set<int>, pairs: set<Pair>, pair: Pair, a: Option<Symbol>) {
    var first := Next(d, pair.older, a);
    || pair.older == DEAD || d.accepts(pair.older, a) || first in certain
    || if pair.Alone? then
         first == DEAD || (Alone(first) in pairs && Beside(first, d.start(a), true) in pairs)
       else
         var later := Next(d, pair.newer, a);
         || pair.newer == DEAD
         || (first == DEAD && pair.justBegun)
         || (!d.accepts(pair.newer, a) &&
             (later == DEAD || later == first ||
               (first != DEAD && Beside(first, later, false) in pairs)))
  }

  predicate IsResumable(d: Dfa, certain: set<int>, pairs: set<Pair>) {
    && IsCertain(d, certain)
    && (forall a {:trigger d.start(a)} :: Alone(d.start(a)) in pairs)
    && forall pair, a {:trigger Follows(d, certain, pairs, pair, a)} | pair in pairs ::
         Follows(d, certain, pairs, pair, a)
  }

  lemma CertainStatesSucceed(d: Dfa, certain: set<int>, h: Text, state: int, at: nat)
    requires IsCertain(d, certain)
    ensures state in certain ==> Succeeds(d, h, state, at)
    decreases |h.symbols| - at
  {
    var next := Next(d, state, Ahead(h, at));
    if at < |h.symbols| { CertainStatesSucceed(d, certain, h, next, at + 1); }
  }

  lemma LaterAttemptFailsToo(
    d: Dfa, certain: set<int>, pairs: set<Pair>, h: Text, pair: Pair, at: nat)
    requires IsResumable(d, certain, pairs) && pair in pairs && pair.Beside? && pair.older != DEAD
    requires !Succeeds(d, h, pair.older, at) &&
      (pair.justBegun ==> at < Reached(d, h, pair.older, at))
    ensures !Succeeds(d, h, pair.newer, at)
    decreases |h.symbols| - at
  {
    var a := Ahead(h, at);
    var older, newer := Next(d, pair.older, a), Next(d, pair.newer, a);
    assert Follows(d, certain, pairs, pair, a);
    CertainStatesSucceed(d, certain, h, older, at + 1);
    if pair.newer != DEAD && newer != DEAD && newer != older {
      LaterAttemptFailsToo(d, certain, pairs, h, Beside(older, newer, false), at + 1);
    }
  }

  lemma StartsInsideFail(
    d: Dfa, certain: set<int>, pairs: set<Pair>, h: Text, state: int, at: nat, start: nat)
    requires IsResumable(d, certain, pairs) && Alone(state) in pairs
    requires !Succeeds(d, h, state, at) && at < start < Reached(d, h, state, at)
    ensures !Succeeds(d, h, StartAt(d, h, start), start)
    decreases start - at
  {
    var a := Ahead(h, at);
    var next := Next(d, state, a);
    assert Follows(d, certain, pairs, Alone(state), a);
    CertainStatesSucceed(d, certain, h, next, at + 1);
    if start == at + 1 {
      LaterAttemptFailsToo(d, certain, pairs, h, Beside(next, d.start(a), true), start);
    } else {
      StartsInsideFail(d, certain, pairs, h, next, at + 1, start);
    }
  }

  // The next attempt may start on the symbol that killed this one, or anywhere before.
  lemma ResumingSkipsNoMatch(
    d: Dfa, certain: set<int>, pairs: set<Pair>, p: Pattern, h: Text, at: nat, to: nat)
    requires Decides(d, p, h) && IsResumable(d, certain, pairs)
    requires Preferred(p, h, at).None? && at <= to <= Reached(d, h, StartAt(d, h, at), at)
    ensures Keeps(p, h, at, Raise(to))
  {
    forall start: nat | at < start < to && start <= |h.symbols|
      ensures Preferred(p, h, start).None?
    {
      StartsInsideFail(d, certain, pairs, h, StartAt(d, h, at), at, start);
    }
  }
}
