//! Positive non-square D: the classes of solutions, each known by where its least member lies.

use super::NormEquation;
use super::atlas::{Atlas, Place};
use crate::Obstruction;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, NonSquare, Point, Proof};
use varga_unit::{Compact, Cycle};

/// How far to look before the whole cycle is measured: numbers of about a thousand digits.
pub(crate) const PROBE_DISTANCE: f64 = 2300.0;
const IDEALS_AT_ONCE: usize = 1024;

/// The least positive solution of each class, in rising order.
///
/// Solutions x + y√D = √|N|·eᵟ are ordered by their distance δ, and positive just when δ > 0.
#[derive(Debug)]
pub(crate) struct Classes {
    pub equation: NormEquation,
    atlas: Atlas,
    /// Known unless the search stopped at some distance, in which case only the solutions up to
    /// there are in `places`.
    cycle: Option<Cycle>,
    places: Vec<Place>,
}

impl Classes {
    /// Finds every solution up to `distance`, and every class if the cycle proves to be that short.
    /// With no distance, finds every class.
    pub fn find(
        equation: NormEquation,
        distance: Option<f64>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let d =
            NonSquare::new(equation.d.clone()).expect("dividing by a square keeps D a non-square");
        let mut classes = Self {
            equation,
            atlas: Atlas::new(&d, Proof::Full, budget),
            cycle: None,
            places: Vec::new(),
        };
        match distance {
            Some(distance) => {
                classes.atlas.reach(distance.max(PROBE_DISTANCE), budget)?;
                classes.locate(distance, budget)?;
                if classes.cycle.is_none() && classes.atlas.cycle().is_some() {
                    // The cycle closed part of the way through, so the earlier ideals saw too little.
                    classes.complete(budget)?;
                }
            }
            None => classes.complete(budget)?,
        }
        Ok(classes)
    }

    /// Finds every class, however long the cycle.
    pub fn complete(&mut self, budget: &Budget) -> Result<(), Limit> {
        if self.cycle.is_none() {
            self.atlas.close(budget)?;
            self.locate(f64::INFINITY, budget)?;
        }
        Ok(())
    }

    fn locate(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        self.cycle = self.atlas.cycle().cloned();
        let bytes_each = 400 + self.equation.n.bit_length() + self.equation.d.bit_length();
        budget.admit_bytes(self.equation.ideal_count().min(IDEALS_AT_ONCE as u64) * bytes_each)?;
        let mut places = Vec::new();
        let mut ideals = self.equation.ideals().peekable();
        let mut done = 0;
        while ideals.peek().is_some() {
            budget.tick("classes", done, Some(self.equation.ideal_count()))?;
            budget.admit_bytes(places.len() as u64 * 2 * bytes_each)?;
            let batch: Vec<_> = ideals.by_ref().take(IDEALS_AT_ONCE).collect();
            done += batch.len() as u64;
            for place in self.atlas.locate(&batch, distance, budget)? {
                places.extend(self.least_positive(place, distance, budget)?);
            }
        }
        drop(ideals);
        self.places = self.sorted(places, budget)?;
        Ok(())
    }

    /// The least positive solution among the generators of one ideal, up to `distance`.
    fn least_positive(
        &self,
        mut place: Place,
        distance: f64,
        budget: &Budget,
    ) -> Result<Option<Place>, Limit> {
        let wrong_sign = place.is_negative() != (self.equation.n < 0);
        let Some(cycle) = &self.cycle else {
            let wanted =
                !wrong_sign && place.distance() <= distance && self.is_positive(&place, budget)?;
            return Ok(wanted.then_some(place));
        };
        if wrong_sign {
            if cycle.norm() > 0 {
                return Ok(None);
            }
            place = place.turned(&1.into(), cycle);
        }
        let nearest_zero =
            self.advanced(&place, -(place.distance() / self.period()).round() as i64);
        Ok(Some(if self.is_positive(&nearest_zero, budget)? {
            nearest_zero
        } else {
            self.advanced(&nearest_zero, 1)
        }))
    }

    fn is_positive(&self, place: &Place, budget: &Budget) -> Result<bool, Limit> {
        if place.distance().abs() > self.atlas.tolerance(place) {
            return Ok(place.distance() > 0.0);
        }
        // So near to 0 the solution is small, and its signs are there to be read.
        let point: Point<Integer> = self.compact(place, budget)?.expand(&budget.roomy())?;
        Ok(crate::answer::is_positive(&point))
    }

    /// Sorts by distance, and by the digits of x wherever distances are too close to tell apart.
    fn sorted(&self, mut places: Vec<Place>, budget: &Budget) -> Result<Vec<Place>, Limit> {
        places.sort_by(|a, b| a.distance().total_cmp(&b.distance()));
        let tolerance = places
            .iter()
            .map(|place| self.atlas.tolerance(place))
            .fold(0.0, f64::max);
        for close in places.chunk_by_mut(|a, b| b.distance() - a.distance() <= 2.0 * tolerance) {
            let mut width = 40;
            while close.len() > 1 {
                let outline = |place: &Place| {
                    Ok((
                        self.compact(place, budget)?.outline(width, budget)?,
                        place.clone(),
                    ))
                };
                let mut keyed = close
                    .iter()
                    .map(outline)
                    .collect::<Result<Vec<_>, Limit>>()?;
                keyed.sort_by_cached_key(|(key, _)| (key.x().digits(), key.x().first().to_owned()));
                let starts: Vec<_> = keyed
                    .iter()
                    .map(|(key, _)| (key.x().digits(), key.x().first()))
                    .collect();
                if starts.windows(2).all(|pair| pair[0] != pair[1]) {
                    close
                        .iter_mut()
                        .zip(keyed)
                        .for_each(|(slot, (_, place))| *slot = place);
                    break;
                }
                width *= 4;
            }
        }
        Ok(places)
    }

    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// Why there is no solution, if that is known.
    pub fn obstruction(&self) -> Option<Obstruction> {
        let even_period = self.equation.n == -1 && self.equation.scale == 1;
        let why = if even_period {
            Obstruction::EvenPeriod
        } else {
            Obstruction::EmptyClasses(self.equation.ideal_count())
        };
        (self.cycle.is_some() && self.places.is_empty()).then_some(why)
    }

    /// The distance between neighbours in one class; endless while the cycle is not known.
    pub fn period(&self) -> f64 {
        self.cycle.as_ref().map_or(f64::INFINITY, period_of)
    }

    /// The solution so many further on in the same class.
    pub fn advanced(&self, place: &Place, count: i64) -> Place {
        match &self.cycle {
            Some(cycle) => place.turned(
                &(Integer::from(count) * Integer::from(cycle.solution_power())),
                cycle,
            ),
            None => place.clone(),
        }
    }

    pub fn compact(&self, place: &Place, budget: &Budget) -> Result<Compact, Limit> {
        self.atlas.compact(place, budget)
    }

    /// How many classes the equation had before its common square was divided out of `d`.
    ///
    /// Its unit is a power of the smaller D's, and splits each class into that many.
    pub fn count_for(&self, d: &NonSquare<Integer>, budget: &Budget) -> Result<u64, Limit> {
        let power = if self.equation.scale == 1 {
            1.0
        } else {
            period_of(&Cycle::new(d, budget)?) / self.period()
        };
        // Below this the error of the two regulators is far too small to change the quotient.
        if power > 2f64.powi(36) {
            return Err(Limit::Capacity("there are more than 2^36 classes"));
        }
        Ok((power.round() as u64).saturating_mul(self.places.len() as u64))
    }
}

/// ln of the least solution of x² − Dy² = 1.
fn period_of(cycle: &Cycle) -> f64 {
    cycle.estimate() * f64::from(cycle.solution_power())
}
