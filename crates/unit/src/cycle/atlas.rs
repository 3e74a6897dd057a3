//! Which ideals are principal, and where their generators lie.

use super::giants::Search;
use super::{Cycle, error_bound, ladder};
use crate::Compact;
use crate::form::{Form, Ring};
use crate::magnitude::Magnitude;
use crate::position::{Exact, Position};
use crate::word::{Word, fits_words};
use malachite::Integer;
use rayon::prelude::*;
use varga_arith::{Budget, Int, Limit, NonSquare};

/// From this regulator on, the searches for several ideals are worth sharing among threads.
const PARALLEL_REGULATOR: f64 = 1e7;

/// The ideal scale·[modulus, root + √D], where root² ≡ D (mod modulus) and modulus > 0.
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The greatest integer that divides it.
    pub scale: Integer,
    /// The norm of what is left.
    pub modulus: Integer,
    /// A square root of D modulo that norm.
    pub root: Integer,
}

/// A positive generator α of an ideal, known by where it lies.
#[derive(Clone, Debug)]
pub struct Place {
    /// α is `tail` times the generator of `form` at the distance `base + turns·R`.
    form: Form<Integer>,
    tail: Exact,
    base: f64,
    turns: i64,
    /// ½ ln |α/ᾱ|.
    distance: f64,
    negative: bool,
}

impl Place {
    /// ½ ln |α/ᾱ|, which is above 0 just when α = x + y√D has x and y above 0.
    pub fn distance(&self) -> f64 {
        self.distance
    }

    /// Whether the norm of α is negative.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// α times a power of the fundamental unit.
    pub fn turned(&self, turns: i64, cycle: &Cycle) -> Self {
        Self {
            turns: self.turns.saturating_add(turns),
            distance: self.distance + turns as f64 * cycle.regulator,
            negative: self.negative ^ (cycle.negative && turns % 2 != 0),
            ..self.clone()
        }
    }
}

#[derive(Debug)]
enum Width {
    Words(Search<i64>),
    Big(Search<Integer>),
}

/// Runs the same code on the search, whichever width it has.
macro_rules! searching {
    ($width:expr, $search:ident => $body:expr) => {
        match $width {
            Width::Words($search) => $body,
            Width::Big($search) => $body,
        }
    };
}

/// As much of the principal cycle as has been needed so far.
#[derive(Debug)]
pub struct Atlas {
    d: NonSquare<Integer>,
    width: Width,
    cycle: Option<Cycle>,
}

impl Atlas {
    /// An atlas that knows only the start of the cycle.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Self {
        let width = if fits_words(d) {
            Width::Words(Search::new(Ring::new(d), budget))
        } else {
            Width::Big(Search::new(Ring::new(d), budget))
        };
        Self {
            d: d.clone(),
            width,
            cycle: None,
        }
    }

    /// The whole cycle, if it is known yet.
    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    /// Measures the whole cycle.
    pub fn close(&mut self, budget: &Budget) -> Result<Cycle, Limit> {
        if let Some(cycle) = &self.cycle {
            return Ok(cycle.clone());
        }
        let unit = searching!(&mut self.width, search => search.unit(budget)?);
        let cycle = Cycle {
            d: self.d.clone(),
            regulator: unit.size.ln(),
            negative: unit.negative,
        };
        Ok(self.cycle.insert(cycle).clone())
    }

    /// Walks as far as `distance` from the start. If that passes the middle, the cycle is known.
    pub fn reach(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        if self.cycle.is_none() {
            searching!(&mut self.width, search => search.reach(distance, budget)?);
            if searching!(&self.width, search => search.babies.unit.is_some()) {
                self.close(budget)?;
            }
        }
        Ok(())
    }

    /// A bound on the error of a place's distance, or of any distance that is a few turns from it.
    pub fn tolerance(&self, place: &Place) -> f64 {
        let turns = self.cycle.as_ref().map_or(0.0, |cycle| {
            (place.turns.unsigned_abs() as f64 + 4.0) * error_bound(&self.d, cycle.regulator)
        });
        let tail = Magnitude::of(&place.tail.u) + Magnitude::of(&place.tail.w);
        turns
            + error_bound(
                &self.d,
                place.base.abs() + place.distance.abs() + tail.ln() + 1.0,
            )
    }

    /// A generator for each of the ideals that has one.
    ///
    /// While the cycle is not known, only generators within the distance `within` are sure to be
    /// found.
    pub fn locate(
        &mut self,
        ideals: &[Ideal],
        within: f64,
        budget: &Budget,
    ) -> Result<Vec<Place>, Limit> {
        let ring = Ring::new(&self.d);
        let reduce = |ideal: &Ideal| {
            let mut reduced =
                Position::<Integer, Exact>::at(ring.form(ideal.modulus.clone(), &ideal.root));
            reduced.reduce(&ring, budget)?;
            let shift = reduced.distance() + Magnitude::of(&ideal.modulus).ln() / 2.0;
            Ok((reduced, shift))
        };
        let reduced = ideals
            .iter()
            .map(reduce)
            .collect::<Result<Vec<_>, Limit>>()?;
        let furthest = reduced
            .iter()
            .fold(0.0, |most, (_, shift)| shift.abs().max(most));
        self.reach(within + furthest + 1.0, budget)?;

        let forms: Vec<_> = reduced.iter().map(|(position, _)| &position.form).collect();
        let regulator = self.cycle.as_ref().map(|cycle| cycle.regulator);
        let found =
            searching!(&mut self.width, search => generators(search, &forms, regulator, budget)?);
        let places = ideals.iter().zip(reduced).zip(found).filter_map(
            |((ideal, (reduced, shift)), found)| {
                let (base, negative) = found?;
                // The reduced ideal is γ = (u + v√D)/modulus times the given one, and 1/γ = ±(u − v√D)/q.
                let Exact { u, v, .. } = reduced.trail;
                let tail = Exact {
                    u: u * &ideal.scale,
                    v: -v * &ideal.scale,
                    w: reduced.form.q.absolute(),
                };
                let negative = negative ^ reduced.negative;
                Some(Place {
                    form: reduced.form,
                    tail,
                    base,
                    turns: 0,
                    distance: base - shift,
                    negative,
                })
            },
        );
        Ok(places.collect())
    }

    /// The generator itself.
    pub fn compact(&self, place: &Place, budget: &Budget) -> Result<Compact, Limit> {
        let turns = self
            .cycle
            .as_ref()
            .map_or(Ok(0.0), |cycle| cycle.length(place.turns))?;
        ladder::build(
            &self.d,
            &place.form,
            place.base + turns,
            Some(&place.tail),
            budget,
        )
    }
}

/// For each form that has a generator, its distance and whether its norm is negative.
fn generators<W: Word>(
    search: &mut Search<W>,
    forms: &[&Form<Integer>],
    regulator: Option<f64>,
    budget: &Budget,
) -> Result<Vec<Option<(f64, bool)>>, Limit> {
    if let Some(regulator) = regulator {
        search.prepare(forms.len(), regulator, budget)?;
    }
    let stride = regulator.and_then(|_| search.stride());
    // One whole turn, and more than enough for rounding and for the spacing of the forms.
    let until =
        regulator.unwrap_or(0.0) * (1.0 + 2f64.powi(-40)) + 2.0 * search.ring.sqrt.ln() + 2.0;
    let find = |form: &&Form<Integer>| {
        let small = Form {
            p: W::lower(&form.p),
            q: W::lower(&form.q),
            r: W::lower(&form.r),
        };
        let generator = search.generator(small, stride.as_ref(), until, budget)?;
        Ok(generator.map(|found| {
            (
                (found.size / Magnitude::of(&form.q).sqrt()).ln(),
                found.negative,
            )
        }))
    };
    if until < PARALLEL_REGULATOR {
        forms.iter().map(find).collect()
    } else {
        forms.par_iter().map(find).collect()
    }
}
