//! Every call of varga-kuttaka on machine integers, with no heap.
#![no_std]
#![no_main]

mod bare;

use core::hint::black_box;
use varga_kuttaka::{Congruence, Operand, fraction, inverse, remainders, solve};

fn calls<T: Operand>(numbers: [T; 3]) -> Option<()> {
    let [a, b, c] = black_box(numbers);
    black_box(inverse(&a, &b));
    black_box(solve(&a, &b, &c).ok()?.solution()?.advance(&c).ok());
    let given = [
        Congruence::linear(&a, &c, &b).ok()??,
        Congruence::new(c, a).ok()?,
    ];
    black_box((fraction(&given[0]).ok(), remainders(&given).ok()));
    Some(())
}

fn run() {
    calls([100u8, 63, 90]);
    calls([100i64, 63, 90]);
    calls([100i128, 63, 90]);
}
