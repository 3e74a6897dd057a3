//! Quotients of polynomials.

use super::{Algebra, BY_ZERO, Limits};
use crate::form::Condition;
use crate::mistake::{Parsed, mistake, refused};
use crate::name::Name;
use crate::polynomial::Polynomial;
use malachite::{Integer, Rational};
use std::collections::BTreeSet;
use varga_arith::Int;

/// The highest degrees on the way to an equation of degree 2, above the line and below it.
const MOST_DEGREES: [u32; 2] = [16, 6];
const MOST_UNKNOWNS: usize = 300;
/// What a square root is called until its equation is squared.
const ROOT: &str = "√";
pub const LONE_ROOT: &str = "a square root is allowed only once in an equation, and with no unknown as its factor, as in y = sqrt(2x^2 + 1)";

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
    cubic_at: Option<usize>,
    /// Where a third unknown was met.
    pub third_at: Option<usize>,
    /// The letters that stand for numbers.
    pub values: Vec<(Name, Quotient)>,
    /// What the signs that were chosen for absolute values need.
    pub sides: Vec<Condition<Polynomial>>,
    /// What is under the square root of the present clause.
    pub radicand: Option<Quotient>,
}

impl Quotients {
    /// How many unknowns were met before this one.
    pub fn axis(&mut self, name: &Name) -> Parsed<usize> {
        if !self.names.contains(name) {
            self.names
                .iter()
                .try_for_each(|known| name.refuse_other_form(known))?;
            if self.names.len() == MOST_UNKNOWNS {
                return refused(format!(
                    "{name} is over the fixed limit of {MOST_UNKNOWNS} unknowns"
                ));
            }
            self.names.push(name.clone());
        }
        Ok(self.names.iter().take_while(|known| *known != name).count())
    }

    /// The axes of the unknowns, in the order they were met.
    pub fn axes(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&axis| self.names[axis].stem != ROOT)
    }

    /// The same, in alphabetical order.
    pub fn order(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(self.axes());
        order.sort_by_key(|&axis| self.names[axis].rank());
        order
    }

    pub fn refuse_degree<T>(&self, at: usize) -> Parsed<T> {
        let cleared = match self.divisors.is_empty() {
            true => "",
            false => " once the denominators are cleared",
        };
        mistake(
            self.cubic_at.unwrap_or(at),
            format!("this makes the degree more than 2{cleared}"),
        )
    }

    /// What is under the root, if the value is just that root.
    pub fn take_root(&mut self, value: &Quotient) -> Option<Quotient> {
        let axis = self.names.iter().position(|name| name.stem == ROOT)?;
        self.radicand
            .take_if(|_| value.top == Polynomial::power(axis, 1) && value.bottom.is_one())
    }

    /// What is 0, with any square root in it moved to one side and squared.
    pub fn squared(&mut self, zero: Quotient) -> Parsed<Quotient> {
        let Some(radicand) = self.radicand.take() else {
            return Ok(zero);
        };
        let axis = self.axis(&Name::new(ROOT))?;
        let [rest, factor] = [0, 1].map(|power| zero.top.coefficient_of(axis, power));
        if zero.top.degree_in(axis) != 1
            || factor.degree() > 0
            || self.divisors.iter().any(|part| part.degree_in(axis) > 0)
        {
            return refused(LONE_ROOT);
        }
        let root = self.reduced(rest.negated(), factor)?;
        self.sides.push(Condition::AtLeastZero(root.top.clone()));
        let square = self.multiply(root.clone(), root)?;
        self.add(square, Self::negated(radicand))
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
            third_at: None,
            values: Vec::new(),
            sides: Vec::new(),
            radicand: None,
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

    fn root(&mut self, under: Quotient, index: &Integer) -> Parsed<Quotient> {
        if *index != 2 {
            return refused("a root is not allowed here");
        } else if let Some(root) = Self::as_integer(&under).and_then(|value| value.exact_root()) {
            return Ok(Self::constant(root.into()));
        } else if self.radicand.replace(under).is_some() {
            return refused(LONE_ROOT);
        }
        self.name(&Name::new(ROOT))
    }

    fn suppose_sign(&mut self, value: &Quotient, is_negative: bool) -> Parsed<()> {
        if value.bottom.degree() > 0
            || self
                .names
                .iter()
                .position(|name| name.stem == ROOT)
                .is_some_and(|axis| value.top.degree_in(axis) > 0)
        {
            return refused("an absolute value can hold no root, and no unknown in a denominator");
        }
        self.sides.push(match is_negative {
            true => Condition::AboveZero(value.top.clone().negated()),
            false => Condition::AtLeastZero(value.top.clone()),
        });
        Ok(())
    }

    fn name(&mut self, name: &Name) -> Parsed<Quotient> {
        if let Some((_, value)) = self.values.iter().find(|(known, _)| known == name) {
            return Ok(value.clone());
        }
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
        if self.third_at.is_none() && self.axes().count() > 2 {
            self.third_at = Some(at);
        }
        if value.top.degree() > 2 {
            self.cubic_at.get_or_insert(at);
        }
    }
}
