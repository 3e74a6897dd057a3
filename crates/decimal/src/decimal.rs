//! Integers in base 10¹⁸, which print in linear time.

use crate::groups::{self, BASE, GROUP_DIGITS};
use crate::multiply;
use malachite::Integer;
use std::cmp::Ordering;
use std::fmt;

/// An integer that is held in decimal, so that printing it costs next to nothing.
///
/// It is for output: convert it to an [`Integer`] to compute with it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never set for zero.
    pub(crate) negative: bool,
    /// From the least significant, with no zero at the top.
    pub(crate) groups: Vec<u64>,
}

impl Decimal {
    pub(crate) fn new(negative: bool, mut groups: Vec<u64>) -> Self {
        groups.truncate(
            groups
                .iter()
                .rposition(|&group| group != 0)
                .map_or(0, |top| top + 1),
        );
        Self {
            negative: negative && !groups.is_empty(),
            groups,
        }
    }

    /// The number of digits, without the sign; 1 for zero.
    pub fn digits(&self) -> u64 {
        self.groups.split_last().map_or(1, |(top, rest)| {
            (rest.len() * GROUP_DIGITS) as u64 + u64::from(top.ilog10()) + 1
        })
    }

    pub(crate) fn plus(self, other: &Self) -> Self {
        if self.negative == other.negative {
            Self::new(self.negative, groups::add(self.groups, &other.groups))
        } else if groups::compare(&self.groups, &other.groups).is_ge() {
            Self::new(self.negative, groups::subtract(self.groups, &other.groups))
        } else {
            Self::new(
                other.negative,
                groups::subtract(other.groups.clone(), &self.groups),
            )
        }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(
            self.negative != other.negative,
            multiply::multiply(&self.groups, &other.groups),
        )
    }

    pub(crate) fn square_and_product(&self, other: &Self) -> [Self; 2] {
        let [square, product] = multiply::square_and_product(&self.groups, &other.groups);
        [
            Self::new(false, square),
            Self::new(self.negative != other.negative, product),
        ]
    }

    pub(crate) fn over(self, divisor: &Integer) -> Self {
        Self::new(
            self.negative,
            groups::divide(self.groups, divisor.unsigned_abs_ref()),
        )
    }
}

impl From<Integer> for Decimal {
    fn from(value: Integer) -> Self {
        Self::new(value < 0, groups::from_binary(value.unsigned_abs_ref()))
    }
}

impl From<&Decimal> for Integer {
    fn from(value: &Decimal) -> Self {
        Self::from_sign_and_abs(!value.negative, groups::to_binary(&value.groups))
    }
}

impl From<Decimal> for Integer {
    fn from(value: Decimal) -> Self {
        (&value).into()
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let sizes = groups::compare(&self.groups, &other.groups);
        other.negative.cmp(&self.negative).then(if self.negative {
            sizes.reverse()
        } else {
            sizes
        })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() || f.sign_plus() {
            let size = Self::new(false, self.groups.clone());
            return f.pad_integral(!self.negative, "", &size.to_string());
        }
        let (top, rest) = self.groups.split_last().unwrap_or((&0, &[]));
        if self.negative {
            f.write_str("-")?;
        }
        fmt::Display::fmt(top, f)?;
        let mut buffer = [[0; GROUP_DIGITS]; 16];
        for run in rest.rchunks(buffer.len()) {
            for (text, &group) in buffer.iter_mut().zip(run.iter().rev()) {
                *text = spell(group);
            }
            f.write_str(
                str::from_utf8(buffer[..run.len()].as_flattened()).map_err(|_| fmt::Error)?,
            )?;
        }
        Ok(())
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The digits of one group.
#[inline]
fn spell(group: u64) -> [u8; GROUP_DIGITS] {
    const EIGHT: u64 = 100_000_000;
    debug_assert!(group < BASE);
    let top = (group / EIGHT / EIGHT) as u8;
    let mut text = [b'0' + top / 10; GROUP_DIGITS];
    text[1] = b'0' + top % 10;
    text[2..10].copy_from_slice(&spell_eight(group / EIGHT % EIGHT));
    text[10..].copy_from_slice(&spell_eight(group % EIGHT));
    text
}

/// Halves a number of eight digits three times, with the parts side by side in one word.
#[inline]
fn spell_eight(number: u64) -> [u8; 8] {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    // 5243/2¹⁹ divides by 100 below 10⁴, and 103/2¹⁰ by 10 below 100.
    let hundreds = ((fours * 5243) >> 19) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | (twos - 10 * tens) << 8 | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    const NUMBER: &str = "-?([1-9][0-9]{0,40}|[1-9][0-9]{0,3000}|9{1,3000}|10{1,3000})|0";

    #[test]
    fn every_four_digits_are_spelled_in_each_place() {
        for four in 0..10_000 {
            for number in [four * 10_001, four * 10_000 + 9999, 99_990_000 + four] {
                assert_eq!(spell_eight(number), format!("{number:08}").as_bytes());
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn agrees_with_binary(left in NUMBER, right in NUMBER) {
            let (a, b): (Integer, Integer) = (left.parse().unwrap(), right.parse().unwrap());
            let (x, y) = (Decimal::from(a.clone()), Decimal::from(b.clone()));
            prop_assert_eq!(x.to_string(), left.as_str());
            prop_assert_eq!(format!("{x:>30}"), format!("{left:>30}"));
            prop_assert_eq!(x.digits(), left.trim_start_matches('-').len() as u64);
            prop_assert_eq!(x.cmp(&y), a.cmp(&b));
            prop_assert_eq!(Integer::from(&x.clone().plus(&y)), &a + &b);
            prop_assert_eq!(Integer::from(&x.times(&y)), &a * &b);
            prop_assert_eq!(Integer::from(&x.times(&x)), &a * &a);
            for size in [0, 59, 60, 119, 120] {
                let (small, other) = (&a % (Integer::from(1) << size), &b % (Integer::from(1) << size));
                let sum = Decimal::combination([(&x, &other), (&y, &small)], &small);
                prop_assert_eq!(Integer::from(&sum), &a * other + &b * &small + small);
            }
            if b > 0 {
                prop_assert_eq!(x.times(&y).over(&b), x);
            }
        }
    }
}
