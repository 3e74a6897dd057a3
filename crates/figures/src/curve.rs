//! Where a conic runs within a square.

use crate::canvas::Spot;
use crate::float;
use varga::Integer;
use varga::arith::Int;

/// The lines across the square on which the curve is looked for, in each direction.
const SAMPLES: u32 = 240;

/// The conic as cy² + (bx + e)y + (ax² + dx + f) = 0.
struct Sweep {
    coefficients: [f64; 6],
    /// The discriminant as a polynomial in x. Its terms cancel exactly, as a parabola needs.
    discriminant: [f64; 3],
}

impl Sweep {
    fn new(exact @ [a, b, c, d, e, f]: [&Integer; 6]) -> Self {
        let [two, four] = [2, 4].map(Integer::from);
        let discriminant = [
            b.squared() - &four * a * c,
            two * b * e - &four * c * d,
            e.squared() - four * c * f,
        ];
        Self {
            coefficients: exact.map(float),
            discriminant: discriminant.each_ref().map(float),
        }
    }

    /// One of the two y for this x; not finite if there is none.
    fn root(&self, x: f64, sign: f64) -> f64 {
        let ([a, b, c, d, e, f], [p, q, r]) = (self.coefficients, self.discriminant);
        let (linear, constant) = (b * x + e, (a * x + d) * x + f);
        let root = sign * ((p * x + q) * x + r).sqrt();
        // Of the two forms of the formula, the one in which nothing cancels.
        if linear * root > 0.0 {
            -2.0 * constant / (linear + root)
        } else {
            (root - linear) / (2.0 * c)
        }
    }

    /// The stretches that are not steep; the other sweep finds the rest.
    fn stretches(&self, reach: f64) -> Vec<Vec<Spot>> {
        let gap = 2.0 * reach / f64::from(SAMPLES);
        let mut stretches = Vec::new();
        for sign in [-1.0, 1.0] {
            let spots: Vec<_> = (0..=SAMPLES)
                .map(|sample| f64::from(sample) * gap - reach)
                .map(|x| (x, self.root(x, sign)))
                .collect();
            let joined = |left: &Spot, right: &Spot| {
                left.1.abs().max(right.1.abs()) <= reach && (left.1 - right.1).abs() < 4.0 * gap
            };
            let long = spots.chunk_by(joined).filter(|stretch| stretch.len() > 1);
            stretches.extend(long.map(<[Spot]>::to_vec));
        }
        stretches
    }
}

pub struct Curve([Sweep; 2]);

impl Curve {
    /// The conic with these coefficients, measured from `centre`.
    pub fn about([a, b, c, d, e, f]: &[Integer; 6], [x, y]: &[Integer; 2]) -> Self {
        let (along_x, along_y) = (a * x + b * y + d, c * y + e);
        let f = &(&along_x * x + &along_y * y + f);
        let (d, e) = (&(along_x + a * x), &(along_y + c * y + b * x));
        Self([
            Sweep::new([a, b, c, d, e, f]),
            Sweep::new([c, b, a, e, d, f]),
        ])
    }

    /// Lines that together draw the curve as far as `reach` from the centre, each way.
    pub fn lines(&self, reach: f64) -> Vec<Vec<Spot>> {
        let [mut lines, mut steep] = self.0.each_ref().map(|sweep| sweep.stretches(reach));
        steep
            .iter_mut()
            .flatten()
            .for_each(|spot| *spot = (spot.1, spot.0));
        lines.append(&mut steep);
        lines
    }

    /// For an ellipse with real points, how far it goes from the centre along either axis.
    pub fn extent(&self) -> Option<f64> {
        let extents = self.0.each_ref().map(|sweep| {
            let [p, q, r] = sweep.discriminant;
            (q.abs() + (q * q - 4.0 * p * r).sqrt()) / (-2.0 * p)
        });
        Some(extents[0].max(extents[1])).filter(|extent| extent.is_finite())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_conic_is_drawn_on_itself() {
        let conics = [
            [1, 0, 1, -6, 2, -15],
            [1, 0, -2, 1, 0, 0],
            [0, 1, 0, 0, 0, -6],
            [1, 2, 1, 1, -3, 0],
            [1, -2, 1, 0, 0, 0],
            [0, 0, 0, 3, -5, 1],
            [0, 0, 0, 1, 0, -2],
        ];
        for conic in conics {
            let [a, b, c, d, e, f] = conic.map(f64::from);
            let curve = Curve::about(&conic.map(Integer::from), &[2, -1].map(Integer::from));
            let spots = curve.lines(10.0).concat();
            assert!(spots.len() > 200, "{conic:?}");
            for (x, y) in spots.into_iter().map(|(x, y)| (x + 2.0, y - 1.0)) {
                let value = a * x * x + b * x * y + c * y * y + d * x + e * y + f;
                assert!(value.abs() < 1e-9, "{conic:?} at {x}, {y}");
            }
        }
    }
}
