//! Arithmetic modulo one prime, on as many residues at once as the processor takes.

use super::prime::{Prime, ROUNDER};
use pulp::Simd;
use pulp::bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use std::slice;

/// The residues modulo a prime, in the vectors of `S`.
#[derive(Clone, Copy)]
pub struct Field<S: Simd> {
    simd: S,
    pub prime: &'static Prime,
    modulus: S::f64s,
    reciprocal: S::f64s,
}

impl<S: Simd> Field<S> {
    /// Whether a product and a sum are rounded once, in hardware.
    const FUSED: bool = S::F64_LANES > 1
        && cfg!(any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "aarch64"
        ));

    pub fn new(simd: S, prime: &'static Prime) -> Self {
        Self {
            simd,
            prime,
            modulus: simd.splat_f64s(prime.float),
            reciprocal: simd.splat_f64s(prime.reciprocal),
        }
    }

    /// Runs a loop on vectors. Only what is inlined into this call is compiled for `S`.
    ///
    /// The bound makes the closure a `FnOnce`; any other kind is reached through a shim, which is
    /// not inlined.
    #[inline(always)]
    pub fn vectorized(self, job: impl FnOnce()) {
        self.simd.vectorize(job);
    }

    #[inline(always)]
    pub fn splat(self, a: f64) -> S::f64s {
        self.simd.splat_f64s(a)
    }

    #[inline(always)]
    pub fn plus(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.simd.add_f64s(a, b)
    }

    #[inline(always)]
    pub fn minus(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.simd.sub_f64s(a, b)
    }

    /// a − q·p, for the integer q nearest to a times the rounded 1/p.
    #[inline(always)]
    fn remainder(self, a: S::f64s) -> S::f64s {
        let rounder = self.splat(ROUNDER);
        let quotient = self.minus(self.simd.mul_add_f64s(a, self.reciprocal, rounder), rounder);
        self.simd.negate_mul_add_f64s(quotient, self.modulus, a)
    }

    /// Reduces numbers of at most 8p in size.
    #[inline(always)]
    pub fn reduce(self, a: S::f64s) -> S::f64s {
        if Self::FUSED {
            self.remainder(a)
        } else {
            vector::<S>(|k| self.prime.reduce(lane::<S>(&a, k)))
        }
    }

    /// The product of a, with |a| ≤ A·p and A ≤ 4, and a reduced b. It is below (½ + A/8)·p.
    ///
    /// The product is exactly h + l, where h is its rounding and |l| ≤ 2⁴⁷. As p is short of 2⁵⁰,
    /// |ab/p| < A·2⁴⁹, which `ROUNDER` can round. Both h and 1/p are off by at most one part in
    /// 2⁵³, so the quotient q is within ½ + A/8 of ab/p. Then h − q·p and its sum with l are
    /// integers below 2⁵¹, and so exact.
    #[inline(always)]
    pub fn times(self, a: S::f64s, b: S::f64s) -> S::f64s {
        if Self::FUSED {
            debug_assert!(
                self.simd.reduce_max_f64s(self.simd.abs_f64s(a)) <= 4.0 * self.prime.float
            );
            let high = self.simd.mul_f64s(a, b);
            let excess = self.simd.negate_mul_add_f64s(a, b, high);
            self.minus(self.remainder(high), excess)
        } else {
            vector::<S>(|k| self.prime.times(lane::<S>(&a, k), lane::<S>(&b, k)))
        }
    }

    /// The residues from 0 to p − 1 of numbers below p in size.
    #[inline(always)]
    pub fn least(self, a: S::f64s) -> S::f64s {
        let negative = self.simd.less_than_f64s(a, self.splat(0.0));
        self.simd
            .select_f64s(negative, self.plus(a, self.modulus), a)
    }

    /// Sets `to` to the reduced products of `from` and a reduced factor.
    pub fn scale(self, to: &mut [f64], from: &[f64], factor: f64) {
        self.vectorized(
            #[inline(always)]
            move || {
                let (from, rest) = S::as_simd_f64s(from);
                let (to, to_rest) = S::as_mut_simd_f64s(to);
                for (to, &from) in to.iter_mut().zip(from) {
                    *to = self.reduce(self.times(from, self.splat(factor)));
                }
                for (to, &from) in to_rest.iter_mut().zip(rest) {
                    *to = self.prime.times(from, factor);
                }
            },
        );
    }

    /// Sets `to` to the residues of `words`, and zeros after them.
    pub fn load(self, to: &mut [f64], words: &[u64]) {
        let (to, rest) = to.split_at_mut(words.len().min(to.len()));
        rest.fill(0.0);
        self.vectorized(
            #[inline(always)]
            move || {
                for (to, &word) in to.iter_mut().zip(words) {
                    *to = self.prime.residue(word);
                }
            },
        );
    }

    /// Changes each pair of vectors from the two slices.
    #[inline(always)]
    pub fn pairwise(
        self,
        left: &mut [f64],
        right: &mut [f64],
        change: impl Fn(S::f64s, S::f64s) -> (S::f64s, S::f64s),
    ) {
        self.vectorized(
            #[inline(always)]
            move || {
                for (a, b) in vectors::<S>(left).iter_mut().zip(vectors::<S>(right)) {
                    (*a, *b) = change(*a, *b);
                }
            },
        );
    }
}

/// The length must be a whole number of vectors.
#[inline(always)]
pub fn vectors<S: Simd>(residues: &mut [f64]) -> &mut [S::f64s] {
    cast_slice_mut(residues)
}

#[inline(always)]
pub fn lane<S: Simd>(vector: &S::f64s, index: usize) -> f64 {
    cast_slice(slice::from_ref(vector))[index]
}

/// A vector from its lanes. The compiler finds the shuffle or the load that this amounts to.
#[inline(always)]
pub fn vector<S: Simd>(lane: impl Fn(usize) -> f64) -> S::f64s {
    let mut vector = S::f64s::zeroed();
    let lanes: &mut [f64] = cast_slice_mut(slice::from_mut(&mut vector));
    for (index, slot) in lanes.iter_mut().enumerate() {
        *slot = lane(index);
    }
    vector
}
