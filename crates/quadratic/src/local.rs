//! What the primes of D say about x² − Dy² = N.

use crate::congruence::not_a_norm;
use malachite::Integer;
use varga_arith::{Budget, Int};
use varga_factor::{Factoring, Unfinished};

/// D, factored as far as has been worth while. Nothing needs all of its primes.
#[derive(Clone, Debug)]
pub(crate) struct Local {
    pub d: Integer,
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
    pub fn core(&self) -> Integer {
        let odd = self.parts.parts().filter(|(_, times)| times % 2 == 1);
        odd.map(|(base, _)| base).product::<Integer>() * Integer::from(self.d.sgn())
    }

    /// The parts of D, which are hints for factoring its multiples.
    pub fn parts(&self) -> impl Iterator<Item = &Integer> {
        self.parts.parts().map(|(base, _)| base)
    }
}
