//! Lines, by the kuṭṭaka.

use super::{Family, Found, Linear, Polynomials, Reduction};
use crate::Obstruction;
use malachite::Integer;
use varga_arith::Int;
use varga_kuttaka::Outcome;

/// An equation with no term of degree 2.
pub(super) fn flat([.., d, e, f]: &[Integer; 6]) -> Found {
    match (*d == 0 && *e == 0, *f == 0) {
        (true, true) => Found::Families(vec![Family::Plane]),
        (true, false) => Found::Nothing(Obstruction::NoRealPoint),
        (false, _) => {
            let family = line(&Linear([d.clone(), e.clone(), f.clone()])).map(Family::Polynomials);
            Found::families(
                family.into_iter().collect(),
                Obstruction::Congruence(d.common_divisor(e)),
            )
        }
    }
}

/// The integer points where a form that is not constant is 0.
pub(super) fn line(form: &Linear) -> Option<Polynomials> {
    let found = varga_kuttaka::solve(form.of_x(), &-form.of_y(), form.constant())
        .ok()
        .and_then(Outcome::solution)?;
    Some(Polynomials {
        x: [
            found.multiplier().clone(),
            found.multiplier_step().clone(),
            0.into(),
        ],
        y: [
            found.quotient().clone(),
            found.quotient_step().clone(),
            0.into(),
        ],
        one_sided: false,
    })
}

/// X² = DY², which is X = ±√D·Y.
pub(super) fn through_the_centre(reduction: &Reduction) -> Found {
    let centre = reduction.back(&0.into(), &0.into());
    let Some(root) = reduction.d().exact_root() else {
        return Found::finite(centre.into_iter().collect(), Obstruction::NoWayBack);
    };
    let (x, y) = (&reduction.x().0, &reduction.y().0);
    let [first, second] =
        [-&root, root].map(|root| line(&Linear([0, 1, 2].map(|term| &x[term] + &root * &y[term]))));
    let mut families: Vec<_> = first.into_iter().collect();
    match second.as_ref().zip(centre) {
        // The first line has the crossing already, so the second becomes two rays that leave it out.
        Some((second, centre)) => families.extend([1, -1].map(|sign| {
            let ray = |start: &Integer, step: &Integer| {
                let step = step * Integer::from(sign);
                [start + &step, step, 0.into()]
            };
            Polynomials {
                x: ray(centre.x(), &second.x[1]),
                y: ray(centre.y(), &second.y[1]),
                one_sided: true,
            }
        })),
        None => families.extend(second),
    }
    Found::families(
        families.into_iter().map(Family::Polynomials).collect(),
        Obstruction::NoPointOnLines,
    )
}
