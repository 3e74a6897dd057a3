//! Trying each x, for a small box around an equation that would be slow to factor.

use crate::Query;
use crate::roots::integer_roots;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

/// Factoring is quick up to here, and tells more than a scan does.
const QUICK_BITS: u64 = 110;
const MAX_BOUND: i64 = 1_000_000;

/// All the points within the query's bound, or `None` if `to_factor` should be factored instead.
///
/// The curve must not contain a line; one that does has nothing to factor.
pub(crate) fn scan(
    [a, b, c, d, e, f]: &[Integer; 6],
    to_factor: &Integer,
    query: &Query,
    budget: &Budget,
) -> Result<Option<Vec<Point<Integer>>>, Limit> {
    let bound = query.max.as_ref().and_then(|max| i64::try_from(max).ok());
    let Some(bound) =
        bound.filter(|&bound| bound <= MAX_BOUND && to_factor.bit_length() > QUICK_BITS)
    else {
        return Ok(None);
    };
    let bound = bound.max(0);
    let mut points = Vec::new();
    for (done, x) in (0..).zip((-bound..=bound).map(Integer::from)) {
        budget.tick("values of x", done, Some(2 * bound as u64 + 1))?;
        let roots = integer_roots(c, &(b * &x + e), &((a * &x + d) * &x + f));
        points.extend(
            roots
                .into_iter()
                .filter(|y| y.absolute() <= bound)
                .map(|y| Point::new(x.clone(), y)),
        );
    }
    Ok(Some(points))
}
