//! The reduction of Lenstra, Lenstra and Lovász, in integers throughout, after de Weger.

use crate::{Vector, add};
use varga_arith::{Budget, Int, Integer, Limit};

/// Gram and Schmidt's figures, cleared of fractions.
struct Figures {
    /// `minors[i]` is the Gram determinant of the first i vectors.
    minors: Vec<Integer>,
    /// `mu[i][j]` is the part of vector i along orthogonal vector j, times `minors[j + 1]`.
    mu: Vec<Vector>,
}

impl Figures {
    /// Takes the nearest multiple of vector j from vector i.
    fn shorten(&mut self, vectors: &mut [Vector], i: usize, j: usize) {
        let minor = &self.minors[j + 1];
        let times = -(&self.mu[i][j] + (minor >> 1u32)).floor_div(minor);
        if times != 0 {
            for rows in [vectors, &mut self.mu] {
                let (before, after) = rows.split_at_mut(i);
                add(&mut after[0], &times, &before[j]);
            }
            self.mu[i][j] += times * minor;
        }
    }

    /// Exchanges vectors i − 1 and i, after which the first i have the determinant `minor`.
    fn exchange(&mut self, i: usize, minor: Integer) {
        let link = self.mu[i].pop().expect("there is a vector before it");
        self.mu.swap(i - 1, i);
        for row in &mut self.mu[i + 1..] {
            let old = row[i].clone();
            row[i] = (&self.minors[i + 1] * &row[i - 1] - &link * &old).over(&self.minors[i]);
            row[i - 1] = (&minor * old + &link * &row[i]).over(&self.minors[i + 1]);
        }
        self.mu[i].push(link);
        self.minors[i] = minor;
    }
}

/// Makes the first `rank` vectors a short basis of their lattice, in which `product` is positive
/// definite. Any one after them is made short by adding points of that lattice.
///
/// # Errors
/// The budget ran out.
pub fn reduce(
    vectors: &mut [Vector],
    rank: usize,
    product: &dyn Fn(&[Integer], &[Integer]) -> Integer,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut figures = Figures {
        minors: vec![1.into()],
        mu: Vec::new(),
    };
    for (i, vector) in vectors.iter().enumerate() {
        budget.check()?;
        let mut row = Vector::new();
        for (j, other) in vectors.iter().enumerate().take(rank.min(i + 1)) {
            let (earlier, minors) = (figures.mu.get(j).unwrap_or(&row), &figures.minors);
            let project = |part: Integer, k: usize| {
                (&minors[k + 1] * part - &row[k] * &earlier[k]).over(&minors[k])
            };
            let part = (0..j).fold(product(vector, other), project);
            if j < i { &mut row } else { &mut figures.minors }.push(part);
        }
        figures.mu.push(row);
    }
    let mut i = 1;
    while i < rank {
        budget.check()?;
        figures.shorten(vectors, i, i - 1);
        let minors = &figures.minors;
        let exchanged =
            (&minors[i - 1] * &minors[i + 1] + figures.mu[i][i - 1].squared()).over(&minors[i]);
        if &exchanged * Integer::from(100) < &minors[i] * Integer::from(99) {
            vectors.swap(i - 1, i);
            figures.exchange(i, exchanged);
            i = (i - 1).max(1);
        } else {
            (0..i - 1)
                .rev()
                .for_each(|j| figures.shorten(vectors, i, j));
            i += 1;
        }
    }
    for i in rank..vectors.len() {
        (0..rank).rev().for_each(|j| figures.shorten(vectors, i, j));
    }
    Ok(())
}
