// Steps that rule starts out by what every match must hold: a literal, a first symbol, a length.

include "search.dfy"
include "spans.dfy"

module Scans {
  import opened Patterns
  import opened Backtracking
  import opened Spans
  import opened Search

  function Larger(a: int, b: int): int {
    if a < b then b else a
  }

  function MinLen(p: Pattern): nat {
    if p.Class? then 1
    else if p.Then? then MinLen(p.first) + MinLen(p.second)
    else if p.Either? then
      if MinLen(p.first) < MinLen(p.second) then MinLen(p.first) else MinLen(p.second)
    else 0
  }

  predicate IsBounded(p: Pattern) {
    if p.Then? || p.Either? then IsBounded(p.first) && IsBounded(p.second) else !p.Loop?
  }

  // It means something only if p is bounded.
  function MaxLen(p: Pattern): nat {
    if p.Class? then 1
    else if p.Then? then MaxLen(p.first) + MaxLen(p.second)
    else if p.Either? then Larger(MaxLen(p.first), MaxLen(p.second))
    else 0
  }

  predicate CanHold(p: Pattern, a: Symbol) {
    if p.Class? then a in p.members
    else if p.Then? || p.Either? then CanHold(p.first, a) || CanHold(p.second, a)
    else p.Loop? && CanHold(p.body, a)
  }

  predicate CanStartWith(p: Pattern, a: Symbol) {
    if p.Class? then a in p.members
    else if p.Then? then
      CanStartWith(p.first, a) || (MinLen(p.first) == 0 && CanStartWith(p.second, a))
    else if p.Either? then CanStartWith(p.first, a) || CanStartWith(p.second, a)
    else p.Loop? && CanStartWith(p.body, a)
  }

  lemma LengthOfMatch(p: Pattern, h: Text, i: nat, j: nat)
    requires Matches(p, h, i, j)
    ensures i + MinLen(p) <= j <= |h.symbols| && (IsBounded(p) ==> j <= i + MaxLen(p))
  {
    if p.Then? {
      var k := SplitThen(p.first, p.second, h, i, j);
      LengthOfMatch(p.first, h, i, k);
      LengthOfMatch(p.second, h, k, j);
    } else if p.Either? {
      LengthOfMatch(if Matches(p.first, h, i, j) then p.first else p.second, h, i, j);
    }
  }

  lemma SymbolOfMatch(p: Pattern, h: Text, i: nat, j: nat, at: nat)
    requires Matches(p, h, i, j) && i <= at < j
    ensures CanHold(p, h.symbols[at]) && (at == i ==> CanStartWith(p, h.symbols[at]))
    decreases p, j - i
  {
    if p.Then? {
      var k := SplitThen(p.first, p.second, h, i, j);
      LengthOfMatch(p.first, h, i, k);
      if at < k {
        SymbolOfMatch(p.first, h, i, k, at);
      } else {
        SymbolOfMatch(p.second, h, k, j, at);
      }
    } else if p.Either? {
      SymbolOfMatch(if Matches(p.first, h, i, j) then p.first else p.second, h, i, j, at);
    } else if p.Loop? {
      var k := SplitLoop(p, h, i, j);
      if at < k { SymbolOfMatch(p.body, h, i, k, at); } else { SymbolOfMatch(p, h, k, j, at); }
    }
  }

  lemma ShortRestHasNoMatch(p: Pattern, h: Text, at: nat)
    requires at <= |h.symbols| < at + MinLen(p)
    ensures Keeps(p, h, at, Raise(|h.symbols| + 1))
  {
    forall start: nat | at <= start ensures Preferred(p, h, start).None? {
      if Preferred(p, h, start).Some? {
        PreferredMatches(p, h, start);
        LengthOfMatch(p, h, start, Preferred(p, h, start).value.end);
      }
    }
  }

  lemma FirstSymbolSkipsNoMatch(p: Pattern, h: Text, at: nat)
    requires at < |h.symbols| && MinLen(p) > 0 && !CanStartWith(p, h.symbols[at])
    ensures Keeps(p, h, at, Raise(at + 1))
  {
    if Preferred(p, h, at).Some? {
      var end := Preferred(p, h, at).value.end;
      PreferredMatches(p, h, at);
      LengthOfMatch(p, h, at, end);
      SymbolOfMatch(p, h, at, end, at);
    }
  }

  // Every match is one of `lead`, then one of `needle`, then one of `rest`. A needle is most often
  // a literal, or a choice of literals. A scan for it may report false hits, but must miss none.
  datatype Scan = Scan(lead: Pattern, needle: Pattern, rest: Pattern)

  predicate Suits(scan: Scan, p: Pattern, h: Text, i: nat, j: nat) {
    Matches(p, h, i, j) ==> Matches(Then(scan.lead, Then(scan.needle, scan.rest)), h, i, j)
  }

  // The scan suits p, and from where a needle could be, none starts before `hit`.
  predicate IsHit(scan: Scan, p: Pattern, h: Text, at: nat, hit: nat) {
    (forall i: nat, j: nat {:trigger Suits(scan, p, h, i, j)} :: Suits(scan, p, h, i, j)) &&
    NoMatchStarts(scan.needle, h, at + MinLen(scan.lead), hit)
  }

  lemma NeedleOfMatch(scan: Scan, p: Pattern, h: Text, at: nat, hit: nat, start: nat)
    returns (needle: nat)
    requires IsHit(scan, p, h, at, hit) && at <= start && Preferred(p, h, start).Some?
    ensures Matches(scan.lead, h, start, needle) && hit <= needle
  {
    var end := Preferred(p, h, start).value.end;
    PreferredMatches(p, h, start);
    assert Suits(scan, p, h, start, end);
    needle := SplitThen(scan.lead, Then(scan.needle, scan.rest), h, start, end);
    var after := SplitThen(scan.needle, scan.rest, h, needle, end);
    LengthOfMatch(scan.lead, h, start, needle);
    SomeMatchIsPreferred(scan.needle, h, needle, after);
  }

  // A hit past the end of the text stands for no hit.
  function AfterScan(lead: Pattern, h: Text, at: nat, hit: nat): nat {
    if hit > |h.symbols| then Larger(at, hit)
    else if IsBounded(lead) then Larger(at, hit - MaxLen(lead)) else at
  }

  lemma ScanSkipsNoMatch(scan: Scan, p: Pattern, h: Text, at: nat, hit: nat)
    requires IsHit(scan, p, h, at, hit)
    ensures Keeps(p, h, at, Raise(AfterScan(scan.lead, h, at, hit)))
  {
    forall start: nat | at <= start < AfterScan(scan.lead, h, at, hit)
      ensures Preferred(p, h, start).None?
    {
      if Preferred(p, h, start).Some? {
        var needle := NeedleOfMatch(scan, p, h, at, hit, start);
        LengthOfMatch(scan.lead, h, start, needle);
      }
    }
  }

  // Back from `end` over the symbols that the piece can hold.
  function BackOver(piece: Pattern, h: Text, end: nat): nat
    requires end <= |h.symbols|
    ensures BackOver(piece, h, end) <= end
  {
    if end > 0 && CanHold(piece, h.symbols[end - 1]) then BackOver(piece, h, end - 1) else end
  }

  // Back over each piece in turn, the last first, and over none for more than its length.
  function WalkBack(lead: Pattern, h: Text, end: nat): nat
    requires end <= |h.symbols|
    ensures WalkBack(lead, h, end) <= end
  {
    if lead.Then? then WalkBack(lead.first, h, WalkBack(lead.second, h, end))
    else Larger(BackOver(lead, h, end), if IsBounded(lead) then end - MaxLen(lead) else 0)
  }

  lemma BackOverPassesEveryStart(piece: Pattern, h: Text, i: nat, j: nat, end: nat)
    requires Matches(piece, h, i, j) && end <= j
    ensures BackOver(piece, h, end) <= i
    decreases end
  {
    if i < end {
      SymbolOfMatch(piece, h, i, j, end - 1);
      BackOverPassesEveryStart(piece, h, i, j, end - 1);
    }
  }

  // It holds too for a lead that ends after `end`, as that of a later needle does.
  lemma WalkBackPassesEveryStart(lead: Pattern, h: Text, i: nat, j: nat, end: nat)
    requires Matches(lead, h, i, j) && end <= j
    ensures WalkBack(lead, h, end) <= i
  {
    if lead.Then? {
      var k := SplitThen(lead.first, lead.second, h, i, j);
      WalkBackPassesEveryStart(lead.second, h, k, j, end);
      WalkBackPassesEveryStart(lead.first, h, i, k, WalkBack(lead.second, h, end));
    } else {
      LengthOfMatch(lead, h, i, j);
      BackOverPassesEveryStart(lead, h, i, j, end);
    }
  }

  lemma WalkingBackSkipsNoMatch(scan: Scan, p: Pattern, h: Text, at: nat, hit: nat)
    requires IsHit(scan, p, h, at, hit) && hit <= |h.symbols|
    ensures Keeps(p, h, at, Raise(Larger(at, WalkBack(scan.lead, h, hit))))
  {
    forall start: nat | at <= start < WalkBack(scan.lead, h, hit)
      ensures Preferred(p, h, start).None?
    {
      if Preferred(p, h, start).Some? {
        var needle := NeedleOfMatch(scan, p, h, at, hit, start);
        WalkBackPassesEveryStart(scan.lead, h, start, needle, hit);
      }
    }
  }

  // Alternatives may each have their own lead and needle. The nearest start counts.
  lemma AlternativesSkipNoMatch(p: Pattern, h: Text, at: nat, to: nat)
    requires p.Either? && Keeps(p.first, h, at, Raise(to)) && Keeps(p.second, h, at, Raise(to))
    ensures Keeps(p, h, at, Raise(to))
  {
    forall start: nat | at <= start < to ensures Preferred(p, h, start).None? {
      if Preferred(p, h, start).Some? {
        var end := Preferred(p, h, start).value.end;
        PreferredMatches(p, h, start);
        SomeMatchIsPreferred(
          if Matches(p.first, h, start, end) then p.first else p.second, h, start, end);
      }
    }
  }
}
