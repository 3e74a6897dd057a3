//! One walk over the solutions that are asked for.

use super::{Problem, SHOWN, Solve};
use crate::failure::{Failure, Missing, Outcome, Which};
use crate::tell::{outline_columns, outline_values};
use crate::work::weight;
use std::fmt::Write;
use varga::arith::parallel::join_long;
use varga::quadratic::{Answer, Decimal, Family, Outline};
use varga::{Budget, Integer, Point};
use varga_report::{Column, Value};

/// A way to hold a solution's x and y.
pub trait Coordinate: Clone + Send + Sync + 'static {
    /// Whether it is the number, and not a description of that.
    const IS_WHOLE: bool = true;

    fn columns(unknown: String) -> impl Iterator<Item = Column> {
        [Column::new(unknown)].into_iter()
    }

    fn cells(point: Point<Self>) -> Vec<Value>;

    fn weight(&self) -> u64;

    fn in_binary(_points: &[Point<Self>]) -> Option<&[Point<Integer>]> {
        None
    }
}

impl Coordinate for Integer {
    fn cells(point: Point<Self>) -> Vec<Value> {
        point.into_array().map(Value::from).into()
    }

    fn weight(&self) -> u64 {
        weight([self])
    }

    fn in_binary(points: &[Point<Self>]) -> Option<&[Point<Integer>]> {
        Some(points)
    }
}

impl Coordinate for Decimal {
    fn cells(point: Point<Self>) -> Vec<Value> {
        let [x, y] = point.into_array();
        // Writing digits is so quick that only about a million are worth a second core.
        <[_; 2]>::from(join_long(x.digits() / 8, || spelled(x), || spelled(y))).into()
    }

    fn weight(&self) -> u64 {
        64 + self.digits() / 2
    }
}

impl Coordinate for Outline {
    const IS_WHOLE: bool = false;

    fn columns(unknown: String) -> impl Iterator<Item = Column> {
        outline_columns(unknown).into_iter()
    }

    fn cells(point: Point<Self>) -> Vec<Value> {
        point.into_array().iter().flat_map(outline_values).collect()
    }

    fn weight(&self) -> u64 {
        400
    }
}

/// The digits of a number that may be very long, without growing the string step by step.
pub fn spelled(number: Decimal) -> Value {
    let mut digits = String::with_capacity(number.digits() as usize + 1);
    // Writing to a string cannot fail.
    let _ = write!(digits, "{number}");
    Value::Numeral(digits)
}

pub struct Listing<'a, T> {
    request: &'a Solve,
    pub answer: Answer<T>,
    listed: u64,
}

impl<'a, T: Coordinate> Listing<'a, T> {
    pub fn new(request: &'a Solve, start: &Answer<T>, budget: &Budget) -> Self {
        let mut answer = start.clone();
        answer.set_budget(budget);
        Self {
            request,
            answer,
            listed: 0,
        }
    }

    /// Whether the list ends here if the solutions are endlessly many.
    fn may_end(&self) -> bool {
        let is_conic = matches!(self.request.problem, Problem::Conic(_));
        is_conic && self.listed == SHOWN && self.request.wanted.is_open()
    }

    /// Whether the next item will come at once.
    pub fn is_ready(&self) -> bool {
        match self.may_end() {
            _ if Some(self.listed) == self.request.wanted.count() => true,
            true => self.answer.is_settled(),
            false => self.answer.is_ready(),
        }
    }

    /// Does the work that the facts wait for.
    pub fn settle(&mut self) -> Outcome<()> {
        let settled = self.answer.settle().map(drop);
        settled.map_err(|error| self.cut_short(error))
    }

    /// `None` if they were not needed, or are not of this kind of request.
    pub fn families(&self) -> Outcome<Option<&[Family]>> {
        let problem = &self.request.problem;
        if matches!(problem, Problem::Pell(_)) || !T::IS_WHOLE {
            return Ok(None);
        }
        match (self.answer.families(), self.answer.error()) {
            (None, Some(error)) => Err(problem.refusal(error.clone(), Missing::Families)),
            (families, _) => Ok(families),
        }
    }

    fn cut_short(&self, error: varga::Error) -> Failure {
        let which = match (self.listed, &self.request.wanted.nth) {
            (0, None) => Which::Smallest,
            (0, Some(_)) => Which::Chosen,
            _ => Which::Next,
        };
        let (digits, assumes) = (self.answer.next_digits(), self.answer.facts().assumes());
        let missing = Missing::Solution(which, digits, assumes);
        self.request.problem.refusal(error, missing)
    }
}

impl<T: Coordinate> Iterator for Listing<'_, T> {
    type Item = Outcome<Point<T>>;

    fn next(&mut self) -> Option<Self::Item> {
        if Some(self.listed) == self.request.wanted.count() {
            return None;
        }
        if self.may_end() {
            if self.answer.facts().finite().is_none()
                && let Err(failure) = self.settle()
            {
                return Some(Err(failure));
            }
            if self.answer.facts().finite() == Some(false) {
                return None;
            }
        }
        let point = self
            .answer
            .next()?
            .map_err(|limit| self.cut_short(self.answer.error().cloned().unwrap_or(limit.into())));
        self.listed += 1;
        Some(point)
    }
}
