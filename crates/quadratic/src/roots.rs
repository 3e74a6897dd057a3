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
