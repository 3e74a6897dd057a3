//! Polynomials in two unknowns, with integer coefficients. An axis is 0 or 1, for one of the two.

use crate::name::Name;
use varga_arith::{Budget, Int, Integer, Limit};

type Made = Result<Polynomial, Limit>;

/// The terms that are not 0, in rising order of the unknowns' powers. The last term leads.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(Vec<Term>);

type Term = ([u32; 2], Integer);

impl From<Vec<Term>> for Polynomial {
    fn from(mut terms: Vec<Term>) -> Self {
        terms.sort_unstable_by_key(|term| term.0);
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
            vec![([0, 0], value)]
        })
    }

    /// A power of one unknown.
    pub fn power(axis: usize, exponent: u32) -> Self {
        let mut powers = [0, 0];
        powers[axis] = exponent;
        Self(vec![(powers, 1.into())])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0[..], [([0, 0], k)] if *k == 1)
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(|([i, j], _)| i + j).max().unwrap_or(0)
    }

    pub fn degree_in(&self, axis: usize) -> u32 {
        self.0
            .iter()
            .map(|(powers, _)| powers[axis])
            .max()
            .unwrap_or(0)
    }

    pub fn coefficient(&self, powers: [u32; 2]) -> Integer {
        let term = self.0.iter().find(|term| term.0 == powers);
        term.map(|term| term.1.clone()).unwrap_or_default()
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Integer> {
        self.0.iter().map(|term| &term.1)
    }

    pub fn as_constant(&self) -> Option<Integer> {
        (self.degree() == 0).then(|| self.coefficient([0, 0]))
    }

    /// The sign of the leading term.
    pub fn sign(&self) -> i8 {
        self.0.last().map_or(0, |term| term.1.sgn())
    }

    pub fn negated(self) -> Self {
        Self(self.0.into_iter().map(|(powers, k)| (powers, -k)).collect())
    }

    /// With the unknowns exchanged.
    pub fn transposed(self) -> Self {
        self.0.into_iter().map(|([i, j], k)| ([j, i], k)).collect()
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self.0.into()
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Made {
        let mut product = Self::default();
        for ([i, j], a) in &self.0 {
            budget.check()?;
            let row = other.0.iter().map(|([k, l], b)| ([i + k, j + l], a * b));
            product.0.extend(row);
            product = product.0.into();
            budget.admit_bytes(product.coefficients().map(Int::bit_length).sum())?;
        }
        Ok(product)
    }

    /// The quotient by a polynomial that divides this one.
    pub fn over(mut self, divisor: &Self, budget: &Budget) -> Made {
        let ([k, l], lead) = divisor.0.last().expect("the divisor is not 0");
        let mut quotient = Self::default();
        while let Some(([i, j], top)) = self.0.last() {
            let term = Self::from_iter([([i - k, j - l], top.over(lead))]);
            self = self.plus(term.times(divisor, budget)?.negated());
            quotient = quotient.plus(term);
        }
        Ok(quotient)
    }

    /// With a value in place of one unknown.
    pub fn at(&self, axis: usize, value: &Integer) -> Self {
        let term = |&(mut powers, ref k): &Term| {
            let power = value.to_the(std::mem::take(&mut powers[axis]).into());
            (powers, power * k)
        };
        self.0.iter().map(term).collect()
    }

    /// The derivative by one unknown.
    pub fn derivative(&self, axis: usize) -> Self {
        let term = |&(mut powers, ref k): &Term| {
            let power = powers[axis];
            powers[axis] = power.checked_sub(1)?;
            Some((powers, k * Integer::from(power)))
        };
        self.0.iter().filter_map(term).collect()
    }

    /// What multiplies one power of one unknown.
    fn coefficient_of(&self, axis: usize, power: u32) -> Self {
        let terms = self.0.iter().filter(|(powers, _)| powers[axis] == power);
        let term = |&(mut powers, ref k): &Term| {
            powers[axis] = 0;
            (powers, k.clone())
        };
        terms.map(term).collect()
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
            .map(|(powers, k)| (*powers, k.over(&common)))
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
        // Euclid in one unknown, with the common factor in the other taken out at each step.
        let axis = usize::from(self.degree_in(0) + other.degree_in(0) == 0);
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
    pub fn written(&self, names: &[Name; 2]) -> String {
        let mut text = String::new();
        for (powers, k) in self.0.iter().rev() {
            text += [["", "−"], [" + ", " − "]][usize::from(!text.is_empty())][usize::from(*k < 0)];
            if k.absolute() != 1 || *powers == [0, 0] {
                text += &k.absolute().to_string();
            }
            for (name, power) in names.iter().zip(powers) {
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
