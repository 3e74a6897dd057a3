//! Negative and square D, which leave finitely many solutions.

use super::NormEquation;
use super::powers::Power;
use crate::Obstruction;
use crate::choices::choices;
use malachite::Integer;
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::Factors;
use varga_forms::compose;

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
        let mut done = 0;
        for high in self.high_parts(budget) {
            let high = high?;
            let mut tail = None;
            for ideal in self.ideals(high.as_deref()) {
                budget.tick("classes", done, Some(self.ideal_count()))?;
                admit_points(points.len(), &self.n, budget)?;
                done += 1;
                // With d < 0, an ideal is principal just when it reduces to the whole ring.
                let reduced = Power::of(&ideal, &self.d, budget)?;
                if reduced.short.modulus != 1 {
                    continue;
                }
                let mut point = reduced.multiplier(&self.d);
                if let Some(high) = &high {
                    let tail = tail.get_or_insert_with(|| high.tail(&self.tower_norm, &self.d));
                    let top = Point::new(tail.u.clone(), tail.v.clone());
                    point = compose(&point, &top, &self.d).map(|part| part.over(&tail.w));
                }
                let [x, y] = point.map(Int::absolute).into_array();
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
