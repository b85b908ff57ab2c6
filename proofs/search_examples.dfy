// The premises of the loop and of each step can be met, and the steps then do skip text.

include "lazy.dfy"
include "passes.dfy"
include "resuming.dfy"
include "runs.dfy"
include "scans.dfy"

module SearchExamples {
  import opened Patterns
  import opened Terms
  import opened Backtracking
  import opened Programs
  import opened Translation
  import opened Ordered
  import opened Spans
  import opened Search
  import opened Passes
  import opened Lazy
  import opened Scans
  import opened Runs
  import opened Resuming

  // A policy that gives up on one turn, makes an attempt on the next, and then a short pass.
  function Fickle(p: Pattern, h: Text, turn: nat, at: nat): Outcome {
    var root := Do(p, Done);
    if turn % 3 == 2 then Pass(ProgramOf(root), root, h, (_: nat) => {}, [], None, at, at + 4)
    else Attempt(ProgramOf(root), root, h, at, turn % 3 == 0)
  }

  lemma FickleKeepsItsContract(p: Pattern, h: Text, turn: nat, at: nat)
    requires at <= |h.symbols|
    ensures Keeps(p, h, at, Fickle(p, h, turn, at))
    ensures turn % 3 != 0 ==> Fickle(p, h, turn, at) != Raise(at)
  {
    var root := Do(p, Done);
    ProgramImplementsItsPattern(p, h);
    AttemptDecidesItsStart(ProgramOf(root), root, p, h, at, turn % 3 == 0);
    PassOverAllStartsSkipsNoMatch(ProgramOf(root), root, p, h, (_: nat) => {}, at, at + 4);
  }

  lemma FickleSearch(p: Pattern, h: Text) returns (policy: Policy, turns: nat)
    ensures forall turn: nat, at: nat :: policy(turn, at) == Fickle(p, h, turn, at)
    ensures After(h, policy, 0, turns) == Over(Leftmost(p, h, 0))
  {
    policy := (turn: nat, at: nat) => Fickle(p, h, turn, at);
    forall turn: nat, at: nat | at <= |h.symbols| ensures Keeps(p, h, at, policy(turn, at)) {
      FickleKeepsItsContract(p, h, turn, at);
    }
    forall turn: nat ensures MovesInTheEnd(h, policy, 0, turn) {
      var later := if turn % 3 == 0 then turn + 1 else turn;
      var now := After(h, policy, 0, later);
      if now.Searching? && now.at <= |h.symbols| { FickleKeepsItsContract(p, h, later, now.at); }
      assert Moves(h, policy, 0, later);
    }
    turns := SearchFindsTheLeftmostMatch(p, h, policy, 0);
  }

  // Any order of the threads will do. This one puts the first last.
  function Rotated(threads: seq<Thread<Term>>): seq<Thread<Term>> {
    if threads == [] then [] else threads[1..] + [threads[0]]
  }

  lemma RotatingPass(p: Pattern, h: Text)
    ensures var root := Do(p, Done);
      Keeps(p, h, 0, Raise(Unordered(ProgramOf(root), root, h, Rotated, [], 0, 0, 9).idle))
  {
    var g := ProgramOf(Do(p, Done));
    forall threads, at: nat
      ensures Best(g, h, Rotated(threads), {}, at).Some? <==> Best(g, h, threads, {}, at).Some?
    {
      if threads != [] {
        BestOfBoth(g, h, threads[1..], [threads[0]], {}, at);
        BestOfOne(g, h, threads[0], {}, at);
      }
    }
    ProgramImplementsItsPattern(p, h);
    UnorderedPassSkipsNoMatch(g, Do(p, Done), p, h, Rotated, 0, 9);
  }

  // The rest is about `a+b` and its like in the text `aacab`, where a, b and c are 1, 2 and 3.
  function A(): Pattern { Class([1]) }
  function B(): Pattern { Class([2]) }
  function Many(): Pattern { Loop(0, A(), true) }
  function ManyAThenB(): Pattern { Then(Then(A(), Many()), B()) }

  predicate IsSample(h: Text) {
    |h.symbols| == 5 && h.symbols[0] == h.symbols[1] == h.symbols[3] == 1 && h.symbols[2] == 3 &&
      h.symbols[4] == 2
  }

  lemma ThereIsASample() returns (h: Text)
    ensures IsSample(h)
  {
    h := Text([1, 1, 3, 1, 2], (_: int) => {});
  }

  function Machine(): Dfa {
    Dfa(
      (_: Option<Symbol>) => 1,
      (state: int, a: Symbol) =>
        if a == 1 && 1 <= state <= 2 then 2 else if a == 2 && state == 2 then 3 else DEAD,
      (state: int, _: Option<Symbol>) => state == 3)
  }

  lemma MachineReadsTheRun(h: Text, i: nat, k: nat)
    requires Matches(Many(), h, i, k) && Matches(B(), h, k, k + 1)
    ensures Succeeds(Machine(), h, 2, i)
    decreases k - i
  {
    if i < k {
      var next := SplitLoop(Many(), h, i, k);
      MachineReadsTheRun(h, next, k);
    } else {
      assert Succeeds(Machine(), h, 3, k + 1);
    }
  }

  lemma MachineReadsOnlyTheRun(h: Text, i: nat) returns (k: nat)
    requires Succeeds(Machine(), h, 2, i)
    ensures Matches(Many(), h, i, k) && Matches(B(), h, k, k + 1)
    decreases |h.symbols| - i
  {
    k := i;
    if h.symbols[i] == 1 {
      k := MachineReadsOnlyTheRun(h, i + 1);
      JoinLoop(Many(), h, i, i + 1, k);
    }
  }

  lemma MachineDecides(h: Text, at: nat)
    ensures Preferred(ManyAThenB(), h, at).Some? <==> Succeeds(Machine(), h, 1, at)
  {
    if Preferred(ManyAThenB(), h, at).Some? {
      PreferredMatches(ManyAThenB(), h, at);
      var k := SplitThen(Then(A(), Many()), B(), h, at, Preferred(ManyAThenB(), h, at).value.end);
      var i := SplitThen(A(), Many(), h, at, k);
      MachineReadsTheRun(h, i, k);
    } else if Succeeds(Machine(), h, 1, at) {
      assert !Machine().accepts(1, Ahead(h, at));
      assert Succeeds(Machine(), h, Machine().next(1, h.symbols[at]), at + 1);
      var k := MachineReadsOnlyTheRun(h, at + 1);
      JoinThen(A(), Many(), h, at, at + 1, k);
      JoinThen(Then(A(), Many()), B(), h, at, k, k + 1);
      SomeMatchIsPreferred(ManyAThenB(), h, at, k + 1);
    }
  }

  lemma FirstAttemptFails(h: Text)
    requires IsSample(h)
    ensures Preferred(ManyAThenB(), h, 0).None? && Reached(Machine(), h, 1, 0) == 2
  {
    MachineDecides(h, 0);
    assert !Succeeds(Machine(), h, 2, 2) && Reached(Machine(), h, 2, 2) == 2;
    assert !Succeeds(Machine(), h, 2, 1) && Reached(Machine(), h, 2, 1) == 2;
  }

  lemma ResumeAtC(h: Text)
    requires IsSample(h)
    ensures Keeps(ManyAThenB(), h, 0, Raise(2))
  {
    var d, pairs := Machine(), {Alone(1), Alone(2), Beside(2, 1, true)};
    forall at: nat
      ensures Preferred(ManyAThenB(), h, at).Some? <==> Succeeds(d, h, StartAt(d, h, at), at)
    {
      MachineDecides(h, at);
    }
    forall pair, a | pair in pairs ensures Follows(d, {3}, pairs, pair, a) {}
    FirstAttemptFails(h);
    ResumingSkipsNoMatch(d, {3}, pairs, ManyAThenB(), h, 0, 2);
  }

  lemma SkipTheRun(h: Text)
    requires IsSample(h)
    ensures Keeps(ManyAThenB(), h, 0, Raise(3))
  {
    FirstAttemptFails(h);
    assert OpensWithRun(Many(), [1]);
    OpeningRunSkipsNoMatch(ManyAThenB(), [1], h, 0, 2);
  }

  lemma SkipSingleSymbols(h: Text)
    requires IsSample(h)
    ensures Keeps(Then(A(), B()), h, 2, Raise(3)) && Keeps(Then(A(), B()), h, 4, Raise(6))
    ensures Keeps(Either(1, B(), A()), h, 2, Raise(3))
  {
    FirstSymbolSkipsNoMatch(Then(A(), B()), h, 2);
    ShortRestHasNoMatch(Then(A(), B()), h, 4);
    FirstSymbolSkipsNoMatch(A(), h, 2);
    FirstSymbolSkipsNoMatch(B(), h, 2);
    AlternativesSkipNoMatch(Either(1, B(), A()), h, 2, 3);
  }

  lemma FirstBIsAHit(lead: Pattern, h: Text)
    requires IsSample(h)
    ensures IsHit(Scan(lead, B(), Empty), Then(lead, B()), h, 0, 4)
  {
    forall start: nat | start < 4 ensures Preferred(B(), h, start).None? {
      FirstSymbolSkipsNoMatch(B(), h, start);
    }
    forall i: nat, j: nat ensures Suits(Scan(lead, B(), Empty), Then(lead, B()), h, i, j) {
      if Matches(Then(lead, B()), h, i, j) {
        var k := SplitThen(lead, B(), h, i, j);
        JoinThen(B(), Empty, h, k, j, j);
        JoinThen(lead, Then(B(), Empty), h, i, k, j);
      }
    }
  }

  lemma ScanForB(h: Text)
    requires IsSample(h)
    ensures Keeps(Then(A(), B()), h, 0, Raise(3))
  {
    FirstBIsAHit(A(), h);
    ScanSkipsNoMatch(Scan(A(), B(), Empty), Then(A(), B()), h, 0, 4);
  }

  // The walk takes the run and then the `a` before it, which it does not find.
  lemma WalkBackFromB(h: Text)
    requires IsSample(h)
    ensures Keeps(ManyAThenB(), h, 0, Raise(3))
  {
    var lead := Then(A(), Many());
    FirstBIsAHit(lead, h);
    assert BackOver(Many(), h, 3) == BackOver(A(), h, 3) == 3;
    assert WalkBack(Many(), h, 4) == WalkBack(A(), h, 3) == 3;
    WalkingBackSkipsNoMatch(Scan(lead, B(), Empty), ManyAThenB(), h, 0, 4);
  }

  lemma ReadBackFromTheFirstB(h: Text) returns (found: Match)
    requires IsSample(h)
    ensures Leftmost(B(), h, 4) == Some(found) && Matches(B(), h, found.start, found.end)
  {
    SomeMatchIsPreferred(B(), h, 4, 5);
    found := Leftmost(B(), h, 4).value;
    ReadingBackwardsFindsTheStart(B(), h, 4, found);
  }

  lemma MoreRoundsBeforeB(h: Text)
    requires IsSample(h)
    ensures Preferred(Then(Repeat(0, A(), 0, Some(2), true), B()), h, 4).Some?
  {
    JoinThen(Empty, B(), h, 4, 4, 5);
    SomeMatchIsPreferred(Then(Empty, B()), h, 4, 5);
    LatestThreadOfARepeatSuffices(0, A(), true, 0, 2, B(), h, 4);
  }

  // `aab|`, as a program. At 0 it settles for the empty match, which node 2 outlives.
  function Overreader(): Program<int> {
    Program({0, 1, 2, 3, 4}, (n: int) =>
      if n == 0 then Choice(1, 4) else if n == 4 then Accept
      else Step([if n == 3 then 2 else 1], n + 1))
  }

  lemma OverreaderLeavesAThread(h: Text)
    requires IsSample(h)
    ensures Derive(Overreader(), [Thread(0, 0, map[])], {}, InputAt(h, 0)).threads ==
      [Thread(2, 0, map[])]
  {
    var g, input, t := Overreader(), InputAt(h, 0), Thread(0, 0, map[]);
    var step, accept, moved := t.(node := 1), t.(node := 4), t.(node := 2);
    assert g.node(0) == Choice(1, 4) && g.node(1) == Step([1], 2) && g.node(4) == Accept;
    assert Branches(g, t, input) + [t][1..] == [step, accept];
    assert Branches(g, step, input) + [step, accept][1..] == [accept];
    assert Expand(g, [accept], {} + {0} + {1}, input).threads == [];
    assert Expand(g, [step, accept], {} + {0}, input).threads == [moved];
    assert Expand(g, [t], {}, input).threads == [moved];
    assert Distinct([moved], {}) == [moved];
  }

  lemma DropTheOverreader(h: Text, threads: seq<Thread<int>>)
    requires IsSample(h)
    ensures Meaning(Overreader(), h, Derive(Overreader(), threads, {2}, InputAt(h, 1)), 1) ==
      Best(Overreader(), h, threads, {}, 1)
  {
    var g, first, doomed := Overreader(), Thread(0, 0, map[]), [Thread(2, 0, map[])];
    var m := Match(0, 0, map[]);
    assert Walk(g, h, 3, {}, Match(0, 2, map[])).None?;
    assert Walk(g, h, 2, {}, Match(0, 1, map[])).None?;
    assert Walk(g, h, 1, {} + {0}, m).None? && Walk(g, h, 4, {} + {0}, m) == Some(m);
    BestOfOne(g, h, first, {}, 0);
    OverreaderLeavesAThread(h);
    OutlivingThreadsAreDoomed(g, h, [first], {}, 0);
    DoomedThreadsStayDoomed(g, h, doomed, 1);
    assert NodesOf(doomed) == {2};
    DoomedThreadsCanBeDropped(g, h, doomed, threads, 1);
  }
}
