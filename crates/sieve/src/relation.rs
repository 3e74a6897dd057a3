//! One relation, and its plain form as a product of primes.

use crate::base::Base;
use crate::splitting::residue;
use malachite::base::num::arithmetic::traits::{DivExactAssign, DivisibleBy};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::{Integer, Natural};
use varga_arith::Int;

/// A column of the base, and its exponent.
pub type Term = (u32, i32);

/// The ideal of (B + √Δ)/2, as a product over the base and up to two more primes.
#[derive(Clone, Debug)]
pub struct Relation {
    pub b: Integer,
    pub terms: Box<[Term]>,
    /// Those primes, each with the sign of its exponent, and the greater last; 1 for one that is
    /// not there.
    pub large: [i64; 2],
}

/// Divides `rest` by p as often as it can.
pub fn remove(rest: &mut Natural, p: u64) -> i32 {
    let (p, mut count) = (Natural::from(p), 0);
    while (&*rest).divisible_by(&p) {
        rest.div_exact_assign(&p);
        count += 1;
    }
    count
}

impl Relation {
    /// With these primes outside the base, or 1; `None` unless they differ and both split.
    pub fn new(base: &Base, b: Integer, terms: &[Term], mut large: [u64; 2]) -> Option<Self> {
        large.sort_unstable();
        let splits = |&p: &u64| p == 1 || p > base.greatest() && residue(&b, p) != 0;
        if !large.iter().all(splits) || large[0] > 1 && large[0] == large[1] {
            return None;
        }
        let signed = |p: u64| {
            if 2 * residue(&b, p) < p {
                p as i64
            } else {
                -(p as i64)
            }
        };
        Some(Self {
            terms: terms.into(),
            large: large.map(signed),
            b,
        })
    }

    /// The greater of the large primes, if there are not two; 1 if there is none.
    pub fn only_large(&self) -> Option<u64> {
        (self.large[0] == 1).then(|| self.large[1].unsigned_abs())
    }

    /// In a form that depends on no factor base.
    pub fn plain(&self, base: &Base) -> Smooth {
        let powers = self.terms.iter().flat_map(|&(column, exponent)| {
            std::iter::repeat_n(
                base.prime(column as usize),
                exponent.unsigned_abs() as usize,
            )
        });
        let large = self
            .large
            .iter()
            .map(|p| p.unsigned_abs())
            .filter(|&p| p > 1);
        let mut primes: Vec<_> = powers.chain(large).collect();
        primes.sort_unstable();
        Smooth {
            b: self.b.absolute(),
            primes,
        }
    }

    /// `None` if it does not fit this base.
    pub fn of_plain(base: &Base, Smooth { b, primes }: Smooth) -> Option<Self> {
        // No sieve gives a longer B, whose exponents could overflow the matrix.
        (b.bit_length() < base.delta.bit_length()).then_some(())?;
        let (mut terms, mut large) = (Vec::new(), Vec::<u64>::new());
        for power in primes.chunk_by(|p, q| p == q) {
            match base
                .column(power[0])
                .filter(|&column| column > 0 || base.two.has_ideal())
            {
                Some(column) => {
                    terms.push((column as u32, power.len() as i32 * base.sign(column, &b)))
                }
                None => large.extend(power),
            }
        }
        if large.len() > 2 || !large.iter().all(|&p| p <= base.large && p.is_prime()) {
            return None;
        }
        large.resize(2, 1);
        Self::new(base, b, &terms, [large[0], large[1]])
    }
}

/// A number B with the factors of |B² − Δ|/4, so that it is its own check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Smooth {
    b: Integer,
    primes: Vec<u64>,
}

impl Smooth {
    /// `None` unless the factors rise, and multiply to that. A sieve sees that they are prime
    /// before it uses them.
    pub fn new(delta: &Integer, b: Integer, primes: Vec<u64>) -> Option<Self> {
        let product: Natural = primes.iter().map(|&p| Natural::from(p)).product();
        let holds = product << 2u32 == *(b.squared() - delta).unsigned_abs_ref();
        (holds && primes.is_sorted() && primes.first() != Some(&1)).then_some(Self { b, primes })
    }

    /// B.
    pub fn b(&self) -> &Integer {
        &self.b
    }

    /// The primes, rising, each as often as it divides.
    pub fn primes(&self) -> &[u64] {
        &self.primes
    }
}
