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

pub type Run = [f64; LANES];
pub type Words = [u32; LANES];

/// The inner product.
#[inline(always)]
pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) =
        (left.as_chunks::<LANES>(), right.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..LANES {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let rest = left_rest
        .iter()
        .zip(right_rest)
        .map(|(left, right)| left * right);
    sums.into_iter().chain(rest).sum()
}

/// Adds `factor` times `other`, as far as the shorter goes.
#[inline(always)]
pub fn add_multiple(sum: &mut [f64], other: &[f64], factor: f64) {
    for (sum, other) in sum.iter_mut().zip(other) {
        *sum += factor * other;
    }
}

/// Values that start on a line of the cache, so that no vector of them is split between two.
#[derive(Debug)]
pub struct Aligned<T> {
    padded: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    pub fn new(values: &[T]) -> Self {
        let most = 64 / size_of::<T>();
        let mut padded: Vec<T> = Vec::with_capacity(values.len() + most);
        let start = padded.as_ptr().align_offset(64).min(most);
        padded.resize(start, T::default());
        padded.extend_from_slice(values);
        Self { padded, start }
    }
}

impl<T> std::ops::Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.padded[self.start..]
    }
}

impl<T> std::ops::DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.padded[self.start..]
    }
}

/// The lanes whose bits are set.
#[inline(always)]
pub fn ones(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize % LANES)?;
        mask &= mask - 1;
        Some(lane)
    })
}

/// What the compiler does not find the best instructions for.
pub trait Picker: Copy {
    /// A bit for each word that is at most its bound.
    #[inline(always)]
    fn at_most(self, words: Words, bounds: Words) -> u32 {
        let mut mask = 0;
        for lane in 0..LANES {
            mask |= u32::from(words[lane] <= bounds[lane]) << lane;
        }
        mask
    }

    /// Each place plus its step, or less it, modulo its prime.
    #[inline(always)]
    fn moved(self, mut places: Words, steps: &Words, primes: &Words, is_up: bool) -> Words {
        for ((place, &step), &p) in places.iter_mut().zip(steps).zip(primes) {
            let moved = place.wrapping_add(if is_up { step } else { p.wrapping_sub(step) });
            *place = moved.min(moved.wrapping_sub(p));
        }
        places
    }

    /// Puts first in `out` the words whose keys are below a bound, and gives their number.
    #[inline(always)]
    fn pick(self, words: Words, keys: Words, bound: u32, out: &mut Words) -> usize {
        let mut count = 0;
        for lane in 0..LANES {
            out[count % LANES] = words[lane];
            count += usize::from(keys[lane] < bound);
        }
        count
    }
}

/// On any processor.
impl Picker for () {}

#[cfg(target_arch = "x86_64")]
impl Picker for pulp::x86::V4 {
    #[inline(always)]
    fn at_most(self, words: Words, bounds: Words) -> u32 {
        use pulp::bytemuck::cast;
        (self
            .avx512f
            ._mm512_cmple_epu32_mask(cast(words), cast(bounds)))
        .into()
    }

    #[inline(always)]
    fn moved(self, places: Words, steps: &Words, primes: &Words, is_up: bool) -> Words {
        use pulp::bytemuck::cast;
        let (wide, steps, primes) = (self.avx512f, cast(*steps), cast(*primes));
        let steps = wide._mm512_mask_sub_epi32(steps, if is_up { 0 } else { !0 }, primes, steps);
        let moved = wide._mm512_add_epi32(cast(places), steps);
        cast(wide._mm512_min_epu32(moved, wide._mm512_sub_epi32(moved, primes)))
    }

    #[inline(always)]
    fn pick(self, words: Words, keys: Words, bound: u32, out: &mut Words) -> usize {
        use pulp::bytemuck::cast;
        let mask = (self.avx512f)._mm512_cmplt_epu32_mask(cast(keys), cast([bound; LANES]));
        *out = cast(self.avx512f._mm512_maskz_compress_epi32(mask, cast(words)));
        mask.count_ones() as usize
    }
}
