//! b² = 4ac: parabolas and parallel lines.

use super::lines::line;
use super::{Family, Found, Linear, Polynomials};
use crate::Obstruction;
use crate::choices::{choice_count, choices};
use crate::roots::integer_roots;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_factor::{Factors, Lifter, join, substitute};

/// The terms of degree 2 are g·u² for u = px + qy with coprime p and q. With v = rx + sy and
/// ps − qr = 1, integer points stay integer points, and the equation is P(u) + slope·v = 0.
#[derive(Clone, Debug)]
pub(super) struct Parabola {
    /// [p, q, r, s].
    change: [Integer; 4],
    /// The coefficients of P, the highest first.
    quadratic: [Integer; 3],
    slope: Integer,
}

impl Parabola {
    /// The first of a and c that is not 0 must be positive.
    pub fn new([a, b, c, d, e, f]: &[Integer; 6]) -> Self {
        let g = a.common_divisor(c);
        let (p, q) = (a.over(&g).isqrt(), c.over(&g).isqrt());
        let q = if *b < 0 { -q } else { q };
        let (_, s) = p.bezout(&q);
        let r = (&p * &s - Integer::from(1))
            .try_over(&q)
            .unwrap_or_default();
        Self {
            quadratic: [g, d * &s - e * &r, f.clone()],
            slope: e * &p - d * &q,
            change: [p, q, r, s],
        }
    }

    pub fn slope(&self) -> &Integer {
        &self.slope
    }

    /// That of P.
    pub fn discriminant(&self) -> Integer {
        let [a, b, c] = &self.quadratic;
        b.squared() - ((a * c) << 2u32)
    }

    /// With no slope, a line for each integer root of P.
    pub fn lines(&self) -> Found {
        let ([p, q, ..], [a, b, c]) = (&self.change, &self.quadratic);
        let lines = integer_roots(a, b, c)
            .into_iter()
            .filter_map(|u| line(&Linear([p.clone(), q.clone(), -u])));
        let why = if self.discriminant() < 0 {
            Obstruction::NoRealPoint
        } else {
            Obstruction::NoPointOnLines
        };
        Found::families(lines.map(Family::Polynomials).collect(), why)
    }

    /// v is an integer just when P(u) ≡ 0 modulo the slope, which has these factors: there is one
    /// family for each class of u.
    pub fn families(&self, factors: &Factors, budget: &Budget) -> Result<Found, Limit> {
        let [p, q, r, s] = &self.change;
        let mut locals = Vec::new();
        for (prime, &exponent) in &factors.powers {
            let classes = Lifter::new(self.quadratic.clone(), prime).classes(exponent, budget)?;
            if classes.is_empty() {
                return Ok(Found::Nothing(Obstruction::Congruence(
                    prime.to_the(exponent),
                )));
            }
            locals.push(classes);
        }
        let count = choice_count(&locals);
        budget.admit_bytes(count.saturating_mul(500 + self.slope.bit_length()))?;
        let mut families = Vec::new();
        for parts in choices(&locals) {
            budget.tick("families", families.len() as u64, Some(count))?;
            let class = join(&parts.into_iter().cloned().collect::<Vec<_>>());
            let u = [class.remainder().clone(), class.modulus().clone(), 0.into()];
            let mut v = substitute(&self.quadratic, &u[0], &u[1]).map(|k| -k.over(&self.slope));
            v.reverse();
            families.push(Polynomials {
                x: [0, 1, 2].map(|power| s * &u[power] - q * &v[power]),
                y: [0, 1, 2].map(|power| p * &v[power] - r * &u[power]),
                one_sided: false,
            });
        }
        families.sort_by_cached_key(|family| p * &family.x[0] + q * &family.y[0]);
        Ok(Found::Families(
            families.into_iter().map(Family::Polynomials).collect(),
        ))
    }
}
