//! The tuned path: the closest fraction to a fraction or a float that is not negative, in words.

use varga_arith::word::{div_rem, mul_div_rem};

/// [p, q], or the bounds on them, which are at least 1.
type Pair = [u128; 2];

/// The closest to n/d.
#[inline]
pub(crate) fn closest(n: u128, d: u128, most: Pair) -> Pair {
    let (floor, rest) = div_rem(n, d);
    if floor >= most[0] {
        return [most[0], 1];
    }
    go_on([[1, 0], [floor, 1]], [d, rest], most)
}

/// Goes on from two convergents that fit, and the complete quotient after them.
#[inline]
fn go_on([mut before, mut last]: [Pair; 2], [mut n, mut d]: Pair, most: Pair) -> Pair {
    while d != 0 {
        let (a, rest) = div_rem(n, d);
        // No convergent of n/d has a part above the fraction's own, but that may pass 128 bits.
        let part = |i: usize| {
            let part = a.checked_mul(last[i])?.checked_add(before[i])?;
            (part <= most[i]).then(|| part)
        };
        if let (Some(p), Some(q)) = (part(0), part(1)) {
            (before, last, n, d) = (last, [p, q], d, rest);
            continue;
        }
        let room = |i: usize| match last[i] {
            0 => a,
            step => div_rem(most[i] - before[i], step).0,
        };
        let t = room(0).min(room(1));
        // The semiconvergent for t is the closer exactly if a + rest/d < 2t + q_before/q.
        let is_closer = t > a - t || t == a - t && mul_div_rem(rest, last[1], d).0 < before[1];
        if is_closer {
            return [0, 1].map(|i| t * last[i] + before[i]);
        }
        break;
    }
    last
}

/// The closest to m·2ᵉ, where m has 53 bits at most.
#[inline]
pub(crate) fn closest_to_float(m: u64, e: i32, most: Pair) -> Pair {
    let (m, shift) = (u128::from(m), e.unsigned_abs());
    match e {
        0.. if shift > m.leading_zeros() => [most[0], 1],
        0.. => [(m << shift).min(most[0]), 1],
        -127..=-1 => closest(m, 1 << shift, most),
        _ => closest_to_tiny(m, shift, most),
    }
}

/// The closest to m/2ᵏ for odd m, where 2ᵏ does not fit, and a₁ = ⌊2ᵏ/m⌋ may not.
fn closest_to_tiny(m: u128, k: u32, most: Pair) -> Pair {
    // 0 is closest unless 1/Q is below twice the value, that is, Q > 2ᵏ⁻¹/m.
    let excess = k - 128;
    if excess > 53 || 1 << excess >= 2 * m {
        return [0, 1];
    }
    let (half, rest) = mul_div_rem(1 << 127, 1 << excess, m);
    if most[1] <= half {
        return [0, 1];
    }
    let (carry, rest) = div_rem(2 * rest, m);
    match half.checked_mul(2).map(|twice| twice + carry) {
        Some(a) if a <= most[1] => go_on([[0, 1], [1, a]], [m, rest], most),
        _ => [1, most[1]],
    }
}
