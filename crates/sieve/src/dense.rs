//! The dense core: a square matrix A of small integers, and the digits of solutions of x·A = s.
//!
//! Doubles find each solution a few bits at a time, and the integer remainder is carried on
//! exactly (Wan, "An algorithm to solve integer linear systems exactly using numerical methods").
//! Sixteen vectors go through the matrix side by side, so that its reading is not the cost.

use crate::block::{Block, aligned, block, dots, subtract};
use crate::lanes::{LANES, Run, add_multiple, dot, round, widest};
use std::array::from_ref;
use std::f64::consts::LN_2;
use varga_arith::{Budget, Limit, parallel};

/// Integers in doubles are exact up to here, and [`round`] works.
const EXACT: f64 = (1u64 << 51) as f64;
/// A row that keeps less than this share of its squared length is taken to depend on the others.
const INDEPENDENT: f64 = 1e-11;
/// So many rows meet a block at once, with their sums in registers.
const GROUP: usize = 4;

pub fn greatest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// Takes from each vector its own combination of the first rows.
fn take(block: &mut [Run], rows: &[Vec<f64>], multiples: &[Run]) {
    let (groups, rest) = multiples.as_chunks::<GROUP>();
    for (rows, multiples) in rows.as_chunks::<GROUP>().0.iter().zip(groups) {
        subtract(block, rows, *multiples);
    }
    for (row, multiple) in rows[GROUP * groups.len()..].iter().zip(rest) {
        subtract(block, from_ref(row), [*multiple]);
    }
}

/// Takes from each vector its part along some orthogonal rows, and gives the multiples.
fn project_on<const R: usize>(
    block: &mut [Run],
    rows: &[Vec<f64>; R],
    squares: &[f64],
) -> [Run; R] {
    let mut multiples = dots(rows, block);
    for (multiple, square) in multiples.iter_mut().zip(squares) {
        multiple.iter_mut().for_each(|lane| *lane /= square);
    }
    subtract(block, rows, multiples);
    multiples
}

/// A = L·Q by Gram and Schmidt: L is lower triangular with ones, and the rows of Q are orthogonal.
#[derive(Debug, Default)]
pub struct Dense {
    rows: Vec<Vec<f64>>,
    lower: Vec<Vec<f64>>,
    orthogonal: Vec<Vec<f64>>,
    /// The squared length of each row of Q.
    squares: Vec<f64>,
    /// The sum of the greatest entries of the rows, which bounds the sum of any column.
    pub column_sum: f64,
}

impl Dense {
    /// The first `size` independent rows, with their places; `None` if there are fewer.
    pub fn new<'a>(
        rows: impl Iterator<Item = &'a [i16]>,
        size: usize,
        budget: &Budget,
    ) -> Result<Option<(Self, Vec<usize>)>, Limit> {
        budget.admit_bytes(24 * (size as u64).pow(2))?;
        let (mut dense, mut places, mut rows) = (Self::default(), Vec::new(), rows.enumerate());
        while dense.rank() < size {
            budget.tick("rows of the core", dense.rank() as u64, Some(size as u64))?;
            let (known, count) = (dense.rank(), 2 * LANES * (1 + size / 2000));
            let widened = |(place, row): (usize, &[i16])| {
                (
                    place,
                    Vec::from_iter(row.iter().map(|&entry| f64::from(entry))),
                )
            };
            let (numbers, batch): (Vec<_>, Vec<_>) = rows.by_ref().take(count).map(widened).unzip();
            if batch.is_empty() {
                return Ok(None);
            }
            let blocks: Vec<_> = parallel::map(batch.chunks(LANES), |rows| {
                let mut rest = block(rows);
                (dense.project(&mut rest), rest)
            });
            for (index, (place, row)) in numbers.into_iter().zip(batch).enumerate() {
                let (multiples, rest) = &blocks[index / LANES];
                let lane = |block: &Block| block.iter().map(|run| run[index % LANES]).collect();
                if dense.rank() < size && dense.offer(row, known, lane(multiples), lane(rest)) {
                    places.push(place);
                }
            }
        }
        Ok(Some((dense, places)))
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Takes from each vector its part along each row of Q, and gives the multiples.
    fn project(&self, block: &mut [Run]) -> Block {
        let mut multiples = Vec::with_capacity(self.rank());
        let (groups, rest) = self.orthogonal.as_chunks::<GROUP>();
        aligned(block, |block| {
            for rows in groups {
                multiples.extend(project_on(block, rows, &self.squares[multiples.len()..]));
            }
            for row in rest {
                multiples.extend(project_on(
                    block,
                    from_ref(row),
                    &self.squares[multiples.len()..],
                ));
            }
        });
        multiples
    }

    /// Adds a row if it is independent of those in A, and says whether it was. Its `multiples` of
    /// the first `known` rows of Q are taken out of `rest` already.
    fn offer(
        &mut self,
        row: Vec<f64>,
        known: usize,
        mut multiples: Vec<f64>,
        mut rest: Vec<f64>,
    ) -> bool {
        widest(
            #[inline(always)]
            || {
                for (other, square) in self.orthogonal.iter().zip(&self.squares).skip(known) {
                    let multiple = dot(&rest, other) / square;
                    add_multiple(&mut rest, other, -multiple);
                    multiples.push(multiple);
                }
            },
        );
        let square = dot(&rest, &rest);
        let independent = square > INDEPENDENT * dot(&row, &row);
        if independent {
            multiples.shrink_to_fit();
            self.column_sum += greatest(&row);
            self.rows.push(row);
            self.lower.push(multiples);
            self.orthogonal.push(rest);
            self.squares.push(square);
        }
        independent
    }

    /// The bits of det A, and a few more.
    pub fn determinant_bits(&self) -> u64 {
        (self.squares.iter().map(|square| square.ln()).sum::<f64>() / (2.0 * LN_2)) as u64 + 4
    }

    /// A proved upper bound on ln |det A|.
    ///
    /// W ≈ L⁻¹ is triangular with ones whatever the rounding did, so det A = det WA, and the rows
    /// of WA are so nearly orthogonal that Hadamard's bound is tight. A sum of n products errs by
    /// under n·2⁻⁵² of the sum of their sizes.
    pub fn ln_determinant_bound(&self, budget: &Budget) -> Result<f64, Limit> {
        let size = self.rank();
        let rounding = (size + 4) as f64 * f64::EPSILON;
        let lengths: Vec<f64> = self.rows.iter().map(|row| dot(row, row).sqrt()).collect();
        let bounds: Result<Vec<f64>, Limit> = parallel::map((0..size).step_by(LANES), |start| {
            budget.check()?;
            let end = size.min(start + LANES);
            let (mut inverse, mut sums) = (vec![[0.0; LANES]; end], vec![[0.0; LANES]; size]);
            (start..end).for_each(|index| inverse[index][index - start] = 1.0);
            self.substitute(&mut inverse);
            aligned(&mut sums, |sums| take(sums, &self.rows, &inverse));
            let bound = |lane: usize| {
                let square: f64 = sums.iter().map(|run| run[lane] * run[lane]).sum();
                let sizes = inverse
                    .iter()
                    .zip(&lengths)
                    .map(|(run, length)| run[lane].abs() * length);
                libm::log(square.sqrt() + 2.0 * rounding * sizes.sum::<f64>())
            };
            Ok((0..end - start).map(bound).sum())
        });
        Ok(bounds?.iter().sum::<f64>() + 1e-6)
    }

    /// Turns each y into the x with x·L = y.
    fn substitute(&self, x: &mut [Run]) {
        aligned(x, |x| {
            for start in (0..x.len()).step_by(GROUP).rev() {
                let (before, group) = x.split_at_mut(start);
                let count = group.len().min(GROUP);
                for index in (1..count).rev() {
                    let known = group[index];
                    for (run, factor) in group.iter_mut().zip(&self.lower[start + index][start..]) {
                        add_multiple(run, &known, -factor);
                    }
                }
                take(before, &self.lower[start..], &group[..count]);
            }
        });
    }

    /// Multiplies integer remainders by 2^bits, and takes from them the nearest whole combinations
    /// of A's rows, which it gives. `None` if the doubles are too rough to do that exactly.
    pub fn lift(&self, remainders: &mut Block, bits: u64) -> Option<Block> {
        let scale = (1u64 << bits) as f64;
        remainders
            .as_flattened_mut()
            .iter_mut()
            .for_each(|entry| *entry *= scale);
        let mut digits = self.project(&mut remainders.clone());
        self.substitute(&mut digits);
        let reach = greatest(digits.as_flattened()).max(1.0) * self.column_sum;
        (reach + greatest(remainders.as_flattened()) < EXACT).then_some(())?;
        digits
            .as_flattened_mut()
            .iter_mut()
            .for_each(|digit| *digit = round(*digit));
        aligned(remainders, |rest| take(rest, &self.rows, &digits));
        Some(digits)
    }
}
