//! Proofs by congruence that there is no solution.

use crate::roots::{discriminant, swapped};
use malachite::Integer;
use std::iter::successors;
use varga_arith::{Budget, Int};
use varga_factor::{Factoring, Unfinished};
use varga_norm::not_a_square;

/// The moduli that are tried are the powers of these, up to the greatest.
const PRIMES: [i64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];
const MAX_MODULUS: i64 = 32;
const COMMON_MULTIPLE: i64 = 32 * 27 * 25 * 7 * 11 * 13 * 17 * 19 * 23;

/// A small modulus for which ax² + bxy + cy² + dx + ey + f ≡ 0 has no solution.
pub(crate) fn small_modulus(coefficients: &[Integer; 6]) -> Option<Integer> {
    let residues = coefficients
        .each_ref()
        .map(|k| k.floor_mod(&COMMON_MULTIPLE.into()).as_i128().unwrap_or(0) as i64);
    // Modulo a prime that does not divide this, the conic is smooth. So it has p + 1 points, at
    // most two of them at infinity, and each lifts to every power of p.
    let [a, b, c, d, e, f] = residues.map(i128::from);
    let determinant = 4 * a * c * f + b * d * e - a * e * e - b * b * f - c * d * d;
    let determinant = (determinant % i128::from(COMMON_MULTIPLE)) as i64;
    let impossible = |&m: &i64| {
        let [a, b, c, d, e, f] = residues.map(|residue| (residue % m) as u32);
        let m = m as u32;
        // For each coefficient of x, a bit for each value of the terms in x; never none.
        let mut values = [0u32; MAX_MODULUS as usize];
        (0..m).all(|y| {
            let linear = (b * y + d) % m;
            let values = &mut values[linear as usize];
            if *values == 0 {
                *values = (0..m).fold(0, |all, x| all | 1 << ((a * x + linear) * x % m));
            }
            let wanted = (m - 1) * ((c * y + e) * y + f) % m;
            *values >> wanted & 1 == 0
        })
    };
    let singular = PRIMES.iter().filter(|&prime| determinant % prime == 0);
    let powers = |&prime: &i64| {
        successors(Some(prime), move |power| Some(power * prime)).take_while(|&m| m <= MAX_MODULUS)
    };
    let moduli = singular.filter_map(|prime| powers(prime).find(impossible));
    moduli.min().map(Integer::from)
}

pub(crate) fn pell_coefficients(d: &Integer, n: &Integer) -> [Integer; 6] {
    [1.into(), 0.into(), -d, 0.into(), 0.into(), -n]
}

/// A modulus that rules out a conic with b² ≠ 4ac, from the primes of its reduction's determinant.
///
/// As an equation in y it has the discriminant Δx² + 2sx + t, which must be a square; so must t be,
/// modulo what Δ and s share. The same holds with x and y exchanged.
pub(crate) fn determinant_modulus(
    coefficients: &[Integer; 6],
    hints: &[Integer],
    budget: &Budget,
) -> Result<Option<Integer>, Unfinished> {
    for coefficients in [coefficients.clone(), swapped(coefficients)] {
        let [t, s, delta] = discriminant(&coefficients);
        let shared = Factoring::new(&delta.common_divisor(&s), hints, budget)?;
        let mut parts = shared.parts();
        if let Some(modulus) = parts.find_map(|(base, times)| not_a_square(&t, base, times)) {
            return Ok(Some(modulus));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modulus_is_the_first_that_a_search_finds() {
        for seed in 0..20_000i64 {
            let all @ [a, b, c, d, e, f] = [3, 5, 7, 11, 13, 17].map(|base| seed % base - base / 2);
            let value = |x, y| a * x * x + b * x * y + c * y * y + d * x + e * y + f;
            let has_none = |&m: &i64| (0..m * m).all(|both| value(both / m, both % m) % m != 0);
            let moduli = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 32];
            let first = moduli.into_iter().find(has_none).map(Integer::from);
            assert_eq!(small_modulus(&all.map(Integer::from)), first, "{all:?}");
        }
    }
}
