//! A small hyperbola with a short unit, all in machine words.
//!
//! Each class has a solution within half a step of the vertex, which bounds its Y (Nagell's bound).
//! Where that is small, trying each Y is quicker than any use of ideals. An equation with no
//! solution is left to the other stages, which give the reason.

use super::found::kept;
use super::{Found, Problem, Stage};
use crate::deferred::Deferred;
use crate::listing::Points;
use crate::{Conic, Facts, Family, Linear, Orbit, Reduction};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;
use std::sync::Arc;
use varga_arith::Point;

/// With D, N and the trace of the step below this, no product of two leaves a word.
const SMALL: i64 = 1 << 24;
/// Trying so many Y takes a tenth of the time that the ideals would.
const MOST_TRIED: i64 = 2000;
/// The orbits are walked as far as this size.
const REACH: i128 = 1 << 40;

type Pair = [i128; 2];
/// The coefficients of x, y and 1 in a new x and a new y.
type Map = [[i128; 3]; 2];

impl Problem {
    /// For the least of each class, or for the first points of a whole curve.
    pub(super) fn in_words(self: &Arc<Self>) -> Option<Found> {
        let (query, reduction) = (&self.query, self.conic.reduction()?);
        if self.is_pell() {
            let points = query.is_open().then(|| classes(reduction))??;
            let mut facts = Facts::some(false);
            facts.classes = Some(points.len() as u64);
            return Some(self.found(facts, Points::listed(points)));
        }
        let is_plain =
            query.region.is_whole() && query.max.is_none() && self.conic.excluded.is_empty();
        let (points, families) = is_plain.then(|| orbits(&self.conic, reduction))??;
        let count = Some(points.len()).filter(|count| query.skip < *count)?;
        let mut found = self.found(Facts::some(false), Points::listed(points));
        found.rest = (!query.is_met_by(count)).then(|| self.defer(Stage::Reduce));
        Some(self.with_families(found, || Deferred::done(kept(families, query.is_limited()))))
    }
}

fn small(value: &Integer) -> Option<i64> {
    i64::try_from(value)
        .ok()
        .filter(|value| value.unsigned_abs() < SMALL as u64)
}

fn all_small<const N: usize>(values: &[Integer; N]) -> Option<[i128; N]> {
    let words = values.each_ref().map(small);
    words
        .iter()
        .all(Option::is_some)
        .then(|| words.map(|word| word.unwrap_or(0).into()))
}

fn point([x, y]: Pair) -> Point<Integer> {
    Point::new(x.into(), y.into())
}

/// The least positive t and u with t² − Δu² = 4, from the convergents of (Δ mod 2 + √Δ)/2. `None`
/// if Δ is no positive non-square, or t is not small.
fn least_unit(delta: i64) -> Option<[i64; 2]> {
    let root = delta.checked_isqrt().filter(|root| root * root != delta)?;
    let (mut p, mut q, mut t, mut u) = (delta % 2, 2, [-(delta % 2), 2], [1, 0]);
    while t[1] < SMALL {
        let a = (p + root) / q;
        (t, u) = ([t[1], a * t[1] + t[0]], [u[1], a * u[1] + u[0]]);
        p = a * q - p;
        q = (delta - p * p) / q;
        if q == 2 && t[1] < SMALL && t[1] * t[1] - delta * u[1] * u[1] == 4 {
            return Some([t[1], u[1]]);
        }
    }
    None
}

/// The solutions of X² − DY² = N with X ≥ 0 and Y ≥ 0, within half a step of this trace.
fn near_the_vertex(reduction: &Reduction, trace: i64) -> Option<Vec<[i64; 2]>> {
    let (d, n) = (
        small(reduction.d())?,
        small(reduction.n()).filter(|n| *n != 0)?,
    );
    let most = (n.abs() * (trace - 2 * n.signum()) / (4 * d)).isqrt();
    let solution = |y: i64| {
        // A double holds the square exactly, and so its root if it has one.
        let square = n + d * y * y;
        let x = (square as f64).sqrt() as i64;
        (x * x == square).then_some([x, y])
    };
    let ys = Some(0..=most).filter(|_| most <= MOST_TRIED)?;
    Some(Vec::from_iter(ys.filter_map(solution))).filter(|found| !found.is_empty())
}

/// The least positive solution of each class of x² − Dy² = N, in order.
fn classes(reduction: &Reduction) -> Option<Vec<Point<Integer>>> {
    let d = small(reduction.d())?;
    let [t, u] = least_unit(4 * d)?;
    let mut least = Vec::new();
    for [x, y] in near_the_vertex(reduction, t)? {
        // Its mirror image lies before the vertex, and one step brings that to the positive side.
        let [a, b] = if *reduction.n() > 0 { [x, -y] } else { [-x, y] };
        least.push([a * t / 2 + d * b * u, a * u + b * t / 2]);
        least.extend((x > 0 && y > 0).then_some([x, y]));
    }
    least.sort_unstable();
    least.dedup();
    Some(
        least
            .into_iter()
            .map(|pair| point(pair.map(i128::from)))
            .collect(),
    )
}

fn apply(map: &Map, [x, y]: Pair) -> Pair {
    map.map(|[a, b, c]| a * x + b * y + c)
}

/// The least step along the curve with integer coefficients, its inverse, and its trace.
fn least_step([a, b, c, d, e, _]: [i128; 6]) -> Option<([Map; 2], i64)> {
    // The centre is these over the discriminant.
    let (centre, discriminant) = ([2 * c * d - b * e, 2 * a * e - b * d], b * b - 4 * a * c);
    let content = [a, b, c]
        .map(|k| k.unsigned_abs() as u64)
        .into_iter()
        .reduce(Gcd::gcd)?;
    let [a, b, c] = [a, b, c].map(|k| k / i128::from(content.max(1)));
    let delta = small(&(b * b - 4 * a * c).into())?;
    let [t1, u1] = least_unit(delta)?;
    // Gauss's automorph for (t + u√Δ)/2, about the centre.
    let automorph = |t: i64, u: i64| {
        let [t, u] = [t, u].map(i128::from);
        let rows = [[(t - b * u) / 2, -c * u], [a * u, (t + b * u) / 2]];
        let row = |axis: usize| {
            let [p, q] = rows[axis];
            let shift = centre[axis] - p * centre[0] - q * centre[1];
            (shift % discriminant == 0).then(|| [p, q, shift / discriminant])
        };
        Some([row(0)?, row(1)?])
    };
    let (mut t, mut u) = (t1, u1);
    while t < SMALL {
        let both_ways = |sign: i64| {
            Some([
                automorph(sign * t, sign * u)?,
                automorph(sign * t, -sign * u)?,
            ])
        };
        if let Some(maps) = both_ways(1).or_else(|| both_ways(-1)) {
            return Some((maps, t));
        }
        (t, u) = ((t * t1 + delta * u * u1) / 2, (t * u1 + u * t1) / 2);
    }
    None
}

/// The first solutions of a conic in order, and all its families.
fn orbits(conic: &Conic, reduction: &Reduction) -> Option<(Vec<Point<Integer>>, Vec<Family>)> {
    let (mut maps, trace) = least_step(all_small(conic.coefficients())?)?;
    let [of_x, of_y] = [all_small(&reduction.x().0)?, all_small(&reduction.y().0)?];
    let determinant = of_x[0] * of_y[1] - of_x[1] * of_y[0];
    // Forwards, X + Y√D grows: a direction with X > 0 and Y = 0 turns to one with XY > 0.
    let turned = maps[0].map(|[a, b, _]| a * of_y[1] - b * of_y[0]);
    let [x, y] = [of_x, of_y].map(|[a, b, _]| (a * turned[0] + b * turned[1]).signum());
    if x != y {
        maps.reverse();
    }

    let size = |[x, y]: Pair| x.abs().max(y.abs());
    let (mut points, mut seeds) = (Vec::new(), Vec::new());
    for [x, y] in near_the_vertex(reduction, trace)? {
        for [x, y] in [[x, y], [x, -y], [-x, y], [-x, -y]] {
            let [x, y] = [i128::from(x) - of_x[2], i128::from(y) - of_y[2]];
            let scaled = [of_y[1] * x - of_x[1] * y, of_x[0] * y - of_y[0] * x];
            let start = scaled.map(|part| part / determinant);
            if start.map(|part| part * determinant) != scaled || points.contains(&start) {
                continue;
            }
            // From the centre, each coordinate falls and then rises for good. So from a start
            // this near, no point comes back within reach.
            let centre = [
                of_y[1] * of_x[2] - of_x[1] * of_y[2],
                of_x[0] * of_y[2] - of_y[0] * of_x[2],
            ];
            if size(start).max(size(centre) / determinant.abs()) >= i128::from(SMALL) {
                return None;
            }
            let first = points.len();
            points.push(start);
            for map in &maps {
                let walk = std::iter::successors(Some(start), |last| Some(apply(map, *last)));
                points.extend(walk.skip(1).take_while(|next| size(*next) <= REACH));
            }
            seeds.extend(
                points[first..]
                    .iter()
                    .map(|&pair| (size(pair), pair.map(|part| -part)))
                    .min(),
            );
        }
    }
    points.sort_unstable_by_key(|&pair| (size(pair), pair));
    seeds.sort_unstable();
    let step = |map: Map| {
        let [x, y] = map.map(|row| Linear(row.map(Integer::from)));
        Point::new(x, y)
    };
    let recurrence = Arc::new(maps.map(step));
    let orbit = |(_, negated): (i128, Pair)| {
        Family::Orbit(Orbit {
            seed: point(negated.map(|part| -part)),
            recurrence: recurrence.clone(),
        })
    };
    Some((
        points.into_iter().map(point).collect(),
        seeds.into_iter().map(orbit).collect(),
    ))
}
