//! The integer points that two curves share.

use crate::polynomial::Polynomial;
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Integer, Limit};

/// The common integer zeros of two polynomials that have no common factor.
pub fn crossings(
    one: &Polynomial,
    other: &Polynomial,
    budget: &Budget,
) -> Result<Vec<[Integer; 2]>, Limit> {
    // Euclid in y ends at a combination of the two that has no y, and is not 0.
    let (mut a, mut b) = (one.clone(), other.clone());
    while b.degree_in(1) > 0 {
        let rest = a.pseudo_remainder(&b, 1, budget)?;
        (a, b) = (b, rest);
    }
    let mut points = Vec::new();
    for x in roots(&b.primitive(), 0, budget)? {
        // They are not both 0 on this line, which would be a common factor.
        let on_line = one.at(0, &x).common_divisor(&other.at(0, &x), budget)?;
        points.extend(
            roots(&on_line, 1, budget)?
                .into_iter()
                .map(|y| [x.clone(), y]),
        );
    }
    Ok(points)
}

/// The integer roots of a polynomial in one unknown that is not 0.
fn roots(polynomial: &Polynomial, axis: usize, budget: &Budget) -> Result<Vec<Integer>, Limit> {
    let powers = 0..=polynomial.degree_in(axis);
    let rising: Vec<_> = powers
        .map(|k| polynomial.coefficient([[k, 0], [0, k]][axis]))
        .collect();
    let sign = |rising: &[Integer], t: &Integer| {
        rising
            .iter()
            .rfold(Integer::from(0), |sum, k| sum * t + k)
            .sgn()
    };
    let mut marks = BTreeSet::from([Integer::from(0)]);
    match &rising[rising.iter().take_while(|k| **k == 0).count()..] {
        [] | [_] => {}
        [constant, slope] => marks.extend((-constant).try_over(slope)),
        rest => {
            // A root that is not 0 divides the lowest term.
            marks.extend([-&rest[0], rest[0].clone()]);
            let derivatives = std::iter::successors(Some(rest.to_vec()), |last| {
                let terms = (1u32..)
                    .zip(&last[1..])
                    .map(|(power, k)| k * Integer::from(power));
                (last.len() > 2).then(|| terms.collect())
            });
            // Between marks that are not neighbours each derivative in turn comes to keep its
            // sign, so the next lower one changes sign there at most once.
            for derivative in derivatives.collect::<Vec<_>>().iter().rev() {
                for gap in Vec::from_iter(marks.clone()).windows(2) {
                    let (mut low, mut high) = (gap[0].clone(), gap[1].clone());
                    let first = sign(derivative, &low);
                    while first * sign(derivative, &high) < 0 && &high - &low > 1 {
                        budget.check()?;
                        let middle = (&low + &high) >> 1u32;
                        if sign(derivative, &middle) == first {
                            low = middle
                        } else {
                            high = middle
                        }
                    }
                    marks.extend([low, high]);
                }
            }
        }
    }
    Ok(marks
        .into_iter()
        .filter(|t| sign(&rising, t) == 0)
        .collect())
}
