//! The classes merged in rising order.
//!
//! The least members all lie within one period, so the classes simply take turns: with c classes,
//! solution number i is the least of class i mod c, composed ⌊i/c⌋ times with the unit.

use super::atlas::Place;
use super::classes::Classes;
use malachite::Integer;
use std::collections::VecDeque;
use std::f64::consts::LN_10;
use varga_arith::parallel::{self, join_long};
use varga_arith::{Budget, Int, Limit, Point};
use varga_unit::Numeral;

/// Solutions of these lengths are built side by side. Shorter ones are too quick to share out, and
/// a longer one keeps the cores busy by itself.
const PARALLEL_DIGITS: std::ops::Range<f64> = 3e3..2e6;

/// Positive solutions in rising order.
pub(crate) struct Rising<T> {
    /// The latest of each class, in turn.
    queue: VecDeque<Point<T>>,
    /// The unit and D, if any class is to give a second solution.
    unit: Option<(Point<T>, T)>,
    scale: Option<T>,
    bound: Option<T>,
    done: u64,
    count: u64,
    budget: Budget,
}

impl Classes {
    /// A distance that no solution with x ≤ `bound` exceeds, since x + y√D < 2x + √|N|.
    pub fn distance_for(bound: &Integer) -> f64 {
        (bound.bit_length() + 2) as f64 * std::f64::consts::LN_2
    }

    /// After the first `skip`, at most `count` solutions, each with x and y up to `bound`.
    pub fn rising<T: Numeral>(
        &self,
        skip: &Integer,
        count: Option<u64>,
        bound: Option<&Integer>,
        budget: &Budget,
    ) -> Result<Rising<T>, Limit> {
        let (has_last, count) = (
            bound.is_none() && count.is_some(),
            count.unwrap_or(u64::MAX),
        );
        let count = match self.available(bound) {
            Some(available) => u64::try_from(&(Integer::from(available) - skip))
                .unwrap_or(0)
                .min(count),
            None => count,
        };
        let place = |index: u64| self.nth(&(skip + Integer::from(index)), budget);
        if has_last && count > 0 {
            let last = place(count - 1)?;
            self.admit(&last, budget)?;
            if count > self.places().len() as u64 {
                // Composing with the unit runs two products at once, beside the numbers in hand.
                budget.admit_bytes((self.rough_digits(&last) * 24.0) as u64)?;
            }
        }
        let first = (0..count.min(self.places().len() as u64))
            .map(place)
            .collect::<Result<Vec<_>, _>>()?;
        let longest = first.last().map_or(0.0, |place| self.rough_digits(place));
        budget.admit_bytes((first.len() as f64 * (2.0 * longest + 200.0)) as u64)?;

        let roomy = budget.roomy();
        let expand = |place: &Place| self.compact(place, budget)?.expand(&roomy);
        let roomy_enough =
            || 24.0 * longest * (parallel::threads() as f64) < budget.max_memory() as f64;
        let queue = if PARALLEL_DIGITS.contains(&longest) && roomy_enough() {
            parallel::map::<_, _, Result<_, Limit>>(&first, expand)?
        } else {
            first.iter().map(expand).collect::<Result<_, Limit>>()?
        };
        let unit = match self.cycle().filter(|_| count > first.len() as u64) {
            Some(cycle) => Some((
                cycle.least_solution(budget)?.expand(&roomy)?,
                T::from_integer(self.equation.d.clone()),
            )),
            None => None,
        };
        let scale =
            (self.equation.scale != 1).then(|| T::from_integer(self.equation.scale.clone()));
        Ok(Rising {
            queue,
            unit,
            scale,
            bound: bound.cloned().map(T::from_integer),
            done: 0,
            count,
            budget: budget.clone(),
        })
    }

    /// How many of the known solutions could be within `bound`; `None` if there is no end to them.
    fn available(&self, bound: Option<&Integer>) -> Option<u64> {
        let distance = match bound {
            Some(bound) => Self::distance_for(bound),
            None if self.cycle().is_some() && !self.places().is_empty() => return None,
            None => f64::MAX,
        };
        let within = self
            .places()
            .iter()
            .filter(|place| place.distance() <= distance);
        Some(
            within
                .map(|place| ((distance - place.distance()) / self.period()) as u64 + 1)
                .sum(),
        )
    }

    fn nth(&self, index: &Integer, budget: &Budget) -> Result<Place, Limit> {
        let (turns, class) = index.floor_div_mod(&self.places().len().into());
        let turns = i64::try_from(&turns).unwrap_or(i64::MAX);
        if turns > 1 << 32 {
            budget.admit_digits(
                (turns as f64 * self.period() / LN_10 * 0.999) as u128,
                false,
            )?;
        }
        Ok(self.advanced(&self.places()[class.as_i128().unwrap_or(0) as usize], turns))
    }

    /// At least the digits of x, and not many more.
    fn rough_digits(&self, place: &Place) -> f64 {
        let bits = self.equation.n.bit_length() / 2 + self.equation.scale.bit_length();
        place.distance() / LN_10 + bits as f64 / 3.0 + 2.0
    }

    /// Refuses a solution that is too long before anything is built.
    fn admit(&self, place: &Place, budget: &Budget) -> Result<(), Limit> {
        if self.rough_digits(place) >= budget.max_digits() as f64 {
            let digits = self
                .compact(place, budget)?
                .outline(1, budget)?
                .x()
                .digits();
            budget.admit_digits(digits, self.equation.scale == 1)?;
        }
        Ok(())
    }
}

/// Bhāvanā on long numbers of either kind.
fn compose<T: Numeral>(first: &Point<T>, second: &Point<T>, d: &T) -> Point<T> {
    let ((x1, y1), (x2, y2)) = ((first.x(), first.y()), (second.x(), second.y()));
    let (x, y) = join_long(
        x1.rough_bits().min(x2.rough_bits()),
        || y1.times(&y2.times(d)).plus(&x1.times(x2)),
        || x1.times(y2).plus(&y1.times(x2)),
    );
    Point::new(x, y)
}

impl<T: Numeral> Iterator for Rising<T> {
    type Item = Result<Point<T>, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.done == self.count {
            return None;
        }
        let longest = self.queue.back().map_or(0, |point| point.x().rough_bits());
        let fits = || {
            self.budget.admit_bytes(if self.unit.is_some() {
                longest * (7 + self.queue.len() as u64 / 3)
            } else {
                0
            })
        };
        let total = (self.count < u64::MAX).then_some(self.count);
        if let Err(limit) = self
            .budget
            .tick("solutions", self.done, total)
            .and_then(|()| fits())
        {
            return Some(Err(limit));
        }
        let mut point = self.queue.pop_front()?;
        if let Some((unit, d)) = &self.unit {
            // After the first turn round the classes, this one has been given already.
            if self.done > self.queue.len() as u64 {
                point = compose(&point, unit, d);
            }
            self.queue.push_back(point.clone());
        }
        if let Some(scale) = &self.scale {
            point = Point::new(point.x().times(scale), point.y().clone());
        }
        if self
            .bound
            .as_ref()
            .is_some_and(|bound| point.x().max(point.y()) > bound)
        {
            return None;
        }
        self.done += 1;
        Some(point.x().max(point.y()).admit(&self.budget).map(|()| point))
    }
}
