//! From rows to their kernel: the elimination, the dense core, and the distances that go along.

use crate::dense::Dense;
use crate::distances;
use crate::eliminate::Elimination;
use crate::graph::Row;
use crate::kernel::{Dependency, index, kernel};
use crate::reduce::length;
use crate::relation::Term;
use crate::relations::Relations;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, parallel};
use varga_forms::{Distances, Magnitude, Real};

/// All spare rows are mixed into the first number of vectors, which miss a factor 2 of the index
/// once in about 2⁷; or for a large core into the second, which shortens the dependencies.
const MIXTURES: [usize; 2] = [8, 16];
const LARGE_CORE: usize = 1200;

#[derive(Debug)]
pub struct Solved {
    elimination: Elimination,
    /// The columns that the pivots write in those of the core.
    pub spanned: Vec<bool>,
    dense: Dense,
    mixtures: Vec<Vec<f64>>,
    /// The index of A's lattice in that of all the rows.
    pub gain: Integer,
    /// A proved upper bound on ln |det A|.
    ln_determinant: f64,
    /// `None` for Δ < 0, where there are no distances.
    measured: Option<Measured>,
    /// A multiple of the regulator; 1 for Δ < 0.
    pub regulator: Real,
}

#[derive(Debug)]
struct Measured {
    measure: Distances,
    /// The distance of each row, after the elimination.
    rows: Vec<Real>,
    /// The numbers of the rows of A.
    basis: Vec<usize>,
    mixtures: Vec<Real>,
}

impl Measured {
    /// The distance of the number whose ideal is a dependency's vectors less its rows. Any vector
    /// after the mixtures is left out.
    fn of(&self, dependency: &Dependency) -> Real {
        let mut sum = Real::default();
        for (mixture, factor) in self.mixtures.iter().zip(&dependency.of_vectors) {
            sum.add_multiple(mixture, factor);
        }
        for (&row, factor) in self.basis.iter().zip(&dependency.of_rows) {
            sum.add_multiple(&self.rows[row], &-factor);
        }
        sum
    }
}

/// The rows to ask for when those collected were not enough.
pub fn more(relations: &Relations) -> usize {
    relations.count() + relations.base.columns() / 32 + 16
}

impl Solved {
    /// A proved upper bound on the logarithm of the lattice's index.
    pub fn ln_index(&self) -> f64 {
        self.ln_determinant - Magnitude::of(&self.gain).ln()
    }

    /// The terms plus multiples of the pivots' rows, as a vector of the core. `added` hears of
    /// those rows and multiples.
    pub fn vector(&self, terms: &[Term], mut added: impl FnMut(usize, i64)) -> Vec<f64> {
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
        core.map(|&column| entries[column] as f64).collect()
    }

    /// A basis of the dependencies between the mixtures, these vectors after them, and A's rows.
    pub fn kernel_with(
        &self,
        vectors: &[Vec<f64>],
        budget: &Budget,
    ) -> Result<Option<Vec<Dependency>>, Limit> {
        kernel(&self.dense, &[&self.mixtures, vectors].concat(), budget)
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
        let measured = self.measured.as_ref().expect("the order is real");
        let step = |sum: Real, b| {
            Ok::<_, Limit>(sum.plus(&measured.measure.of(b, &1.into(), budget)?, -1))
        };
        let mut own = steps.iter().try_fold(Real::default(), step)?;
        let vector = self.vector(terms, |row, factor| {
            own.add_multiple(&measured.rows[row], &factor.into())
        });
        let Some(kernel) = self.kernel_with(&[vector], budget)? else {
            return Ok(None);
        };
        let mut powers: Vec<_> = (kernel.iter())
            .map(|one| {
                (
                    one.of_vectors[self.mixtures.len()].clone(),
                    measured.of(one),
                )
            })
            .collect();
        powers.sort_by_key(|(power, _)| power.absolute());
        let (first, first_distance) = powers.pop().expect("there is a dependency");
        // A few additions bring the gcd of all into two, whose cofactors then keep the error small.
        let (mut second, mut distance) = (Integer::from(0), Real::default());
        for (power, other) in &powers {
            let wanted = first.common_divisor(&second).common_divisor(power);
            while first.common_divisor(&second) != wanted {
                (second, distance) = (second + power, distance.plus(other, 1));
            }
        }
        let (order, times) =
            (second.floor_mod(&first.absolute()) + first.absolute()).bezout(&first.absolute());
        let first_times = (&order - &times * second).over(&first);
        let left = distance
            .times(&times)
            .plus(&first_distance, first_times)
            .plus(&own, order.clone());
        let turns = left.nearest_quotient(&self.regulator);
        let distance = self.regulator.times(&turns).plus(&left, -1);
        Ok((distance.error() < 1e-3).then_some((order, distance)))
    }

    /// Gathers at least `wanted` rows, and more until they have full rank and, if Δ > 0, give a unit.
    pub fn after(
        relations: &mut Relations,
        mut wanted: usize,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        loop {
            relations.collect(wanted, budget)?;
            if let Some(solved) =
                Self::new(relations, budget).map_err(|limit| limit.sieving(100))?
            {
                return Ok(solved);
            }
            wanted = more(relations);
        }
    }

    fn new(relations: &Relations, budget: &Budget) -> Result<Option<Self>, Limit> {
        let (rows, width) = (relations.rows(0), relations.base.columns());
        let sparse = sparse_rows(relations, &rows);
        let count = sparse.len();
        let mut elimination = Elimination::new(&sparse, width, budget)?;
        let (size, left) = (
            elimination.columns.len(),
            std::mem::take(&mut elimination.rows),
        );
        let entries = left.iter().map(|(_, entries)| &entries[..]);
        let Some((dense, places)) = Dense::new(entries, size, budget)? else {
            return Ok(None);
        };
        let basis: Vec<_> = places.iter().map(|&place| left[place].0).collect();
        let spare = (0..)
            .zip(left)
            .filter(|(place, _)| places.binary_search(place).is_err());
        let (spare, entries): (Vec<_>, Vec<_>) = spare.map(|(_, row)| row).unzip();
        let factors = mixing(MIXTURES[usize::from(size > LARGE_CORE)], spare.len());
        let mixture = |factors: &Vec<i8>| {
            let mut sum = vec![0.0; size];
            for (row, &factor) in entries
                .iter()
                .zip(factors)
                .filter(|(_, factor)| **factor != 0)
            {
                (sum.iter_mut().zip(row))
                    .for_each(|(sum, &entry)| *sum += f64::from(entry) * f64::from(factor));
            }
            sum
        };
        let mixtures: Vec<_> = factors.iter().map(mixture).collect();
        let (found, ln_determinant) = parallel::join(
            || kernel(&dense, &mixtures, budget),
            || dense.ln_determinant_bound(budget),
        );
        let Some(found) = found? else {
            return Ok(None);
        };
        // A unit is a multiple of the regulator by about its factors, and errs by as many last places.
        let longest = found
            .iter()
            .map(|one| length(&one.of_rows))
            .max()
            .unwrap_or(0);
        let mut bits = 2 * longest.max(dense.determinant_bits() / found.len() as u64) + 100;
        let (delta, mut measured, mut regulator) = (
            &relations.base.delta,
            None,
            Real::from_f64(1.0, f64::EPSILON),
        );
        while *delta > 0 && measured.is_none() {
            let measure = Distances::new(delta, bits, budget)?;
            let rows =
                distances::of_rows(relations, (&rows, count), &elimination, &measure, budget)?;
            let mixture = |factors: &Vec<i8>| {
                let parts = spare.iter().zip(factors);
                parts.fold(Real::default(), |sum, (&row, &factor)| {
                    sum.plus(&rows[row], factor)
                })
            };
            let all = Measured {
                mixtures: factors.iter().map(mixture).collect(),
                basis: basis.clone(),
                measure,
                rows,
            };
            let units: Vec<_> = parallel::map(&found, |dependency| all.of(dependency));
            match distances::regulator(&units) {
                Some(gcd) if gcd.centre == 0 => return Ok(None),
                Some(gcd) => (measured, regulator) = (Some(all), gcd),
                None => bits += bits / 2,
            }
        }
        Ok(Some(Self {
            spanned: elimination.spanned(width),
            elimination,
            dense,
            mixtures,
            gain: index(&found),
            ln_determinant: ln_determinant?,
            measured,
            regulator,
        }))
    }
}

/// For each of so many mixtures, its factor for each spare row.
fn mixing(mixtures: usize, spare: usize) -> Vec<Vec<i8>> {
    let mut random = fastrand::Rng::with_seed(spare as u64);
    let mut factor = move || random.i8(0..=1) * (2 * random.i8(0..=1) - 1);
    (0..mixtures)
        .map(|_| (0..spare).map(|_| factor()).collect())
        .collect()
}

/// The rows that were collected, and then the square of each ramified ideal in them, which is an integer.
fn sparse_rows(relations: &Relations, rows: &[Row]) -> Vec<Vec<Term>> {
    let terms = |row| {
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
    let mut rows: Vec<Vec<Term>> = rows.iter().map(terms).collect();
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
