// Languages as infinite trees, and the operations on them, defined by corecursion.

module Languages {
  // eps: the language has the empty word. delta(a): the language of what may follow a.
  codatatype Lang<!A> = Node(eps: bool, delta: A -> Lang<A>)

  function Zero<A>(): Lang<A> {
    Node(false, (a: A) => Zero())
  }

  function One<A>(): Lang<A> {
    Node(true, (a: A) => Zero())
  }

  function Singleton<A>(b: A): Lang<A> {
    Node(false, (a: A) => if a == b then One() else Zero())
  }

  function {:abstemious} Plus<A>(L: Lang<A>, M: Lang<A>): Lang<A> {
    Node(L.eps || M.eps, (a: A) => Plus(L.delta(a), M.delta(a)))
  }

  function {:abstemious} Comp<A>(L: Lang<A>, M: Lang<A>): Lang<A> {
    Node(L.eps && M.eps,
      (a: A) => Plus(Comp(L.delta(a), M), Comp(if L.eps then One() else Zero(), M.delta(a))))
  }

  function Star<A>(L: Lang<A>): Lang<A> {
    Node(true, (a: A) => Comp(L.delta(a), Star(L)))
  }

  function And<A>(L: Lang<A>, M: Lang<A>): Lang<A> {
    Node(L.eps && M.eps, (a: A) => And(L.delta(a), M.delta(a)))
  }

  function Not<A>(L: Lang<A>): Lang<A> {
    Node(!L.eps, (a: A) => Not(L.delta(a)))
  }
}
