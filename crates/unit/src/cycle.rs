//! The principal cycle, once it is measured.

use crate::{Compact, Rounded};
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Assumption, Budget, Int, Limit, NonSquare, Point, Proof};
use varga_forms::{Generator, Magnitude, Real, Ring, Search, error_bound, ladder};

/// The places to which a distance is known when it comes from an exact unit.
const PLACES: u64 = 72;
/// Each rung of a ladder takes about ln D steps, so past this length of f it is climbed for d.
const CONDUCTOR_BITS: u64 = 64;

/// The length of the principal cycle of Z\[√D\], and the norm of the unit that closes it.
#[derive(Clone, Debug)]
pub struct Cycle {
    d: NonSquare<Integer>,
    regulator: Real,
    negative: bool,
    assumes: Option<Assumption>,
    /// The fundamental unit, if it was met on the way.
    unit: Option<Arc<Compact>>,
    core: Option<Arc<Core>>,
}

/// For D = f²d with a long f: the cycle of d, which this one goes round `index` times.
#[derive(Debug)]
struct Core {
    cycle: Cycle,
    index: Integer,
    conductor: Integer,
}

/// The unit within the interval of `distance`, if there is one.
pub(crate) fn unit_at(
    d: &NonSquare<Integer>,
    distance: &Real,
    budget: &Budget,
) -> Result<Option<Compact>, Limit> {
    let factors = ladder(d, &Ring::new(d).identity(), distance, budget)?;
    Ok(factors.map(|factors| Compact::new(d, factors)))
}

impl Cycle {
    /// Measures the cycle, and assumes no hypothesis.
    ///
    /// For a regulator R it takes about R^⅓ operations: milliseconds at D = 10²⁴, and seconds at
    /// 10⁴⁰. A short cycle is quick at any D, and so is a square factor. The table of baby steps
    /// stays under 600 MB and under half the budget's memory; when it is full the search gets
    /// slower, not larger.
    ///
    /// ```
    /// # use varga_unit::{Budget, Cycle, NonSquare};
    /// let budget = Budget::new();
    /// let cycle = Cycle::new(&NonSquare::new(61.into())?, &budget)?;
    /// assert_eq!((cycle.norm(), cycle.regulator(3, &budget)?.to_string()), (-1, "10.993".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Result<Self, Limit> {
        Self::with_proof(d, Proof::Full, budget)
    }

    /// Measures the cycle, and assumes no more than `proof` allows.
    ///
    /// Under the generalised Riemann hypothesis the time grows more slowly than any power of D,
    /// about tenfold for ten digits, and is seconds at 10⁶⁰. Past 110 digits only a short cycle or a
    /// square factor can be found.
    ///
    /// ```
    /// # use varga_unit::{Assumption, Budget, Cycle, Integer, NonSquare, Proof};
    /// let d = NonSquare::new(Integer::from(10u128.pow(38)) * Integer::from(100) + Integer::from(121))?;
    /// let cycle = Cycle::with_proof(&d, Proof::Auto, &Budget::new())?;
    /// assert_eq!(cycle.regulator(1, &Budget::new())?.to_string(), "30632276464869028116.5");
    /// assert_eq!(cycle.assumes(), Some(Assumption::Grh));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn with_proof(
        d: &NonSquare<Integer>,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        Self::measure(d, &mut Search::new(d, budget), &mut None, proof, budget)
    }

    pub(crate) fn searched(d: &NonSquare<Integer>, unit: Generator) -> Self {
        Self {
            d: d.clone(),
            regulator: Real::from_f64(unit.distance, error_bound(d, unit.distance)),
            negative: unit.negative,
            assumes: None,
            unit: None,
            core: None,
        }
    }

    pub(crate) fn of_unit(
        unit: Compact,
        assumes: Option<Assumption>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        Ok(Self {
            d: unit.d().clone(),
            regulator: unit.logarithm(PLACES, budget)?,
            negative: *unit.norm() < 0,
            assumes,
            unit: Some(Arc::new(unit)),
            core: None,
        })
    }

    /// The cycle of `conductor`² times D, whose unit is this one's to the power `turns`.
    pub(crate) fn repeated(
        &self,
        conductor: &Integer,
        turns: &Integer,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let core = (conductor.bit_length() > CONDUCTOR_BITS).then(|| Core {
            cycle: self.clone(),
            index: turns.clone(),
            conductor: conductor.clone(),
        });
        Ok(Self {
            d: NonSquare::new(self.d.get() * conductor.squared())
                .expect("a square times a non-square"),
            core: core.map(Arc::new),
            regulator: self
                .unit(budget)?
                .logarithm(turns.bit_length() + PLACES, budget)?
                .times(turns),
            negative: self.negative && turns.trailing_zeros() == Some(0),
            assumes: self.assumes,
            unit: None,
        })
    }

    pub(crate) fn d(&self) -> &NonSquare<Integer> {
        &self.d
    }

    /// What the claim that the unit is the least rests on. That it is a unit rests on nothing.
    pub fn assumes(&self) -> Option<Assumption> {
        self.assumes
    }

    /// The norm of the fundamental unit, 1 or −1. It is −1 just when x² − Dy² = −1 has a solution.
    pub fn norm(&self) -> i8 {
        if self.negative { -1 } else { 1 }
    }

    /// Which power of the fundamental unit is the least solution of x² − Dy² = 1.
    #[doc(hidden)]
    pub fn solution_power(&self) -> u8 {
        if self.negative { 2 } else { 1 }
    }

    /// The regulator to within 2⁻⁴⁴·(R + ln D); infinite if it is past the range of a double.
    pub fn estimate(&self) -> f64 {
        self.regulator.to_f64()
    }

    /// The regulator as it was found.
    #[doc(hidden)]
    pub fn length(&self) -> &Real {
        &self.regulator
    }

    /// The distance round the cycle so many times, with an error well under one turn.
    #[doc(hidden)]
    pub fn turns(&self, count: &Integer, budget: &Budget) -> Result<Real, Limit> {
        let rough = self.regulator.times(count);
        if count.absolute() <= 2 || rough.error() < 0.05 {
            return Ok(rough);
        }
        Ok(self
            .unit(budget)?
            .logarithm(count.bit_length() + 8, budget)?
            .times(count))
    }

    /// The regulator, ln of the fundamental unit, correctly rounded.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn regulator(&self, decimals: u32, budget: &Budget) -> Result<Rounded, Limit> {
        match Rounded::of(&self.regulator, decimals) {
            Some(rounded) => Ok(rounded),
            None => self.unit(budget)?.ln(decimals, budget),
        }
    }

    /// The fundamental unit: the least x + y√D above 1 with x² − Dy² = ±1.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn unit(&self, budget: &Budget) -> Result<Compact, Limit> {
        self.power(1, budget)
    }

    /// The least positive solution of x² − Dy² = 1: the unit, or its square if its norm is −1.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn least_solution(&self, budget: &Budget) -> Result<Compact, Limit> {
        self.power(self.solution_power().into(), budget)
    }

    /// The same number on a ladder that depends on D alone. The others depend on how the regulator
    /// was rounded, and so on the method and the threads.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn certificate(&self, budget: &Budget) -> Result<Compact, Limit> {
        let distance = self
            .regulator(3, budget)?
            .to_real()
            .times(&self.solution_power().into());
        Ok(unit_at(&self.d, &distance, budget)?
            .expect("a unit lies at each multiple of the regulator"))
    }

    /// A power of the fundamental unit, in a number of steps that is linear in the length of its
    /// logarithm.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn power(&self, exponent: u64, budget: &Budget) -> Result<Compact, Limit> {
        self.power_of(&exponent.into(), budget)
    }

    /// The same for any exponent. A negative one gives the inverse, whose x and y differ in sign.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn power_of(&self, exponent: &Integer, budget: &Budget) -> Result<Compact, Limit> {
        if let Some(core) = &self.core {
            let power = core.cycle.power_of(&(exponent * &core.index), budget)?;
            return power.in_order(&self.d, &core.conductor, budget);
        }
        Ok(match &self.unit {
            Some(unit) if *exponent == 1 => Compact::clone(unit),
            Some(unit) if *exponent == 2 => unit.squared(),
            _ => unit_at(&self.d, &self.turns(exponent, budget)?, budget)?
                .expect("a unit lies at each multiple of the regulator"),
        })
    }

    /// The n for which x + y√D = ±εⁿ, where ε is the fundamental unit; `None` unless x² − Dy² = ±1.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn exponent(&self, point: &Point<Integer>, budget: &Budget) -> Result<Option<i64>, Limit> {
        let (x, y, d) = (point.x(), point.y(), self.d.get());
        if !(x.squared() - y.squared() * d).absolute().is(1) {
            return Ok(None);
        }
        let size = Magnitude::of(x) + Magnitude::of(y) * Magnitude::of(d).sqrt();
        let count = (size.ln() / self.estimate()).round() as u64;
        // The point is already in memory, so its own length is no reason to refuse it.
        let roomy = budget.roomy();
        let power: Point<Integer> = self.power(count, &roomy)?.expand(&roomy)?;
        assert!(
            power == point.map(Int::absolute),
            "every unit is a power of the fundamental one"
        );
        Ok(Some(i64::from(x.sgn() * y.sgn()) * count as i64))
    }
}
