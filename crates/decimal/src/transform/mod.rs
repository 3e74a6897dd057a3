//! Long products, by number-theoretic transforms modulo three primes of 50 bits.
//!
//! Groups are below 2⁶⁰, so a column of at most 2²⁹ products is below 2¹⁴⁹, and so below the
//! product of the primes: its three residues fix it. The residues are integers held in doubles,
//! and no step on them is inexact; the bound is at [`Field::times`].

mod butterflies;
mod carry;
mod convolve;
mod field;
mod plane;
mod prime;
mod truncated;

use crate::groups::add_into;
use field::Field;
use prime::PRIMES;
use pulp::{Arch, Simd, WithSimd};
use varga_arith::parallel;

/// The longest factor of one transform.
const MAX_GROUPS: usize = 1 << 29;

/// A product of this length is shared among the cores. Timed on two cores of Zen 4, sharing gained
/// nothing at half this length.
const PARALLEL_GROUPS: usize = 1 << 13;

/// Which products are wanted.
#[derive(Clone, Copy)]
enum Factors<'a> {
    Square(&'a [u64]),
    Product(&'a [u64], &'a [u64]),
    /// The square of the first, and the product.
    Both(&'a [u64], &'a [u64]),
}

impl<'a> Factors<'a> {
    fn first(self) -> &'a [u64] {
        let (Self::Square(first) | Self::Product(first, _) | Self::Both(first, _)) = self;
        first
    }

    fn second(self) -> Option<&'a [u64]> {
        match self {
            Self::Square(_) => None,
            Self::Product(_, second) | Self::Both(_, second) => Some(second),
        }
    }

    fn squares(self) -> bool {
        !matches!(self, Self::Product(..))
    }

    /// The length of the longest product.
    fn product_length(self) -> usize {
        let first = self.first().len();
        let second = self.second().map_or(0, <[u64]>::len);
        first + second.max(if self.squares() { first } else { 0 })
    }
}

/// The products in a base above 2⁵⁹ and at most 2⁶⁰, perhaps with zeros at the top.
struct Products<'a, const BASE: u64>(Factors<'a>);

impl<const BASE: u64> WithSimd for Products<'_, BASE> {
    type Output = Vec<Vec<u64>>;

    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        const { assert!(1 << 59 < BASE && BASE <= 1 << 60) };
        let length = self.0.product_length();
        let mut residues = share(length, &PRIMES, |prime| {
            convolve::convolve(Field::new(simd, prime), self.0).into_iter()
        });
        let products = (0..residues[0].len()).map(|_| {
            [0, 1, 2].map(|prime| residues[prime].next().expect("each prime has each product"))
        });
        share(length, products, |planes| {
            carry::carry::<BASE, S>(simd, planes)
        })
    }
}

/// Runs the jobs of a product of this length, on all cores if that pays.
fn share<T: Send, R: Send>(
    length: usize,
    items: impl IntoIterator<Item = T>,
    job: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    if length < PARALLEL_GROUPS {
        items.into_iter().map(job).collect()
    } else {
        parallel::map(items, job)
    }
}

/// The product, perhaps with zeros at the top.
pub fn product<const BASE: u64>(left: &[u64], right: &[u64]) -> Vec<u64> {
    product_in_pieces::<BASE>(left, right, MAX_GROUPS)
}

fn product_in_pieces<const BASE: u64>(left: &[u64], right: &[u64], most: usize) -> Vec<u64> {
    if left.len() < right.len() {
        return product_in_pieces::<BASE>(right, left, most);
    }
    if left.len() > most {
        let (low, high) = left.split_at(left.len() / 2);
        let mut sum = product_in_pieces::<BASE>(low, right, most);
        sum.resize(left.len() + right.len(), 0);
        let upper = product_in_pieces::<BASE>(high, right, most);
        add_into::<BASE>(&mut sum[low.len()..], &upper[..high.len() + right.len()]);
        return sum;
    }
    let factors = if std::ptr::eq(left, right) {
        Factors::Square(left)
    } else {
        Factors::Product(left, right)
    };
    Arch::new().dispatch(Products::<BASE>(factors)).remove(0)
}

/// x² and xy, perhaps with zeros at the top. They share the transform of x.
pub fn square_and_product<const BASE: u64>(x: &[u64], y: &[u64]) -> [Vec<u64>; 2] {
    if x.len().max(y.len()) > MAX_GROUPS {
        return [x, y].map(|factor| product::<BASE>(x, factor));
    }
    let products = Arch::new().dispatch(Products::<BASE>(Factors::Both(x, y)));
    products.try_into().expect("two products were asked for")
}

#[cfg(test)]
mod tests;
