//! The best fraction under a denominator or a numerator.

use crate::leap::Walk;
use crate::{Approximation, Error, Side, words};
use varga_arith::word::Word;
use varga_arith::{Budget, Int};
use varga_scf::Surd;

/// The fraction closest to `value` among all with a denominator up to `max_denominator`.
///
/// It is the last convergent that fits, or the last semiconvergent after that. Of two that are
/// equally close it is the convergent, whose denominator is never the greater.
///
/// For a fraction, or a surd with short parts, it costs about log n multiplications of n digits,
/// where n is the length of the value or of `max_denominator`.
///
/// ```
/// use varga_approx::{BigInt, Budget, Surd, closest};
///
/// let pi = Surd::fraction(BigInt::from(314_159_265), 100_000_000.into())?;
/// assert_eq!(closest(&pi, &100.into(), &Budget::new())?.to_string(), "311/99");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// `max_denominator` is below 1, or the budget ran out.
pub fn closest<T: Int>(
    value: &Surd<T>,
    max_denominator: &T,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    closest_within(value, None, Some(max_denominator), budget)
}

/// (ax + b)/(cx + d), where the denominator is not 0.
pub(crate) fn moved<T: Int>(x: &Surd<T>, [a, b, c, d]: [T; 4]) -> Surd<T> {
    let [(s, t), (u, v)] = [(a, b), (c, d)].map(|(of_x, constant)| {
        (
            of_x.times(x.constant()) + constant * x.denominator(),
            of_x * x.coefficient(),
        )
    });
    let n = x.radicand();
    if v.sgn() == 0 {
        Surd::new(s, t, n.clone(), u)
    } else {
        let norm = u.squared() - v.squared() * n;
        Surd::new(
            s.times(&u) - t.times(&v) * n,
            t * u - s * v,
            n.clone(),
            norm,
        )
    }
    .expect("the denominator is not 0")
}

/// As [`closest`], with a bound on either part or on both.
pub(crate) fn closest_within<T: Int>(
    value: &Surd<T>,
    max_p: Option<&T>,
    max_q: Option<&T>,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    if max_q.map_or(false, |most| most.sgn() <= 0) {
        return Err(Error::NoDenominator);
    }
    if max_p.map_or(false, |most| most.sgn() <= 0) {
        return Err(Error::NoNumerator);
    }
    budget.check()?;
    match in_words(value, max_p, max_q) {
        Some(near) => near.admitted(budget),
        None => by_walking(value, max_p, max_q, budget),
    }
}

/// The answer for a short fraction.
fn in_words<T: Int>(
    value: &Surd<T>,
    max_p: Option<&T>,
    max_q: Option<&T>,
) -> Option<Approximation<T>> {
    let (n, d) = (value.constant().as_i128()?, value.denominator().as_i128()?);
    // Halfway between two integers the convergent is the lower one, which a mirror would change.
    if !value.is_rational() || n < 0 && d == 2 {
        return None;
    }
    let most = [max_p, max_q].map(|most| most.and_then(T::as_i128).unwrap_or(i128::MAX) as u128);
    let [p, q] = words::closest(n.checked_abs()? as u128, d as u128, most);
    let [p, q] = [Word::new(n < 0, p), q.into()].map(T::of_word);
    Some(Approximation::new(p, q, value))
}

fn by_walking<T: Int>(
    value: &Surd<T>,
    max_p: Option<&T>,
    max_q: Option<&T>,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    let mut bits = max_q.map_or(u64::MAX, |most| most.bit_length() - 1);
    if let Some(most) = max_p {
        if value.sign().is_lt() {
            let mirrored = moved(value, [-1, 0, 0, 1].map(T::from));
            let near = by_walking(&mirrored, max_p, max_q, budget)?;
            let (p, q) = (near.numerator().clone(), near.denominator().clone());
            return Ok(Approximation::new(-p, q, value));
        }
        let floor = value.floor();
        if floor >= *most {
            return Approximation::new(most.clone(), 1.into(), value).admitted(budget);
        }
        // A convergent has p ≤ (a₀ + 1)q, and p ≤ q/a₁ if a₀ is 0.
        let a_1 = value.terms().nth(1).filter(|_| floor.sgn() == 0);
        let spare = a_1.map_or(0, |term| term.a().bit_length() - 1);
        bits = bits.min((most.bit_length() + spare).saturating_sub(floor.bit_length() + 1));
    }
    let mut walk = Walk::new(value);
    walk.leap(bits, budget)?;
    let [mut last, mut before] = walk.pair();
    let fits = |part: &T, most: Option<&T>| most.map_or(true, |most| part <= most);
    for next in walk
        .skip(1)
        .take_while(|(p, q)| fits(p, max_p) && fits(q, max_q))
    {
        budget.check()?;
        before = core::mem::replace(&mut last, next);
    }
    let steps = [(max_p, &before.0, &last.0), (max_q, &before.1, &last.1)]
        .into_iter()
        .filter(|(.., step)| step.sgn() != 0)
        .filter_map(|(most, start, step)| Some((most?.clone() - start).floor_div(step)));
    let t = steps.min().unwrap_or(1.into());
    let other = (t.times(&last.0) + before.0, t * &last.1 + before.1);

    // The two lie on opposite sides of the value, so the point halfway between them decides.
    let halfway = Approximation::new(
        last.0.times(&other.1) + other.0.times(&last.1),
        T::from(2) * &last.1 * &other.1,
        value,
    );
    let convergent = Approximation::new(last.0, last.1, value);
    let other_wins = convergent.side() != Side::Exact && halfway.side() == convergent.side();
    let best = if other_wins {
        Approximation::new(other.0, other.1, value)
    } else {
        convergent
    };
    best.admitted(budget)
}

#[cfg(test)]
mod tests {
    use super::*;
    use varga_arith::BigInt;

    #[test]
    fn words_agree_with_the_walk() {
        let edges = [1 << 64, i128::MAX / 3, i128::MAX - 1, i128::MAX];
        let sizes = || (1..14).chain([113, 355]).chain(edges);
        for (n, d) in sizes().flat_map(|n| sizes().flat_map(move |d| [(n - 1, d), (-n, d)])) {
            let value = Surd::fraction(BigInt::from(n), d.into()).unwrap();
            for most in sizes().map(BigInt::from) {
                let five = BigInt::from(5);
                let (most, five) = (Some(&most), Some(&five));
                for (max_p, max_q) in [(most, None), (None, most), (most, five), (five, most)] {
                    assert_eq!(
                        closest_within(&value, max_p, max_q, &Budget::new()),
                        by_walking(&value, max_p, max_q, &Budget::new())
                    );
                }
            }
        }
    }
}
