//! Positive non-square D: a generator with the norm N for each ideal that has one, known by where
//! it lies. The solutions are ± those, times the powers of the least solution of x² − dy² = 1.

use crate::powers::Power;
use crate::principal::{Position, PrincipalCycle};
use crate::{Local, NormEquation, Stopped};
use malachite::Integer;
use std::collections::HashMap;
use std::sync::Arc;
use varga_arith::{Assumption, Budget, Int, Limit, NonSquare, Proof};
use varga_unit::{Compact, Cycle};

/// How far to look before the whole cycle is measured: numbers of about a thousand digits.
pub const PROBE_DISTANCE: f64 = 2300.0;
const IDEALS_AT_ONCE: usize = 1024;
/// Up to this length of D, the whole cycle takes milliseconds.
const QUICK_BITS: u64 = 64;
/// The seconds that a step of factoring D may take, before a long cycle is measured.
const FACTORING_SECONDS: f64 = 0.05;

/// A distance that no solution with |x| ≤ `bound` exceeds, since |x| + |y|√D < 2|x| + √|N|.
pub fn distance_for(bound: &Integer) -> f64 {
    (bound.bit_length() + 2) as f64 * std::f64::consts::LN_2
}

/// A solution x′ + y′√d = √|n|·eᵟ, where δ is its distance.
#[derive(Clone, Debug)]
pub struct Member {
    position: Position,
    high: Option<Arc<Power>>,
}

impl Member {
    /// δ.
    pub fn distance(&self) -> f64 {
        self.position.distance() + self.high.as_ref().map_or(0.0, |high| high.distance)
    }

    /// A bound on the error of that.
    pub fn tolerance(&self) -> f64 {
        self.position.tolerance() + self.high.as_ref().map_or(0.0, |high| high.error)
    }

    fn is_negative(&self) -> bool {
        self.position.is_negative() ^ self.high.as_ref().is_some_and(|high| high.negative)
    }
}

/// The solutions that are known so far, up to sign and powers of the unit.
#[derive(Debug)]
pub struct Generators {
    /// What they solve.
    pub equation: NormEquation,
    /// What is known of the primes of D.
    pub local: Local,
    /// That none is missing rests on these being prime.
    pub probable_primes: Vec<Integer>,
    proof: Proof,
    principal: PrincipalCycle,
    cycle: Option<Cycle>,
    /// If the cycle is known, there is one for each class, within half a period of 0. If not, they
    /// are the solutions within some distance of 0.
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
        let mut principal = PrincipalCycle::new(&ring(&equation.d), proof, budget);
        principal.reach(PROBE_DISTANCE, budget)?;
        Ok(Self {
            equation,
            local,
            probable_primes,
            proof,
            principal,
            cycle: None,
            members: Vec::new(),
        })
    }

    /// Whether finding every class would take so little time that nothing need come before it.
    pub fn is_quick(&self) -> bool {
        self.principal.cycle().is_some() || self.equation.d.bit_length() <= QUICK_BITS
    }

    /// Finds every solution within `distance`, and every class if the cycle proves to be that short.
    pub fn find(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        if self.cycle.is_none() {
            self.principal.reach(distance, budget)?;
            self.locate(distance, budget)?;
        }
        if self.cycle.is_none() && self.principal.cycle().is_some() {
            // The cycle closed part of the way through, so the earlier ideals saw too little.
            self.locate(f64::INFINITY, budget)?;
        }
        Ok(())
    }

    /// Finds every class, however long the cycle; or a modulus that rules them all out. A square
    /// in D makes the cycle so much longer that it is taken out first.
    pub fn complete(&mut self, budget: &Budget) -> Result<Option<Integer>, Stopped> {
        if self.principal.cycle().is_none() {
            if let Some(modulus) = self.local.modulus(FACTORING_SECONDS, budget)? {
                return Ok(Some(modulus));
            }
            if self.equation.enlarge_order(&self.local.core(), budget)? {
                self.principal = PrincipalCycle::new(&ring(&self.equation.d), self.proof, budget);
            }
            if let Some(modulus) = self.equation.modulus() {
                return Ok(Some(modulus.clone()));
            }
            self.principal.close(budget)?;
        }
        self.find(f64::INFINITY, budget)?;
        Ok(None)
    }

    fn locate(&mut self, distance: f64, budget: &Budget) -> Result<(), Limit> {
        self.cycle = self.principal.cycle().cloned();
        let equation = &self.equation;
        let short_bits = equation.n.bit_length() - equation.tower_norm.bit_length();
        let bytes_each = 600 + short_bits + equation.d.bit_length();
        budget.admit_bytes(equation.ideal_count().min(IDEALS_AT_ONCE as u64) * bytes_each)?;
        let (mut members, mut done) = (Vec::new(), 0);
        // Many high parts share a short ideal, and with the whole cycle known they share its positions.
        let mut known: HashMap<_, Vec<Position>> = HashMap::new();
        for high in equation.high_parts(budget) {
            let high = high?;
            let short = high
                .as_ref()
                .map(|high| (high.short.modulus.clone(), high.short.root.clone()));
            let within = distance + high.as_ref().map_or(0.0, |high| high.distance.abs());
            if self.cycle.is_none() || !known.contains_key(&short) {
                let (mut positions, mut ideals) =
                    (Vec::new(), equation.ideals(high.as_deref()).peekable());
                while ideals.peek().is_some() {
                    budget.tick("classes", done, Some(equation.ideal_count()))?;
                    budget
                        .admit_bytes((members.len() + positions.len()) as u64 * 2 * bytes_each)?;
                    let batch: Vec<_> = ideals.by_ref().take(IDEALS_AT_ONCE).collect();
                    done += batch.len() as u64;
                    positions.extend(self.principal.locate(&batch, within, budget)?);
                }
                known.insert(short.clone(), positions);
            }
            budget.check()?;
            budget.admit_bytes(members.len() as u64 * 2 * bytes_each)?;
            members.extend(known[&short].iter().filter_map(|position| {
                let (position, high) = (position.clone(), high.clone());
                self.solution(Member { position, high }, distance)
            }));
        }
        self.members = members;
        Ok(())
    }

    /// The solution nearest to 0 among the generators of one ideal, if it is within `distance`.
    fn solution(&self, mut member: Member, distance: f64) -> Option<Member> {
        let wrong_sign = member.is_negative() != (self.equation.n < 0);
        let Some(cycle) = &self.cycle else {
            let near = member.distance().abs() <= distance + member.tolerance();
            return (near && !wrong_sign).then_some(member);
        };
        if wrong_sign {
            if cycle.norm() > 0 {
                return None;
            }
            member.position = member.position.turned(&1.into(), cycle);
        }
        let periods = (member.distance() / self.period()).round() as i64;
        Some(self.advanced(&member, &(-periods).into()))
    }

    /// The whole cycle, once the members stand for every class.
    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    /// The hypothesis without which a class could be missing.
    pub fn assumes(&self) -> Option<Assumption> {
        self.cycle.as_ref().and_then(Cycle::assumes)
    }

    /// Whether it is known that there is no solution.
    pub fn is_empty(&self) -> bool {
        self.cycle.is_some() && self.members.is_empty()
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
            member.position = member.position.turned(&turns, cycle);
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
        let compact = self.principal.compact(&member.position, budget)?;
        Ok(match &member.high {
            Some(high) => compact.times(&high.tail(&self.equation.tower_norm, &self.equation.d)),
            None => compact,
        })
    }
}
