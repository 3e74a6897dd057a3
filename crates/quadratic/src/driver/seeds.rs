//! The seeds of each kind of curve, once the factors are known.

use super::cycle::Probes;
use super::found::{SPARE_DIGITS, kept};
use super::search::{Lead, Search, Task};
use super::{Form, Found, Problem, Stage, Step};
use crate::conic::{Parabola, Shape};
use crate::deferred::Deferred;
use crate::listing::Seeds;
use crate::region::Region;
use crate::{Error, Obstruction, Reduction};
use malachite::Integer;
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::Factors;
use varga_norm::NormEquation;

impl Problem {
    pub(super) fn search(&self, mut search: Box<Search>, budget: &Budget) -> Result<Step, Error> {
        let factors = match search.next(&self.query, budget)? {
            Lead::Factored(factors) => factors,
            Lead::Impossible(modulus) => {
                return Ok(Step::Done(
                    self.nothing_reduced(Obstruction::Congruence(modulus)),
                ));
            }
            Lead::All(points) => return Ok(Step::Done(self.listed(points, true))),
            Lead::Within(points) => return Ok(Step::Done(self.listed(points, false))),
            Lead::First(points) => return Ok(Step::First(points, Stage::Search(search))),
        };
        if let Form::Pell(known) = &self.form {
            known.get_or_init(|| factors.clone());
        }
        let mut found = match (&self.conic.shape, search.task) {
            (Shape::Parabolic(parabola), _) => self.parabola(parabola, &factors, budget)?,
            (Shape::Central(reduction), Task::Norm(local)) => match reduction.d().exact_root() {
                Some(root) => self.split(reduction, &root, &factors, budget)?,
                None => {
                    let mut equation =
                        NormEquation::new(reduction.d(), reduction.n(), &factors, budget)?;
                    if *reduction.d() > 0 && !self.is_pell() {
                        equation.enlarge_order(&self.own_order(), budget)?;
                    }
                    if let Some(modulus) = equation.modulus() {
                        self.nothing_reduced(Obstruction::Congruence(modulus.clone()))
                    } else if *reduction.d() < 0 {
                        self.ellipse(reduction, &equation, budget)?
                    } else {
                        let probes = Probes::new(self, equation, local, &factors, budget)?;
                        return Ok(Step::First(Vec::new(), Stage::Cycle(Box::new(probes))));
                    }
                }
            },
            _ => unreachable!("a line has nothing to factor"),
        };
        if !found
            .facts
            .obstruction()
            .is_some_and(Obstruction::is_congruence)
        {
            found.facts.probable_primes = factors.probable_primes();
        }
        Ok(Step::Done(found))
    }

    /// The D for which Z\[√D\] or Z\[(1 + √D)/2\] holds the automorphisms of the terms of degree 2.
    fn own_order(&self) -> Integer {
        let [a, b, c, ..] = self.conic.coefficients();
        let content = a.common_divisor(b).common_divisor(c);
        let discriminant = (b.squared() - ((a * c) << 2u32)).over(&content.squared());
        discriminant.try_over(&4.into()).unwrap_or(discriminant)
    }

    /// From all the integer points, of which there is at least one.
    pub(super) fn finite(&self, mut points: Vec<Point<Integer>>) -> Found {
        points.retain(|point| self.query.region.contains(point));
        self.without_families(self.listed(points, true))
    }

    fn ellipse(
        &self,
        reduction: &Reduction,
        equation: &NormEquation,
        budget: &Budget,
    ) -> Result<Found, Limit> {
        let (quadrant, back) = (equation.definite(budget)?, reduction.inverse());
        if quadrant.is_empty() {
            return Ok(self.nothing_reduced(Obstruction::EmptyClasses(equation.ideal_count())));
        }
        if self.is_pell() {
            return Ok(self.finite(quadrant.into_iter().collect()));
        }
        let mut points = Vec::new();
        for point in &quadrant {
            budget.check()?;
            let (x, y) = (point.x(), point.y());
            let signs = [x.clone(), -x].map(|x| [y.clone(), -y].map(|y| Point::new(x.clone(), y)));
            let distinct = BTreeSet::from_iter(signs.as_flattened());
            points.extend(distinct.into_iter().filter_map(|point| back.at(point)));
        }
        Ok(match points.is_empty() {
            true => self.nothing(Obstruction::NoWayBack),
            false => self.finite(points),
        })
    }

    /// A hyperbola with D = `root`².
    fn split(
        &self,
        reduction: &Reduction,
        root: &Integer,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Found, Limit> {
        let runs = reduction.by_divisors(root, factors, &self.query.region, budget)?;
        let found = self.without_families(self.seeded(Seeds::Runs(runs), budget)?);
        if found.facts.obstruction.is_none() || !self.conic.excluded.is_empty() {
            return Ok(found);
        }
        let has_points = |reduction: &Reduction| {
            let mut runs = reduction.by_divisors(root, factors, &Region::default(), budget)?;
            runs.next(budget).map(|first| first.is_some())
        };
        Ok(if !self.query.region.is_whole() && has_points(reduction)? {
            found
        } else if !self.is_pell() && has_points(&Reduction::identity(reduction.d(), reduction.n()))?
        {
            self.nothing(Obstruction::NoWayBack)
        } else {
            self.nothing_reduced(Obstruction::NoDivisorPair)
        })
    }

    fn parabola(
        &self,
        parabola: &Parabola,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Found, Limit> {
        let roots = match parabola.roots(factors, budget)? {
            Ok(roots) => roots,
            Err(modulus) => return Ok(self.nothing(Obstruction::Congruence(modulus))),
        };
        let found = self.seeded(Seeds::Runs(roots.runs(&self.query.region, budget)?), budget)?;
        let are_spare = self.query.is_limited();
        let families = move |budget: &Budget| match are_spare && roots.count() > SPARE_DIGITS {
            true => Ok(None),
            false => Ok(kept(roots.families(budget)?, are_spare)),
        };
        Ok(self.with_families(found, || Deferred::new(families)))
    }
}
