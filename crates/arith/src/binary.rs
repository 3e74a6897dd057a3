//! The extended gcd of two words by shifts and subtractions, which beat divisions where the words
//! are of like length.

use crate::word::inverse_of_word;

/// With both values at hand, this becomes a conditional move. A branch here could not be predicted.
#[inline(always)]
fn select(condition: bool, yes: u64, no: u64) -> u64 {
    if condition { yes } else { no }
}

/// Whether it is the quicker way. Divisions take time by the length of the shorter number, and this
/// takes a quarter as much by that of the longer, and a little more to finish.
#[inline]
pub fn suits(x: u64, modulus: u64) -> bool {
    x.min(modulus) >> 10 > (x | modulus) >> 46
}

/// The gcd, the period and the inverse of [`Bezout`](crate::euclid::Bezout). Neither number is 0.
#[inline(always)]
pub fn bezout(x: u64, modulus: u64) -> [u64; 3] {
    let twos = (x | modulus).trailing_zeros();
    let (x, modulus) = (x >> twos, modulus >> twos);
    let is_turned = modulus % 2 == 0;
    let (value, odd) = (select(is_turned, modulus, x), select(is_turned, x, modulus));
    let odd_inverse = inverse_of_word(odd);
    let (gcd, period, scaled, halvings) = subtract(value, odd);

    // 1/period modulo 2⁶⁴ lets a multiple of the period clear the low bits, as in Montgomery's product.
    let period_inverse = odd_inverse.wrapping_mul(gcd);
    let halved = |n: u64, times: u32| {
        let multiple = (n << 1 << (63 - times)).wrapping_mul(period_inverse);
        let high = (u128::from(multiple) * u128::from(period)) >> 64;
        let (rest, is_negative) = (n >> times).overflowing_sub(high as u64);
        select(is_negative, rest.wrapping_add(period), rest)
    };
    let inverse = match halvings {
        0..=63 => halved(scaled, halvings),
        _ => halved(halved(scaled, 63), halvings - 63),
    };

    // If the two were turned round, that is the inverse of m′ = modulus/gcd modulo x′ = x/gcd.
    // Then inverse·m′ − 1 = k·x′, and −k is the inverse of x′.
    let reduced = modulus.wrapping_mul(odd_inverse).wrapping_mul(period);
    let k = inverse
        .wrapping_mul(reduced)
        .wrapping_sub(1)
        .wrapping_mul(period_inverse);
    let [of_straight, of_turned] = match period {
        1 => [0, 1],
        _ => [inverse, reduced.wrapping_sub(k)],
    };
    [
        gcd << twos,
        select(is_turned, reduced, period),
        select(is_turned, of_turned, of_straight),
    ]
}

/// (g, odd/g, t, k), where g is the gcd, t·value ≡ 2ᵏg (mod odd), t ≤ odd/g and k ≤ 126.
#[inline]
fn subtract(value: u64, odd: u64) -> (u64, u64, u64, u32) {
    // 2ᵏa ≡ ∓s·value, 2ᵏb ≡ ±t·value, and a·t + b·s = odd. Each halving at least halves a·b.
    let mut k = value.trailing_zeros();
    let (mut a, mut b, mut s, mut t, mut is_negative) = (odd, value >> k, 0u64, 1u64, false);
    while a != b {
        let (zeros, is_less) = (a.wrapping_sub(b).trailing_zeros(), a < b);
        (s, t) = (s + t, select(is_less, s, t) << zeros);
        (a, b) = (a.abs_diff(b) >> zeros, a.min(b));
        (k, is_negative) = (k + zeros, is_negative != is_less);
    }
    (a, s + t, select(is_negative, s, t), k)
}
