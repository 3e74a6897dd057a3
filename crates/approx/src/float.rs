//! The closest fraction to a float.

use crate::{closest, words};
use varga_arith::word::{Word, decode};
use varga_arith::{Budget, Operand};
use varga_scf::Surd;

/// The fraction (p, q) closest to `x` among all whose parts fit `T`, with 0 < q ≤ `max_denominator`.
///
/// `None` if `x` is not finite, or `max_denominator` is below 1. The float is taken exactly, and
/// the answer is in lowest terms. Of two that are equally close it is the one with the lesser
/// denominator, or else the one nearer 0. Beyond the range of `T` the closest is the end of that
/// range, however far that is from `x`.
///
/// It costs one division for each term of the continued fraction, and for a machine integer it
/// allocates nothing.
///
/// ```
/// use std::f64::consts::PI;
/// use varga_approx::nearest_fraction;
///
/// assert_eq!(nearest_fraction(PI, 1000), Some((355, 113)));
/// assert_eq!(nearest_fraction(PI, u8::MAX), Some((245, 78)));
/// assert_eq!(nearest_fraction(0.1, i64::MAX), Some((3602879701896397, 1 << 55)));
/// assert_eq!(nearest_fraction(1e9, i8::MAX), Some((127, 1)));
/// assert_eq!(nearest_fraction(f64::NAN, 1000), None);
/// ```
#[inline]
pub fn nearest_fraction<T: Operand>(x: f64, max_denominator: T) -> Option<(T, T)> {
    let (is_negative, m, e) = decode(x)?;
    let most_p = if is_negative {
        T::MOST_BELOW
    } else {
        T::MOST_ABOVE
    };
    let [p, q] = match max_denominator.to_word() {
        Some(most_q) if most_q.is_negative || most_q.size == 0 => return None,
        _ if most_p == Some(0) => [0, 1],
        // With e ≤ 0 no numerator is above m.
        Some(most_q) if T::IS_WORD || e <= 0 => {
            words::closest_to_float(m, e, [most_p.unwrap_or(u128::MAX), most_q.size])
        }
        _ => {
            let (size, budget) = (Surd::try_from(x.abs()).ok()?, Budget::new());
            let near = closest(&size, &max_denominator.widen(), &budget).ok()?;
            let p = near.numerator().clone();
            let p = T::narrow(if is_negative { -p } else { p });
            return p.zip(T::narrow(near.denominator().clone()));
        }
    };
    T::from_word(Word::new(is_negative, p)).zip(T::from_word(q.into()))
}
