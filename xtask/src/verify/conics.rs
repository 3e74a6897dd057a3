//! General equations against search, against planted points, and against themselves in disguise.

use super::{Checked, Tally, each};
use anyhow::{Result, ensure};
use varga::arith::Int;
use varga::quadratic::{Conic, Family, Kind, Obstruction, Polynomials, Query};
use varga::{Budget, Integer, Point};

pub type Coefficients = [i64; 6];

pub fn record(tally: &mut Tally) {
    let small: Vec<Coefficients> = (0..7i64.pow(6))
        .map(|code| [0, 1, 2, 3, 4, 5].map(|place| code / 7i64.pow(place) % 7 - 3))
        .collect();
    tally.record(
        "every equation with coefficients from -3 to 3, against search",
        each(&small, |&equation| against_search(equation, 12)),
    );
    let larger: Vec<_> = [6, 30, 500, 100_000]
        .into_iter()
        .flat_map(|size| seeded(size, 1500))
        .collect();
    tally.record(
        "seeded equations against search",
        each(&larger, |&equation| against_search(equation, 60)),
    );
    tally.record(
        "swapping the unknowns, and multiplying by a constant",
        each(&larger, |&equation| disguised(equation)),
    );
    let planted: Vec<_> = (0..)
        .zip([3, 12, 200].into_iter().flat_map(|size| seeded(size, 300)))
        .collect();
    tally.record(
        "equations around a planted 30-digit point",
        each(&planted, |&(seed, equation)| far_point(equation, seed)),
    );
}

fn value([a, b, c, d, e, f]: Coefficients, (x, y): (i64, i64)) -> i64 {
    (a * x + b * y + d) * x + (c * y + e) * y + f
}

pub fn typed([a, b, c, d, e, f]: Coefficients) -> String {
    format!("({a})x^2 + ({b})xy + ({c})y^2 + ({d})x + ({e})y + ({f}) = 0")
}

/// Equations of every shape, most of them through a small point.
pub fn seeded(size: i64, count: usize) -> Vec<Coefficients> {
    let mut random = fastrand::Rng::with_seed(size as u64);
    let equation = |index: usize| {
        let [a, b, c, d, e, f] = [(); 6].map(|()| random.i64(-size..=size));
        let [p, q, r, s, t, u] = [(); 6].map(|()| random.i64(-size.isqrt() - 1..=size.isqrt() + 1));
        let mut equation = match index % 8 {
            0 => [r * p * p, 2 * r * p * q, r * q * q, d, e, f],
            1 => [p * r, p * s + q * r, q * s, d, e, f],
            2 => {
                return [
                    p * r,
                    p * s + q * r,
                    q * s,
                    p * u + r * t,
                    q * u + s * t,
                    t * u,
                ];
            }
            3 => return [a, b, c, d, e, f],
            _ => [a, b, c, d, e, f],
        };
        equation[5] -= value(equation, (random.i64(-9..=9), random.i64(-9..=9)));
        equation
    };
    (0..count).map(equation).collect()
}

fn points(coefficients: [Integer; 6], query: &Query) -> Result<Vec<Point<Integer>>> {
    Ok(Conic::new(coefficients)
        .solve(query, &Budget::new())?
        .collect::<Result<_, _>>()?)
}

fn against_search(equation: Coefficients, bound: i64) -> Checked {
    let square = (-bound..=bound).flat_map(|x| (-bound..=bound).map(move |y| (x, y)));
    let mut expected: Vec<_> = square
        .filter(|&point| value(equation, point) == 0)
        .collect();
    expected.sort_by_key(|&(x, y)| (x.abs().max(y.abs()), x, y));
    let answer = Conic::new(equation.map(Integer::from))
        .solve(&Query::new().max(bound.into()), &Budget::new())?;
    if let Some(Obstruction::Congruence(modulus)) = answer.obstruction()
        && let Some(m @ ..200) = modulus.as_i128().map(|m| m as i64)
    {
        let reduced = Conic::new(equation.map(Integer::from))
            .coefficients()
            .each_ref()
            .map(|k| k.as_i128().unwrap_or(0) as i64);
        ensure!(
            (0..m * m).all(|at| value(reduced, (at / m, at % m)) % m != 0),
            "{equation:?} is possible modulo {m}"
        );
    }
    let expected = expected
        .into_iter()
        .map(|(x, y)| Ok(Point::new(Integer::from(x), Integer::from(y))));
    ensure!(answer.eq(expected), "the points differ for {equation:?}");
    Ok(1)
}

fn disguised(equation: Coefficients) -> Checked {
    let [a, b, c, d, e, f] = equation;
    // A line has a point at nearly every size, so the count keeps the lists short.
    let query = Query::new().max(Integer::from(10).to_the(25)).count(60);
    let solve = |equation: Coefficients| points(equation.map(Integer::from), &query);
    let (plain, swapped) = (solve(equation)?, solve([c, b, a, e, d, f])?);
    let size = |point: &Point<Integer>| point.x().absolute().max(point.y().absolute());
    let cut = plain.get(59).map(size);
    let whole = plain.iter().filter(|point| Some(size(point)) != cut);
    ensure!(
        plain == solve(equation.map(|k| -12 * k))?
            && plain.iter().map(size).eq(swapped.iter().map(size))
            && whole
                .into_iter()
                .all(|point| swapped.contains(&Point::new(point.y().clone(), point.x().clone()))),
        "the points differ for {equation:?}"
    );
    Ok(1)
}

/// Moves a solution of the equation to a point with 30 digits, by a change of unknowns that stretches
/// and shifts the plane. That keeps the number to be factored small, as it would not be for a
/// constant term chosen at random.
fn far_point(equation: Coefficients, seed: u64) -> Checked {
    let square = (-9..=9).flat_map(|x| (-9..=9).map(move |y| (x, y)));
    let Some((x0, y0)) = square
        .into_iter()
        .find(|&point| value(equation, point) == 0)
    else {
        return Ok(0);
    };
    let mut random = fastrand::Rng::with_seed(seed);
    let [x, y] = [(); 2].map(|()| Integer::from(random.i128(10i128.pow(29)..10i128.pow(30))));
    let shear = Integer::from(random.i64(-1000..1000));
    // The old x is the new x + shear·y + h, and the old y is the new y + k.
    let (h, k) = (Integer::from(x0) - &x - &shear * &y, Integer::from(y0) - &y);
    let [a, b, c, d, e, f] = equation.map(Integer::from);
    let (slope_x, slope_y) = (
        ((&a * &h) << 1u32) + &b * &k + &d,
        ((&c * &k) << 1u32) + &b * &h + &e,
    );
    let constant = (&a * &h + &b * &k + d) * &h + (&c * &k + e) * &k + f;
    let (mixed, square_y) = (((&a * &shear) << 1u32) + &b, (&a * &shear + b) * &shear + c);
    let moved = [
        a,
        mixed,
        square_y,
        slope_x.clone(),
        slope_x * shear + slope_y,
        constant,
    ];

    let planted = Point::new(x, y);
    let conic = Conic::new(moved);
    let query = match conic.kind() {
        Kind::Hyperbola => Query::new().max(planted.x().max(planted.y()).clone()),
        _ => Query::new(),
    };
    let answer = conic.solve(&query, &Budget::new())?;
    let polynomials: Vec<_> = answer
        .families()
        .unwrap_or_default()
        .iter()
        .filter_map(as_polynomials)
        .collect();
    // A line or a parabola has too many points on the way to list them, so its families are asked.
    let found = match polynomials.is_empty() {
        true => {
            answer
                .families()
                .is_some_and(|families| matches!(families, [Family::Plane]))
                || answer
                    .into_iter()
                    .any(|point| point.as_ref() == Ok(&planted))
        }
        false => {
            polynomials
                .iter()
                .filter(|family| passes_through(family, &planted))
                .count()
                == 1
        }
    };
    ensure!(
        found,
        "{planted} is lost from {equation:?}, moved with seed {seed}"
    );
    Ok(1)
}

fn as_polynomials(family: &Family) -> Option<&Polynomials> {
    match family {
        Family::Polynomials(polynomials) => Some(polynomials),
        _ => None,
    }
}

/// Whether some t gives the point. A combination of x and y is linear in t, and so gives t away.
fn passes_through(family: &Polynomials, point: &Point<Integer>) -> bool {
    let ([x0, x1, x2], [y0, y1, y2]) = (family.x(), family.y());
    let (of_x, of_y) = if *x2 == 0 && *y2 == 0 {
        (x1.clone(), y1.clone())
    } else {
        (y2.clone(), -x2)
    };
    let t =
        (&of_x * (point.x() - x0) + &of_y * (point.y() - y0)).try_over(&(of_x * x1 + of_y * y1));
    t.is_some_and(|t| family.at(&t) == *point && (t >= 0 || !family.is_one_sided()))
}
