//! The self-initialising quadratic sieve (SIQS): one polynomial after another, with trial division
//! of the values that look smooth.

use crate::base::Base;
use crate::family::Family;
use crate::lanes::{LANES, widest};
use crate::plan::MAX_WIDTH;
use crate::splitting::residue;
use malachite::base::num::arithmetic::traits::{DivExactAssign, DivisibleBy, Gcd, UnsignedAbs};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::{Integer, Natural};
use std::ops::ControlFlow;
use varga_arith::Int;
use varga_forms::Magnitude;

/// Hits past the end of the interval land in this many spare bytes.
const SPARE: usize = 64;
/// Bits that a value may seem to lack, for the powers of its primes and the rounding of weights.
const SLACK: f64 = 3.0;

/// A column of the base, and its exponent.
pub type Term = (u32, i32);

/// The ideal of (B + √Δ)/2, as a product over the base.
#[derive(Clone, Debug)]
pub struct Relation {
    pub b: Integer,
    pub terms: Vec<Term>,
    /// One more prime, with the sign of its exponent; ±1 if there is none.
    pub large: i64,
}

/// Gives `take` each relation of the family, and then the number of polynomials that were sieved.
/// A special ideal that is not in the base is left out of the terms.
pub fn sieve<T>(
    base: &Base,
    mut family: Family,
    large: u64,
    mut take: impl FnMut(Relation) -> ControlFlow<T>,
) -> ControlFlow<T, u64> {
    let width = base.plan.width;
    let a = Magnitude::of(&family.a).over_power_of_two(0);
    let dip = base.size / (4.0 * a);
    let greatest = dip.max(a * (width * width / 4) as f64 - dip);
    let allowed = (large as f64).log2() + SLACK;
    // The unsieved primes of a smooth value make up about this many bits.
    let unsieved = 2.1 * f64::from(base.primes[base.plan.skipped]).log2();
    let threshold =
        (base.scale * (greatest.log2() - 1.0 - allowed - unsieved)).clamp(1.0, 128.0) as u8;
    let mut weights = base.weights.clone();
    for index in family
        .columns
        .iter()
        .filter_map(|column| column.checked_sub(1))
    {
        weights[index] = 0;
    }
    let mut sums: Box<[u8; 2 * MAX_WIDTH]> = vec![0; 2 * MAX_WIDTH]
        .try_into()
        .expect("it has that length");
    let mut hits = Vec::new();
    widest(
        #[inline(always)]
        || {
            let mut done = 0;
            loop {
                sums[..width].fill(128 - threshold);
                add_weights(base, &family, &weights, &mut sums);
                let b = f64::from(family.b.sgn()) * Magnitude::of(&family.b).over_power_of_two(0);
                for (start, run) in (0..).step_by(64).zip(sums[..width].as_chunks::<64>().0) {
                    if run.iter().fold(0, |any, sum| any | sum) < 128 {
                        continue;
                    }
                    for (place, &sum) in (start..).zip(run).filter(|(_, sum)| **sum >= 128) {
                        let x = i64::from(place) - width as i64 / 2;
                        let root = 2.0 * a * x as f64 + b;
                        let bits = ((root * root - base.size) / (4.0 * a)).abs().log2();
                        let sieved = f64::from(sum - (128 - threshold)) / base.scale;
                        if bits - sieved - unsieved_bits(base, &family, place, x) > allowed {
                            continue;
                        }
                        find_hits(base, &family, place, &mut hits);
                        if let Some(relation) = factor(base, &family, x, &hits, large) {
                            take(relation)?;
                        }
                    }
                }
                done += 1;
                if !family.advance(&base.primes) {
                    return ControlFlow::Continue(done);
                }
            }
        },
    )
}

/// Each root of a prime hits ⌊width/p⌋ times for certain, and perhaps once more. Counting so, and
/// sending a last hit that misses to a spare byte, leaves no branch to guess wrong.
#[inline(always)]
fn add_weights(base: &Base, family: &Family, weights: &[u8], sums: &mut [u8; 2 * MAX_WIDTH]) {
    let (width, mut start) = (base.plan.width as u32, base.plan.skipped);
    let mut hit = |place: u32, weight: u8| {
        let sum = &mut sums[place as usize % (2 * MAX_WIDTH)];
        *sum = sum.wrapping_add(weight);
    };
    for &(end, certain) in &base.bands {
        let band = start..end;
        let primes = base.primes[band.clone()].iter().zip(&weights[band.clone()]);
        let places = family.places[0][band.clone()]
            .iter()
            .zip(&family.places[1][band]);
        for (spare, ((&p, &weight), (&first, &second))) in (0u32..).zip(primes.zip(places)) {
            let (mut first, mut second) = (first, second);
            for _ in 0..certain {
                hit(first, weight);
                hit(second, weight);
                (first, second) = (first.wrapping_add(p), second.wrapping_add(p));
            }
            let spare = width + spare % (SPARE as u32 / 2) * 2;
            hit(first.min(spare), weight);
            hit(second.min(spare + 1), weight);
        }
        start = end;
    }
}

/// Whether a prime hits the place with its first root, and whether with its second.
#[inline(always)]
fn hits_at(place: u32, p: u32, roots: [u32; 2], inverse: u32, quotient: u32) -> [bool; 2] {
    let hits = |root: u32| {
        place
            .wrapping_add(p)
            .wrapping_sub(root)
            .wrapping_mul(inverse)
            <= quotient
    };
    [hits(roots[0]), hits(roots[1])]
}

/// The terms, each with the exponent ±1, of the odd primes that hit the place.
#[inline(always)]
fn find_hits(base: &Base, family: &Family, place: u32, hits: &mut Vec<Term>) {
    hits.clear();
    for run in 0..base.primes.len() / LANES {
        let lanes = |words: &'_ [u32]| words.as_chunks::<LANES>().0[run];
        let (primes, first, second) = (
            lanes(&base.primes),
            lanes(&family.places[0]),
            lanes(&family.places[1]),
        );
        let (inverses, quotients) = (lanes(&base.inverses), lanes(&base.quotients));
        let at = |lane: usize| {
            hits_at(
                place,
                primes[lane],
                [first[lane], second[lane]],
                inverses[lane],
                quotients[lane],
            )
        };
        let mut mask = 0u32;
        for lane in 0..LANES {
            let [own, conjugate] = at(lane);
            mask |= u32::from(own | conjugate) << lane;
        }
        while mask != 0 {
            let lane = mask.trailing_zeros() as usize % LANES;
            hits.push((
                (run * LANES + lane + 1) as u32,
                if at(lane)[0] { 1 } else { -1 },
            ));
            mask &= mask - 1;
        }
    }
}

/// About log₂ of the part of the value that the sieve did not see.
#[inline(always)]
fn unsieved_bits(base: &Base, family: &Family, place: u32, x: i64) -> f64 {
    let low = |n: &Integer| i64::wrapping_from(n);
    let root = low(&family.a)
        .wrapping_mul(2 * x)
        .wrapping_add(low(&family.b));
    let twos = root
        .wrapping_mul(root)
        .wrapping_sub(low(&base.delta))
        .trailing_zeros()
        - 2;
    let mut sum = 0;
    for index in 0..base.plan.skipped {
        let roots = [family.places[0][index], family.places[1][index]];
        let [own, conjugate] = hits_at(
            place,
            base.primes[index],
            roots,
            base.inverses[index],
            base.quotients[index],
        );
        sum += u32::from(base.weights[index]) * (u32::from(own) + u32::from(conjugate));
    }
    f64::from(twos) + f64::from(sum) / base.scale
}

/// Divides `rest` by p as often as it can.
pub fn remove(rest: &mut Natural, p: u64) -> i32 {
    let (p, mut count) = (Natural::from(p), 0);
    while (&*rest).divisible_by(&p) {
        rest.div_exact_assign(&p);
        count += 1;
    }
    count
}

fn factor(base: &Base, family: &Family, x: i64, hits: &[Term], large: u64) -> Option<Relation> {
    let b = &family.a * Integer::from(2 * x) + &family.b;
    let mut rest = ((b.squared() - &base.delta) >> 2u32)
        .over(&family.a)
        .unsigned_abs();
    let mut terms = Vec::with_capacity(hits.len() + family.columns.len() + 1);
    for &(column, sign) in hits {
        if !family.columns.contains(&(column as usize)) {
            terms.push((
                column,
                sign * remove(&mut rest, base.prime(column as usize)),
            ));
        }
    }
    let two = (base.two.has_ideal() && !family.columns.contains(&0)).then_some((0, 0));
    let unsigned = terms.len();
    for (column, in_a) in family.columns.iter().map(|&column| (column, 1)).chain(two) {
        terms.push((column as u32, in_a + remove(&mut rest, base.prime(column))));
    }
    let rest = u64::try_from(&rest).ok().filter(|&rest| rest <= large)?;
    if rest > 1 && residue(&base.delta, rest).gcd(rest) > 1 {
        return None;
    }
    for (column, exponent) in &mut terms[unsigned..] {
        *exponent *= base.sign(*column as usize, &b);
    }
    terms.retain(|&(_, exponent)| exponent != 0);
    let large = if 2 * residue(&b, rest) < rest {
        rest as i64
    } else {
        -(rest as i64)
    };
    Some(Relation { b, terms, large })
}
