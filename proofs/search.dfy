// The search loop keeps one fact: no match starts before `at`. A step raises `at` or finds the
// match. A policy only picks the next step, so it can change the time but never the answer.

include "ordered.dfy"

module Search {
  import opened Patterns
  import opened Backtracking
  import opened Programs
  import opened Translation
  import opened Ordered

  // A step that gives up raises `at` to where it is. Past the end of the text, the search is over.
  datatype Outcome = Raise(to: nat) | Found(found: Match)

  predicate NoMatchStarts(p: Pattern, h: Text, from: nat, to: nat) {
    forall start: nat {:trigger Preferred(p, h, start)} | from <= start < to ::
      Preferred(p, h, start).None?
  }

  // The contract of every step.
  predicate Keeps(p: Pattern, h: Text, at: nat, outcome: Outcome) {
    match outcome
    case Raise(to) => at <= to && NoMatchStarts(p, h, at, to)
    case Found(m) =>
      at <= m.start && NoMatchStarts(p, h, at, m.start) && Preferred(p, h, m.start) == Some(m)
  }

  // The outcome of the step that is picked on each turn, given `at`. Whatever else a policy
  // remembers, or draws at random, is a function of the turn.
  type Policy = (nat, nat) -> Outcome

  predicate KeepsContracts(p: Pattern, h: Text, policy: Policy) {
    forall turn: nat, at: nat {:trigger policy(turn, at)} | at <= |h.symbols| ::
      Keeps(p, h, at, policy(turn, at))
  }

  datatype State = Searching(at: nat) | Over(answer: Option<Match>)

  // The state of the loop after so many turns.
  function After(h: Text, policy: Policy, from: nat, turns: nat): State {
    if turns == 0 then Searching(from)
    else
      var state := After(h, policy, from, turns - 1);
      if state.Over? then state
      else if state.at > |h.symbols| then Over(None)
      else
        match policy(turns - 1, state.at)
        case Raise(to) => Searching(to)
        case Found(m) => Over(Some(m))
  }

  // The step of this turn, if there is one, does not leave `at` where it was.
  predicate Moves(h: Text, policy: Policy, from: nat, turn: nat) {
    var state := After(h, policy, from, turn);
    state.Searching? && state.at <= |h.symbols| ==> policy(turn, state.at) != Raise(state.at)
  }

  predicate MovesInTheEnd(h: Text, policy: Policy, from: nat, turn: nat) {
    exists later: nat {:trigger Moves(h, policy, from, later)} ::
      turn <= later && Moves(h, policy, from, later)
  }

  // Steps may give up or learn nothing, but not for ever.
  predicate MakesProgress(h: Text, policy: Policy, from: nat) {
    forall turn: nat {:trigger MovesInTheEnd(h, policy, from, turn)} ::
      MovesInTheEnd(h, policy, from, turn)
  }

  lemma SkippingKeepsTheLeftmost(p: Pattern, h: Text, from: nat, to: nat)
    requires from <= to && NoMatchStarts(p, h, from, to)
    ensures Leftmost(p, h, from) == Leftmost(p, h, to)
    decreases to - from
  {
    if from < to {
      assert Preferred(p, h, from).None?;
      SkippingKeepsTheLeftmost(p, h, from + 1, to);
    }
  }

  // `Leftmost` is what its name says.
  lemma LeftmostComesFirst(p: Pattern, h: Text, from: nat)
    ensures var m := Leftmost(p, h, from);
      if m.Some? then Keeps(p, h, from, Found(m.value))
      else forall start: nat {:trigger Preferred(p, h, start)} | from <= start ::
        Preferred(p, h, start).None?
    decreases |h.symbols| + 1 - from
  {
    if from <= |h.symbols| {
      PreferredStartsThere(p, h, from);
      LeftmostComesFirst(p, h, from + 1);
    }
  }

  lemma LoopKeepsItsFact(p: Pattern, h: Text, policy: Policy, from: nat, turns: nat)
    requires KeepsContracts(p, h, policy)
    ensures var state := After(h, policy, from, turns);
      Leftmost(p, h, from) == if state.Over? then state.answer else Leftmost(p, h, state.at)
  {
    if turns > 0 {
      LoopKeepsItsFact(p, h, policy, from, turns - 1);
      var state := After(h, policy, from, turns - 1);
      if state.Searching? && state.at <= |h.symbols| {
        var outcome := policy(turns - 1, state.at);
        assert Keeps(p, h, state.at, outcome);
        SkippingKeepsTheLeftmost(
          p, h, state.at, if outcome.Raise? then outcome.to else outcome.found.start);
      }
    }
  }

  // The most moves that the loop has left to make.
  function Left(h: Text, state: State): nat {
    if state.Over? then 0 else if state.at > |h.symbols| then 1 else |h.symbols| + 2 - state.at
  }

  lemma MovesLeaveLess(p: Pattern, h: Text, policy: Policy, from: nat, turn: nat, later: nat)
    requires KeepsContracts(p, h, policy) && turn <= later
    ensures var before, after :=
      Left(h, After(h, policy, from, turn)), Left(h, After(h, policy, from, later + 1));
      after <= before && (Moves(h, policy, from, later) && before > 0 ==> after < before)
    decreases later
  {
    if turn < later { MovesLeaveLess(p, h, policy, from, turn, later - 1); }
    var state := After(h, policy, from, later);
    if state.Searching? && state.at <= |h.symbols| {
      assert Keeps(p, h, state.at, policy(later, state.at));
    }
  }

  lemma LoopEnds(p: Pattern, h: Text, policy: Policy, from: nat, turn: nat) returns (turns: nat)
    requires KeepsContracts(p, h, policy) && MakesProgress(h, policy, from)
    ensures After(h, policy, from, turns).Over?
    decreases Left(h, After(h, policy, from, turn))
  {
    turns := turn;
    if After(h, policy, from, turn).Searching? {
      assert MovesInTheEnd(h, policy, from, turn);
      var later: nat :| turn <= later && Moves(h, policy, from, later);
      MovesLeaveLess(p, h, policy, from, turn, later);
      turns := LoopEnds(p, h, policy, from, later + 1);
    }
  }

  // For any policy: if the loop ends, it has the leftmost match, and with progress it does end.
  lemma SearchFindsTheLeftmostMatch(p: Pattern, h: Text, policy: Policy, from: nat)
    returns (enough: nat)
    requires KeepsContracts(p, h, policy)
    ensures forall turns: nat {:trigger After(h, policy, from, turns)} ::
      After(h, policy, from, turns).Over? ==>
        After(h, policy, from, turns).answer == Leftmost(p, h, from)
    ensures MakesProgress(h, policy, from) ==>
      After(h, policy, from, enough) == Over(Leftmost(p, h, from))
  {
    forall turns: nat | After(h, policy, from, turns).Over?
      ensures After(h, policy, from, turns).answer == Leftmost(p, h, from)
    {
      LoopKeepsItsFact(p, h, policy, from, turns);
    }
    enough := 0;
    if MakesProgress(h, policy, from) { enough := LoopEnds(p, h, policy, from, 0); }
  }

  // The simplest step: derivatives from one start.
  function Attempt<N>(g: Program<N>, root: N, h: Text, at: nat, givesUp: bool): Outcome {
    var m := Run(g, h, [Thread(root, at, map[])], at, |h.symbols|);
    if givesUp then Raise(at) else if m.Some? then Found(m.value) else Raise(at + 1)
  }

  lemma AttemptDecidesItsStart<N>(
    g: Program<N>, root: N, p: Pattern, h: Text, at: nat, givesUp: bool)
    requires Implements(g, root, p, h) && at <= |h.symbols|
    ensures Keeps(p, h, at, Attempt(g, root, h, at, givesUp))
    ensures !givesUp ==> Attempt(g, root, h, at, givesUp) != Raise(at)
  {
    RunFindsTheBest(g, h, [Thread(root, at, map[])], at, |h.symbols|);
    BestOfOne(g, h, Thread(root, at, map[]), {}, at);
    PreferredStartsThere(p, h, at);
  }
}
