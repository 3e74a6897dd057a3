//! Counting the ideals of small norm, which bounds the class number with no hypothesis.
//!
//! Let ρ(a) be the number of primitive forms (a, b, c) with b modulo 2a. It is multiplicative.
//!
//! For Δ < 0 a reduced form has a ≤ √(|Δ|/3), so h is at most the sum of ρ(a) up to there. For
//! Δ > 0 each step round a cycle adds ln((b + √Δ)/2a) to its length R, so hR is at most the sum of
//! ρ(a)·ln(√Δ/a) up to √Δ. The sums are about 1.1·h and 1.2·hR, so they tell the class group from
//! any of its subgroups.

use crate::splitting::{Prime, primes};
use malachite::base::num::arithmetic::traits::Gcd;
use std::convert::Infallible;
use varga_arith::{Budget, Limit, parallel};

/// The primes up to here at least are multiplied out one by one.
const LISTED: u64 = 1 << 12;
/// The greater ones are shared out in stretches of at least so many numbers.
const STRETCH: u64 = 1 << 17;
/// Up to this |Δ|, reduced forms are counted.
const COUNTED: u32 = 1 << 29;
/// More than the rounding of the longest sum.
const MARGIN: f64 = 1.001;

/// A norm, with its logarithm and its ρ.
#[derive(Clone, Copy)]
struct Norm {
    a: u64,
    ln: f64,
    ideals: u64,
}

const ONE: Norm = Norm {
    a: 1,
    ln: 0.0,
    ideals: 1,
};

/// Visits each multiple of `norm` up to `last` by a product of these primes, unless its ρ is 0.
fn multiples<E>(
    norm: Norm,
    primes: &[Prime],
    last: u64,
    visit: &mut impl FnMut(Norm) -> Result<(), E>,
) -> Result<(), E> {
    visit(norm)?;
    for (place, prime) in primes.iter().enumerate() {
        let (mut a, mut k) = (norm.a.saturating_mul(prime.p), 1);
        if a > last {
            break;
        }
        while a <= last {
            let (ideals, ln) = (
                norm.ideals * prime.ideals(k),
                norm.ln + f64::from(k) * prime.ln,
            );
            let next = a.saturating_mul(prime.p);
            if ideals > 0 && next > last {
                visit(Norm { a, ln, ideals })?;
            } else if ideals > 0 {
                multiples(Norm { a, ln, ideals }, &primes[place + 1..], last, visit)?;
            }
            (a, k) = (next, k + 1);
        }
    }
    Ok(())
}

/// The greatest norm of a reduced ideal.
pub fn greatest(delta: i128) -> u64 {
    (if delta < 0 { -delta / 3 } else { delta }).isqrt() as u64
}

/// The bound on h, or on hR. It takes a few nanoseconds times √|Δ|.
pub fn bound(delta: i128, budget: &Budget) -> Result<f64, Limit> {
    let last = greatest(delta);
    // The weight of a is `whole` less `slope` times ln a.
    let (whole, slope) = if delta < 0 {
        (1.0, 0.0)
    } else {
        (libm::log(delta as f64) / 2.0, 1.0)
    };
    let middle = (last.isqrt() + 1).max(LISTED).min(last);
    budget.admit_bytes(32 * middle)?;
    let small = primes(delta, 2, middle);
    let mut sum = 0.0;
    if middle < last {
        // A norm has at most one prime above the middle, and the rest of it is below.
        let mut rests = vec![[0.0; 2]; (last / middle) as usize + 1];
        let Ok(()) = multiples::<Infallible>(ONE, &small, last / middle, &mut |norm| {
            rests[norm.a as usize] = [1.0, slope * norm.ln].map(|term| term * norm.ideals as f64);
            Ok(())
        });
        for a in 1..rests.len() {
            rests[a] = [0, 1].map(|place| rests[a][place] + rests[a - 1][place]);
        }
        let stretch = STRETCH.max(8 * middle);
        let mut starts = (middle + 1..=last).step_by(stretch as usize).peekable();
        while let Some(&first) = starts.peek() {
            budget.tick("norms counted", first, Some(last))?;
            let parts: Result<Vec<f64>, Limit> = parallel::map(starts.by_ref().take(64), |start| {
                budget.check()?;
                let term = |prime: &Prime| {
                    let [count, logarithms] = rests[(last / prime.p) as usize];
                    prime.ideals(1) as f64 * (count * (whole - slope * prime.ln) - logarithms)
                };
                Ok(primes(delta, start, last.min(start + stretch - 1))
                    .iter()
                    .map(term)
                    .sum())
            });
            sum += parts?.iter().sum::<f64>();
        }
    }
    let mut visited = 0u64;
    multiples(ONE, &small, last, &mut |norm| {
        sum += norm.ideals as f64 * (whole - slope * norm.ln);
        visited += 1;
        if visited.is_multiple_of(1 << 20) {
            budget.check()
        } else {
            Ok(())
        }
    })?;
    Ok(sum * MARGIN)
}

/// The number of primitive reduced forms, which is h; `None` unless Δ is negative and small. The
/// time grows as |Δ|, but for such Δ it is less than that of listing the group.
pub fn reduced_forms(delta: i64) -> Option<u64> {
    let size = u32::try_from(-delta).ok().filter(|&size| size < COUNTED)?;
    let (last, mut count) = (greatest(delta.into()), 0);
    let Ok(()) = multiples::<Infallible>(ONE, &primes(delta.into(), 2, last), last, &mut |norm| {
        let a = norm.a as u32;
        count += match (4 * a * a).checked_sub(size) {
            // Every b leaves c above a.
            None => norm.ideals,
            Some(least_square) => large_forms(a, size, least_square),
        };
        Ok(())
    });
    Some(count)
}

/// The primitive reduced forms with this a, whose b² must be at least `least_square` for c to reach a.
fn large_forms(a: u32, size: u32, least_square: u32) -> u64 {
    // n is a multiple of 4a just when n times this, modulo 2⁶⁴, is below it (Lemire).
    let reciprocal = u64::MAX / u64::from(4 * a) + 1;
    let (mut b, mut count) = (a - (a + size) % 2, 0);
    while b * b >= least_square {
        if u64::from(b * b + size).wrapping_mul(reciprocal) < reciprocal
            && a.gcd(b).gcd((b * b + size) / (4 * a)) == 1
        {
            count += if b == 0 || b == a || b * b == least_square {
                1
            } else {
                2
            };
        }
        let Some(next) = b.checked_sub(2) else { break };
        b = next;
    }
    count
}
