//! Passing over 64 values of x at a time at which a quadratic is no square.

use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use varga_arith::{Budget, Int, Limit};

/// Moduli are added until no more than this share of the x is left, or they run out.
const FEW: f64 = 1.0 / 8192.0;
const LARGEST_PRIME: u64 = 300;

/// For each of some small moduli m and each x modulo m: a word whose bit i says whether the
/// quadratic is a square modulo m at x + i.
pub(super) struct Filter {
    patterns: Vec<Vec<u64>>,
    /// The share of the x that pass.
    pub passing: f64,
}

fn residue(value: &Integer, modulus: usize) -> usize {
    value.floor_mod(&modulus.into()).as_i128().unwrap_or(0) as usize
}

impl Filter {
    /// For the coefficients of 1, x and x².
    pub fn new(terms: &[Integer; 3]) -> Self {
        let (mut patterns, mut passing) = (Vec::new(), 1.0);
        let primes = u64::primes_less_than(&LARGEST_PRIME).skip(3);
        for m in [64, 27, 25].into_iter().chain(primes.map(|p| p as usize)) {
            let mut is_square = vec![false; m];
            (0..m).for_each(|root| is_square[root * root % m] = true);
            let [c, b, a] = terms.each_ref().map(|term| residue(term, m));
            let passes: Vec<_> = (0..m)
                .map(|x| is_square[((a * x + b) * x + c) % m])
                .collect();
            let share = passes.iter().filter(|passes| **passes).count() as f64 / m as f64;
            if share < 0.8 {
                let words = (0..m + 63).scan(0u64, |word, x| {
                    *word = *word >> 1 | u64::from(passes[x % m]) << 63;
                    Some(*word)
                });
                patterns.push(words.skip(63).collect());
                passing *= share;
            }
            if passing <= FEW {
                break;
            }
        }
        Self { patterns, passing }
    }

    /// Calls `visit` with each of the `count` integers from `start` on that passes.
    pub fn run(
        &self,
        start: &Integer,
        count: u64,
        budget: &Budget,
        mut visit: impl FnMut(Integer) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let lanes = self.patterns.iter();
        let mut lanes: Vec<_> = lanes
            .map(|words| (words, residue(start, words.len()), 64 % words.len()))
            .collect();
        for done in (0..count).step_by(64) {
            if done % (1 << 20) == 0 {
                budget.tick("values tried", done, Some(count))?;
            }
            let mut word = u64::MAX >> 64u64.saturating_sub(count - done);
            for (words, at, step) in &mut lanes {
                word &= words[*at];
                *at += *step;
                *at = (*at).min(at.wrapping_sub(words.len()));
            }
            while word != 0 {
                visit(start + Integer::from(done + u64::from(word.trailing_zeros())))?;
                word &= word - 1;
            }
        }
        Ok(())
    }
}
