//! Polynomials with integer coefficients. An axis is the place of an unknown, from 0.

use crate::form::Form;
use crate::name::Name;
use varga_arith::{Budget, Int, Integer, Limit};

type Made = Result<Polynomial, Limit>;

/// The terms that are not 0, in rising order of the unknowns' powers. The last term leads.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(Vec<Term>);

type Term = (Powers, Integer);

/// The power of each unknown, as far as the last that is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Powers(Vec<u32>);

impl FromIterator<u32> for Powers {
    fn from_iter<I: IntoIterator<Item = u32>>(powers: I) -> Self {
        let mut powers = Vec::from_iter(powers);
        while powers.pop_if(|last| *last == 0).is_some() {}
        Self(powers)
    }
}

impl Powers {
    fn of(&self, axis: usize) -> u32 {
        self.0.get(axis).copied().unwrap_or(0)
    }

    fn with(&self, axis: usize, power: u32) -> Self {
        let each = |place| if place == axis { power } else { self.of(place) };
        (0..self.0.len().max(axis + 1)).map(each).collect()
    }

    fn joined(&self, other: &Self, join: fn(u32, u32) -> u32) -> Self {
        let axes = 0..self.0.len().max(other.0.len());
        axes.map(|axis| join(self.of(axis), other.of(axis)))
            .collect()
    }
}

impl From<Vec<Term>> for Polynomial {
    fn from(mut terms: Vec<Term>) -> Self {
        terms.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        terms.dedup_by(|next, kept| {
            let is_like = next.0 == kept.0;
            if is_like {
                kept.1 += &next.1;
            }
            is_like
        });
        terms.retain(|term| term.1 != 0);
        Self(terms)
    }
}

impl FromIterator<Term> for Polynomial {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Vec::from_iter(terms).into()
    }
}

impl Polynomial {
    pub fn constant(value: Integer) -> Self {
        Self(if value == 0 {
            Vec::new()
        } else {
            vec![(Powers::default(), value)]
        })
    }

    /// A power of one unknown.
    pub fn power(axis: usize, exponent: u32) -> Self {
        Self(vec![(Powers::default().with(axis, exponent), 1.into())])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0[..], [(powers, k)] if powers.0.is_empty() && *k == 1)
    }

    pub fn degree(&self) -> u32 {
        self.0
            .iter()
            .map(|(powers, _)| powers.0.iter().sum())
            .max()
            .unwrap_or(0)
    }

    pub fn degree_in(&self, axis: usize) -> u32 {
        self.0
            .iter()
            .map(|(powers, _)| powers.of(axis))
            .max()
            .unwrap_or(0)
    }

    pub fn coefficient(&self, powers: impl IntoIterator<Item = u32>) -> Integer {
        let powers = Powers::from_iter(powers);
        let term = self.0.iter().find(|term| term.0 == powers);
        term.map(|term| term.1.clone()).unwrap_or_default()
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Integer> {
        self.0.iter().map(|term| &term.1)
    }

    pub fn as_constant(&self) -> Option<Integer> {
        (self.degree() == 0).then(|| self.coefficient([]))
    }

    /// The sign of the leading term.
    pub fn sign(&self) -> i8 {
        self.0.last().map_or(0, |term| term.1.sgn())
    }

    pub fn negated(self) -> Self {
        Self(self.0.into_iter().map(|(powers, k)| (powers, -k)).collect())
    }

    /// With the unknowns of these axes, in this order.
    pub fn permuted(&self, order: &[usize]) -> Self {
        let moved = |(powers, k): &Term| {
            (
                order.iter().map(|&axis| powers.of(axis)).collect(),
                k.clone(),
            )
        };
        self.0.iter().map(moved).collect()
    }

    /// The axes of the unknowns that it has, rising.
    pub fn axes(&self) -> Vec<usize> {
        let count = self.0.iter().map(|(powers, _)| powers.0.len()).max();
        (0..count.unwrap_or(0))
            .filter(|&axis| self.degree_in(axis) > 0)
            .collect()
    }

    /// The degree must be 2 or less.
    pub fn form(&self) -> Form {
        let term = |(powers, k): &Term| {
            let mut factors = (0..powers.0.len())
                .rev()
                .flat_map(|axis| (0..powers.of(axis)).map(move |_| axis + 1));
            let [last, first] = [(); 2].map(|()| factors.next().unwrap_or(0));
            ([first, last], k.clone())
        };
        self.0.iter().map(term).collect()
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self.0.into()
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Made {
        let mut product = Self::default();
        for (own, a) in &self.0 {
            budget.check()?;
            let row = other
                .0
                .iter()
                .map(|(powers, b)| (own.joined(powers, |i, j| i + j), a * b));
            product.0.extend(row);
            product = product.0.into();
            let bytes = |(powers, k): &Term| k.bit_length() + 8 * powers.0.len() as u64;
            budget.admit_bytes(product.0.iter().map(bytes).sum())?;
        }
        Ok(product)
    }

    /// The quotient by a polynomial that divides this one.
    pub fn over(mut self, divisor: &Self, budget: &Budget) -> Made {
        let (own, lead) = divisor.0.last().expect("the divisor is not 0");
        let mut quotient = Self::default();
        while let Some((powers, top)) = self.0.last() {
            let term = Self::from_iter([(powers.joined(own, |i, j| i - j), top.over(lead))]);
            self = self.plus(term.times(divisor, budget)?.negated());
            quotient = quotient.plus(term);
        }
        Ok(quotient)
    }

    /// With a value in place of one unknown.
    pub fn at(&self, axis: usize, value: &Integer) -> Self {
        let term = |(powers, k): &Term| {
            (
                powers.with(axis, 0),
                value.to_the(powers.of(axis).into()) * k,
            )
        };
        self.0.iter().map(term).collect()
    }

    /// The derivative by one unknown.
    pub fn derivative(&self, axis: usize) -> Self {
        let term = |(powers, k): &Term| {
            let power = powers.of(axis);
            Some((
                powers.with(axis, power.checked_sub(1)?),
                k * Integer::from(power),
            ))
        };
        self.0.iter().filter_map(term).collect()
    }

    /// What multiplies one power of one unknown.
    pub fn coefficient_of(&self, axis: usize, power: u32) -> Self {
        let terms = self.0.iter().filter(|(powers, _)| powers.of(axis) == power);
        terms
            .map(|(powers, k)| (powers.with(axis, 0), k.clone()))
            .collect()
    }

    /// The gcd of the coefficients and of `start`.
    fn content(&self, start: Integer) -> Integer {
        self.coefficients()
            .fold(start, |common, k| common.common_divisor(k))
    }

    /// With no common factor in its coefficients, and a positive leading term.
    pub fn primitive(&self) -> Self {
        let common = self.content(0.into()) * Integer::from(self.sign());
        self.0
            .iter()
            .map(|(powers, k)| (powers.clone(), k.over(&common)))
            .collect()
    }

    /// A combination of the two that is 0 or of lower degree than the divisor in one unknown.
    pub fn pseudo_remainder(mut self, divisor: &Self, axis: usize, budget: &Budget) -> Made {
        let degree = divisor.degree_in(axis);
        let lead = divisor.coefficient_of(axis, degree);
        while !self.is_zero() && self.degree_in(axis) >= degree {
            let top = self.degree_in(axis);
            let factor =
                Self::power(axis, top - degree).times(&self.coefficient_of(axis, top), budget)?;
            self = lead
                .times(&self, budget)?
                .plus(factor.times(divisor, budget)?.negated());
        }
        Ok(self)
    }

    /// The greatest common divisor, up to its sign.
    pub fn common_divisor(&self, other: &Self, budget: &Budget) -> Made {
        if self.is_zero() || other.is_zero() {
            return Ok(self.clone().plus(other.clone()));
        }
        if self.degree() == 0 || other.degree() == 0 {
            return Ok(Self::constant(self.content(other.content(0.into()))));
        }
        // Euclid in one unknown, with the common factor in the others taken out at each step.
        let axis = self.axes()[0].min(other.axes()[0]);
        let split = |whole: Self| {
            let mut common = Self::default();
            for power in 0..=whole.degree_in(axis) {
                common = common.common_divisor(&whole.coefficient_of(axis, power), budget)?;
            }
            Ok::<_, Limit>((whole.over(&common, budget)?, common))
        };
        let ((mut a, of_a), (mut b, of_b)) = (split(self.clone())?, split(other.clone())?);
        loop {
            let rest = a.pseudo_remainder(&b, axis, budget)?;
            if rest.is_zero() {
                return b.times(&of_a.common_divisor(&of_b, budget)?, budget);
            }
            (a, b) = (b, split(rest)?.0);
        }
    }

    /// As people write it.
    pub fn written(&self, names: &[Name]) -> String {
        let mut text = String::new();
        for (powers, k) in self.0.iter().rev() {
            text += [["", "−"], [" + ", " − "]][usize::from(!text.is_empty())][usize::from(*k < 0)];
            if k.absolute() != 1 || powers.0.is_empty() {
                text += &k.absolute().to_string();
            }
            for (name, power) in names.iter().zip(&powers.0) {
                text += &match power {
                    0 => String::new(),
                    1 => name.to_string(),
                    2 => format!("{name}²"),
                    _ => format!("{name}^{power}"),
                };
            }
        }
        text
    }
}
