//! The norm of the unit, where a theorem gives it without the unit.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_factor::{Factoring, is_proved_quickly};
use varga_sieve::lattice_seconds;

/// A step of factoring D may take this share of the time that the sieve would, or so many seconds.
const SHARE: f64 = 0.1;
const MAX_SECONDS: f64 = 2.0;

/// The norm of the fundamental unit of Z\[√D\], as a theorem gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KnownNorm {
    value: i8,
    probable_primes: Vec<Integer>,
}

impl KnownNorm {
    /// 1 or −1. It is −1 just when x² − Dy² = −1 has a solution.
    pub fn value(&self) -> i8 {
        self.value
    }

    /// The factors of D that the theorem needs to be prime, and that only passed the Baillie–PSW test.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.probable_primes
    }
}

/// The norm of the fundamental unit, if the factors of D that are quick to find settle it.
/// [`Cycle::norm`](crate::Cycle::norm) gives it for any D.
///
/// It is 1 if 4 or a number of the form 4k + 3 divides D, as −1 is then no square modulo D.
/// Otherwise it is −1 if D is an odd power of a prime, or the product of odd powers of two primes
/// that are not squares modulo each other (Legendre, Dirichlet).
///
/// ```
/// # use varga_unit::{Budget, NonSquare, known_norm};
/// let norm = known_norm(&NonSquare::new((10u128.pow(38) + 133).into())?, &Budget::new())?;
/// assert_eq!(norm.map(|norm| norm.value()), Some(-1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The budget ran out.
pub fn known_norm(d: &NonSquare<Integer>, budget: &Budget) -> Result<Option<KnownNorm>, Limit> {
    let known = |value, probable_primes| {
        Ok(Some(KnownNorm {
            value,
            probable_primes,
        }))
    };
    let forbids = |n: &Integer| matches!(n.floor_mod(&8.into()).as_i128(), Some(0 | 3 | 4 | 6 | 7));
    if forbids(d.get()) {
        return known(1, Vec::new());
    }
    let mut factoring = Factoring::new(d.get(), [], budget)?;
    let seconds = lattice_seconds(d.get()).map_or(MAX_SECONDS, |all| MAX_SECONDS.min(SHARE * all));
    while !factoring.parts().any(|(part, _)| forbids(part)) && factoring.step(seconds, budget)? {}
    if factoring.parts().any(|(part, _)| forbids(part)) {
        return known(1, Vec::new());
    }
    let Some(factors) = factoring.factors() else {
        return Ok(None);
    };
    let negative = factors.powers.values().all(|exponent| exponent % 2 == 1)
        && match factors.powers.keys().collect::<Vec<_>>()[..] {
            [_] => true,
            [p, q] => q.kronecker_symbol(p) == -1,
            _ => false,
        };
    if !negative {
        return Ok(None);
    }
    let mut probable = Vec::new();
    for p in factors.probable_primes() {
        if !is_proved_quickly(&p, budget)? {
            probable.push(p);
        }
    }
    known(-1, probable)
}
