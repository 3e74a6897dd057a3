//! The group that the relations leave, as a few prime ideals and the relations among those alone.
//!
//! An ideal is x·A for a vector x of fractions, and two ideals are equivalent just when their x's
//! differ by a whole vector and a combination of the spare rows.

use crate::base::Base;
use crate::dense::Fractions;
use crate::kernel::{Combination, Kernel};
use crate::solved::Solved;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, parallel};
use varga_forms::Magnitude;

/// A prime ideal that the smaller ones do not generate.
#[derive(Clone, Debug)]
pub struct Generator {
    /// Its norm p. For an odd p it is [p, (t + √Δ)/2] with t modulo p below p/2; over 2, t is not
    /// 3 modulo 4.
    pub prime: u64,
    /// The exponents of a principal product of the generators up to this one, whose own exponent
    /// is the last, and the least that is positive.
    pub relation: Vec<Integer>,
}

/// Takes the ideals in turn, until they generate over half of a group whose order has a logarithm
/// of at most `ln_order`. `None` if doubles could not solve for one.
pub fn generators(
    base: &Base,
    solved: &Solved,
    ln_order: f64,
    budget: &Budget,
) -> Result<Option<Vec<Generator>>, Limit> {
    let modulus = solved.kernel.modulus.clone();
    let mut kernel = Kernel::new(solved.kernel.generators(&modulus, |_| Vec::new()), modulus);
    let mut columns = (0..base.columns()).filter(|&column| solved.spanned[column]);
    let (mut found, mut order) = (Vec::new(), Integer::from(1));
    let mut waiting: Vec<(usize, Option<Fractions>)> = Vec::new();
    while Magnitude::of(&(&order << 1u32)).ln() <= ln_order {
        if waiting.is_empty() {
            // The first denominator is nearly all of the others.
            let count = if found.is_empty() { 1 } else { 2 };
            let solve = |column: usize| {
                let x =
                    solved.coordinates(&[(column as u32, 1)], &kernel.modulus, |_, _| (), budget);
                Ok((column, x?))
            };
            waiting = parallel::map::<_, _, Result<_, Limit>>(columns.by_ref().take(count), solve)?;
            waiting.reverse();
        }
        let Some((column, x)) = waiting.pop() else {
            break;
        };
        let Some(x) = x else { return Ok(None) };
        let modulus = x.common_denominator(&kernel.modulus);
        let short = |trail: &Vec<Integer>| trail.iter().map(|e| e.floor_mod(&order)).collect();
        let mut rows = kernel.generators(&modulus, short);
        let mut trail = vec![Integer::from(0); found.len()];
        trail.push(1.into());
        let row = Combination {
            residues: x.residues(&modulus),
            trail,
        };
        let (index, relation) = Kernel::new(rows.clone(), modulus.clone()).order(row.clone());
        if index > 1 {
            order *= index;
            found.push(Generator {
                prime: base.prime(column),
                relation,
            });
            rows.push(row);
            kernel = Kernel::new(rows, modulus);
        }
    }
    Ok(Some(found))
}
