//! Many logarithms at one precision.

use crate::real::Real;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use varga_arith::{Budget, Int, Limit};

/// From this length, a term of a series takes long enough to look at the budget.
const LONG_BITS: u64 = 1 << 14;

/// Factors 1 − 2⁻ʲ bring a number near to 1, each at the cost of a shift, and a short series does
/// the rest.
#[derive(Debug)]
pub struct Logarithms {
    bits: u64,
    /// −ln(1 − 2⁻ʲ) for j from 1, so ln 2 first. Each is short by under bits/j + 2 units.
    table: Vec<Integer>,
}

impl Logarithms {
    /// For results with about `bits` good places.
    pub fn new(bits: u64, budget: &Budget) -> Result<Self, Limit> {
        let bits = bits.max(32) + u64::from(bits.max(32).ilog2()) + 20;
        let depth = (2 * bits).isqrt().min(100);
        budget.admit_bytes(bits.saturating_mul(depth + 20) / 8)?;
        let mut table = vec![Integer::from(0); depth as usize];
        for k in 1..=bits {
            if k % 256 == 0 || bits > LONG_BITS {
                budget.check()?;
            }
            let reciprocal = (Integer::from(1) << bits) / Integer::from(k);
            for (j, entry) in (1..=bits / k).zip(&mut table) {
                *entry += &reciprocal >> (j * k);
            }
        }
        Ok(Self { bits, table })
    }

    /// The places after the point, guard places included.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// ln(n/2^twos) for a positive n.
    pub fn ln(&self, n: &Integer, twos: i64, budget: &Budget) -> Result<Real, Limit> {
        let (bits, top) = (self.bits, n.bit_length() as i64 - 1);
        let mut x = n << (bits as i64 - top);
        let mut sum = &self.table[0] * Integer::from(top - twos);
        // The leading bits choose the factors. They are rounded down, so x never falls below 1.
        let mut lead = u128::wrapping_from(&(n << (126 - top)));
        for (j, entry) in (1u32..).zip(&self.table) {
            while lead - (lead >> j) > 1 << 126 {
                lead -= (lead >> j) + 1;
                x -= &x >> j;
                sum += entry;
            }
        }
        // ln x = 2(z + z³/3 + …) for z = (x − 1)/(x + 1). If x is below 1, it is only by rounding.
        let one = Integer::from(1) << bits;
        let mut power = ((&x - &one).max(0.into()) << (bits + 1)) / (&x + &one);
        let square = power.squared() >> (bits + 2);
        let mut odd = 1u64;
        while power != 0 {
            if bits > LONG_BITS {
                budget.check()?;
            }
            sum += &power / Integer::from(odd);
            let spare = bits.saturating_sub(power.bit_length());
            power = (power * (&square >> spare)) >> (bits - spare);
            odd += 2;
        }
        // No factor is used more than thrice, so the table errs by under 20·bits units in all,
        // the shifts by under 3 for each j, and the series by under 4 for each term.
        Ok(Real {
            centre: sum,
            radius: Integer::from(bits + 2) * Integer::from((top - twos).unsigned_abs() + 32),
            bits,
        })
    }
}

/// The distances of numbers in one field.
#[derive(Debug)]
pub struct Distances {
    logarithms: Logarithms,
    d: Integer,
    /// ⌊√D·2^bits⌋.
    root: Integer,
}

impl Distances {
    /// In Q(√D), with about `bits` good places.
    pub fn new(d: &Integer, bits: u64, budget: &Budget) -> Result<Self, Limit> {
        let logarithms = Logarithms::new(bits, budget)?;
        Ok(Self {
            root: (d << (2 * logarithms.bits)).isqrt(),
            d: d.clone(),
            logarithms,
        })
    }

    /// ½ ln |γ/γ̄| for γ = u + v√D, which is not 0. Its size is ½ ln((|u| + |v|√D)²/|γγ̄|).
    pub fn of(&self, u: &Integer, v: &Integer, budget: &Budget) -> Result<Real, Limit> {
        let bits = self.logarithms.bits;
        let sum = (u.absolute() << bits) + v.absolute() * &self.root;
        let norm = (u.squared() - v.squared() * &self.d).absolute();
        let ratio = (sum.squared() >> bits) / norm;
        let mut twice = self.logarithms.ln(&ratio, bits as i64, budget)?;
        // The root and the two quotients are each short by under one part in 2^bits.
        twice.radius += Integer::from(8);
        Ok(twice.times(&(u.sgn() * v.sgn()).into()).halved(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_add_up_within_their_radius() {
        for bits in [10, 64, 300, 6000] {
            let table = Logarithms::new(bits, &Budget::new()).unwrap();
            let ln = |n: &Integer, twos| table.ln(n, twos, &Budget::new()).unwrap();
            let numbers = [1, 2, 3, 10, 255, 257, 65_535, u64::MAX].map(Integer::from);
            let numbers = numbers.iter().flat_map(|n| [n.clone(), n.to_the(40)]);
            for (a, b) in numbers
                .clone()
                .flat_map(|a| numbers.clone().map(move |b| (a.clone(), b)))
            {
                let rest = ln(&(&a * &b), 7).plus(&ln(&a, 0), -1).plus(&ln(&b, 7), -1);
                assert!(rest.centre.absolute() <= rest.radius, "{a} {b}");
                assert!(rest.radius.bit_length() + bits < rest.bits + 2);
            }
        }
    }

    #[test]
    fn a_long_series_looks_at_the_budget() {
        let budget = Budget::new();
        let table = Logarithms::new(LONG_BITS, &budget).unwrap();
        budget.cancel();
        assert_eq!(
            table.ln(&3.into(), 0, &budget).unwrap_err(),
            Limit::Cancelled
        );
    }

    #[test]
    fn known_values() {
        let budget = Budget::new();
        let ten = Logarithms::new(200, &budget)
            .unwrap()
            .ln(&10.into(), 0, &budget)
            .unwrap();
        assert_eq!(
            ((ten.centre * Integer::from(10).to_the(50)) >> ten.bits).to_string(),
            "230258509299404568401799145468436420760110148862877"
        );
        let silver = Distances::new(&2.into(), 64, &budget)
            .unwrap()
            .of(&1.into(), &(-1).into(), &budget)
            .unwrap();
        assert!((silver.to_f64() + 0.881_373_587_019_543).abs() < 1e-15);
    }
}
