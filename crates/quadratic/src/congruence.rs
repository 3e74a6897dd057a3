//! Quick proofs that there is no solution, which need no factoring.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use varga_arith::Int;

const MODULI: [i64; 16] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 32];
const COMMON_MULTIPLE: i64 = 32 * 27 * 25 * 7 * 11 * 13 * 17 * 19 * 23;

/// A small modulus for which ax² + bxy + cy² + dx + ey + f ≡ 0 has no solution.
pub(crate) fn small_modulus(coefficients: &[Integer; 6]) -> Option<Integer> {
    let residues = coefficients
        .each_ref()
        .map(|k| k.floor_mod(&COMMON_MULTIPLE.into()).as_i128().unwrap_or(0) as i64);
    let impossible = |&m: &i64| {
        let [a, b, c, d, e, f] = residues.map(|residue| residue % m);
        (0..m).all(|y| (0..m).all(|x| ((a * x + b * y + d) * x + (c * y + e) * y + f) % m != 0))
    };
    MODULI.into_iter().find(impossible).map(Integer::from)
}

/// The same for x² − Dy² = N, where the odd part of D may serve too.
pub(crate) fn pell_modulus(d: &Integer, n: &Integer) -> Option<Integer> {
    small_modulus(&pell_coefficients(d, n)).or_else(|| {
        let odd_part = d.absolute() >> d.trailing_zeros()?;
        (n.kronecker_symbol(&odd_part) == -1).then_some(odd_part)
    })
}

pub(crate) fn pell_coefficients(d: &Integer, n: &Integer) -> [Integer; 6] {
    [1.into(), 0.into(), -d, 0.into(), 0.into(), -n]
}
