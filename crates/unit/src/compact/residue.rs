//! Climbing the ladder modulo M.

use super::{Compact, Rung};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{Affine, power_modulo};

impl Compact {
    /// x and y modulo |M|, as least residues; `None` if M is 0.
    ///
    /// M may share factors with D or with the ladder.
    pub fn residue(&self, modulus: &Integer) -> Option<Point<Integer>> {
        let residue = self.residue_within(modulus, &Budget::new());
        residue.expect("that budget has no clock")
    }

    /// The same under a budget, for a long M.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn residue_within(
        &self,
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<Option<Point<Integer>>, Limit> {
        if modulus.sgn() == 0 {
            return Ok(None);
        }
        // θ divides its norm n, so modulo Mn it is known up to a factor 1 + Mz. Its square keeps
        // that form, and so the division by w stays exact.
        let (d, mut theta) = (self.d.get(), Point::new(Integer::from(1), Integer::from(0)));
        for Rung { u, v, w, norm } in &self.rungs {
            budget.check()?;
            let (x, y) = (theta.x(), theta.y());
            let [xx, xy] = [x.squared() + y.squared() * d, (x * y) << 1u32];
            let within = (modulus * norm).absolute();
            budget.check()?;
            let [x, y] = [&xx * u + &xy * (v * d), xx * v + xy * u]
                .map(|part| part.over(w).floor_mod(&within));
            theta = Point::new(x, y);
        }
        Ok(Some(theta.map(|part| part.floor_mod(&modulus.absolute()))))
    }

    /// The image of (x, y), which must be an integer point, up to multiples of a positive modulus.
    pub(super) fn residue_of(
        &self,
        map: &Affine,
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<Point<Integer>, Limit> {
        let residue = self.residue_within(&(modulus * &map.denominator), budget)?;
        Ok(residue
            .and_then(|residue| map.at(&residue))
            .expect("the image is an integer point"))
    }

    /// The same for the |K|-th power of the number, however large K is.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn residue_of_power(
        &self,
        exponent: &Integer,
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<Option<Point<Integer>>, Limit> {
        let power = |base| power_modulo(&base, exponent, self.d.get(), &modulus.absolute(), budget);
        self.residue_within(modulus, budget)?.map(power).transpose()
    }
}
