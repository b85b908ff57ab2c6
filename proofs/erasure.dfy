// With its order and groups erased, a pattern is an expression of the paper, with the same matches.

include "semantics.dfy"
include "spans.dfy"

module Erasure {
  import E = Expressions
  import opened Words
  import opened Semantics
  import opened Patterns
  import opened Backtracking
  import opened Spans

  function AnyOf(members: seq<Symbol>): E.Exp<Symbol> {
    if members == [] then E.Zero else E.Plus(E.Char(members[0]), AnyOf(members[1..]))
  }

  // The paper has no assertions.
  predicate HasNoLook(p: Pattern) {
    if p.Then? || p.Either? then HasNoLook(p.first) && HasNoLook(p.second)
    else if p.Loop? then HasNoLook(p.body)
    else !p.Look?
  }

  function Erase(p: Pattern): E.Exp<Symbol> {
    match p
    case Empty => E.One
    case Class(members) => AnyOf(members)
    case Look(_) => E.One
    case Save(_) => E.One
    case Then(q, r) => E.Comp(Erase(q), Erase(r))
    case Either(_, q, r) => E.Plus(Erase(q), Erase(r))
    case Loop(_, body, _) => E.Star(Erase(body))
  }

  predicate Denotes(p: Pattern, h: Text, i: nat, j: nat) {
    i <= j <= |h.symbols| && Contains(Denotational(Erase(p)), h.symbols[i..j])
  }

  lemma InAnyOf(members: seq<Symbol>, w: seq<Symbol>)
    ensures Contains(Denotational(AnyOf(members)), w) <==> |w| == 1 && w[0] in members
  {
    if members == [] {
      InZero(w);
    } else {
      InAnyOf(members[1..], w);
      InSingleton(members[0], w);
      InPlus(Denotational(E.Char(members[0])), Denotational(AnyOf(members[1..])), w);
      assert members == [members[0]] + members[1..];
      assert |w| == 1 ==> w == [w[0]];
    }
  }

  lemma Glue(w: seq<Symbol>, i: nat, k: nat, j: nat)
    requires i <= k <= j <= |w|
    ensures w[i..j] == w[i..k] + w[k..j]
  {
  }

  lemma Cut(w: seq<Symbol>, i: nat, j: nat, u: seq<Symbol>, v: seq<Symbol>) returns (k: nat)
    requires i <= j <= |w| && w[i..j] == u + v
    ensures i <= k <= j && k == i + |u| && u == w[i..k] && v == w[k..j]
  {
    k := i + |u|;
    assert |u + v| == j - i;
    Glue(w, i, k, j);
    assert u == (u + v)[..|u|] == (w[i..k] + w[k..j])[..|u|];
    assert v == (u + v)[|u|..] == (w[i..k] + w[k..j])[|u|..];
  }

  lemma MatchIsDenoted(p: Pattern, h: Text, i: nat, j: nat)
    requires Matches(p, h, i, j)
    ensures Denotes(p, h, i, j)
    decreases p, j - i
  {
    var w := h.symbols;
    if p.Class? {
      InAnyOf(p.members, w[i..j]);
    } else if p.Then? {
      var k := SplitThen(p.first, p.second, h, i, j);
      MatchIsDenoted(p.first, h, i, k);
      MatchIsDenoted(p.second, h, k, j);
      Glue(w, i, k, j);
      CompJoin(Denotational(Erase(p.first)), Denotational(Erase(p.second)), w[i..k], w[k..j]);
    } else if p.Either? {
      MatchIsDenoted(if Matches(p.first, h, i, j) then p.first else p.second, h, i, j);
      InPlus(Denotational(Erase(p.first)), Denotational(Erase(p.second)), w[i..j]);
    } else if p.Loop? && i != j {
      var k := SplitLoop(p, h, i, j);
      MatchIsDenoted(p.body, h, i, k);
      MatchIsDenoted(p, h, k, j);
      Glue(w, i, k, j);
      StarJoin(Denotational(Erase(p.body)), w[i..k], w[k..j]);
    } else {
      assert w[i..j] == [];
    }
  }

  lemma DenotedIsMatch(p: Pattern, h: Text, i: nat, j: nat)
    requires HasNoLook(p) && Denotes(p, h, i, j)
    ensures Matches(p, h, i, j)
    decreases p, j - i
  {
    var w := h.symbols;
    if p.Class? {
      InAnyOf(p.members, w[i..j]);
    } else if p.Then? {
      var u, v := CompSplit(Denotational(Erase(p.first)), Denotational(Erase(p.second)), w[i..j]);
      var k := Cut(w, i, j, u, v);
      DenotedIsMatch(p.first, h, i, k);
      DenotedIsMatch(p.second, h, k, j);
      JoinThen(p.first, p.second, h, i, k, j);
    } else if p.Either? {
      InPlus(Denotational(Erase(p.first)), Denotational(Erase(p.second)), w[i..j]);
      DenotedIsMatch(if Denotes(p.first, h, i, j) then p.first else p.second, h, i, j);
    } else if !p.Loop? {
      InOne(w[i..j]);
    } else if i != j {
      var u, v := StarSplit(Denotational(Erase(p.body)), w[i..j]);
      var k := Cut(w, i, j, u, v);
      DenotedIsMatch(p.body, h, i, k);
      DenotedIsMatch(p, h, k, j);
      JoinLoop(p, h, i, k, j);
    }
  }

  lemma PreferredMatchExistsJustIfAPrefixIsDenoted(p: Pattern, h: Text, start: nat)
    requires HasNoLook(p)
    ensures Preferred(p, h, start).Some? <==> exists end: nat :: Denotes(p, h, start, end)
    ensures Preferred(p, h, start).Some? ==> Denotes(p, h, start, Preferred(p, h, start).value.end)
  {
    if Preferred(p, h, start).Some? {
      PreferredMatches(p, h, start);
      MatchIsDenoted(p, h, start, Preferred(p, h, start).value.end);
    } else if end: nat :| Denotes(p, h, start, end) {
      DenotedIsMatch(p, h, start, end);
      SomeMatchIsPreferred(p, h, start, end);
    }
  }
}
