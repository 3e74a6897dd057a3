//! Logarithms, exponentials, and the powers and roots that are made of them.

use crate::Error;
use crate::arithmetic::{Arithmetic, Made};
use crate::roots::{Roots, parts};
use crate::value::{Atom, Value};
use malachite::base::num::arithmetic::traits::{CheckedRoot, Pow, Reciprocal};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Rational};
use std::cmp::Ordering;
use varga_arith::Int;

/// The longest fraction under a logarithm that is tried for being a power.
const POWER_BITS: u64 = 1024;
/// The longest product into which several logarithms are gathered.
const GATHERED_BITS: u64 = 1 << 14;

/// The root of a positive fraction, if it is a fraction or the square root of one.
fn exact_root(value: &Rational, index: &Integer) -> Option<Roots> {
    if *value == 1 {
        return Some(Roots::fraction(1.into()));
    }
    let index = u64::try_from(index)
        .ok()
        .filter(|&index| index / 2 <= value.significant_bits())?;
    if index % 2 == 1 {
        return value.checked_root(index).map(Roots::fraction);
    }
    Roots::fraction(value.checked_root(index / 2)?).square_root()
}

/// r and k with `value` = rᵏ, where r > 1 and, if it is short, is no power itself.
fn as_power(value: Rational) -> (Rational, i64) {
    let (mut base, mut power) = if value < 1 {
        (value.reciprocal(), -1)
    } else {
        (value, 1)
    };
    let mut index = 2;
    while (index..=POWER_BITS).contains(&base.significant_bits()) {
        match (&base).checked_root(index) {
            Some(root) => (base, power) = (root, power * index as i64),
            None => index += 1,
        }
    }
    (base, power)
}

/// exp Σ cᵢ ln rᵢ for fractions cᵢ and rᵢ, if that is short and exact.
fn gathered(exponent: &Value) -> Option<Roots> {
    let term = |(c, atom): &(Roots, std::sync::Arc<Atom>)| match &**atom {
        Atom::Log(r) => c.as_fraction().zip(r.as_fraction()),
        _ => None,
    };
    let terms: Vec<_> = exponent.rest.iter().map(term).collect::<Option<_>>()?;
    let index = terms.iter().fold(Integer::from(1), |index, (c, _)| {
        let [_, under] = parts(c);
        under.over(&under.common_divisor(&index)) * index
    });
    let mut product = Rational::from(1);
    for (c, r) in terms {
        let power = i32::try_from(&(c * Rational::from(&index))).ok()?;
        let bits = u64::from(power.unsigned_abs()) * r.significant_bits();
        if bits + product.significant_bits() > GATHERED_BITS {
            return None;
        }
        product *= r.pow(i64::from(power));
    }
    exact_root(&product, &index)
}

impl Arithmetic<'_> {
    /// The natural logarithm.
    pub fn log(&self, value: &Value) -> Made {
        if self.sign(value)?.is_le() {
            return Err(Error::Undefined(
                "only a positive number has a real logarithm",
            ));
        }
        if let Some(fraction) = value.as_fraction() {
            let power = if fraction == 1 {
                (fraction, 0)
            } else {
                as_power(fraction)
            };
            let log = Atom::Log(Value::fraction(power.0)).into();
            return self.scale(&log, &Roots::fraction(power.1.into()));
        }
        if value
            .as_exact()
            .is_some_and(|exact| exact.terms().len() == 1)
        {
            let twice = self.log(&self.multiply(value, value)?)?;
            return self.scale(&twice, &Roots::fraction(Rational::from(1) >> 1u32));
        }
        let (c, rest) = value.split();
        match rest.as_atom() {
            Some(Atom::Exp(x)) => self.add(self.log(&c.into())?, x),
            _ => self.admitted(Atom::Log(value.clone()).into()),
        }
    }

    /// e to a power.
    pub fn exp(&self, exponent: &Value) -> Made {
        if let Some((c, base)) = exponent.as_logarithm()
            && let Some(c) = c.as_fraction()
            && let Some(power) = self.exact_power(base, &c)?
        {
            return Ok(power);
        }
        let exact = exponent
            .exact
            .is_zero()
            .then(|| gathered(exponent))
            .flatten();
        self.admitted(exact.map_or_else(|| Atom::Exp(exponent.clone()).into(), Value::from))
    }

    /// A power of a positive number, if it needs no logarithm.
    fn exact_power(&self, base: &Value, exponent: &Rational) -> Result<Option<Value>, Error> {
        let [power, index] = parts(exponent);
        let root = match (base.as_fraction(), base.as_exact()) {
            _ if index == 1 => Some(base.clone()),
            (Some(fraction), _) => exact_root(&fraction, &index).map(Value::from),
            (_, Some(exact)) if index == 2 => exact.square_root().map(Value::from),
            _ => None,
        };
        root.map(|root| self.whole_power(&self.admitted(root)?, &power))
            .transpose()
    }

    /// Any power of a positive number, and a whole power of any.
    pub fn power(&self, base: &Value, exponent: &Value) -> Made {
        let fraction = exponent.as_fraction();
        if let Some(whole) = fraction.as_ref().and_then(|c| Integer::try_from(c).ok()) {
            return self.whole_power(base, &whole);
        }
        match self.sign(base)? {
            Ordering::Less => Err(Error::Undefined(
                "only a whole power of a negative number is sure to be real; \
                 for an odd root write root(-8, 3)",
            )),
            Ordering::Equal => self.whole_power(base, &(self.sign(exponent)? as i8).into()),
            Ordering::Greater => match fraction.map(|c| self.exact_power(base, &c)) {
                Some(Ok(Some(power))) => Ok(power),
                Some(Err(error)) => Err(error),
                _ => self.exp(&self.multiply(exponent, &self.log(base)?)?),
            },
        }
    }

    /// The real root with an index of 1 or more.
    pub fn root(&self, value: &Value, index: &Integer) -> Made {
        if *index < 1 {
            return Err(Error::Undefined(
                "the index of a root must be a positive integer",
            ));
        }
        let exponent = Value::fraction(Rational::from(index).reciprocal());
        match self.sign(value)? {
            Ordering::Less if *index == 2 => Err(Error::Undefined(
                "a negative number has no real square root",
            )),
            Ordering::Less if index.floor_mod(&2.into()) == 0 => Err(Error::Undefined(
                "a negative number has no real root of even index",
            )),
            Ordering::Less => Ok(self.power(&value.negated(), &exponent)?.negated()),
            _ => self.power(value, &exponent),
        }
    }
}
