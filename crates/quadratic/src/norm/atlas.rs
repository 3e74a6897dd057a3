//! Which ideals are principal, and where their generators lie.

use malachite::Integer;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_forms::{Exact, Form, Generator, Magnitude, Position, Ring, Search, error_bound, ladder};
use varga_unit::{Compact, Cycle};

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
            distance: self.distance + turns as f64 * cycle.estimate(),
            negative: self.negative ^ (cycle.norm() < 0 && turns % 2 != 0),
            ..self.clone()
        }
    }
}

/// As much of the principal cycle as has been needed so far.
#[derive(Debug)]
pub struct Atlas {
    d: NonSquare<Integer>,
    search: Search,
    cycle: Option<Cycle>,
}

impl Atlas {
    /// An atlas that knows only the start of the cycle.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Self {
        Self {
            d: d.clone(),
            search: Search::new(d, budget),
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
        let cycle = Cycle::measure(&self.d, &mut self.search, budget)?;
        Ok(self.cycle.insert(cycle).clone())
    }

    /// Walks as far as `distance` from the start. If that passes the middle, the cycle is known.
    pub fn reach(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        if self.cycle.is_none() && self.search.reach(distance, budget)? {
            self.close(budget)?;
        }
        Ok(())
    }

    /// A bound on the error of a place's distance, or of any distance that is a few turns from it.
    pub fn tolerance(&self, place: &Place) -> f64 {
        let turns = self.cycle.as_ref().map_or(0.0, |cycle| {
            (place.turns.unsigned_abs() as f64 + 4.0) * error_bound(&self.d, cycle.estimate())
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
        let regulator = self.cycle.as_ref().map(|cycle| cycle.estimate());
        let found = self.search.generators(&forms, regulator, budget)?;
        let places = ideals.iter().zip(reduced).zip(found).filter_map(
            |((ideal, (reduced, shift)), found)| {
                let Generator {
                    distance: base,
                    negative,
                } = found?;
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
        let mut factors = ladder(&self.d, &place.form, place.base + turns, budget)?;
        let last = factors.pop().expect("a ladder has a rung");
        factors.push(last.times(&place.tail, self.d.get()));
        Ok(Compact::new(&self.d, factors))
    }
}
