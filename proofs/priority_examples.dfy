// The definition gives the regex crate's answer where an empty loop decides it, and the theorems on
// priority apply to that match.

include "erasure.dfy"
include "groups.dfy"
include "states.dfy"

module PriorityExamples {
  import opened Patterns
  import opened Terms
  import opened Backtracking
  import opened Programs
  import opened Translation
  import opened Ordered
  import opened Groups
  import opened States
  import opened Erasure

  function Round(): Pattern { Either(0, Empty, Class([97])) }
  function Again(): Pattern { Loop(1, Round(), true) }

  // `((?:|a)+)`
  function Rounds(): Pattern {
    Group(1, Repeat(1, Round(), 1, None, true))
  }

  // The first round is empty. A second would meet the same choice at the same position, so it dies,
  // and the loop ends without `a` ever being tried.
  lemma SecondRoundDies(h: Text, rest: Term, seen: set<Term>, m: Match)
    requires forall t | t in seen :: t.Do? && (t.head.Then? || t.head == Save(2))
    requires rest == Do(Save(3), Done)
    ensures Try(h, Do(Round(), Do(Again(), rest)), seen, m) ==
      Some(m.(slots := m.slots[3 := m.end]))
  {
    var again := Do(Again(), rest);
    var choice, empty := Do(Round(), again), Do(Empty, again);
    var found := m.(slots := m.slots[3 := m.end]);
    var now := seen + {choice} + {empty} + {again};
    assert Try(h, choice, now, m) == None;
    assert Try(h, Done, now + {rest}, found) == Some(found);
    assert Try(h, rest, now, m) == Some(found);
    assert Try(h, again, seen + {choice} + {empty}, m) == Some(found);
    assert Try(h, empty, seen + {choice}, m) == Some(found);
  }

  lemma RoundsPreferNothing(h: Text)
    ensures Preferred(Rounds(), h, 0) == Some(Match(0, 0, map[2 := 0][3 := 0]))
  {
    var close, plus := Do(Save(3), Done), Then(Round(), Again());
    var root, inner := Do(Rounds(), Done), Do(Then(plus, Save(3)), Done);
    var open, body := Do(Save(2), inner), Do(plus, close);
    var m, found := Match(0, 0, map[2 := 0]), Some(Match(0, 0, map[2 := 0][3 := 0]));
    assert Rounds() == Then(Save(2), Then(plus, Save(3)));
    var seen := {} + {root} + {open};
    SecondRoundDies(h, close, seen + {inner} + {body}, m);
    assert Try(h, body, seen + {inner}, m) == found;
    assert Try(h, inner, seen, m) == found;
    assert Try(h, open, {} + {root}, Match(0, 0, map[])) == found;
  }

  lemma DerivativesOfRounds(h: Text)
    ensures var root := Do(Rounds(), Done);
      Run(ProgramOf(root), h, [Thread(root, 0, map[])], 0, |h.symbols|) ==
        Some(Match(0, 0, map[2 := 0][3 := 0]))
  {
    RoundsPreferNothing(h);
    OrderedDerivativesAgreeWithBacktracking(Rounds(), h, 0);
  }

  lemma RoundsHaveOneStartState(g: Program<Term>, a: Symbol)
    ensures var root := Do(Rounds(), Done);
      Alike(
        Derive(g, [Thread(root, 0, map[])], {}, Input(0, {}, Some(a))).threads,
        Derive(g, [Thread(root, 7, map[2 := 5])], {}, Input(7, {}, Some(a))).threads)
  {
    var root := Do(Rounds(), Done);
    var early, late := [Thread(root, 0, map[])], [Thread(root, 7, map[2 := 5])];
    DerivativeDependsOnlyOnTerms(g, early, late, Input(0, {}, Some(a)), Input(7, {}, Some(a)));
  }

  lemma OneSlotOfRounds(h: Text)
    ensures var root := Do(Rounds(), Done);
      var m := Run(Recording(ProgramOf(root), {3}), h, [Thread(root, 0, map[])], 0, 0);
      m.Some? && SlotOf(m.value, 3) == Some(0)
  {
    var root := Do(Rounds(), Done);
    RoundsPreferNothing(h);
    ProgramImplementsItsPattern(Rounds(), h);
    var found, kept := Preferred(Rounds(), h, 0).value, {3};
    GroupsCanBeFoundOneAtATime(ProgramOf(root), root, Rounds(), h, 0, found, kept);
    assert 3 in kept;
  }

  lemma RoundsDenoteTheEmptyWord(h: Text)
    ensures Denotes(Rounds(), h, 0, 0)
  {
    RoundsPreferNothing(h);
    assert HasNoLook(Round());
    assert HasNoLook(Then(Round(), Again()));
    PreferredMatchExistsJustIfAPrefixIsDenoted(Rounds(), h, 0);
  }

  // `a?`, as a program that asserts 0 before it accepts.
  function OptionalA(): Program<int> {
    Program({0, 1, 2, 3}, (n: int) =>
      if n == 0 then Choice(1, 2)
      else if n == 1 then Step([97], 2)
      else if n == 2 then Test(0, 3)
      else Accept)
  }

  lemma OptionalAMustEndAtOne() returns (strict: Text)
    ensures Walk(OptionalA(), strict, 0, {}, Match(0, 0, map[])) == Some(Match(0, 1, map[]))
  {
    var g, h := OptionalA(), Text([97], (_: int) => {0});
    var blank, found := Match(0, 0, map[]), Match(0, 1, map[]);
    strict := Text([97], (at: int) => if at == 1 then {0} else {0} - {0});
    assert Walk(g, h, 3, {} + {2}, found) == Some(found);
    assert Walk(g, h, 2, {}, found) == Some(found);
    assert Walk(g, h, 1, {} + {0}, blank) == Some(found);
    ForcingTheEndKeepsTheMatch(g, 0, h, strict, 1, 0, {}, blank);
  }
}
