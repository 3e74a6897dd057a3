//! Rational reconstruction: the kuṭṭaka, stopped halfway.

use crate::error::{Error, fit, narrow};
use crate::{Congruence, words};
use varga_arith::euclid::Euclid;
use varga_arith::{Int, Operand};

/// The fraction p/q that has this residue, with |p| and q at most √(modulus/2); `None` if there is
/// none.
///
/// It is given as (p, q), in lowest terms with q > 0, and p ≡ q·remainder. No other fraction is so
/// short, except that modulo 2 the residue of 1 is that of −1 too. The cost grows with the square
/// of the digits.
///
/// ```
/// use varga_kuttaka::{Congruence, fraction};
///
/// assert_eq!(fraction(&Congruence::new(868, 1009)?)?, Some((22, 7)));
/// assert_eq!(fraction(&Congruence::new(504, 1009)?)?, Some((-1, 2)));
/// assert_eq!(fraction(&Congruence::new(23, 1009)?)?, None);
/// # Ok::<(), varga_kuttaka::Error>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the fraction is negative and `T` is unsigned.
pub fn fraction<T: Operand>(residue: &Congruence<T>) -> Result<Option<(T, T)>, Error> {
    if let Some(parts) = words::parts(residue) {
        let found = words::fraction(parts);
        return found.map(|[p, q]| Ok((fit(p)?, fit(q)?))).transpose();
    }
    let found = fraction_wide(residue.remainder().widen(), residue.modulus().widen());
    found.map(|[p, q]| Ok((narrow(p)?, narrow(q)?))).transpose()
}

/// If there is such a fraction, its numerator is the first remainder that is short enough.
fn fraction_wide<T: Int>(remainder: T, modulus: T) -> Option<[T; 2]> {
    let most = modulus.shifted_down(1).isqrt();
    let mut euclid = Euclid::new(remainder, modulus);
    while euclid.remainders.iter().all(|rest| *rest > most) {
        euclid.advance(most.bit_length());
    }
    let ([a, b], [s, t]) = (euclid.remainders, euclid.cofactors);
    let (p, q) = if b <= most { (b, t) } else { (-a, s) };
    (q <= most && p.common_divisor(&q).is(1)).then(|| [p, q])
}
