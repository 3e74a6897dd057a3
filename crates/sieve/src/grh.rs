//! The two facts that rest on the generalised Riemann hypothesis. Both hold in any order, maximal
//! or not, of discriminant Δ.

use crate::family::Special;
use crate::relation::Relation;
use crate::relations::{Relations, special_relation};
use crate::splitting::{Splitting, ideal_root};
use libm::log;
use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use std::collections::HashSet;
use std::f64::consts::{FRAC_PI_2, PI};
use varga_arith::{Budget, Limit, parallel};
use varga_forms::Magnitude;

/// The error that is allowed in ln L(1, χ). Twice this is under ln 2, so the true hR passes.
const TOLERANCE: f64 = 0.3;
/// The weights fall from 1 at y to 0 at so many times y.
const TAPER: f64 = 8.0;
/// γ + ln 8π, rounded down.
const EULER_AND_LN_8_PI: f64 = 3.801_387;
/// Four times Catalan's constant, rounded up.
const FOUR_CATALAN: f64 = 3.663_863;
/// The families that are tried for one prime before the proof is given up.
const FAMILIES: usize = 2000;

/// p, p², … below `end`, each with its exponent.
fn powers(p: u64, end: f64) -> impl Iterator<Item = (i32, f64)> {
    (1..)
        .zip(std::iter::successors(Some(p as f64), move |power| {
            Some(power * p as f64)
        }))
        .take_while(move |&(_, power)| power < end)
}

/// A lower bound on ln hR, for hR = √Δ·L(1, χ)/2; if Δ < −4, on ln h, for h = √|Δ|·L(1, χ)/π. It is
/// short by at most twice the tolerance.
///
/// Weigh χ(n)Λ(n)/(n ln n) by 1 up to y, and by ln(x/n)/ln(x/y) from there to x. Perron's formula
/// for L′/L, integrated from s = 1 on, leaves ln L(1, χ) and an error of at most
///
/// (1/(√x ln x) + 1/(√y ln y)) / ln(x/y) · Σ 1/|1 − ρ|²
///
/// over all zeros ρ. On the critical line 1/|1 − ρ|² ≤ 4 Re 1/(3/2 − ρ), and Hadamard's product
/// bounds the sum of those by 2 ln Δ + 1.57; the trivial zeros add π²/8. For Δ < 0 those
/// numbers are 3.28 and π²/24. A prime of the conductor is left out of both L and the sum, which
/// differ there by under 2/y.
pub fn ln_least_product(delta: &Integer) -> f64 {
    let size = Magnitude::of(delta).ln();
    let (zeros, divisor) = if *delta > 0 { (3.0, 2.0) } else { (4.0, PI) };
    let error = |y: f64| {
        let decay = |x: f64| 1.0 / (x.sqrt() * log(x));
        (2.0 * size + zeros) * (decay(y) + decay(TAPER * y)) / log(TAPER) + (size + 2.0) / y
    };
    let mut y = 100.0;
    while error(y) > TOLERANCE {
        y *= 1.05;
    }
    let mut sum = 0.0;
    for p in u64::primes_less_than_or_equal_to(&((TAPER * y) as u64)) {
        let symbol = match Splitting::of(delta, p) {
            Splitting::Split => 1.0,
            Splitting::Inert => -1.0,
            _ => continue,
        };
        for (exponent, power) in powers(p, TAPER * y) {
            let weight = (log(TAPER * y / power) / log(TAPER)).min(1.0);
            sum += if exponent % 2 == 0 { 1.0 } else { symbol } * weight
                / (f64::from(exponent) * power);
        }
    }
    size / 2.0 - log(divisor) + sum - error(y) - 1e-6
}

/// A T for which the ideals of norm below T generate the class group, by the test of Belabas,
/// Diaz y Diaz and Friedman, "Small generators of the ideal class group".
///
/// Were there a character that is 1 on them all, the explicit formula for its L-function would make
/// a sum over its zeros negative, though each term is positive. The conductor of a character of an
/// order's class group fits into Δ, and at a prime of that conductor the worst value is assumed.
fn generating_bound(delta: &Integer) -> u64 {
    let size = Magnitude::of(delta).ln();
    let real_places = if *delta > 0 { 2.0 } else { 0.0 };
    let mut primes = u64::primes()
        .map(|p| (p, Splitting::of(delta, p)))
        .peekable();
    let (mut known, mut bound) = (Vec::new(), (size * size / 2.0).max(50.0));
    loop {
        known.extend(std::iter::from_fn(|| {
            primes.next_if(|&(p, _)| (p as f64) < bound)
        }));
        let mut sum = 0.0;
        for &(p, splitting) in &known {
            let (ideals, norm) = match splitting {
                Splitting::Split => (2.0, p),
                Splitting::Ramified => (1.0, p),
                Splitting::Inert => (1.0, p * p),
                Splitting::Singular => (-2.0, p),
            };
            for (_, power) in powers(norm, bound) {
                sum += ideals * log(norm as f64) / power.sqrt() * (1.0 - log(power) / log(bound));
            }
        }
        let needed = size - 2.0 * EULER_AND_LN_8_PI - real_places * FRAC_PI_2
            + (PI * PI + real_places * FOUR_CATALAN) / log(bound);
        if 2.0 * sum > needed + 1e-6 {
            return bound as u64 + 1;
        }
        // The sum grows about as the root of the bound.
        bound *= (needed / (2.0 * sum.max(1.0))).powi(2).clamp(1.03, 2.0);
    }
}

/// Whether every ideal up to the generating bound was shown to be a product of `spanned` columns.
pub fn generates(relations: &Relations, spanned: &[bool], budget: &Budget) -> Result<bool, Limit> {
    let base = &relations.base;
    let writes = |relation: &Relation, column: Option<usize>| {
        let term = |&(other, exponent): &(u32, i32)| {
            spanned[other as usize] || Some(other as usize) == column && exponent.abs() == 1
        };
        relation.terms.iter().all(term)
    };
    let bound = generating_bound(&base.delta);
    let written: HashSet<u64> = (relations.found.iter())
        .filter_map(|relation| {
            relation
                .only_large()
                .filter(|&p| p < bound && writes(relation, None))
        })
        .collect();
    let open = u64::primes_less_than(&bound).filter(|&p| {
        !written.contains(&p)
            && !base.column(p).is_some_and(|column| spanned[column])
            && Splitting::of(&base.delta, p).has_ideal()
    });
    let found: Result<Vec<bool>, Limit> = parallel::map(open, |p| {
        let special = Special {
            norm: p.into(),
            root: ideal_root(&base.delta, p).expect("p has an ideal").into(),
        };
        let accept = |relation: &Relation| {
            let is_written = |large| large == 1 || written.contains(&large);
            writes(relation, base.column(p)) && relation.only_large().is_some_and(is_written)
        };
        Ok(special_relation(
            base,
            &special,
            bound.min(base.large),
            FAMILIES,
            accept,
            budget,
        )?
        .is_some())
    });
    Ok(!found?.contains(&false))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// h and R are from PARI/GP's `quadclassunit`; the last three orders are not maximal.
    #[test]
    fn the_bound_on_the_product_is_true_and_within_a_factor_of_two() {
        for (delta, class_number, regulator) in [
            (5i128, 1.0, 0.481_211_825),
            (316, 3.0, 5.075_134_750),
            (4 * (10i128.pow(20) + 39), 1.0, 19_652_990_481.114),
            (-163, 1.0, 1.0),
            (-4 * (10i128.pow(30) + 57), 275_273_704_621_384.0, 1.0),
            (20, 1.0, 1.443_635_475),
            (8 * 210 * 210, 24.0, 10.576_483_044),
            (-236_196, 162.0, 1.0),
        ] {
            let gap = log(class_number * regulator) - ln_least_product(&delta.into());
            assert!((0.0..2.0 * TOLERANCE).contains(&gap), "{delta}: {gap}");
        }
    }
}
