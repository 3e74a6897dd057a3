//! Which method measures a cycle: giant steps, the cycle of a smaller D, or the sieve.

use crate::cycle::{Cycle, unit_at};
use crate::{conductor, proof};
use malachite::Integer;
use varga_arith::{Assumption, Budget, Int, Limit, NonSquare, Proof};
use varga_forms::{Search, fits_words};
use varga_sieve::{Lattice, lattice_seconds};

/// Up to so many bits of D, giant steps beat the sieve and its proof on the longest cycles. They
/// are level near here in the `method` group of the `unit` benchmark.
const GIANT_BITS: u64 = 52;
/// The distance that is searched before anything else, in about the time that a sieve takes to start.
const FIRST_REACH: f64 = 1e5;
/// A short cycle and a square factor are each looked for during this share of the sieve's time,
/// or for so many seconds if that is less.
const SHARE: f64 = 0.02;
const MAX_SECONDS: f64 = 10.0;
/// [`Proof::Auto`] assumes nothing below this regulator.
const AUTO_FULL: f64 = 1e18;
/// Below this regulator the full proof is as quick as any.
const ALWAYS_FULL: f64 = 1e12;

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
            for seconds in [
                0.0,
                sieving.map_or(MAX_SECONDS, |all| MAX_SECONDS.min(SHARE * all)),
            ] {
                let reach = FIRST_REACH.max((seconds / search.pace()).powi(2));
                if let Some(unit) = search.unit(reach, budget)? {
                    return Ok(Self::searched(d, unit));
                }
                let root = varga_factor::square_divisor(d.get(), seconds, budget)?;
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
            lattice.enrich(budget)?;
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
