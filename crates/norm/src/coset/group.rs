//! Discrete logarithms to the base of a unit modulo a prime, by Pohlig and Hellman's method.

use crate::Stopped;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use std::collections::HashMap;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::Factors;
use varga_forms::{compose_modulo, power_modulo};
use varga_modular::{class, join};

type Element = Point<Integer>;

/// The bytes of one baby step, with the slack of its table.
const BABY_BYTES: u64 = 250;

/// The powers of one element of norm 1, modulo an odd prime p that does not divide d. All such
/// elements form a cyclic group of order p − (d | p).
#[derive(Debug)]
pub(super) struct Group {
    d: Integer,
    prime: Integer,
    base: Element,
    pub order: Integer,
    /// The primes of the order, with their exponents.
    powers: Vec<(Integer, u64)>,
    pub probable_primes: Vec<Integer>,
    /// For each of those primes q, once it is needed: the first powers of the element of order q.
    babies: HashMap<Integer, HashMap<Element, u64>>,
}

fn is_one(element: &Element) -> bool {
    *element.x() == 1 && *element.y() == 0
}

impl Group {
    pub fn new(
        base: &Element,
        d: &Integer,
        prime: &Integer,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let order = prime - Integer::from(d.kronecker_symbol(prime));
        let factors = Factors::of(&order, &1.into(), budget)?;
        let mut group = Self {
            d: d.floor_mod(prime),
            prime: prime.clone(),
            base: base.map(|part| part.floor_mod(prime)),
            order,
            powers: Vec::new(),
            probable_primes: factors.probable_primes(),
            babies: HashMap::new(),
        };
        for (q, mut times) in factors.powers {
            while times > 0 && is_one(&group.power(&group.base, &group.order.over(&q), budget)?) {
                (group.order, times) = (group.order.over(&q), times - 1);
            }
            group.powers.push((q, times));
        }
        Ok(group)
    }

    fn times(&self, first: &Element, second: &Element) -> Element {
        compose_modulo(first, second, &self.d, &self.prime)
    }

    /// Any power: the inverse is the conjugate.
    fn power(&self, base: &Element, exponent: &Integer, budget: &Budget) -> Result<Element, Limit> {
        let base = Point::new(base.x().clone(), base.y() * Integer::from(exponent.sgn()));
        power_modulo(&base, exponent, &self.d, &self.prime, budget)
    }

    /// The exponent below the order that gives `target`, which has norm 1, if there is one.
    pub fn logarithm(
        &mut self,
        target: &Element,
        budget: &Budget,
    ) -> Result<Option<Integer>, Limit> {
        if !is_one(&self.power(target, &self.order, budget)?) {
            return Ok(None);
        }
        let mut parts = vec![class(0.into(), 1.into())];
        for (q, times) in self.powers.clone() {
            // One more digit in base q each time.
            let (mut known, mut modulus) = (Integer::from(0), Integer::from(1));
            for _ in 0..times {
                let left = self.times(target, &self.power(&self.base, &-&known, budget)?);
                let of_order_q = self.power(&left, &self.order.over(&(&modulus * &q)), budget)?;
                known += self.digit(of_order_q, &q, budget)? * &modulus;
                modulus *= &q;
            }
            parts.push(class(known, modulus));
        }
        Ok(Some(join(&parts).remainder().clone()))
    }

    /// The logarithm within the subgroup of prime order q, in about √q baby and giant steps.
    fn digit(
        &mut self,
        mut target: Element,
        q: &Integer,
        budget: &Budget,
    ) -> Result<Integer, Limit> {
        if is_one(&target) {
            return Ok(0.into());
        }
        let base = self.power(&self.base, &self.order.over(q), budget)?;
        let count = u64::try_from(&q.isqrt()).map_or(u64::MAX, |root| root.saturating_add(1));
        if !self.babies.contains_key(q) {
            budget.admit_bytes(count.saturating_mul(BABY_BYTES))?;
            let (mut babies, mut baby) = (HashMap::new(), Point::new(1.into(), 0.into()));
            for done in 0..count {
                budget.tick("baby steps", done, Some(count))?;
                let next = self.times(&baby, &base);
                babies.insert(std::mem::replace(&mut baby, next), done);
            }
            self.babies.insert(q.clone(), babies);
        }
        let (babies, stride) = (
            &self.babies[q],
            self.power(&base, &-Integer::from(count), budget)?,
        );
        for done in 0..count {
            budget.tick("giant steps", done, Some(count))?;
            if let Some(&baby) = babies.get(&target) {
                return Ok(Integer::from(done) * Integer::from(count) + Integer::from(baby));
            }
            target = self.times(&target, &stride);
        }
        unreachable!("a cyclic group has one subgroup of each order")
    }
}
