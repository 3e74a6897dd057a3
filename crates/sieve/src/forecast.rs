//! How much more sieving will give so many rows.
//!
//! Large primes of about one size are equally likely, so the graph of the relations is a random one
//! with a few kinds of vertex. A prime is joined to 1 unless none of its edges leads to a vertex
//! that is, and those edges are Poisson in number. So a share of the work can tell how much the
//! whole will be, though it has hardly a row yet.

use crate::base::Base;

/// The large primes are sorted into so many kinds, by their logarithms.
const KINDS: usize = 12;

#[derive(Debug)]
pub struct Forecast {
    /// ln of the greatest prime of the base, and the width of a kind in logarithms.
    scale: [f64; 2],
    /// About how many primes of each kind split.
    primes: [f64; KINDS],
    /// The relations by the kinds of their large primes. The last kind is 1.
    edges: [[f64; KINDS + 1]; KINDS + 1],
}

impl Forecast {
    pub fn new(base: &Base) -> Self {
        let least = libm::log(base.greatest() as f64);
        let width = (libm::log(base.large as f64) - least) / KINDS as f64;
        let split = |kind: usize| {
            let [low, high] = [kind, kind + 1].map(|end| least + width * end as f64);
            (libm::exp(high) - libm::exp(low)) / (low + high)
        };
        Self {
            scale: [least, width],
            primes: std::array::from_fn(split),
            edges: Default::default(),
        }
    }

    pub fn count(&mut self, large: [i64; 2]) {
        let [first, second] = large.map(|p| match p.abs() {
            1 => KINDS,
            p => (((libm::log(p as f64) - self.scale[0]) / self.scale[1]) as usize).min(KINDS - 1),
        });
        self.edges[first][second] += 1.0;
        self.edges[second][first] += 1.0;
    }

    /// The rows after so many times the work.
    fn rows(&self, times: f64) -> f64 {
        // The share of each kind that is not joined to 1.
        let mut apart = [1.0; KINDS + 1];
        apart[KINDS] = 0.0;
        for _ in 0..30 {
            let mut change = 0.0;
            for kind in 0..KINDS {
                let joining = (self.edges[kind].iter().zip(apart))
                    .map(|(edges, apart)| edges * (1.0 - apart));
                let share = libm::exp(-times * joining.sum::<f64>() / self.primes[kind]);
                change += std::mem::replace(&mut apart[kind], share) - share;
            }
            if change < 1e-5 {
                break;
            }
        }
        let joined = |(edges, own): (&[f64; KINDS + 1], f64)| -> f64 {
            (edges.iter().zip(apart))
                .map(|(edges, other)| edges * (1.0 - own * other))
                .sum()
        };
        let vertices = self
            .primes
            .iter()
            .zip(apart)
            .map(|(primes, apart)| primes * (1.0 - apart));
        times * self.edges.iter().zip(apart).map(joined).sum::<f64>() / 2.0 - vertices.sum::<f64>()
    }

    /// How many times the work so far will add so many rows to those that it gave.
    pub fn growth_by(&self, more: usize) -> f64 {
        self.growth_to(self.rows(1.0) + more as f64)
    }

    /// How many times the work so far is likely to give so many rows, up to a million.
    pub fn growth_to(&self, rows: f64) -> f64 {
        let (mut low, mut high) = (1e-2, 1e6);
        for _ in 0..12 {
            let middle = f64::sqrt(low * high);
            (low, high) = if self.rows(middle) < rows {
                (middle, high)
            } else {
                (low, middle)
            };
        }
        high
    }
}
