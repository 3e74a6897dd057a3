//! Where a curve has real points within a region.

use crate::region::Span;
use crate::roots::{discriminant, turning_points};
use malachite::Integer;
use varga_arith::Int;

/// The integers in `xs` over which the curve has a real point with y in `ys`, in rising order.
///
/// That can change only where the curve turns back, runs off upright, or crosses an end of `ys`. So
/// each x beside such a place is tested, and one x for each stretch between them.
pub(super) fn extent(coefficients: &[Integer; 6], xs: &Span, ys: &Span) -> Vec<Span> {
    if xs.is_empty() || ys.is_empty() {
        return Vec::new();
    }
    let [a, b, c, d, e, f] = coefficients;
    let crossings = ys
        .ends()
        .map(|y| [(c * y + e) * y + f, b * y + d, a.clone()]);
    let changes = [discriminant(coefficients), [e.clone(), b.clone(), 0.into()]];
    let marks = turning_points(crossings.chain(changes), [0.into()]);
    let pieces = Span::cut_at(marks);
    let is_met = |piece: &Span| {
        piece
            .ends()
            .next()
            .is_some_and(|x| meets(coefficients, x, ys))
    };
    let pieces = pieces.iter().map(|piece| piece.meet(xs));
    pieces
        .filter(|piece| !piece.is_empty() && is_met(piece))
        .collect()
}

/// The coefficients of y², y and 1 over one x.
pub(super) fn column([a, b, c, d, e, f]: &[Integer; 6], x: &Integer) -> [Integer; 3] {
    [c.clone(), b * x + e, (a * x + d) * x + f]
}

/// Whether the curve has a real point over x with y in `ys`.
fn meets(coefficients: &[Integer; 6], x: &Integer, ys: &Span) -> bool {
    let terms = column(coefficients, x);
    let falls = if terms[0] == 0 { &terms[1] } else { &terms[0] }.sgn() < 0;
    let [a, b, c] = terms.map(|term| if falls { -term } else { term });
    let sign = |end: &Option<Integer>, far| {
        let at = |y: &Integer| ((&a * y + &b) * y + &c).sgn();
        end.as_ref().map_or(far, at)
    };
    if a == 0 {
        return b != 0 && sign(&ys.least, -1) <= 0 && sign(&ys.most, 1) >= 0;
    }
    let (low, high) = (sign(&ys.least, 1), sign(&ys.most, 1));
    let slope = |y: &Integer| ((&a * y) << 1u32) + &b;
    let dips = || {
        ys.least.iter().all(|y| slope(y) <= 0)
            && ys.most.iter().all(|y| slope(y) >= 0)
            && b.squared() >= (&a * &c) << 2u32
    };
    low * high <= 0 || low > 0 && dips()
}
