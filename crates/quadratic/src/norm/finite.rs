//! Negative and square D, which leave finitely many solutions.

use super::NormEquation;
use super::atlas::Ideal;
use crate::Obstruction;
use crate::choices::choices;
use malachite::Integer;
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::Factors;

/// The solutions with x ≥ 0 and y ≥ 0, by rising x; or why there are none.
pub(crate) type Quadrant = Result<BTreeSet<Point<Integer>>, Obstruction>;

/// Room for one solution, with its copies under other signs and in the queue that orders them.
fn admit_points(count: usize, n: &Integer, budget: &Budget) -> Result<(), Limit> {
    budget.admit_bytes(count as u64 * (1500 + 2 * n.bit_length()))
}

impl NormEquation {
    /// For D < 0 and N > 0.
    pub fn definite(&self, budget: &Budget) -> Result<Quadrant, Limit> {
        if let Some(obstruction) = self.obstruction() {
            return Ok(Err(obstruction));
        }
        let mut points = BTreeSet::new();
        for (done, ideal) in (0..).zip(self.ideals()) {
            budget.tick("classes", done, Some(self.ideal_count()))?;
            admit_points(points.len(), &self.n, budget)?;
            if let Some([x, y]) = generator(&ideal, &self.d, budget)? {
                // Z[i] alone has units beyond ±1, and they exchange x and y.
                if self.d == -1 {
                    points.insert(Point::new(&y * &self.scale, x.clone()));
                }
                points.insert(Point::new(x * &self.scale, y));
            }
        }
        Ok(if points.is_empty() {
            Err(Obstruction::EmptyClasses(self.ideal_count()))
        } else {
            Ok(points)
        })
    }

    /// For D = root²: each divisor of N could be x − root·y.
    pub fn split(
        root: &Integer,
        n: &Integer,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Quadrant, Limit> {
        let mut powers = Vec::new();
        for (prime, &exponent) in &factors.powers {
            budget.admit_bytes(exponent * exponent * prime.bit_length() / 16)?;
            let next = |power: &Integer| Some(power * prime);
            powers.push(
                std::iter::successors(Some(1.into()), next)
                    .take(exponent as usize + 1)
                    .collect::<Vec<_>>(),
            );
        }
        let mut points = BTreeSet::new();
        for (done, parts) in (0..).zip(choices(&powers)) {
            budget.tick("divisors", done, None)?;
            admit_points(points.len(), n, budget)?;
            let divisor: Integer = parts.into_iter().product();
            let other = n.over(&divisor);
            let (x, y) = (
                (&other + &divisor).try_over(&2.into()),
                (other - divisor).try_over(&(root << 1u32)),
            );
            points.extend(
                x.zip(y)
                    .map(|(x, y)| Point::new(x.absolute(), y.absolute())),
            );
        }
        Ok(if points.is_empty() {
            Err(Obstruction::NoDivisorPair)
        } else {
            Ok(points)
        })
    }
}

/// |x| and |y| of a generator, by Gauss's reduction. It is the cakravāla for negative D: from
/// (m, 0; m·m), Bhāskara's lemma with the least multiplier lowers k until it can fall no further.
fn generator(ideal: &Ideal, d: &Integer, budget: &Budget) -> Result<Option<[Integer; 2]>, Limit> {
    let (mut x, mut y) = (ideal.modulus.clone(), Integer::from(0));
    let (mut root, mut k) = (ideal.root.clone(), ideal.modulus.clone());
    while k != 1 {
        budget.check()?;
        let half = &k >> 1u32;
        let m = (&half - root).floor_mod(&k) - half;
        let k_next = (m.squared() - d).over(&k);
        if k_next >= k {
            return Ok(None);
        }
        (x, y) = ((&x * &m + &y * d).over(&k), (x + y * &m).over(&k));
        (root, k) = (m, k_next);
    }
    Ok(Some([x, y].map(|part| part.absolute() * &ideal.scale)))
}
