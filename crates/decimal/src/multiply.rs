//! Products of groups of digits: multiply them as polynomials, then carry.

use crate::groups::{BASE, add_into, split};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Square;
use malachite::base::polynomial::Polynomial;
use malachite::natural_polynomial::NaturalPolynomial;
use varga_arith::parallel;

/// Up to this length of the shorter factor, columns are summed directly. A column of n products is
/// below n·10³⁶, which fits 128 bits up to n = 340.
const SCHOOL_GROUPS: usize = 100;

/// A longer factor is cut in two, which bounds the memory of one transform. Cutting a shorter one
/// would give more cores work, but at the price of that much more memory.
const MAX_GROUPS: usize = 3 << 20;

/// Columns are carried in runs of this length, on all cores.
const RUN_GROUPS: usize = 1 << 14;

pub fn multiply(left: &[u64], right: &[u64]) -> Vec<u64> {
    let (long, short) = if left.len() >= right.len() {
        (left, right)
    } else {
        (right, left)
    };
    if short.len() <= SCHOOL_GROUPS {
        return by_columns(long, short);
    }
    if long.len() <= MAX_GROUPS {
        return by_transform(long, short);
    }
    let (low, high) = long.split_at(long.len() / 2);
    let mut product = multiply(low, short);
    product.resize(long.len() + short.len(), 0);
    add_into(&mut product[low.len()..], &multiply(high, short));
    product
}

/// Turns column sums, each given as its bits above and below 2¹²⁸, into groups. Gives the two
/// groups that are carried out at the top.
#[inline]
fn carry(groups: &mut [u64], column: impl Fn(usize) -> (u64, u128)) -> [u64; 2] {
    // Each column is cut into three groups on its own, which the processor can overlap; only
    // small sums then run from one column to the next.
    let (mut into_this, mut into_next) = (0, 0);
    for (index, group) in groups.iter_mut().enumerate() {
        let (top, rest) = column(index);
        let (high, remainder) = split(top, (rest >> 64) as u64);
        let (low, first) = split(remainder, rest as u64);
        let (third, second) = split(high, low);
        let sum = first + into_this;
        (*group, into_this, into_next) = (sum % BASE, second + into_next + sum / BASE, third);
    }
    [into_this % BASE, into_next + into_this / BASE]
}

fn by_columns(long: &[u64], short: &[u64]) -> Vec<u64> {
    if short.is_empty() {
        return Vec::new();
    }
    let mut groups = vec![0; long.len() + short.len()];
    carry(&mut groups, |index| {
        let skipped = (index + 1).saturating_sub(long.len());
        let pairs = short[skipped..]
            .iter()
            .zip(long[..=index - skipped].iter().rev());
        (0, pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
    });
    groups
}

/// The columns are big integers here, so no length can overflow a slot. With under 2²² products
/// each is below 2¹⁴², which keeps malachite's transform to three of its 50-bit primes.
fn by_transform(long: &[u64], short: &[u64]) -> Vec<u64> {
    let polynomial = |groups: &[u64]| {
        NaturalPolynomial::from_coefficients_asc(groups.iter().map(|&group| group.into()).collect())
    };
    let product = if std::ptr::eq(long, short) {
        polynomial(long).square()
    } else {
        polynomial(long) * polynomial(short)
    };
    let columns = product.coefficients_asc();
    let carry_run = |(run, groups): (usize, &mut [u64])| {
        carry(groups, |index| {
            let limbs = columns
                .get(run * RUN_GROUPS + index)
                .map_or(&[][..], Natural::as_limbs_asc);
            let limb = |place: usize| limbs.get(place).copied().unwrap_or(0);
            (limb(2), u128::from(limb(1)) << 64 | u128::from(limb(0)))
        })
    };
    // Two spare groups make room for what the last run but one carries out.
    let mut groups = vec![0; long.len() + short.len() + 2];
    if groups.len() <= RUN_GROUPS {
        carry_run((0, &mut groups));
    } else {
        let carried: Vec<_> = parallel::map(groups.chunks_mut(RUN_GROUPS).enumerate(), carry_run);
        for (run, carried) in (1..).zip(carried).filter(|(_, carried)| *carried != [0; 2]) {
            add_into(&mut groups[run * RUN_GROUPS..], &carried);
        }
    }
    groups.truncate(long.len() + short.len());
    groups
}

#[cfg(test)]
mod tests {

    use super::*;

    /// All nines make every column as large as it can be: (Bᵐ − 1)(Bⁿ − 1) for m ≥ n.
    fn check_nines(m: usize, n: usize) {
        let nines = vec![BASE - 1; m];
        let product = multiply(&nines, &nines[..n]);
        let expected = (0..m + n).map(|place| match place {
            0 => 1,
            _ if place < n => 0,
            _ if place == m => BASE - 2,
            _ => BASE - 1,
        });
        assert!(product.into_iter().eq(expected), "{m} by {n} groups");
    }

    #[test]
    fn both_sides_of_each_threshold() {
        for n in [
            1,
            SCHOOL_GROUPS,
            SCHOOL_GROUPS + 1,
            RUN_GROUPS / 2 - 1,
            RUN_GROUPS / 2,
            RUN_GROUPS,
        ] {
            for m in [n, n + 1, n + 2, 2 * n + 1] {
                check_nines(m, n);
            }
        }
    }

    #[test]
    fn the_longest_transform_and_one_group_more() {
        check_nines(MAX_GROUPS, MAX_GROUPS);
        check_nines(MAX_GROUPS + 1, SCHOOL_GROUPS + 1);
    }
}
