//! That a unit is no q-th power, all in machine words.
//!
//! A square root of D modulo a prime ℓ maps Z[√D] into the residues. If ℓ ≡ 1 (mod q), a q-th power
//! goes to a residue whose (ℓ − 1)/q-th power is 1, and any other number does so once in q times.

use crate::Compact;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::factorization::traits::IsPrime;
use std::array::from_fn;

/// The search for a witness is given up when a number that is no power would have found one but
/// for this chance.
const CHANCE: u64 = 1 << 20;
/// The values of ℓ that are tried at most.
const CANDIDATES: usize = 1 << 11;
/// So many are tried side by side.
const LANES: usize = 4;
/// One with any of these as a factor is passed over.
const SMALL_PRIMES: [u64; 11] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Residues modulo an odd number below 2⁶³, in Montgomery's form: x stands for x/2⁶⁴.
struct Residues {
    modulus: u64,
    inverse: u64,
    one: u64,
}

impl Residues {
    fn new(modulus: u64) -> Self {
        // Each of Newton's steps doubles the five bits that are right at first.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(x)));
        Self {
            modulus,
            inverse: (0..4).fold(modulus.wrapping_mul(3) ^ 2, step),
            one: modulus.wrapping_neg() % modulus,
        }
    }

    /// value/2⁶⁴, for a value below 2⁶⁴ times the modulus.
    #[inline]
    fn reduce(&self, value: u128) -> u64 {
        let multiple =
            u128::from((value as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        let difference = ((value >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.modulus))
    }

    #[inline]
    fn times(&self, left: u64, right: u64) -> u64 {
        self.reduce(u128::from(left) * u128::from(right))
    }

    #[inline]
    fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            power = self.times(power, if exponent & 1 == 1 { base } else { self.one });
            (base, exponent) = (self.times(base, base), exponent >> 1);
        }
        power
    }

    /// The number with these limbs, over 2⁶⁴ for each of them.
    #[inline]
    fn scaled(&self, limbs: impl Iterator<Item = u64>) -> u64 {
        limbs.fold(0, |sum, limb| {
            self.reduce(u128::from(sum) + u128::from(limb))
        })
    }

    /// The number with these limbs.
    fn of(&self, limbs: &[u64]) -> u64 {
        let shift = |value: u64, limb: u64| {
            ((u128::from(value) << 64 | u128::from(limb)) % u128::from(self.modulus)) as u64
        };
        shift(
            limbs
                .iter()
                .rev()
                .fold(0, |value, &limb| shift(value, limb)),
            0,
        )
    }
}

/// A ladder in limbs.
#[derive(Debug)]
pub struct Witnesses {
    d: Vec<u64>,
    /// For each rung: |u|, |v| and w in equally many limbs, so that their scales cancel, and
    /// whether u and v differ in sign.
    rungs: Vec<(Vec<[u64; 3]>, bool)>,
}

impl Witnesses {
    pub fn new(unit: &Compact) -> Self {
        let limbs = |n: &Integer| n.unsigned_abs_ref().to_limbs_asc();
        let rungs = unit.rungs().iter().map(|rung| {
            let parts = [rung.u(), rung.v(), rung.w()].map(limbs);
            let length = parts.iter().map(Vec::len).max().unwrap_or(0);
            let column = |place: usize| {
                parts
                    .each_ref()
                    .map(|part| part.get(place).copied().unwrap_or(0))
            };
            ((0..length).map(column).collect(), rung.cancels())
        });
        Self {
            d: limbs(unit.d().get()),
            rungs: rungs.collect(),
        }
    }

    /// The unit as a fraction of residues. Each γ is taken up to its sign, which only the last
    /// one passes on.
    fn image(&self, residues: &Residues, root: u64) -> [u64; 2] {
        let roots = [root, residues.modulus - root];
        self.rungs
            .iter()
            .fold([1, 1], |[top, bottom], (limbs, cancels)| {
                let part = |index: usize| residues.scaled(limbs.iter().map(|limb| limb[index]));
                let factor = part(0) + residues.times(part(1), roots[usize::from(*cancels)]);
                [(top, factor), (bottom, part(2))]
                    .map(|(so_far, factor)| residues.times(residues.times(so_far, so_far), factor))
            })
    }

    /// Whether some ℓ shows that the unit is no q-th power, for a prime q below 2⁴⁶.
    pub fn rule_out(&self, q: u64) -> bool {
        // With ℓ ≡ 3 (mod 4), a square root is one power. −1 is then no square, so for q = 2 the
        // sign of the unit would matter; the ladder decides that case.
        let is_rough = |k: &u64| {
            let modulus = 2 * k * q + 1;
            !SMALL_PRIMES
                .iter()
                .fold(false, |any, &p| any | modulus.is_multiple_of(p))
        };
        let mut candidates = (1..).step_by(2).filter(is_rough);
        let mut odds = 1u64;
        for _ in 0..if q == 2 { 0 } else { CANDIDATES / LANES } {
            let ks: [u64; LANES] = from_fn(|_| candidates.next().expect("they never end"));
            let rings = ks.map(|k| Residues::new(2 * k * q + 1));
            let ds = rings.each_ref().map(|residues| residues.of(&self.d));
            let roots = square_roots(&rings, ds);
            for (((k, residues), d), root) in ks.into_iter().zip(&rings).zip(ds).zip(roots) {
                if residues.times(root, root) != d || !is_prime(residues, d, k, q) {
                    continue;
                }
                let [top, bottom] = self
                    .image(residues, root)
                    .map(|part| residues.power(part, 2 * k));
                if top == 0 || bottom == 0 {
                    continue;
                }
                odds = odds.saturating_mul(q);
                if top != bottom || odds >= CHANCE.max(q + 1) {
                    return top != bottom;
                }
            }
        }
        false
    }
}

/// The (ℓ + 1)/4-th powers, for rising ℓ. They are taken in step, two bits at a time, so that the
/// processor has other products to work on while it waits for one.
fn square_roots(rings: &[Residues; LANES], values: [u64; LANES]) -> [u64; LANES] {
    let tables: [[u64; 4]; LANES] = from_fn(|lane| {
        let (residues, value) = (&rings[lane], values[lane]);
        let square = residues.times(value, value);
        [residues.one, value, square, residues.times(square, value)]
    });
    let entry = |lane: usize, place: u32| {
        tables[lane][((rings[lane].modulus / 4 + 1) >> (2 * place)) as usize % 4]
    };
    let top = (rings[LANES - 1].modulus / 4 + 1).ilog2() / 2;
    let mut powers: [u64; LANES] = from_fn(|lane| entry(lane, top));
    for place in (0..top).rev() {
        for (lane, (power, residues)) in powers.iter_mut().zip(rings).enumerate() {
            let square = residues.times(*power, *power);
            *power = residues.times(residues.times(square, square), entry(lane, place));
        }
    }
    powers
}

/// Whether ℓ = 2kq + 1 is a prime that does not divide d, given that d^(kq + 1) ≡ d.
///
/// If d(dᵏ − 1) is coprime to ℓ, then q divides the order of d modulo each prime of ℓ. So each is
/// over 2q, and for k ≤ q there is room for only one (Pocklington).
fn is_prime(residues: &Residues, d: u64, k: u64, q: u64) -> bool {
    if k > q {
        return d != 0 && residues.modulus.is_prime();
    }
    let less_one = residues.power(d, k) + residues.modulus - residues.one;
    residues.times(less_one, d).gcd(residues.modulus) == 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Cycle, NonSquare};

    #[test]
    fn just_the_primes_of_the_exponent_find_no_witness() {
        let budget = Budget::new();
        for d in [67u64, 1_000_000_007, 410_286_423_278_424] {
            let cycle = Cycle::new(&NonSquare::new(d.into()).unwrap(), &budget).unwrap();
            for (exponent, primes) in [
                (1, vec![]),
                (3 * 5 * 5, vec![3, 5]),
                (2 * 101 * 2999, vec![101, 2999]),
            ] {
                let witnesses = Witnesses::new(&cycle.power(exponent, &budget).unwrap());
                let odd = varga_factor::primes_between(3, 5000).into_iter();
                assert_eq!(
                    odd.filter(|&q| !witnesses.rule_out(q)).collect::<Vec<_>>(),
                    primes,
                    "{d}"
                );
            }
        }
    }
}
