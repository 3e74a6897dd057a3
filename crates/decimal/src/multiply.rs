//! Products of groups of digits: column by column when short, and by transform when long.

use crate::groups::{BASE, split};
use crate::transform;

/// Up to this length of the shorter factor, columns are summed directly. A column of n products is
/// below n·10³⁶, which fits 128 bits up to n = 340. Timed on Zen 4, the transform draws level at
/// about 125 groups for a square with a product, and 155 for a product alone.
const SCHOOL_GROUPS: usize = 140;

/// The product, perhaps with zeros at the top.
pub fn multiply(left: &[u64], right: &[u64]) -> Vec<u64> {
    let (long, short) = if left.len() >= right.len() {
        (left, right)
    } else {
        (right, left)
    };
    if short.len() <= SCHOOL_GROUPS {
        by_columns(long, short)
    } else {
        transform::product::<BASE>(long, short)
    }
}

/// x² and xy, perhaps with zeros at the top.
pub fn square_and_product(x: &[u64], y: &[u64]) -> [Vec<u64>; 2] {
    if x.len().min(y.len()) <= SCHOOL_GROUPS {
        [multiply(x, x), multiply(x, y)]
    } else {
        transform::square_and_product::<BASE>(x, y)
    }
}

fn by_columns(long: &[u64], short: &[u64]) -> Vec<u64> {
    if short.is_empty() {
        return Vec::new();
    }
    let (length, skipped) = (long.len() + short.len(), |index: usize| {
        (index + 1).saturating_sub(long.len())
    });
    if !std::ptr::eq(long, short) {
        return carried(length, |index| {
            crossed(&short[skipped(index)..], &long[..=index - skipped(index)])
        });
    }
    // In a square, each product of two different groups comes twice.
    carried(length, |index| {
        let terms = &long[skipped(index)..long.len().min(index + 1)];
        let (lower, upper) = terms.split_at(terms.len() / 2);
        let middle = &upper[..terms.len() % 2];
        2 * crossed(lower, upper) + crossed(middle, middle)
    })
}

/// The sum of the products of the first groups of `rising` with the last of `falling`.
#[inline]
fn crossed(rising: &[u64], falling: &[u64]) -> u128 {
    let pairs = rising.iter().zip(falling.iter().rev());
    pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum()
}

#[inline]
fn carried(length: usize, column: impl Fn(usize) -> u128) -> Vec<u64> {
    // Each column is cut into three groups on its own, which the processor can overlap; only
    // small sums then run from one column to the next.
    let (mut groups, mut into_this, mut into_next) = (vec![0; length], 0, 0);
    for (index, group) in groups.iter_mut().enumerate() {
        let column = column(index);
        let top = (column >> 64) as u64;
        let (low, first) = split(top % BASE, column as u64);
        let (third, second) = split(top / BASE, low);
        let sum = first + into_this;
        (*group, into_this, into_next) = (sum % BASE, second + into_next + sum / BASE, third);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groups::to_binary;

    /// All nines make every column as large as it can be.
    #[test]
    fn both_sides_of_the_threshold() {
        for n in [0, 1, SCHOOL_GROUPS, SCHOOL_GROUPS + 1] {
            for m in [n, n + 1, 2 * n + 1] {
                let (x, y) = (vec![BASE - 1; m], vec![BASE - 1; n]);
                let expected = [&x, &y].map(|factor| to_binary(&x) * to_binary(factor));
                assert_eq!(to_binary(&multiply(&y, &x)), expected[1]);
                assert_eq!(square_and_product(&x, &y).map(|p| to_binary(&p)), expected);
            }
        }
    }
}
