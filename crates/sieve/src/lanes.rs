//! Loops that the compiler turns into vector code, for the widest vectors that this processor has.

/// The loops work on runs of this many values.
pub const LANES: usize = 16;

/// Runs `job` with the best instructions there are. Only what is inlined into it gains.
#[inline(always)]
pub fn widest<R>(job: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(job)
}

/// Adding this leaves an integer in the low bits of a double.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The nearest integer, for a value below 2⁵¹.
#[inline(always)]
pub fn round(value: f64) -> f64 {
    (value + ROUNDER) - ROUNDER
}

/// A small integer that is not negative.
#[inline(always)]
pub fn to_word(value: f64) -> u32 {
    (value + ROUNDER).to_bits() as u32
}

/// The inner product.
#[inline(always)]
pub fn dot(left: &[[f64; LANES]], right: &[[f64; LANES]]) -> f64 {
    let mut sums = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..LANES {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let mut width = LANES;
    while width > 1 {
        width /= 2;
        for lane in 0..width {
            sums[lane] += sums[lane + width];
        }
    }
    sums[0]
}

/// Adds `factor` times `other`, as far as the shorter goes.
#[inline(always)]
pub fn add_multiple(sum: &mut [f64], other: &[f64], factor: f64) {
    for (sum, other) in sum.iter_mut().zip(other) {
        *sum += factor * other;
    }
}
