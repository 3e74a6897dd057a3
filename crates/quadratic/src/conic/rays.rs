//! The points of a hyperbola in order of size, each built only when it could be the next.

use super::Reduction;
use super::asymptotes::{End, ends};
use crate::norm::{Generators, Member};
use crate::region::{Region, size};
use crate::source::{Item, Source};
use crate::surd::ln;
use malachite::Integer;
use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, HashMap};
use std::f64::consts::LN_10;
use std::sync::Arc;
use varga_arith::{Budget, Limit, Point};
use varga_forms::compose;
use varga_kuttaka::Congruence;

/// Up to this distance, a step by the unit is quicker than a new ladder.
const SHORT_STEP: f64 = 2000.0;

/// The numbers ±α·εʲ for one member α, one sign, and the j of one class.
pub(super) struct Progression {
    pub member: usize,
    pub negated: bool,
    pub exponents: Congruence<Integer>,
}

/// Some solutions of the reduced equation, and the way back from them.
pub(super) struct Candidates {
    pub generators: Generators,
    /// The reduction, over the ring of the generators.
    pub reduction: Reduction,
    pub progressions: Vec<Progression>,
}

impl Candidates {
    /// The integer point for ± a member's value, if it has one.
    pub fn back(&self, value: &Point<Integer>, negated: bool) -> Option<Point<Integer>> {
        let scale = &self.generators.equation.scale;
        let factor = if negated { -scale } else { scale.clone() };
        self.reduction
            .back(&(value.x() * &factor), &(value.y() * factor))
    }

    pub fn value(&self, member: &Member, budget: &Budget) -> Result<Point<Integer>, Limit> {
        self.generators
            .compact(member, budget)?
            .expand(&budget.roomy())
    }
}

/// Half of a progression, from its next number outwards.
struct Ray {
    /// ln of a size that none of its points is below.
    least: f64,
    /// Its |δ| is at least this.
    distance: f64,
    member: usize,
    negated: bool,
    end: End,
    j: Integer,
    step: Integer,
    before: Option<Point<Integer>>,
}

impl PartialEq for Ray {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ray {}

impl PartialOrd for Ray {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Ray {
    /// The greatest is the one to follow first. The two signs of one number come together.
    fn cmp(&self, other: &Self) -> Ordering {
        let place = || (self.member, &self.j).cmp(&(other.member, &other.j));
        other.least.total_cmp(&self.least).then_with(place)
    }
}

pub(super) struct Rays {
    candidates: Arc<Candidates>,
    region: Region,
    /// ln of a size beyond which nothing is wanted.
    ceiling: f64,
    rays: BinaryHeap<Ray>,
    built: BinaryHeap<Reverse<(Integer, Point<Integer>)>>,
    /// The bytes that those take, roughly.
    bytes: u64,
    /// The number that was built last, with its member and its j.
    recent: Option<(usize, Integer, Point<Integer>)>,
    steps: HashMap<Integer, Point<Integer>>,
    budget: Budget,
}

impl Rays {
    pub fn new(
        candidates: Arc<Candidates>,
        region: &Region,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut rays = Self {
            candidates: candidates.clone(),
            region: region.clone(),
            ceiling: f64::INFINITY,
            rays: BinaryHeap::new(),
            built: BinaryHeap::new(),
            bytes: 0,
            recent: None,
            steps: HashMap::new(),
            budget: budget.clone(),
        };
        let (generators, nearest) = (&candidates.generators, region.nearest());
        let ends = ends(&candidates.reduction, region);
        budget.admit_bytes(candidates.progressions.len() as u64 * 4 * size_of::<Ray>() as u64)?;
        for progression in candidates
            .progressions
            .iter()
            .filter(|_| !region.is_empty())
        {
            budget.check()?;
            let (j, step) = (
                progression.exponents.remainder(),
                progression.exponents.modulus(),
            );
            // A member is within half a period of 0, so only with j = 0 can it be on the wrong side.
            let start = generators.members[progression.member].distance();
            let first = if *j == 0 && start < 0.0 { step } else { j };
            let halves = [(first.clone(), step.clone()), (first - step, -step)];
            for ((mut j, step), end) in halves
                .into_iter()
                .zip(ends[usize::from(progression.negated)])
            {
                let stride = generators.period() * ln(&step).exp();
                let leap = (end.smaller_until(&nearest) / stride * (1.0 - 1e-9) - 1.0) as u64;
                j += Integer::from(leap) * &step;
                rays.follow(Ray {
                    least: 0.0,
                    distance: 0.0,
                    member: progression.member,
                    negated: progression.negated,
                    end,
                    j,
                    step,
                    before: None,
                });
            }
        }
        Ok(rays)
    }

    /// Whether some ray never leaves the region.
    pub fn is_endless(&self) -> bool {
        self.rays.iter().any(|ray| ray.end.stays)
    }

    /// Whether there is no point at all. That builds none beyond the bounds of the region.
    pub fn is_empty(&mut self) -> Result<bool, Limit> {
        if self.is_endless() {
            return Ok(false);
        }
        while self.built.is_empty() && !self.rays.is_empty() {
            self.build()?;
        }
        Ok(self.built.is_empty())
    }

    /// Builds nothing that is sure to be larger than `max`.
    pub fn up_to(mut self, max: Option<&Integer>) -> Self {
        self.ceiling = max.map_or(f64::INFINITY, ln);
        self
    }

    fn member(&self, ray: &Ray) -> Member {
        let generators = &self.candidates.generators;
        generators.advanced(&generators.members[ray.member], &ray.j)
    }

    /// Keeps the ray, unless it has left the region for good or needs a unit that is not known.
    fn follow(&mut self, mut ray: Ray) {
        let (generators, member) = (&self.candidates.generators, self.member(&ray));
        ray.distance = match member.distance().abs() {
            f64::INFINITY => f64::MAX,
            distance => distance * (1.0 - 1e-12) - generators.tolerance(&member),
        };
        ray.least = ray.end.least_size(ray.distance);
        let is_known = ray.j == 0 || generators.cycle().is_some();
        if is_known && (ray.end.stays || ray.distance <= ray.end.steady) {
            self.rays.push(ray);
        }
    }

    /// Builds the next point of the lowest ray.
    fn build(&mut self) -> Result<(), Limit> {
        self.budget.check()?;
        let ray = self.rays.peek().expect("there is a ray");
        if ray.distance > ray.end.steady {
            self.budget
                .admit_digits((ray.least / LN_10) as u128, false)?;
        }
        let generators = &self.candidates.generators;
        let value = match (self.recent.take(), &ray.before) {
            (Some((member, j, value)), _) if member == ray.member && j == ray.j => value,
            (_, Some(before)) => {
                if !self.steps.contains_key(&ray.step) {
                    let unit = generators.unit(&ray.step, &self.budget)?;
                    self.steps
                        .insert(ray.step.clone(), unit.expand(&self.budget.roomy())?);
                }
                compose(before, &self.steps[&ray.step], &generators.equation.d)
            }
            _ => self.candidates.value(&self.member(ray), &self.budget)?,
        };
        let is_short = generators.period() * ln(&ray.step).exp() <= SHORT_STEP;
        let mut ray = self.rays.pop().expect("there is a ray");
        let point = self.candidates.back(&value, ray.negated);
        if let Some(point) = point.filter(|point| self.region.contains(point)) {
            self.bytes += bytes(&point);
            self.budget.admit_bytes(self.bytes)?;
            self.built.push(Reverse((size(&point), point)));
        }
        ray.before = is_short.then(|| value.clone());
        self.recent = Some((ray.member, ray.j.clone(), value));
        ray.j += &ray.step;
        self.follow(ray);
        Ok(())
    }

    /// The lowest ray, if its next point could come before all that are built.
    fn due(&self) -> Option<&Ray> {
        let smallest = self
            .built
            .peek()
            .map_or(f64::INFINITY, |point| ln(&point.0.0));
        self.rays
            .peek()
            .filter(|ray| ray.least <= smallest.min(self.ceiling))
    }
}

fn bytes(point: &Point<Integer>) -> u64 {
    200 + (ln(point.x()).max(ln(point.y())) / 1.5) as u64
}

impl Iterator for Rays {
    type Item = Item<Integer>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.due().is_some() {
            if let Err(limit) = self.build() {
                return Some(Err(limit));
            }
        }
        let Reverse((_, point)) = self.built.pop()?;
        self.bytes -= bytes(&point);
        Some(Ok(point))
    }
}

impl Source<Integer> for Rays {
    fn coming_digits(&self) -> Option<f64> {
        let ray = self.due().filter(|ray| ray.distance > ray.end.steady)?;
        Some((ray.least + 0.5) / LN_10 + 0.5)
    }
}
