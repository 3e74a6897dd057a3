//! How a number is held.

use crate::roots::Roots;
use malachite::{Integer, Rational};
use std::sync::Arc;
use varga_scf::Surd;

/// A real number: an exact part, and multiples of numbers that are known only by their bounds.
///
/// Equal values are equal numbers, but one number can be held in several ways.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Value {
    pub(crate) exact: Roots,
    /// No coefficient is 0, and no two atoms are alike.
    pub(crate) rest: Vec<(Roots, Arc<Atom>)>,
}

/// What is not taken apart. Each was shown to be a real number when it was made.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Pi,
    Exp(Value),
    Log(Value),
    Power(Value, i64),
    Product(Value, Value),
}

impl Value {
    /// A fraction.
    pub fn fraction(value: Rational) -> Self {
        Roots::fraction(value).into()
    }

    /// π.
    pub fn pi() -> Self {
        Atom::Pi.into()
    }

    /// e.
    pub fn e() -> Self {
        Atom::Exp(Self::fraction(1.into())).into()
    }

    /// The golden ratio.
    pub fn phi() -> Self {
        let surd = Surd::new(1.into(), 1.into(), 5.into(), 2.into());
        surd.expect("it is a real number").into()
    }

    /// The number, if it is known to be a fraction.
    pub fn as_fraction(&self) -> Option<Rational> {
        self.as_exact()?.as_fraction()
    }

    /// The number with its sign changed.
    #[must_use]
    pub fn negated(&self) -> Self {
        let rest = self.rest.iter();
        Self {
            exact: self.exact.negated(),
            rest: rest.map(|(c, atom)| (c.negated(), atom.clone())).collect(),
        }
    }

    pub(crate) fn as_exact(&self) -> Option<&Roots> {
        self.rest.is_empty().then_some(&self.exact)
    }

    /// The coefficient and the atom, if it is one multiple of one.
    pub(crate) fn as_multiple(&self) -> Option<(&Roots, &Arc<Atom>)> {
        match &self.rest[..] {
            [(c, atom)] if self.exact.is_zero() => Some((c, atom)),
            _ => None,
        }
    }

    pub(crate) fn as_atom(&self) -> Option<&Atom> {
        let (c, atom) = self.as_multiple()?;
        c.is_one().then_some(atom)
    }

    /// c and b, if it is c·ln b.
    pub(crate) fn as_logarithm(&self) -> Option<(&Roots, &Self)> {
        let (c, atom) = self.as_multiple()?;
        match &**atom {
            Atom::Log(base) => Some((c, base)),
            _ => None,
        }
    }

    /// An exact factor, and the rest of the number.
    pub(crate) fn split(&self) -> (Roots, Self) {
        match self.as_multiple() {
            Some((c, atom)) => (c.clone(), Self::of(atom.clone())),
            None => (Roots::fraction(1.into()), self.clone()),
        }
    }

    fn of(atom: Arc<Atom>) -> Self {
        Self {
            exact: Roots::default(),
            rest: vec![(Roots::fraction(1.into()), atom)],
        }
    }

    /// How many atoms there are in it, at any depth.
    pub(crate) fn weight(&self) -> usize {
        let inner = |atom: &Atom| match atom {
            Atom::Pi => 0,
            Atom::Exp(x) | Atom::Log(x) | Atom::Power(x, _) => x.weight(),
            Atom::Product(x, y) => x.weight() + y.weight(),
        };
        self.rest.iter().map(|(_, atom)| 1 + inner(atom)).sum()
    }
}

impl From<Roots> for Value {
    fn from(exact: Roots) -> Self {
        Self {
            exact,
            rest: Vec::new(),
        }
    }
}

impl From<Atom> for Value {
    fn from(atom: Atom) -> Self {
        Self::of(Arc::new(atom))
    }
}

impl From<Surd<Integer>> for Value {
    fn from(surd: Surd<Integer>) -> Self {
        let over = |part| Rational::from_integers_ref(part, surd.denominator());
        let root = Roots::term(surd.radicand().clone(), over(surd.coefficient()));
        let sum = Roots::fraction(over(surd.constant())).plus(&root);
        sum.expect("two terms are few").into()
    }
}
