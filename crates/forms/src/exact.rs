//! A number of Q(√D), held exactly.

use crate::form::Ring;
use crate::position::Trail;
use malachite::Integer;
use varga_arith::Int;

/// (u + v√D)/w, with w > 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exact {
    /// u.
    pub u: Integer,
    /// v.
    pub v: Integer,
    /// w.
    pub w: Integer,
}

impl Exact {
    /// The product, not brought to lowest terms.
    pub fn times(&self, other: &Self, d: &Integer) -> Self {
        Self {
            u: &self.u * &other.u + &self.v * &other.v * d,
            v: &self.u * &other.v + &self.v * &other.u,
            w: &self.w * &other.w,
        }
    }
}

impl Trail<Integer> for Exact {
    fn start(x: &Integer, y: &Integer, w: &Integer) -> Self {
        Self {
            u: x.clone(),
            v: y.clone(),
            w: w.clone(),
        }
    }

    /// Bhāskara's lemma: u + v√D lies in the current ideal, which makes both divisions exact.
    fn step(&mut self, p: &Integer, q: &Integer, ring: &Ring<Integer>) {
        let u = (&self.u * p + &self.v * &ring.d).over(q);
        self.v = (&self.v * p + &self.u).over(q);
        self.u = u;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Form;
    use crate::position::Position;
    use varga_arith::NonSquare;

    /// Each leap must land where its exact factor says, in words as in big integers.
    #[test]
    fn leaps_agree_with_their_factors() {
        let edge = (1i128 << 118) - 1;
        for d in [
            94,
            631,
            2 * 3 * 5 * 7 * 11 * 13 * 16 + 8,
            1_000_000_000_039,
            edge - 12_345_678,
            edge / 3,
        ] {
            let d = NonSquare::new(Integer::from(d)).unwrap();
            let (words, ring) = (Ring::<i64>::new(&d), Ring::<Integer>::new(&d));
            let mut walker = Position::<i64>::at(words.identity());
            let mut path = Vec::new();
            let mut far = walker.clone();
            for _ in 0..40 {
                walker.forward(&words);
                far = far.times(&walker, &words);
                path.extend([walker.form.clone(), far.form.clone()]);
            }
            for (first, second) in path.iter().flat_map(|a| path.iter().map(move |b| (a, b))) {
                let small = Position::<i64>::product(first, second, &words);
                let (first, second) = (first.lift(), second.lift());
                let big = Position::<Integer, Exact>::product(&first, &second, &ring);
                assert_eq!(small.form.lift(), big.form);
                let (Exact { u, v, w }, Form { p, q, r }) = (&big.trail, &big.form);
                assert_eq!(q * r, d.get() - p * p);
                assert!(*p > 0 && *r > 0 && (u - v * p).try_over(q).is_some(), "{d}");
                let norm = (u * u - v * v * d.get()) * first.q * second.q;
                assert_eq!(
                    norm,
                    if big.negative {
                        -(w * w * q)
                    } else {
                        w * w * q
                    }
                );
            }
        }
    }
}
