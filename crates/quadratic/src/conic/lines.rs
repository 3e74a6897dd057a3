//! Lines, by the kuṭṭaka.

use super::{Linear, Polynomials, Reduction};
use crate::Obstruction;
use malachite::Integer;
use varga_arith::{Int, Point};
use varga_kuttaka::Outcome;

/// The integer points of at least one line, or why there are none.
pub(crate) type Lines = Result<Vec<Polynomials>, Obstruction>;

pub(super) fn any(lines: impl IntoIterator<Item = Polynomials>, otherwise: Obstruction) -> Lines {
    Some(Vec::from_iter(lines))
        .filter(|lines| !lines.is_empty())
        .ok_or(otherwise)
}

/// An equation with no term of degree 2, other than 0 = 0.
pub(crate) fn flat([.., d, e, f]: &[Integer; 6]) -> Lines {
    if *d == 0 && *e == 0 {
        return Err(Obstruction::NoRealPoint);
    }
    any(
        line(&Linear([d.clone(), e.clone(), f.clone()])),
        Obstruction::Congruence(d.common_divisor(e)),
    )
}

/// Where x² − Dy² = N has its positive points: on x = √N if D is 0, and on x = √D·y if N is.
pub(crate) fn of_pell(d: &Integer, n: &Integer) -> Lines {
    let form = |root: Integer| match *d == 0 {
        true => Linear([1.into(), 0.into(), -root]),
        false => Linear([1.into(), -root, 0.into()]),
    };
    let root = (d + n).exact_root().filter(|root| *root > 0);
    let why = if *n == 0 {
        Obstruction::NonePositive
    } else {
        Obstruction::NoPointOnLines
    };
    any(root.and_then(|root| line(&form(root))), why)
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

/// X² = DY² for D = `root`², which is X = ±root·Y; with the centre if that is an integer point.
pub(crate) fn crossing(
    reduction: &Reduction,
    root: Integer,
    centre: Option<Point<Integer>>,
) -> Lines {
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
    any(families, Obstruction::NoPointOnLines)
}
