//! The calls of varga-scf on machine integers, with no heap.
#![no_std]
#![no_main]

mod bare;

use core::hint::black_box;
use varga_scf::{convergents_of, fraction_terms, sqrt_terms};

fn run() {
    black_box(convergents_of(sqrt_terms(black_box(61u64))).last());
    black_box(
        fraction_terms(black_box(355i128), black_box(113))
            .map(Iterator::last)
            .ok(),
    );
}
