//! The forms in which a solution can be given: whole, modulo M, or in outline.

use super::{Next, Stretch, Whole};
use crate::{Error, Query};
use malachite::Integer;
use std::borrow::Cow;
use std::collections::VecDeque;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{compose_modulo, power_modulo};
use varga_unit::Outline;

pub(crate) trait Writer: Clone + Send + Sync + 'static {
    type Value: 'static;

    /// The budget for a solution that is built. The limit on digits is for those that are given so.
    fn budget(budget: &Budget) -> Cow<'_, Budget> {
        Cow::Owned(budget.roomy())
    }

    /// A solution that is at hand.
    fn point(&self, point: Point<Integer>, budget: &Budget) -> Result<Point<Self::Value>, Limit>;

    /// Looks ahead at a whole list, and fails if it cannot be written.
    fn start(&mut self, _: &Stretch, _: &Budget) -> Result<(), Limit> {
        Ok(())
    }

    /// The next solution of a stretch that is open, unless it is beyond the bound. A writer serves
    /// one stretch.
    fn next(&mut self, stretch: &Stretch, budget: &Budget) -> Next<Self::Value>;

    /// About how many digits it has to build for that.
    fn coming_digits(&self, _: &Stretch) -> Option<f64> {
        None
    }
}

#[derive(Clone)]
pub(crate) struct Residues {
    modulus: Integer,
    /// The unit for one turn, and x′ + y′√d for the latest turn, modulo M times the denominator of
    /// their maps.
    step: Option<Point<Integer>>,
    latest: VecDeque<Point<Integer>>,
}

impl Residues {
    pub fn new(modulus: &Integer, query: &Query) -> Result<Self, Error> {
        if *modulus < 1 || query.max.is_some() {
            return Err(Error::BadQuery(
                "residues need a modulus of at least 1, and take no bound",
            ));
        }
        Ok(Self {
            modulus: modulus.clone(),
            step: None,
            latest: VecDeque::new(),
        })
    }
}

impl Writer for Residues {
    type Value = Integer;

    fn point(&self, point: Point<Integer>, _: &Budget) -> Result<Point<Integer>, Limit> {
        Ok(point.map(|part| part.floor_mod(&self.modulus)))
    }

    fn next(&mut self, stretch: &Stretch, budget: &Budget) -> Next<Integer> {
        let (periodic, (seed, mut turns)) = (&stretch.periodic, stretch.seed(stretch.done));
        let (d, modulus) = (
            &periodic.generators.equation.d,
            &self.modulus * &seed.branch.map.denominator,
        );
        let mut value = if stretch.done < stretch.turn() {
            periodic
                .compact(seed, budget)?
                .residue_within(&modulus, budget)?
        } else {
            turns = 1.into();
            self.latest.pop_front()
        }
        .expect("M is not 0");
        if turns > 0 {
            if self.step.is_none() {
                self.step = periodic.step(budget)?.residue_within(&modulus, budget)?;
            }
            let [x, y] = self.step.clone().expect("M is not 0").into_array();
            let mut step = Point::new(x, if seed.branch.falls { -y } else { y });
            if turns > 1 {
                step = power_modulo(&step, &turns, d, &modulus, budget)?;
            }
            value = compose_modulo(&value, &step, d, &modulus);
        }
        let point = seed
            .branch
            .map
            .at(&value)
            .expect("a seed leads back to integers");
        self.latest.push_back(value);
        self.point(point, budget).map(Some)
    }
}

#[derive(Clone)]
pub(crate) struct Outlines {
    /// How many digits to give from each end.
    width: usize,
    /// For solutions that must be compared with a bound, and so are no longer than it.
    bounded: Whole<Integer>,
}

impl Outlines {
    pub fn new(width: usize) -> Self {
        let bounded = Whole::new();
        Self { width, bounded }
    }
}

impl Writer for Outlines {
    type Value = Outline;

    fn point(&self, point: Point<Integer>, _: &Budget) -> Result<Point<Outline>, Limit> {
        Ok(point.map(|part| Outline::of(part, self.width)))
    }

    fn next(&mut self, stretch: &Stretch, budget: &Budget) -> Next<Outline> {
        if stretch.bound.is_some() {
            let point = self.bounded.next(stretch, &budget.roomy())?;
            return point.map(|point| self.point(point, budget)).transpose();
        }
        let term = stretch.term(stretch.done);
        let compact = stretch.periodic.compact(&term, budget)?;
        compact
            .outline_of(&term.branch.map, self.width, budget)
            .map(Some)
    }
}
