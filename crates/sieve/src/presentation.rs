//! The group that the relations leave, as a few prime ideals and the relations among those alone.
//!
//! The dependencies between some small ideals and the rows give all the relations among those ideals.

use crate::base::Base;
use crate::kernel::index;
use crate::solved::Solved;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_forms::Magnitude;
use varga_linear::{add, scaled, unit};

/// So many ideals are tried at first, and then twice as many each time.
const FIRST: usize = 5;

/// A prime ideal that the smaller ones do not generate.
#[derive(Clone, Debug)]
pub struct Generator {
    /// Its norm p. For an odd p it is [p, (t + √Δ)/2] with t modulo p below p/2; over 2, t is not
    /// 3 modulo 4.
    pub prime: u64,
    /// The exponents of a principal product of the generators up to this one, whose own exponent
    /// is the last, and the least that is positive.
    pub relation: Vec<Integer>,
}

/// Takes the least ideals that generate over half of the group; `None` if doubles could not solve
/// for them.
pub fn generators(
    base: &Base,
    solved: &Solved,
    budget: &Budget,
) -> Result<Option<Vec<Generator>>, Limit> {
    let mut columns = (0..base.columns()).filter(|&column| solved.spanned[column]);
    let (mut found, mut order, mut count) = (Vec::<Generator>::new(), Integer::from(1), FIRST);
    while Magnitude::of(&(&order << 1u32)).ln() <= solved.ln_index() {
        let known = found
            .iter()
            .filter_map(|generator| base.column(generator.prime));
        let tried: Vec<_> = known.chain(columns.by_ref().take(count)).collect();
        let vector = |&column: &usize| solved.vector(&[(column as u32, 1)], |_, _| ());
        let vectors: Vec<_> = tried.iter().map(vector).collect();
        let kernel = solved.kernel_with(&vectors, budget)?;
        let Some(kernel) = kernel.filter(|_| tried.len() > found.len()) else {
            return Ok(None);
        };
        order = index(&kernel).over(&solved.gain);
        let own = kernel
            .into_iter()
            .map(|mut one| one.of_vectors.split_off(one.of_vectors.len() - tried.len()));
        let rows = hermite(own.collect(), tried.len(), &order);
        let needed: Vec<_> = (0..rows.len())
            .filter(|&place| rows[place][place] > 1)
            .collect();
        let generator = |(rank, &place): (usize, &usize)| Generator {
            prime: base.prime(tried[place]),
            relation: needed[..=rank]
                .iter()
                .map(|&other| rows[place][other].clone())
                .collect(),
        };
        (found, count) = (
            needed.iter().enumerate().map(generator).collect(),
            (2 * count).min(16),
        );
    }
    Ok(Some(found))
}

/// The lower triangular basis, in Hermite's form, of a lattice that has this index.
fn hermite(mut rows: Vec<Vec<Integer>>, width: usize, index: &Integer) -> Vec<Vec<Integer>> {
    let shorten = |row: &mut [Integer]| {
        row.iter_mut()
            .for_each(|entry| *entry = entry.floor_mod(index))
    };
    rows.iter_mut().for_each(|row| shorten(row));
    let mut basis = Vec::new();
    for place in (0..width).rev() {
        let mut pivot = scaled(&unit(width, place), index);
        for row in rows.iter_mut().filter(|row| row[place] != 0) {
            let (common, times) = row[place].bezout(&pivot[place]);
            let mut next = scaled(row, &times);
            let pivot_times = (&common - &next[place]).over(&pivot[place]);
            add(&mut next, &pivot_times, &pivot);
            let factor = -row[place].over(&common);
            *row = scaled(row, &pivot[place].over(&common));
            add(row, &factor, &pivot);
            shorten(row);
            shorten(&mut next[..place]);
            pivot = next;
        }
        basis.push(pivot);
    }
    basis.reverse();
    for index in 1..width {
        let (before, [row, ..]) = basis.split_at_mut(index) else {
            break;
        };
        for (place, other) in before.iter().enumerate().rev() {
            let times = -row[place].floor_div(&other[place]);
            add(row, &times, other);
        }
    }
    basis
}
