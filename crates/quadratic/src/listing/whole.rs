//! Solutions written out in full, each built only as it is asked for.

use super::periodic::Term;
use super::{Next, Stretch, Writer};
use malachite::Integer;
use std::borrow::Cow;
use std::collections::VecDeque;
use std::f64::consts::LN_10;
use varga_arith::parallel::{self, join_long};
use varga_arith::{Budget, Limit, Point};
use varga_forms::Affine;
use varga_unit::Numeral;

/// Solutions of these lengths are built side by side. Shorter ones are too quick to share out, and
/// a longer one keeps the cores busy by itself.
const PARALLEL_DIGITS: std::ops::Range<f64> = 3e3..2e6;
/// A list that would end at the limit on digits is refused at once if it would by then have more
/// digits than this, which nobody could wait for.
const HOPELESS_DIGITS: f64 = 1e12;

/// It holds x′ + y′√d, which the map of its branch makes a solution.
#[derive(Clone)]
pub(crate) struct Whole<T> {
    /// Those that were built ahead of their turn.
    built: VecDeque<Point<T>>,
    /// The latest turn, if another is to follow.
    latest: VecDeque<Point<T>>,
    /// The unit for one turn and d, once they are needed.
    step: Option<(Point<T>, T)>,
    bound: Option<T>,
}

/// Refuses a solution that is too long before anything is built.
fn admit(stretch: &Stretch, term: &Term, budget: &Budget) -> Result<(), Limit> {
    let (periodic, digits) = (&stretch.periodic, term.rough_digits());
    if term.member.distance().abs() / periodic.period() > 2f64.powi(32) || digits > u128::MAX as f64
    {
        budget.admit_digits((digits * 0.999) as u128, false)?;
    }
    if digits + 2.0 >= budget.max_digits() as f64 {
        let outline = periodic
            .compact(term, budget)?
            .outline_of(&term.branch.map, 1, budget)?;
        budget.admit_digits(outline.into_array()[term.branch.axis].digits(), true)?;
    }
    Ok(())
}

/// Bhāvanā on long numbers of either kind: by sum, or by difference if the distance is to fall.
fn compose<T: Numeral>(first: &Point<T>, second: &Point<T>, d: &T, falls: bool) -> Point<T> {
    let ((x1, y1), (x2, y2)) = ((first.x(), first.y()), (second.x(), second.y()));
    let negated = falls.then(|| y2.times(&T::from_integer((-1).into())));
    let y2 = negated.as_ref().unwrap_or(y2);
    let (x, y) = join_long(
        x1.rough_bits().min(x2.rough_bits()),
        || y1.times(&y2.times(d)).plus(&x1.times(x2)),
        || x1.times(y2).plus(&y1.times(x2)),
    );
    Point::new(x, y)
}

/// [`Affine::at`] on long numbers of either kind.
fn mapped<T: Numeral>(map: &Affine, value: Point<T>) -> Point<T> {
    if map.is_identity() {
        return value;
    }
    let part = |[a, b, c]: &[Integer; 3]| {
        T::combination([(value.x(), a), (value.y(), b)], c).over(&map.denominator)
    };
    let (x, y) = join_long(
        value.x().rough_bits() / 8,
        || part(&map.rows[0]),
        || part(&map.rows[1]),
    );
    Point::new(x, y)
}

impl<T: Numeral> Whole<T> {
    pub fn new() -> Self {
        Self {
            built: VecDeque::new(),
            latest: VecDeque::new(),
            step: None,
            bound: None,
        }
    }

    /// Builds the next solution, and perhaps a few after it.
    fn build(&mut self, stretch: &Stretch, budget: &Budget) -> Result<(), Limit> {
        let (periodic, next) = (&stretch.periodic, stretch.term(stretch.done));
        if stretch.bound.is_none() {
            admit(stretch, &next, budget)?;
        }
        let (roomy, digits) = (budget.roomy(), next.rough_digits());
        let first_turn = stretch.count.min(stretch.turn());
        if stretch.done >= first_turn {
            // Composing with the unit runs two products at once, beside the numbers in hand.
            budget.admit_bytes((digits * (24.0 + self.latest.len() as f64)) as u64)?;
            if self.step.is_none() {
                let d = T::from_integer(periodic.generators.equation.d.clone());
                self.step = Some((periodic.step(budget)?.expand(&roomy)?, d));
            }
            let both = self.latest.pop_front().zip(self.step.as_ref());
            self.built
                .extend(both.map(|(last, (unit, d))| compose(&last, unit, d, next.branch.falls)));
            return Ok(());
        }
        budget.admit_bytes((self.latest.len() as f64 * (digits + 200.0)) as u64)?;
        let shareable = |term: &Term| {
            let digits = term.rough_digits();
            PARALLEL_DIGITS.contains(&digits)
                && 24.0 * digits * (parallel::threads() as f64) < budget.max_memory() as f64
        };
        let mut batch = vec![next];
        if shareable(&batch[0]) {
            let later = (stretch.done + 1..first_turn).map(|index| stretch.term(index));
            batch.extend(
                later
                    .take(4 * parallel::threads() - 1)
                    .take_while(shareable),
            );
        }
        let expand = |term: Term| periodic.compact(&term, budget)?.expand(&roomy);
        self.built = parallel::map::<_, _, Result<_, Limit>>(batch, expand)?;
        Ok(())
    }
}

/// The point, if both of its parts are within the limit on digits. A refusal names the longer.
fn admitted<T: Numeral>(point: Point<T>, budget: &Budget) -> Result<Point<T>, Limit> {
    let mut parts = [point.x(), point.y()];
    parts.sort_by_key(|part| std::cmp::Reverse(part.rough_bits()));
    parts.iter().try_for_each(|part| part.admit(budget))?;
    Ok(point)
}

impl<T: Numeral> Writer for Whole<T> {
    type Value = T;

    fn budget(budget: &Budget) -> Cow<'_, Budget> {
        Cow::Borrowed(budget)
    }

    fn point(&self, point: Point<Integer>, budget: &Budget) -> Result<Point<T>, Limit> {
        let [x, y] = admitted(point, budget)?.into_array().map(T::from_integer);
        Ok(Point::new(x, y))
    }

    /// Fails if the first solution cannot be built, or the last is hopelessly far beyond the limit
    /// on digits.
    fn start(&mut self, stretch: &Stretch, budget: &Budget) -> Result<(), Limit> {
        if stretch.bound.is_none() && stretch.is_counted && stretch.count > 1 {
            let most = budget.max_digits() as f64;
            let rows = stretch.turn() as f64 * most * LN_10 / stretch.periodic.period();
            if rows * most / 2.0 > HOPELESS_DIGITS {
                admit(stretch, &stretch.term(stretch.count - 1), budget)?;
            }
        }
        if stretch.is_open() {
            self.build(stretch, budget)?;
        }
        Ok(())
    }

    fn next(&mut self, stretch: &Stretch, budget: &Budget) -> Next<T> {
        if self.built.is_empty() {
            self.build(stretch, budget)?;
        }
        let value = self.built.pop_front().expect("one was built");
        if stretch.count - stretch.done > stretch.turn() {
            self.latest.push_back(value.clone());
        }
        let point = mapped(&stretch.seed(stretch.done).0.branch.map, value);
        if let Some(bound) = &stretch.bound {
            let bound = self
                .bound
                .get_or_insert_with(|| T::from_integer(bound.clone()));
            if point.x().max(point.y()) > bound {
                return Ok(None);
            }
        }
        admitted(point, budget).map(Some)
    }

    fn coming_digits(&self, stretch: &Stretch) -> Option<f64> {
        self.built
            .is_empty()
            .then(|| stretch.term(stretch.done).rough_digits())
    }
}
