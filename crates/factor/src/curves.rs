//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parameters.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Gcd, ModAdd, ModSub};
use malachite::base::num::factorization::traits::Primes;
use varga_arith::{Budget, Limit, parallel};

/// The second stage looks at the numbers coprime to this, up to `SECOND_STAGE` times the bound.
const WHEEL: u64 = 210;
const SECOND_STAGE: u64 = 50;

/// A proper divisor of a composite number that is not a power.
pub(super) fn divisor(n: &Natural, budget: &Budget) -> Result<Natural, Limit> {
    let batch = parallel::threads() as u64;
    let mut tried = 0;
    loop {
        budget.tick("curves for factoring", tried, None)?;
        let attempt = |index| attempt(n, index, budget).transpose();
        let found: Vec<_> = parallel::map(tried..tried + batch, attempt);
        if let Some(found) = found.into_iter().flatten().next() {
            return found;
        }
        tried += batch;
    }
}

/// A point as (X : Z); its y is never needed.
type Xz = (Natural, Natural);

/// The curve with (A + 2)/4 = top/bottom, modulo n.
struct Curve<'a> {
    n: &'a Natural,
    top: Natural,
    bottom: Natural,
}

impl Curve<'_> {
    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b % self.n
    }

    fn sum_and_difference(&self, (a, b): &Xz) -> Xz {
        (a.mod_add(b, self.n), a.mod_sub(b, self.n))
    }

    fn double(&self, point: &Xz) -> Xz {
        let (sum, difference) = self.sum_and_difference(point);
        let (sum, difference) = (self.mul(&sum, &sum), self.mul(&difference, &difference));
        let (cross, scaled) = (
            (&sum).mod_sub(&difference, self.n),
            self.mul(&difference, &self.bottom),
        );
        (
            self.mul(&sum, &scaled),
            self.mul(&cross, &(&cross * &self.top + scaled)),
        )
    }

    /// P + Q, given P − Q.
    fn add(&self, p: &Xz, q: &Xz, gap: &Xz) -> Xz {
        let (p, q) = (self.sum_and_difference(p), self.sum_and_difference(q));
        let (sum, difference) =
            self.sum_and_difference(&(self.mul(&p.1, &q.0), self.mul(&p.0, &q.1)));
        (
            self.mul(&(&sum * &sum), &gap.1),
            self.mul(&(&difference * &difference), &gap.0),
        )
    }

    fn multiple(&self, point: &Xz, count: u64) -> Xz {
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

/// Tries one curve. The bound on its primes grows with the index, as the size of the factor is
/// not known.
fn attempt(n: &Natural, index: u64, budget: &Budget) -> Result<Option<Natural>, Limit> {
    let (bound, sigma) = (WHEEL + 50 * index, Natural::from(index + 6));
    let (u, v) = (&sigma * &sigma - Natural::from(5u32), sigma << 2u32);
    let cube = |value: &Natural| value * value * value;
    let top = cube(&(n + &v - &u)) * (&u * Natural::from(3u32) + &v) % n;
    let curve = Curve {
        n,
        top,
        bottom: ((cube(&u) * &v) << 4u32) % n,
    };
    let proper =
        |value: &Natural| Some(value.gcd(n)).filter(|common| *common != 1u32 && common != n);

    let mut point = (cube(&u) % n, cube(&v) % n);
    for prime in u64::primes_less_than(&bound) {
        budget.check()?;
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    if let Some(found) = proper(&point.1) {
        return Ok(Some(found));
    }

    // One more prime m·WHEEL ± j divides the order just when those two multiples share their X/Z.
    let near: Vec<Xz> = (1..WHEEL / 2)
        .filter(|j| j.gcd(WHEEL) == 1)
        .map(|j| curve.multiple(&point, j))
        .collect();
    let stride = curve.multiple(&point, WHEEL);
    let (mut far, mut next) = (stride.clone(), curve.double(&stride));
    let mut product = Natural::from(1u32);
    for _ in 0..SECOND_STAGE * bound / WHEEL {
        budget.check()?;
        for (x, z) in &near {
            product = curve.mul(&product, &(&far.0 * z + (n - x) * &far.1));
        }
        let after = curve.add(&next, &stride, &far);
        far = std::mem::replace(&mut next, after);
    }
    Ok(proper(&product))
}
