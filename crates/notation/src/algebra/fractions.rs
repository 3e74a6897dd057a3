//! Fractions.

use super::{Algebra, BY_ZERO, Limits};
use crate::mistake::{Parsed, refused};
use crate::name::Name;
use malachite::Rational;

#[derive(Debug)]
pub struct Fractions(Limits);

impl Algebra for Fractions {
    type Value = Rational;

    fn new(limits: Limits) -> Self {
        Self(limits)
    }

    fn constant(value: Rational) -> Rational {
        value
    }

    fn as_constant(value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }

    fn negated(value: Rational) -> Rational {
        -value
    }

    fn name(&mut self, _: &Name) -> Parsed<Rational> {
        refused("a letter has no meaning in a number")
    }

    fn add(&mut self, left: Rational, right: Rational) -> Parsed<Rational> {
        self.0.admitted(left + right)
    }

    fn multiply(&mut self, left: Rational, right: Rational) -> Parsed<Rational> {
        self.0.admitted(left * right)
    }

    fn divide(&mut self, left: Rational, right: Rational) -> Parsed<Rational> {
        if right == 0 {
            return refused(BY_ZERO);
        }
        self.0.admitted(left / right)
    }

    fn power(&mut self, base: Rational, exponent: Rational) -> Parsed<Rational> {
        self.0.power(base, &Self::whole_exponent(&exponent)?)
    }
}
