//! Which ideals are principal, and where their generators lie.

use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, NonSquare, Proof, parallel};
use varga_forms::{Generator, Ideal, Real, Reduced, Search, error_bound, fits_words};
use varga_sieve::{Lattice, lattice_seconds};
use varga_unit::{Compact, Cycle};

/// The sieve is not used for a D of fewer bits, where giant steps take a millisecond.
const SIEVE_BITS: u64 = 50;
/// Writing one ideal over the factor base takes about this share of the sieve's time.
const DESCENT_SHARE: f64 = 0.03;
/// One ladder takes about so many seconds for each bit of D.
const LADDER_SECONDS: f64 = 5e-6;

/// A positive generator α of an ideal, known by where it lies.
#[derive(Clone, Debug)]
pub struct Position {
    ideal: Arc<Reduced>,
    /// α lies at `base` and so many turns of the cycle.
    base: Real,
    turns: Integer,
    /// ½ ln |α/ᾱ|, and a bound on the error of that double.
    distance: f64,
    error: f64,
    negative: bool,
}

impl Position {
    fn new(
        ideal: Arc<Reduced>,
        base: Real,
        turns: Integer,
        negative: bool,
        cycle: Option<&Cycle>,
    ) -> Self {
        let whole = cycle.map_or_else(
            || base.clone(),
            |cycle| base.clone().plus(cycle.length(), turns.clone()),
        );
        let distance = whole.to_f64();
        Self {
            error: whole.error() + distance.abs() * f64::EPSILON,
            ideal,
            base,
            turns,
            distance,
            negative,
        }
    }

    /// ½ ln |α/ᾱ|, which is above 0 just when α = x + y√D has x and y above 0.
    pub fn distance(&self) -> f64 {
        self.distance
    }

    /// A bound on the error of that distance.
    pub fn tolerance(&self) -> f64 {
        self.error
    }

    /// Whether the norm of α is negative.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// α times a power of the fundamental unit.
    pub fn turned(&self, turns: &Integer, cycle: &Cycle) -> Self {
        let flips = cycle.norm() < 0 && turns.trailing_zeros() == Some(0);
        Self::new(
            self.ideal.clone(),
            self.base.clone(),
            &self.turns + turns,
            self.negative ^ flips,
            Some(cycle),
        )
    }
}

/// As much of the principal cycle as has been needed so far.
#[derive(Debug)]
pub struct PrincipalCycle {
    d: NonSquare<Integer>,
    proof: Proof,
    search: Search,
    lattice: Option<Lattice>,
    cycle: Option<Cycle>,
}

impl PrincipalCycle {
    /// It knows only the start of the cycle.
    pub fn new(d: &NonSquare<Integer>, proof: Proof, budget: &Budget) -> Self {
        Self {
            d: d.clone(),
            proof,
            search: Search::new(d, budget),
            lattice: None,
            cycle: None,
        }
    }

    /// The whole cycle, if it is known yet. What is found assumes no more than that does.
    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    /// Measures the whole cycle.
    pub fn close(&mut self, budget: &Budget) -> Result<Cycle, Limit> {
        if let Some(cycle) = &self.cycle {
            return Ok(cycle.clone());
        }
        let cycle = Cycle::measure(
            &self.d,
            &mut self.search,
            &mut self.lattice,
            self.proof,
            budget,
        )?;
        Ok(self.cycle.insert(cycle).clone())
    }

    /// Walks as far as `distance` from the start. If that passes the middle, the cycle is known.
    pub fn reach(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        if self.cycle.is_none() && self.search.reach(distance, budget)? {
            self.close(budget)?;
        }
        Ok(())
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
    ) -> Result<Vec<Position>, Limit> {
        let reduce = |ideal: &Ideal| ideal.reduce(&self.d, budget).map(Arc::new);
        let mut open = ideals
            .iter()
            .map(reduce)
            .collect::<Result<Vec<_>, Limit>>()?;
        let furthest = open
            .iter()
            .fold(0.0, |most, ideal| ideal.shift.to_f64().abs().max(most));
        self.reach(within + furthest + 1.0, budget)?;

        let mut positions = Vec::new();
        if let Some(cycle) = self.cycle.clone() {
            let giant_seconds =
                |count: usize| self.search.pace() * (cycle.estimate() * count as f64).sqrt();
            let (all, each) = (
                giant_seconds(open.len()),
                giant_seconds(open.len()) / open.len() as f64,
            );
            let share =
                f64::from(u8::from(self.lattice.is_none())) + DESCENT_SHARE * open.len() as f64;
            let sieving =
                lattice_seconds(self.d.get()).filter(|_| self.d.get().bit_length() > SIEVE_BITS);
            if sieving.is_some_and(|seconds| seconds * share < all) {
                // A generator near the start needs no relations, nor does the whole ring.
                (positions, open) = self.by_steps(open, None, budget)?;
                match self.by_relations(&open, &cycle, each, budget) {
                    Ok((found, left)) => {
                        positions.extend(found);
                        open = left;
                    }
                    // Giant steps fit any memory, and in words they are not hopeless.
                    Err(Limit::Memory { .. }) if fits_words(&self.d) => {}
                    Err(limit) => return Err(limit),
                }
            }
        }
        let regulator = self.cycle.as_ref().map(Cycle::estimate);
        positions.extend(self.by_steps(open, regulator, budget)?.0);
        Ok(positions)
    }

    /// The positions that baby steps find, with giant steps if the regulator is given; and the ideals
    /// that have none.
    fn by_steps(
        &mut self,
        ideals: Vec<Arc<Reduced>>,
        regulator: Option<f64>,
        budget: &Budget,
    ) -> Result<Sorted, Limit> {
        let forms: Vec<_> = ideals.iter().map(|ideal| &ideal.form).collect();
        let found = self.search.generators(&forms, regulator, budget)?;
        let (mut positions, mut left) = (Vec::new(), Vec::new());
        for (ideal, found) in ideals.into_iter().zip(found) {
            let Some(Generator { distance, negative }) = found else {
                left.push(ideal);
                continue;
            };
            let base =
                Real::from_f64(distance, error_bound(&self.d, distance)).plus(&ideal.shift, 1);
            let negative = negative ^ ideal.negative;
            positions.push(Position::new(ideal, base, 0.into(), negative, None));
        }
        Ok((positions, left))
    }

    /// The positions that relations find, and the ideals that they could not decide within `seconds`
    /// each.
    ///
    /// The relations give a k for which the k-th power of an ideal has a generator, at a distance
    /// δ. A generator of the ideal itself can then lie only at (δ + jR)/k, and a ladder to each of
    /// those decides with no hypothesis. Where the cycle assumes GRH, the relations are proved
    /// complete under it, and any k above 1 rules the ideal out.
    fn by_relations(
        &mut self,
        ideals: &[Arc<Reduced>],
        cycle: &Cycle,
        seconds: f64,
        budget: &Budget,
    ) -> Result<Sorted, Limit> {
        if ideals.is_empty() {
            return Ok(Sorted::default());
        }
        let complete = cycle.assumes().is_some();
        if self.lattice.is_none() {
            let mut lattice = Lattice::new(&self.d, budget)?;
            while complete && !lattice.proves(lattice.regulator(), budget)? {
                lattice.extend(budget)?;
            }
            self.lattice = Some(lattice);
        }
        let (d, lattice) = (&self.d, self.lattice.as_ref().expect("it was just made"));
        // For D ≡ 5 (mod 8) the relations are those of a ring whose regulator may be a third of R.
        let parts = Integer::from(if d.get().floor_mod(&8.into()) == 5 {
            3
        } else {
            1
        });
        let regulator = cycle.unit(budget)?.logarithm(64, budget)?;
        let decide = |ideal: &Arc<Reduced>| {
            let Some((power, distance)) = lattice.principal_power(&ideal.form, budget)? else {
                return Ok(None);
            };
            if complete && power > 1 {
                return Ok(Some(None));
            }
            let ladders = u64::try_from(&(&power * &parts)).unwrap_or(u64::MAX);
            if power > 1 && ladders as f64 * LADDER_SECONDS * d.get().bit_length() as f64 > seconds
            {
                return Ok(None);
            }
            for turn in 0..ladders {
                let turned = distance.clone().plus(&regulator.over(&parts), turn);
                let position = turned.over(&power).plus(&ideal.shift, 1);
                let position = position
                    .clone()
                    .plus(&regulator, -position.nearest_quotient(&regulator));
                if let Some(factors) = ideal.ladder(d, &position, budget)? {
                    // The ladder looks a little to each side, so it has the last word on the position.
                    let generator = Compact::new(d, factors);
                    let (base, negative) = (generator.distance(64, budget)?, *generator.norm() < 0);
                    return Ok(Some(Some(Position::new(
                        ideal.clone(),
                        base,
                        0.into(),
                        negative,
                        None,
                    ))));
                }
            }
            Ok(Some(None))
        };
        let decided: Result<Vec<Option<Option<Position>>>, Limit> = parallel::map(ideals, decide);
        let (mut positions, mut left) = (Vec::new(), Vec::new());
        for (ideal, decided) in ideals.iter().zip(decided?) {
            match decided {
                Some(position) => positions.extend(position),
                None => left.push(ideal.clone()),
            }
        }
        Ok((positions, left))
    }

    /// The compact representation of the generator.
    pub fn compact(&self, position: &Position, budget: &Budget) -> Result<Compact, Limit> {
        let distance = match &self.cycle {
            Some(cycle) => cycle
                .turns(&position.turns, budget)?
                .plus(&position.base, 1),
            None => position.base.clone(),
        };
        let factors = position.ideal.ladder(&self.d, &distance, budget)?;
        Ok(Compact::new(
            &self.d,
            factors.expect("a generator lies at each position"),
        ))
    }
}

/// The positions that were found, and the ideals that are left.
type Sorted = (Vec<Position>, Vec<Arc<Reduced>>);
