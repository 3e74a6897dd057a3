//! Intervals of floats, rounded outwards.

use malachite::base::rounding_modes::RoundingMode::{self, Ceiling, Floor};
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

pub type Enclosed = Result<Interval, Trouble>;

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

    /// Around one number, from the float below it.
    pub fn around(round: impl FnOnce(RoundingMode) -> (Float, Ordering)) -> Enclosed {
        let (low, order) = round(Floor);
        let mut high = low.clone();
        if order.is_ne() {
            let (Some(exponent), Some(bits)) = (low.get_exponent(), low.get_prec()) else {
                return Err(Trouble::Huge);
            };
            let last_place = Float::from(1) << (i64::from(exponent) - bits as i64);
            high = high.add_prec_round(last_place, bits, Ceiling).0;
        }
        Self::new(low, high)
    }

    pub fn fraction(value: &Rational, bits: u64) -> Enclosed {
        Self::around(|way| Float::from_rational_prec_round_ref(value, bits, way))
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

    /// The image under a rising function.
    fn rising(&self, function: impl Fn(&Float, RoundingMode) -> (Float, Ordering)) -> Enclosed {
        if self.low == self.high {
            return Self::around(|way| function(&self.low, way));
        }
        Self::new(
            function(&self.low, Floor).0,
            function(&self.high, Ceiling).0,
        )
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

    pub fn times(&self, other: &Self, bits: u64) -> Enclosed {
        let product = |a: &Float, b: &Float, way| a.mul_prec_round_ref_ref(b, bits, way).0;
        if self.low > 0 && other.low > 0 {
            let high = product(&self.high, &other.high, Ceiling);
            return Self::new(product(&self.low, &other.low, Floor), high);
        }
        let extreme = |way, beyond: fn(&Float, &Float) -> bool| {
            let corners = [&self.low, &self.high]
                .into_iter()
                .flat_map(|a| [&other.low, &other.high].map(|b| product(a, b, way)));
            let best = corners.reduce(|best, next| if beyond(&next, &best) { next } else { best });
            best.expect("there are four corners")
        };
        Self::new(extreme(Floor, Float::lt), extreme(Ceiling, Float::gt))
    }

    pub fn power(&self, exponent: i64, bits: u64) -> Enclosed {
        let size = exponent.unsigned_abs();
        let mut power = self.clone();
        for bit in (0..size.ilog2()).rev() {
            power = power.times(&power, bits)?;
            if size >> bit & 1 == 1 {
                power = power.times(self, bits)?;
            }
        }
        if exponent > 0 {
            return Ok(power);
        }
        power.sign().ok_or(Trouble::Vague)?;
        Self::new(
            power.high.reciprocal_prec_round_ref(bits, Floor).0,
            power.low.reciprocal_prec_round_ref(bits, Ceiling).0,
        )
    }

    pub fn root(&self, index: u64, bits: u64) -> Enclosed {
        self.positive()?.rising(|x, way| match index {
            2 => x.sqrt_prec_round_ref(bits, way),
            _ => x.root_u_prec_round_ref(index, bits, way),
        })
    }

    pub fn log(&self, bits: u64) -> Enclosed {
        self.positive()?
            .rising(|x, way| x.ln_prec_round_ref(bits, way))
    }

    pub fn exp(&self, bits: u64) -> Enclosed {
        let range = i64::from(MOST_BITS.ilog2());
        match self.exponents() {
            [least, _] if least > range => Err(Trouble::Huge),
            [_, most] if most > range => Err(Trouble::Vague),
            _ => self.rising(|x, way| x.exp_prec_round_ref(bits, way)),
        }
    }
}
