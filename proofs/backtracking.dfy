// The definition of the preferred match and its groups. `regex_core::backtracking` is its twin.

include "terms.dfy"

module Backtracking {
  import opened Patterns
  import opened Terms

  // The first way to finish the match `m`, which has come as far as `m.end`, by matching `todo`.
  // `seen` has the terms that this path has met since it last read a symbol. It dies if it meets
  // one of them again, which is the regex crate's rule for loops over the empty string.
  function Try(h: Text, todo: Term, seen: set<Term>, m: Match): Option<Match>
    decreases |h.symbols| - m.end, Reachable(todo) - seen
  {
    if todo in seen then None
    else if todo.Done? then Some(m)
    else
      FewerAreUnseen(todo, seen);
      var rest, now, at := todo.rest, seen + {todo}, m.end;
      match todo.head
      case Empty => Try(h, rest, now, m)
      case Class(members) =>
        if at < |h.symbols| && h.symbols[at] in members then Try(h, rest, {}, m.(end := at + 1))
        else None
      case Look(look) => if look in h.looks(at) then Try(h, rest, now, m) else None
      case Save(slot) => Try(h, rest, now, m.(slots := m.slots[slot := at]))
      case Then(p, q) => Try(h, Do(p, Do(q, rest)), now, m)
      case Either(_, p, q) => OrElse(Try(h, Do(p, rest), now, m), Try(h, Do(q, rest), now, m))
      case Loop(_, body, greedy) =>
        if greedy then OrElse(Try(h, Do(body, todo), now, m), Try(h, rest, now, m))
        else OrElse(Try(h, rest, now, m), Try(h, Do(body, todo), now, m))
  }

  // The preferred match among those that start at `start`.
  function Preferred(p: Pattern, h: Text, start: nat): Option<Match> {
    if start > |h.symbols| then None else Try(h, Do(p, Done), {}, Match(start, start, map[]))
  }

  // What a search from `from` has to find.
  function Leftmost(p: Pattern, h: Text, from: nat): Option<Match>
    decreases |h.symbols| + 1 - from
  {
    if from > |h.symbols| then None else OrElse(Preferred(p, h, from), Leftmost(p, h, from + 1))
  }
}
