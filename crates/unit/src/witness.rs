//! That a unit is no q-th power, all in machine words.
//!
//! A square root of D modulo a prime ℓ maps Z[√D] into the residues. If ℓ ≡ 1 (mod q), a q-th power
//! goes to a residue whose (ℓ − 1)/q-th power is 1, and any other number does so once in q times.

use crate::{Compact, Rung};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::base::num::factorization::traits::IsPrime;
use std::array::from_fn;
use std::iter::successors;
use varga_arith::word::inverse_of_word;
use varga_factor::Montgomery;

/// The search for a witness is given up when a number that is no power would have found one but
/// for this chance.
const CHANCE: u64 = 1 << 20;
/// The values of ℓ that are tried at most.
const CANDIDATES: usize = 1 << 11;
/// So many are tried side by side.
const LANES: usize = 4;
/// One with any of these as a factor is passed over.
const SMALL_PRIMES: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
/// The parts of a rung are cut into pieces of so many bits, which leaves room to add up
/// `MAX_PIECES` of their products before reducing.
const PIECE_BITS: u32 = 56;
const MAX_PIECES: usize = 1 << (64 - PIECE_BITS);

/// Whether n has none of the small primes as a factor. Times the inverse of p, the multiples of p
/// become their quotients, and all other numbers something greater.
fn is_rough(n: u64) -> bool {
    const TESTS: [[u64; 2]; SMALL_PRIMES.len()] = {
        let (mut tests, mut place) = ([[0; 2]; SMALL_PRIMES.len()], 0);
        while place < tests.len() {
            tests[place] = [
                inverse_of_word(SMALL_PRIMES[place]),
                u64::MAX / SMALL_PRIMES[place],
            ];
            place += 1;
        }
        tests
    };
    let passes = |all, &[inverse, most]: &[u64; 2]| all & (n.wrapping_mul(inverse) > most);
    TESTS.iter().fold(true, passes)
}

/// Residues modulo an odd number below 2⁶³.
type Residues = Montgomery<1>;

/// A ladder in words.
#[derive(Debug)]
pub struct Witnesses {
    d: Vec<u64>,
    /// For each rung: the pieces of |u| and |v|, lowest first, and whether the two differ in sign.
    rungs: Vec<(Vec<[u64; 2]>, bool)>,
    /// The pieces of the longest rung.
    longest: usize,
}

impl Witnesses {
    pub fn new(unit: &Compact) -> Self {
        let pieces = |n: &Integer| -> Vec<u64> {
            n.unsigned_abs_ref()
                .to_power_of_2_digits_asc(PIECE_BITS.into())
        };
        let rung = |rung: &Rung| {
            let parts = [rung.u(), rung.v()].map(pieces);
            let column = |place| from_fn(|part| parts[part].get(place).copied().unwrap_or(0));
            let length = parts[0].len().max(parts[1].len());
            ((0..length).map(column).collect(), rung.cancels())
        };
        let rungs: Vec<(Vec<_>, _)> = unit.rungs().iter().map(rung).collect();
        let longest = rungs.iter().map(|rung| rung.0.len()).max().unwrap_or(0);
        assert!(longest <= MAX_PIECES, "D is within the reach of the sieve");
        Self {
            d: unit.d().get().unsigned_abs_ref().to_limbs_asc(),
            rungs,
            longest,
        }
    }

    /// The unit over its conjugate, which is ± its square, as a fraction of residues. A rational
    /// factor of a rung cancels, and so does any scale that u and v√D share.
    ///
    /// `root` is that of the [folded](Residues::folded) D.
    fn image(&self, residues: &Residues, root: u64) -> [u64; 2] {
        let scale = (0..=self.d.len()).fold(residues.one(), |x, _| residues.halved(x, 32));
        let lower = |weight: &[u64; 2]| Some(weight.map(|x| residues.halved(x, PIECE_BITS)));
        let mut weights = Vec::with_capacity(self.longest);
        weights.extend(successors(Some([scale, root]), lower).take(self.longest));
        weights.reverse();
        let climb = |fraction: [u64; 2], (pieces, cancels): &(Vec<[u64; 2]>, bool)| {
            let mut sums = [0u128; 2];
            for (piece, weight) in pieces.iter().zip(&weights) {
                sums =
                    from_fn(|part| sums[part] + u128::from(piece[part]) * u128::from(weight[part]));
            }
            let [u, v] = sums.map(|sum| residues.reduce(sum));
            let v = if *cancels { residues.word() - v } else { v };
            let factors = [u + v, u + residues.word() - v];
            from_fn(|side| {
                let square = residues.product(fraction[side], fraction[side]);
                residues.product(square, factors[side])
            })
        };
        self.rungs.iter().fold([1, 1], climb)
    }

    /// Whether some ℓ shows that the unit is no q-th power, for a prime q below 2⁴⁶.
    ///
    /// There is none for q = 2, nor for a unit that has a q-th root in the field but outside the
    /// ring. Nor is there if q ≡ 3 (mod 4) and D is q times a square: by reciprocity that D has no
    /// root modulo any ℓ that is tried.
    pub fn rule_out(&self, q: u64) -> bool {
        // With ℓ ≡ 3 (mod 4), a square root is one power. The image is ± a square, so it says
        // nothing of q = 2.
        let mut candidates = (0..).map(|j| 2 * j + 1).filter(|k| is_rough(2 * k * q + 1));
        let mut odds = 1u64;
        for _ in 0..if q == 2 { 0 } else { CANDIDATES / LANES } {
            let ks: [u64; LANES] = from_fn(|_| candidates.next().expect("they never end"));
            let rings = ks.map(|k| Residues::of_word(2 * k * q + 1));
            let ds = rings.each_ref().map(|residues| residues.folded(&self.d));
            let roots = square_roots(&rings, ds);
            for (((k, residues), d), root) in ks.into_iter().zip(&rings).zip(ds).zip(roots) {
                if residues.product(root, root) != d || !is_prime(residues, d, k, q) {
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
        let square = residues.product(value, value);
        [
            residues.one(),
            value,
            square,
            residues.product(square, value),
        ]
    });
    let entry = |lane: usize, place: u32| {
        tables[lane][((rings[lane].word() / 4 + 1) >> (2 * place)) as usize % 4]
    };
    let top = (rings[LANES - 1].word() / 4 + 1).ilog2() / 2;
    let mut powers: [u64; LANES] = from_fn(|lane| entry(lane, top));
    for place in (0..top).rev() {
        for (lane, (power, residues)) in powers.iter_mut().zip(rings).enumerate() {
            let square = residues.product(*power, *power);
            *power = residues.product(residues.product(square, square), entry(lane, place));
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
        return d != 0 && residues.word().is_prime();
    }
    let less_one = residues.power(d, k) + residues.word() - residues.one();
    residues.product(less_one, d).gcd(residues.word()) == 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Cycle, NonSquare};

    #[test]
    fn just_the_primes_of_the_exponent_find_no_witness() {
        let budget = Budget::new();
        for d in [94, 4_729_494, 1_000_000_007, 10u128.pow(20) + 39] {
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

    #[test]
    fn the_ladder_decides_a_prime_that_has_no_witness() {
        let budget = Budget::new();
        for (d, q, regulator) in [
            (67u64, 67, "11.489"),
            (61, 3, "10.993"),
            (410_286_423_278_424, 137, "237794.587"),
        ] {
            let cycle = Cycle::new(&NonSquare::new(d.into()).unwrap(), &budget).unwrap();
            assert!(!Witnesses::new(&cycle.unit(&budget).unwrap()).rule_out(q));
            let proved = Cycle::proved_from(cycle.power(q, &budget).unwrap(), &budget).unwrap();
            assert_eq!(proved.regulator(3, &budget).unwrap().to_string(), regulator);
        }
    }
}
