//! One round of lattice reduction (LLL) on long vectors that are nearly reduced already.
//!
//! Doubles see the leading bits and choose a change of basis, which is then made exactly. So
//! whatever they do, the vectors stay a basis of the same lattice.

use crate::dense::greatest;
use crate::lanes::{add_multiple, dot, round, widest};
use malachite::Integer;
use varga_arith::Int;
use varga_forms::Magnitude;

/// A vector that is shorter than the longest by more bits than this is left alone.
const SPREAD: u64 = 40;
/// Lovász's constant.
const DELTA: f64 = 0.75;
/// A factor above this would leave the change of basis inexact.
const EXACT: f64 = (1u64 << 50) as f64;

/// The bits of the greatest entry.
pub fn length(vector: &[Integer]) -> u64 {
    vector.iter().map(Int::bit_length).max().unwrap_or(0)
}

/// Shortens a basis, and sorts it by length.
pub fn shorten(basis: &mut [Vec<Integer>]) {
    basis.sort_by_cached_key(|vector| length(vector));
    let top = basis.last().map_or(0, |vector| length(vector));
    let short = basis.partition_point(|vector| length(vector) + SPREAD < top);
    let long = &mut basis[short..];
    let leading =
        |entry: &Integer| f64::from(entry.sgn()) * Magnitude::of(entry).over_power_of_two(top);
    let floats = long
        .iter()
        .map(|vector| vector.iter().map(leading).collect())
        .collect();
    let change = widest(
        #[inline(always)]
        || change_of_basis(floats),
    );
    let combine = |factors: &Vec<f64>| {
        let mut sum = vec![Integer::from(0); long[0].len()];
        for (vector, &factor) in long
            .iter()
            .zip(factors)
            .filter(|(_, factor)| **factor != 0.0)
        {
            varga_linear::add(&mut sum, &(factor as i64).into(), vector);
        }
        sum
    };
    let mut shorter: Vec<_> = change.iter().map(combine).collect();
    long.swap_with_slice(&mut shorter);
    basis.sort_by_cached_key(|vector| length(vector));
}

/// A matrix of determinant ±1 that reduces these vectors.
#[inline(always)]
fn change_of_basis(mut vectors: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let size = vectors.len();
    // Each row is a vector in an orthonormal basis, where they make a triangle; then its factors.
    let mut rows = vec![vec![0.0; 2 * size]; size];
    for index in 0..size {
        let (done, [vector, ..]) = vectors.split_at_mut(index) else {
            break;
        };
        for (place, unit) in done.iter().enumerate() {
            rows[index][place] = dot(vector, unit);
            add_multiple(vector, unit, -rows[index][place]);
        }
        let norm = dot(vector, vector).sqrt().max(f64::MIN_POSITIVE);
        vector.iter_mut().for_each(|entry| *entry /= norm);
        (rows[index][index], rows[index][size + index]) = (norm, 1.0);
    }
    // A bound on each row's factors.
    let mut bounds = vec![1.0; size];
    'sweeps: for _ in 0..100 * size {
        let mut is_reduced = true;
        for index in 1..size {
            let (before, [row, ..]) = rows.split_at_mut(index) else {
                break;
            };
            for (place, other) in before.iter().enumerate().rev() {
                if 2.0 * row[place].abs() > other[place].abs() {
                    let times = round(row[place] / other[place]);
                    if times.is_nan() || bounds[index] + times.abs() * bounds[place] > EXACT {
                        (bounds[index], bounds[place]) =
                            (greatest(&row[size..]), greatest(&other[size..]));
                    }
                    bounds[index] += times.abs() * bounds[place];
                    if bounds[index].is_nan() || bounds[index] > EXACT {
                        break 'sweeps;
                    }
                    add_multiple(row, other, -times);
                }
            }
            let (along, own) = (row[index - 1], row[index]);
            let square = along * along + own * own;
            if square < DELTA * before[index - 1][index - 1].powi(2) {
                rows.swap(index - 1, index);
                bounds.swap(index - 1, index);
                let (cos, sin) = (along / square.sqrt(), own / square.sqrt());
                for row in &mut rows[index - 1..] {
                    let (x, y) = (row[index - 1], row[index]);
                    (row[index - 1], row[index]) = (cos * x + sin * y, cos * y - sin * x);
                }
                (rows[index - 1][index], is_reduced) = (0.0, false);
            }
        }
        if is_reduced {
            break;
        }
    }
    rows.into_iter()
        .map(|mut row| row.split_off(size))
        .collect()
}
