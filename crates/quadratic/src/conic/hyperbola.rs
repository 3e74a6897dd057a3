//! A hyperbola with a non-square discriminant, once N is factored.

use super::asymptotes::ends;
use super::job::{Job, SPARE_DIGITS, reduced, spare};
use super::orbits::{self, Step};
use super::rays::{Candidates, Progression, Rays};
use super::{Linear, Reduction};
use crate::later::Later;
use crate::local::Local;
use crate::norm::{Generators, NormEquation, distance_for};
use crate::region::size;
use crate::source::Selected;
use crate::way_back::{Coset, WayBack};
use crate::{Answer, Error, Obstruction};
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::{Factors, class};

/// Before the whole cycle is measured, a query looks among the points that are longer than the
/// coefficients by up to so many bits; by the second only if it has a count.
const PROBE_BITS: [u64; 2] = [1000, 50_000];

pub(super) struct Hyperbola {
    job: Job,
    reduction: Reduction,
    generators: Generators,
    /// The sizes up to which to look, the last first.
    probes: Vec<Integer>,
}

/// The D for which Z\[√D\] or Z\[(1 + √D)/2\] holds the automorphisms of the terms of degree 2.
fn own_ring([a, b, c, ..]: &[Integer; 6]) -> Integer {
    let content = a.common_divisor(b).common_divisor(c);
    let discriminant = (b.squared() - ((a * c) << 2u32)).over(&content.squared());
    discriminant.try_over(&4.into()).unwrap_or(discriminant)
}

impl Hyperbola {
    pub fn solve(
        job: Job,
        reduction: Reduction,
        local: Local,
        factors: &Factors,
    ) -> Result<Answer<Integer>, Error> {
        let (query, budget) = (&job.query, &job.budget);
        let mut equation = NormEquation::new(reduction.d(), reduction.n(), factors, budget)?;
        equation.widen(&own_ring(job.conic.coefficients()), budget)?;
        if let Some(obstruction) = equation.obstruction() {
            return Ok(job.nothing(reduced(obstruction)));
        }
        let generators = Generators::new(
            equation,
            local,
            factors.probable_primes(),
            query.proof,
            budget,
        )?;
        let given = [reduction.x(), reduction.y()]
            .into_iter()
            .flat_map(|form| &form.0);
        let given_bits = given
            .chain([reduction.n()])
            .map(Int::bit_length)
            .max()
            .unwrap_or(0);
        let count = if query.count.is_some() { 2 } else { 1 };
        let probes = PROBE_BITS[..count]
            .iter()
            .rev()
            .map(|bits| Integer::from(1) << (bits + 2 * given_bits));
        let probes = probes
            .filter(|bound| query.max.iter().all(|max| bound < max))
            .collect();
        Self {
            job,
            reduction,
            generators,
            probes,
        }
        .pursue()
    }

    /// A distance beyond which no point is as small as `bound`.
    fn distance(&self, bound: &Integer) -> f64 {
        let x: &Linear = self.reduction.x();
        distance_for(
            &((x.of_x().absolute() + x.of_y().absolute()) * bound + x.constant().absolute()),
        )
    }

    fn hints(&self) -> Vec<Integer> {
        let parts = self.generators.local.parts().cloned();
        self.job.hints().into_iter().chain(parts).collect()
    }

    /// The coset and the unit for the way back; the cycle must be known.
    fn coset(&self) -> Result<(Coset, varga_unit::Compact), Limit> {
        let reduction = self.reduction.over(&self.generators.equation.d);
        let coset = Coset::new([&reduction.x().0, &reduction.y().0], reduction.d());
        Ok((coset, self.generators.unit(&1.into(), &self.job.budget)?))
    }

    fn pursue(mut self) -> Result<Answer<Integer>, Error> {
        let (query, budget) = (self.job.query.clone(), self.job.budget.clone());
        // If every end leaves the region, all that is in it lies within some distance.
        let ends = ends(&self.reduction, &query.region);
        let ends = ends.as_flattened().iter();
        let enclosing = ends
            .map(|end| if end.stays { f64::INFINITY } else { end.steady })
            .fold(0.0, f64::max);
        let wanted = query
            .max
            .as_ref()
            .map_or(enclosing, |max| self.distance(max).min(enclosing));
        let probe = self
            .probes
            .pop()
            .filter(|bound| self.distance(bound) < wanted);
        if wanted.is_infinite() && probe.is_none() {
            return self.by_the_cycle();
        }

        let distance = probe.as_ref().map_or(wanted, |bound| self.distance(bound));
        self.generators.find(distance, &budget)?;
        if self.generators.cycle().is_some() {
            if let Some(why) = self.generators.obstruction() {
                return Ok(self.generators.vouched(self.job.nothing(reduced(why))));
            }
            let (coset, unit) = self.coset()?;
            if let Some(way) = WayBack::quick(coset, &unit, &self.hints(), &budget)? {
                return self.by_the_way_back(way);
            }
        }
        if self.generators.is_quick() {
            self.probes.clear();
        }
        let is_all = distance >= enclosing;
        let bound = probe.as_ref().or(query.max.as_ref()).filter(|_| !is_all);
        let points;
        (self, points) = self.within(bound)?;
        if probe.is_none() {
            let answer = if is_all {
                self.job.all_in_region(points)
            } else {
                self.job.some(points)
            };
            return Ok(self.generators.vouched(answer));
        }
        let (found, first) = (points.len(), self.generators.vouched(self.job.some(points)));
        first.followed_by(found, &query, || self.pursue())
    }

    /// The points of the region up to `bound`, by trying every solution of the reduced equation.
    fn within(self, bound: Option<&Integer>) -> Result<(Self, Vec<Point<Integer>>), Limit> {
        let every = |(member, negated)| Progression {
            member,
            negated,
            exponents: class(0.into(), 1.into()),
        };
        let members = 0..self.generators.members.len();
        let candidates = Arc::new(Candidates {
            progressions: members
                .flat_map(|member| [(member, false), (member, true)])
                .map(every)
                .collect(),
            reduction: self.reduction.over(&self.generators.equation.d),
            generators: self.generators,
        });
        let budget = self.job.budget.roomy();
        let (mut points, mut bytes) = (Vec::new(), 0);
        for point in Rays::new(candidates.clone(), &self.job.query.region, &budget)?.up_to(bound) {
            let point = point?;
            bytes += 300 + size(&point).bit_length();
            budget.admit_bytes(bytes)?;
            points.extend(
                bound
                    .is_none_or(|bound| size(&point) <= *bound)
                    .then_some(point),
            );
        }
        let generators = Arc::into_inner(candidates)
            .expect("the rays are spent")
            .generators;
        Ok((Self { generators, ..self }, points))
    }

    fn by_the_cycle(mut self) -> Result<Answer<Integer>, Error> {
        if let Some(congruence) = self.generators.complete(&self.job.budget)? {
            return Ok(self.job.nothing(reduced(congruence)));
        }
        if let Some(why) = self.generators.obstruction() {
            return Ok(self.generators.vouched(self.job.nothing(reduced(why))));
        }
        let (coset, unit) = self.coset()?;
        let way = WayBack::new(coset, &unit, &self.hints(), &self.job.budget)?;
        self.by_the_way_back(way)
    }

    fn by_the_way_back(self, mut way: WayBack) -> Result<Answer<Integer>, Error> {
        let Self {
            job,
            reduction,
            mut generators,
            ..
        } = self;
        let (query, budget) = (&job.query, &job.budget);
        generators.probable_primes.append(&mut way.probable_primes);
        let progressions = leading_back(&generators, &mut way, budget)?;
        if progressions.is_empty() {
            return Ok(generators.vouched(job.nothing(Obstruction::NoWayBack)));
        }
        let candidates = Arc::new(Candidates {
            reduction: reduction.over(&generators.equation.d),
            generators,
            progressions,
        });
        let mut rays = Rays::new(candidates.clone(), &query.region, budget)?;
        let finite = !rays.is_endless();
        let answer = if rays.is_empty()? {
            Answer::impossible(query.region.emptiness())
        } else {
            Answer::new(
                finite,
                Box::new(Selected::new(rays.up_to(query.max.as_ref()), query, budget)),
            )
        };
        let mut answer = candidates.generators.vouched(answer);
        let (are_spare, budget) = (query.is_limited() || finite, budget.clone());
        answer.families = Later::new(move || {
            let negated = way.turns_halfway(&budget)?;
            let exponent = way.period >> u32::from(negated);
            let most = are_spare.then_some(SPARE_DIGITS);
            let families = orbits::find(&candidates, &Step { exponent, negated }, most, &budget)
                .map_err(|limit| limit.assuming(candidates.generators.assumes()))?;
            Ok(if are_spare {
                families.and_then(spare)
            } else {
                families
            })
        });
        Ok(answer)
    }
}

/// All the ±α·εʲ that lead back to integers.
fn leading_back(
    generators: &Generators,
    way: &mut WayBack,
    budget: &Budget,
) -> Result<Vec<Progression>, Limit> {
    let (mut progressions, scale) = (Vec::new(), &generators.equation.scale);
    for (member, alpha) in generators.members.iter().enumerate() {
        budget.tick(
            "classes",
            member as u64,
            Some(generators.members.len() as u64),
        )?;
        budget.admit_bytes(progressions.len() as u64 * (1000 + way.period.bit_length()))?;
        let residue = way.residue(&generators.compact(alpha, budget)?);
        for (negated, factor) in [(false, scale.clone()), (true, -scale)] {
            let classes = way.exponents(&residue.map(|part| part * &factor), budget)?;
            progressions.extend(classes.into_iter().map(|exponents| Progression {
                member,
                negated,
                exponents,
            }));
        }
    }
    Ok(progressions)
}
