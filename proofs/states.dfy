// Which terms a derivative has, and whether it accepts, depends on no position, start or slot.

include "ordered.dfy"

module States {
  import opened Programs
  import opened Ordered

  // The same terms in the same order, whatever their starts and slots.
  predicate Alike<N>(a: seq<Thread<N>>, b: seq<Thread<N>>) {
    |a| == |b| && forall i {:trigger a[i]} | 0 <= i < |a| :: a[i].node == b[i].node
  }

  lemma AlikeExpandAlike<N>(
    g: Program<N>, a: seq<Thread<N>>, b: seq<Thread<N>>, visited: set<N>, x: Input, y: Input)
    requires Alike(a, b) && x.looks == y.looks && x.symbol == y.symbol
    ensures Alike(Expand(g, a, visited, x).threads, Expand(g, b, visited, y).threads)
    ensures Expand(g, a, visited, x).accepted.Some? == Expand(g, b, visited, y).accepted.Some?
    decreases g.nodes - visited, |a|
  {
    if a != [] {
      var n := a[0].node;
      if n in visited || n !in g.nodes {
        AlikeExpandAlike(g, a[1..], b[1..], visited, x, y);
      } else if !g.node(n).Accept? {
        var c, d := Branches(g, a[0], x), Branches(g, b[0], y);
        assert n in g.nodes - visited;
        assert Alike(c, d) && Alike(a[1..], b[1..]);
        AlikeExpandAlike(g, c + a[1..], d + b[1..], visited + {n}, x, y);
      }
    }
  }

  lemma AlikeStayAlike<N>(a: seq<Thread<N>>, b: seq<Thread<N>>, dropped: set<N>)
    requires Alike(a, b)
    ensures Alike(Distinct(a, dropped), Distinct(b, dropped))
  {
    if a != [] {
      AlikeStayAlike(
        a[1..], b[1..], if a[0].node in dropped then dropped else dropped + {a[0].node});
    }
  }

  // So a list of terms can be a state of an automaton, whether it is explored or cached.
  lemma DerivativeDependsOnlyOnTerms<N>(
    g: Program<N>, a: seq<Thread<N>>, b: seq<Thread<N>>, x: Input, y: Input)
    requires Alike(a, b) && x.looks == y.looks && x.symbol == y.symbol
    ensures Alike(Derive(g, a, {}, x).threads, Derive(g, b, {}, y).threads)
    ensures Derive(g, a, {}, x).accepted.Some? == Derive(g, b, {}, y).accepted.Some?
  {
    AlikeExpandAlike(g, a, b, {}, x, y);
    AlikeStayAlike(Expand(g, a, {}, x).threads, Expand(g, b, {}, y).threads, {});
  }
}
