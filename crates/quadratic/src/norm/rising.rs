//! The classes merged in rising order, and built only as they are asked for.

use super::{Classes, Member, distance_for};
use crate::source::{Item, Source};
use crate::surd::ln;
use malachite::Integer;
use std::collections::VecDeque;
use std::f64::consts::LN_10;
use std::sync::Arc;
use varga_arith::parallel::{self, join_long};
use varga_arith::{Budget, Limit, Point};
use varga_unit::Numeral;

/// Solutions of these lengths are built side by side. Shorter ones are too quick to share out, and
/// a longer one keeps the cores busy by itself.
const PARALLEL_DIGITS: std::ops::Range<f64> = 3e3..2e6;
/// A list that would end at the limit on digits is refused at once if it would by then have more
/// digits than this, which nobody could wait for.
const HOPELESS_DIGITS: f64 = 1e12;

/// After the first `skip`, at most `count` solutions, each with x and y up to `bound`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wanted {
    pub skip: Integer,
    pub count: Option<u64>,
    pub bound: Option<Integer>,
}

/// Positive solutions in rising order.
pub(crate) struct Rising<T> {
    classes: Arc<Classes>,
    skip: Integer,
    bound: Option<T>,
    done: u64,
    count: u64,
    /// Those that were built ahead of their turn.
    built: VecDeque<Point<T>>,
    /// The latest of each class, in turn, if any class is to give a second solution.
    latest: VecDeque<Point<T>>,
    /// The unit and D, once one does.
    step: Option<(Point<T>, T)>,
    scale: Option<T>,
    budget: Budget,
}

impl Classes {
    /// How many solutions there are to give, or a few more if there is a bound.
    pub fn available(&self, wanted: &Wanted) -> u64 {
        let count = wanted.count.unwrap_or(u64::MAX);
        let distance = match &wanted.bound {
            Some(bound) => distance_for(bound),
            None if self.generators.cycle().is_some() && !self.members().is_empty() => {
                return count;
            }
            None => f64::MAX,
        };
        let within = self
            .members()
            .iter()
            .filter(|member| member.distance() <= distance);
        let each = within.map(|member| ((distance - member.distance()) / self.period()) as u64 + 1);
        let left = Integer::from(each.sum::<u64>()) - &wanted.skip;
        u64::try_from(&left).unwrap_or(0).min(count)
    }

    /// # Errors
    /// The first solution cannot be built, or the last is hopelessly far beyond the limit on digits.
    pub fn rising<T: Numeral>(
        self: Arc<Self>,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Rising<T>, Limit> {
        let (count, scale) = (self.available(&wanted), &self.generators.equation.scale);
        if wanted.bound.is_none() && wanted.count.is_some() && count > 1 {
            let most = budget.max_digits() as f64;
            let rows = self.members().len() as f64 * most * LN_10 / self.period();
            if rows * most / 2.0 > HOPELESS_DIGITS {
                self.admit(
                    &self.nth(&(&wanted.skip + Integer::from(count - 1))),
                    budget,
                )?;
            }
        }
        let mut rising = Rising {
            scale: (*scale != 1).then(|| T::from_integer(scale.clone())),
            classes: self,
            skip: wanted.skip,
            bound: wanted.bound.map(T::from_integer),
            done: 0,
            count,
            built: VecDeque::new(),
            latest: VecDeque::new(),
            step: None,
            budget: budget.clone(),
        };
        if count > 0 {
            rising.build()?;
        }
        Ok(rising)
    }

    /// The digits of x, to within one or two.
    fn rough_digits(&self, member: &Member) -> f64 {
        let equation = &self.generators.equation;
        (member.distance() + ln(&equation.n) / 2.0 + ln(&equation.scale)) / LN_10
    }

    /// Refuses a solution that is too long before anything is built.
    fn admit(&self, member: &Member, budget: &Budget) -> Result<(), Limit> {
        let digits = self.rough_digits(member);
        if member.distance() / self.period() > 2f64.powi(32) || digits > u128::MAX as f64 {
            budget.admit_digits((digits * 0.999) as u128, false)?;
        }
        if digits + 2.0 >= budget.max_digits() as f64 {
            budget.admit_digits(
                self.given(member, budget)?.outline(1, budget)?.x().digits(),
                true,
            )?;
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

impl<T: Numeral> Rising<T> {
    fn member(&self, index: u64) -> Member {
        self.classes.nth(&(&self.skip + Integer::from(index)))
    }

    /// Builds the next solution, and perhaps a few after it.
    fn build(&mut self) -> Result<(), Limit> {
        let (classes, budget, next) = (&self.classes, &self.budget, self.member(self.done));
        if self.bound.is_none() {
            classes.admit(&next, budget)?;
        }
        let (roomy, digits) = (budget.roomy(), classes.rough_digits(&next));
        let first_turn = self.count.min(classes.members().len() as u64);
        if self.done >= first_turn {
            // Composing with the unit runs two products at once, beside the numbers in hand.
            budget.admit_bytes((digits * (24.0 + self.latest.len() as f64)) as u64)?;
            if self.step.is_none() {
                let unit = classes.step(budget)?.expand(&roomy)?;
                self.step = Some((unit, T::from_integer(classes.d())));
            }
            let both = self.latest.pop_front().zip(self.step.as_ref());
            self.built
                .extend(both.map(|(last, (unit, d))| compose(&last, unit, d)));
            return Ok(());
        }
        budget.admit_bytes((self.latest.len() as f64 * (digits + 200.0)) as u64)?;
        let shareable = |member: &Member| {
            let digits = classes.rough_digits(member);
            PARALLEL_DIGITS.contains(&digits)
                && 24.0 * digits * (parallel::threads() as f64) < budget.max_memory() as f64
        };
        let mut batch = vec![next];
        if shareable(&batch[0]) {
            let later = (self.done + 1..first_turn).map(|index| self.member(index));
            batch.extend(
                later
                    .take(4 * parallel::threads() - 1)
                    .take_while(shareable),
            );
        }
        let expand = |member: Member| classes.unscaled(&member, budget)?.expand(&roomy);
        self.built = parallel::map::<_, _, Result<_, Limit>>(batch, expand)?;
        Ok(())
    }

    fn advance(&mut self) -> Result<Option<Point<T>>, Limit> {
        if self.done == self.count {
            return Ok(None);
        }
        let total = (self.count < u64::MAX).then_some(self.count);
        self.budget.tick("solutions", self.done, total)?;
        if self.built.is_empty() {
            self.build()?;
        }
        let mut point = self.built.pop_front().expect("one was built");
        if self.count > self.classes.members().len() as u64 {
            self.latest.push_back(point.clone());
        }
        if let Some(scale) = &self.scale {
            point = Point::new(point.x().times(scale), point.y().clone());
        }
        let larger = point.x().max(point.y());
        if self.bound.as_ref().is_some_and(|bound| larger > bound) {
            return Ok(None);
        }
        larger.admit(&self.budget)?;
        self.done += 1;
        Ok(Some(point))
    }
}

impl<T: Numeral> Iterator for Rising<T> {
    type Item = Item<T>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().transpose()
    }
}

impl<T: Numeral> Source<T> for Rising<T> {
    fn coming_digits(&self) -> Option<f64> {
        let is_due = self.done < self.count && self.built.is_empty() && self.bound.is_none();
        is_due.then(|| self.classes.rough_digits(&self.member(self.done)))
    }
}
