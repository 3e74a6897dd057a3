//! Negative D, which leaves finitely many solutions.

use crate::NormEquation;
use crate::powers::Power;
use malachite::Integer;
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::compose;

impl NormEquation {
    /// For D < 0 and N > 0: the solutions with x ≥ 0 and y ≥ 0.
    pub fn definite(&self, budget: &Budget) -> Result<BTreeSet<Point<Integer>>, Limit> {
        let mut points = BTreeSet::new();
        let mut done = 0;
        for high in self.high_parts(budget) {
            let high = high?;
            let mut tail = None;
            for ideal in self.ideals(high.as_deref()) {
                budget.tick("classes", done, Some(self.ideal_count()))?;
                // Each comes with its copies under other signs, and with their order.
                budget.admit_bytes(points.len() as u64 * (1500 + 2 * self.n.bit_length()))?;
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
        Ok(points)
    }
}
