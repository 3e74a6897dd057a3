//! Transforms whose length is a power of two.
//!
//! A node of a binary tree holds a polynomial modulo z²ⁿ − w². With halves a and b, its children
//! hold a + w·b modulo zⁿ − w, and a − w·b modulo zⁿ + w. The w of the nodes are the *twiddles*: the
//! root is node 1, and the children of node i are 2i and 2i + 1.
//!
//! Going forward, residues stay within 2.5p. Coming back they stay within p, and each level
//! doubles the polynomial.

use super::field::{Field, lane, vector, vectors};
use super::prime::Direction;
use pulp::Simd;

impl<S: Simd> Field<S> {
    /// Fills in the twiddles under the node that is number `place` of its level in the whole tree.
    ///
    /// At any level, the twiddle at a place is the product of one root for each of its bits.
    pub fn twiddles(self, twiddles: &mut [f64], place: usize, direction: Direction) {
        let (prime, lowest) = (self.prime, twiddles.len().ilog2() - 1);
        let bits = (0..usize::BITS - place.leading_zeros()).filter(|bit| place >> bit & 1 == 1);
        let level = &mut twiddles[1 << lowest..];
        level[0] = bits.fold(1.0, |product, bit| {
            prime.times(product, prime.root(direction, lowest + bit))
        });
        for bit in 0..lowest {
            let (known, next) = level[..2 << bit].split_at_mut(1 << bit);
            self.scale(next, known, prime.root(direction, bit));
        }
        // Each level starts with the square of the first twiddle below it, and has the same ratios.
        for level in (0..lowest).rev() {
            let (above, below) = twiddles[1 << level..].split_at_mut(1 << level);
            self.scale(above, &below[..1 << level], below[0]);
        }
    }

    /// From a node to its children. It takes residues within 4p to residues within 1.5p.
    #[inline(always)]
    pub fn split(self, a: S::f64s, b: S::f64s, twiddle: S::f64s) -> (S::f64s, S::f64s) {
        self.split_loosely(self.reduce(a), b, twiddle)
    }

    #[inline(always)]
    fn split_loosely(self, a: S::f64s, b: S::f64s, twiddle: S::f64s) -> (S::f64s, S::f64s) {
        let product = self.times(b, twiddle);
        (self.plus(a, product), self.minus(a, product))
    }

    /// From the children to their node. It takes residues within 2p to residues within p.
    #[inline(always)]
    pub fn merge(self, a: S::f64s, b: S::f64s, twiddle: S::f64s) -> (S::f64s, S::f64s) {
        let (sum, difference) = self.merge_loosely(a, b, twiddle);
        (self.reduce(sum), difference)
    }

    #[inline(always)]
    fn merge_loosely(self, a: S::f64s, b: S::f64s, twiddle: S::f64s) -> (S::f64s, S::f64s) {
        (self.plus(a, b), self.times(self.minus(a, b), twiddle))
    }

    /// Splits or merges one node.
    pub fn one_level<const FORWARD: bool>(self, data: &mut [f64], twiddle: f64) {
        let (low, high) = data.split_at_mut(data.len() / 2);
        self.pairwise(
            low,
            high,
            #[inline(always)]
            move |a, b| {
                if FORWARD {
                    self.split(a, b, self.splat(twiddle))
                } else {
                    self.merge(a, b, self.splat(twiddle))
                }
            },
        );
    }

    /// Splits or merges the nodes of `size` residues from `first` on, and their children.
    fn two_levels<const FORWARD: bool>(
        self,
        data: &mut [f64],
        size: usize,
        twiddles: &[f64],
        first: usize,
    ) {
        self.vectorized(
            #[inline(always)]
            move || {
                let quarter = size / S::F64_LANES / 4;
                let nodes = vectors::<S>(data).chunks_exact_mut(4 * quarter);
                let children = twiddles[2 * first..].as_chunks::<2>().0;
                for ((node, &top), &[left, right]) in nodes.zip(&twiddles[first..]).zip(children) {
                    let (top, left, right) = (self.splat(top), self.splat(left), self.splat(right));
                    let (low, high) = node.split_at_mut(2 * quarter);
                    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
                    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                        if FORWARD {
                            // In units of p: e and g are within 1.32, f and h within 3.32, and
                            // the results within 2.24.
                            let (e, g) = self.split(*a, *c, top);
                            let (f, h) = self.split_loosely(*b, *d, top);
                            (*a, *b) = self.split_loosely(e, f, left);
                            (*c, *d) = self.split_loosely(g, h, right);
                        } else {
                            let (e, f) = self.merge_loosely(*a, *b, left);
                            let (g, h) = self.merge_loosely(*c, *d, right);
                            (*a, *c) = self.merge(e, g, top);
                            (*b, *d) = self.merge(f, h, top);
                        }
                    }
                }
            },
        );
    }

    /// Splits a node down to nodes of `leaf` residues, which is at least one vector.
    pub fn descend(self, data: &mut [f64], twiddles: &[f64], node: usize, leaf: usize) {
        let levels = (data.len() / leaf).ilog2();
        if levels % 2 == 1 {
            self.one_level::<true>(data, twiddles[node]);
        }
        for level in (levels % 2..levels).step_by(2) {
            self.two_levels::<true>(data, data.len() >> level, twiddles, node << level);
        }
    }

    /// The way back from [`descend`](Self::descend).
    pub fn ascend(self, data: &mut [f64], twiddles: &[f64], node: usize, leaf: usize) {
        let levels = (data.len() / leaf).ilog2();
        for level in (levels % 2..levels).step_by(2).rev() {
            self.two_levels::<false>(data, data.len() >> level, twiddles, node << level);
        }
        if levels % 2 == 1 {
            self.one_level::<false>(data, twiddles[node]);
        }
    }

    /// Splits or merges a level at which two vectors hold `NODES` nodes.
    ///
    /// Interleaving the two vectors brings the low halves of all their nodes into the first, and
    /// the high halves into the second, with lane k in node k mod `NODES`.
    fn level_in_lanes<const FORWARD: bool, const NODES: usize>(
        self,
        data: &mut [f64],
        twiddles: &[f64],
    ) {
        if NODES > S::F64_LANES {
            return;
        }
        self.vectorized(
            #[inline(always)]
            move || {
                let half = S::F64_LANES / 2;
                let pairs = vectors::<S>(data).as_chunks_mut::<2>().0;
                let twiddles = &twiddles.as_chunks::<NODES>().0[pairs.len()..];
                for (pair, &twiddles) in pairs.iter_mut().zip(twiddles) {
                    let twiddle = vector::<S>(|k| twiddles[k % NODES]);
                    *pair = if FORWARD {
                        let both = *pair;
                        let low = vector::<S>(|k| lane::<S>(&both[k % 2], k / 2));
                        let high = vector::<S>(|k| lane::<S>(&both[k % 2], k / 2 + half));
                        self.split(low, high, twiddle).into()
                    } else {
                        let both: [_; 2] = self.merge(pair[0], pair[1], twiddle).into();
                        [
                            vector::<S>(|k| lane::<S>(&both[k / half], k % half * 2)),
                            vector::<S>(|k| lane::<S>(&both[k / half], k % half * 2 + 1)),
                        ]
                    };
                }
            },
        );
    }

    /// From coefficients to values, in an order that depends on the width of a vector.
    pub fn evaluate(self, data: &mut [f64], twiddles: &[f64]) {
        const { assert!(S::F64_LANES <= 8) };
        self.descend(data, twiddles, 1, S::F64_LANES);
        self.level_in_lanes::<true, 2>(data, twiddles);
        self.level_in_lanes::<true, 4>(data, twiddles);
        self.level_in_lanes::<true, 8>(data, twiddles);
    }

    /// From values to coefficients, times the length.
    pub fn interpolate(self, data: &mut [f64], twiddles: &[f64]) {
        self.level_in_lanes::<false, 8>(data, twiddles);
        self.level_in_lanes::<false, 4>(data, twiddles);
        self.level_in_lanes::<false, 2>(data, twiddles);
        self.ascend(data, twiddles, 1, S::F64_LANES);
    }
}
