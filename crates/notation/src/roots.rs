//! The integer roots of a polynomial in one unknown, by Hensel lifting.

use crate::polynomial::Polynomial;
use varga_arith::{Budget, Int, Integer, Limit};

/// If every prime up to this shows a multiple root, the polynomial is likely to have a square factor.
const SQUARE_FREE_FROM: u64 = 23;

/// The roots, in rising order, of a polynomial that is not 0 and has only the unknown of `axis`.
///
/// A root is a root modulo any prime, and a simple one there has only one lift to each power of the
/// prime. So the cost is that of a few products as long as the longest possible root.
pub fn integer_roots(
    polynomial: &Polynomial,
    axis: usize,
    budget: &Budget,
) -> Result<Vec<Integer>, Limit> {
    let rising = |polynomial: &Polynomial| -> Vec<Integer> {
        let powers = 0..=polynomial.degree_in(axis);
        powers
            .map(|k| polynomial.coefficient([[k, 0], [0, k]][axis]))
            .collect()
    };
    let with_derivative = |f: &Polynomial| [rising(f), rising(&f.derivative(axis))];
    let polynomial = polynomial.primitive();
    let [mut f, mut slope] = with_derivative(&polynomial);
    match &f[..] {
        [_] => return Ok(Vec::new()),
        [constant, lead] => return Ok((-constant).try_over(lead).into_iter().collect()),
        _ => {}
    }
    // A square-free polynomial has multiple roots only modulo the primes of its discriminant.
    let mut prime = 1;
    let residues = loop {
        budget.check()?;
        prime = next_prime(prime);
        if prime == SQUARE_FREE_FROM {
            let repeated = polynomial.common_divisor(&polynomial.derivative(axis), budget)?;
            [f, slope] = with_derivative(&polynomial.clone().over(&repeated, budget)?);
        }
        if let Some(residues) = simple_roots(&f, &slope, prime) {
            break residues;
        }
    };
    let mut roots = Vec::new();
    for residue in residues {
        let candidate = lift(&f, &slope, residue, prime, budget)?;
        // A root divides the constant term, which spares working out most other values.
        let may_be_root = candidate == 0 || f[0].try_over(&candidate).is_some();
        if may_be_root
            && f.iter()
                .rfold(Integer::from(0), |sum, k| sum * &candidate + k)
                == 0
        {
            roots.push(candidate);
        }
    }
    roots.sort();
    Ok(roots)
}

fn next_prime(after: u64) -> u64 {
    let is_prime = |&n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    (after + 1..).find(is_prime).expect("the primes go on")
}

/// The roots modulo a prime, if none of them is a root of the derivative too.
fn simple_roots(f: &[Integer], slope: &[Integer], prime: u64) -> Option<Vec<u64>> {
    let reduced = |rising: &[Integer]| -> Vec<u64> {
        let residue = |k: &Integer| u64::try_from(&k.floor_mod(&prime.into()));
        rising
            .iter()
            .map(|k| residue(k).expect("it is below the prime"))
            .collect()
    };
    let is_root =
        |rising: &[u64], t: u64| rising.iter().rfold(0, |sum, k| (sum * t + k) % prime) == 0;
    let (f, slope) = (reduced(f), reduced(slope));
    let roots = (0..prime).filter(|&t| is_root(&f, t));
    roots.map(|t| (!is_root(&slope, t)).then_some(t)).collect()
}

/// Every root is below 2 to this power in size, by Fujiwara's bound: twice the greatest k-th root of
/// the ratio of the k-th coefficient from the top to the leading one.
fn root_bits(f: &[Integer]) -> u64 {
    let (lead, rest) = f.split_last().expect("the polynomial is not 0");
    let bits = |(k, a): (u64, &Integer)| {
        (a.bit_length() + 1)
            .saturating_sub(lead.bit_length())
            .div_ceil(k)
    };
    1 + (1..).zip(rest.iter().rev()).map(bits).max().unwrap_or(0)
}

/// The only integer that is congruent to a simple root modulo the prime and could be a root.
fn lift(
    f: &[Integer],
    slope: &[Integer],
    residue: u64,
    prime: u64,
    budget: &Budget,
) -> Result<Integer, Limit> {
    let value = |rising: &[Integer], t: &Integer, modulus: &Integer| {
        rising.iter().try_rfold(Integer::from(0), |sum, k| {
            budget.check().map(|()| (sum * t + k).floor_mod(modulus))
        })
    };
    let (mut root, prime_power) = (Integer::from(residue), |k| Integer::from(prime).to_the(k));
    // The last power is over twice the bound, and each is at most the square of the one before.
    let last = (root_bits(f) + 1).div_ceil(prime.ilog2().into());
    let exponents = std::iter::successors(Some(last), |&k| (k > 1).then(|| k.div_ceil(2)));
    let mut modulus = prime_power(1);
    let mut inverse = value(slope, &root, &modulus)?.bezout(&modulus).1;
    for exponent in Vec::from_iter(exponents).into_iter().rev().skip(1) {
        // Newton's step, first for the inverse of the derivative and then for the root.
        let error = Integer::from(2) - value(slope, &root, &modulus)? * &inverse;
        inverse = (inverse * error).floor_mod(&modulus);
        modulus = prime_power(exponent);
        root = (&root - value(f, &root, &modulus)? * &inverse).floor_mod(&modulus);
    }
    let negative = &root - modulus;
    Ok(if root > -&negative { negative } else { root })
}
