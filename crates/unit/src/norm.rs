//! The norm of the unit, where a theorem gives it without the unit.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_factor::{Partial, is_proved_quickly};

/// Factoring D is given so many seconds for each of its bits.
const SECONDS_PER_BIT: f64 = 1e-5;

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
    let parts = Partial::of(
        d.get(),
        SECONDS_PER_BIT * d.get().bit_length().min(1000) as f64,
        budget,
    )?;
    if parts.all().any(|(part, _)| forbids(part)) {
        return known(1, Vec::new());
    }
    let negative = parts.composites.is_empty()
        && parts.primes.iter().all(|(_, exponent)| exponent % 2 == 1)
        && match &parts.primes[..] {
            [_] => true,
            [(p, _), (q, _)] => p.max(q).kronecker_symbol(p.min(q)) == -1,
            _ => false,
        };
    if !negative {
        return Ok(None);
    }
    let mut probable = Vec::new();
    for (p, _) in parts.primes {
        if !is_proved_quickly(&p, budget)? {
            probable.push(p);
        }
    }
    known(-1, probable)
}
