//! Factoring: with exponents modulo 2, the relations give two squares that agree modulo n.

use crate::base::Base;
use crate::graph::Row;
use crate::lanes::widest;
use crate::plan::{Plan, discriminant, hardness};
use crate::relations::Relations;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};

/// Each spare row gives a divisor with a chance of at least a half.
const SPARE_ROWS: usize = 12;
/// n is sieved as the multiple, by one of these, that has the most small primes.
const MULTIPLIERS: [u32; 32] = [
    1, 2, 3, 5, 6, 7, 10, 11, 13, 14, 15, 17, 19, 21, 22, 23, 26, 29, 30, 31, 33, 35, 37, 39, 41,
    43, 47, 51, 53, 55, 59, 61,
];

/// A proper divisor of a composite number above 2⁶⁰ that is no power, and has no factor below 100.
///
/// [`factoring_seconds`](crate::factoring_seconds) says about how long it takes.
pub fn divisor(n: &Integer, budget: &Budget) -> Result<Integer, Limit> {
    // Choosing among them all costs more than a short number could gain.
    let candidates = MULTIPLIERS.iter().take(n.bit_length() as usize / 5);
    let (_, delta) = candidates
        .map(|&multiplier| discriminant(&(n * Integer::from(multiplier))))
        .map(|delta| (hardness(&delta), delta))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .expect("there is a multiplier");
    let plan = Plan::for_factoring(&delta);
    budget.admit_bytes((plan.primes as u64).pow(2) / 4)?;
    let mut relations = Relations::new(Base::new(delta, plan), budget)?;
    // Some primes occur in no row, so fewer rows than columns are often enough.
    let mut wanted = plan.primes * 15 / 16 + SPARE_ROWS;
    let mut echelon = Echelon::new(relations.base.columns() + 1);
    let mut rows = Vec::new();
    loop {
        relations.collect(wanted, budget)?;
        rows.extend(relations.rows(rows.len()));
        for row in &rows[echelon.rows..] {
            let ticked = budget.tick(
                "rows eliminated",
                echelon.rows as u64,
                Some(rows.len() as u64),
            );
            ticked.map_err(|limit| limit.sieving(100))?;
            let square = echelon.add(odd_columns(&relations, row));
            let parts = square.into_iter().flatten().map(|number| &rows[number]);
            if let Some(found) = split(n, &relations, parts) {
                return Ok(found);
            }
        }
        wanted = rows.len() + plan.primes / 64 + SPARE_ROWS;
    }
}

/// Column 0 is for the sign here.
fn odd_columns<'a>(relations: &'a Relations, row: &'a Row) -> impl Iterator<Item = usize> {
    relations.parts(row).flat_map(|(relation, _)| {
        let odd = relation
            .terms
            .iter()
            .filter(|(_, exponent)| exponent % 2 != 0);
        let negative = relation.b.squared() < relations.base.delta;
        odd.map(|&(column, _)| column as usize + 1)
            .chain(negative.then_some(0))
    })
}

/// B² ≡ 4·(B² − Δ)/4 (mod n), and the right sides of these rows multiply to a square.
fn split<'a>(
    n: &Integer,
    relations: &'a Relations,
    rows: impl Iterator<Item = &'a Row>,
) -> Option<Integer> {
    let mut parts = rows.flat_map(|row| relations.parts(row)).peekable();
    parts.peek()?;
    let (mut left, mut right) = (Integer::from(1), Integer::from(1));
    let (mut exponents, mut large) = (vec![0; relations.base.columns()], Vec::new());
    for (relation, _) in parts {
        (left, right) = (left * &relation.b % n, (right << 1u32) % n);
        large.extend(relation.large.map(i64::unsigned_abs));
        for &(column, exponent) in &relation.terms {
            exponents[column as usize] += u64::from(exponent.unsigned_abs());
        }
    }
    large.sort_unstable();
    for &p in large.iter().step_by(2) {
        right = right * Integer::from(p) % n;
    }
    for (column, exponent) in exponents.into_iter().enumerate() {
        right = right * Integer::from(relations.base.prime(column)).to_the(exponent / 2) % n;
    }
    Some((left - right).common_divisor(n)).filter(|common| *common != 1 && common != n)
}

/// A row modulo 2, and the rows that it is the sum of.
struct Sum {
    columns: Vec<u64>,
    rows: Vec<u64>,
}

/// Gauss's elimination modulo 2, one row at a time and from the rarest prime down.
struct Echelon {
    /// For each column, the sum whose highest column it is.
    pivots: Vec<Option<Sum>>,
    rows: usize,
}

impl Echelon {
    fn new(columns: usize) -> Self {
        Self {
            pivots: (0..columns).map(|_| None).collect(),
            rows: 0,
        }
    }

    /// Adds a row, and gives the rows of a sum that is 0 if it completes one.
    fn add(&mut self, odd: impl Iterator<Item = usize>) -> Option<Vec<usize>> {
        let mut sum = Sum {
            columns: vec![0; self.pivots.len().div_ceil(64)],
            rows: vec![0; self.rows / 64 + 1],
        };
        odd.for_each(|column| sum.columns[column / 64] ^= 1 << (column % 64));
        sum.rows[self.rows / 64] = 1 << (self.rows % 64);
        self.rows += 1;
        widest(
            #[inline(always)]
            || {
                while let Some(&top) = sum.columns.last() {
                    let Some(bit) = top.checked_ilog2() else {
                        sum.columns.pop();
                        continue;
                    };
                    let slot = &mut self.pivots[64 * (sum.columns.len() - 1) + bit as usize];
                    let Some(pivot) = slot else {
                        *slot = Some(sum);
                        return None;
                    };
                    for (ours, theirs) in [
                        (&mut sum.columns, &pivot.columns),
                        (&mut sum.rows, &pivot.rows),
                    ] {
                        ours.iter_mut()
                            .zip(theirs)
                            .for_each(|(our, their)| *our ^= their);
                    }
                }
                Some(
                    (0..self.rows)
                        .filter(|row| sum.rows[row / 64] >> (row % 64) & 1 == 1)
                        .collect(),
                )
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_primes_of_each_length() {
        for (p, q) in [
            (4_294_967_311u128, 4_294_967_357u128),
            (4099, 1_000_000_000_000_000_003),
            (299_999_999_999_977, 999_999_999_999_989),
            (100_000_000_000_000_000_039, 18_446_744_073_709_551_629),
            (10_000_000_019 * 10_000_000_019, 1_000_000_000_039),
        ] {
            let n = Integer::from(p) * Integer::from(q);
            let found = divisor(&n, &Budget::new()).unwrap();
            assert!(
                found > 1 && found < n && n.try_over(&found).is_some(),
                "{n}"
            );
        }
    }
}
