//! One query to one conic, and the answers that its points make.

use super::points::Points;
use super::{Conic, Family, Found, Reduction};
use crate::later::Later;
use crate::region::size;
use crate::{Answer, Obstruction, Query};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

/// Families that were not asked for are left out if they have more digits than this in all.
pub(super) const SPARE_DIGITS: u64 = 2000;

pub(super) fn spare(families: Vec<Family>) -> Option<Vec<Family>> {
    (Family::digits(&families) <= SPARE_DIGITS).then_some(families)
}

pub(super) fn reduced(obstruction: Obstruction) -> Obstruction {
    Obstruction::Reduced(Box::new(obstruction))
}

#[derive(Clone)]
pub(super) struct Job {
    pub conic: Conic,
    pub query: Query,
    pub budget: Budget,
}

impl Job {
    /// The user's hints, and the numbers that the reduction multiplies by.
    pub fn hints(&self) -> Vec<Integer> {
        let reduction = self.conic.reduction().into_iter();
        let made = reduction.flat_map(|made| [made.d(), made.x().of_x(), made.x().of_y()]);
        let given = self.conic.hints.iter().chain(&self.conic.coefficients[..3]);
        given.chain(made).cloned().collect()
    }

    /// Whether one point brings endlessly many, on a curve that contains no line.
    pub fn repeats(&self) -> bool {
        let repeats =
            |reduction: &Reduction| *reduction.d() > 0 && reduction.d().exact_root().is_none();
        self.conic.reduction().is_none_or(repeats)
    }

    /// There is no integer point at all.
    pub fn nothing(&self, why: Obstruction) -> Answer<Integer> {
        let mut answer = Answer::impossible(why);
        answer.families = Later::now(Some(Vec::new()));
        answer
    }

    /// From the first solutions in the region, or all that are within the bound.
    pub fn some(&self, mut points: Vec<Point<Integer>>) -> Answer<Integer> {
        points.sort_by_cached_key(|point| (size(point), point.clone()));
        let (any, region) = (!points.is_empty(), &self.query.region);
        let finite = if !self.repeats() || region.is_bounded() {
            Some(true)
        } else {
            (any && region.is_whole()).then_some(false)
        };
        let mut answer = Answer::selected(true, points.into_iter(), &self.query, &self.budget);
        answer.families = Later::now((!self.repeats()).then(Vec::new));
        answer.partial(any, finite)
    }

    /// From all the solutions in the region.
    pub fn all_in_region(&self, points: Vec<Point<Integer>>) -> Answer<Integer> {
        let any = !points.is_empty();
        let mut answer = self.some(points);
        (answer.solvable, answer.finite) = (Some(any), Some(true));
        answer.obstruction = (!any).then(|| self.query.region.emptiness());
        answer
    }

    /// From all the integer points.
    pub fn settled(&self, found: Found) -> Result<Answer<Integer>, Limit> {
        let (points, families) = match found {
            Found::Nothing(why) => return Ok(self.nothing(why)),
            Found::Finite(points) => (points, Vec::new()),
            Found::Families(families) => (Vec::new(), families),
        };
        let (query, budget) = (&self.query, &self.budget);
        let points = Points::new(points, &families, &query.region, budget)?;
        let mut answer = if points.is_empty() {
            Answer::impossible(query.region.emptiness())
        } else {
            Answer::selected(points.is_finite(), points, query, budget)
        };
        answer.families = Later::now(if query.is_limited() {
            spare(families)
        } else {
            Some(families)
        });
        Ok(answer)
    }
}
