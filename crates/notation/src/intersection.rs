//! The integer points that two curves share.

use crate::polynomial::Polynomial;
use crate::roots::integer_roots;
use varga_arith::{Budget, Integer, Limit};

/// The common integer zeros of two polynomials that have no common factor.
pub fn common_zeros(
    one: &Polynomial,
    other: &Polynomial,
    budget: &Budget,
) -> Result<Vec<[Integer; 2]>, Limit> {
    // Eliminating y by Euclid's algorithm gives a combination of the two that has no y, and is not 0.
    let (mut a, mut b) = (one.clone(), other.clone());
    while b.degree_in(1) > 0 {
        let rest = a.pseudo_remainder(&b, 1, budget)?;
        (a, b) = (b, rest);
    }
    let mut points = Vec::new();
    for x in integer_roots(&b.primitive(), 0, budget)? {
        // They are not both 0 on this line, which would be a common factor.
        let on_line = one.at(0, &x).common_divisor(&other.at(0, &x), budget)?;
        points.extend(
            integer_roots(&on_line, 1, budget)?
                .into_iter()
                .map(|y| [x.clone(), y]),
        );
    }
    Ok(points)
}
