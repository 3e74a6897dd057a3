//! How large to make the sieve, and how long it will take.

use crate::lanes::LANES;
use crate::splitting::Splitting;
use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use std::f64::consts::LN_2;
use varga_arith::Int;
use varga_forms::Magnitude;

/// The longest interval, which keeps it in the first two levels of cache.
pub const MAX_WIDTH: usize = 1 << 16;

/// For so many bits of Δ: the primes in the base, the width of the interval, and the seconds on
/// two cores. The rows up to 200 bits are from whole runs on random inputs of their size, and the
/// others continue them.
type Sizes = [[f64; 4]];

const LATTICE: &Sizes = &[
    [40.0, 32.0, 512.0, 5e-4],
    [80.0, 64.0, 4096.0, 2e-3],
    [106.0, 160.0, 16384.0, 5e-3],
    [133.0, 480.0, 32768.0, 0.025],
    [166.0, 1200.0, 32768.0, 0.2],
    [200.0, 2800.0, 32768.0, 2.2],
    [233.0, 6000.0, 32768.0, 30.0],
    [266.0, 11000.0, 65536.0, 450.0],
    [300.0, 18000.0, 65536.0, 8000.0],
];

/// Elimination modulo 2 is cheap, so the base can be larger.
const FACTORING: &Sizes = &[
    [60.0, 48.0, 2048.0, 3e-4],
    [100.0, 160.0, 16384.0, 2e-3],
    [133.0, 480.0, 32768.0, 0.008],
    [166.0, 1600.0, 32768.0, 0.06],
    [200.0, 4000.0, 32768.0, 0.9],
    [233.0, 8000.0, 65536.0, 12.0],
    [266.0, 18000.0, 65536.0, 170.0],
    [320.0, 45000.0, 65536.0, 12000.0],
];

/// Interpolates between the rows, in logarithms.
fn sizes(table: &Sizes, bits: f64) -> [f64; 4] {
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
    /// The first so many primes are not sieved, since they cost most and tell least.
    pub skipped: usize,
    /// One prime may be so many times the greatest in the base.
    pub large: u64,
}

impl Plan {
    fn new(table: &Sizes, delta: &Integer) -> Self {
        let bits = hardness(delta);
        let [_, primes, width, _] = sizes(table, bits);
        Self {
            primes: (primes as usize).next_multiple_of(LANES),
            width: (1 << (1.4 * width).log2() as u32).min(MAX_WIDTH),
            skipped: ((primes.sqrt() / 2.5) as usize).min(2 * LANES),
            large: (bits / 2.0) as u64,
        }
    }

    pub fn for_lattice(delta: &Integer) -> Self {
        Self::new(LATTICE, delta)
    }

    pub fn for_factoring(delta: &Integer) -> Self {
        Self::new(FACTORING, delta)
    }
}
