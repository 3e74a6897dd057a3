//! The primes that are above the width of the interval, and so hit it once at most.
//!
//! Their hits are picked out a run at a time and put in a bucket. That is all that the sieve adds,
//! and trial division looks there for its primes too.

use crate::lanes::{LANES, Picker, Words, ones};
use crate::plan::MAX_WIDTH;

/// A hit is the index of its prime above so many bits of its place.
const PLACE_BITS: u32 = MAX_WIDTH.ilog2();

#[derive(Debug)]
pub struct Bucket {
    /// With room for every root, and a run more.
    hits: Vec<u32>,
    count: usize,
}

impl Bucket {
    pub fn new(primes: usize) -> Self {
        Self {
            hits: vec![0; 2 * primes + LANES],
            count: 0,
        }
    }

    /// Empties it, and gives what takes in the places of each run from the index `first` on.
    #[inline(always)]
    pub fn filler(
        &mut self,
        picker: impl Picker,
        first: usize,
        width: u32,
    ) -> impl FnMut([Words; 2]) {
        let mut indices: Words = std::array::from_fn(|lane| ((first + lane) as u32) << PLACE_BITS);
        let (room, total, mut count) = (&mut self.hits[..], &mut self.count, 0);
        *total = 0;
        #[inline(always)]
        move |both| {
            for places in both {
                let mut hits: Words = places;
                (0..LANES).for_each(|lane| hits[lane] |= indices[lane]);
                let out = room[count..].first_chunk_mut().expect("there is room");
                count += picker.pick(hits, places, width, out);
            }
            *total = count;
            (0..LANES).for_each(|lane| {
                indices[lane] = indices[lane].wrapping_add((LANES as u32) << PLACE_BITS)
            });
        }
    }

    /// Takes the hits of the primes from the index `first` on, which starts a run.
    #[inline(always)]
    pub fn fill(&mut self, picker: impl Picker, places: [&[u32]; 2], first: usize, width: u32) {
        let [own, conjugate] = places.map(|places| places[first..].as_chunks().0);
        let mut take = self.filler(picker, first, width);
        for (&own, &conjugate) in own.iter().zip(conjugate) {
            take([own, conjugate]);
        }
    }

    /// Adds each hit's weight to its place. A run of hits is read before any is added, since a
    /// processor may keep a read waiting until it knows where the writes before it go.
    #[inline(never)]
    pub fn add(&self, weights: &[u8], sums: &mut [u8; MAX_WIDTH]) {
        let (runs, rest) = self.hits[..self.count].as_chunks::<8>();
        let weight = |hit: u32| weights[(hit >> PLACE_BITS) as usize];
        let mut add = |hit: u32, weight: u8| {
            let sum = &mut sums[hit as usize % MAX_WIDTH];
            *sum = sum.wrapping_add(weight);
        };
        for &run in runs {
            // The primes of a run are so near that one weight serves.
            let weight = weight(run[4]);
            run.into_iter().for_each(|hit| add(hit, weight));
        }
        rest.iter().for_each(|&hit| add(hit, weight(hit)));
    }

    /// Gives `take` the index of each prime that hits a place.
    #[inline(always)]
    pub fn at(&self, picker: impl Picker, place: u32, mut take: impl FnMut(usize)) {
        let runs = self.hits[..self.count.next_multiple_of(LANES)]
            .as_chunks::<LANES>()
            .0;
        for (first, run) in (0..).step_by(LANES).zip(runs) {
            let mut gaps = *run;
            gaps.iter_mut()
                .for_each(|hit| *hit = (*hit ^ place) % MAX_WIDTH as u32);
            for lane in
                ones(picker.at_most(gaps, [0; LANES])).filter(|lane| first + lane < self.count)
            {
                take((run[lane] >> PLACE_BITS) as usize);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picks_the_hits(picker: impl Picker) {
        let mut random = fastrand::Rng::with_seed(1);
        let places = [(); 2].map(|()| Vec::from_iter((0..160).map(|_| random.u32(..3000))));
        let mut bucket = Bucket::new(160);
        bucket.fill(picker, [&places[0], &places[1]], 32, 1024);
        let all = places
            .iter()
            .flat_map(|places| places.iter().map(|&place| place as usize).zip(0..));
        let mut expected: Vec<_> = all
            .filter(|&(place, index)| place < 1024 && index >= 32)
            .collect();
        let mut found = Vec::new();
        (0..1024)
            .for_each(|place| bucket.at(picker, place as u32, |index| found.push((place, index))));
        expected.sort_unstable();
        found.sort_unstable();
        assert_eq!(found, expected);
    }

    #[test]
    fn each_picker_finds_the_hits() {
        picks_the_hits(());
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = pulp::x86::V4::try_new() {
            picks_the_hits(simd);
        }
    }
}
