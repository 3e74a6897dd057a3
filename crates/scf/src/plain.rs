//! Terms and convergents in the caller's own integer type. Machine integers, and short big ones,
//! take a tuned path that allocates nothing.

use crate::convergents::Pair;
use crate::words::{FractionWords, RootWords};
use crate::{Error, Surd};
use core::iter::from_fn;
use varga_arith::word::Word;
use varga_arith::{Int, Operand, Unsigned};

/// a₀ and one period of √d; for a square, a₀ alone.
///
/// No term is above 2√d, so each fits. Each costs one division, and there can be about √d of them.
///
/// ```
/// use varga_scf::sqrt_terms;
///
/// assert!(sqrt_terms(7u32).eq([2, 1, 1, 1, 4]));
/// assert!(sqrt_terms(49u8).eq([7]));
/// ```
#[inline]
pub fn sqrt_terms<T: Unsigned>(d: T) -> impl Iterator<Item = T> + Clone {
    let mut words = d.to_word().map(|d| RootWords::new(d.size));
    let mut wide = words
        .is_none()
        .then(|| Surd::sqrt(d.widen()).expect("d ≥ 0").terms());
    from_fn(move || {
        if T::IS_WORD || words.is_some() {
            return T::from_word(words.as_mut()?.next()?.into());
        }
        let term = wide.as_mut()?.next()?;
        if term.ends_period() {
            wide = None;
        }
        T::narrow(term.into_a())
    })
}

/// The terms of p/q, for any signs. Only the first can be below 1, and the last of several is
/// above 1.
///
/// Each costs one division.
///
/// ```
/// use varga_scf::fraction_terms;
///
/// assert!(fraction_terms(355, 113)?.eq([3, 7, 16]));
/// assert!(fraction_terms(-7, 12)?.eq([-1, 2, 2, 2]));
/// # Ok::<(), varga_scf::Error>(())
/// ```
///
/// # Errors
/// q is 0, or a term does not fit `T`, as happens for `MIN`/−1 and −1/`MIN` alone.
#[inline]
pub fn fraction_terms<T: Operand>(p: T, q: T) -> Result<impl Iterator<Item = T> + Clone, Error> {
    let (mut words, mut wide) = (None, None);
    if let (Some(p), Some(q)) = (p.to_word(), q.to_word()) {
        let terms = FractionWords::new(p, q).ok_or(Error::ZeroDenominator)?;
        // Later terms are below |q|.
        if T::IS_WORD && terms.clone().take(2).any(|a| T::from_word(a).is_none()) {
            return Err(Error::Overflow);
        }
        words = Some(terms);
    } else {
        wide = Some(Surd::fraction(p.widen(), q.widen())?.terms());
    }
    Ok(from_fn(move || match T::IS_WORD || words.is_some() {
        true => T::from_word(words.as_mut()?.next()?),
        false => T::narrow(wide.as_mut()?.next()?.into_a()),
    }))
}

/// The convergents (p, q) of these terms, in lowest terms with q > 0.
///
/// Each costs two multiplications.
///
/// ```
/// use varga_scf::{Error, convergents_of};
///
/// let mut pi = convergents_of([3u8, 7, 15, 1]);
/// assert_eq!(pi.nth(1), Some(Ok((22, 7))));
/// assert_eq!(pi.next(), Some(Err(Error::Overflow)));
/// assert_eq!(pi.next(), None);
/// ```
///
/// # Errors
/// An item is an error, and the last, where a convergent does not fit `T` or a term after the first
/// is below 1.
#[inline]
pub fn convergents_of<T: Operand>(
    terms: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = Result<(T, T), Error>> {
    let mut words = [[0u128, 1], [1, 0]].map(|seed| seed.map(Word::from));
    let mut wide = (!T::IS_WORD).then(Pair::new);
    let (mut terms, mut is_first) = (Some(terms.into_iter()), true);
    from_fn(move || {
        let a = terms.as_mut()?.next()?;
        let is_positive = match a.to_word() {
            Some(a) => a.size != 0 && !a.is_negative,
            None => a.widen().sgn() > 0,
        };
        let next = if !core::mem::take(&mut is_first) && !is_positive {
            Err(Error::TermBelowOne)
        } else if T::IS_WORD {
            push_word(&mut words, &a).ok_or(Error::Overflow)
        } else {
            let next = wide.as_mut()?.push(&a.widen());
            let parts =
                T::narrow(next.numerator().clone()).zip(T::narrow(next.denominator().clone()));
            parts.ok_or(Error::Overflow)
        };
        if next.is_err() {
            terms = None;
        }
        Some(next)
    })
}

#[inline]
fn push_word<T: Operand>(pair: &mut [[Word; 2]; 2], a: &T) -> Option<(T, T)> {
    let (a, [[p_before, q_before], [p, q]]) = (a.to_word()?, *pair);
    let next = [p_before.plus_product(a, p)?, q_before.plus_product(a, q)?];
    *pair = [[p, q], next];
    T::from_word(next[0]).zip(T::from_word(next[1]))
}
