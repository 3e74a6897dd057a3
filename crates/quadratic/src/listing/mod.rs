//! From the seeds to the solutions that are asked for: step, leap, filter and write.

mod far;
mod periodic;
mod plane;
mod points;
mod rays;
mod runs;
mod whole;
mod writer;

pub(crate) use periodic::{Periodic, Stretch};
pub(crate) use plane::Plane;
pub(crate) use points::{Points, Seeds};
pub(crate) use rays::{Candidates, Progression, Rays};
pub(crate) use runs::{Curve, Parameters, Runs};
pub(crate) use whole::Whole;
pub(crate) use writer::{Outlines, Residues, Writer};

use crate::Query;
use crate::region::size;
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Limit, Point};

pub(crate) type Next<T> = Result<Option<Point<T>>, Limit>;

/// A [`Listing`], whatever its writer.
pub(crate) trait Source<T>: Send + Sync {
    fn next(&mut self, budget: &Budget) -> Next<T>;

    /// Goes on in a longer list, which starts with the same points.
    fn resume(&mut self, points: Points, count: Option<u64>);

    /// Whether the next point is built already.
    fn is_at_hand(&self) -> bool;

    /// About how many digits the next has, if there is sure to be one and it is not yet built.
    fn coming_digits(&self) -> Option<f64>;

    fn boxed(&self) -> Box<dyn Source<T>>;
}

impl<T> Clone for Box<dyn Source<T>> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}

/// What a query asks for, out of all the solutions in its region: first those that are built to be
/// put in order, then those whose order is periodic.
#[derive(Clone)]
pub(crate) struct Listing<W> {
    writer: W,
    points: Points,
    periodic: Option<Stretch>,
    skip: Integer,
    count: Option<u64>,
    max: Option<Integer>,
    given: u64,
}

impl<W: Writer> Listing<W> {
    pub fn new(writer: W, mut points: Points, count: Option<u64>, query: &Query) -> Self {
        points.skip = query.skip.clone();
        Self {
            writer,
            points,
            periodic: None,
            skip: query.skip.clone(),
            count,
            max: query.max.clone(),
            given: 0,
        }
    }

    /// A list that is periodic from its start can be refused before any of it is given.
    pub fn start(&mut self, budget: &Budget) -> Result<(), Limit> {
        if let (None, Seeds::Periodic(periodic)) = (&self.periodic, &self.points.seeds) {
            let stretch = self.stretch(periodic.clone());
            self.writer.start(self.periodic.insert(stretch), budget)?;
        }
        Ok(())
    }

    fn stretch(&self, periodic: Arc<Periodic>) -> Stretch {
        let left = self.count.map(|count| count - self.given);
        Stretch::new(periodic, self.points.skip.clone(), left, self.max.clone())
    }

    fn advance(&mut self, budget: &Budget) -> Next<W::Value> {
        self.start(budget)?;
        if self.periodic.is_none() {
            match self.points.next(&W::budget(budget))? {
                Some(point) if self.max.iter().any(|max| size(&point) > *max) => {
                    self.count = Some(self.given);
                    return Ok(None);
                }
                Some(point) => {
                    budget.tick("solutions", self.given, self.count)?;
                    return self.writer.point(point, budget).map(Some);
                }
                None => self.periodic = self.points.sequel(budget)?.map(|far| self.stretch(far)),
            }
        }
        let Some(stretch) = self.periodic.as_mut().filter(|stretch| stretch.is_open()) else {
            return Ok(None);
        };
        budget.tick("solutions", self.given, self.count)?;
        let point = self.writer.next(stretch, budget)?;
        stretch.done = point.as_ref().map_or(stretch.count, |_| stretch.done + 1);
        Ok(point)
    }
}

impl<W: Writer> Source<W::Value> for Listing<W> {
    fn next(&mut self, budget: &Budget) -> Next<W::Value> {
        if self.count == Some(self.given) {
            return Ok(None);
        }
        let point = self.advance(budget)?;
        self.given += u64::from(point.is_some());
        Ok(point)
    }

    fn resume(&mut self, points: Points, count: Option<u64>) {
        (self.points, self.count) = (points, count);
        self.points.skip = &self.skip + Integer::from(self.given);
    }

    fn is_at_hand(&self) -> bool {
        self.points.is_at_hand()
    }

    fn coming_digits(&self) -> Option<f64> {
        if self.count == Some(self.given) || self.max.is_some() {
            return None;
        }
        match &self.periodic {
            Some(stretch) if !stretch.is_open() => None,
            Some(stretch) => self.writer.coming_digits(stretch),
            None => self.points.coming_digits(),
        }
    }

    fn boxed(&self) -> Box<dyn Source<W::Value>> {
        Box::new(self.clone())
    }
}
