//! The relations of one order, solved: a multiple of its regulator, and of its class number.

use crate::base::Base;
use crate::plan::{Plan, discriminant};
use crate::presentation::{Generator, generators};
use crate::relations::Relations;
use crate::solved::{Solved, more};
use crate::{descent, grh};
use malachite::Integer;
use std::sync::OnceLock;
use varga_arith::{Budget, Limit, NonSquare};
use varga_forms::{Form, Real};

/// The relations of one quadratic order. It need not be maximal, and its discriminant need not be
/// factored.
#[derive(Debug)]
pub struct Lattice {
    relations: Relations,
    solved: Solved,
    /// Once known: a lower bound on ln hR.
    least: OnceLock<f64>,
    /// Once known: whether the ideals of the core generate the class group.
    generates: OnceLock<bool>,
}

impl Lattice {
    /// For the least order that holds √D: Z\[(1 + √D)/2\] if D ≡ 1 (mod 4), else Z\[√D\].
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Result<Self, Limit> {
        Self::of_order(discriminant(d.get()), budget)
    }

    /// Sieves and solves, for a discriminant of either sign. It must be above 10⁹ in size, and
    /// within the reach that [`lattice_seconds`](crate::lattice_seconds) gives.
    pub fn of_order(delta: Integer, budget: &Budget) -> Result<Self, Limit> {
        let plan = Plan::for_lattice(&delta);
        // The sparse matrix, and a core under half as wide in three arrays of doubles.
        budget.admit_bytes(5 * (plan.primes as u64).pow(2))?;
        let mut relations = Relations::new(Base::new(delta, plan), budget)?;
        Ok(Self {
            solved: Solved::after(&mut relations, plan.rows, budget)?,
            relations,
            least: OnceLock::new(),
            generates: OnceLock::new(),
        })
    }

    /// Δ.
    pub fn discriminant(&self) -> &Integer {
        &self.relations.base.delta
    }

    /// Sieves for more rows, and solves again.
    pub fn extend(&mut self, budget: &Budget) -> Result<(), Limit> {
        let wanted = more(&self.relations);
        self.solved = Solved::after(&mut self.relations, wanted, budget)?;
        self.generates = OnceLock::new();
        Ok(())
    }

    /// A positive multiple of the order's regulator; nearly always the regulator itself. It is 1
    /// for Δ < 0.
    pub fn regulator(&self) -> &Real {
        &self.solved.regulator
    }

    /// Whether, under the generalised Riemann hypothesis, `multiple` of the regulator is the
    /// regulator itself and these relations are all that there are.
    ///
    /// If the ideals of the core generate the class group, the index h′ of the lattice is a
    /// multiple of the class number h. So h′ times `multiple` is hR or at least twice that.
    pub fn proves(&self, multiple: &Real, budget: &Budget) -> Result<bool, Limit> {
        let least = self
            .least
            .get_or_init(|| grh::ln_least_product(self.discriminant()));
        let product = self.solved.ln_index() + libm::log(multiple.to_f64() + multiple.error());
        if product >= least + std::f64::consts::LN_2 {
            return Ok(false);
        }
        let find = || grh::generates(&self.relations, &self.solved.spanned, budget);
        let generates = self.generates.get().copied().map_or_else(find, Ok)?;
        Ok(*self.generates.get_or_init(|| generates))
    }

    /// The group that these relations leave, which is the class group if they are all that there
    /// are. `None` if doubles could not solve for it.
    pub fn generators(&self, budget: &Budget) -> Result<Option<Vec<Generator>>, Limit> {
        generators(&self.relations.base, &self.solved, budget)
    }

    /// For an invertible ideal of Z\[√D\]: the least k for which these relations make its k-th
    /// power principal in their order, and the distance of a generator of that power. `None` if
    /// doubles could not solve for it.
    pub fn principal_power(
        &self,
        form: &Form<Integer>,
        budget: &Budget,
    ) -> Result<Option<(Integer, Real)>, Limit> {
        let (base, solved) = (&self.relations.base, &self.solved);
        let (terms, steps) = descent::over_the_base(base, &solved.spanned, form, budget)?;
        solved.order(&terms, &steps, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use varga_arith::Int;

    #[test]
    fn a_lattice_that_lacks_a_relation_is_refused() {
        let (budget, mut refused) = (Budget::new(), 0);
        for delta in (0..20).map(|k| (10i128.pow(22) + 4 * k) * [1, -1][k as usize % 2] + 1) {
            let mut lattice = Lattice::of_order(delta.into(), &budget).unwrap();
            while !lattice.proves(lattice.regulator(), &budget).unwrap() {
                lattice.extend(&budget).unwrap();
            }
            // What the spare rows add is cut to a subgroup of index 2 or 3.
            let whole = lattice.solved.gain.clone();
            for part in [2, 3].iter().filter_map(|&p| whole.try_over(&p.into())) {
                lattice.solved.gain = part;
                assert_eq!(lattice.proves(lattice.regulator(), &budget), Ok(false));
                refused += 1;
            }
        }
        assert!(refused > 5);
    }
}
