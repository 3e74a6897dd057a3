//! That a unit is the least, with no hypothesis, in about R^⅓ operations.
//!
//! A unit at the distance R′ is εᵐ. Giant steps show that R > K, so m < R′/K, and it is enough that
//! the unit is no q-th power for any prime q below that. The idea of sharing the work so is from de
//! Haan, Jacobson and Williams, "A fast, rigorous technique for computing the regulator of a real
//! quadratic field".

use crate::Compact;
use crate::cycle::{Cycle, unit_at};
use crate::witness::Witnesses;
use varga_arith::{Budget, Limit, parallel};
use varga_factor::primes_between;
use varga_forms::Search;

/// Ruling out the primes up to Q takes about Q times this many seconds, on two cores.
const PRIME_PACE: f64 = 1e-7;
/// A search whose end is known takes this share of the time of one that has to feel its way.
const KNOWN_END: f64 = 0.6;
/// The primes that look for witnesses must leave room for those in a word.
const MAX_PRIME: f64 = (1u64 << 46) as f64;
/// The primes are shared out in stretches of about the root of the bound times this.
const STRETCH: u64 = 10;

impl Cycle {
    /// The proof alone, for a unit that may be a power of the least.
    #[doc(hidden)]
    pub fn proved_from(unit: Compact, budget: &Budget) -> Result<Self, Limit> {
        let mut search = Search::new(unit.d(), budget);
        least_unit(unit, &mut search, budget)
    }
}

/// The cycle that `unit`, which is above 1, goes round some number of times.
pub fn least_unit(unit: Compact, search: &mut Search, budget: &Budget) -> Result<Cycle, Limit> {
    let mut cycle = Cycle::of_unit(unit, None, budget)?;
    let d = cycle.d().clone();
    // The search costs pace·√K and the primes PRIME_PACE·R′/K.
    let pace = KNOWN_END * search.pace();
    let best = (2.0 * PRIME_PACE * cycle.estimate() / pace).powf(2.0 / 3.0);
    if let Some(found) = search.clear(best.max(cycle.estimate() / MAX_PRIME), budget)? {
        return Ok(Cycle::searched(&d, found));
    }
    // A square has the norm 1.
    let mut next = if cycle.norm() < 0 { 3 } else { 2 };
    'smaller: loop {
        let witnesses = Witnesses::new(&cycle.unit(budget)?);
        let end = (cycle.estimate() / search.cleared() * 1.001) as u64 + 2;
        let stretch = STRETCH * end.isqrt();
        while next < end {
            budget.tick("exponents ruled out", next, Some(end))?;
            let starts = (next..end)
                .step_by(stretch as usize)
                .take(64 * parallel::threads());
            let roots: Result<Vec<_>, Limit> = parallel::map(starts, |start| {
                let primes = primes_between(start, end.min(start + stretch));
                first_root(&cycle, &witnesses, &primes, budget)
            });
            let roots = roots?;
            next += stretch * roots.len() as u64;
            if let Some((q, root)) = roots.into_iter().flatten().next() {
                // A root of the unit is no p-th power for any p that the unit was not.
                (cycle, next) = (Cycle::of_unit(root, None, budget)?, q);
                continue 'smaller;
            }
        }
        return Ok(cycle);
    }
}

/// The first of the primes q for which the unit is a q-th power, and its root.
fn first_root(
    cycle: &Cycle,
    witnesses: &Witnesses,
    primes: &[u64],
    budget: &Budget,
) -> Result<Option<(u64, Compact)>, Limit> {
    for primes in primes.chunks(1 << 12) {
        budget.check()?;
        for &q in primes.iter().filter(|&&q| !witnesses.rule_out(q)) {
            if let Some(root) = unit_at(cycle.d(), &cycle.length().over(&q.into()), budget)? {
                return Ok(Some((q, root)));
            }
        }
    }
    Ok(None)
}
