//! The facts and the seeds that each outcome of the work comes to.

use super::{Form, Problem};
use crate::deferred::Deferred;
use crate::facts::Families;
use crate::listing::{Points, Seeds};
use crate::region::{place, size};
use crate::{Facts, Family, Obstruction};
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_norm::Generators;

/// Families that were not asked for are left out if they have more digits than this in all.
pub(super) const SPARE_DIGITS: u64 = 2000;

/// The families, unless they are spare and long.
pub(super) fn kept(families: Vec<Family>, are_spare: bool) -> Option<Vec<Family>> {
    (!are_spare || Family::digits(&families) <= SPARE_DIGITS).then_some(families)
}

/// The work that was put off.
pub(crate) type Rest = Arc<Deferred<Found>>;

/// What the work has come to.
pub(crate) struct Found {
    pub facts: Facts,
    /// All the solutions in the region; or the first, as far as the query or the `rest` needs.
    pub points: Points,
    /// How many of them to list.
    pub count: Option<u64>,
    pub rest: Option<Rest>,
}

impl Found {
    /// With what the completeness of the generators rests on.
    pub(super) fn resting_on(mut self, generators: &Generators) -> Self {
        self.facts.probable_primes = generators.probable_primes.clone();
        self.facts.probable_primes.sort();
        self.facts.probable_primes.dedup();
        self.facts.assumes = generators.assumes();
        self
    }
}

impl Problem {
    pub(super) fn found(&self, facts: Facts, points: Points) -> Found {
        Found {
            facts,
            points,
            count: self.query.count,
            rest: None,
        }
    }

    pub(super) fn with_families(
        &self,
        mut found: Found,
        families: impl FnOnce() -> Families,
    ) -> Found {
        found.facts.families = matches!(self.form, Form::Conic { families: true }).then(families);
        found
    }

    /// For a curve with finitely many integer points.
    pub(super) fn without_families(&self, found: Found) -> Found {
        self.with_families(found, || Deferred::done(Some(Vec::new())))
    }

    /// There is no integer point at all.
    pub(super) fn nothing(&self, why: Obstruction) -> Found {
        self.without_families(self.found(Facts::none(why), Points::listed(Vec::new())))
    }

    /// X² − DY² = N has no solution.
    pub(super) fn nothing_reduced(&self, why: Obstruction) -> Found {
        let is_reduced = !self.is_pell() && self.conic.reduction().is_some();
        self.nothing(if is_reduced {
            Obstruction::Reduced(Box::new(why))
        } else {
            why
        })
    }

    /// Why the region holds no solution, though the curve may.
    fn emptiness(&self) -> Obstruction {
        match self.conic.excluded.is_empty() {
            true => self.query.region.emptiness(),
            false => Obstruction::OnlyExcluded,
        }
    }

    /// From the seeds of all the integer points in the region.
    pub(super) fn seeded(&self, seeds: Seeds, budget: &Budget) -> Result<Found, Limit> {
        let mut points = Points::new(seeds, self.conic.excluded.clone());
        let facts = match points.is_empty(budget)? {
            true => Facts::none(self.emptiness()),
            false => Facts::some(points.is_finite()),
        };
        Ok(self.found(facts, points))
    }

    /// Puts the first solutions in order, without those that are excluded. If the least of each
    /// class are wanted and they are all there, it keeps just those and gives their number.
    pub(super) fn order(&self, points: &mut Vec<Point<Integer>>) -> Option<u64> {
        let Some(reduction) = self.conic.reduction().filter(|_| self.is_pell()) else {
            points.retain(|point| !self.conic.excluded.contains(point));
            points.sort_by_cached_key(place);
            return None;
        };
        points.sort();
        let first = points
            .first()
            .filter(|_| self.query.is_open() && self.repeats())?;
        // The classes take turns, so all have had one when the first comes again.
        let conjugate = Point::new(first.x().clone(), -first.y());
        let classes = 1 + points[1..].iter().position(|point| {
            let product = varga_forms::compose(point, &conjugate, reduction.d()).into_array();
            product
                .iter()
                .all(|part| part.try_over(reduction.n()).is_some())
        })?;
        points.truncate(classes);
        Some(classes as u64)
    }

    /// From the first solutions in the region, or all that are within the bound, in order.
    pub(super) fn first(&self, mut points: Vec<Point<Integer>>) -> Found {
        let (query, repeats) = (&self.query, self.repeats());
        let is_whole = self.is_pell() || query.region.is_whole();
        let is_endless =
            repeats && is_whole && !(points.is_empty() && self.conic.excluded.is_empty());
        let facts = Facts {
            solvable: (is_endless || !points.is_empty()).then_some(true),
            finite: match !repeats || query.region.is_bounded() {
                true => Some(true),
                false => is_endless.then_some(false),
            },
            ..Facts::default()
        };
        // On an ellipse y falls as x rises, so the bound does not cut a list by x in one place.
        points.retain(|point| query.max.iter().all(|max| size(point) <= *max));
        let found = self.found(facts, Points::listed(points));
        if repeats {
            found
        } else {
            self.without_families(found)
        }
    }

    /// From all the solutions that are within the bound, or else all in the region, in no order.
    pub(super) fn listed(&self, mut points: Vec<Point<Integer>>, is_all: bool) -> Found {
        self.order(&mut points);
        let (any, mut found) = (!points.is_empty(), self.first(points));
        if is_all {
            (found.facts.solvable, found.facts.finite) = (Some(any), Some(true));
            found.facts.obstruction = (!any).then(|| self.emptiness());
        }
        found
    }
}
