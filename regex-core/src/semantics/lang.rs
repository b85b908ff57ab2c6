//! Languages as lazy infinite trees, and the operations on them.

use alloc::{boxed::Box, rc::Rc};
use core::{borrow::Borrow, cell::LazyCell, fmt, ops::Not};

/// A set of words over the alphabet `A`, as a lazy infinite tree.
///
/// A node says whether the language has the empty word ([`eps`](Self::eps)), and has one child
/// for each symbol: the language of what may follow it ([`delta`](Self::delta)). Cloning is
/// shallow. A step costs time exponential in the number of steps before it, so this is a
/// definition to test against on short words, not a matcher.
///
/// ```
/// use regex_core::Lang;
///
/// let language = Lang::singleton('a').comp(Lang::singleton('b').star());
/// assert!(!language.eps());
/// assert!(language.delta(&'a').eps());
/// assert!(language.contains("abb".chars()));
/// ```
#[derive(Clone)]
pub struct Lang<A> {
    eps: bool,
    delta: Rc<Children<A>>,
}

type Children<A> = dyn Fn(&A) -> Lang<A>;

/// A language that is computed when it is first looked at, and at most once.
type Deferred<A> = Rc<LazyCell<Lang<A>, Box<dyn FnOnce() -> Lang<A>>>>;

fn defer<A>(compute: impl FnOnce() -> Lang<A> + 'static) -> Deferred<A> {
    Rc::new(LazyCell::new(Box::new(compute)))
}

impl<A: Clone + 'static> Lang<A> {
    /// The language with this root and these children. It need not be regular.
    ///
    /// ```
    /// use regex_core::Lang;
    ///
    /// fn balanced(open: u32) -> Lang<char> {
    ///     Lang::new(open == 0, move |symbol| match symbol {
    ///         '(' => balanced(open + 1),
    ///         ')' if open > 0 => balanced(open - 1),
    ///         _ => Lang::zero(),
    ///     })
    /// }
    /// assert!(balanced(0).contains("(()())".chars()));
    /// assert!(!balanced(0).contains("())(".chars()));
    /// ```
    pub fn new(eps: bool, delta: impl Fn(&A) -> Self + 'static) -> Self {
        let delta = Rc::new(delta);
        Self { eps, delta }
    }

    /// Whether the language has the empty word.
    pub fn eps(&self) -> bool {
        self.eps
    }

    /// The derivative: the words that complete `symbol` to a word of this language.
    #[must_use]
    pub fn delta(&self, symbol: &A) -> Self {
        (self.delta)(symbol)
    }

    /// Whether the language has `word`, whose symbols may be given by value or by reference.
    pub fn contains(&self, word: impl IntoIterator<Item: Borrow<A>>) -> bool {
        let step = |language: Self, symbol| language.delta(Borrow::borrow(&symbol));
        word.into_iter().fold(self.clone(), step).eps
    }

    /// Whether the two trees agree down to `depth` along the symbols of `alphabet`: that is, on
    /// every word of at most `depth` of those symbols.
    ///
    /// ```
    /// use regex_core::Lang;
    ///
    /// let many = Lang::singleton('a').star();
    /// let optional = Lang::singleton('a').plus(Lang::one());
    /// assert!(many.bisimilar(&optional, &['a', 'b'], 1));
    /// assert!(!many.bisimilar(&optional, &['a', 'b'], 2));
    /// ```
    pub fn bisimilar(&self, other: &Self, alphabet: &[A], depth: usize) -> bool {
        let agree_after = |a| {
            self.delta(a)
                .bisimilar(&other.delta(a), alphabet, depth - 1)
        };
        self.eps == other.eps && (depth == 0 || alphabet.iter().all(agree_after))
    }

    /// The language with no word.
    pub fn zero() -> Self {
        Self::new(false, |_| Self::zero())
    }

    /// The language of the empty word.
    pub fn one() -> Self {
        Self::new(true, |_| Self::zero())
    }

    /// The language of the word of this one symbol.
    pub fn singleton(symbol: A) -> Self
    where
        A: PartialEq,
    {
        Self::new(false, move |a| Self::one_if(*a == symbol))
    }

    /// The union.
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        Self::new(self.eps || other.eps, move |a| {
            self.delta(a).plus(other.delta(a))
        })
    }

    /// The concatenation: a word of `self` followed by a word of `other`.
    #[must_use]
    pub fn comp(self, other: Self) -> Self {
        self.comp_deferred(defer(|| other))
    }

    /// The repetition: zero or more words of `self`, one after another.
    #[must_use]
    pub fn star(self) -> Self {
        Self::new(true, move |a| self.delta(a).comp(self.clone().star()))
    }

    /// The intersection.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self::new(self.eps && other.eps, move |a| {
            self.delta(a).and(other.delta(a))
        })
    }

    fn one_if(condition: bool) -> Self {
        if condition { Self::one() } else { Self::zero() }
    }

    /// Most right operands end up behind a `Zero`, where nothing ever looks at them. Deferring
    /// them keeps the cost of a step from multiplying with each nested concatenation.
    fn comp_deferred(self, other: Deferred<A>) -> Self {
        Self::new(self.eps && other.eps, move |a| {
            let within = self.delta(a).comp_deferred(Rc::clone(&other));
            let (other, a) = (Rc::clone(&other), a.clone());
            let beyond = Self::one_if(self.eps).comp_deferred(defer(move || other.delta(&a)));
            within.plus(beyond)
        })
    }
}

impl<A: Clone + 'static> Not for Lang<A> {
    type Output = Self;

    /// The complement, among all words over `A`.
    fn not(self) -> Self {
        Self::new(!self.eps, move |a| !self.delta(a))
    }
}

impl<A> fmt::Debug for Lang<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lang")
            .field("eps", &self.eps)
            .finish_non_exhaustive()
    }
}
