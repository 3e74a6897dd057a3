//! From rows to their kernel: the elimination, the dense core, and the distances that go along.

use crate::dense::{Dense, Fractions};
use crate::eliminate::Elimination;
use crate::kernel::{Combination, Kernel};
use crate::relations::Relations;
use crate::siqs::{Relation, Term};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, parallel};
use varga_forms::{Distances, Real};

/// The rows beyond the number of columns that are sieved for at first.
pub const SURPLUS: usize = 16;
/// All spare rows are mixed into this many. They miss a factor 2 of the index once in about 2⁸.
const MIXTURES: usize = 9;

#[derive(Debug)]
pub struct Solved {
    elimination: Elimination,
    /// The columns that the pivots write in those of the core.
    pub spanned: Vec<bool>,
    pub dense: Dense,
    /// The numbers of the rows of A.
    basis: Vec<usize>,
    /// `None` for Δ < 0, where there are no distances.
    measure: Option<Distances>,
    /// The distance of each row, after the elimination.
    distances: Vec<Real>,
    pub kernel: Kernel<Real>,
    /// A multiple of the regulator; 1 for Δ < 0.
    pub regulator: Real,
}

/// The rows to ask for when those collected were not enough.
pub fn more(relations: &Relations) -> usize {
    relations.rows.len() + relations.base.columns() / 16 + SURPLUS
}

fn combination(
    x: &Fractions,
    distance: Real,
    modulus: &Integer,
    basis: &[usize],
    distances: &[Real],
) -> Combination<Real> {
    let mut along = Real::default();
    for (numerator, &row) in x.numerators.iter().zip(basis) {
        along.add_multiple(&distances[row], numerator);
    }
    Combination {
        residues: x.residues(modulus),
        trail: distance.plus(&along.over(&x.denominator), -1),
    }
}

impl Solved {
    /// The x for which x·A is the terms plus multiples of the pivots' rows, over a multiple of
    /// `known`. `added` hears of those rows and multiples.
    pub fn coordinates(
        &self,
        terms: &[Term],
        known: &Integer,
        mut added: impl FnMut(usize, i64),
        budget: &Budget,
    ) -> Result<Option<Fractions>, Limit> {
        let mut entries = vec![0i64; self.spanned.len()];
        for &(column, exponent) in terms {
            entries[column as usize] += i64::from(exponent);
        }
        for pivot in &self.elimination.pivots {
            let factor = -entries[pivot.column] * i64::from(pivot.sign);
            if factor != 0 {
                for &(column, exponent) in &pivot.terms {
                    entries[column as usize] += factor * i64::from(exponent);
                }
                added(pivot.row, factor);
            }
        }
        let core = self.elimination.columns.iter();
        let core: Vec<f64> = core.map(|&column| entries[column] as f64).collect();
        self.dense.solve(&core, known, budget)
    }

    /// The order in the lattice of the ideal that is `terms` times B + √Δ for each B of `steps`, and
    /// the distance of a generator of that power.
    pub fn order(
        &self,
        terms: &[Term],
        steps: &[Integer],
        budget: &Budget,
    ) -> Result<Option<(Integer, Real)>, Limit> {
        // The ideal is a number β times these terms, so the terms less β are a row to test.
        let measure = self.measure.as_ref().expect("the order is real");
        let step = |sum: Real, b| Ok::<_, Limit>(sum.plus(&measure.of(b, &1.into(), budget)?, -1));
        let mut distance = steps.iter().try_fold(Real::default(), step)?;
        let modulus = &self.kernel.modulus;
        let added =
            |row: usize, factor: i64| distance.add_multiple(&self.distances[row], &factor.into());
        let Some(mut x) = self.coordinates(terms, modulus, added, budget)? else {
            return Ok(None);
        };
        // Only a multiple whose denominator divides the kernel's can be in the lattice.
        let first = x.denominator.over(modulus);
        x.denominator = modulus.clone();
        let row = combination(
            &x,
            distance.times(&first),
            modulus,
            &self.basis,
            &self.distances,
        );
        let (second, left) = self.kernel.order(row);
        let turns = left.nearest_quotient(&self.regulator);
        Ok(Some((
            first * second,
            self.regulator.times(&turns).plus(&left, -1),
        )))
    }

    /// Gathers at least `wanted` rows, and more until they have full rank and, if Δ > 0, give a unit.
    pub fn after(
        relations: &mut Relations,
        mut wanted: usize,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        loop {
            relations.collect(wanted, budget)?;
            if let Some(solved) = Self::new(relations, budget)? {
                return Ok(solved);
            }
            wanted = more(relations);
        }
    }

    fn new(relations: &Relations, budget: &Budget) -> Result<Option<Self>, Limit> {
        let (rows, width) = (sparse_rows(relations), relations.base.columns());
        let elimination = Elimination::new(&rows, width, budget)?;
        let size = elimination.columns.len();

        let (mut dense, mut basis, mut spare) = (Dense::default(), Vec::new(), Vec::new());
        for row @ (number, entries) in &elimination.rows {
            budget.tick("rows of the core", basis.len() as u64, Some(size as u64))?;
            if dense.rank() < size && dense.offer(entries) {
                basis.push(*number);
            } else {
                spare.push(row);
            }
        }
        if dense.rank() < size {
            return Ok(None);
        }

        let mut random = fastrand::Rng::with_seed(rows.len() as u64);
        let mixtures: Vec<Vec<i8>> = (0..MIXTURES)
            .map(|_| {
                spare
                    .iter()
                    .map(|_| random.i8(0..=1) * (2 * random.i8(0..=1) - 1))
                    .collect()
            })
            .collect();
        let solve = |mixture: &Vec<i8>, known: &Integer| {
            let entry = |place: usize| {
                spare
                    .iter()
                    .zip(mixture)
                    .map(|(row, &factor)| f64::from(row.1[place]) * f64::from(factor))
                    .sum()
            };
            dense.solve(&(0..size).map(entry).collect::<Vec<f64>>(), known, budget)
        };
        // The first denominator is nearly all of the others, which halves their work.
        let Some(first) = solve(&mixtures[0], &1.into())? else {
            return Ok(None);
        };
        let others: Result<Vec<_>, Limit> =
            parallel::map(&mixtures[1..], |mixture| solve(mixture, &first.denominator));
        let Some(solutions) = [Some(first)]
            .into_iter()
            .chain(others?)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let modulus = (solutions.iter()).fold(1.into(), |lcm, x| x.common_denominator(&lcm));

        // A unit is a multiple of the regulator by about the modulus, and errs by as many last places.
        let mut bits = 2 * modulus.bit_length() + 100;
        let (measure, distances, kernel, regulator) = loop {
            let delta = &relations.base.delta;
            let measure = (*delta > 0)
                .then(|| Distances::new(delta, bits, budget))
                .transpose()?;
            let distances = match &measure {
                Some(measure) => {
                    row_distances(relations, rows.len(), &elimination, measure, budget)?
                }
                None => vec![Real::default(); rows.len()],
            };
            let combinations = parallel::map(solutions.iter().zip(&mixtures), |(x, mixture)| {
                let parts = spare.iter().zip(mixture);
                let distance = parts.fold(Real::default(), |sum, (row, &factor)| {
                    sum.plus(&distances[row.0], factor)
                });
                combination(x, distance, &modulus, &basis, &distances)
            });
            let kernel = Kernel::new(combinations, modulus.clone());
            if measure.is_none() {
                break (
                    measure,
                    distances,
                    kernel,
                    Real::from_f64(1.0, f64::EPSILON),
                );
            }
            match kernel.regulator() {
                Some(regulator) if regulator.centre == 0 => return Ok(None),
                Some(regulator) => break (measure, distances, kernel, regulator),
                None => bits += bits / 2,
            }
        };
        Ok(Some(Self {
            spanned: elimination.spanned(width),
            elimination,
            dense,
            basis,
            measure,
            distances,
            kernel,
            regulator,
        }))
    }
}

/// The rows that were collected, and then the square of each ramified ideal in them, which is an integer.
fn sparse_rows(relations: &Relations) -> Vec<Vec<Term>> {
    let terms = |&row| {
        let parts = relations.parts(row);
        parts
            .flat_map(|(relation, sign)| {
                relation
                    .terms
                    .iter()
                    .map(move |&(column, exponent)| (column, sign * exponent))
            })
            .collect()
    };
    let mut rows: Vec<Vec<Term>> = relations.rows.iter().map(terms).collect();
    let mut ramified: Vec<u32> = rows
        .iter()
        .flatten()
        .map(|&(column, _)| column)
        .filter(|&column| relations.base.is_ramified(column as usize))
        .collect();
    ramified.sort_unstable();
    ramified.dedup();
    rows.extend(ramified.into_iter().map(|column| vec![(column, 2)]));
    rows
}

/// The distances of `count` rows, with the elimination done to them too.
fn row_distances(
    relations: &Relations,
    count: usize,
    elimination: &Elimination,
    measure: &Distances,
    budget: &Budget,
) -> Result<Vec<Real>, Limit> {
    let distances: Result<Vec<Real>, Limit> = parallel::map(&relations.rows, |&row| {
        budget.check()?;
        let part = |sum: Real, (relation, sign): (&Relation, i32)| {
            Ok(sum.plus(&measure.of(&relation.b, &1.into(), budget)?, sign))
        };
        relations.parts(row).try_fold(Real::default(), part)
    });
    let mut distances = distances?;
    distances.resize(count, Real::default());
    for pivot in &elimination.pivots {
        budget.check()?;
        let distance = distances[pivot.row].clone();
        for &(row, factor) in &pivot.uses {
            distances[row as usize].add_multiple(&distance, &factor.into());
        }
    }
    Ok(distances)
}
