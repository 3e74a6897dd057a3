//! The factor base: the small primes that can divide (B² − Δ)/4, each with an ideal over it.
//!
//! The ideal over an odd p is [p, (t + √Δ)/2] for the root t of Δ below p/2; over 2 it has t ≡ 1
//! (mod 4). Its conjugate counts as its inverse, since their product is the integer p.

use crate::lanes::{Aligned, LANES};
use crate::plan::Plan;
use crate::splitting::{Splitting, residue, root};
use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use std::f64::consts::LN_2;
use varga_arith::Int;
use varga_arith::word::inverse_of_word;
use varga_forms::Magnitude;

/// Column 0 of a relation is for 2, and column i + 1 for `primes[i]`.
#[derive(Debug)]
pub struct Base {
    pub delta: Integer,
    /// Δ as a double.
    pub size: f64,
    pub plan: Plan,
    pub two: Splitting,
    /// The odd primes, all below 2²⁴.
    pub primes: Aligned<u32>,
    pub roots: Vec<u32>,
    /// p divides n just when n·p⁻¹ mod 2³² is at most ⌊2³²/p⌋.
    pub inverses: Aligned<u32>,
    pub quotients: Aligned<u32>,
    /// What a hit adds to the sieve: log₂ p times `scale`.
    pub weights: Vec<u8>,
    pub scale: f64,
    /// The weights of the primes that are not sieved, and zeros to the end of their last run.
    pub unsieved: Vec<u32>,
    /// The primes from this index on, which starts a run, hit the interval once at most.
    pub in_bucket: usize,
    /// The odd primes of the conductor, up to the greatest of the base.
    pub singular: Vec<u64>,
    /// The sieved primes in stretches: where each ends, and ⌊width/p⌋ for its primes.
    pub bands: Vec<(usize, u32)>,
    /// The bound on each prime of a relation that is not in the base, and on their product.
    pub large: u64,
    pub cofactor: u64,
}

impl Base {
    pub fn new(delta: Integer, plan: Plan) -> Self {
        let mut singular = Vec::new();
        let has_ideal = |&p: &u64| {
            let splitting = Splitting::of(&delta, p);
            singular.extend((splitting == Splitting::Singular).then_some(p));
            splitting.has_ideal()
        };
        let odd = u64::primes().skip(1).filter(has_ideal).take(plan.primes);
        let (primes, roots): (Vec<u32>, Vec<u32>) =
            odd.map(|p| (p as u32, root(&delta, p) as u32)).unzip();
        let bits = Magnitude::of(&delta).ln() / LN_2;
        // The weights of a value's primes must stay within seven bits.
        let scale = 110.0 / (bits / 2.0 + 16.0);
        let weight = |(&p, &root): (&u32, &u32)| {
            // The two roots of a ramified prime are one, and hit the same place.
            let share = if root == 0 { 0.5 } else { 1.0 };
            (share * scale * f64::from(p).log2()).round() as u8
        };
        let inverse = |&p: &u32| inverse_of_word(p.into()) as u32;
        let greatest = u64::from(primes[primes.len() - 1]);
        let (certain, mut end) = (|p: &u32| plan.width as u32 / p, plan.skipped);
        let in_bucket = primes.partition_point(|&p| (p as usize) < plan.width);
        let in_bucket = in_bucket.next_multiple_of(LANES);
        let mut unsieved: Vec<_> = (primes[..plan.skipped].iter())
            .map(|&p| (scale * f64::from(p).log2()).round() as u32)
            .collect();
        unsieved.resize(plan.skipped.next_multiple_of(LANES), 0);
        // Below the square of the greatest prime, what is left over is a prime.
        let large = greatest * plan.large.min(greatest);
        let bands = (primes[plan.skipped..in_bucket].as_chunks::<2>().0)
            .chunk_by(|[p, _], [q, _]| certain(p) == certain(q))
            .map(|band| {
                end += 2 * band.len();
                (end, certain(&band[0][0]))
            });
        Self {
            bands: bands.collect(),
            size: f64::from(delta.sgn()) * Magnitude::of(&delta).over_power_of_two(0),
            two: Splitting::of(&delta, 2),
            inverses: Aligned::new(&Vec::from_iter(primes.iter().map(inverse))),
            quotients: Aligned::new(&Vec::from_iter(primes.iter().map(|p| u32::MAX / p))),
            weights: primes.iter().zip(&roots).map(weight).collect(),
            unsieved,
            in_bucket,
            singular,
            large,
            // And below its cube, a prime or a product of two.
            cofactor: (greatest.pow(2).saturating_mul(plan.double.min(greatest)))
                .clamp(large, 1 << 59),
            delta,
            plan,
            primes: Aligned::new(&primes),
            roots,
            scale,
        }
    }

    pub fn columns(&self) -> usize {
        self.primes.len() + 1
    }

    pub fn greatest(&self) -> u64 {
        self.prime(self.primes.len())
    }

    pub fn prime(&self, column: usize) -> u64 {
        column
            .checked_sub(1)
            .map_or(2, |index| self.primes[index].into())
    }

    pub fn column(&self, p: u64) -> Option<usize> {
        let odd = || self.primes.binary_search(&p.try_into().ok()?).ok();
        if p == 2 {
            Some(0)
        } else {
            odd().map(|index| index + 1)
        }
    }

    pub fn is_ramified(&self, column: usize) -> bool {
        column
            .checked_sub(1)
            .map_or(self.two == Splitting::Ramified, |index| {
                self.roots[index] == 0
            })
    }

    /// 1 if the column's ideal holds (B + √Δ)/2, and −1 if its conjugate does.
    pub fn sign(&self, column: usize, b: &Integer) -> i32 {
        let own = match column.checked_sub(1) {
            Some(index) => residue(b, self.primes[index].into()) == u64::from(self.roots[index]),
            None => residue(b, 4) != 3,
        };
        if own { 1 } else { -1 }
    }
}
