//! The ideals over a high power of a prime, by squaring.
//!
//! Reducing an ideal of norm pᵏ takes k steps on long numbers, and there are k such ideals. Here each
//! is a product of two others that are already reduced, which takes a few steps on short numbers.
//! The long number that relates it to its reduced ideal is multiplied out only if it is asked for.

use crate::surd::{ln, sign_and_ln};
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{Exact, Ideal, compose};

/// An invertible ideal I, as a short one J with I·J̄ = (λ).
#[derive(Debug)]
pub(crate) struct Power {
    /// J, whose scale is 1.
    pub short: Ideal,
    /// λ is `step`, times the λ of each of the `factors` over the norm of its J.
    step: Point<Integer>,
    factors: Option<[Arc<Self>; 2]>,
    /// For d > 0: ½ ln |λ/λ̄|, a bound on its error, and whether the norm of λ is negative.
    pub distance: f64,
    pub error: f64,
    pub negative: bool,
}

/// The product of two invertible ideals, by Dirichlet's composition.
pub(crate) fn product(first: &Ideal, second: &Ideal, d: &Integer) -> Ideal {
    let bezout = |a: &Integer, b: &Integer| {
        let (common, s) = a.bezout(b);
        let t = (&common - &s * a).try_over(b).unwrap_or_default();
        (common, s, t)
    };
    let ((a1, b1), (a2, b2)) = (
        (&first.modulus, &first.root),
        (&second.modulus, &second.root),
    );
    let (shared, u, v) = bezout(a1, a2);
    let (common, w, s) = bezout(&(b1 + b2), &shared);
    let modulus = (a1 * a2).over(&common.squared());
    let root = (s * (u * a1 * b2 + v * a2 * b1) + w * (b1 * b2 + d)).over(&common);
    Ideal {
        scale: common * &first.scale * &second.scale,
        root: root.floor_mod(&modulus),
        modulus,
    }
}

impl Power {
    /// Reduces an ideal as Gauss does. It is the cakravāla for either sign of d: from (m, 0; m·m),
    /// Bhāskara's lemma with the least multiplier lowers k until it can fall no further.
    pub fn of(ideal: &Ideal, d: &Integer, budget: &Budget) -> Result<Self, Limit> {
        let (mut root, mut k) = (ideal.root.clone(), ideal.modulus.clone());
        let mut step = Point::new(&k * &ideal.scale, 0.into());
        while k != 1 {
            budget.check()?;
            let half = &k >> 1u32;
            let m = (&root + &half).floor_mod(&k) - half;
            let k_next = (m.squared() - d).over(&k).absolute();
            if k_next >= k {
                break;
            }
            step = compose(&step, &Point::new(m.clone(), 1.into()), d).map(|part| part.over(&k));
            (root, k) = (-m, k_next);
        }
        let norm = step.x().squared() - step.y().squared() * d;
        let size = if *d > 0 {
            sign_and_ln(step.x(), step.y(), d).1
        } else {
            0.0
        };
        Ok(Self {
            short: Ideal {
                scale: 1.into(),
                root: root.floor_mod(&k),
                modulus: k,
            },
            distance: size - ln(&norm) / 2.0,
            error: (size.abs() + ln(&norm) + ln(d) + 1.0) / (1u64 << 44) as f64,
            negative: norm < 0,
            step,
            factors: None,
        })
    }

    pub fn times(
        self: &Arc<Self>,
        other: &Arc<Self>,
        d: &Integer,
        budget: &Budget,
    ) -> Result<Arc<Self>, Limit> {
        let mut power = Self::of(&product(&self.short, &other.short, d), d, budget)?;
        for factor in [self, other] {
            power.distance += factor.distance;
            power.error += factor.error + power.distance.abs() * f64::EPSILON;
            power.negative ^= factor.negative;
        }
        power.factors = Some([self.clone(), other.clone()]);
        Ok(Arc::new(power))
    }

    /// The powers of an ideal from the first to the `last`.
    pub fn table(
        base: &Ideal,
        last: u64,
        d: &Integer,
        budget: &Budget,
    ) -> Result<Vec<Arc<Self>>, Limit> {
        budget.admit_bytes(last.saturating_mul(800 + d.bit_length()))?;
        let mut table = vec![Arc::new(Self::of(base, d, budget)?)];
        for exponent in 2..=last as usize {
            let part = if exponent % 2 == 0 { exponent / 2 } else { 1 };
            table.push(table[part - 1].times(&table[exponent - part - 1], d, budget)?);
        }
        Ok(table)
    }

    /// λ, which takes a few products as long as itself.
    pub fn multiplier(&self, d: &Integer) -> Point<Integer> {
        let Some([first, second]) = &self.factors else {
            return self.step.clone();
        };
        let left = first.multiplier(d);
        let both = match Arc::ptr_eq(first, second) {
            true => compose(&left, &left, d),
            false => compose(&left, &second.multiplier(d), d),
        };
        let norms = &first.short.modulus * &second.short.modulus;
        compose(&both, &self.step, d).map(|part| part.over(&norms))
    }

    /// The number that turns J into the rational multiple of I that has this norm.
    pub fn tail(&self, norm: &Integer, d: &Integer) -> Exact {
        let ([u, v], w) = (self.multiplier(d).into_array(), &self.short.modulus);
        let own = (u.squared() - v.squared() * d).over(w).absolute();
        let common = own.common_divisor(norm);
        let [up, down] = [norm, &own].map(|norm| norm.over(&common).isqrt());
        Exact {
            u: u.over(&down) * &up,
            v: v.over(&down) * up,
            w: w.clone(),
        }
    }
}
