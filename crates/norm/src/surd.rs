//! The sign and the size of u + v√d, however nearly its terms cancel.

use malachite::Integer;
use varga_arith::Int;
use varga_forms::Magnitude;

/// ln |value|, which is −∞ for 0.
pub fn ln(value: &Integer) -> f64 {
    Magnitude::of(value).ln()
}

/// The sign of u + v√d and the logarithm of its absolute value, for a positive non-square d.
pub fn sign_and_ln(u: &Integer, v: &Integer, d: &Integer) -> (i8, f64) {
    let norm = u.squared() - v.squared() * d;
    let [first, second] = [ln(u), ln(v) + ln(d) / 2.0];
    let sum = first.max(second) + (-(first - second).abs()).exp().ln_1p();
    let cancels = u.sgn() * v.sgn() < 0;
    (
        if norm > 0 { u } else { v }.sgn(),
        if cancels { ln(&norm) - sum } else { sum },
    )
}
