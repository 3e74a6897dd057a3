//! Roots of at² + bt + c modulo prime powers.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{KroneckerSymbol, ModSqrt};
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::without;
use varga_forms::power_modulo;
use varga_kuttaka::{Congruence, Outcome, Remainders};

/// A square root of a least residue modulo an odd prime; if there is none, nothing or a wrong one.
fn square_root(
    residue: &Integer,
    prime: &Integer,
    budget: &Budget,
) -> Result<Option<Integer>, Limit> {
    // malachite's method is the quicker, but its cost grows with the square of this count.
    if (prime - Integer::from(1)).trailing_zeros() < Some(16) {
        return Ok(residue
            .unsigned_abs_ref()
            .mod_sqrt(prime.unsigned_abs_ref())
            .map(Integer::from));
    }
    if residue.kronecker_symbol(prime) != 1 {
        return Ok((*residue == 0).then(|| 0.into()));
    }
    // Cipolla's: if d = t² − residue is not a square, (t + √d)^((p + 1)/2) is a root.
    let candidates = (1u64..).map(|t| (Integer::from(t), Integer::from(t).squared() - residue));
    let Some((t, d)) = candidates
        .into_iter()
        .find(|(_, d)| d.kronecker_symbol(prime) == -1)
    else {
        return Ok(None);
    };
    let exponent = (prime + Integer::from(1)) >> 1u32;
    let power = power_modulo(&Point::new(t, 1.into()), &exponent, &d, prime, budget)?;
    Ok(Some(power.x().clone()))
}

/// The distinct roots modulo a prime that does not divide all three coefficients.
pub fn roots_modulo(
    coefficients: &[Integer; 3],
    prime: &Integer,
    budget: &Budget,
) -> Result<Vec<Integer>, Limit> {
    let [a, b, c] = coefficients.each_ref().map(|k| k.floor_mod(prime));
    let linear = |slope: &Integer, constant: &Integer| {
        let found = varga_kuttaka::solve(slope, prime, constant)
            .ok()
            .and_then(Outcome::solution);
        found.map(|found| found.multiplier().clone())
    };
    let mut candidates: Vec<Integer> = if *prime == 2 {
        vec![0.into(), 1.into()]
    } else if a == 0 {
        linear(&b, &c).into_iter().collect()
    } else {
        let discriminant = (b.squared() - ((&a * &c) << 2u32)).floor_mod(prime);
        let root = square_root(&discriminant, prime, budget)?;
        root.iter()
            .flat_map(|root| [&b - root, &b + root])
            .filter_map(|k| linear(&(&a << 1u32), &k))
            .collect()
    };
    candidates.dedup();
    candidates.retain(|t| ((&a * t + &b) * t + &c).floor_mod(prime) == 0);
    Ok(candidates)
}

/// The numbers root + step·t, on which the polynomial is p^solved times `rest`(t).
#[derive(Debug)]
struct Branch {
    root: Integer,
    step: Integer,
    rest: [Integer; 3],
    solved: u64,
}

/// The roots of a quadratic modulo ever higher powers of one prime.
///
/// It substitutes t = r + p·t′ for each root r modulo p, and divides out the p's that appear. That
/// is Hensel's lifting without its condition, so 2 and the primes of the discriminant need no
/// cases of their own. Once a root is simple, Newton's method takes it the rest of the way.
#[derive(Debug)]
pub struct Lifter<'a> {
    prime: &'a Integer,
    branches: Vec<Branch>,
}

impl<'a> Lifter<'a> {
    /// For the coefficients [a, b, c].
    pub fn new(coefficients: [Integer; 3], prime: &'a Integer) -> Self {
        Self {
            prime,
            branches: vec![Branch {
                root: 0.into(),
                step: 1.into(),
                rest: coefficients,
                solved: 0,
            }],
        }
    }

    /// Disjoint residue classes that hold just the roots modulo p^exponent, each as wide as a
    /// family of integer polynomials can be. The exponent must not fall from one call to the next.
    pub fn classes(
        &mut self,
        exponent: u64,
        budget: &Budget,
    ) -> Result<Vec<Congruence<Integer>>, Limit> {
        let p = self.prime;
        let mut open = std::mem::take(&mut self.branches);
        while let Some(mut branch) = open.pop() {
            budget.check()?;
            if branch.solved >= exponent {
                self.branches.push(branch);
                continue;
            }
            let present = branch.rest.iter().filter(|k| **k != 0);
            let content = present.map(|k| without(k, p).1).min().unwrap_or(exponent);
            if content > 0 {
                let power = p.to_the(content);
                branch.rest = branch.rest.map(|k| k.over(&power));
                branch.solved += content;
                open.push(branch);
                continue;
            }
            for r in roots_modulo(&branch.rest, p, budget)? {
                let (r, step) = doubled(&branch.rest, r, p, exponent - branch.solved, budget)?;
                open.push(Branch {
                    root: &branch.root + &branch.step * &r,
                    rest: substitute(&branch.rest, &r, &step),
                    step: step * &branch.step,
                    solved: branch.solved,
                });
            }
        }
        Ok(self
            .branches
            .iter()
            .map(|branch| class(branch.root.clone(), branch.step.clone()))
            .collect())
    }
}

/// A root modulo p, lifted to one modulo p^exponent if it is simple; with its modulus.
fn doubled(
    [a, b, c]: &[Integer; 3],
    mut root: Integer,
    prime: &Integer,
    exponent: u64,
    budget: &Budget,
) -> Result<(Integer, Integer), Limit> {
    let slope = |root: &Integer| ((a * root) << 1u32) + b;
    let (common, mut inverse) = slope(&root).floor_mod(prime).bezout(prime);
    let mut modulus = prime.clone();
    if common == 1 {
        for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
            budget.check()?;
            modulus = prime.to_the(exponent.div_ceil(1 << halvings));
            root = (&root - ((a * &root + b) * &root + c) * &inverse).floor_mod(&modulus);
            inverse = ((Integer::from(2) - slope(&root) * &inverse) * inverse).floor_mod(&modulus);
        }
    }
    Ok((root, modulus))
}

/// The coefficients in t of the polynomial at start + step·t, the highest first.
pub fn substitute([a, b, c]: &[Integer; 3], start: &Integer, step: &Integer) -> [Integer; 3] {
    let slope = a * start + b;
    [
        a * step.squared(),
        (a * start + &slope) * step,
        slope * start + c,
    ]
}

/// The modulus must not be 0.
pub fn class(remainder: Integer, modulus: Integer) -> Congruence<Integer> {
    Congruence::new(remainder, modulus).expect("the modulus is a power of a prime")
}

/// Joins congruences whose moduli are coprime.
pub fn join(parts: &[Congruence<Integer>]) -> Congruence<Integer> {
    match varga_kuttaka::remainders(parts) {
        Ok(Remainders::Solved(joined)) => joined,
        _ => unreachable!("coprime moduli never conflict"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_that_are_one_above_a_multiple_of_a_high_power_of_two() {
        for prime in [
            Integer::from(65_537),
            (Integer::from(3) << 534u32) + Integer::from(1),
        ] {
            for c in (0..60).map(Integer::from) {
                let roots =
                    roots_modulo(&[1.into(), 0.into(), -&c], &prime, &Budget::new()).unwrap();
                assert_eq!(roots.len() as i8, 1 + c.kronecker_symbol(&prime));
            }
        }
    }

    #[test]
    fn roots_modulo_prime_powers_agree_with_search() {
        for (p, top) in [(2i64, 7), (3, 5), (5, 3), (17, 2)] {
            let prime = Integer::from(p);
            for (a, b) in [(1, 0), (p, 1), (3, 2 * p), (4, 4)] {
                for c in -130..130 {
                    let mut lifter = Lifter::new([a, b, c].map(Integer::from), &prime);
                    for exponent in 0..=top {
                        let classes = lifter.classes(exponent.into(), &Budget::new()).unwrap();
                        let mut fresh = Lifter::new([a, b, c].map(Integer::from), &prime);
                        let at_once = fresh.classes(exponent.into(), &Budget::new()).unwrap();
                        assert!(
                            at_once.len() == classes.len()
                                && at_once.iter().all(|class| classes.contains(class))
                        );
                        for t in 0..p.pow(exponent) {
                            let holding = |class: &&Congruence<_>| {
                                Integer::from(t).floor_mod(class.modulus()) == *class.remainder()
                            };
                            let is_root = (a * t * t + b * t + c) % p.pow(exponent) == 0;
                            assert_eq!(
                                classes.iter().filter(holding).count(),
                                usize::from(is_root)
                            );
                        }
                    }
                }
            }
        }
    }
}
