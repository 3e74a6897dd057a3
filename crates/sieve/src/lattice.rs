//! The relations of one order, solved: a multiple of its regulator, and of its class number.

use crate::base::Base;
use crate::plan::{Plan, discriminant};
use crate::relations::Relations;
use crate::solved::{SURPLUS, Solved, more};
use crate::{descent, grh};
use malachite::Integer;
use varga_arith::{Budget, Limit, NonSquare, parallel};
use varga_forms::{Form, Magnitude, Real};

/// The relations of the least order that holds √D: Z\[(1 + √D)/2\] if D ≡ 1 (mod 4), else Z\[√D\].
///
/// The order need not be maximal, and D need not be factored.
#[derive(Debug)]
pub struct Lattice {
    relations: Relations,
    solved: Solved,
}

impl Lattice {
    /// Sieves and solves. D must be above 10⁹ and within the reach that
    /// [`lattice_seconds`](crate::lattice_seconds) gives.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Result<Self, Limit> {
        let delta = discriminant(d.get());
        let plan = Plan::for_lattice(&delta);
        // The sparse matrix, and a core a third as wide in three arrays of doubles.
        budget.admit_bytes(6 * (plan.primes as u64).pow(2))?;
        let mut relations = Relations::new(Base::new(delta, plan));
        let solved = Solved::after(&mut relations, plan.primes + SURPLUS, budget)?;
        Ok(Self { relations, solved })
    }

    /// Sieves for more rows, and solves again.
    pub fn extend(&mut self, budget: &Budget) -> Result<(), Limit> {
        let wanted = more(&self.relations);
        self.solved = Solved::after(&mut self.relations, wanted, budget)?;
        Ok(())
    }

    /// A positive multiple of the order's regulator; nearly always the regulator itself.
    pub fn regulator(&self) -> &Real {
        &self.solved.regulator
    }

    /// Whether, under the generalised Riemann hypothesis, `multiple` of the regulator is the
    /// regulator itself and these relations are all that there are.
    ///
    /// If the ideals of the core generate the class group, the index h′ of the lattice is a
    /// multiple of the class number h. So h′ times `multiple` is hR or at least twice that.
    pub fn proves(&self, multiple: &Real, budget: &Budget) -> Result<bool, Limit> {
        let Solved {
            dense,
            kernel,
            spanned,
            ..
        } = &self.solved;
        let (index, least) = parallel::join(
            || dense.ln_determinant_bound(budget),
            || grh::ln_least_product(&self.relations.base.delta),
        );
        let product = index? - Magnitude::of(&kernel.index).ln()
            + libm::log(multiple.to_f64() + multiple.error());
        Ok(product < least + std::f64::consts::LN_2
            && grh::generates(&self.relations, spanned, budget)?)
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
