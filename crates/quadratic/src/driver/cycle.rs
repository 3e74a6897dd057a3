//! A hyperbola with a non-square discriminant: the start of the cycle first, and then all of it.

use super::found::{SPARE_DIGITS, kept};
use super::{Found, Problem, Stage, Step};
use crate::conic::asymptotes::ends;
use crate::conic::orbits;
use crate::deferred::Deferred;
use crate::listing::{
    Candidates, Listing, Periodic, Points, Progression, Rays, Seeds, Source, Whole,
};
use crate::region::size;
use crate::{Error, Facts, Obstruction, Query, Reduction};
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::Factors;
use varga_modular::class;
use varga_norm::{
    Classes, Coset, Generators, Local, NormEquation, PROBE_DISTANCE, UnitAction, distance_for,
};

/// Before the whole cycle is measured, a conic is searched for the points that are longer than the
/// coefficients by up to so many bits; by the second only if the query has a count.
const PROBE_BITS: [u64; 2] = [1000, 50_000];

/// How far to look: a distance, and the size up to which that finds every point of a conic.
type Reach = (f64, Option<Integer>);

pub(super) struct Probes {
    pub generators: Generators,
    /// The indices in [`PROBE_BITS`] that are still to be tried. A `Pell` has one probe.
    left: std::ops::Range<usize>,
}

impl Probes {
    pub fn new(
        problem: &Problem,
        equation: NormEquation,
        local: Local,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let query = &problem.query;
        let generators = Generators::new(
            equation,
            local,
            factors.probable_primes(),
            query.proof,
            budget,
        )?;
        let count = match problem.is_pell() {
            true => usize::from(query.is_limited() || !generators.is_quick()),
            false => 1 + usize::from(query.count.is_some()),
        };
        Ok(Self {
            generators,
            left: 0..count,
        })
    }
}

impl Problem {
    fn reduction(&self) -> &Reduction {
        self.conic.reduction().expect("a hyperbola has a centre")
    }

    /// A distance beyond which no point is as small as `bound`.
    fn distance(&self, bound: &Integer) -> f64 {
        let x = self.reduction().x();
        distance_for(
            &((x.of_x().absolute() + x.of_y().absolute()) * bound + x.constant().absolute()),
        )
    }

    /// If every end leaves the region, all that is in it lies within this distance.
    fn enclosing(&self) -> f64 {
        if self.is_pell() || self.query.region.is_whole() {
            return f64::INFINITY;
        }
        let ends = ends(self.reduction(), &self.query.region);
        let each = ends
            .as_flattened()
            .iter()
            .map(|end| if end.stays { f64::INFINITY } else { end.steady });
        each.fold(0.0, f64::max)
    }

    fn reach(&self, probe: usize) -> Reach {
        if self.is_pell() {
            return (PROBE_DISTANCE, None);
        }
        let reduction = self.reduction();
        let given = [reduction.x(), reduction.y()]
            .into_iter()
            .flat_map(|form| &form.0);
        let given_bits = given.chain([reduction.n()]).map(Int::bit_length).max();
        let bound = Integer::from(1) << (PROBE_BITS[probe] + 2 * given_bits.unwrap_or(0));
        (self.distance(&bound), Some(bound))
    }

    /// Finds the generators as far as the next probe, or as far as the query can need.
    pub(super) fn probe(
        &self,
        Probes {
            mut generators,
            mut left,
        }: Probes,
        budget: &Budget,
    ) -> Result<Step, Error> {
        let (max, enclosing) = (self.query.max.as_ref(), self.enclosing());
        let wanted = max.map_or(enclosing, |max| self.distance(max).min(enclosing));
        let probe = left
            .next()
            .map(|probe| self.reach(probe))
            .filter(|(distance, _)| *distance < wanted);
        let (is_last, is_all) = (probe.is_none(), probe.is_none() && wanted >= enclosing);
        let (distance, bound) = probe.unwrap_or_else(|| (wanted, max.filter(|_| !is_all).cloned()));
        if distance.is_finite() {
            generators.find(distance, budget)?;
        } else if let Some(modulus) = generators.complete(budget)? {
            return Ok(Step::Done(
                self.nothing_reduced(Obstruction::Congruence(modulus)),
            ));
        }

        let points;
        if self.is_pell() {
            let classes = Classes::new(generators, budget)?;
            let found = &classes.generators;
            if is_last || found.cycle().is_some() || self.query.is_met_by(found.members.len()) {
                return Ok(Step::Done(self.by_classes(classes, budget)?));
            }
            (generators, points) = self.members(classes, budget)?;
        } else {
            if generators.is_empty() {
                return Ok(Step::Done(self.no_class(&generators)));
            }
            if let Some(action) = self.action(&generators, distance.is_finite(), budget)? {
                return Ok(Step::Done(self.by_exponents(generators, action, budget)?));
            }
            (generators, points) = self.within(generators, bound.as_ref(), budget)?;
            if is_last {
                return Ok(Step::Done(
                    self.listed(points, is_all).resting_on(&generators),
                ));
            }
        }
        if generators.is_quick() {
            left = 0..0;
        }
        Ok(Step::First(
            points,
            Stage::Cycle(Box::new(Probes { generators, left })),
        ))
    }

    /// The whole cycle holds no generator.
    fn no_class(&self, generators: &Generators) -> Found {
        let equation = &generators.equation;
        let why = match equation.n == -1 && equation.scale == 1 {
            true => Obstruction::EvenPeriod,
            false => Obstruction::EmptyClasses(equation.ideal_count()),
        };
        self.nothing_reduced(why).resting_on(generators)
    }

    /// The positive solutions of x² − Dy² = N, from classes that reach as far as the query does.
    fn by_classes(&self, mut classes: Classes, budget: &Budget) -> Result<Found, Error> {
        if classes.generators.is_empty() {
            return Ok(self.no_class(&classes.generators));
        }
        let mut facts = Facts::some(false);
        facts.classes = self
            .query
            .is_open()
            .then(|| classes.count(budget))
            .transpose()?;
        if classes.generators.members.is_empty() {
            (facts.solvable, facts.finite) = ((*self.reduction().n() == 1).then_some(true), None);
        }
        let periodic = Arc::new(Periodic::of_classes(classes));
        let mut found = self.found(
            facts,
            Points::new(Seeds::Periodic(periodic.clone()), Vec::new()),
        );
        found.count = found.facts.classes.or(found.count);
        Ok(found.resting_on(&periodic.generators))
    }

    /// The members of the classes that were found without the cycle, up to the query's bound.
    fn members(
        &self,
        classes: Classes,
        budget: &Budget,
    ) -> Result<(Generators, Vec<Point<Integer>>), Limit> {
        let periodic = Arc::new(Periodic::of_classes(classes));
        let (generators, roomy) = (periodic.generators.clone(), budget.roomy());
        let all = Points::new(Seeds::Periodic(periodic), Vec::new());
        let mut listing = Listing::new(Whole::new(), all, None, &Query::all());
        let points = std::iter::from_fn(move || listing.next(&roomy).transpose());
        let mut points = points.collect::<Result<Vec<_>, _>>()?;
        points.retain(|point| self.query.max.iter().all(|max| size(point) <= *max));
        Ok((
            Arc::into_inner(generators).expect("the list is spent"),
            points,
        ))
    }

    /// The points of the region up to `bound`, by trying every solution of the reduced equation.
    fn within(
        &self,
        generators: Generators,
        bound: Option<&Integer>,
        budget: &Budget,
    ) -> Result<(Generators, Vec<Point<Integer>>), Limit> {
        let every = |(member, negated)| Progression {
            member,
            negated,
            exponents: class(0.into(), 1.into()),
        };
        let signed =
            (0..generators.members.len()).flat_map(|member| [(member, false), (member, true)]);
        let candidates = Candidates::new(generators, self.reduction(), signed.map(every).collect());
        let (generators, budget) = (candidates.generators.clone(), budget.roomy());
        let mut rays = Rays::new(candidates, &self.query.region, &budget)?;
        bound.inspect(|bound| rays.stop_at(bound));
        let (mut points, mut bytes) = (Vec::new(), 0);
        while let Some(point) = rays.next(&budget)? {
            let size = size(&point);
            bytes += 300 + size.bit_length();
            budget.admit_bytes(bytes)?;
            points.extend(bound.is_none_or(|bound| size <= *bound).then_some(point));
        }
        drop(rays);
        Ok((
            Arc::into_inner(generators).expect("the rays are spent"),
            points,
        ))
    }

    /// How the unit acts on the values of X + Y√D at integer points, if the cycle is known. Work
    /// that is to be `quick` may give none.
    fn action(
        &self,
        generators: &Generators,
        quick: bool,
        budget: &Budget,
    ) -> Result<Option<UnitAction>, Error> {
        if generators.cycle().is_none() {
            return Ok(None);
        }
        let reduction = self.reduction().over(&generators.equation.d);
        let coset = Coset::new([&reduction.x().0, &reduction.y().0], reduction.d());
        let (unit, mut hints) = (generators.unit(&1.into(), budget)?, self.hints());
        hints.extend(generators.local.parts().cloned());
        Ok(match quick {
            true => UnitAction::quick(coset, &unit, &hints, budget)?,
            false => Some(UnitAction::new(coset, &unit, &hints, budget)?),
        })
    }

    /// All the points of a conic, from the ±α·εʲ that lead back to integers.
    fn by_exponents(
        &self,
        mut generators: Generators,
        mut action: UnitAction,
        budget: &Budget,
    ) -> Result<Found, Error> {
        generators
            .probable_primes
            .append(&mut action.probable_primes);
        let progressions = progressions(&generators, &mut action, budget)?;
        if progressions.is_empty() {
            return Ok(self.nothing(Obstruction::NoWayBack).resting_on(&generators));
        }
        let candidates = Candidates::new(generators, self.reduction(), progressions);
        let rays = Rays::new(candidates.clone(), &self.query.region, budget)?;
        let mut found = self
            .seeded(Seeds::Rays(Box::new(rays)), budget)?
            .resting_on(&candidates.generators);
        if let Seeds::Rays(rays) = &mut found.points.seeds {
            match &self.query.max {
                Some(max) => rays.stop_at(max),
                None if rays.is_endless() => rays.stop_when_far(&self.conic.excluded),
                None => {}
            }
        }
        let are_spare = self.query.is_limited() || found.facts.finite == Some(true);
        let families = move |budget: &Budget| {
            let negated = action.turns_halfway(budget)?;
            let exponent = &action.period >> u32::from(negated);
            let most = are_spare.then_some(SPARE_DIGITS);
            let families = orbits::find(
                &candidates,
                &orbits::Step { exponent, negated },
                most,
                budget,
            )
            .map_err(|limit| limit.assuming(candidates.generators.assumes()))?;
            Ok(families.and_then(|families| kept(families, are_spare)))
        };
        Ok(self.with_families(found, || Deferred::new(families)))
    }
}

fn progressions(
    generators: &Generators,
    action: &mut UnitAction,
    budget: &Budget,
) -> Result<Vec<Progression>, Limit> {
    let (mut progressions, scale) = (Vec::new(), &generators.equation.scale);
    for (member, alpha) in generators.members.iter().enumerate() {
        budget.tick(
            "classes",
            member as u64,
            Some(generators.members.len() as u64),
        )?;
        budget.admit_bytes(progressions.len() as u64 * (1000 + action.period.bit_length()))?;
        let residue = action.residue(&generators.compact(alpha, budget)?, budget)?;
        for (negated, factor) in [(false, scale.clone()), (true, -scale)] {
            let classes = action.exponents(&residue.map(|part| part * &factor), budget)?;
            progressions.extend(classes.into_iter().map(|exponents| Progression {
                member,
                negated,
                exponents,
            }));
        }
    }
    Ok(progressions)
}
