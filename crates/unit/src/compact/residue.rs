//! Climbing the ladder modulo M.

use super::Compact;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{compose, power_modulo};

impl Compact {
    /// x and y modulo |M|, as least residues; `None` if M is 0.
    ///
    /// M may share factors with D or with the ladder. No inverse is taken: the climb starts modulo
    /// M times all the denominators, and each exact division uses one of them up.
    pub fn residue(&self, modulus: &Integer) -> Option<Point<Integer>> {
        if modulus.sgn() == 0 {
            return None;
        }
        let mut modulus = self
            .rungs
            .iter()
            .fold(modulus.absolute(), |product, rung| product * &rung.w);
        let mut theta = Point::new(Integer::from(1), Integer::from(0));
        for rung in &self.rungs {
            let factor = Point::new(rung.u.clone(), rung.v.clone());
            let scaled = compose(
                &compose(&theta, &theta, self.d.get()),
                &factor,
                self.d.get(),
            );
            theta = scaled.map(|part| part.floor_mod(&modulus).over(&rung.w));
            modulus = modulus.over(&rung.w);
        }
        Some(theta)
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
        self.residue(modulus).map(power).transpose()
    }
}
