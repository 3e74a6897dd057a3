//! Sparse elimination: the lightest column goes, on a pivot of ±1, until a dense core is left.
//!
//! Such a pivot changes neither the lattice's index nor its kernel.

use crate::relation::Term;
use varga_arith::{Budget, Limit};

/// No pivot is taken once an entry is over this, so the next entries still fit 16 bits.
const MAX_ENTRY: i16 = 127;

/// One column, written in the columns that were left at the time.
#[derive(Debug)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
    /// The entry in that column, which is ±1.
    pub sign: i32,
    pub terms: Vec<Term>,
    /// The rows that it was added to, and how many times.
    pub uses: Vec<(u32, i32)>,
}

#[derive(Debug)]
pub struct Elimination {
    pub pivots: Vec<Pivot>,
    /// The columns of the core.
    pub columns: Vec<usize>,
    /// Its rows, the lightest first: the number of each, and its entries.
    pub rows: Vec<(usize, Vec<i16>)>,
}

struct Matrix {
    width: usize,
    entries: Vec<i16>,
    /// For each column, the rows that have or once had an entry there.
    holders: Vec<Vec<u32>>,
    column_weights: Vec<u32>,
    /// `None` for a row that has been a pivot.
    row_weights: Vec<Option<u32>>,
    greatest: i16,
}

impl Matrix {
    fn row(&self, row: usize) -> &[i16] {
        &self.entries[row * self.width..][..self.width]
    }

    fn add(&mut self, row: usize, terms: &[Term], factor: i32) {
        let (entries, mut gained) = (&mut self.entries[row * self.width..][..self.width], 0);
        for &(column, exponent) in terms {
            let column = column as usize;
            let old = entries[column];
            let new = old + (factor * exponent) as i16;
            entries[column] = new;
            self.greatest = self.greatest.max(new.abs());
            let change = i32::from(new != 0) - i32::from(old != 0);
            self.column_weights[column] = self.column_weights[column].wrapping_add_signed(change);
            gained += change;
            if old == 0 {
                self.holders[column].push(row as u32);
            }
        }
        self.row_weights[row] =
            self.row_weights[row].map(|weight| weight.wrapping_add_signed(gained));
    }

    /// Clears a column with the lightest row that has ±1 there.
    fn pivot(&mut self, column: usize) -> Option<Pivot> {
        let entry = |matrix: &Self, row: u32| i32::from(matrix.row(row as usize)[column]);
        let units = self.holders[column]
            .iter()
            .filter(|&&row| entry(self, row).abs() == 1);
        let (_, row) = units
            .filter_map(|&row| Some((self.row_weights[row as usize]?, row)))
            .min()?;
        let (sign, row) = (entry(self, row), row as usize);
        let nonzero = (0..).zip(self.row(row)).filter(|(_, entry)| **entry != 0);
        let terms: Vec<Term> = nonzero
            .map(|(column, &entry)| (column, entry.into()))
            .collect();
        self.add(row, &terms, -1);
        self.row_weights[row] = None;
        let mut uses = Vec::new();
        for other in std::mem::take(&mut self.holders[column]) {
            let factor = -sign * entry(self, other);
            if factor != 0 {
                self.add(other as usize, &terms, factor);
                uses.push((other, factor));
            }
        }
        Some(Pivot {
            row,
            column,
            sign,
            terms,
            uses,
        })
    }
}

impl Elimination {
    pub fn new(rows: &[Vec<Term>], width: usize, budget: &Budget) -> Result<Self, Limit> {
        budget.admit_bytes(2 * rows.len() as u64 * width as u64)?;
        let mut matrix = Matrix {
            width,
            entries: vec![0; rows.len() * width],
            holders: vec![Vec::new(); width],
            column_weights: vec![0; width],
            row_weights: vec![Some(0); rows.len()],
            greatest: 0,
        };
        for (row, terms) in rows.iter().enumerate() {
            matrix.add(row, terms, 1);
        }
        let (mut pivots, mut open): (Vec<Pivot>, Vec<usize>) = (Vec::new(), (0..width).collect());
        while matrix.greatest <= MAX_ENTRY {
            budget.tick("columns eliminated", pivots.len() as u64, None)?;
            let weights = open.iter().map(|&column| matrix.column_weights[column]);
            // Past this weight a pivot costs more than the dense methods save by it.
            let light =
                |&(weight, _): &(u32, usize)| 4 * weight as usize <= rows.len() - pivots.len();
            let Some((_, place)) = weights.zip(0..).min().filter(light) else {
                break;
            };
            pivots.extend(matrix.pivot(open.swap_remove(place)));
        }
        let columns: Vec<usize> = (0..width)
            .filter(|&column| matrix.column_weights[column] > 0)
            .collect();
        let left = (0..rows.len()).filter(|&row| matrix.row_weights[row].is_some());
        let mut rows: Vec<(usize, Vec<i16>)> = left
            .map(|row| {
                (
                    row,
                    columns
                        .iter()
                        .map(|&column| matrix.row(row)[column])
                        .collect(),
                )
            })
            .collect();
        rows.sort_by_cached_key(|(_, entries)| {
            entries
                .iter()
                .map(|&entry| i64::from(entry).pow(2))
                .sum::<i64>()
        });
        Ok(Self {
            pivots,
            columns,
            rows,
        })
    }

    /// Which columns the pivots write in those of the core.
    pub fn spanned(&self, width: usize) -> Vec<bool> {
        let mut spanned = vec![false; width];
        self.columns
            .iter()
            .for_each(|&column| spanned[column] = true);
        for pivot in self.pivots.iter().rev() {
            let known =
                |&(column, _): &Term| column as usize == pivot.column || spanned[column as usize];
            spanned[pivot.column] = pivot.terms.iter().all(known);
        }
        spanned
    }
}
