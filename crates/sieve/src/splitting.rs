//! How a small prime behaves in an order.

use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModSqrt};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::{Integer, Natural};
use varga_arith::Int;

/// The least residue.
pub fn residue(n: &Integer, modulus: u64) -> u64 {
    let size = u64::wrapping_from(&(n.unsigned_abs_ref() % Natural::from(modulus)));
    if n.sgn() < 0 && size > 0 {
        modulus - size
    } else {
        size
    }
}

/// What becomes of a prime in the order of discriminant Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    Split,
    Inert,
    Ramified,
    /// It divides the conductor, and no ideal over it has an inverse.
    Singular,
}

impl Splitting {
    /// For a prime below 2³².
    pub fn of(delta: &Integer, p: u64) -> Self {
        if p == 2 {
            return match residue(delta, 16) {
                1 | 9 => Self::Split,
                5 | 13 => Self::Inert,
                8 | 12 => Self::Ramified,
                _ => Self::Singular,
            };
        }
        match residue(delta, p).jacobi_symbol(p) {
            1 => Self::Split,
            -1 => Self::Inert,
            _ if residue(delta, p * p) == 0 => Self::Singular,
            _ => Self::Ramified,
        }
    }

    /// Whether an invertible ideal has the norm p.
    pub fn has_ideal(self) -> bool {
        matches!(self, Self::Split | Self::Ramified)
    }
}

/// The lesser root of Δ modulo an odd prime that has an ideal.
pub fn root(delta: &Integer, p: u64) -> u64 {
    let root = residue(delta, p)
        .mod_sqrt(p)
        .expect("Δ is a square modulo p");
    root.min(p - root)
}

/// The t of the ideal [p, (t + √Δ)/2] that stands for a prime below 2³², if it has one with an inverse.
pub fn ideal_root(delta: &Integer, p: u64) -> Option<u64> {
    let least = Splitting::of(delta, p)
        .has_ideal()
        .then(|| if p == 2 { 0 } else { root(delta, p) })?;
    let wanted = u128::from(residue(delta, 4 * p));
    let fits = |&t: &u64| u128::from(t).pow(2) % u128::from(4 * p) == wanted;
    [least, least + p, 1].into_iter().find(fits)
}
