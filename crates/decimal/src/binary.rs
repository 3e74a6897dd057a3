//! Long products of binary integers, by the transform that serves the decimal ones.

use crate::transform;
use malachite::{Integer, Natural};
use varga_arith::Int;
use varga_arith::parallel::join_long;

/// A whole limb would overflow the columns of a long product, so limbs are cut to groups of this
/// many bits.
const GROUP_BITS: u32 = 60;

/// From this length of the shorter factor, the transform beats two of malachite's products side
/// by side. Timed on Zen 4, it is level with the two in turn at 250,000 bits, and over four times
/// as fast at 480,000.
const TRANSFORM_BITS: u64 = 300_000;

/// x² and xy.
pub fn square_and_product(x: Integer, y: Integer) -> [Integer; 2] {
    let shorter = x.bit_length().min(y.bit_length());
    if shorter < TRANSFORM_BITS {
        return join_long(shorter, || x.squared(), || &x * &y).into();
    }
    let same_sign = x.sgn() == y.sgn();
    let [x, y] = [x, y].map(|factor| to_groups(factor.unsigned_abs_ref().as_limbs_asc()));
    let [xx, xy] = transform::square_and_product::<{ 1 << GROUP_BITS }>(&x, &y).map(from_groups);
    [xx.into(), Integer::from_sign_and_abs(same_sign, xy)]
}

/// The `count` bits from place `start` on, of words that hold `width` bits each. They must lie
/// within two words.
#[inline]
fn bits(words: &[u64], width: u32, start: u64, count: u32) -> u64 {
    let (index, skipped) = (
        (start / u64::from(width)) as usize,
        start % u64::from(width),
    );
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(index) | word(index + 1) << width) >> skipped) as u64 & u64::MAX >> (64 - count)
}

fn to_groups(limbs: &[u64]) -> Vec<u64> {
    (0..64 * limbs.len() as u64)
        .step_by(GROUP_BITS as usize)
        .map(|start| bits(limbs, 64, start, GROUP_BITS))
        .collect()
}

fn from_groups(mut words: Vec<u64>) -> Natural {
    // A limb starts at most 56 bits into a group, and never in a group before its own place.
    let limbs = (words.len() as u64 * u64::from(GROUP_BITS)).div_ceil(64) as usize;
    for index in 0..limbs {
        words[index] = bits(&words, GROUP_BITS, 64 * index as u64, 64);
    }
    words.truncate(limbs);
    Natural::from_owned_limbs_asc(words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use malachite::base::num::arithmetic::traits::Pow;

    /// The lengths meet each way in which limbs and groups can end.
    #[test]
    fn agrees_with_malachite_on_both_sides_of_the_threshold() {
        for length in (TRANSFORM_BITS - 1..TRANSFORM_BITS + 1000).step_by(59) {
            let ones = |length| (Integer::from(1) << length) - Integer::from(1);
            let mixed = Integer::from(-3).pow(length);
            for (x, y) in [
                (ones(length), ones(length)),
                (-ones(length + 1), mixed.clone()),
                (mixed, ones(length + 1)),
            ] {
                let expected = [&x * &x, &x * &y];
                assert!(square_and_product(x, y) == expected, "{length} bits");
            }
        }
    }
}
