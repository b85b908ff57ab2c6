// Patterns with order, groups and assertions, and the text that they are matched against.

module Patterns {
  datatype Option<T> = None | Some(value: T)

  function OrElse<T>(first: Option<T>, second: Option<T>): Option<T> {
    if first.Some? then first else second
  }

  // A byte, a character or a class of either, by its number.
  type Symbol = int

  // `looks(at)` has the assertions that hold at a position. They may depend on all of the text.
  datatype Text = Text(symbols: seq<Symbol>, looks: int -> set<int>)

  // Each choice in a pattern's text has its own `id`, so two that are spelled alike still differ.
  datatype Pattern =
    | Empty
    | Class(members: seq<Symbol>)
    | Look(look: int)
    | Save(slot: int)
    | Then(first: Pattern, second: Pattern)
    | Either(id: int, first: Pattern, second: Pattern)
    | Loop(id: int, body: Pattern, greedy: bool)

  function Group(index: int, body: Pattern): Pattern {
    Then(Save(2 * index), Then(body, Save(2 * index + 1)))
  }

  // `body?`, or if it is lazy, `body??`.
  function Optional(id: int, body: Pattern, greedy: bool): Pattern {
    if greedy then Either(id, body, Empty) else Either(id, Empty, body)
  }

  // `body{min,max}`, written out as the regex crate does. There `x*` is `(?:x+)?` if `x` can be
  // empty.
  function Repeat(id: int, body: Pattern, min: nat, max: Option<nat>, greedy: bool): Pattern
    requires max.Some? ==> min <= max.value
    decreases if max.Some? then max.value else min
  {
    match max
    case None =>
      var plus := Then(body, Loop(id, body, greedy));
      if min > 1 then Then(body, Repeat(id, body, min - 1, None, greedy))
      else if min == 1 then plus
      else if CanBeEmpty(body) then Optional(id, plus, greedy)
      else Loop(id, body, greedy)
    case Some(most) =>
      if min > 0 then Then(body, Repeat(id, body, min - 1, Some(most - 1), greedy))
      else if most > 0 then
        Optional(id, Then(body, Repeat(id, body, 0, Some(most - 1), greedy)), greedy)
      else Empty
  }

  predicate CanBeEmpty(p: Pattern) {
    match p
    case Empty => true
    case Class(_) => false
    case Look(_) => true
    case Save(_) => true
    case Then(q, r) => CanBeEmpty(q) && CanBeEmpty(r)
    case Either(_, q, r) => CanBeEmpty(q) || CanBeEmpty(r)
    case Loop(_, _, _) => true
  }

  // Group g is from slot 2g to slot 2g + 1. One that took no part has no slots.
  datatype Match = Match(start: nat, end: nat, slots: map<int, int>)
}
