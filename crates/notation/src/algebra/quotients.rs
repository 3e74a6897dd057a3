//! Quotients of polynomials in two unknowns.

use super::{Algebra, BY_ZERO, Limits};
use crate::mistake::{Parsed, refused};
use crate::name::Name;
use crate::polynomial::Polynomial;
use malachite::{Integer, Rational};
use std::collections::BTreeSet;
use varga_arith::Int;

/// The highest degrees on the way to an equation of degree 2, above the line and below it.
const MOST_DEGREES: [u32; 2] = [16, 6];

/// In lowest terms, and the leading coefficient of the bottom is positive.
#[derive(Clone, Debug)]
pub struct Quotient {
    pub top: Polynomial,
    pub bottom: Polynomial,
}

#[derive(Debug)]
pub struct Quotients {
    limits: Limits,
    /// The unknowns in the order they were met.
    pub names: Vec<Name>,
    /// What was divided by, other than constants.
    pub divisors: BTreeSet<Polynomial>,
    /// Where the degree first went over 2.
    pub cubic_at: Option<usize>,
}

impl Quotients {
    /// 0 for the unknown that was met first, and 1 for the other.
    pub fn axis(&mut self, name: &Name) -> Parsed<usize> {
        if !self.names.contains(name) {
            self.names
                .iter()
                .try_for_each(|known| name.refuse_other_form(known))?;
            if let [first, second] = &self.names[..] {
                return refused(format!(
                    "{name} is a third unknown, after {first} and {second}"
                ));
            }
            self.names.push(name.clone());
        }
        Ok(usize::from(self.names[0] != *name))
    }

    fn times(&self, left: &Polynomial, right: &Polynomial, side: usize) -> Parsed<Polynomial> {
        let most = MOST_DEGREES[side];
        if left.degree() + right.degree() > most {
            let of = ["the degree", "the degree of a denominator"][side];
            return refused(format!(
                "this makes {of} more than {most}, the most that may cancel on the way to degree 2"
            ));
        }
        Ok(left.times(right, &self.limits.budget)?)
    }

    fn reduced(&self, mut top: Polynomial, mut bottom: Polynomial) -> Parsed<Quotient> {
        let budget = &self.limits.budget;
        budget.check()?;
        if !bottom.is_one() {
            let common = top.common_divisor(&bottom, budget)?;
            let common = if common.sign() == bottom.sign() {
                common
            } else {
                common.negated()
            };
            (top, bottom) = (top.over(&common, budget)?, bottom.over(&common, budget)?);
        }
        for part in top.coefficients().chain(bottom.coefficients()) {
            self.limits.admit(part)?;
        }
        Ok(Quotient { top, bottom })
    }

    fn inverted(&mut self, Quotient { top, bottom }: Quotient) -> Parsed<Quotient> {
        if top.is_zero() {
            return refused(BY_ZERO);
        }
        if top.degree() > 0 {
            self.divisors.insert(top.primitive());
        }
        Ok(Quotient {
            top: bottom,
            bottom: top,
        })
    }
}

impl Algebra for Quotients {
    type Value = Quotient;
    const HAS_UNKNOWNS: bool = true;

    fn new(limits: Limits) -> Self {
        Self {
            limits,
            names: Vec::new(),
            divisors: BTreeSet::new(),
            cubic_at: None,
        }
    }

    fn constant(value: Rational) -> Quotient {
        let is_positive = value >= 0;
        let (top, bottom) = value.into_numerator_and_denominator();
        Quotient {
            top: Polynomial::constant(Integer::from_sign_and_abs(is_positive, top)),
            bottom: Polynomial::constant(bottom.into()),
        }
    }

    fn as_constant(value: &Quotient) -> Option<Rational> {
        Some(Rational::from_integers(
            value.top.as_constant()?,
            value.bottom.as_constant()?,
        ))
    }

    fn as_integer(value: &Quotient) -> Option<Integer> {
        value.bottom.is_one().then(|| value.top.as_constant())?
    }

    fn negated(Quotient { top, bottom }: Quotient) -> Quotient {
        Quotient {
            top: top.negated(),
            bottom,
        }
    }

    fn name(&mut self, name: &Name) -> Parsed<Quotient> {
        Ok(Quotient {
            top: Polynomial::power(self.axis(name)?, 1),
            bottom: Polynomial::constant(1.into()),
        })
    }

    fn add(&mut self, left: Quotient, right: Quotient) -> Parsed<Quotient> {
        if left.bottom == right.bottom {
            return self.reduced(left.top.plus(right.top), left.bottom);
        }
        let top = self.times(&left.top, &right.bottom, 0)?;
        let top = top.plus(self.times(&right.top, &left.bottom, 0)?);
        self.reduced(top, self.times(&left.bottom, &right.bottom, 1)?)
    }

    fn multiply(&mut self, left: Quotient, right: Quotient) -> Parsed<Quotient> {
        let top = self.times(&left.top, &right.top, 0)?;
        let bottom = if right.bottom.is_one() {
            left.bottom
        } else {
            self.times(&left.bottom, &right.bottom, 1)?
        };
        self.reduced(top, bottom)
    }

    fn divide(&mut self, left: Quotient, right: Quotient) -> Parsed<Quotient> {
        let reciprocal = self.inverted(right)?;
        self.multiply(left, reciprocal)
    }

    fn power(&mut self, base: Quotient, exponent: Quotient) -> Parsed<Quotient> {
        let exponent = Self::whole_exponent(&exponent)?;
        if let Some(base) = Self::as_constant(&base) {
            return self.limits.power(base, &exponent).map(Self::constant);
        }
        let base = if exponent < 0 {
            self.inverted(base)?
        } else {
            base
        };
        // Each factor raises a degree, so a high power is refused after a few.
        let count = u64::try_from(&exponent.absolute()).unwrap_or(u64::MAX);
        (0..count).try_fold(Self::constant(1.into()), |power, _| {
            self.multiply(power, base.clone())
        })
    }

    fn note(&mut self, at: usize, value: &Quotient) {
        if value.top.degree() > 2 {
            self.cubic_at.get_or_insert(at);
        }
    }
}
