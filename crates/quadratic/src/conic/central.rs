//! Ellipses and hyperbolas, through X² − DY² = N.

use super::{Found, Linear, Reduction, lines, orbits};
use crate::answer::{is_positive, size};
use crate::congruence::pell_modulus;
use crate::norm::{Classes, NormEquation, PROBE_DISTANCE};
use crate::{Error, Obstruction, Query};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::Factors;

/// Before it turns to the families, a query with a count but no bound looks among the points that
/// are longer than the coefficients by up to so many bits.
const PROBE_BITS: [u64; 2] = [1000, 50_000];

fn reduced(obstruction: Obstruction) -> Found {
    Found::Nothing(Obstruction::Reduced(Box::new(obstruction)))
}

pub(super) fn solve(
    reduction: &Reduction,
    query: &Query,
    probable_primes: &mut Vec<Integer>,
    budget: &Budget,
) -> Result<Found, Error> {
    let (d, n) = (reduction.d(), reduction.n());
    if *n == 0 {
        return Ok(lines::through_the_centre(reduction));
    }
    if reduction.hopeless {
        return Ok(Found::Nothing(Obstruction::NoWayBack));
    }
    if let Some(modulus) = pell_modulus(d, n) {
        return Ok(reduced(Obstruction::Congruence(modulus)));
    }
    let factors = Factors::of(n, d, budget)?;
    *probable_primes = factors.probable_primes();
    let quadrant = match d.exact_root() {
        Some(root) => NormEquation::split(&root, n, &factors, budget)?,
        None => {
            let equation = NormEquation::new(d, n, &factors, budget)?;
            if *d > 0 {
                return Ok(hyperbola(reduction, equation, query, budget)?);
            }
            equation.definite(budget)?
        }
    };
    Ok(quadrant.map_or_else(reduced, |points| {
        Found::finite(
            points
                .iter()
                .flat_map(|point| reduction.back_with_signs(point))
                .collect(),
            Obstruction::NoWayBack,
        )
    }))
}

fn hyperbola(
    reduction: &Reduction,
    equation: NormEquation,
    query: &Query,
    budget: &Budget,
) -> Result<Found, Limit> {
    if let Some(obstruction) = equation.obstruction() {
        return Ok(reduced(obstruction));
    }
    let all = |classes: &Classes, longest| match classes.obstruction() {
        Some(obstruction) => Ok(Some(reduced(obstruction))),
        None => Ok::<_, Limit>(
            orbits::find(reduction, classes, longest, budget)?
                .map(|found| Found::families(found, Obstruction::NoWayBack)),
        ),
    };
    let forms = [reduction.x(), reduction.y()];
    let given_bits = forms
        .iter()
        .flat_map(|form| &form.0)
        .chain([reduction.n()])
        .map(Int::bit_length)
        .max()
        .unwrap_or(0);
    let bounds = match (&query.max, query.count) {
        (Some(max), _) => vec![max.clone()],
        (None, Some(_)) => PROBE_BITS
            .map(|bits| Integer::from(1) << (bits + 2 * given_bits))
            .into(),
        (None, None) => Vec::new(),
    };
    for bound in bounds {
        let reach = |form: &Linear| {
            (form.of_x().absolute() + form.of_y().absolute()) * &bound + form.constant().absolute()
        };
        let reduced_bound = reach(forms[0]).max(reach(forms[1]));
        let classes = Classes::find(
            equation.clone(),
            Some(Classes::distance_for(&reduced_bound)),
            budget,
        )?;
        if let Some(found) = all(&classes, Some(PROBE_DISTANCE))? {
            return Ok(found);
        }
        let points = within(reduction, &classes, &reduced_bound, budget)?;
        let counted = points
            .iter()
            .filter(|point| size(point) <= bound && (!query.positive || is_positive(point)));
        if query.max.is_some() || query.is_met_by(counted.count()) {
            return Ok(Found::Some(points));
        }
    }
    Ok(all(&Classes::find(equation, None, budget)?, None)?
        .expect("the cycle is known, and no recurrence is too long"))
}

/// Every solution whose |X| and |Y| are up to `bound`.
fn within(
    reduction: &Reduction,
    classes: &Classes,
    bound: &Integer,
    budget: &Budget,
) -> Result<Vec<Point<Integer>>, Limit> {
    let (d, n) = (reduction.d(), reduction.n());
    let on_axes = [
        n.exact_root().map(|x| Point::new(x, 0.into())),
        (-n).try_over(d)
            .and_then(|square| square.exact_root())
            .map(|y| Point::new(0.into(), y)),
    ];
    let positive = classes.rising(&0.into(), None, Some(bound), &budget.roomy())?;
    let (mut points, mut bytes) = (Vec::new(), 0);
    for point in on_axes.into_iter().flatten().map(Ok).chain(positive) {
        for point in reduction.back_with_signs(&point?) {
            bytes += 300 + size(&point).bit_length();
            budget.admit_bytes(bytes)?;
            points.push(point);
        }
    }
    Ok(points)
}
