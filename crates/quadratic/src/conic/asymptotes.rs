//! How large a point of a hyperbola is, from its distance alone.
//!
//! With X + Y√D = ±√|N|·eᵟ, each of x and y is its value at the centre, plus multiples of eᵟ and e⁻ᵟ.
//! No multiple is 0, since the asymptotes have irrational slopes. All here are logarithms.

use super::Reduction;
use crate::region::Region;
use malachite::Integer;
use std::f64::consts::LN_2;
use varga_arith::Int;
use varga_forms::Affine;
use varga_norm::{ln, sign_and_ln};

/// One coordinate, at one end of the branch where X + Y√D is positive.
#[derive(Clone, Copy, Debug)]
struct Growth {
    sign: i8,
    /// The multiple of e^|δ|.
    lead: f64,
    /// At least all the rest.
    noise: f64,
}

/// One of the four ends: the sign of X + Y√D, and whether δ rises or falls.
#[derive(Clone, Copy, Debug)]
pub(crate) struct End {
    axes: [Growth; 2],
    /// Whether it runs off within the region.
    pub stays: bool,
    /// Beyond this |δ|, all its points are in the region or none is.
    pub steady: f64,
}

/// The ends for [the positive, the negative] sign and [a rising, a falling] δ.
pub(crate) fn ends(reduction: &Reduction, region: &Region) -> [[End; 2]; 2] {
    let (d, n) = (reduction.d(), reduction.n());
    let Affine { rows, denominator } = reduction.inverse();
    // At the rising end X and Y√D are each half of √|N|·eᵟ, and at the other they differ in sign.
    let common = (ln(n) - ln(d)) / 2.0 - LN_2 - ln(&denominator);
    let terms = rows.each_ref().map(|[of_x, of_y, _]| {
        let (rising, falling) = (sign_and_ln(of_y, of_x, d), sign_and_ln(&-of_y, of_x, d));
        [rising, (falling.0 * n.sgn(), falling.1)].map(|(sign, size)| (sign, size + common))
    });
    let term = |axis: usize, falls: bool| terms[axis][usize::from(falls)];
    let end = |side: i8, falls: bool| {
        let axes = [0, 1].map(|axis| {
            let ((sign, lead), (_, other)) = (term(axis, falls), term(axis, !falls));
            Growth {
                sign: sign * side,
                lead,
                noise: other.max(ln(&rows[axis][2]) - ln(&denominator)) + LN_2,
            }
        });
        let spans = || axes.iter().zip(&region.0);
        let steady = spans()
            .map(|(axis, span)| span.ends().map(ln).fold(axis.noise, f64::max) + 1.1 - axis.lead);
        End {
            stays: spans().all(|(axis, span)| {
                if axis.sign > 0 {
                    &span.most
                } else {
                    &span.least
                }
                .is_none()
            }),
            steady: steady.fold(0.0, f64::max),
            axes,
        }
    };
    [1, -1].map(|side| [false, true].map(|falls| end(side, falls)))
}

impl End {
    /// Which of x and y is the larger at its far points, and ln of that less their |δ|.
    pub fn lead(&self) -> (usize, f64) {
        let axis = usize::from(self.axes[1].lead > self.axes[0].lead);
        (axis, self.axes[axis].lead)
    }

    /// A lower bound on the size of its points from this |δ| on.
    pub fn least_size(&self, distance: f64) -> f64 {
        let clear = self
            .axes
            .iter()
            .filter(|axis| distance > 0.0 && distance + axis.lead > axis.noise + 1.0);
        // 1 − 1/e is above 1/√e.
        clear
            .map(|axis| distance + axis.lead - 0.5)
            .fold(f64::NEG_INFINITY, f64::max)
    }

    /// A |δ| up to which all its points are smaller than `size`; 0 if there is none.
    pub fn smaller_until(&self, size: &Integer) -> f64 {
        let room = ln(size) - 0.8;
        let each = self.axes.map(|axis| {
            if axis.noise < room {
                room - axis.lead
            } else {
                0.0
            }
        });
        each[0].min(each[1]).max(0.0)
    }
}
