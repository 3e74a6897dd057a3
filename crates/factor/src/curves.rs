//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parameters.

use crate::montgomery::{Modulus, Montgomery};
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::factorization::traits::Primes;
use malachite::{Integer, Natural};
use varga_arith::{Budget, Int, Limit, parallel};

/// The second stage looks at the numbers coprime to this, up to `SECOND_STAGE` times the bound.
const WHEEL: u64 = 210;
const SECOND_STAGE: u64 = 50;
/// The products that one curve takes, for each unit of its bound.
const PRODUCTS: f64 = 28.0;

/// The bound on a curve's primes grows with its index, as the size of the factor is not known.
fn bound(index: u64) -> u64 {
    WHEEL / 2 + 50 * index
}

/// A proper divisor of an odd composite number, if the curves that two cores try in about
/// `seconds` find one. Which curves those are does not depend on the machine.
pub fn divisor(n: &Integer, seconds: f64, budget: &Budget) -> Result<Option<Integer>, Limit> {
    let (size, limbs) = (n.unsigned_abs_ref(), n.bit_length() / 64 + 1);
    let nanoseconds = if limbs <= 8 { 3.0 } else { 60.0 } + 0.8 * (limbs * limbs) as f64;
    // The bounds of the first c curves sum to about 25c² + 80c.
    let work = seconds * 1e9 / nanoseconds / PRODUCTS;
    let curves = ((work / 25.0 + 2.56).sqrt() - 1.6) as u64;
    let attempt = |index| match limbs {
        ..=2 => attempt(&Montgomery::<2>::new(size), size, index, budget),
        3 => attempt(&Montgomery::<3>::new(size), size, index, budget),
        4 => attempt(&Montgomery::<4>::new(size), size, index, budget),
        5 | 6 => attempt(&Montgomery::<6>::new(size), size, index, budget),
        7 | 8 => attempt(&Montgomery::<8>::new(size), size, index, budget),
        _ => attempt(size, size, index, budget),
    };
    let mut tried = 0;
    while tried < curves {
        budget.tick(
            "curves for factoring",
            tried,
            (curves < u64::MAX).then_some(curves),
        )?;
        let end = curves.min(tried + parallel::threads() as u64);
        let found: Result<Vec<_>, Limit> = parallel::map(tried..end, attempt);
        if let Some(found) = found?.into_iter().flatten().next() {
            return Ok(Some(found.into()));
        }
        tried = end;
    }
    Ok(None)
}

/// A point as (X : Z); its y is never needed.
type Xz<M> = (<M as Modulus>::Residue, <M as Modulus>::Residue);

/// The curve with (A + 2)/4 = top/bottom.
struct Curve<'a, M: Modulus> {
    n: &'a M,
    top: M::Residue,
    bottom: M::Residue,
}

impl<M: Modulus> Curve<'_, M> {
    fn sum_and_difference(&self, (a, b): &Xz<M>) -> Xz<M> {
        (self.n.plus(a, b), self.n.minus(a, b))
    }

    fn squares(&self, point: &Xz<M>) -> Xz<M> {
        let (sum, difference) = self.sum_and_difference(point);
        (
            self.n.times(&sum, &sum),
            self.n.times(&difference, &difference),
        )
    }

    fn double(&self, point: &Xz<M>) -> Xz<M> {
        let (n, (sum, difference)) = (self.n, self.squares(point));
        let (cross, scaled) = (
            n.minus(&sum, &difference),
            n.times(&difference, &self.bottom),
        );
        (
            n.times(&sum, &scaled),
            n.times(&cross, &n.plus(&n.times(&cross, &self.top), &scaled)),
        )
    }

    /// P + Q, given P − Q.
    fn add(&self, p: &Xz<M>, q: &Xz<M>, gap: &Xz<M>) -> Xz<M> {
        let (n, p, q) = (
            self.n,
            self.sum_and_difference(p),
            self.sum_and_difference(q),
        );
        let (sum, difference) = self.squares(&(n.times(&p.1, &q.0), n.times(&p.0, &q.1)));
        (n.times(&sum, &gap.1), n.times(&difference, &gap.0))
    }

    fn multiple(&self, point: &Xz<M>, count: u64) -> Xz<M> {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..count.ilog2()).rev() {
            let middle = self.add(&low, &high, point);
            (low, high) = if count >> bit & 1 == 1 {
                (middle, self.double(&high))
            } else {
                (self.double(&low), middle)
            };
        }
        low
    }
}

/// Tries one curve.
fn attempt<M: Modulus>(
    ring: &M,
    n: &Natural,
    index: u64,
    budget: &Budget,
) -> Result<Option<Natural>, Limit> {
    let (bound, sigma) = (bound(index), Natural::from(index + 6));
    let (u, v) = (&sigma * &sigma - Natural::from(5u32), sigma << 2u32);
    let cube = |value: &Natural| value * value * value;
    let residue = |value: Natural| ring.residue(&(value % n));
    let curve = Curve {
        n: ring,
        top: residue(cube(&(n * &u + &v - &u)) * (&u * Natural::from(3u32) + &v)),
        bottom: residue((cube(&u) * &v) << 4u32),
    };
    let proper = |value: &M::Residue| {
        Some(ring.scaled(value).gcd(n)).filter(|common| *common != 1u32 && common != n)
    };

    let mut point = (residue(cube(&u)), residue(cube(&v)));
    for prime in u64::primes_less_than(&bound) {
        budget.check()?;
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    if let Some(found) = proper(&point.1) {
        return Ok(Some(found));
    }

    // One more prime m·WHEEL ± j divides the order just when those two multiples share their X/Z,
    // and X·z − x·Z = (X − x)(Z + z) − X·Z + x·z takes one new product.
    let with_product = |point: &Xz<M>| (ring.times(&point.0, &point.1), point.clone());
    let twice = curve.double(&point);
    let odd = std::iter::successors(Some((point.clone(), point.clone())), |(before, last)| {
        Some((last.clone(), curve.add(last, &twice, before)))
    });
    let near: Vec<_> = (1..WHEEL / 2)
        .step_by(2)
        .zip(odd)
        .filter(|(j, _)| j.gcd(WHEEL) == 1)
        .map(|(_, (_, point))| with_product(&point))
        .collect();
    let stride = curve.multiple(&point, WHEEL);
    let (mut far, mut next) = (stride.clone(), curve.double(&stride));
    let mut product = residue(1u32.into());
    for _ in 0..SECOND_STAGE * bound / WHEEL {
        budget.check()?;
        let own = ring.times(&far.0, &far.1);
        for (xz, (x, z)) in &near {
            let cross = ring.times(&ring.minus(&far.0, x), &ring.plus(&far.1, z));
            product = ring.times(&product, &ring.plus(&ring.minus(&cross, &own), xz));
        }
        let after = curve.add(&next, &stride, &far);
        far = std::mem::replace(&mut next, after);
    }
    Ok(proper(&product))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_twelve_digit_prime_is_found_at_every_width() {
        let small = Integer::from(999_999_999_989i64);
        for bits in [61u32, 127, 521, 607] {
            let large = (Integer::from(1) << bits) - Integer::from(1);
            for n in [
                &small * &large,
                &small * large.squared(),
                &small * large.to_the(3),
            ] {
                assert_eq!(
                    divisor(&n, 10.0, &Budget::new()),
                    Ok(Some(small.clone())),
                    "{bits}"
                );
            }
        }
    }
}
