//! D = f²d: the unit of Z[√D] is the least power of that of Z[√d] whose y is a multiple of f.

use crate::Cycle;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::{Factors, prove_prime};
use varga_forms::power_modulo;

/// The cycle for f² times the D of `core`.
pub fn lift(core: &Cycle, f: &Integer, budget: &Budget) -> Result<Cycle, Limit> {
    core.repeated(f, &index(core, f, budget)?, budget)
}

/// The least n for which f divides the y of the n-th power of the unit.
///
/// Once a prime p divides yₙ, it divides yₙₖ just as many more times as it divides k. So only the
/// order modulo each p is needed, and that divides p − (4d/p).
pub fn index(core: &Cycle, f: &Integer, budget: &Budget) -> Result<Integer, Limit> {
    let factors = |n: &Integer| Factors::of(n, &1.into(), budget);
    let (d, unit) = (
        core.d().get(),
        core.unit(budget)?
            .residue_within(f, budget)?
            .expect("f is not 0"),
    );
    let power = |exponent: &Integer, modulus: &Integer| {
        let unit: Point<Integer> = unit.map(|part| part.floor_mod(modulus));
        Ok::<_, Limit>(
            power_modulo(&unit, exponent, d, modulus, budget)?
                .y()
                .clone(),
        )
    };
    let mut common = Integer::from(1);
    for p in factors(f)?.powers.keys() {
        if power(&common, p)? == 0 {
            continue;
        }
        let mut order = p - Integer::from((d << 2u32).kronecker_symbol(p));
        if power(&order, p)? != 0 {
            return Err(Limit::Capacity(
                "a factor of D passed the Baillie–PSW test, but is not prime",
            ));
        }
        for (q, &times) in &factors(&order)?.powers {
            // The order is the least only if no q hides two primes.
            prove_prime(q, budget)?;
            for _ in 0..times {
                let less = order.over(q);
                if power(&less, p)? != 0 {
                    break;
                }
                order = less;
            }
        }
        common *= order.over(&order.common_divisor(&common));
    }
    Ok(f.over(&f.common_divisor(&power(&common, f)?)) * common)
}
