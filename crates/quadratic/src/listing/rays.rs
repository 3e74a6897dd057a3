//! The points of a hyperbola in order of size, each built only when it could be the next.

use super::{Next, Periodic};
use crate::Reduction;
use crate::conic::asymptotes::{End, ends};
use crate::region::{Place, Region, place};
use malachite::Integer;
use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, HashMap};
use std::f64::consts::{LN_2, LN_10};
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{Affine, compose};
use varga_kuttaka::Congruence;
use varga_norm::{Generators, Member, ln};

/// Up to this distance, a step by the unit is quicker than a new ladder.
const SHORT_STEP: f64 = 2000.0;

/// The numbers ±α·εʲ for one member α, one sign, and the j of one class.
pub(crate) struct Progression {
    pub member: usize,
    pub negated: bool,
    pub exponents: Congruence<Integer>,
}

/// Some solutions of the reduced equation, and the maps back from them.
pub(crate) struct Candidates {
    pub generators: Arc<Generators>,
    /// The reduction, over the ring of the generators.
    pub reduction: Reduction,
    /// The point for a member's value, and for minus that.
    pub back: [Affine; 2],
    pub progressions: Vec<Progression>,
}

impl Candidates {
    pub fn new(
        generators: Generators,
        reduction: &Reduction,
        progressions: Vec<Progression>,
    ) -> Arc<Self> {
        let (reduction, scale) = (
            reduction.over(&generators.equation.d),
            &generators.equation.scale,
        );
        let inverse = reduction.inverse();
        Arc::new(Self {
            back: [scale.clone(), -scale].map(|factor| inverse.scaled(&factor, &factor)),
            generators: Arc::new(generators),
            reduction,
            progressions,
        })
    }

    pub fn value(&self, member: &Member, budget: &Budget) -> Result<Point<Integer>, Limit> {
        self.generators
            .compact(member, budget)?
            .expand(&budget.roomy())
    }
}

/// Half of a progression, from its next number outwards.
#[derive(Clone)]
pub(super) struct Ray {
    /// ln of a size that none of its points is below.
    least: f64,
    /// Its |δ| is at least this.
    distance: f64,
    pub member: usize,
    pub negated: bool,
    pub end: End,
    pub j: Integer,
    pub step: Integer,
    before: Option<Point<Integer>>,
}

impl Ray {
    /// Which of the four ends it runs to.
    pub fn side(&self) -> (bool, bool) {
        (self.negated, self.step < 0)
    }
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

#[derive(Clone)]
pub(crate) struct Rays {
    candidates: Arc<Candidates>,
    region: Region,
    /// ln of a size beyond which nothing is to be built.
    ceiling: f64,
    /// Points of more bits than this are left to the [`sequel`](Self::sequel), and these rays have
    /// come to one.
    far_bits: Option<u64>,
    far: Vec<Ray>,
    rays: BinaryHeap<Ray>,
    built: BinaryHeap<Reverse<Place>>,
    /// The bytes that those take, roughly.
    bytes: u64,
    /// The number that was built last, with its member and its j.
    recent: Option<(usize, Integer, Point<Integer>)>,
    steps: HashMap<Integer, Point<Integer>>,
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
            far_bits: None,
            far: Vec::new(),
            rays: BinaryHeap::new(),
            built: BinaryHeap::new(),
            bytes: 0,
            recent: None,
            steps: HashMap::new(),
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

    /// Builds nothing that is sure to be larger than `max`.
    pub fn stop_at(&mut self, max: &Integer) {
        self.ceiling = ln(max);
    }

    /// Leaves the far points of endless rays to the sequel. These others come before them.
    pub fn stop_when_far(&mut self, others: &[Point<Integer>]) {
        let others = others.iter().flat_map(|point| [point.x(), point.y()]);
        let bounds = self.region.0.iter().flat_map(|span| span.ends());
        self.far_bits = self.candidates.far_bits(others.chain(bounds));
        self.ceiling = self
            .far_bits
            .map_or(f64::INFINITY, |bits| bits as f64 * LN_2);
    }

    /// The far points, once `next` has given all the others.
    pub fn sequel(&self, budget: &Budget) -> Result<Option<Periodic>, Limit> {
        let rays: Vec<_> = self
            .far
            .iter()
            .chain(&self.rays)
            .filter(|ray| ray.end.stays)
            .collect();
        self.far_bits
            .map(|_| self.candidates.periodic(&rays, budget))
            .transpose()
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
            distance => distance * (1.0 - 1e-12) - member.tolerance(),
        };
        ray.least = ray.end.least_size(ray.distance);
        let is_known = ray.j == 0 || generators.cycle().is_some();
        if is_known && (ray.end.stays || ray.distance <= ray.end.steady) {
            self.rays.push(ray);
        }
    }

    /// Builds the next point of the lowest ray.
    fn build(&mut self, budget: &Budget) -> Result<(), Limit> {
        budget.check()?;
        let ray = self.rays.peek().expect("there is a ray");
        if ray.distance > ray.end.steady {
            budget.admit_digits((ray.least / LN_10) as u128, false)?;
        }
        let generators = &self.candidates.generators;
        let value = match (self.recent.take(), &ray.before) {
            (Some((member, j, value)), _) if member == ray.member && j == ray.j => value,
            (_, Some(before)) => {
                if !self.steps.contains_key(&ray.step) {
                    let unit = generators.unit(&ray.step, budget)?;
                    self.steps
                        .insert(ray.step.clone(), unit.expand(&budget.roomy())?);
                }
                compose(before, &self.steps[&ray.step], &generators.equation.d)
            }
            _ => self.candidates.value(&self.member(ray), budget)?,
        };
        let is_short = generators.period() * ln(&ray.step).exp() <= SHORT_STEP;
        let mut ray = self.rays.pop().expect("there is a ray");
        let point = self.candidates.back[usize::from(ray.negated)].at(&value);
        if let Some(place) = point
            .filter(|point| self.region.contains(point))
            .as_ref()
            .map(place)
        {
            if self
                .far_bits
                .is_some_and(|bits| place.0.bit_length() > bits)
            {
                self.far.push(ray);
                return Ok(());
            }
            self.bytes += bytes(&place);
            budget.admit_bytes(self.bytes)?;
            self.built.push(Reverse(place));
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

    pub fn next(&mut self, budget: &Budget) -> Next<Integer> {
        while self.due().is_some() {
            self.build(budget)?;
        }
        let place = self
            .built
            .pop()
            .inspect(|place| self.bytes -= bytes(&place.0));
        Ok(place.map(|Reverse((_, point))| point))
    }

    pub fn coming_digits(&self) -> Option<f64> {
        let first_far = || {
            self.rays
                .peek()
                .filter(|_| self.built.is_empty() && self.far.is_empty())
        };
        let ray = self
            .due()
            .or_else(first_far)
            .filter(|ray| ray.distance > ray.end.steady)?;
        Some((ray.least + 0.5) / LN_10 + 0.5)
    }
}

fn bytes((size, _): &Place) -> u64 {
    200 + size.bit_length() / 2
}
