//! The exponents j for which εʲ meets some linear conditions, modulo one part of the modulus.

use super::group::Group;
use crate::Stopped;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{compose_modulo, power_modulo};
use varga_kuttaka::Congruence;
use varga_modular::{class, roots_modulo};

/// [a, b, c], which u + v√d meets if au + bv + c ≡ 0.
pub(super) type Condition = [Integer; 3];

fn value([a, b, c]: &Condition, at: &Point<Integer>, modulus: &Integer) -> Integer {
    (a * at.x() + b * at.y() + c).floor_mod(modulus)
}

pub(super) fn meets(conditions: &[Condition], at: &Point<Integer>, modulus: &Integer) -> bool {
    conditions
        .iter()
        .all(|condition| value(condition, at, modulus) == 0)
}

/// Of some triples of residues: the one that the prime divides least often, without that power of
/// it and modulo the prime. `None` if all are 0.
fn weakest(
    triples: impl Iterator<Item = [Integer; 3]>,
    prime: &Integer,
    modulus: &Integer,
) -> Option<[Integer; 3]> {
    let with_content = triples.map(|triple| {
        let content = triple
            .iter()
            .fold(modulus.clone(), |common, k| common.common_divisor(k));
        (content, triple)
    });
    let (content, triple) = with_content.min()?;
    (content != *modulus).then(|| triple.map(|k| k.over(&content).floor_mod(prime)))
}

#[derive(Debug)]
enum Method {
    /// The powers of the unit over one period, which is short.
    Try(Vec<Point<Integer>>),
    /// The modulus is a power of this prime. There is no group where ε² is unipotent modulo it.
    Lift(Integer, Option<Box<Group>>),
}

#[derive(Debug)]
pub(super) struct Part {
    d: Integer,
    modulus: Integer,
    unit: Point<Integer>,
    method: Method,
    /// The least power of the unit that keeps the coset, as far as this part can tell.
    pub period: Integer,
}

impl Part {
    fn new(unit: &Point<Integer>, d: &Integer, modulus: Integer, method: Method) -> Self {
        Self {
            d: d.floor_mod(&modulus),
            unit: unit.map(|part| part.floor_mod(&modulus)),
            modulus,
            method,
            period: 0.into(),
        }
    }

    /// For any modulus, if one of the first `most` powers meets the conditions for `keeping` the coset.
    pub fn short(
        unit: &Point<Integer>,
        d: &Integer,
        modulus: Integer,
        keeping: &[Condition],
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let mut part = Self::new(unit, d, modulus, Method::Try(Vec::new()));
        let mut powers = vec![Point::new(1.into(), 0.into())];
        while powers.len() <= most {
            budget.check()?;
            let next = part.times(&powers[powers.len() - 1], &part.unit);
            if meets(keeping, &next, &part.modulus) {
                (part.period, part.method) = (powers.len().into(), Method::Try(powers));
                return Ok(Some(part));
            }
            powers.push(next);
        }
        Ok(None)
    }

    /// For a power of a prime.
    pub fn lifted(
        unit: &Point<Integer>,
        d: &Integer,
        (prime, exponent): (&Integer, u64),
        keeping: &[Condition],
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let group = if *prime == 2 || (d * unit.y()).floor_mod(prime) == 0 {
            None
        } else {
            Some(Box::new(Group::new(unit, d, prime, budget)?))
        };
        let method = Method::Lift(prime.clone(), group);
        let mut part = Self::new(unit, d, prime.to_the(exponent), method);
        // The powers that keep the coset are the multiples of the least.
        for class in part.classes(keeping, budget)? {
            let common = class.remainder().common_divisor(class.modulus());
            part.period = part.period.common_divisor(&common);
        }
        Ok(part)
    }

    pub fn probable_primes(&self) -> &[Integer] {
        match &self.method {
            Method::Lift(_, Some(group)) => &group.probable_primes,
            _ => &[],
        }
    }

    fn times(&self, first: &Point<Integer>, second: &Point<Integer>) -> Point<Integer> {
        compose_modulo(first, second, &self.d, &self.modulus)
    }

    /// Disjoint classes, with moduli that divide the period, for conditions that have that period.
    pub fn exponents(
        &mut self,
        conditions: &[Condition],
        budget: &Budget,
    ) -> Result<Vec<Congruence<Integer>>, Limit> {
        let mut classes = self.classes(conditions, budget)?;
        if matches!(self.method, Method::Try(_)) {
            return Ok(classes);
        }
        // Each modulus divides the larger ones, so two classes are nested or disjoint.
        classes.sort_by(|a, b| a.modulus().cmp(b.modulus()));
        let mut widest: Vec<Congruence<Integer>> = Vec::new();
        for narrow in classes {
            let j = narrow.remainder();
            if !widest
                .iter()
                .any(|wide| j.floor_mod(wide.modulus()) == *wide.remainder())
            {
                widest.push(class(
                    j.clone(),
                    narrow.modulus().common_divisor(&self.period),
                ));
            }
        }
        Ok(widest)
    }

    fn classes(
        &mut self,
        conditions: &[Condition],
        budget: &Budget,
    ) -> Result<Vec<Congruence<Integer>>, Limit> {
        let (prime, starts, step) = match &mut self.method {
            Method::Try(powers) => {
                let good = (0u64..)
                    .zip(&*powers)
                    .filter(|(_, at)| meets(conditions, at, &self.modulus));
                return Ok(good
                    .map(|(j, _)| class(j.into(), self.period.clone()))
                    .collect());
            }
            Method::Lift(prime, None) => (prime.clone(), vec![0.into(), 1.into()], 2.into()),
            Method::Lift(prime, Some(group)) => {
                let Some(line) = weakest(conditions.iter().cloned(), prime, &self.modulus) else {
                    return Ok(vec![class(0.into(), 1.into())]);
                };
                let mut starts = Vec::new();
                for target in of_norm_one(&line, &self.d, prime, budget)? {
                    starts.extend(group.logarithm(&target, budget)?);
                }
                (prime.clone(), starts, group.order.clone())
            }
        };
        self.lift(conditions, &prime, starts, step, budget)
    }

    /// Narrows the classes j ≡ start (mod step), where δ = ε^step has a trace ≡ 2 (mod p).
    ///
    /// Along one class, the values of a condition obey a recurrence whose polynomial is
    /// (z − 1)(z² − trace·z + 1). So if three in a row are 0, all are. If not, then without their
    /// common power of p they obey (z − 1)³ modulo p: they are a quadratic in the place t, and its
    /// roots give the classes modulo p·step that are worth a look. That ends, since δ tends to 1.
    fn lift(
        &self,
        conditions: &[Condition],
        prime: &Integer,
        starts: Vec<Integer>,
        step: Integer,
        budget: &Budget,
    ) -> Result<Vec<Congruence<Integer>>, Limit> {
        let power =
            |base: &_, exponent: &_| power_modulo(base, exponent, &self.d, &self.modulus, budget);
        let (mut open, mut found) = (Vec::new(), Vec::new());
        for j in starts {
            open.push((
                power(&self.unit, &j)?,
                power(&self.unit, &step)?,
                j,
                step.clone(),
            ));
        }
        while let Some((first, delta, j, step)) = open.pop() {
            let second = self.times(&first, &delta);
            let row = [&first, &second, &self.times(&second, &delta)];
            let values = |condition| row.map(|at| value(condition, at, &self.modulus));
            let Some([w0, w1, w2]) = weakest(conditions.iter().map(values), prime, &self.modulus)
            else {
                found.push(class(j, step));
                continue;
            };
            let places = if *prime == 2 {
                // Here the values repeat after four, and the fourth is the sum of the three.
                let zeros = [w0 == 0 || w2 == 0, w1 == 0 || w0 + w2 == 1];
                (0..2u8)
                    .zip(zeros)
                    .filter(|(_, zero)| *zero)
                    .map(|(t, _)| t.into())
                    .collect()
            } else {
                let bend = &w2 - (&w1 << 1u32) + &w0;
                let twice = [bend.clone(), ((w1 - &w0) << 1u32) - bend, w0 << 1u32];
                roots_modulo(&twice, prime, budget)?
            };
            for t in places {
                let first = self.times(&first, &power(&delta, &t)?);
                open.push((first, power(&delta, prime)?, &j + &step * t, &step * prime));
            }
        }
        Ok(found)
    }
}

/// The u + v√d of norm 1 that meet a condition modulo an odd prime: a line cuts a conic twice at most.
fn of_norm_one(
    [a, b, c]: &Condition,
    d: &Integer,
    prime: &Integer,
    budget: &Budget,
) -> Result<Vec<Point<Integer>>, Limit> {
    let solved = |top: Integer, bottom: &Integer| (-top * bottom.bezout(prime).1).floor_mod(prime);
    Ok(if *a != 0 {
        let in_v = [
            b.squared() - d * a.squared(),
            (b * c) << 1u32,
            c.squared() - a.squared(),
        ];
        let vs = roots_modulo(&in_v, prime, budget)?.into_iter();
        vs.map(|v| Point::new(solved(b * &v + c, a), v)).collect()
    } else if *b != 0 {
        let v = solved(c.clone(), b);
        let in_u = [1.into(), 0.into(), -(d * v.squared() + Integer::from(1))];
        let us = roots_modulo(&in_u, prime, budget)?.into_iter();
        us.map(|u| Point::new(u, v.clone())).collect()
    } else {
        Vec::new()
    })
}
