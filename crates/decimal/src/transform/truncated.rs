//! Transforms that keep only their first leaves, so that the cost does not jump at a power of two.
//!
//! This is van der Hoeven's truncated Fourier transform.

use super::field::Field;
use super::prime::Direction;
use pulp::Simd;

/// A tree whose leaves have `leaf` residues each.
pub struct Tree<S: Simd> {
    field: Field<S>,
    leaf: usize,
    forward: Vec<f64>,
    inverse: Vec<f64>,
}

impl<S: Simd> Tree<S> {
    /// The number of leaves is a power of two.
    pub fn new(field: Field<S>, leaves: usize, leaf: usize) -> Self {
        let [forward, inverse] = [Direction::Forward, Direction::Inverse].map(|direction| {
            let mut twiddles = vec![0.0; leaves];
            field.twiddles(&mut twiddles, 0, direction);
            twiddles
        });
        Self {
            field,
            leaf,
            forward,
            inverse,
        }
    }

    /// Splits a node far enough to give the leaves in `data[..kept]`.
    pub fn descend(&self, data: &mut [f64], node: usize, kept: usize) {
        let half = data.len() / 2;
        if kept == data.len() {
            self.field.descend(data, &self.forward, node, self.leaf);
        } else if kept > 0 {
            self.field.one_level::<true>(data, self.forward[node]);
            let (low, high) = data.split_at_mut(half);
            self.descend(low, 2 * node, kept.min(half));
            self.descend(high, 2 * node + 1, kept.saturating_sub(half));
        }
    }

    /// From leaves in `data[..kept]`, and the node's own coefficients after them, to all its
    /// coefficients. Those given and those found are multiplied by the node's number of leaves.
    pub fn ascend(&self, data: &mut [f64], node: usize, kept: usize) {
        let (field, half) = (self.field, data.len() / 2);
        if kept == data.len() {
            return field.ascend(data, &self.inverse, node, self.leaf);
        } else if kept == 0 {
            return;
        }
        let twiddle = field.splat(self.forward[node]);
        let (low, high) = data.split_at_mut(half);
        if kept >= half {
            // The first child is a + w·b, so where b is known, so is the second, a − w·b.
            self.ascend(low, 2 * node, half);
            field.pairwise(
                &mut low[kept - half..],
                &mut high[kept - half..],
                #[inline(always)]
                move |first, b| {
                    (
                        first,
                        field.reduce(field.minus(first, field.times(b, twiddle))),
                    )
                },
            );
            self.ascend(high, 2 * node + 1, kept - half);
            field.one_level::<false>(data, self.inverse[node]);
        } else {
            // All of b is known, so a and the first child follow from each other.
            let one_half = field.splat(field.prime.invert_power_of_two(2));
            field.pairwise(
                &mut low[kept..],
                &mut high[kept..],
                #[inline(always)]
                move |a, b| {
                    (
                        field.times(field.plus(a, field.times(b, twiddle)), one_half),
                        b,
                    )
                },
            );
            self.ascend(low, 2 * node, kept);
            field.pairwise(
                low,
                high,
                #[inline(always)]
                move |first, b| {
                    let a = field.minus(field.plus(first, first), field.times(b, twiddle));
                    (field.reduce(a), b)
                },
            );
        }
    }
}
