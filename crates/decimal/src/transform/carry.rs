//! From the residues of a product's columns to its groups.

use super::field::{Field, vectors};
use super::plane::Plane;
use super::prime::{PRIMES, ROUNDER};
use super::share;
use pulp::Simd;
use pulp::bytemuck::cast_slice_mut;

/// Columns are carried in runs of this length, on all cores.
const RUN: usize = 1 << 11;

/// The groups of the number whose columns have these reduced residues, and then zeros.
pub fn carry<const BASE: u64, S: Simd>(simd: S, mut planes: [Plane; 3]) -> Vec<u64> {
    let [first, second, third] = planes.each_mut().map(Plane::words);
    let length = first.len();
    let runs = first
        .chunks_mut(RUN)
        .zip(second.chunks_mut(RUN))
        .zip(third.chunks_mut(RUN));
    let carried = share(length, runs, |((a, b), c)| {
        to_mixed_radix(simd, [&mut *a, b, c].map(cast_slice_mut));
        carry_run::<BASE>(a, b, c)
    });
    for (run, mut carry) in (1..).zip(carried) {
        let mut above = first.iter_mut().skip(run * RUN);
        while carry != 0 {
            let group = above.next().expect("a product fits its plane");
            let sum = carry + u128::from(*group);
            (carry, *group) = (sum / u128::from(BASE), (sum % u128::from(BASE)) as u64);
        }
    }
    let [first, ..] = planes;
    first.into_words()
}

/// Garner's method: finds a < p, b < q and c < r such that the column is a + p·b + pq·c. Each is
/// left in the low bits of its word, by adding `ROUNDER`.
fn to_mixed_radix<S: Simd>(simd: S, [a, b, c]: [&mut [f64]; 3]) {
    static INVERSES: [f64; 3] = [
        PRIMES[1].invert(PRIMES[0].value),
        PRIMES[2].invert(PRIMES[0].value),
        PRIMES[2].invert(PRIMES[1].value),
    ];
    let [p, q, r] = PRIMES.each_ref().map(|prime| Field::new(simd, prime));
    let [p_in_q, p_in_r, q_in_r] = INVERSES.map(|inverse| p.splat(inverse));
    p.vectorized(
        #[inline(always)]
        move || {
            let columns = vectors::<S>(a).iter_mut().zip(vectors::<S>(b));
            for ((a, b), c) in columns.zip(vectors::<S>(c)) {
                let first = p.least(*a);
                let second = q.least(q.times(q.minus(*b, first), p_in_q));
                let rest = r.times(r.minus(*c, first), p_in_r);
                let third = r.least(r.times(r.minus(rest, second), q_in_r));
                let rounder = p.splat(ROUNDER);
                *a = p.plus(first, rounder);
                *b = p.plus(second, rounder);
                *c = p.plus(third, rounder);
            }
        },
    );
}

/// Writes the groups over `a`, and gives what is carried out at the top.
fn carry_run<const BASE: u64>(a: &mut [u64], b: &[u64], c: &[u64]) -> u128 {
    let p = u128::from(PRIMES[0].value);
    let (pq_high, pq_low) = const {
        let pq = PRIMES[0].value as u128 * PRIMES[1].value as u128;
        (pq / BASE as u128, pq % BASE as u128)
    };
    let reciprocal = const { (1 << 123) / BASE as u128 };
    let digit = |word: u64| u128::from(word - ROUNDER.to_bits());
    // No division waits for the one before it: only small sums run from column to column.
    let (mut high, mut carry) = (0, 0);
    for ((a, &b), &c) in a.iter_mut().zip(b).zip(c) {
        // The column is below 2¹¹¹. So its quotient is below 2⁵², and is rounded down from within
        // 2⁻¹⁰ under the truth, which keeps the sum below twice the base.
        let column = digit(*a) + p * digit(b) + pq_low * digit(c) + high;
        let quotient = ((u128::from((column >> 48) as u64) * reciprocal) >> 75) as u64;
        let sum = (column as u64).wrapping_sub(quotient.wrapping_mul(BASE)) + carry;
        *a = sum.min(sum.wrapping_sub(BASE));
        (high, carry) = (pq_high * digit(c), quotient + u64::from(sum >= BASE));
    }
    high + u128::from(carry)
}
