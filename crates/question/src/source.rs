//! Some of the solutions, in order.

use crate::curve::Curve;
use crate::far::Ray;
use crate::solver::Conditions;
use crate::{Found, Residues, Vector};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;
use varga_arith::{Budget, Int, Integer};
use varga_linear::{Points, size};
use varga_quadratic::Error;
use varga_ternary::Walk;

/// The bits of points that may fail in a row before an endless search is given up. A short point
/// counts for 64.
const PATIENCE: u64 = 64 * 200_000;
/// The same for a first look.
const GLANCE: u64 = 64 * 3000;
pub const UNDECIDED: &str = "whether any further solution meets these conditions could not be decided; with a bound on the unknowns, all within it are listed";

/// What the solutions are ordered by.
pub fn key(point: Vector) -> (Integer, Vector) {
    (size(&point), point)
}

#[derive(Clone, Debug)]
pub enum Stream {
    Points(Arc<[Vector]>),
    /// The points for the first so many of some t, from 0 up.
    Run(Curve, Residues, Option<Integer>),
    /// Rays in their order; and for each its next number of steps, its place, and how many of its
    /// points are given.
    Far(Arc<[Ray]>, BinaryHeap<Reverse<(Integer, usize, Integer)>>),
    Region(Box<Points>),
    Cone(Walk),
}

impl Stream {
    pub fn far(rays: Vec<Ray>) -> Self {
        let given = vec![0.into(); rays.len()];
        Self::far_from(rays.into(), given)
    }

    pub fn far_from(rays: Arc<[Ray]>, given: Vector) -> Self {
        let next = |(place, given): (usize, Integer)| {
            Reverse((rays[place].indices.nth(&given), place, given))
        };
        let turns = given.into_iter().enumerate().map(next).collect();
        Self::Far(rays, turns)
    }
}

#[derive(Clone, Debug)]
pub struct Source {
    pub stream: Stream,
    /// What each of its points has still to be tested for.
    pub rest: Conditions,
    /// Whether finitely many pass, if that is known.
    pub finite: Option<bool>,
    /// How many points of a list or a run are given.
    pub given: Integer,
    /// The size at which a search was given up.
    pub reached: Integer,
}

impl Source {
    pub fn new(stream: Stream, rest: Conditions) -> Self {
        Self {
            stream,
            rest,
            finite: Some(true),
            given: 0.into(),
            reached: 0.into(),
        }
    }

    pub fn points(mut points: Vec<Vector>) -> Self {
        points.sort_by_cached_key(|point| key(point.clone()));
        points.dedup();
        Self::new(Stream::Points(points.into()), [].into())
    }

    /// How many points a list or a run has, unless they are endless.
    pub fn length(&self) -> Option<Integer> {
        match &self.stream {
            Stream::Points(points) => Some(points.len().into()),
            Stream::Run(.., length) => length.clone(),
            Stream::Far(..) | Stream::Region(_) | Stream::Cone(_) => None,
        }
    }

    /// A point of a list or a run, counted from 0.
    pub fn at(&self, index: &Integer) -> Option<Vector> {
        match &self.stream {
            _ if self.length().is_some_and(|length| *index >= length) => None,
            Stream::Points(points) => Some(points[usize::try_from(index).ok()?].clone()),
            Stream::Run(curve, indices, _) => Some(curve.at(&indices.nth(index))),
            Stream::Far(..) | Stream::Region(_) | Stream::Cone(_) => None,
        }
    }

    /// One step: `None` at the end; else a size that nothing later is below, and perhaps a point.
    /// A far point may be off by multiples of any modulus.
    pub fn step(
        &mut self,
        max: Option<&Integer>,
        modulus: Option<&Integer>,
        budget: &Budget,
    ) -> Found<Option<(Integer, Option<Vector>)>> {
        budget.check()?;
        let point = match &mut self.stream {
            Stream::Cone(walk) => return Ok(walk.step(budget)?),
            Stream::Region(points) => points.next(budget)?,
            Stream::Far(rays, turns) => {
                let Reverse((steps, place, given)) =
                    turns.peek().expect("rays have no end").clone();
                // Each step doubles the distance from the centre, at least.
                if max.is_some_and(|max| steps > 2 * max.bit_length() + 64) {
                    return Ok(None);
                }
                let (ray, given) = (&rays[place], given + Integer::from(1));
                let point = ray.sequence.at(&steps, modulus, budget)?;
                turns.pop();
                turns.push(Reverse((ray.indices.nth(&given), place, given)));
                Some(point)
            }
            Stream::Points(_) | Stream::Run(..) => {
                let point = self.at(&self.given);
                self.given += Integer::from(1);
                point
            }
        };
        Ok(point.map(|point| (size(&point), Some(point))))
    }

    fn passes(&self, point: &Vector) -> bool {
        self.rest.iter().all(|condition| condition.holds(point))
    }

    /// The next point that passes, if there is one up to any greatest size.
    pub fn next(&mut self, max: Option<&Integer>, budget: &Budget) -> Found<Option<Vector>> {
        let mut spent = 0;
        while let Some((size, point)) = self.step(max, None, budget)? {
            if max.is_some_and(|max| size > *max) {
                break;
            } else if point.as_ref().is_some_and(|point| self.passes(point)) {
                return Ok(point);
            }
            spent += size.bit_length().max(64);
            if spent > PATIENCE && self.finite.is_none() && max.is_none() {
                self.reached = size;
                return Err(Error::BadQuery(UNDECIDED));
            }
        }
        Ok(None)
    }

    /// Whether it is finite, if it soon ends or soon has a point that shows it to be `endless`.
    pub fn probe(&self, endless: &dyn Fn(&Vector) -> bool, budget: &Budget) -> Found<Option<bool>> {
        let (mut ahead, mut spent) = (self.clone(), 0);
        while spent < GLANCE {
            match ahead.step(None, None, budget)? {
                None => return Ok(Some(true)),
                Some((_, Some(point))) if self.passes(&point) && endless(&point) => {
                    return Ok(Some(false));
                }
                Some((size, _)) if matches!(self.stream, Stream::Far(..)) => {
                    spent += size.bit_length().max(64)
                }
                Some(_) => spent += 64,
            }
        }
        Ok(None)
    }
}
