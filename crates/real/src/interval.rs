//! Intervals of floats, rounded outwards.

use crate::elementary::{self, SPARE_BITS};
use crate::precision::Precision;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor, Up};
use malachite::{Float, Rational};
use std::cmp::Ordering;
use varga_arith::Limit;

/// The greatest exponent and precision. Floats overflow at four times this.
pub const MOST_BITS: u64 = 1 << 28;

/// Why there is no interval.
#[derive(Debug)]
pub enum Trouble {
    /// This precision is too low to give any.
    Vague,
    /// The number, or its reciprocal, is beyond the range of a float.
    Huge,
    Limit(Limit),
}

impl From<Limit> for Trouble {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

pub type Enclosed = Result<Interval, Trouble>;

/// The precision of a bound on an error.
const ROUGH_BITS: u64 = 64;

#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Float,
    pub high: Float,
}

/// The e with 2^(e−1) ≤ |x| < 2^e; the least of all for 0, and the greatest for an infinity.
fn exponent(x: &Float) -> i64 {
    let extreme = if x.is_finite() { i64::MIN } else { i64::MAX };
    x.get_exponent().map_or(extreme, i64::from)
}

impl Interval {
    fn new(low: Float, high: Float) -> Enclosed {
        let interval = Self { low, high };
        let [least, most] = interval.exponents();
        if least > MOST_BITS as i64 || (i64::MIN + 1..-(MOST_BITS as i64)).contains(&most) {
            Err(Trouble::Huge)
        } else if most > MOST_BITS as i64 {
            Err(Trouble::Vague)
        } else {
            Ok(interval)
        }
    }

    /// From `down` below a float to `up` above it.
    fn near(middle: &Float, [down, up]: [&Float; 2], bits: u64) -> Enclosed {
        Self::new(
            middle.sub_prec_round_ref_ref(down, bits, Floor).0,
            middle.add_prec_round_ref_ref(up, bits, Ceiling).0,
        )
    }

    pub fn fraction(value: &Rational, precision: Precision) -> Enclosed {
        precision.check()?;
        let (low, order) = Float::from_rational_prec_round_ref(value, precision.bits, Floor);
        let mut high = low.clone();
        if order.is_ne() {
            let exponent = low.get_exponent().ok_or(Trouble::Huge)?;
            let last_place = Float::from(1) << (i64::from(exponent) - precision.bits as i64);
            high = high.add_prec_round(last_place, precision.bits, Ceiling).0;
        }
        Self::new(low, high)
    }

    pub fn pi(precision: Precision) -> Enclosed {
        let error = Float::from(4) >> (precision.bits + SPARE_BITS);
        Self::near(&elementary::pi(precision)?, [&error; 2], precision.bits)
    }

    /// The exponents of the least and the greatest absolute value in it.
    pub fn exponents(&self) -> [i64; 2] {
        let (a, b) = (exponent(&self.low), exponent(&self.high));
        [self.sign().map_or(i64::MIN, |_| a.min(b)), a.max(b)]
    }

    /// How all of it compares with 0, unless it holds 0.
    pub fn sign(&self) -> Option<Ordering> {
        if self.low > 0 {
            Some(Ordering::Greater)
        } else {
            (self.high < 0).then_some(Ordering::Less)
        }
    }

    /// At least high − low.
    fn width(&self) -> Float {
        (self
            .high
            .sub_prec_round_ref_ref(&self.low, ROUGH_BITS, Ceiling))
        .0
    }

    fn positive(&self) -> Result<&Self, Trouble> {
        if self.low > 0 {
            Ok(self)
        } else {
            Err(Trouble::Vague)
        }
    }

    pub fn plus(&self, other: &Self, bits: u64) -> Enclosed {
        Self::new(
            self.low.add_prec_round_ref_ref(&other.low, bits, Floor).0,
            self.high
                .add_prec_round_ref_ref(&other.high, bits, Ceiling)
                .0,
        )
    }

    pub fn times(&self, other: &Self, precision: Precision) -> Enclosed {
        if self.low > 0 && other.low > 0 {
            let high = precision.product(&self.high, &other.high, Ceiling)?;
            return Self::new(precision.product(&self.low, &other.low, Floor)?, high);
        }
        let extreme = |way, beyond: fn(&Float, &Float) -> bool| {
            let mut best = precision.product(&self.low, &other.low, way)?;
            for (a, b) in [
                (&self.low, &other.high),
                (&self.high, &other.low),
                (&self.high, &other.high),
            ] {
                let corner = precision.product(a, b, way)?;
                if beyond(&corner, &best) {
                    best = corner;
                }
            }
            Ok::<_, Limit>(best)
        };
        Self::new(extreme(Floor, Float::lt)?, extreme(Ceiling, Float::gt)?)
    }

    pub fn power(&self, exponent: i64, precision: Precision) -> Enclosed {
        let size = exponent.unsigned_abs();
        let mut power = self.clone();
        for bit in (0..size.ilog2()).rev() {
            power = power.times(&power, precision)?;
            if size >> bit & 1 == 1 {
                power = power.times(self, precision)?;
            }
        }
        if exponent > 0 {
            return Ok(power);
        }
        power.sign().ok_or(Trouble::Vague)?;
        // From the lower end the reciprocal falls by width/(low·high).
        let at_low = spare(precision).over(&1.into(), &power.low)?;
        let error = error_of(&at_low, precision);
        let fall = [&power.low, &power.high]
            .iter()
            .fold(power.width(), |fall, end| rough_quotient(&fall, &end.abs()));
        Self::near(&at_low, [&rough_sum(&error, &fall), &error], precision.bits)
    }

    /// From the lower end the root rises by at most width/(2√low).
    pub fn square_root(&self, precision: Precision) -> Enclosed {
        let at_low = spare(precision).sqrt(&self.positive()?.low)?;
        let error = error_of(&at_low, precision);
        let up = rough_sum(&error, &rough_quotient(&self.width(), &at_low));
        Self::near(&at_low, [&error, &up], precision.bits)
    }

    /// For any guess y the root is y·t^(1/n), where t = x/yⁿ, and t^(1/n) lies between 1 and t.
    pub fn root(&self, index: u64, precision: Precision) -> Enclosed {
        if index == 2 {
            return self.square_root(precision);
        }
        let guess = elementary::root(&self.positive()?.low, index, precision)?;
        let power = Self::new(guess.clone(), guess.clone())?.power(index as i64, precision)?;
        let apart = |a: &Float, b: &Float| a.sub_prec_round_ref_ref(b, ROUGH_BITS, Up).0.abs();
        let (under, over) = (apart(&power.high, &self.low), apart(&self.high, &power.low));
        let gap = if under > over { under } else { over };
        let error = rough_product(&guess, &rough_quotient(&gap, &power.low));
        Self::near(&guess, [&error; 2], precision.bits)
    }

    /// From the lower end the logarithm rises by at most width/low.
    pub fn log(&self, precision: Precision) -> Enclosed {
        let at_low = elementary::ln(&self.positive()?.low, precision)?;
        let error = Float::from(1) >> (precision.bits + SPARE_BITS);
        let up = rough_sum(&error, &rough_quotient(&self.width(), &self.low));
        Self::near(&at_low, [&error, &up], precision.bits)
    }

    /// Over a width of at most 1 the exponential grows by a factor below 1 + 2·width.
    pub fn exp(&self, precision: Precision) -> Enclosed {
        let (range, width) = (i64::from(MOST_BITS.ilog2()), self.width());
        match self.exponents() {
            [least, _] if least > range => return Err(Trouble::Huge),
            [_, most] if most > range || width > 1 => return Err(Trouble::Vague),
            _ => {}
        }
        let at_low = elementary::exp(&self.low, precision)?;
        let error = error_of(&at_low, precision);
        let up = rough_sum(&error, &rough_product(&at_low, &(width << 1u32)));
        Self::near(&at_low, [&error, &up], precision.bits)
    }
}

fn spare(precision: Precision) -> Precision {
    precision.with(precision.bits + SPARE_BITS)
}

/// The error of a result that is right to the spare bits too.
fn error_of(result: &Float, precision: Precision) -> Float {
    let size = Float::from_float_prec_round_ref(result, ROUGH_BITS, Up)
        .0
        .abs();
    size >> (spare(precision).bits - 1)
}

// Bounds on errors are never negative, and are rounded up.

fn rough_sum(a: &Float, b: &Float) -> Float {
    a.add_prec_round_ref_ref(b, ROUGH_BITS, Ceiling).0
}

fn rough_product(a: &Float, b: &Float) -> Float {
    a.mul_prec_round_ref_ref(b, ROUGH_BITS, Ceiling).0
}

fn rough_quotient(a: &Float, b: &Float) -> Float {
    let b = Float::from_float_prec_round_ref(b, ROUGH_BITS, Floor).0;
    a.div_prec_round_ref_ref(&b, ROUGH_BITS, Ceiling).0
}

#[cfg(test)]
mod tests {
    use super::*;
    use malachite::base::rounding_modes::RoundingMode;
    use varga_arith::Budget;

    type Exact<'a> = &'a dyn Fn(&Float, RoundingMode) -> (Float, Ordering);

    /// Holds an image to malachite's correctly rounded function at the ends of the argument.
    fn hold(found: &Interval, argument: &Interval, function: Exact, slack: i64) {
        let (low, high) = (
            function(&argument.low, Floor).0,
            function(&argument.high, Ceiling).0,
        );
        assert!(found.low <= low && high <= found.high, "{argument:?}");
        let scale = exponent(&high).max(0) + exponent(&argument.high).clamp(0, 28);
        assert!(exponent(&found.width()) <= scale + slack, "{argument:?}");
    }

    #[test]
    fn functions_hold_their_values_closely() {
        let budget = Budget::new();
        for bits in (64..400).step_by(7).chain([1000, 4099, 20_000]) {
            let (precision, fine, slack) =
                (Precision::new(bits, &budget), bits + 90, 9 - bits as i64);
            let one = Interval::fraction(&1.into(), precision).unwrap();
            let pi = Interval::pi(precision).unwrap();
            hold(&pi, &one, &|_, way| Float::pi_prec_round(fine, way), slack);
            for (p, q) in [
                (1, 1),
                (2, 1),
                (1, 3),
                (1001, 1000),
                (22, 7),
                (1, 1i64 << 60),
                (99_999_989, 3),
            ] {
                let fraction = |p| Interval::fraction(&Rational::from_signeds(p, q), precision);
                for x in [fraction(p).unwrap(), fraction(-p).unwrap()] {
                    let found = x.exp(precision).unwrap();
                    hold(&found, &x, &|x, way| x.exp_prec_round_ref(fine, way), slack);
                }
                let x = fraction(p).unwrap();
                for x in [&x, &fraction(-p).unwrap()] {
                    // The reciprocal falls, so its ends change places.
                    let turned = Interval {
                        low: x.high.clone(),
                        high: x.low.clone(),
                    };
                    let reciprocal = |x: &Float, way| x.reciprocal_prec_round_ref(fine, way);
                    hold(
                        &x.power(-1, precision).unwrap(),
                        &turned,
                        &reciprocal,
                        slack,
                    );
                }
                let found = x.log(precision).unwrap();
                hold(
                    &found,
                    &x,
                    &|x, way| x.ln_prec_round_ref(fine, way),
                    slack + 6,
                );
                for index in [1, 2, 3, 7, 16] {
                    let root = |x: &Float, way| x.root_u_prec_round_ref(index, fine, way);
                    hold(&x.root(index, precision).unwrap(), &x, &root, slack);
                }
            }
        }
    }

    #[test]
    fn a_wide_argument_is_held_too() {
        let budget = Budget::new();
        let precision = Precision::new(64, &budget);
        let x = Interval::new(Float::from(0.25), Float::from(1.25)).unwrap();
        hold(
            &x.exp(precision).unwrap(),
            &x,
            &|x, way| x.exp_prec_round_ref(99, way),
            2,
        );
        hold(
            &x.log(precision).unwrap(),
            &x,
            &|x, way| x.ln_prec_round_ref(99, way),
            2,
        );
        hold(
            &x.root(3, precision).unwrap(),
            &x,
            &|x, way| x.root_u_prec_round_ref(3, 99, way),
            2,
        );
    }
}
