//! The self-initialising quadratic sieve (SIQS): one polynomial after another, over an interval that
//! fits the first level of cache.

use crate::base::Base;
use crate::bucket::Bucket;
use crate::family::Family;
use crate::lanes::{Picker, widest};
use crate::plan::MAX_WIDTH;
use crate::relation::Relation;
use crate::trial::Trial;
use std::ops::{ControlFlow, Range};

/// Hits past the end of the interval land in this many spare bytes.
const SPARE: u32 = 64;

type Sums = [u8; 2 * MAX_WIDTH];

/// Gives `take` each relation of the family whose large primes are up to the first bound, and their
/// product up to the second. A special ideal that is not in the base is left out of the terms.
pub fn sieve<T>(
    base: &Base,
    family: Family,
    bounds: [u64; 2],
    take: impl FnMut(Relation) -> ControlFlow<T>,
) -> ControlFlow<T> {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V4::try_new() {
        return simd.vectorize(
            #[inline(always)]
            || sieve_with(simd, base, family, bounds, take),
        );
    }
    widest(
        #[inline(always)]
        || sieve_with((), base, family, bounds, take),
    )
}

#[inline(always)]
fn sieve_with<T>(
    picker: impl Picker,
    base: &Base,
    mut family: Family,
    bounds: [u64; 2],
    mut take: impl FnMut(Relation) -> ControlFlow<T>,
) -> ControlFlow<T> {
    let (width, mut trial) = (base.plan.width, Trial::new(base, &family, bounds));
    let mut weights = base.weights.clone();
    for index in family
        .columns
        .iter()
        .filter_map(|column| column.checked_sub(1))
    {
        weights[index] = 0;
    }
    let mut sums: Box<Sums> = vec![0; 2 * MAX_WIDTH]
        .try_into()
        .expect("it has that length");
    let mut bucket = Bucket::new(base.primes.len() - base.in_bucket);
    let start = 128 - trial.threshold();
    bucket.fill(
        picker,
        [&family.places[0], &family.places[1]],
        base.in_bucket,
        width as u32,
    );
    loop {
        sums[..width].fill(start);
        add_weights(base, &family, &weights, &mut sums);
        bucket.add(
            &base.weights,
            sums.first_chunk_mut().expect("it is twice as long"),
        );
        trial.turn_to(&family);
        for (first, run) in (0..).step_by(64).zip(sums[..width].as_chunks::<64>().0) {
            if run.iter().fold(0, |any, sum| any | sum) < 128 {
                continue;
            }
            for (first, word) in (first..).step_by(8).zip(run.as_chunks::<8>().0) {
                let mut marks = u64::from_le_bytes(*word) & 0x8080_8080_8080_8080;
                while marks != 0 {
                    let byte = marks.trailing_zeros() / 8;
                    let sum = word[byte as usize % 8] - start;
                    if let Some(relation) =
                        trial.relation(picker, &family, &bucket, first + byte, sum)
                    {
                        take(relation)?;
                    }
                    marks &= marks - 1;
                }
            }
        }
        let filler = bucket.filler(picker, base.in_bucket, width as u32);
        if !family.advance(picker, &base.primes, base.in_bucket, filler) {
            return ControlFlow::Continue(());
        }
    }
}

/// Each root of a prime hits ⌊width/p⌋ times for certain, and perhaps once more. Counting so, and
/// sending a last hit that misses to a spare byte, leaves no branch to guess wrong.
#[inline(never)]
fn add_weights(base: &Base, family: &Family, weights: &[u8], sums: &mut Sums) {
    let mut start = base.plan.skipped;
    for &(end, certain) in &base.bands {
        // Most primes hit so seldom that a loop over their hits would cost as much as those.
        let band = |certain| (start..end, certain);
        match certain {
            1 => add_band(base, family, weights, band(1), sums),
            2 => add_band(base, family, weights, band(2), sums),
            3 => add_band(base, family, weights, band(3), sums),
            4 => add_band(base, family, weights, band(4), sums),
            _ => add_band(base, family, weights, band(certain), sums),
        }
        start = end;
    }
}

/// Two primes go together, so that both are read before the writes of either.
#[inline(always)]
fn add_band(
    base: &Base,
    family: &Family,
    weights: &[u8],
    (band, certain): (Range<usize>, u32),
    sums: &mut Sums,
) {
    let [primes, own, conjugate] = [&base.primes, &family.places[0], &family.places[1]]
        .map(|words| words[band.clone()].as_chunks::<2>().0.iter().copied());
    let places = own.zip(conjugate);
    let primes = primes.zip(weights[band.clone()].as_chunks::<2>().0);
    for (turn, ((primes, &weights), (own, conjugate))) in (0u32..).zip(primes.zip(places)) {
        let mut places = [own[0], conjugate[0], own[1], conjugate[1]];
        let mut hit = |place: u32, root: usize| {
            let sum = &mut sums[usize::from(place as u16)];
            *sum = sum.wrapping_add(weights[root / 2]);
        };
        for _ in 0..certain {
            for (root, place) in places.iter_mut().enumerate() {
                hit(*place, root);
                *place = place.wrapping_add(primes[root / 2]);
            }
        }
        let spare = base.plan.width as u32 + turn % (SPARE / 4) * 4;
        for (root, place) in places.into_iter().enumerate() {
            hit(place.min(spare + root as u32), root);
        }
    }
}
