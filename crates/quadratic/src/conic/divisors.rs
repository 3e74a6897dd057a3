//! D = r²: the left side is (X − rY)(X + rY), so each divisor t of N could be X − rY.

use super::Reduction;
use crate::listing::{Curve, Parameters, Runs};
use crate::region::Region;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_factor::Factors;

/// The long list may have so many times the items of the short one, each of which starts many runs.
const IMBALANCE: usize = 32;

/// Every way to combine one item from each list, as a short list and a long one in rising order:
/// one item from each of those two is again every way. Items have up to so many `bits`.
pub(super) fn meet_in_the_middle(
    lists: &[Vec<Integer>],
    neutral: Integer,
    combine: impl Fn(&Integer, &Integer) -> Integer,
    bits: u64,
    budget: &Budget,
) -> Result<[Vec<Integer>; 2], Limit> {
    let [mut short, mut long] = [vec![neutral.clone()], vec![neutral]];
    for list in lists {
        let half = if long.len() > IMBALANCE * short.len() {
            &mut short
        } else {
            &mut long
        };
        budget
            .admit_bytes((half.len() as u64 * list.len() as u64).saturating_mul(128 + bits / 4))?;
        let mut all = Vec::with_capacity(half.len() * list.len());
        for (item, old) in list
            .iter()
            .flat_map(|item| half.iter().map(move |old| (item, old)))
        {
            budget.check()?;
            all.push(combine(item, old));
        }
        all.sort();
        *half = all;
    }
    Ok([short, long])
}

impl Reduction {
    /// The integer points in a region, for D = `root`² and the factors of N.
    pub(crate) fn by_divisors(
        &self,
        root: &Integer,
        factors: &Factors,
        region: &Region,
        budget: &Budget,
    ) -> Result<Runs, Limit> {
        let mut lists = vec![vec![(-1).into(), 1.into()]];
        for (prime, &exponent) in &factors.powers {
            budget.admit_bytes(exponent * exponent * prime.bit_length() / 16)?;
            let powers = std::iter::successors(Some(1.into()), |power| Some(power * prime));
            lists.push(powers.take(exponent as usize + 1).collect());
        }
        let [short, long] = meet_in_the_middle(
            &lists,
            1.into(),
            |a, b| a * b,
            self.n().bit_length() / 2,
            budget,
        )?;
        // X = (N/t + t)/2 and Y = (N/t − t)/2r.
        let back = self.inverse();
        let rows = back.rows.map(|[a, b, c]| {
            let a = a * root;
            [(&a + &b) * self.n(), (c * root) << 1u32, a - b]
        });
        let parameters = Parameters::Divisors(long);
        Runs::of_curve(
            Curve { rows, parameters },
            (back.denominator * root) << 1u32,
            &short,
            region,
            budget,
        )
    }
}
