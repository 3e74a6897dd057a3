//! The four operations and whole powers, within limits.

use crate::Error;
use crate::interval::Interval;
use crate::roots::{Roots, parts};
use crate::value::{Atom, Value};
use malachite::Integer;
use malachite::base::num::logic::traits::BitAccess;
use std::cmp::Ordering;
use varga_arith::{Budget, Int, Limit};
use varga_scf::Real;

const MOST_ATOMS: usize = 300;
const TOO_HEAVY: Limit =
    Limit::Capacity("it is over the fixed limit of 300 constants, functions and products of them");

pub(crate) type Made = Result<Value, Error>;

/// Whether an integer has more than `max_digits` digits. A short one is dismissed by its length.
pub fn is_too_long(value: &Integer, max_digits: u64) -> bool {
    value.bit_length() / 3 >= max_digits && value.digit_count() > max_digits
}

/// Makes numbers from numbers. Every method fails if the result is no real number, has too many
/// digits, or is not found within the budget.
#[derive(Clone, Copy, Debug)]
pub struct Arithmetic<'a> {
    max_digits: u64,
    pub(crate) budget: &'a Budget,
}

impl<'a> Arithmetic<'a> {
    /// Arithmetic that refuses any value of more than `max_digits` digits.
    pub fn new(max_digits: u64, budget: &'a Budget) -> Self {
        Self { max_digits, budget }
    }

    pub(crate) fn admitted(&self, value: Value) -> Made {
        self.budget.check()?;
        let exact = value.rest.iter().map(|(c, _)| c).chain([&value.exact]);
        let mut bits = 0;
        for (d, c) in exact.flat_map(Roots::terms) {
            for part in parts(c).iter().chain([d]) {
                bits += part.bit_length();
                if is_too_long(part, self.max_digits) {
                    return Err(Error::Digits);
                }
            }
        }
        self.budget.admit_bytes(8 * bits)?;
        if value.weight() > MOST_ATOMS {
            return Err(TOO_HEAVY.into());
        }
        let limit = (self.max_digits.min(1 << 40) * 3322 / 1000) as i64;
        let fits = |interval: &Interval| match interval.exponents() {
            [least, most] if least > limit || most < -limit => Some(false),
            [_, most] => (most <= limit + 2).then_some(true),
        };
        if value.rest.is_empty() || value.settle(self.budget, fits)? {
            Ok(value)
        } else {
            Err(Error::Digits)
        }
    }

    /// How a number compares with 0.
    pub fn sign(&self, value: &Value) -> Result<Ordering, Error> {
        match value.as_surd() {
            Some(surd) => Ok(surd.sign()),
            None => value.settle(self.budget, Interval::sign),
        }
    }

    /// The sum.
    pub fn add(&self, mut sum: Value, other: &Value) -> Made {
        sum.exact = sum.exact.plus(&other.exact)?;
        for (c, atom) in &other.rest {
            match sum.rest.iter_mut().find(|(_, known)| known == atom) {
                Some((old, _)) => *old = c.clone().plus(old)?,
                None => sum.rest.push((c.clone(), atom.clone())),
            }
        }
        sum.rest.retain(|(c, _)| !c.is_zero());
        self.admitted(sum)
    }

    pub(crate) fn scale(&self, value: &Value, factor: &Roots) -> Made {
        let mut scaled = Value::from(value.exact.times(factor, self.budget)?);
        for (c, atom) in value.rest.iter().filter(|_| !factor.is_zero()) {
            scaled
                .rest
                .push((c.times(factor, self.budget)?, atom.clone()));
        }
        self.admitted(scaled)
    }

    /// The product.
    pub fn multiply(&self, left: &Value, right: &Value) -> Made {
        match (left.as_exact(), right.as_exact()) {
            (_, Some(factor)) => return self.scale(left, factor),
            (Some(factor), _) => return self.scale(right, factor),
            _ => {}
        }
        let ((a, x), (b, y)) = (left.split(), right.split());
        let [(base, m), (other, n)] = [&x, &y].map(|value| match value.as_atom() {
            Some(Atom::Power(base, n)) => (base, i128::from(*n)),
            _ => (value, 1),
        });
        let product = match (x.as_atom(), y.as_atom()) {
            (Some(Atom::Exp(u)), Some(Atom::Exp(v))) => self.exp(&self.add(u.clone(), v)?)?,
            _ if base == other => self.whole_power(base, &(m + n).into())?,
            _ => Atom::Product(x, y).into(),
        };
        self.scale(&product, &a.times(&b, self.budget)?)
    }

    /// The quotient.
    pub fn divide(&self, left: &Value, right: &Value) -> Made {
        self.multiply(left, &self.whole_power(right, &(-1).into())?)
    }

    pub(crate) fn whole_power(&self, base: &Value, exponent: &Integer) -> Made {
        let one = Value::fraction(1.into());
        if *exponent < 0 && self.sign(base)?.is_eq() {
            return Err(Error::Undefined("this divides by zero"));
        }
        let exact = match base.as_exact() {
            _ if *exponent == 0 => return Ok(one),
            _ if *exponent == 1 => return Ok(base.clone()),
            Some(exact) if *exponent < 0 => exact.reciprocal(self.budget)?,
            exact => exact.cloned(),
        };
        if let Some(exact) = exact {
            // The size is checked after each squaring, so a huge power is refused while it is small.
            let size = exponent.absolute();
            return (0..size.bit_length()).rev().try_fold(one, |power, bit| {
                let square = self.multiply(&power, &power)?;
                if size.get_bit(bit) {
                    self.scale(&square, &exact)
                } else {
                    Ok(square)
                }
            });
        }
        let (c, rest) = base.split();
        let power = match rest.as_atom() {
            Some(Atom::Exp(x)) => self.exp(&self.scale(x, &Roots::fraction(exponent.into()))?)?,
            Some(Atom::Power(x, n)) => self.whole_power(x, &(exponent * Integer::from(*n)))?,
            _ => Atom::Power(rest, i64::try_from(exponent).map_err(|_| Error::Digits)?).into(),
        };
        self.multiply(&power, &self.whole_power(&c.into(), exponent)?)
    }
}
