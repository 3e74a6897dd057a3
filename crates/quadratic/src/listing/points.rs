//! The solutions in order, whatever kind of seeds they grow from.

use super::{Next, Periodic, Plane, Rays, Runs};
use crate::region::place;
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Limit, Point};

/// What starts the solutions in a region, with the step that gives the others.
#[derive(Clone)]
pub(crate) enum Seeds {
    /// All of them in order, with how many are passed.
    Listed(Arc<[Point<Integer>]>, usize),
    /// Lines, a parabola, or a hyperbola with a square discriminant.
    Runs(Runs),
    Plane(Box<Plane>),
    /// Any other hyperbola.
    Rays(Box<Rays>),
    /// The positive branch of x² − Dy² = N, on which no point need be built to be put in order.
    Periodic(Arc<Periodic>),
}

impl Seeds {
    fn next(&mut self, budget: &Budget) -> Next<Integer> {
        match self {
            Self::Listed(points, passed) => {
                Ok(points.get(*passed).cloned().inspect(|_| *passed += 1))
            }
            Self::Runs(runs) => runs.next(budget),
            Self::Plane(plane) => Ok(plane.next()),
            Self::Rays(rays) => rays.next(budget),
            Self::Periodic(_) => Ok(None),
        }
    }

    /// Passes over so many points at once, if it can.
    fn leap(&mut self, count: &Integer, budget: &Budget) -> Result<bool, Limit> {
        match self {
            Self::Listed(points, passed) => {
                let count = usize::try_from(count).unwrap_or(usize::MAX);
                *passed = passed.saturating_add(count).min(points.len());
            }
            Self::Runs(runs) if runs.can_leap() => runs.leap(count.clone(), budget)?,
            Self::Plane(plane) => plane.leap(count, budget)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// The points that seeds give, without some that are excluded.
#[derive(Clone)]
pub(crate) struct Points {
    pub seeds: Seeds,
    /// How many to pass over before the next is given.
    pub skip: Integer,
    /// Those of its points that are excluded and not yet passed, the last first.
    excluded: Vec<Point<Integer>>,
    /// The next point, if it was looked at.
    held: Option<Point<Integer>>,
}

impl Points {
    /// Each excluded point must be one that the seeds give, and stand once.
    pub fn new(seeds: Seeds, mut excluded: Vec<Point<Integer>>) -> Self {
        excluded.sort_by_cached_key(|point| std::cmp::Reverse(place(point)));
        Self {
            seeds,
            skip: 0.into(),
            excluded,
            held: None,
        }
    }

    pub fn listed(points: Vec<Point<Integer>>) -> Self {
        Self::new(Seeds::Listed(points.into(), 0), Vec::new())
    }

    pub fn is_finite(&self) -> bool {
        match &self.seeds {
            Seeds::Listed(..) => true,
            Seeds::Runs(runs) => runs.is_finite(),
            Seeds::Plane(plane) => plane.is_finite(),
            Seeds::Rays(rays) => !rays.is_endless(),
            Seeds::Periodic(_) => false,
        }
    }

    /// Whether there is no point. That builds none if they are endlessly many.
    pub fn is_empty(&mut self, budget: &Budget) -> Result<bool, Limit> {
        if !self.is_finite() {
            return Ok(false);
        }
        self.held = self.next(budget)?;
        Ok(self.held.is_none())
    }

    pub fn next(&mut self, budget: &Budget) -> Next<Integer> {
        for passed in 0.. {
            let point = match self.held.take() {
                Some(point) => point,
                None => {
                    if self.skip > 0 && self.seeds.leap(&self.skip, budget)? {
                        self.skip = 0.into();
                    }
                    let Some(point) = self.seeds.next(budget)? else {
                        break;
                    };
                    point
                }
            };
            // A leap counts the excluded points too, and so falls short by as many.
            while self
                .excluded
                .pop_if(|last| place(last) < place(&point))
                .is_some()
            {
                self.skip += Integer::from(1);
            }
            if self.excluded.pop_if(|last| *last == point).is_none() {
                if self.skip == 0 {
                    return Ok(Some(point));
                }
                self.skip -= Integer::from(1);
            }
            budget.tick("solutions", passed, None)?;
        }
        Ok(None)
    }

    /// The solutions that follow, once `next` has no more.
    pub fn sequel(&self, budget: &Budget) -> Result<Option<Arc<Periodic>>, Limit> {
        match &self.seeds {
            Seeds::Rays(rays) => Ok(rays.sequel(budget)?.map(Arc::new)),
            _ => Ok(None),
        }
    }

    pub fn is_at_hand(&self) -> bool {
        matches!(&self.seeds, Seeds::Listed(points, passed) if self.skip < points.len() - passed)
    }

    pub fn coming_digits(&self) -> Option<f64> {
        match &self.seeds {
            Seeds::Rays(rays) if self.skip == 0 && self.held.is_none() => rays.coming_digits(),
            _ => None,
        }
    }
}
