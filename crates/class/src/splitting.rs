//! How many ideals an order has of each prime power norm.

use malachite::base::num::arithmetic::traits::{JacobiSymbol, KroneckerSymbol};
use std::sync::LazyLock;
use varga_factor::primes_between;

/// The squares modulo each prime below this are looked up, for a table of many small Δ.
const LISTED: u64 = 768;

/// A small prime, its logarithm, and the Legendre symbol of each residue.
static SYMBOLS: LazyLock<Vec<(u32, f64, Vec<i8>)>> = LazyLock::new(|| {
    let listed = |p: u64| {
        let mut symbols = vec![-1; p as usize];
        let p = p as u32;
        for root in 0..=p / 2 {
            symbols[(root * root % p) as usize] = i8::from(root > 0);
        }
        (p, libm::log(p.into()), symbols)
    };
    primes_between(3, LISTED).into_iter().map(listed).collect()
});

/// A prime that has an invertible ideal whose norm is a power of it.
#[derive(Clone, Copy, Debug)]
pub struct Prime {
    pub p: u64,
    pub ln: f64,
    /// The Kronecker symbol of the field's discriminant.
    symbol: i8,
    /// How often p divides the conductor.
    depth: u32,
}

impl Prime {
    /// `None` if p is inert. `symbol` is that of Δ.
    #[inline]
    fn new(mut delta: i128, p: u64, mut symbol: i8, ln: impl FnOnce() -> f64) -> Option<Self> {
        let (square, mut depth) = (i128::from(p).pow(2), 0);
        while symbol == 0 && delta % square == 0 && (delta / square) & 3 < 2 {
            (delta, depth) = (delta / square, depth + 1);
            symbol = delta.kronecker_symbol(p.into());
        }
        (symbol >= 0 || depth > 0).then(|| Self {
            p,
            ln: ln(),
            symbol,
            depth,
        })
    }

    /// The primitive forms with a = pᵏ, for k > 0, and b modulo 2a.
    ///
    /// If p divides the conductor e times, b is a multiple of p^min(k/2, e), and p must not divide c.
    #[inline]
    pub fn ideals(&self, k: u32) -> u64 {
        let (p, e) = (self.p, self.depth);
        let totient = |j: u32| p.pow(j) - p.pow(j) / p;
        match self.symbol {
            1 if e == 0 => 2,
            _ if e == 0 => u64::from(k == 1),
            _ if k < 2 * e && k.is_multiple_of(2) => totient(k / 2),
            symbol if k == 2 * e => p.pow(e - 1) * (p - 1).wrapping_add_signed(-i64::from(symbol)),
            1 if k > 2 * e => 2 * totient(e),
            0 if k == 2 * e + 1 => p.pow(e),
            _ => 0,
        }
    }
}

/// Those among the primes from `start` to `last`.
pub fn primes(delta: i128, start: u64, last: u64) -> Vec<Prime> {
    let mut found = Vec::with_capacity(SYMBOLS.len());
    let mut start = start;
    if start <= 2 && last >= 2 {
        let symbol = [0, 1, 0, -1, 0, -1, 0, 1][delta as usize % 8];
        found.extend(Prime::new(delta, 2, symbol, || std::f64::consts::LN_2));
        start = 3;
        if let Ok(small) = i32::try_from(delta) {
            for &(p, ln, ref symbols) in SYMBOLS.iter().take_while(|(p, ..)| u64::from(*p) <= last)
            {
                let symbol = symbols[small.rem_euclid(p as i32) as usize];
                found.extend(Prime::new(delta, p.into(), symbol, || ln));
            }
            start = LISTED;
        }
    }
    if start <= last {
        found.extend(primes_between(start, last + 1).into_iter().filter_map(|p| {
            let symbol = (delta.rem_euclid(p.into()) as u64).jacobi_symbol(p);
            Prime::new(delta, p, symbol, || libm::log(p as f64))
        }));
    }
    found
}
