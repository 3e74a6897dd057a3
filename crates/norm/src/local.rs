//! What single primes say about x² − Dy² = N.
//!
//! The tests use Jacobi's symbol, which is −1 only if Legendre's is for some prime of its modulus. So
//! any part of a number serves as soon as it is split off, and no proof rests on its being prime.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use varga_arith::{Budget, Int};
use varga_factor::{Factoring, Unfinished, without};

/// D, factored as far as has been worth while. Nothing needs all of its primes.
#[derive(Clone, Debug)]
pub struct Local {
    /// D.
    pub d: Integer,
    /// N.
    pub n: Integer,
    parts: Factoring,
}

impl Local {
    /// For D and N that are not 0.
    pub fn new(
        d: &Integer,
        n: &Integer,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        Ok(Self {
            d: d.clone(),
            n: n.clone(),
            parts: Factoring::new(d, hints.iter().chain([n]), budget)?,
        })
    }

    /// Takes each step of factoring D that needs no more than so many seconds, and stops at a
    /// modulus that rules the equation out.
    pub fn modulus(
        &mut self,
        seconds: f64,
        budget: &Budget,
    ) -> Result<Option<Integer>, Unfinished> {
        loop {
            let fails = |(base, _)| not_a_norm(&self.d, &self.n, base);
            let modulus = self.parts.parts().filter(|_| self.n != 1).find_map(fails);
            if modulus.is_some() || !self.parts.step(seconds, budget)? {
                return Ok(modulus);
            }
        }
    }

    /// D without the squares that are known to divide it.
    pub(crate) fn core(&self) -> Integer {
        let odd = self.parts.parts().filter(|(_, times)| times % 2 == 1);
        odd.map(|(base, _)| base).product::<Integer>() * Integer::from(self.d.sgn())
    }

    /// The parts of D, which are hints for factoring its multiples.
    pub fn parts(&self) -> impl Iterator<Item = &Integer> {
        self.parts.parts().map(|(base, _)| base)
    }
}

/// A power of `base`, up to the `exponent`, modulo which `value` is no square.
pub fn not_a_square(value: &Integer, base: &Integer, exponent: u64) -> Option<Integer> {
    if *value == 0 || base.trailing_zeros() != Some(0) {
        return None;
    }
    let (rest, times) = without(value, base);
    let fails = match rest.kronecker_symbol(base) {
        0 => false,
        // Some prime then divides the value an odd number of times.
        _ if times % 2 == 1 => base.exact_root().is_none(),
        symbol => symbol < 0,
    };
    (fails && times < exponent).then(|| base.to_the(times + 1))
}

/// A power of `base` modulo which x² − Dy² = N is impossible.
///
/// With D = qᵃD′ and N = qᵇN′, the product of Hilbert's symbols (D, N) over the primes of q is
/// ((−1)ᵃᵇ·D′ᵇ·N′ᵃ | q). Where one is −1, N is no norm, and neither is anything ≡ N modulo qᵇ⁺¹.
pub fn not_a_norm(d: &Integer, n: &Integer, base: &Integer) -> Option<Integer> {
    if base.trailing_zeros() != Some(0) {
        return None;
    }
    let ((d_rest, a), (n_rest, b)) = (without(d, base), without(n, base));
    let symbols = [(Integer::from(-1), a * b), (d_rest, b), (n_rest, a)];
    let symbol = symbols.map(|(top, times)| match top.kronecker_symbol(base) {
        -1 if times % 2 == 0 => 1,
        symbol => symbol,
    });
    let hilbert = (symbol.iter().product::<i8>() < 0).then(|| base.to_the(b + 1));
    hilbert.or_else(|| not_a_square(n, base, a))
}
