//! The combinations of some vectors that are whole combinations of the dense core's rows.
//!
//! Each of k vectors is x·A for a vector x of fractions, whose denominator is about det A. But the
//! combinations c·X that are whole have a basis of about the k-th root of that size. So the digits
//! of X are fed to a lattice reduction, which needs only a small part of those that X has: its
//! vectors are c with the errors of a few random sums of the entries of c·X. Those whose errors
//! stop growing are checked exactly. They are part of a basis, so they generate all that there are.

use crate::block::{Block, block, dots};
use crate::dense::{Dense, greatest};
use crate::lanes::LANES;
use crate::reduce::{length, shorten};
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::{Integer, Natural};
use varga_arith::{Budget, Int, Limit, parallel};

/// The bits that one step gains, in the order they are tried.
const STEP_BITS: [u64; 3] = [20, 12, 5];
/// The whole combinations are looked at once the other vectors are longer by so many bits.
const GAP: u64 = 16;

/// A combination of the vectors, and the combination of A's rows that equals it.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub of_vectors: Vec<Integer>,
    pub of_rows: Vec<Integer>,
}

/// X with X·A = 2^places·S − r, for the vectors S and a small r.
struct Expansion<'a> {
    dense: &'a Dense,
    count: usize,
    bits: u64,
    /// For each block of vectors: r, and the digits of X from its whole part on.
    blocks: Vec<(Block, Vec<Block>)>,
    /// Whether the doubles have failed to give a digit.
    is_rough: bool,
}

impl Expansion<'_> {
    fn steps(&self) -> usize {
        self.blocks[0].1.len()
    }

    /// Finds the next digits.
    fn extend(&mut self) {
        let bits = if self.steps() == 0 { 0 } else { self.bits };
        let found: Option<Vec<()>> = parallel::map(&mut self.blocks, |(remainders, digits)| {
            digits.push(self.dense.lift(remainders, bits)?);
            Some(())
        });
        self.is_rough = found.is_none();
    }

    /// For each vector, the sum of one step's digits with these signs.
    fn sums(&self, step: usize, signs: &Vec<f64>) -> Vec<Integer> {
        let each = (self.blocks.iter())
            .flat_map(|(_, digits)| dots(std::array::from_ref(signs), &digits[step])[0]);
        each.take(self.count)
            .map(|sum| (sum as i64).into())
            .collect()
    }

    fn entry(&self, vector: usize, place: usize) -> Integer {
        let (digits, mut carry) = (&self.blocks[vector / LANES].1, 0i64);
        let low = digits.iter().rev().map(|digits| {
            let sum = digits[place][vector % LANES] as i64 + carry;
            carry = sum >> self.bits;
            sum as u64 % (1 << self.bits)
        });
        let low = Natural::from_power_of_2_digits_asc(self.bits, low)
            .expect("each digit has so many bits");
        Integer::from(low) + (Integer::from(carry) << (self.bits * digits.len() as u64))
    }

    /// The dependencies, if these combinations are all whole.
    ///
    /// If c·X = 2^places·x + t, then 2^places·(x·A − c·S) = −t·A − c·r. Here each of the two terms
    /// on the right is below half of 2^places, so the integer on the left is 0.
    fn check(
        &self,
        combinations: &[Vec<Integer>],
        budget: &Budget,
    ) -> Result<Option<Vec<Dependency>>, Limit> {
        let places = self.bits * (self.steps() as u64 - 1);
        let remainders = self
            .blocks
            .iter()
            .map(|(rest, _)| greatest(rest.as_flattened()));
        let weight = (self.count as f64 * remainders.fold(1.0, f64::max)) as u64;
        let longest = combinations.iter().map(|c| length(&c[..self.count])).max();
        let room = |factor: u64| places.saturating_sub(u64::from(factor.max(1).ilog2()) + 3);
        if longest >= Some(room(weight)) {
            return Ok(None);
        }
        let (half, close) = (
            Integer::from(1) << (places - 1),
            room(self.dense.column_sum as u64),
        );
        let columns: Result<Vec<Vec<Integer>>, Option<Limit>> =
            parallel::map(0..self.dense.rank(), |place| {
                budget.check()?;
                let entries: Vec<_> = (0..self.count)
                    .map(|vector| self.entry(vector, place))
                    .collect();
                let whole = |combination: &Vec<Integer>| {
                    let sum = varga_linear::dot(&entries, combination);
                    let nearest = (&sum + &half) >> places;
                    ((sum - (&nearest << places)).bit_length() < close)
                        .then_some(nearest)
                        .ok_or(None)
                };
                combinations.iter().map(whole).collect()
            });
        let mut columns = match columns {
            Ok(columns) => columns,
            Err(limit) => return limit.map_or(Ok(None), Err),
        };
        let dependency = |(index, combination): (usize, &Vec<Integer>)| Dependency {
            of_vectors: combination[..self.count].to_vec(),
            of_rows: columns
                .iter_mut()
                .map(|column| std::mem::take(&mut column[index]))
                .collect(),
        };
        Ok(Some(
            combinations.iter().enumerate().map(dependency).collect(),
        ))
    }

    /// Reduces with so many random sums. `None` if they miss a fraction, or the doubles fail.
    fn search(&mut self, sums: usize, budget: &Budget) -> Result<Option<Vec<Dependency>>, Limit> {
        let (count, mut random) = (self.count, fastrand::Rng::with_seed(sums as u64));
        let mut sign = || f64::from(random.i8(0..=1) * (2 * random.i8(0..=1) - 1));
        let signs: Vec<Vec<f64>> = (0..sums)
            .map(|_| (0..self.dense.rank()).map(|_| sign()).collect())
            .collect();
        let mut basis: Vec<_> = (0..count + sums)
            .map(|place| varga_linear::unit(count + sums, place))
            .collect();
        let size = self.dense.determinant_bits();
        let (likely, mut misses) = (
            (size / count as u64 + size / sums as u64) / self.bits + 4,
            0,
        );
        for step in 1..=(2 * size + 400) / self.bits {
            budget.tick("digits of the kernel", step, Some(likely.max(step)))?;
            while self.steps() as u64 <= step {
                self.extend();
                if self.is_rough {
                    return Ok(None);
                }
            }
            for (place, signs) in (count..).zip(&signs) {
                let digits = self.sums(step as usize, signs);
                for vector in &mut basis {
                    vector[place] =
                        (&vector[place] << self.bits) + varga_linear::dot(&digits, vector);
                }
            }
            shorten(&mut basis);
            let whole = length(&basis[count - 1]);
            if whole + GAP < length(&basis[count]) && whole + 2 * GAP < step * self.bits {
                match self.check(&basis[..count], budget)? {
                    None if misses * self.bits < 4 * GAP => misses += 1,
                    found => return Ok(found),
                }
            }
        }
        Ok(None)
    }
}

/// A basis of the dependencies between some integer vectors and the rows; `None` if doubles could
/// not solve for it.
pub fn kernel(
    dense: &Dense,
    vectors: &[Vec<f64>],
    budget: &Budget,
) -> Result<Option<Vec<Dependency>>, Limit> {
    'steps: for bits in STEP_BITS {
        let blocks = vectors.chunks(LANES).map(|some| (block(some), Vec::new()));
        let mut expansion = Expansion {
            dense,
            count: vectors.len(),
            bits,
            blocks: blocks.collect(),
            is_rough: false,
        };
        // Each sum tells the fractions that have some prime below them with a chance of a half.
        // More of them need fewer digits, which for a large core is worth the longer reduction.
        let first = (vectors.len() * 2 / 3).max(dense.rank() / 160).clamp(4, 40);
        for sums in [first, first + vectors.len(), first + vectors.len() + 16] {
            match expansion.search(sums, budget)? {
                Some(found) => return Ok(Some(found)),
                None if expansion.is_rough => continue 'steps,
                None => {}
            }
        }
    }
    Ok(None)
}

/// The index of A's lattice in the one that it makes with the vectors: the determinant of the
/// combinations, by Bareiss's elimination.
pub fn index(kernel: &[Dependency]) -> Integer {
    let mut rows: Vec<_> = kernel.iter().map(|one| one.of_vectors.clone()).collect();
    let mut last = Integer::from(1);
    while let Some(place) = rows.iter().position(|row| row[row.len() - 1] != 0) {
        let mut pivots = rows.swap_remove(place);
        let pivot = pivots.pop().expect("the matrix is square");
        for row in &mut rows {
            let factor = row.pop().expect("the matrix is square");
            for (entry, other) in row.iter_mut().zip(&pivots) {
                *entry = (&*entry * &pivot - other * &factor).over(&last);
            }
        }
        last = pivot;
    }
    last.absolute()
}

#[cfg(test)]
mod tests {
    use super::*;
    use varga_forms::Magnitude;

    /// The product of two triangular matrices, with its diagonal.
    fn matrix(size: usize, random: &mut fastrand::Rng) -> (Vec<Vec<i16>>, Vec<i16>) {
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
        (rows, diagonal)
    }

    #[test]
    fn dependencies_are_exact_and_all_and_the_bound_is_tight() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new());
        for size in [1, 2, 15, 16, 17, 30, 70] {
            let (rows, diagonal) = matrix(size, &mut random);
            let twice = rows.iter().flat_map(|row| [&row[..], row]);
            let (dense, places) = Dense::new(twice, size, &budget).unwrap().unwrap();
            assert!(places.into_iter().eq((0..size).map(|index| 2 * index)));
            let determinant: Integer = diagonal.iter().map(|&d| Integer::from(d)).product();
            let excess =
                dense.ln_determinant_bound(&budget).unwrap() - Magnitude::of(&determinant).ln();
            assert!((0.0..1e-4).contains(&excess), "{excess}");

            // With a zero and a row among them, the dependencies differ greatly in length.
            let mut vectors = vec![vec![0; size], rows[0].clone()];
            vectors
                .extend((0..24).map(|_| Vec::from_iter((0..size).map(|_| random.i16(-999..999)))));
            let floats: Vec<Vec<f64>> = vectors
                .iter()
                .map(|v| v.iter().map(|&e| e.into()).collect())
                .collect();
            let found = kernel(&dense, &floats, &budget).unwrap().unwrap();
            assert_eq!(index(&found), determinant);
            for (dependency, place) in found
                .iter()
                .flat_map(|one| (0..size).map(move |place| (one, place)))
            {
                let sum = |factors: &[Integer], all: &[Vec<i16>]| -> Integer {
                    factors
                        .iter()
                        .zip(all)
                        .map(|(factor, row)| factor * Integer::from(row[place]))
                        .sum()
                };
                assert_eq!(
                    sum(&dependency.of_vectors, &vectors),
                    sum(&dependency.of_rows, &rows)
                );
            }
        }
    }
}
