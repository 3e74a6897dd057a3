//! Climbing the ladder modulo M.

use super::{Compact, Rung};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{compose, power_modulo};

impl Compact {
    /// x and y modulo |M|, as least residues; `None` if M is 0.
    ///
    /// M may share factors with D or with the ladder. The climb starts modulo M times the part of
    /// each denominator that it shares primes with, and each exact division uses one of those up.
    pub fn residue(&self, modulus: &Integer) -> Option<Point<Integer>> {
        if modulus.sgn() == 0 {
            return None;
        }
        let shared_part = |rung: &Rung| {
            let mut part = rung.w.common_divisor(modulus);
            loop {
                let more = rung.w.over(&part).common_divisor(&part);
                if more == 1 {
                    return part;
                }
                part *= more;
            }
        };
        let shared: Vec<Integer> = self.rungs.iter().map(shared_part).collect();
        let (d, mut modulus) = (
            self.d.get(),
            shared.iter().product::<Integer>() * modulus.absolute(),
        );
        // θ is `top` over `bottom`, which is coprime to the modulus.
        let (mut top, mut bottom) = (
            Point::new(Integer::from(1), Integer::from(0)),
            Integer::from(1),
        );
        for (rung, shared) in self.rungs.iter().zip(&shared) {
            let factor = Point::new(rung.u.clone(), rung.v.clone());
            top = compose(&compose(&top, &top, d), &factor, d)
                .map(|part| part.floor_mod(&modulus).over(shared));
            modulus = modulus.over(shared);
            bottom = (bottom.squared() * rung.w.over(shared)).floor_mod(&modulus);
        }
        let (_, inverse) = bottom.bezout(&modulus);
        Some(top.map(|part| (part * &inverse).floor_mod(&modulus)))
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
