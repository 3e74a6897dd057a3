//! The dense core: a square matrix A of small integers, and exact solutions of x·A = s.
//!
//! Doubles find each solution a few bits at a time, and the integer remainder is carried on
//! exactly (Wan, "An algorithm to solve integer linear systems exactly using numerical methods").
//! The doubles only steer: a solution is given only when that remainder proves it.

use crate::lanes::{LANES, add_multiple, dot, round, widest};
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::{Integer, Natural};
use std::f64::consts::LN_2;
use varga_arith::{Budget, Int, Limit, parallel};

/// The bits that one step gains, in the order they are tried.
const STEP_BITS: [u64; 3] = [28, 16, 6];
/// Integers in doubles are exact up to here, and [`round`] works.
const EXACT: f64 = (1u64 << 51) as f64;
/// A row that keeps less than this share of its squared length is taken to depend on the others.
const INDEPENDENT: f64 = 1e-11;

type Vector = Vec<[f64; LANES]>;

fn vector(entries: impl ExactSizeIterator<Item = f64>) -> Vector {
    let mut vector = vec![[0.0; LANES]; entries.len().div_ceil(LANES)];
    vector
        .as_flattened_mut()
        .iter_mut()
        .zip(entries)
        .for_each(|(slot, entry)| *slot = entry);
    vector
}

fn greatest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// Numerators over one denominator.
#[derive(Debug)]
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

impl Fractions {
    /// The least multiple of `other` that can be their denominator too.
    pub fn common_denominator(&self, other: &Integer) -> Integer {
        self.denominator
            .over(&other.common_divisor(&self.denominator))
            * other
    }

    /// Their fractional parts, as numerators over a multiple of the denominator.
    pub fn residues(&self, modulus: &Integer) -> Vec<Integer> {
        let factor = modulus.over(&self.denominator);
        let residue = |numerator: &Integer| (numerator * &factor).floor_mod(modulus);
        self.numerators.iter().map(residue).collect()
    }
}

/// A = L·Q by Gram and Schmidt: L is lower triangular with ones, and the rows of Q are orthogonal.
#[derive(Debug, Default)]
pub struct Dense {
    rows: Vec<Vector>,
    lower: Vec<Vec<f64>>,
    /// Each row of Q, with its squared length.
    orthogonal: Vec<(Vector, f64)>,
    /// The sum of the greatest entries of the rows, which bounds the sum of any column.
    column_sum: f64,
}

impl Dense {
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Takes from `rest` its part along each row of Q, and gives the multiples.
    #[inline(always)]
    fn project(&self, rest: &mut Vector) -> Vec<f64> {
        let mut multiples = Vec::with_capacity(self.rank());
        for (row, square) in &self.orthogonal {
            let multiple = dot(rest, row) / square;
            add_multiple(rest.as_flattened_mut(), row.as_flattened(), -multiple);
            multiples.push(multiple);
        }
        multiples
    }

    /// Adds the row to A if it is independent of those there, and says whether it was.
    pub fn offer(&mut self, entries: &[i16]) -> bool {
        let row = vector(entries.iter().map(|&entry| entry.into()));
        let mut rest = row.clone();
        let multiples = widest(
            #[inline(always)]
            || self.project(&mut rest),
        );
        let square = dot(&rest, &rest);
        let independent = square > INDEPENDENT * dot(&row, &row);
        if independent {
            self.column_sum += greatest(row.as_flattened());
            self.rows.push(row);
            self.lower.push(multiples);
            self.orthogonal.push((rest, square));
        }
        independent
    }

    /// The bits of det A, and a few more.
    fn determinant_bits(&self) -> u64 {
        (self
            .orthogonal
            .iter()
            .map(|(_, square)| square.ln())
            .sum::<f64>()
            / (2.0 * LN_2)) as u64
            + 4
    }

    /// A proved upper bound on ln |det A|.
    ///
    /// W ≈ L⁻¹ is triangular with ones whatever the rounding did, so det A = det WA, and the rows
    /// of WA are so nearly orthogonal that Hadamard's bound is tight. A sum of n products errs by
    /// under n·2⁻⁵² of the sum of their sizes.
    pub fn ln_determinant_bound(&self, budget: &Budget) -> Result<f64, Limit> {
        let rounding = (self.rank() + 4) as f64 * f64::EPSILON;
        let lengths: Vec<f64> = self.rows.iter().map(|row| dot(row, row).sqrt()).collect();
        let bounds: Result<Vec<f64>, Limit> = parallel::map(0..self.rank(), |index| {
            budget.check()?;
            let mut inverse = vec![0.0; index + 1];
            inverse[index] = 1.0;
            let (mut sum, mut sizes) = (vec![[0.0; LANES]; self.rows[0].len()], 0.0);
            widest(
                #[inline(always)]
                || {
                    self.substitute(&mut inverse);
                    for ((row, length), &factor) in self.rows.iter().zip(&lengths).zip(&inverse) {
                        add_multiple(sum.as_flattened_mut(), row.as_flattened(), factor);
                        sizes += factor.abs() * length;
                    }
                },
            );
            Ok(libm::log(dot(&sum, &sum).sqrt() + 2.0 * rounding * sizes))
        });
        Ok(bounds?.iter().sum::<f64>() + 1e-6)
    }

    /// Turns y into the x with x·L = y.
    #[inline(always)]
    fn substitute(&self, x: &mut [f64]) {
        for index in (1..x.len()).rev() {
            let factor = -x[index];
            add_multiple(x, &self.lower[index], factor);
        }
    }

    /// X with X·A = 2^(steps·bits)·s − r for an r below 2⁵²; `None` if the doubles are too rough.
    fn lift(
        &self,
        target: &[f64],
        steps: u64,
        bits: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Integer>>, Limit> {
        let (mut remainder, mut digits) = (vector(target.iter().copied()), Vec::new());
        for step in 0..=steps {
            budget.check()?;
            let scale = if step == 0 {
                1.0
            } else {
                (1u64 << bits) as f64
            };
            let digit = widest(
                #[inline(always)]
                || {
                    remainder
                        .as_flattened_mut()
                        .iter_mut()
                        .for_each(|entry| *entry *= scale);
                    let mut digit = self.project(&mut remainder.clone());
                    self.substitute(&mut digit);
                    let exact = greatest(&digit).max(1.0) * self.column_sum
                        + greatest(remainder.as_flattened())
                        < EXACT;
                    for (digit, row) in digit.iter_mut().zip(&self.rows) {
                        *digit = round(*digit);
                        add_multiple(remainder.as_flattened_mut(), row.as_flattened(), -*digit);
                    }
                    exact.then_some(digit)
                },
            );
            let Some(digit) = digit else { return Ok(None) };
            digits.push(digit);
        }
        let assemble = |place: usize| {
            let mut carry = 0i64;
            let low = digits.iter().rev().map(|digit| {
                let sum = digit[place] as i64 + carry;
                carry = sum >> bits;
                sum as u64 % (1 << bits)
            });
            let low = Natural::from_power_of_2_digits_asc(bits, low)
                .expect("each digit has so many bits");
            Integer::from(low) + (Integer::from(carry) << (bits * (steps + 1)))
        };
        Ok(Some((0..self.rank()).map(assemble).collect()))
    }

    /// The x with x·A = `target`, over a multiple of `known`, which divides det A.
    pub fn solve(
        &self,
        target: &[f64],
        known: &Integer,
        budget: &Budget,
    ) -> Result<Option<Fractions>, Limit> {
        let unknown = (self.determinant_bits() + 1).saturating_sub(known.bit_length());
        let wanted = known.bit_length() + 2 * unknown + 96;
        for bits in STEP_BITS {
            // The last remainder is as wide as the first, so the digits must leave it room.
            let bits = bits
                .min(((EXACT / self.column_sum.max(1.0)).log2() as u64).saturating_sub(3))
                .max(1);
            let steps = wanted.div_ceil(bits);
            if let Some(lifted) = self.lift(target, steps, bits, budget)?
                && let Some(solution) = self.recognise(&lifted, steps * bits, known, unknown)
            {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }

    /// The fractions that X/2^bits stands for, whose denominator has `unknown` bits beyond `known`.
    ///
    /// If N·X = 2^bits·v + t, then 2^bits·(v·A − N·s) = −t·A − N·r. Here each of the two terms on
    /// the right is below half of 2^bits, so the integer on the left is 0.
    fn recognise(
        &self,
        lifted: &[Integer],
        bits: u64,
        known: &Integer,
        unknown: u64,
    ) -> Option<Fractions> {
        let one = Integer::from(1) << bits;
        let (half, close) = (&one >> 1u32, &one >> (unknown + 40));
        let mut solution = Fractions {
            numerators: Vec::with_capacity(lifted.len()),
            denominator: known.clone(),
        };
        while let Some(next) = lifted.get(solution.numerators.len()) {
            let scaled = next * &solution.denominator;
            let nearest = (&scaled + &half) >> bits;
            if (&scaled - (&nearest << bits)).absolute() < close {
                solution.numerators.push(nearest);
            } else {
                solution.denominator *= denominator(&scaled, &one, &close);
                solution.numerators.clear();
                if solution.denominator.bit_length() > known.bit_length() + unknown {
                    return None;
                }
            }
        }
        (self.column_sum < (1u64 << 39) as f64).then_some(solution)
    }
}

/// The least q of a convergent p/q to top/bottom with |q·top − p·bottom| below `close`.
pub fn denominator(top: &Integer, bottom: &Integer, close: &Integer) -> Integer {
    let (mut above, mut below) = (bottom.clone(), top.floor_mod(bottom));
    let (mut before, mut q) = (Integer::from(0), Integer::from(1));
    while below >= *close {
        let (quotient, remainder) = above.floor_div_mod(&below);
        above = std::mem::replace(&mut below, remainder);
        before += quotient * &q;
        std::mem::swap(&mut before, &mut q);
    }
    q
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solutions_are_exact_and_the_bound_is_tight() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new());
        for size in [1, 2, 15, 16, 17, 60] {
            // The product of two triangular matrices, whose determinant is known.
            let diagonal: Vec<i16> = (0..size).map(|_| random.i16(2..30)).collect();
            let mut rows: Vec<Vec<i16>> = Vec::new();
            for index in 0..size {
                let mut row: Vec<i16> = (0..size)
                    .map(|place| if place > index { random.i16(-2..3) } else { 0 })
                    .collect();
                row[index] = diagonal[index];
                if index > 0 {
                    let earlier = &rows[random.usize(..index)];
                    row.iter_mut()
                        .zip(earlier)
                        .for_each(|(entry, other)| *entry += other);
                }
                rows.push(row);
            }
            let mut dense = Dense::default();
            assert!(rows.iter().all(|row| dense.offer(row) && !dense.offer(row)));
            let excess = dense.ln_determinant_bound(&budget).unwrap()
                - diagonal.iter().map(|&d| f64::from(d).ln()).sum::<f64>();
            assert!((0.0..1e-4).contains(&excess), "{excess}");

            let target: Vec<i32> = (0..size).map(|_| random.i32(-999..999)).collect();
            let floats: Vec<f64> = target.iter().map(|&entry| entry.into()).collect();
            let found = dense.solve(&floats, &1.into(), &budget).unwrap().unwrap();
            for (place, &entry) in target.iter().enumerate() {
                let sum: Integer = found
                    .numerators
                    .iter()
                    .zip(&rows)
                    .map(|(x, row)| x * Integer::from(row[place]))
                    .sum();
                assert_eq!(sum, &found.denominator * Integer::from(entry));
            }
        }
    }
}
