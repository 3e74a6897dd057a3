//! Balanced products.

use crate::{Budget, Limit, parallel};

/// Below this many factors a subtree is too quick to be worth another thread.
const PARALLEL_FROM: usize = 256;

/// Multiplies `factors` in order as a balanced tree, on all cores; `None` if there are none.
///
/// `multiply` must be associative, but need not be commutative. Balance is the point: fast
/// multiplication pays only when both operands are long.
///
/// # Errors
/// The budget ran out.
#[doc(hidden)]
pub fn product_tree<F: Sync, T: Send>(
    factors: &[F],
    lift: &(impl Fn(&F) -> T + Sync),
    multiply: &(impl Fn(T, T) -> T + Sync),
    budget: &Budget,
) -> Result<Option<T>, Limit> {
    if factors.len() < 2 {
        return Ok(factors.first().map(lift));
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let half = |part| product_tree(part, lift, multiply, budget);
    let (left, right) = if factors.len() < PARALLEL_FROM {
        (half(left), half(right))
    } else {
        let halves = parallel::join(|| half(left), || half(right));
        budget.check()?;
        halves
    };
    Ok(left?.zip(right?).map(|(left, right)| multiply(left, right)))
}
