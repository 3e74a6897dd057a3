//! Sixteen vectors side by side, and their products with a few rows at a time.

use crate::lanes::{Aligned, LANES, Run};
use pulp::{Arch, Simd, WithSimd};
use std::array::from_fn;

/// Up to [`LANES`] vectors, entry by entry.
pub type Block = Vec<Run>;

/// The block of some vectors of one length.
pub fn block(vectors: &[Vec<f64>]) -> Block {
    let entry = |place| {
        from_fn(|lane| {
            vectors
                .get(lane)
                .map_or(0.0, |vector: &Vec<f64>| vector[place])
        })
    };
    (0..vectors[0].len()).map(entry).collect()
}

/// The inner product of each row with each vector of the block.
pub fn dots<const R: usize>(rows: &[Vec<f64>; R], block: &[Run]) -> [Run; R] {
    struct Job<'a, const R: usize>(&'a [Vec<f64>; R], &'a [Run]);
    impl<const R: usize> WithSimd for Job<'_, R> {
        type Output = [Run; R];

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) -> [Run; R] {
            let rows: [&[f64]; R] = from_fn(|row| &self.0[row][..self.1.len()]);
            let mut sums = [[0.0; LANES]; R];
            for (place, run) in self.1.iter().enumerate() {
                for (row, sums) in rows.iter().zip(&mut sums) {
                    let entry = simd.splat_f64s(row[place]);
                    for (sum, &part) in S::as_mut_simd_f64s(sums)
                        .0
                        .iter_mut()
                        .zip(S::as_simd_f64s(run).0)
                    {
                        *sum = simd.mul_add_e_f64s(entry, part, *sum);
                    }
                }
            }
            sums
        }
    }
    Arch::new().dispatch(Job(rows, block))
}

/// Takes its own multiple of each row from each vector of the block, which may be the shorter.
pub fn subtract<const R: usize>(block: &mut [Run], rows: &[Vec<f64>; R], multiples: [Run; R]) {
    struct Job<'a, const R: usize>(&'a mut [Run], &'a [Vec<f64>; R], [Run; R]);
    impl<const R: usize> WithSimd for Job<'_, R> {
        type Output = ();

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) {
            let rows: [&[f64]; R] = from_fn(|row| &self.1[row][..self.0.len()]);
            let multiples = self.2.map(|run| run.map(|multiple| -multiple));
            for (place, run) in self.0.iter_mut().enumerate() {
                let mut rest = *run;
                for (row, multiples) in rows.iter().zip(&multiples) {
                    let entry = simd.splat_f64s(row[place]);
                    for (sum, &part) in S::as_mut_simd_f64s(&mut rest)
                        .0
                        .iter_mut()
                        .zip(S::as_simd_f64s(multiples).0)
                    {
                        *sum = simd.mul_add_e_f64s(entry, part, *sum);
                    }
                }
                *run = rest;
            }
        }
    }
    Arch::new().dispatch(Job(block, rows, multiples));
}

/// Does long work on a block in a copy that is aligned.
pub fn aligned(block: &mut [Run], work: impl FnOnce(&mut [Run])) {
    let mut copy = Aligned::new(block.as_flattened());
    work(copy.as_chunks_mut().0);
    block.as_flattened_mut().copy_from_slice(&copy);
}
