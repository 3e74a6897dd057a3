//! b² = 4ac: parabolas and parallel lines.

use super::divisors::meet_in_the_middle;
use super::lines::{Lines, any, line};
use super::{Family, Linear, Polynomials};
use crate::Obstruction;
use crate::listing::{Curve, Parameters, Runs};
use crate::region::Region;
use crate::roots::integer_roots;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_factor::Factors;
use varga_modular::{Lifter, substitute};

/// The terms of degree 2 are g·u² for u = px + qy with coprime p and q. With v = rx + sy and
/// ps − qr = 1, integer points stay integer points, and the equation is P(u) + slope·v = 0.
#[derive(Clone, Debug)]
pub(crate) struct Parabola {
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
    pub fn lines(&self) -> Lines {
        let ([p, q, ..], [a, b, c]) = (&self.change, &self.quadratic);
        let lines = integer_roots(a, b, c)
            .into_iter()
            .filter_map(|u| line(&Linear([p.clone(), q.clone(), -u])));
        let why = if self.discriminant() < 0 {
            Obstruction::NoRealPoint
        } else {
            Obstruction::NoPointOnLines
        };
        any(lines, why)
    }

    /// v is an integer just when P(u) ≡ 0 modulo the slope, which has these factors. If no u is a
    /// root, it gives the power of a prime that shows it.
    pub fn roots(
        &self,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Result<Roots, Integer>, Limit> {
        let mut locals = Vec::new();
        for (prime, &exponent) in &factors.powers {
            let classes = Lifter::new(self.quadratic.clone(), prime).classes(exponent, budget)?;
            let Some(modulus) = classes.first().map(|class| class.modulus().clone()) else {
                return Ok(Err(prime.to_the(exponent)));
            };
            // They part only at two simple roots, which are then lifted alike.
            assert!(classes.iter().all(|class| *class.modulus() == modulus));
            locals.push((modulus, classes));
        }
        let modulus: Integer = locals.iter().map(|(modulus, _)| modulus).product();
        let mut lists = Vec::new();
        for (local, classes) in &locals {
            // This is 1 modulo one power, and 0 modulo the others.
            let others = modulus.over(local);
            let one = others.floor_mod(local).bezout(local).1 * others;
            budget.check()?;
            lists.push(
                classes
                    .iter()
                    .map(|class| class.remainder() * &one)
                    .collect(),
            );
        }
        let add = |a: &Integer, b: &Integer| (a + b).floor_mod(&modulus);
        let halves = meet_in_the_middle(&lists, 0.into(), add, modulus.bit_length(), budget)?;
        Ok(Ok(Roots {
            parabola: self.clone(),
            halves,
            modulus,
        }))
    }
}

/// The classes of u that give integer points: each is the sum of a residue from each half.
pub(crate) struct Roots {
    parabola: Parabola,
    halves: [Vec<Integer>; 2],
    modulus: Integer,
}

impl Roots {
    pub fn count(&self) -> u64 {
        self.halves.iter().map(|half| half.len() as u64).product()
    }

    /// The integer points in a region.
    pub fn runs(&self, region: &Region, budget: &Budget) -> Result<Runs, Limit> {
        let Parabola {
            change: [p, q, r, s],
            quadratic: [a, b, c],
            slope,
        } = &self.parabola;
        // x = su − qv and y = pv − ru, where v = −P(u)/slope.
        let rows = [(q.clone(), s * slope), (-p, -(r * slope))].map(|(of_p, of_u)| {
            [c * &of_p, b * &of_p + of_u, a * of_p].map(|k| k * Integer::from(slope.sgn()))
        });
        let [short, long] = &self.halves;
        let parameters = Parameters::Residues(long.clone(), self.modulus.clone());
        Runs::of_curve(
            Curve { rows, parameters },
            slope.absolute(),
            short,
            region,
            budget,
        )
    }

    /// One family for each class.
    pub fn families(&self, budget: &Budget) -> Result<Vec<Family>, Limit> {
        let Parabola {
            change: [p, q, r, s],
            quadratic,
            slope,
        } = &self.parabola;
        budget.admit_bytes(self.count().saturating_mul(500 + slope.bit_length()))?;
        let [short, long] = &self.halves;
        let sums = short.iter().flat_map(|a| long.iter().map(move |b| a + b));
        let mut roots: Vec<_> = sums.map(|sum| sum.floor_mod(&self.modulus)).collect();
        roots.sort();
        let family = |(done, root)| {
            budget.tick("families", done, Some(self.count()))?;
            let u = [root, self.modulus.clone(), 0.into()];
            let mut v = substitute(quadratic, &u[0], &u[1]).map(|k| -k.over(slope));
            v.reverse();
            Ok(Family::Polynomials(Polynomials {
                x: [0, 1, 2].map(|power| s * &u[power] - q * &v[power]),
                y: [0, 1, 2].map(|power| p * &v[power] - r * &u[power]),
                one_sided: false,
            }))
        };
        (0..).zip(roots).map(family).collect()
    }
}
