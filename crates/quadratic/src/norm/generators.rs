//! Positive non-square D: a generator with the norm N for each ideal that has one, known by where
//! it lies. The solutions are ± those, times the powers of the least solution of x² − dy² = 1.

use super::NormEquation;
use super::atlas::{Atlas, Place};
use super::powers::Power;
use crate::local::Local;
use crate::{Answer, Error, Obstruction};
use malachite::Integer;
use std::collections::HashMap;
use std::sync::Arc;
use varga_arith::{Assumption, Budget, Int, Limit, NonSquare, Proof};
use varga_forms::Exact;
use varga_unit::{Compact, Cycle};

/// How far to look before the whole cycle is measured: numbers of about a thousand digits.
pub(crate) const PROBE_DISTANCE: f64 = 2300.0;
const IDEALS_AT_ONCE: usize = 1024;
/// Up to this length of D, the whole cycle takes milliseconds.
const QUICK_BITS: u64 = 64;
/// The seconds that a step of factoring D may take, before a long cycle is measured.
const FACTORING_SECONDS: f64 = 0.05;

/// A distance that no solution with |x| ≤ `bound` exceeds, since |x| + |y|√D < 2|x| + √|N|.
pub(crate) fn distance_for(bound: &Integer) -> f64 {
    (bound.bit_length() + 2) as f64 * std::f64::consts::LN_2
}

/// A solution x′ + y′√d = √|n|·eᵟ, where δ is its distance.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    place: Place,
    high: Option<Arc<Power>>,
}

impl Member {
    pub fn distance(&self) -> f64 {
        self.place.distance() + self.high.as_ref().map_or(0.0, |high| high.distance)
    }

    fn is_negative(&self) -> bool {
        self.place.is_negative() ^ self.high.as_ref().is_some_and(|high| high.negative)
    }
}

#[derive(Debug)]
pub(crate) struct Generators {
    pub equation: NormEquation,
    pub local: Local,
    pub probable_primes: Vec<Integer>,
    proof: Proof,
    atlas: Atlas,
    /// If it is known, there is a member for each class, within half a period of 0. If not, the
    /// members are the solutions within some distance of 0.
    cycle: Option<Cycle>,
    pub members: Vec<Member>,
}

fn ring(d: &Integer) -> NonSquare<Integer> {
    NonSquare::new(d.clone()).expect("dividing by a square keeps D a non-square")
}

impl Generators {
    /// With no member found yet.
    pub fn new(
        equation: NormEquation,
        local: Local,
        probable_primes: Vec<Integer>,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut atlas = Atlas::new(&ring(&equation.d), proof, budget);
        atlas.reach(PROBE_DISTANCE, budget)?;
        Ok(Self {
            equation,
            local,
            probable_primes,
            proof,
            atlas,
            cycle: None,
            members: Vec::new(),
        })
    }

    /// Whether finding every class would take so little time that nothing need come before it.
    pub fn is_quick(&self) -> bool {
        self.atlas.cycle().is_some() || self.equation.d.bit_length() <= QUICK_BITS
    }

    /// Finds every solution within `distance`, and every class if the cycle proves to be that short.
    pub fn find(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        if self.cycle.is_none() {
            self.atlas.reach(distance, budget)?;
            self.locate(distance, budget)?;
        }
        if self.cycle.is_none() && self.atlas.cycle().is_some() {
            // The cycle closed part of the way through, so the earlier ideals saw too little.
            self.locate(f64::INFINITY, budget)?;
        }
        Ok(())
    }

    /// Finds every class, however long the cycle; or a congruence that rules them all out. A square
    /// in D makes the cycle so much longer that it is taken out first.
    pub fn complete(&mut self, budget: &Budget) -> Result<Option<Obstruction>, Error> {
        if self.atlas.cycle().is_none() {
            if let Some(modulus) = self.local.modulus(FACTORING_SECONDS, budget)? {
                return Ok(Some(Obstruction::Congruence(modulus)));
            }
            if self.equation.widen(&self.local.core(), budget)? {
                self.atlas = Atlas::new(&ring(&self.equation.d), self.proof, budget);
            }
            if let Some(obstruction) = self.equation.obstruction() {
                return Ok(Some(obstruction));
            }
            self.atlas.close(budget)?;
        }
        self.find(f64::INFINITY, budget)?;
        Ok(None)
    }

    fn locate(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        self.cycle = self.atlas.cycle().cloned();
        let equation = &self.equation;
        let short_bits = equation.n.bit_length() - equation.tower_norm.bit_length();
        let bytes_each = 600 + short_bits + equation.d.bit_length();
        budget.admit_bytes(equation.ideal_count().min(IDEALS_AT_ONCE as u64) * bytes_each)?;
        let (mut members, mut done) = (Vec::new(), 0);
        // Many high parts share a short ideal, and with the whole cycle known they share its places.
        let mut known: HashMap<_, Vec<Place>> = HashMap::new();
        for high in equation.high_parts(budget) {
            let high = high?;
            let short = high
                .as_ref()
                .map(|high| (high.short.modulus.clone(), high.short.root.clone()));
            let within = distance + high.as_ref().map_or(0.0, |high| high.distance.abs());
            if self.cycle.is_none() || !known.contains_key(&short) {
                let (mut places, mut ideals) =
                    (Vec::new(), equation.ideals(high.as_deref()).peekable());
                while ideals.peek().is_some() {
                    budget.tick("classes", done, Some(equation.ideal_count()))?;
                    budget.admit_bytes((members.len() + places.len()) as u64 * 2 * bytes_each)?;
                    let batch: Vec<_> = ideals.by_ref().take(IDEALS_AT_ONCE).collect();
                    done += batch.len() as u64;
                    places.extend(self.atlas.locate(&batch, within, budget)?);
                }
                known.insert(short.clone(), places);
            }
            budget.check()?;
            budget.admit_bytes(members.len() as u64 * 2 * bytes_each)?;
            members.extend(known[&short].iter().filter_map(|place| {
                let (place, high) = (place.clone(), high.clone());
                self.solution(Member { place, high }, distance)
            }));
        }
        self.members = members;
        Ok(())
    }

    /// The solution nearest to 0 among the generators of one ideal, if it is within `distance`.
    fn solution(&self, mut member: Member, distance: f64) -> Option<Member> {
        let wrong_sign = member.is_negative() != (self.equation.n < 0);
        let Some(cycle) = &self.cycle else {
            let near = member.distance().abs() <= distance + self.tolerance(&member);
            return (near && !wrong_sign).then_some(member);
        };
        if wrong_sign {
            if cycle.norm() > 0 {
                return None;
            }
            member.place = member.place.turned(&1.into(), cycle);
        }
        let periods = (member.distance() / self.period()).round() as i64;
        Some(self.advanced(&member, &(-periods).into()))
    }

    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    pub fn assumes(&self) -> Option<Assumption> {
        self.cycle.as_ref().and_then(Cycle::assumes)
    }

    /// The answer, with what its completeness rests on.
    pub fn vouched<T>(&self, mut answer: Answer<T>) -> Answer<T> {
        answer.probable_primes = self.probable_primes.clone();
        answer.probable_primes.sort();
        answer.probable_primes.dedup();
        answer.assumes = self.assumes();
        answer
    }

    /// Why there is no solution, if that is known.
    pub fn obstruction(&self) -> Option<Obstruction> {
        let even_period = self.equation.n == -1 && self.equation.scale == 1;
        let why = if even_period {
            Obstruction::EvenPeriod
        } else {
            Obstruction::EmptyClasses(self.equation.ideal_count())
        };
        (self.cycle.is_some() && self.members.is_empty()).then_some(why)
    }

    /// A bound on the error of a member's distance.
    pub fn tolerance(&self, member: &Member) -> f64 {
        let high = member.high.as_ref();
        self.atlas.tolerance(&member.place) + high.map_or(0.0, |high| high.error)
    }

    /// ln of the least solution of x² − dy² = 1; endless while the cycle is not known.
    pub fn period(&self) -> f64 {
        let period = |cycle: &Cycle| cycle.estimate() * f64::from(cycle.solution_power());
        self.cycle.as_ref().map_or(f64::INFINITY, period)
    }

    /// The member times a power of that solution.
    pub fn advanced(&self, member: &Member, exponent: &Integer) -> Member {
        let mut member = member.clone();
        if let Some(cycle) = self.cycle.as_ref().filter(|_| *exponent != 0) {
            let turns = exponent * Integer::from(cycle.solution_power());
            member.place = member.place.turned(&turns, cycle);
        }
        member
    }

    /// That power itself. The cycle must be known.
    pub fn unit(&self, exponent: &Integer, budget: &Budget) -> Result<Compact, Limit> {
        let cycle = self.cycle.as_ref().expect("the cycle is known");
        cycle.power_of(&(exponent * Integer::from(cycle.solution_power())), budget)
    }

    /// x′ + y′√d.
    pub fn compact(&self, member: &Member, budget: &Budget) -> Result<Compact, Limit> {
        let compact = self.atlas.compact(&member.place, budget)?;
        let Some(high) = &member.high else {
            return Ok(compact);
        };
        let (d, mut factors) = (&self.equation.d, factors(&compact));
        let last = factors.last_mut().expect("a ladder has a rung");
        *last = last.times(&high.tail(&self.equation.tower_norm, d), d);
        Ok(Compact::new(&ring(d), factors))
    }

    /// `scale` times a number whose y′ is a multiple of the conductor, written with √(d·f²) for
    /// f = scale·conductor. Each number below the top of its ladder is taken f times, which puts
    /// it in that ring.
    pub fn narrowed(&self, compact: Compact, scale: &Integer) -> Compact {
        let f = scale * &self.equation.conductor;
        if f == 1 {
            return compact;
        }
        let mut factors = factors(&compact);
        let top = factors.len() - 1;
        for (level, Exact { u, v, w }) in factors.iter_mut().enumerate() {
            let taken = if level == top { scale } else { &f };
            *u *= taken * &f;
            *v *= taken;
            *w *= f.to_the(if level == 0 { 1 } else { 3 });
        }
        Compact::new(&ring(&(f.squared() * &self.equation.d)), factors)
    }
}

fn factors(compact: &Compact) -> Vec<Exact> {
    let rungs = compact.rungs().iter();
    rungs
        .map(|rung| Exact {
            u: rung.u().clone(),
            v: rung.v().clone(),
            w: rung.w().clone(),
        })
        .collect()
}
