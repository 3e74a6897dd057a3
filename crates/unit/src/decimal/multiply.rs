//! Products of groups of digits: multiply them as polynomials, then carry.

use super::groups::{add_into, split};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Square;
use malachite::base::polynomial::Polynomial;
use malachite::natural_polynomial::NaturalPolynomial;

/// Up to this length of the shorter factor, columns are summed directly. A column of n products is
/// below n·10³⁶, which leaves room for its carry in 128 bits up to n = 340.
const SCHOOL_GROUPS: usize = 100;

/// A longer factor is cut in two. That bounds the memory of one transform, and the time between
/// looks at the clock.
const MAX_GROUPS: usize = 1 << 21;

/// With cores to spare, a factor is cut down to this length so that they have work.
const SHARED_GROUPS: usize = 1 << 14;

pub fn multiply(left: &[u64], right: &[u64]) -> Vec<u64> {
    // The callers run two products at once, so each has half of the threads.
    let long = left.len().min(right.len()) > SHARED_GROUPS;
    multiply_on(
        left,
        right,
        if long {
            rayon::current_num_threads() / 2
        } else {
            1
        },
    )
}

fn multiply_on(left: &[u64], right: &[u64], threads: usize) -> Vec<u64> {
    let (long, short) = if left.len() >= right.len() {
        (left, right)
    } else {
        (right, left)
    };
    if short.len() <= SCHOOL_GROUPS {
        return by_columns(long, short);
    }
    if long.len() <= MAX_GROUPS && (threads < 2 || long.len() <= SHARED_GROUPS) {
        return by_transform(long, short);
    }
    let (low, high) = long.split_at(long.len() / 2);
    let half = |part| multiply_on(part, short, threads / 2);
    let (mut product, upper) = if threads < 2 {
        (half(low), half(high))
    } else {
        rayon::join(|| half(low), || half(high))
    };
    product.resize(long.len() + short.len(), 0);
    add_into(&mut product[low.len()..], &upper);
    product
}

/// Turns column sums, each given as its bits above and below 2¹²⁸, into `length` groups.
#[inline]
fn carry(length: usize, column: impl Fn(usize) -> (u64, u128)) -> Vec<u64> {
    let mut carry = 0u128;
    let groups = (0..length).map(|index| {
        let (top, rest) = column(index);
        let (rest, overflow) = rest.overflowing_add(carry);
        let (high, remainder) = split(top + u64::from(overflow), (rest >> 64) as u64);
        let (low, group) = split(remainder, rest as u64);
        carry = u128::from(high) << 64 | u128::from(low);
        group
    });
    groups.collect()
}

fn by_columns(long: &[u64], short: &[u64]) -> Vec<u64> {
    if short.is_empty() {
        return Vec::new();
    }
    carry(long.len() + short.len(), |index| {
        let skipped = (index + 1).saturating_sub(long.len());
        let pairs = short[skipped..]
            .iter()
            .zip(long[..=index - skipped].iter().rev());
        (0, pairs.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
    })
}

/// The columns are big integers here, so no length can overflow a slot. With at most 2²¹ products
/// each is below 2¹⁴¹, which keeps malachite's transform to three of its 50-bit primes.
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
    carry(long.len() + short.len(), |index| {
        let limbs = columns.get(index).map_or(&[][..], Natural::as_limbs_asc);
        let limb = |place: usize| limbs.get(place).copied().unwrap_or(0);
        (limb(2), u128::from(limb(1)) << 64 | u128::from(limb(0)))
    })
}

#[cfg(test)]
mod tests {
    use super::super::groups::BASE;
    use super::*;

    /// All nines make every column as large as it can be: (Bᵐ − 1)(Bⁿ − 1) for m ≥ n.
    fn check_nines(m: usize, n: usize, threads: usize) {
        let nines = vec![BASE - 1; m];
        let product = multiply_on(&nines, &nines[..n], threads);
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
            SHARED_GROUPS,
            SHARED_GROUPS + 1,
        ] {
            for threads in [1, 4] {
                check_nines(n, n, threads);
                check_nines(2 * n + 1, n, threads);
            }
        }
    }

    #[test]
    fn the_longest_transform_and_one_group_more() {
        check_nines(MAX_GROUPS, MAX_GROUPS, 1);
        check_nines(MAX_GROUPS + 1, SCHOOL_GROUPS + 1, 1);
    }
}
