//! Listing primes, and testing them.

use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs;
use prime_bigint::BigUint;
use varga_arith::{Int, Limit};

/// A primality test cannot be interrupted, and beyond 2,000 digits it takes over a second.
pub const MAX_BITS: u64 = 6644;

/// The primes from `start` up to and without `end`, by a sieve of that stretch alone.
pub fn primes_between(start: u64, end: u64) -> Vec<u64> {
    let first = start.max(3) | 1;
    let mut struck = vec![false; end.saturating_sub(first).div_ceil(2) as usize];
    for p in u64::primes_less_than_or_equal_to(&end.isqrt()).skip(1) {
        let multiple = (first.div_ceil(p).max(p) | 1) * p;
        let places = struck.iter_mut().skip(((multiple - first) / 2) as usize);
        places.step_by(p as usize).for_each(|place| *place = true);
    }
    let odd = (first..)
        .step_by(2)
        .zip(struck)
        .filter_map(|(n, struck)| (!struck).then_some(n));
    (start..end)
        .contains(&2)
        .then_some(2)
        .into_iter()
        .chain(odd)
        .collect()
}

/// Whether a number that is not negative passes the Baillie–PSW test, which is a proof below 2⁶⁴.
///
/// # Errors
/// It has over 2,000 digits.
pub fn is_prime(n: &Integer) -> Result<bool, Limit> {
    match n.bit_length() <= MAX_BITS {
        true => Ok(is_probable_prime(n)),
        false => Err(Limit::Capacity(
            "a number of over 2,000 digits is not tested for being prime",
        )),
    }
}

/// The Baillie–PSW test, which is a proof below 2⁶⁴, for a positive number of at most [`MAX_BITS`].
pub fn is_probable_prime(n: &Integer) -> bool {
    let big = BigUint::from_bytes_le(&varga_arith::to_bigint(n).to_bytes_le().1);
    nt_funcs::is_prime(&big, Some(PrimalityTestConfig::bpsw())).probably()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_stretch_has_its_primes() {
        for (start, end) in
            (0..30).flat_map(|start| [0, 1, 2, 3, 50, 1000].map(|length| (start, start + length)))
        {
            let listed: Vec<u64> = u64::primes_less_than(&end)
                .filter(|&p| p >= start)
                .collect();
            assert_eq!(primes_between(start, end), listed);
        }
        assert_eq!(
            primes_between(1 << 40, (1 << 40) + 28),
            [(1 << 40) + 15, (1 << 40) + 27]
        );
    }
}
