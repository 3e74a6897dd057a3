//! Long numbers times short ones, summed in one pass.

use crate::Decimal;
use crate::groups::{BASE, split};
use malachite::Integer;
use varga_arith::Int;

/// A number of up to two groups, each with the sign of the whole.
fn short(value: &Integer) -> Option<[i64; 2]> {
    let base = BASE as i64;
    match i64::try_from(value) {
        Ok(word) => Some([word % base, word / base]),
        Err(_) => {
            let wide = value
                .as_i128()
                .filter(|wide| wide.unsigned_abs() < u128::from(BASE).pow(2))?;
            Some([wide % i128::from(base), wide / i128::from(base)].map(|group| group as i64))
        }
    }
}

impl Decimal {
    pub(crate) fn combination<const N: usize>(
        terms: [(&Self, &Integer); N],
        constant: &Integer,
    ) -> Self {
        Self::combine_short(terms, constant).unwrap_or_else(|| {
            let products = terms
                .into_iter()
                .map(|(long, factor)| long.times(&factor.clone().into()));
            products.fold(constant.clone().into(), |sum: Self, product| {
                product.plus(&sum)
            })
        })
    }

    /// `None` if a factor is not short, or the sum is negative.
    fn combine_short<const N: usize>(
        terms: [(&Self, &Integer); N],
        constant: &Integer,
    ) -> Option<Self> {
        // With the constant, a column is under 5·10³⁶ either way, and so under 2¹²².
        const { assert!(N <= 2) };
        const RECIPROCAL: i128 = (1 << 122) / BASE as i128;
        let mut factors = [[0; 2]; N];
        for (slot, (long, factor)) in factors.iter_mut().zip(terms) {
            *slot = short(factor)?.map(|group| if long.negative { -group } else { group });
        }
        let length = terms.iter().map(|(long, _)| long.groups.len()).max()? + 3;
        let mut before = [0; N];
        let mut constant = short(constant).and(constant.as_i128())?;
        let mut carry = 0;
        let group = |index: usize| {
            let mut column = std::mem::take(&mut constant);
            for (((long, _), [low, high]), before) in terms.iter().zip(factors).zip(&mut before) {
                let group = long.groups.get(index).map_or(0, |&group| group as i64);
                column +=
                    i128::from(group) * i128::from(low) + i128::from(*before) * i128::from(high);
                *before = group;
            }
            // A rough quotient need not wait for the carry. It is under 1 too high or 3 too low, so
            // the sum lies between −7 and 9 times the base.
            let quotient = ((i128::from((column >> 59) as i64) * RECIPROCAL) >> 63) as i64;
            let sum = (column as i64).wrapping_sub(quotient.wrapping_mul(BASE as i64)) + carry;
            let raised = (7 * BASE).wrapping_add_signed(sum);
            carry = quotient + (raised / BASE) as i64 - 7;
            raised % BASE
        };
        let groups = (0..length).map(group).collect();
        (carry == 0).then(|| Self::new(false, groups))
    }

    /// The row (0, 1) times matrices whose entries are below the base.
    pub(crate) fn bottom_row(matrices: impl ExactSizeIterator<Item = [u64; 4]>) -> [Self; 2] {
        let mut row = [0, 1].map(|start| {
            let mut groups = Vec::with_capacity(matrices.len() + 3);
            groups.push(start);
            groups
        });
        for [a, b, c, d] in matrices {
            let [left, right] = &mut row;
            let mut carries = [0; 2];
            for (left, right) in left.iter_mut().zip(right.iter_mut()) {
                let column = |of_left: u64, of_right: u64, carry: u64| {
                    let total = u128::from(*left) * u128::from(of_left)
                        + u128::from(*right) * u128::from(of_right)
                        + u128::from(carry);
                    split((total >> 64) as u64, total as u64)
                };
                ((carries[0], *left), (carries[1], *right)) =
                    (column(a, c, carries[0]), column(b, d, carries[1]));
            }
            while carries != [0; 2] {
                for (groups, carry) in row.iter_mut().zip(&mut carries) {
                    groups.push(*carry % BASE);
                    *carry /= BASE;
                }
            }
        }
        row.map(|groups| Self::new(false, groups))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// All nines make every column as far from zero as it can be.
    #[test]
    fn the_largest_short_factors_of_each_sign() {
        let nines = |digits| "9".repeat(digits).parse::<Integer>().unwrap();
        let (x, y) = (nines(180), nines(90));
        let (long_x, long_y) = (Decimal::from(x.clone()), Decimal::from(y.clone()));
        let factors = [nines(36), -nines(36), nines(18), Integer::from(-1)];
        for choice in 0..64 {
            let [a, b, c] = [1, 4, 16].map(|place| &factors[choice / place % 4]);
            let expected = Some(&x * a + &y * b + c).filter(|sum| *sum >= 0);
            let sum = Decimal::combine_short([(&long_x, a), (&long_y, b)], c);
            assert_eq!(sum, expected.map(Decimal::from), "{a}, {b}, {c}");
        }
    }
}
