//! Roots of at² + bt + c in the integers.

use malachite::Integer;
use varga_arith::Int;

/// The distinct integer roots of a polynomial that is not 0.
pub(crate) fn integer_roots(a: &Integer, b: &Integer, c: &Integer) -> Vec<Integer> {
    if *a == 0 {
        return (-c).try_over(b).into_iter().collect();
    }
    let Some(root) = (b.squared() - ((a * c) << 2u32)).exact_root() else {
        return Vec::new();
    };
    let mut roots: Vec<_> = [-&root, root]
        .iter()
        .filter_map(|root| (root - b).try_over(&(a << 1u32)))
        .collect();
    roots.dedup();
    roots
}

/// Integers, each within 2 of a real root or of the vertex of c + bt + at².
fn landmarks([c, b, a]: &[Integer; 3]) -> Vec<Integer> {
    if *a == 0 {
        return if *b == 0 {
            Vec::new()
        } else {
            vec![(-c).floor_div(b)]
        };
    }
    let root = (b.squared() - ((a * c) << 2u32)).max(0.into()).isqrt();
    [-&root, 0.into(), root]
        .map(|root| (root - b).floor_div(&(a << 1u32)))
        .into()
}

/// The integers beside the real roots and vertices of some polynomials, with `more`, in rising order.
/// Between them and beyond them, each polynomial keeps its sign and its direction.
pub fn turning_points(
    polynomials: impl IntoIterator<Item = [Integer; 3]>,
    more: impl IntoIterator<Item = Integer>,
) -> Vec<Integer> {
    let near = polynomials.into_iter().flat_map(|terms| landmarks(&terms));
    let beside = near.flat_map(|t| [-1, 0, 1, 2].map(|offset| &t + Integer::from(offset)));
    let mut all: Vec<_> = beside.chain(more).collect();
    all.sort();
    all.dedup();
    all
}

/// The same conic with x and y exchanged.
pub(crate) fn swapped([a, b, c, d, e, f]: &[Integer; 6]) -> [Integer; 6] {
    [c, b, a, e, d, f].map(Integer::clone)
}

/// The coefficients of 1, x and x² in a conic's discriminant as an equation in y.
pub(crate) fn discriminant([a, b, c, d, e, f]: &[Integer; 6]) -> [Integer; 3] {
    [
        e.squared() - ((c * f) << 2u32),
        (b * e - ((c * d) << 1u32)) << 1u32,
        b.squared() - ((a * c) << 2u32),
    ]
}
