//! Which of the numbers α·εʲ lie in a coset of a lattice.
//!
//! X and Y are linear forms in x and y, so the X + Y√d that come from integer points are a coset of
//! a lattice, cut out by two congruences modulo the determinant. Those are solved for j one prime
//! power at a time, and joined by the kuṭṭaka. No power of the unit is built.

mod group;
mod part;

use crate::Stopped;
use malachite::Integer;
use part::{Condition, Part, meets};
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::{Factoring, Factors};
use varga_forms::power_modulo;
use varga_kuttaka::{Congruence, Remainders};
use varga_modular::class;
use varga_unit::Compact;

/// So many powers are tried before a modulus is factored: one that is easy to factor, and any other.
const TRIALS: [usize; 2] = [12, 4096];
/// The logarithms for a prime of up to this length take milliseconds.
const QUICK_BITS: u64 = 32;
/// The seconds that a step of factoring may take before the powers are tried on what is left.
const QUICK_SECONDS: f64 = 0.003;

/// The values of X + Y√d at integer points.
#[derive(Debug)]
pub struct Coset {
    d: Integer,
    modulus: Integer,
    conditions: [Condition; 2],
    /// What a unit must meet to map the coset to itself.
    keeping: Vec<Condition>,
}

/// The condition on z for which α·z meets the given one.
fn moved([a, b, c]: &Condition, alpha: &Point<Integer>, d: &Integer) -> Condition {
    let (x, y) = (alpha.x(), alpha.y());
    [a * x + b * y, a * y * d + b * x, c.clone()]
}

impl Coset {
    /// For the coefficients of x, y and 1 in X and in Y.
    pub fn new([x, y]: [&[Integer; 3]; 2], d: &Integer) -> Self {
        let conditions = [(y[1].clone(), -&x[1]), (-&y[0], x[0].clone())].map(|(a, b)| {
            let c = -(&a * &x[2] + &b * &y[2]);
            [a, b, c]
        });
        // It must keep the two steps of the lattice within the lattice, and one point in the coset.
        let keeping = conditions.iter().flat_map(|[a, b, c]| {
            [0.into(), 0.into(), c.clone()]
                .into_iter()
                .enumerate()
                .map(move |(term, c)| {
                    let alpha = Point::new(x[term].clone(), y[term].clone());
                    moved(&[a.clone(), b.clone(), c], &alpha, d)
                })
        });
        Self {
            d: d.clone(),
            modulus: (&x[0] * &y[1] - &x[1] * &y[0]).absolute(),
            keeping: keeping.collect(),
            conditions,
        }
    }

    fn residue(&self, number: &Compact, budget: &Budget) -> Result<Point<Integer>, Limit> {
        let residue = number.residue_within(&self.modulus, budget)?;
        Ok(residue.expect("the change of unknowns can be undone"))
    }

    /// The numbers whose Y is a multiple of `conductor`.
    pub fn of_order(conductor: &Integer, d: &Integer) -> Self {
        let y = [0.into(), conductor.clone(), 0.into()];
        Self::new([&[1, 0, 0].map(Integer::from), &y], d)
    }
}

/// A coset, and how a unit of norm 1 acts on it.
#[derive(Debug)]
pub struct UnitAction {
    coset: Coset,
    unit: Point<Integer>,
    parts: Vec<Part>,
    /// The least k for which εᵏ maps the coset to itself.
    pub period: Integer,
    /// The factors that this rests on being prime.
    pub probable_primes: Vec<Integer>,
}

impl UnitAction {
    /// Finds the period. The hints may share factors with the index of the lattice.
    pub fn new(
        coset: Coset,
        unit: &Compact,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let unit = coset.residue(unit, budget)?;
        Self::of_whole(coset, &unit, hints, budget)
    }

    /// The same, for a unit that is written out.
    pub fn of_whole(
        coset: Coset,
        unit: &Point<Integer>,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let unit = unit.map(|part| part.floor_mod(&coset.modulus));
        let found = Self::within(u64::MAX, coset, unit, hints, budget)?;
        Ok(found.expect("no prime is that long"))
    }

    /// The same, unless it would take long factoring or long logarithms.
    pub fn quick(
        coset: Coset,
        unit: &Compact,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<Option<Self>, Stopped> {
        let unit = coset.residue(unit, budget)?;
        Self::within(QUICK_BITS, coset, unit, hints, budget)
    }

    fn within(
        bits: u64,
        coset: Coset,
        unit: Point<Integer>,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<Option<Self>, Stopped> {
        let (d, keeping) = (&coset.d, &coset.keeping);
        let short = |modulus, most| Part::short(&unit, d, modulus, keeping, most, budget);
        let mut parts = Vec::from_iter(short(coset.modulus.clone(), TRIALS[0])?);
        let mut probable_primes = Vec::new();
        if parts.is_empty() {
            let mut factoring = Factoring::new(&coset.modulus, hints.iter().chain([d]), budget)?;
            while factoring.step(QUICK_SECONDS, budget)? {}
            for (base, exponent) in factoring.parts() {
                let trials = TRIALS[usize::from(base.bit_length() > QUICK_BITS)];
                if let Some(part) = short(base.to_the(exponent), trials)? {
                    parts.push(part);
                    continue;
                }
                if base.bit_length() > bits {
                    return Ok(None);
                }
                let factors = Factors::of(base, &1.into(), budget)?;
                probable_primes.extend(factors.probable_primes());
                for (prime, times) in &factors.powers {
                    let part = Part::lifted(&unit, d, (prime, times * exponent), keeping, budget)?;
                    probable_primes.extend_from_slice(part.probable_primes());
                    parts.push(part);
                }
            }
        }
        let period = parts.iter().fold(Integer::from(1), |period, part| {
            part.period.over(&period.common_divisor(&part.period)) * period
        });
        Ok(Some(Self {
            coset,
            unit,
            parts,
            period,
            probable_primes,
        }))
    }

    /// A number modulo the index of the lattice.
    pub fn residue(&self, number: &Compact, budget: &Budget) -> Result<Point<Integer>, Limit> {
        self.coset.residue(number, budget)
    }

    /// Whether minus the unit to half the period maps the coset to itself.
    pub fn turns_halfway(&self, budget: &Budget) -> Result<bool, Limit> {
        let Coset {
            d,
            modulus,
            keeping,
            ..
        } = &self.coset;
        let Some(half) = self.period.try_over(&2.into()) else {
            return Ok(false);
        };
        let power = power_modulo(&self.unit, &half, d, modulus, budget)?;
        Ok(meets(keeping, &power.map(|part| -part), modulus))
    }

    /// The j for which α·εʲ is in the coset, as disjoint classes whose moduli divide the period.
    pub fn exponents(
        &mut self,
        alpha: &Point<Integer>,
        budget: &Budget,
    ) -> Result<Vec<Congruence<Integer>>, Limit> {
        let Coset {
            d,
            modulus,
            conditions,
            ..
        } = &self.coset;
        let conditions = conditions
            .each_ref()
            .map(|condition| moved(condition, alpha, d));
        let mut joined = vec![class(0.into(), 1.into())];
        for part in &mut self.parts {
            let (classes, mut next) = (part.exponents(&conditions, budget)?, Vec::new());
            for (old, new) in joined
                .iter()
                .flat_map(|old| classes.iter().map(move |new| (old, new)))
            {
                budget.check()?;
                budget.admit_bytes(next.len() as u64 * (200 + modulus.bit_length()))?;
                if let Ok(Remainders::Solved(both)) =
                    varga_kuttaka::remainders(&[old.clone(), new.clone()])
                {
                    next.push(both);
                }
            }
            joined = next;
            if joined.is_empty() {
                break;
            }
        }
        Ok(joined)
    }
}
