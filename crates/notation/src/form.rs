//! Polynomials of degree 2 or less in any number of unknowns, and what can be asked of them.

use std::collections::BTreeMap;
use varga_arith::{Int, Integer};

/// A sum of terms. Each is keyed by its two factors, the lesser first: an unknown's place, counted
/// from 1, or 0 for the number 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Form(BTreeMap<[usize; 2], Integer>);

impl FromIterator<([usize; 2], Integer)> for Form {
    fn from_iter<I: IntoIterator<Item = ([usize; 2], Integer)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<_, Integer>::new();
        for (place, k) in terms {
            *sum.entry(place).or_default() += k;
        }
        sum.retain(|_, k| *k != 0);
        Self(sum)
    }
}

impl Form {
    /// From the constant term, and then each unknown's coefficient.
    pub fn of_linear(terms: &[Integer]) -> Self {
        (0..)
            .map(|place| [0, place])
            .zip(terms.iter().cloned())
            .collect()
    }

    /// The terms that are not 0.
    pub fn terms(&self) -> impl Iterator<Item = ([usize; 2], &Integer)> {
        self.0.iter().map(|(place, k)| (*place, k))
    }

    /// That of one term.
    pub fn coefficient(&self, place: [usize; 2]) -> Integer {
        self.0.get(&place).cloned().unwrap_or_default()
    }

    /// The constant term, and then the coefficient of each of so many unknowns.
    pub fn linear(&self, unknowns: usize) -> Vec<Integer> {
        (0..=unknowns)
            .map(|place| self.coefficient([0, place]))
            .collect()
    }

    /// 0 for any constant.
    pub fn degree(&self) -> usize {
        let last = self.0.keys().next_back();
        last.map_or(0, |place| {
            place.iter().filter(|factor| **factor > 0).count()
        })
    }

    /// Whether it is 0 at the origin.
    pub fn has_no_constant(&self) -> bool {
        !self.0.contains_key(&[0, 0])
    }

    /// Its value.
    pub fn at(&self, point: &[Integer]) -> Integer {
        let term = |(place, k): ([usize; 2], &Integer)| {
            let factors = place.into_iter().filter(|factor| *factor > 0);
            factors.fold(k.clone(), |product, factor| product * &point[factor - 1])
        };
        self.terms().map(term).sum()
    }
}

/// What must hold at a solution.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition<F = Form> {
    /// An equation.
    Zero(F),
    /// It is not 0.
    NonZero(F),
    /// It is not negative.
    AtLeastZero(F),
    /// It is positive.
    AboveZero(F),
    /// It is a multiple of a positive number.
    Multiple(F, Integer),
    /// It is no multiple of a positive number.
    NoMultiple(F, Integer),
    /// Their greatest common divisor is this positive number.
    Gcd(Vec<F>, Integer),
    /// The second is a multiple of the first, which is not 0.
    Divides(F, F),
}

impl<F> Condition<F> {
    /// The same condition on other forms.
    pub fn map<G>(&self, mut change: impl FnMut(&F) -> G) -> Condition<G> {
        match self {
            Self::Zero(form) => Condition::Zero(change(form)),
            Self::NonZero(form) => Condition::NonZero(change(form)),
            Self::AtLeastZero(form) => Condition::AtLeastZero(change(form)),
            Self::AboveZero(form) => Condition::AboveZero(change(form)),
            Self::Multiple(form, modulus) => Condition::Multiple(change(form), modulus.clone()),
            Self::NoMultiple(form, modulus) => Condition::NoMultiple(change(form), modulus.clone()),
            Self::Gcd(forms, value) => {
                Condition::Gcd(forms.iter().map(change).collect(), value.clone())
            }
            Self::Divides(divisor, multiple) => {
                Condition::Divides(change(divisor), change(multiple))
            }
        }
    }

    /// What is 0, if it is an equation.
    pub fn as_zero(&self) -> Option<&F> {
        match self {
            Self::Zero(form) => Some(form),
            _ => None,
        }
    }

    /// Whether it is a congruence, or denies one.
    pub fn is_periodic(&self) -> bool {
        matches!(self, Self::Multiple(..) | Self::NoMultiple(..))
    }

    /// Whether it has no meaning for fractions.
    pub fn needs_integers(&self) -> bool {
        self.is_periodic() || matches!(self, Self::Gcd(..) | Self::Divides(..))
    }
}

impl Condition {
    /// Whether it holds at a point.
    pub fn holds(&self, point: &[Integer]) -> bool {
        match self.map(|form| form.at(point)) {
            Condition::Zero(value) => value == 0,
            Condition::NonZero(value) => value != 0,
            Condition::AtLeastZero(value) => value >= 0,
            Condition::AboveZero(value) => value > 0,
            Condition::Multiple(value, divisor) | Condition::Divides(divisor, value) => {
                value.try_over(&divisor).is_some()
            }
            Condition::NoMultiple(value, modulus) => value.try_over(&modulus).is_none(),
            Condition::Gcd(values, common) => {
                common
                    == values
                        .iter()
                        .fold(Integer::from(0), |all, k| all.common_divisor(k))
            }
        }
    }
}
