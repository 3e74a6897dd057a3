//! The tuned path: the kuṭṭaka on signs and sizes, for machine integers and for short big ones.

use crate::{Congruence, Outcome, Solution};
use varga_arith::Operand;
use varga_arith::euclid::Bezout;
use varga_arith::word::{Word, div_rem, mul_div_rem};

/// The quotient, if the divisor leaves no remainder. Most common divisors are 1.
#[inline]
fn try_over(number: u128, divisor: u128) -> Option<u128> {
    if divisor == 1 {
        return Some(number);
    }
    let (quotient, rest) = div_rem(number, divisor);
    (rest == 0).then(|| quotient)
}

/// The least u ≥ 0 with x·u ≡ c (mod m), given what Euclid's algorithm finds for x and m.
#[inline]
fn multiplier(found: &Bezout, c: Word) -> Option<u128> {
    let size = try_over(c.size, found.gcd)?;
    let (_, rest) = mul_div_rem(found.inverse, size, found.period);
    Some(Word::new(c.is_negative, rest).modulo(found.period))
}

/// a·u + c = b·v. No number of the answer is greater in size than all of a, b and c.
#[inline(always)]
pub(crate) fn solve([a, b, c]: [Word; 3]) -> Outcome<Word> {
    if b.size == 0 {
        return solve_for_u(a, c);
    }
    let found = Bezout::new(a.size, b.size);
    let (c_size, a_size) = match try_over(c.size, found.gcd).zip(try_over(a.size, found.gcd)) {
        Some(sizes) => sizes,
        None => {
            return Outcome::Impossible {
                common_divisor: found.gcd.into(),
            };
        }
    };
    // From here on the equation is |a|·u ± |c| = |b|·w, with the common divisor taken out.
    let is_added = a.is_negative == c.is_negative;
    let (_, rest) = mul_div_rem(found.inverse, c_size, found.period);
    let u = Word::new(is_added, rest).modulo(found.period);
    let (of_a, rest) = mul_div_rem(u, a_size, found.period);
    let of_c = div_rem(c_size, found.period).0;
    // The two remainders cancel, or together make one more divisor.
    let w = match is_added {
        true => Word::from(of_a + of_c + u128::from(rest != 0)),
        false => Word::new(of_a < of_c, of_a.abs_diff(of_c)),
    };
    let is_opposite = a.is_negative != b.is_negative;
    Outcome::Solved(Solution {
        multiplier: u.into(),
        quotient: w.negated_if(is_opposite),
        multiplier_step: found.period.into(),
        quotient_step: Word::new(is_opposite, a_size),
    })
}

/// a·u + c = 0.
#[cold]
fn solve_for_u(a: Word, c: Word) -> Outcome<Word> {
    match (a.size != 0).then(|| try_over(c.size, a.size)).flatten() {
        Some(size) => Outcome::Solved(Solution {
            multiplier: Word::new(a.is_negative == c.is_negative, size),
            quotient: 0u128.into(),
            multiplier_step: 0u128.into(),
            quotient_step: 1u128.into(),
        }),
        None if c.size == 0 => Outcome::Everything,
        None => Outcome::Impossible {
            common_divisor: a.size.into(),
        },
    }
}

/// The remainder and the modulus of the x with a·x ≡ b (mod m), for m > 0.
#[inline]
pub(crate) fn linear(a: Word, b: Word, m: u128) -> Option<[u128; 2]> {
    let found = Bezout::new(a.size, m);
    Some([
        multiplier(&found, b.negated_if(a.is_negative))?,
        found.period,
    ])
}

/// The least x ≥ 0 with a·x ≡ 1 (mod m), for m > 0.
#[inline]
pub(crate) fn inverse(a: Word, m: u128) -> Option<u128> {
    let found = Bezout::new(a.size, m);
    (found.gcd == 1).then(|| Word::new(a.is_negative, found.inverse).modulo(m))
}

/// The remainder and the modulus.
#[inline]
pub(crate) fn parts<T: Operand>(congruence: &Congruence<T>) -> Option<[u128; 2]> {
    let size = |part: &T| Some(part.to_word()?.size);
    Some([size(congruence.remainder())?, size(congruence.modulus())?])
}

/// Joins congruences for as long as they agree and fit. Gives how many, and their remainder and
/// modulus.
#[inline]
pub(crate) fn join<T: Operand>(given: &[Congruence<T>]) -> (usize, [u128; 2]) {
    let mut all = [0, 1];
    for (count, next) in given.iter().enumerate() {
        let [value, modulus] = all;
        let joined = parts(next).and_then(|[remainder, next_modulus]| {
            let found = Bezout::new(modulus, next_modulus);
            let u = multiplier(
                &found,
                Word::new(remainder < value, remainder.abs_diff(value)),
            )?;
            let both = modulus.checked_mul(found.period)?;
            Some([value + modulus * u, both])
        });
        match joined {
            Some(joined) => all = joined,
            None => return (count, all),
        }
    }
    (given.len(), all)
}

/// The greatest common divisor of the moduli, if the remainders differ modulo it.
pub(crate) fn clash([r, m]: [u128; 2], [s, n]: [u128; 2]) -> Option<u128> {
    let gcd = Bezout::new(m, n).gcd;
    try_over(r.abs_diff(s), gcd).is_none().then(|| gcd)
}

/// The numerator and the denominator of [`fraction`](crate::fraction).
pub(crate) fn fraction([remainder, modulus]: [u128; 2]) -> Option<[Word; 2]> {
    let most = varga_arith::word::isqrt(modulus / 2);
    let (mut above, mut below, mut q_before, mut q) = (modulus, remainder, 0, 1);
    let mut is_negative = false;
    while below > most {
        let (quotient, rest) = div_rem(above, below);
        (above, below, q_before, q) = (below, rest, q, q_before + quotient * q);
        is_negative = !is_negative;
    }
    (q <= most && Bezout::new(below, q).gcd == 1).then(|| [Word::new(is_negative, below), q.into()])
}
