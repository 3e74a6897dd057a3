//! Products of polynomials modulo one prime.
//!
//! The coefficients are laid out in rows. The top of the tree works down the columns, a strip at a
//! time, and leaves each row as a node of its own, which is multiplied within the cache.

use super::field::{Field, vectors};
use super::plane::Plane;
use super::prime::Direction;
use super::truncated::Tree;
use super::{Factors, share};
use pulp::Simd;

/// The columns in a strip.
const STRIP: usize = 128;

/// Rows are at most this long, so that two and their twiddles fit the second-level cache.
const LONGEST_ROW: usize = 1 << 14;

/// Between the shortest rows and the longest, a product fills over half this many, so that at most
/// an eighth is padding.
const ROWS: usize = 16;

/// The columns are shared out among the cores in bands of this many, which fill pages of memory.
const BAND: usize = 8 * STRIP;

struct Grid<S: Simd> {
    field: Field<S>,
    tree: Tree<S>,
    rows: usize,
    width: usize,
}

/// The coefficients of the products, reduced, and then zeros.
pub fn convolve<S: Simd>(field: Field<S>, factors: Factors) -> Vec<Plane> {
    let length = factors.product_length();
    let width = (length.next_power_of_two() / ROWS).clamp(2 * STRIP, LONGEST_ROW);
    let rows = length.div_ceil(width).max(2);
    let grid = Grid {
        field,
        tree: Tree::new(field, rows.next_power_of_two(), STRIP),
        rows,
        width,
    };
    let mut first = grid.spread(factors.first());
    let mut second = factors.second().map(|groups| grid.spread(groups));
    let mut seconds = second
        .as_mut()
        .map(|plane| plane.residues().chunks_mut(width));
    let pairs = first
        .residues()
        .chunks_mut(width)
        .map(|row| (row, seconds.as_mut().and_then(Iterator::next)));
    share(length, pairs.enumerate(), |(place, (first, second))| {
        grid.multiply_row(place, first, second, factors.squares());
    });
    let products = [factors.squares().then_some(first), second];
    let mut products: Vec<_> = products.into_iter().flatten().collect();
    products.iter_mut().for_each(|plane| grid.gather(plane));
    products
}

impl<S: Simd> Grid<S> {
    /// Runs a job on each strip, given its first column, its part of each row, and room for a tree.
    fn each_strip(
        &self,
        plane: &mut Plane,
        job: impl Fn(usize, Vec<&mut [f64]>, &mut [f64]) + Sync,
    ) {
        let mut bands: Vec<_> = (0..self.width.div_ceil(BAND))
            .map(|_| Vec::with_capacity(self.rows))
            .collect();
        for row in plane.residues().chunks_mut(self.width) {
            for (band, part) in bands.iter_mut().zip(row.chunks_mut(BAND)) {
                band.push(part);
            }
        }
        let bands = bands.into_iter().enumerate();
        share(self.rows * self.width, bands, |(index, mut band)| {
            let mut room = Plane::zeros(self.rows.next_power_of_two() * STRIP);
            for start in (0..BAND.min(self.width)).step_by(STRIP) {
                let parts = band.iter_mut().map(|part| &mut part[start..][..STRIP]);
                job(index * BAND + start, parts.collect(), room.residues());
            }
        });
    }

    /// From groups to rows.
    fn spread(&self, groups: &[u64]) -> Plane {
        let mut plane = Plane::zeros(self.rows * self.width);
        self.each_strip(&mut plane, |column, parts, room| {
            for (row, leaf) in room.chunks_mut(STRIP).enumerate() {
                let groups = groups.get(row * self.width + column..);
                self.field.load(leaf, groups.unwrap_or_default());
            }
            self.tree.descend(room, 1, self.rows * STRIP);
            for (part, leaf) in parts.into_iter().zip(room.chunks(STRIP)) {
                part.copy_from_slice(leaf);
            }
        });
        plane
    }

    /// Multiplies the second row by the first, and the first by itself if `square` is set.
    fn multiply_row(
        &self,
        place: usize,
        first: &mut [f64],
        mut second: Option<&mut [f64]>,
        square: bool,
    ) {
        let field = self.field;
        let mut twiddles = Plane::zeros(self.width);
        let twiddles = twiddles.residues();
        field.twiddles(twiddles, place, Direction::Forward);
        field.evaluate(first, twiddles);
        if let Some(second) = &mut second {
            field.evaluate(second, twiddles);
        }
        field.twiddles(twiddles, place, Direction::Inverse);
        if let Some(second) = second {
            field.pairwise(
                first,
                second,
                #[inline(always)]
                move |a, b| (a, field.times(b, field.reduce(a))),
            );
            field.interpolate(second, twiddles);
        }
        if square {
            field.vectorized(
                #[inline(always)]
                || {
                    for a in vectors::<S>(first) {
                        *a = field.times(*a, field.reduce(*a));
                    }
                },
            );
            field.interpolate(first, twiddles);
        }
    }

    /// From rows to coefficients.
    fn gather(&self, plane: &mut Plane) {
        let size = self.rows.next_power_of_two() * self.width;
        let scale = self.field.prime.invert_power_of_two(size);
        self.each_strip(plane, |_, parts, room| {
            for (part, leaf) in parts.iter().zip(room.chunks_mut(STRIP)) {
                leaf.copy_from_slice(part);
            }
            room[self.rows * STRIP..].fill(0.0);
            self.tree.ascend(room, 1, self.rows * STRIP);
            for (part, leaf) in parts.into_iter().zip(room.chunks(STRIP)) {
                self.field.scale(part, leaf, scale);
            }
        });
    }
}
