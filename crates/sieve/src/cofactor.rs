//! Splitting what is left of a value into two large primes.

use malachite::base::num::arithmetic::traits::Gcd;
use varga_arith::word::inverse_of_word;

/// The steps between two greatest common divisors.
const BATCH: u32 = 128;

/// a·b/2⁶⁴ modulo an odd n below 2⁶⁰, from 1 to 2n, for a and b below 4n.
#[inline(always)]
fn product(a: u64, b: u64, n: u64, inverse: u64) -> u64 {
    let whole = u128::from(a) * u128::from(b);
    let excess = u128::from((whole as u64).wrapping_mul(inverse)) * u128::from(n);
    (whole >> 64) as u64 + n - (excess >> 64) as u64
}

/// The two factors of an odd number below 2⁶⁰ that is a prime or a product of two; `None` if it is
/// a prime, if either is over `large`, and now and then by bad luck.
pub fn split(n: u64, large: u64) -> Option<[u64; 2]> {
    let (inverse, one) = (inverse_of_word(n), n.wrapping_neg() % n);
    let times = |a, b| product(a, b, n, inverse);
    // Fermat's test to the base 2.
    let power = (0..=n.ilog2()).rev().fold(one, |power, bit| {
        times(power, power) << ((n - 1) >> bit & 1)
    });
    if power % n == one {
        return None;
    }
    // Two walks go side by side, since each waits for its last product.
    let (mut walks, mut all) = ([2; 2], one);
    let mut marks = walks;
    // Brent's form of the rho method. A factor p takes about √p steps.
    for round in 1..=6 * large.isqrt().min(n.isqrt().isqrt()) as u32 / BATCH + 2 {
        for _ in 0..BATCH {
            for (added, walk) in (1..).zip(&mut walks) {
                *walk = times(*walk, *walk) + added;
            }
            all = times(
                all,
                times(walks[0].abs_diff(marks[0]), walks[1].abs_diff(marks[1])),
            );
        }
        match all.gcd(n) {
            1 if round.is_power_of_two() => marks = walks,
            1 => {}
            common => {
                return Some([common, n / common]).filter(|both| both.iter().all(|&p| p <= large));
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use malachite::base::num::factorization::traits::IsPrime;

    #[test]
    fn nearly_every_product_is_split_and_no_prime_is() {
        let primes = || (1u64 << 22..).filter(u64::is_prime);
        let pairs = primes().zip(primes().map(|p| (7 * p..).find(u64::is_prime).unwrap()));
        let found = pairs.take(200).filter(|&(p, q)| {
            assert_eq!(split(p * q, q - 1), None);
            split(p * q, q).is_some_and(|both| both == [p, q] || both == [q, p])
        });
        assert!(found.count() > 180);
        assert_eq!(split((1 << 50) + 55, 1 << 30), None);
    }
}
