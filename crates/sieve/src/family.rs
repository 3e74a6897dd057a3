//! The polynomials ((2ax + b)² − Δ)/4a that share one a.
//!
//! a is a product of s primes of the base, so there are 2ˢ values of b with b² ≡ Δ (mod 4a), and
//! the roots of each polynomial follow from those of the last by one addition for each prime.

use crate::base::Base;
use crate::lanes::{Aligned, LANES, Picker, Run, Words, round, to_word, widest};
use crate::splitting::residue;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::ModInverse;
use malachite::base::num::conversion::traits::PowerOf2Digits;
use std::array::from_fn;
use std::collections::HashSet;
use varga_arith::Int;
use varga_forms::Magnitude;

/// A family has at most 2 to this power polynomials, so that it is soon done.
const MAX_SIGNS: usize = 11;
/// The primes of a are no larger than about this: smaller ones give larger families.
const FACTOR_SIZE: f64 = 2000.0;

/// The ideal [norm, (root + √Δ)/2], which is to divide every relation of a family.
#[derive(Clone, Debug)]
pub struct Special {
    pub norm: Integer,
    pub root: Integer,
}

impl Special {
    /// The whole order, which asks nothing of a relation.
    pub fn none(base: &Base) -> Self {
        Self {
            norm: 1.into(),
            root: residue(&base.delta, 2).into(),
        }
    }

    /// How many times this norm the best a is.
    pub fn room(&self, base: &Base) -> f64 {
        // The values of a definite form are least where those of the other kind pass through 0.
        (2.0 * base.size).max(-base.size).sqrt()
            / base.plan.width as f64
            / Magnitude::of(&self.norm).over_power_of_two(0)
    }
}

/// An endless supply of choices of a, each near the size that keeps the values least.
#[derive(Debug)]
pub struct Choices {
    random: fastrand::Rng,
    /// The primes that may be used, by their index in the base.
    pool: Vec<usize>,
    target: f64,
    used: HashSet<Vec<usize>>,
    /// How often a choice came twice. Each time, the later ones stray further from the best.
    repeats: usize,
}

impl Choices {
    pub fn new(base: &Base, special: &Special) -> Self {
        let usable = |&index: &usize| {
            base.roots[index] != 0
                && (special.norm == 1 || residue(&special.norm, base.primes[index].into()) != 0)
        };
        Self {
            random: fastrand::Rng::with_seed(61),
            pool: (0..base.primes.len()).filter(usable).collect(),
            target: special.room(base).max(2.0),
            used: HashSet::new(),
            repeats: 0,
        }
    }

    /// The primes of the next a.
    pub fn next(&mut self, base: &Base) -> Vec<usize> {
        let prime = |index: usize| f64::from(base.primes[index]);
        let size = prime(self.pool[self.pool.len() / 2]).min(FACTOR_SIZE);
        loop {
            let count = (self.target.ln() / size.ln()).ceil() as usize + self.repeats / 256;
            let count = count.min(self.pool.len() / 2);
            let mut chosen = Vec::new();
            let mut rest = self.target;
            while chosen.len() < count {
                let left = count - chosen.len();
                let best = rest.powf(1.0 / left as f64);
                let centre = self.pool.partition_point(|&index| prime(index) < best);
                let spread = if left == 1 {
                    count / 2 + 1
                } else {
                    2 * count + 4
                } + self.repeats / 4;
                let end = (centre + spread).max(count + 1).min(self.pool.len());
                let index = self.pool[self.random.usize(end.saturating_sub(2 * spread)..end)];
                if !chosen.contains(&index) {
                    chosen.push(index);
                    rest /= prime(index);
                }
            }
            chosen.sort_unstable();
            if self.used.insert(chosen.clone()) {
                return chosen;
            }
            self.repeats += 1;
        }
    }
}

/// Arithmetic modulo a run of primes, in doubles. Residues are the nearest to 0, so a product of
/// two is exact.
struct Moduli {
    primes: [f64; LANES],
    reciprocals: [f64; LANES],
}

impl Moduli {
    /// left·right + added.
    #[inline(always)]
    fn times(&self, left: &Run, right: &Run, added: f64) -> Run {
        let mut result = [0.0; LANES];
        for lane in 0..LANES {
            let whole = left[lane] * right[lane] + added;
            result[lane] = whole - self.primes[lane] * round(whole * self.reciprocals[lane]);
        }
        result
    }

    #[inline(always)]
    fn of(&self, digits: &[f64]) -> Run {
        let mut sum = [0.0; LANES];
        for &digit in digits {
            sum = self.times(&sum, &[f64::from(1 << DIGIT_BITS); LANES], digit);
        }
        sum
    }

    /// By Fermat's theorem; 0 stays 0.
    #[inline(always)]
    fn inverse(&self, value: &Run, primes: &[u32; LANES]) -> Run {
        let mut power = [1.0; LANES];
        for bit in (0..=primes[LANES - 1].ilog2()).rev() {
            let mut factor = [1.0; LANES];
            for lane in 0..LANES {
                factor[lane] = if (primes[lane] - 2) >> bit & 1 == 1 {
                    value[lane]
                } else {
                    1.0
                };
            }
            power = self.times(&self.times(&power, &power, 0.0), &factor, 0.0);
        }
        power
    }

    #[inline(always)]
    fn store(&self, run: &Run, words: &mut Vec<u32>) {
        let mut least = [0; LANES];
        for lane in 0..LANES {
            least[lane] = to_word(
                run[lane]
                    + if run[lane] < 0.0 {
                        self.primes[lane]
                    } else {
                        0.0
                    },
            );
        }
        words.extend_from_slice(&least);
    }
}

const DIGIT_BITS: u32 = 24;

/// The digits of a number that is not negative, the highest first.
fn digits(n: &Integer) -> Vec<f64> {
    let digits: Vec<u32> = n
        .unsigned_abs_ref()
        .to_power_of_2_digits_desc(DIGIT_BITS.into());
    digits.into_iter().map(f64::from).collect()
}

/// One polynomial, which can turn into each of the others of its family.
#[derive(Debug)]
pub struct Family {
    pub a: Integer,
    pub b: Integer,
    /// The columns of the primes in a.
    pub columns: Vec<usize>,
    /// For each prime, the places in the interval where B ≡ t and where B ≡ −t. Those for a prime
    /// of a mean nothing.
    pub places: [Aligned<u32>; 2],
    /// What a change of each sign takes from b, and adds to the places.
    changes: Vec<(Integer, Aligned<u32>)>,
    turn: u32,
}

impl Family {
    pub fn new(base: &Base, special: &Special, chosen: &[usize]) -> Self {
        let own: Integer = chosen
            .iter()
            .map(|&index| Integer::from(base.primes[index]))
            .product();
        let (a, modulus) = (&own * &special.norm, &special.norm << 1u32);
        let twice = &a << 1u32;
        // Each part of b is a root modulo one factor of 2a, and 0 modulo the others.
        let fixed = (own.bezout(&modulus).1 * &special.root).floor_mod(&modulus) * own;
        let part = |&index: &usize| {
            let p = u64::from(base.primes[index]);
            let others = twice.over(&p.into());
            let inverse = residue(&others, p)
                .mod_inverse(p)
                .expect("the primes of a differ");
            others * Integer::from(inverse * u64::from(base.roots[index]) % p)
        };
        let parts: Vec<Integer> = chosen.iter().map(part).collect();
        let b = parts.iter().sum::<Integer>() + fixed;
        // Changing every sign would give the conjugates of the same relations.
        let signs = (parts.len() - usize::from(special.norm == 1)).min(MAX_SIGNS);
        let room = || Vec::with_capacity(base.primes.len());
        let mut changes: Vec<_> = parts[..signs]
            .iter()
            .map(|part| (part << 1u32, room()))
            .collect();
        let change_digits: Vec<_> = changes.iter().map(|(change, _)| digits(change)).collect();
        let (twice, b_digits, mut places) = (digits(&twice), digits(&b), [room(), room()]);
        let centre = (base.plan.width / 2) as f64;
        widest(
            #[inline(always)]
            || {
                for (primes, roots) in base
                    .primes
                    .as_chunks()
                    .0
                    .iter()
                    .zip(base.roots.as_chunks::<LANES>().0)
                {
                    let moduli = Moduli {
                        primes: primes.map(f64::from),
                        reciprocals: primes.map(|p| 1.0 / f64::from(p)),
                    };
                    let (inverse, b) = (
                        moduli.inverse(&moduli.of(&twice), primes),
                        moduli.of(&b_digits),
                    );
                    for (sign, places) in [1.0, -1.0].into_iter().zip(&mut places) {
                        let gap = from_fn(|lane| sign * f64::from(roots[lane]) - b[lane]);
                        moduli.store(&moduli.times(&gap, &inverse, centre), places);
                    }
                    for (digits, (_, steps)) in change_digits.iter().zip(&mut changes) {
                        moduli.store(&moduli.times(&moduli.of(digits), &inverse, 0.0), steps);
                    }
                }
            },
        );
        let special_column = u64::try_from(&special.norm)
            .ok()
            .and_then(|p| base.column(p));
        Self {
            a,
            b,
            columns: chosen
                .iter()
                .map(|index| index + 1)
                .chain(special_column)
                .collect(),
            places: places.map(|places| Aligned::new(&places)),
            changes: Vec::from_iter(
                changes
                    .into_iter()
                    .map(|(change, steps)| (change, Aligned::new(&steps))),
            ),
            turn: 0,
        }
    }

    /// Changes one sign, in the order of Gray's code; `false` once every polynomial has had a turn.
    ///
    /// `visit` sees each run of new places from the index `first` on, while that is at hand.
    #[inline(always)]
    pub fn advance(
        &mut self,
        picker: impl Picker,
        primes: &[u32],
        first: usize,
        mut visit: impl FnMut([Words; 2]),
    ) -> bool {
        self.turn += 1;
        let sign = self.turn.trailing_zeros();
        let Some((change, steps)) = self.changes.get(sign as usize) else {
            return false;
        };
        let falls = self.turn >> sign & 2 == 0;
        if falls {
            self.b -= change;
        } else {
            self.b += change;
        }
        let primes = primes.as_chunks::<LANES>().0;
        let steps = &steps.as_chunks::<LANES>().0[..primes.len()];
        let [own, conjugate] = &mut self.places;
        let own = &mut own.as_chunks_mut::<LANES>().0[..primes.len()];
        let conjugate = &mut conjugate.as_chunks_mut::<LANES>().0[..primes.len()];
        for run in 0..primes.len() {
            let both = [
                picker.moved(own[run], &steps[run], &primes[run], falls),
                picker.moved(conjugate[run], &steps[run], &primes[run], falls),
            ];
            [own[run], conjugate[run]] = both;
            if run >= first / LANES {
                visit(both);
            }
        }
        true
    }
}
