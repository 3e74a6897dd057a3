//! How large to make the sieve, and how long it will take.

use crate::lanes::LANES;
use crate::splitting::Splitting;
use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use std::f64::consts::LN_2;
use varga_arith::Int;
use varga_forms::Magnitude;

/// The longest interval, which keeps it in the first level of cache.
pub const MAX_WIDTH: usize = 1 << 15;

/// For so many bits of Δ: the primes in the base, the width of the interval, the seconds on two
/// cores, and then `skipped`, `unsieved` and `double` of a [`Plan`]. The rows up to 266 bits are
/// tuned on random inputs of their size, and the others continue them.
type Sizes = [[f64; 7]];

const LATTICE: &Sizes = &[
    [40.0, 32.0, 512.0, 5e-4, 2.0, 2.1, 1.0],
    [80.0, 64.0, 4096.0, 2e-3, 4.0, 2.1, 1.0],
    [106.0, 160.0, 16384.0, 4e-3, 16.0, 2.5, 1.0],
    [133.0, 480.0, 32768.0, 0.018, 32.0, 2.7, 1.0],
    [166.0, 1250.0, 32768.0, 0.09, 48.0, 2.9, 1.0],
    [200.0, 2800.0, 32768.0, 0.55, 64.0, 2.9, 1.0],
    [233.0, 5800.0, 32768.0, 4.5, 80.0, 2.5, 400.0],
    [266.0, 12500.0, 32768.0, 42.0, 96.0, 2.7, 4000.0],
    [300.0, 22000.0, 32768.0, 550.0, 112.0, 2.8, 20000.0],
    [333.0, 36000.0, 32768.0, 7e3, 128.0, 2.9, 60000.0],
    [366.0, 56000.0, 32768.0, 1e5, 128.0, 3.0, 100000.0],
];

/// Elimination modulo 2 is cheap, so the base can be larger.
const FACTORING: &Sizes = &[
    [60.0, 48.0, 2048.0, 3e-4, 2.0, 2.1, 1.0],
    [100.0, 160.0, 16384.0, 2e-3, 16.0, 2.5, 1.0],
    [133.0, 480.0, 32768.0, 0.006, 32.0, 2.6, 1.0],
    [166.0, 1800.0, 32768.0, 0.04, 48.0, 2.8, 1.0],
    [200.0, 4000.0, 32768.0, 0.33, 64.0, 3.0, 1.0],
    [233.0, 9500.0, 32768.0, 2.3, 80.0, 2.6, 30.0],
    [266.0, 20000.0, 32768.0, 28.0, 96.0, 2.7, 1000.0],
    [320.0, 50000.0, 32768.0, 1700.0, 128.0, 2.8, 20000.0],
];

/// A `double` below this gives too few relations to pay for its tests.
const LEAST_DOUBLE: f64 = 8.0;
/// The rows beyond the number of columns that are sieved for at first.
const SURPLUS: usize = 16;

/// Interpolates between the rows, in logarithms.
fn sizes(table: &Sizes, bits: f64) -> [f64; 7] {
    let above = table
        .partition_point(|row| row[0] < bits)
        .clamp(1, table.len() - 1);
    let (low, high) = (table[above - 1], table[above]);
    let share = ((bits - low[0]) / (high[0] - low[0])).clamp(0.0, 1.0);
    std::array::from_fn(|place| low[place] * libm::pow(high[place] / low[place], share))
}

fn seconds(table: &Sizes, n: &Integer) -> Option<f64> {
    let bits = n.bit_length() as f64;
    (bits <= table[table.len() - 1][0]).then(|| sizes(table, bits)[3])
}

/// About how long [`Lattice::new`](crate::Lattice::new) takes; `None` if D is out of its reach.
pub fn lattice_seconds(d: &Integer) -> Option<f64> {
    seconds(LATTICE, d)
}

/// About how long [`divisor`](crate::divisor) takes; `None` if n is out of its reach.
pub fn factoring_seconds(n: &Integer) -> Option<f64> {
    seconds(FACTORING, n)
}

/// The least discriminant whose order holds √D.
pub fn discriminant(d: &Integer) -> Integer {
    if d.floor_mod(&4.into()) == 1 {
        d.clone()
    } else {
        d << 2u32
    }
}

/// The bits of an ordinary Δ that is as hard: small primes that split shorten what is left of
/// every value (Knuth and Schroeppel).
pub fn hardness(delta: &Integer) -> f64 {
    let gain = |p: u64| {
        let share = match Splitting::of(delta, p) {
            Splitting::Split => 2.0 / (p - 1) as f64,
            Splitting::Ramified => 1.0 / p as f64,
            _ => 0.0,
        };
        (share - 1.0 / (p - 1) as f64) * libm::log(p as f64)
    };
    (Magnitude::of(delta).ln() - 2.0 * u64::primes_less_than(&200).map(gain).sum::<f64>()) / LN_2
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The odd primes in the base: a whole number of runs.
    pub primes: usize,
    /// The values of x for each polynomial: a power of two.
    pub width: usize,
    /// The first so many primes, an even number, are not sieved: they cost most and tell least.
    pub skipped: usize,
    /// The bits that those make up in a smooth value, over the bits of the greatest of them.
    pub unsieved: f64,
    /// A large prime may be so many times the greatest in the base.
    pub large: u64,
    /// A product of two may be so many times its square; with 0, a relation has one at most.
    pub double: u64,
    /// The rows to collect before the first try.
    pub rows: usize,
}

impl Plan {
    fn new(table: &Sizes, delta: &Integer) -> Self {
        let bits = hardness(delta);
        let [_, primes, width, _, skipped, unsieved, double] = sizes(table, bits);
        let primes = (primes as usize).next_multiple_of(LANES);
        Self {
            primes,
            width: (1 << (1.4 * width).log2() as u32).min(MAX_WIDTH),
            skipped: (skipped as usize).next_multiple_of(2),
            unsieved,
            large: (bits / 2.0).max(3.0 * double.sqrt()) as u64,
            double: if double < LEAST_DOUBLE {
                0
            } else {
                double as u64
            },
            rows: primes + SURPLUS,
        }
    }

    pub fn for_lattice(delta: &Integer) -> Self {
        Self::new(LATTICE, delta)
    }

    pub fn for_factoring(delta: &Integer) -> Self {
        Self::new(FACTORING, delta)
    }
}
