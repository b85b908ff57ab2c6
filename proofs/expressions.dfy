// Regular expressions over any alphabet, and Brzozowski's derivative on them.

module Expressions {
  datatype Exp<A> =
    | Zero
    | One
    | Char(A)
    | Plus(left: Exp<A>, right: Exp<A>)
    | Comp(left: Exp<A>, right: Exp<A>)
    | Star(body: Exp<A>)
    | And(left: Exp<A>, right: Exp<A>)
    | Not(body: Exp<A>)

  // Whether e accepts the empty word.
  predicate Eps<A>(e: Exp<A>) {
    match e
    case Zero => false
    case One => true
    case Char(_) => false
    case Plus(f, g) => Eps(f) || Eps(g)
    case Comp(f, g) => Eps(f) && Eps(g)
    case Star(_) => true
    case And(f, g) => Eps(f) && Eps(g)
    case Not(f) => !Eps(f)
  }

  // An expression for what may follow the symbol a.
  function Delta<A>(e: Exp<A>, a: A): Exp<A> {
    match e
    case Zero => Zero
    case One => Zero
    case Char(b) => if a == b then One else Zero
    case Plus(f, g) => Plus(Delta(f, a), Delta(g, a))
    case Comp(f, g) => Plus(Comp(Delta(f, a), g), Comp(if Eps(f) then One else Zero, Delta(g, a)))
    case Star(f) => Comp(Delta(f, a), Star(f))
    case And(f, g) => And(Delta(f, a), Delta(g, a))
    case Not(f) => Not(Delta(f, a))
  }
}
