//! Which method measures a cycle: giant steps, the cycle of a smaller D, or the sieve.

use crate::cycle::{Cycle, unit_at};
use crate::{conductor, proof};
use malachite::Integer;
use varga_arith::{Assumption, Budget, Int, Limit, NonSquare, Proof};
use varga_factor::Factoring;
use varga_forms::{Search, fits_words};
use varga_sieve::{Lattice, lattice_seconds};

/// Up to so many bits of D, giant steps beat the sieve and its proof on the longest cycles. They
/// are level near here in the `method` group of the `unit` benchmark.
const GIANT_BITS: u64 = 52;
/// Up to so many bits of Δ, no class group needs relations either.
const UNSIEVED_BITS: u64 = 32;
/// A short cycle and a square factor are looked for in turn, each time for ten times as many
/// seconds: from the first figure up to the second, or to this share of the sieve's time.
const SECONDS: [f64; 2] = [1e-4, 10.0];
const SHARE: f64 = 0.03;
/// [`Proof::Auto`] assumes nothing below this regulator.
const AUTO_FULL: f64 = 1e18;
/// Below this regulator the full proof is as quick as any.
const ALWAYS_FULL: f64 = 1e12;

/// The seconds of each turn before the sieve.
fn efforts(d: &Integer) -> impl Iterator<Item = f64> + use<> {
    let last = lattice_seconds(d).map_or(SECONDS[1], |all| {
        (SHARE * all).clamp(SECONDS[0], SECONDS[1])
    });
    std::iter::successors(Some(SECONDS[0]), |seconds| Some(10.0 * seconds))
        .take_while(move |&seconds| seconds <= last)
}

/// Sieves one share of the relations for the unit and the class group of a D that is no square, as
/// [`varga_sieve::share`] does. It gives their discriminant, and their number.
///
/// # Errors
/// The budget ran out, or D is beyond the sieve.
#[doc(hidden)]
pub fn share(d: &Integer, shard: [u64; 2], budget: &Budget) -> Result<(Integer, u64), Limit> {
    let mut factoring = Factoring::new(d, [], budget)?;
    for seconds in efforts(d) {
        factoring.steps_within(seconds, budget)?;
        let root = factoring.square_root_part();
        if root != 1 {
            return share(&d.over(&root.squared()), shard, budget);
        }
    }
    let delta = varga_sieve::discriminant(d);
    let count = match lattice_seconds(d) {
        None => return Err(Limit::Capacity("the sieve takes up to 110 digits")),
        Some(_) if delta.bit_length() <= UNSIEVED_BITS => 0,
        Some(_) => varga_sieve::share(delta.clone(), shard, budget)?,
    };
    Ok((delta, count))
}

impl Cycle {
    /// Measures the cycle, for a caller that has other uses for the search and the relations.
    #[doc(hidden)]
    pub fn measure(
        d: &NonSquare<Integer>,
        search: &mut Search,
        lattice: &mut Option<Lattice>,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        if d.get().bit_length() > GIANT_BITS {
            let sieving = lattice_seconds(d.get());
            let before = |limit: Limit| sieving.map_or(limit.clone(), |_| limit.sieving(0));
            let mut factoring = Factoring::new(d.get(), [], budget)?;
            for seconds in efforts(d.get()) {
                let unit = search.unit((seconds / search.pace()).powi(2), budget);
                if let Some(unit) = unit.map_err(before)? {
                    return Ok(Self::searched(d, unit));
                }
                let factored = factoring.steps_within(seconds, budget);
                factored.map_err(|unfinished| before(unfinished.limit))?;
                let root = factoring.square_root_part();
                if root != 1 {
                    let core =
                        NonSquare::new(d.get().over(&root.squared())).expect("D is no square");
                    return conductor::lift(
                        &Self::with_proof(&core, proof, budget)?,
                        &root,
                        budget,
                    );
                }
            }
            if sieving.is_some() {
                match Self::by_sieve(d, search, lattice, proof, budget) {
                    // Giant steps fit any memory, and in words they are not hopeless.
                    Err(Limit::Memory { .. }) if fits_words(d) => {}
                    sieved => return sieved,
                }
            }
        }
        let unit = search.unit(f64::INFINITY, budget)?;
        Ok(Self::searched(
            d,
            unit.expect("an endless search ends at the unit"),
        ))
    }

    /// The same by the sieve alone, for a D above 10⁹ within its reach.
    #[doc(hidden)]
    pub fn by_sieve(
        d: &NonSquare<Integer>,
        search: &mut Search,
        lattice: &mut Option<Lattice>,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let lattice = match lattice {
            Some(lattice) => lattice,
            None => lattice.insert(Lattice::new(d, budget)?),
        };
        let full_below = match proof {
            Proof::Auto => AUTO_FULL,
            Proof::Grh => ALWAYS_FULL,
            _ => f64::INFINITY,
        };
        while lattice.regulator().to_f64() >= full_below
            && !lattice.proves(lattice.regulator(), budget)?
        {
            lattice.extend(budget)?;
        }
        // The lattice is that of Z[(1 + √D)/2] if D ≡ 1 (mod 4), and a unit of that ring or its
        // cube is in Z[√D].
        let distance = lattice.regulator();
        let unit = match unit_at(d, distance, budget)? {
            Some(unit) => unit,
            None => {
                unit_at(d, &distance.times(&3.into()), budget)?.expect("the relations close a unit")
            }
        };
        if distance.to_f64() < full_below {
            proof::least_unit(unit, search, budget)
        } else {
            Self::of_unit(unit, Some(Assumption::Grh), budget)
        }
    }
}
