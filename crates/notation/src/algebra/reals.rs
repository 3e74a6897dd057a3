//! Real numbers.

use super::{Algebra, Limits};
use crate::mistake::{Mistake, Parsed, refused};
use crate::name::Name;
use crate::quote::printable;
use malachite::{Integer, Rational};
use varga_real::{Arithmetic, Error, Value};

#[derive(Debug)]
pub struct Reals {
    limits: Limits,
    /// Whether there was an exponent that is not whole.
    pub has_root: bool,
}

impl Reals {
    fn make(&self, make: impl FnOnce(Arithmetic) -> Result<Value, Error>) -> Parsed<Value> {
        let Limits { max_digits, budget } = &self.limits;
        make(Arithmetic::new(*max_digits, budget)).or_else(|error| match error {
            Error::Undefined(why) => refused(why),
            Error::Digits => Err(Mistake::too_long(*max_digits)),
            Error::Limit(limit) => Err(limit.into()),
        })
    }
}

impl Algebra for Reals {
    type Value = Value;
    const HAS_CONSTANTS: bool = true;

    fn new(limits: Limits) -> Self {
        Self {
            limits,
            has_root: false,
        }
    }

    fn constant(value: Rational) -> Value {
        Value::fraction(value)
    }

    fn as_constant(value: &Value) -> Option<Rational> {
        value.as_fraction()
    }

    fn negated(value: Value) -> Value {
        value.negated()
    }

    fn name(&mut self, name: &Name) -> Parsed<Value> {
        match name.plain().as_str() {
            "pi" | "Pi" | "PI" | "π" | "𝜋" => Ok(Value::pi()),
            "e" | "E" | "ℯ" | "ⅇ" | "𝑒" => Ok(Value::e()),
            "phi" | "φ" | "ϕ" | "GoldenRatio" | "golden_ratio" => Ok(Value::phi()),
            other => refused(format!(
                "{} is not a known constant or function; the constants are pi, e and phi",
                printable(other)
            )),
        }
    }

    fn add(&mut self, left: Value, right: Value) -> Parsed<Value> {
        self.make(|real| real.add(left, &right))
    }

    fn multiply(&mut self, left: Value, right: Value) -> Parsed<Value> {
        self.make(|real| real.multiply(&left, &right))
    }

    fn divide(&mut self, left: Value, right: Value) -> Parsed<Value> {
        self.make(|real| real.divide(&left, &right))
    }

    fn power(&mut self, base: Value, exponent: Value) -> Parsed<Value> {
        self.has_root |= Self::as_integer(&exponent).is_none();
        self.make(|real| real.power(&base, &exponent))
    }

    fn root(&mut self, value: Value, index: &Integer) -> Parsed<Value> {
        self.make(|real| real.root(&value, index))
    }

    fn log(&mut self, value: Value) -> Parsed<Value> {
        self.make(|real| real.log(&value))
    }

    fn exp(&mut self, value: Value) -> Parsed<Value> {
        self.make(|real| real.exp(&value))
    }
}
