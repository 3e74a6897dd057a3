//! Each shortcut of the equation solver against the slow way that it spares.

use super::conics::seeded;
use super::{Checked, Tally, each};
use crate::gp;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use varga::arith::Int;
use varga::quadratic::{Answer, Conic, Family, Outline, Pell, Query};
use varga::{Budget, Integer, Point};

/// A name, a number of seeds, and the check for one of them.
type Seeded = (&'static str, u64, fn(&mut Rng) -> Checked);

pub fn record(tally: &mut Tally) {
    let seeds = |count| (0..count).collect::<Vec<u64>>();
    let checks: [Seeded; 6] = [
        (
            "scans and first solutions, against trying each x",
            120,
            scanned,
        ),
        (
            "congruences from parts and hints, against trying each residue",
            4000,
            congruent,
        ),
        (
            "exponents in a coset by logarithms, against each power of the unit",
            1000,
            coset_exponents,
        ),
        (
            "a square in D by logarithms, against each power of the unit",
            80,
            square_factor,
        ),
        (
            "residues and outlines, against whole solutions",
            1000,
            shortened,
        ),
        (
            "the least step, against a search for automorphisms",
            3000,
            least_step,
        ),
    ];
    for (name, count, check) in checks {
        let seeded =
            |&seed: &u64| check(&mut Rng::with_seed(seed)).with_context(|| format!("seed {seed}"));
        tally.record(name, each(&seeds(count), seeded));
    }
    let equations: Vec<_> = (0..)
        .zip(
            [2, 6, 30, 5000]
                .into_iter()
                .flat_map(|size| seeded(size, 1000)),
        )
        .collect();
    let bounded = |&(seed, equation): &(u64, _)| {
        bounded(equation, &mut Rng::with_seed(seed))
            .with_context(|| format!("{equation:?}, seed {seed}"))
    };
    tally.record(
        "bounds on the unknowns, against search",
        each(&equations, bounded),
    );
    if gp::is_installed() {
        tally.record("high powers of primes, against qfbsolve", high_powers());
    }
}

type Points = Vec<Point<Integer>>;

fn all(answer: Answer<Integer>) -> Result<Points> {
    Ok(answer.collect::<Result<_, _>>()?)
}

fn size(point: &Point<Integer>) -> Integer {
    point.x().absolute().max(point.y().absolute())
}

fn by_size(mut points: Points) -> Points {
    points.sort_by_cached_key(|point| (size(point), point.clone()));
    points.dedup();
    points
}

fn non_square(random: &mut Rng, below: i64) -> i64 {
    std::iter::repeat_with(|| random.i64(2..below))
        .find(|d| d.isqrt().pow(2) != *d)
        .unwrap_or(2)
}

/// A conic through four small points, whose coefficients are too long for anything to be factored.
fn scanned(random: &mut Rng) -> Checked {
    let [p, q, r, s] = [(); 4].map(|()| (random.i64(-40..200), random.i64(-40..200)));
    let line = |(x0, y0): (i64, i64), (x1, y1): (i64, i64)| [y0 - y1, x1 - x0, x0 * y1 - x1 * y0];
    let pair = |[a, b, c]: [i64; 3], [d, e, f]: [i64; 3]| {
        [
            a * d,
            a * e + b * d,
            b * e,
            a * f + c * d,
            b * f + c * e,
            c * f,
        ]
        .map(Integer::from)
    };
    let (first, second) = (pair(line(p, q), line(r, s)), pair(line(p, r), line(q, s)));
    let [u, v] = [(); 2].map(|()| Integer::from(random.i128(..)));
    let coefficients = [0, 1, 2, 3, 4, 5].map(|term| &first[term] * &u + &second[term] * &v);
    let conic = Conic::new(coefficients.clone());
    if conic.reduction().is_none_or(|reduced| *reduced.n() == 0) || coefficients[2] == 0 {
        return Ok(0);
    }

    let ([a, b, c, d, e, f], mut expected) = (&coefficients, Vec::new());
    for x in (-200..=200).map(Integer::from) {
        let (linear, constant) = (b * &x + e, (a * &x + d) * &x + f);
        let root = (linear.squared() - ((c * constant) << 2u32)).exact_root();
        let roots = root.into_iter().flat_map(|root| [-&root, root]);
        let ys = roots.filter_map(|root| (root - &linear).try_over(&(c << 1u32)));
        expected.extend(
            ys.filter(|y| y.absolute() <= 200)
                .map(|y| Point::new(x.clone(), y)),
        );
    }
    let (mut expected, budget) = (by_size(expected), Budget::new());
    for query in [Query::new(), Query::new().positive()] {
        ensure!(
            all(conic.solve(&query.clone().max(200.into()), &budget)?)? == expected,
            "the box differs"
        );
        if !expected.is_empty() {
            let first = conic.solve(&query, &budget)?.take(expected.len()).flatten();
            ensure!(
                first.eq(expected.iter().cloned()),
                "the first points differ"
            );
        }
        expected.retain(|point| *point.x() > 0 && *point.y() > 0);
    }
    Ok(1)
}

/// A modulus that is given as the reason must have no solution.
fn congruent(random: &mut Rng) -> Checked {
    let primes = [3, 5, 7, 29, 31, 37, 41, 43, 47];
    let mut product = |most| {
        (0..random.u32(1..most))
            .map(|_| primes[random.usize(..9)])
            .product::<i64>()
    };
    let (d, n) = (product(6), product(5));
    let (d, n) = (d * random.i64(-2..9).max(-1), n * random.i64(-4..5));
    let hints = [d * 3, n * 5].map(Integer::from);
    let answer = Pell::new(d.into(), n.into()).with_hints(hints).outlines(
        &Query::new(),
        1,
        &Budget::new(),
    )?;
    let Some(varga::quadratic::Obstruction::Congruence(modulus)) = answer.obstruction() else {
        return Ok(0);
    };
    let Ok(m @ ..200_000) = i64::try_from(modulus) else {
        return Ok(0);
    };
    let mut is_square = vec![false; m as usize];
    (0..m).for_each(|x| is_square[(x * x % m) as usize] = true);
    let is_possible = (0..m).any(|y| is_square[(n + d % m * (y * y % m)).rem_euclid(m) as usize]);
    ensure!(!is_possible, "x² − {d}y² = {n} is possible modulo {m}");
    Ok(1)
}

/// (px + r)² − d(qy + s)² = N, where half of the time r and s come from a far solution.
fn coset_exponents(random: &mut Rng) -> Checked {
    let moduli = [
        1, 2, 7, 16, 27, 49, 64, 81, 97, 101, 125, 169, 256, 360, 499, 1009,
    ];
    let (d, budget) = (non_square(random, 30), Budget::new());
    let [p, q] = [(); 2].map(|()| moduli[random.usize(..moduli.len())]);
    let n = random.i64(1..30).pow(2) - d * random.i64(0..12).pow(2);
    let (pell, bound) = (Pell::new(d.into(), n.into()), Integer::from(10).to_the(150));
    let mut reduced = all(pell.solve(&Query::new().max(&bound * Integer::from(2000)), &budget)?)?;
    let far = reduced[random.usize(..reduced.len())].clone();
    let [r, s] = [(far.x(), p), (far.y(), q)]
        .map(|(at, m)| at.floor_mod(&m.into()).as_i128().unwrap_or(0) as i64);
    let s = if random.bool() { s } else { random.i64(0..q) };
    let coefficients = [
        p * p,
        0,
        -d * q * q,
        2 * p * r,
        -2 * d * q * s,
        r * r - d * s * s - n,
    ];
    let conic = Conic::new(coefficients.map(Integer::from));

    reduced.extend(
        Integer::from(n)
            .exact_root()
            .map(|x| Point::new(x, 0.into())),
    );
    let on_axis = Integer::from(-n)
        .try_over(&d.into())
        .and_then(|square| square.exact_root());
    reduced.extend(on_axis.map(|y| Point::new(0.into(), y)));
    let back = |point: &Point<Integer>, (of_x, of_y): (i64, i64)| {
        let x = (point.x() * Integer::from(of_x) - Integer::from(r)).try_over(&p.into())?;
        Some(Point::new(
            x,
            (point.y() * Integer::from(of_y) - Integer::from(s)).try_over(&q.into())?,
        ))
    };
    let signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)];
    let expected = reduced
        .iter()
        .flat_map(|point| signs.map(|signs| back(point, signs)))
        .flatten();
    let expected = by_size(expected.filter(|point| size(point) <= bound).collect());
    let answer = conic.solve(&Query::new().max(bound), &budget)?;
    let solvable = answer.solvable();
    ensure!(
        all(answer)? == expected,
        "the points differ for {coefficients:?}"
    );

    // Beyond the bound, the residues of each class through one whole period decide.
    let m = p * q;
    let residues = |pell: &Pell| -> Result<Vec<[i64; 2]>> {
        let residues = all(pell.solve_modulo(&m.into(), &Query::new(), &budget)?)?;
        Ok(residues
            .iter()
            .map(|point| {
                point
                    .map(|part| part.as_i128().unwrap_or(0) as i64)
                    .into_array()
            })
            .collect())
    };
    let [u, v] = residues(&Pell::new(d.into(), 1.into()))?[0];
    let leads_back = |start: [i64; 2]| {
        let next = |&[x, y]: &[i64; 2]| {
            Some([(x * u + d * y * v) % m, (x * v + y * u) % m]).filter(|next| *next != start)
        };
        std::iter::successors(Some(start), next).any(|[x, y]| {
            [1, -1]
                .iter()
                .any(|k| (k * x - r) % p == 0 && (k * y - s) % q == 0)
        })
    };
    let expected = residues(&pell)?.into_iter().any(leads_back);
    ensure!(
        solvable == Some(expected),
        "solvability differs for {coefficients:?}"
    );
    Ok(1)
}

/// The solutions for f²d are those for d whose y is a multiple of f.
fn square_factor(random: &mut Rng) -> Checked {
    let (d, budget) = (non_square(random, 40), Budget::new());
    let f = [random.i64(5000..30_000), 1 << 14, 3i64.pow(9), 10_007][random.usize(..4)];
    let n = [
        1,
        -1,
        random.i64(1..99).pow(2) - d * random.i64(1..9).pow(2),
        4 * random.i64(1..30).pow(2),
    ];
    let n = n[random.usize(..4)];
    let [core, whole] = [d, d * f * f].map(|d| Pell::new(d.into(), n.into()));
    let classes = core
        .solve_modulo(&1.into(), &Query::new(), &budget)?
        .count() as u64;
    // The unit's order modulo f is at most 3f, and a large prime tells the solutions apart.
    let (prime, count) = (
        Integer::from(1_000_000_007),
        (3 * f as u64 * classes).min(150_000),
    );
    let residues = core.solve_modulo(
        &(&prime * Integer::from(f)),
        &Query::new().count(count),
        &budget,
    )?;
    let fitting = residues.flatten().filter_map(|point| {
        Some(Point::new(
            point.x().floor_mod(&prime),
            point.y().try_over(&f.into())?,
        ))
    });
    let expected: Points = fitting.take(12).collect();
    let found = all(whole.solve_modulo(&prime, &Query::new().count(12), &budget)?)?;
    ensure!(
        found.starts_with(&expected)
            && (count == 150_000 || found.is_empty() == expected.is_empty()),
        "the solutions differ for D = {f}²·{d} and N = {n}"
    );
    let first = whole
        .outlines(&Query::new().count(1), 9, &budget)?
        .next()
        .transpose()?;
    let built = whole
        .solve::<Integer>(&Query::new().count(1), &budget)?
        .next()
        .transpose()?;
    ensure!(
        built
            .iter()
            .all(|at| at.x().squared() - at.y().squared() * whole.d() == n),
        "it is no solution"
    );
    ensure!(
        first == built.map(|point| point.map(|part| Outline::of(part, 9))),
        "the outline differs"
    );
    Ok(1)
}

fn shortened(random: &mut Rng) -> Checked {
    let (scale, budget) = (random.i64(1..7).pow(2), Budget::new());
    let d = random.i64(-20..3000);
    let n = random.i64(1..200).pow(2) - d * random.i64(0..5).pow(2);
    let pell = Pell::new((d * scale).into(), (n * scale).into());
    let modulus = Integer::from(random.u64(1..1000));
    for query in [
        Query::new(),
        Query::new().nth(random.u64(1..40).into()).count(7),
    ] {
        let whole = all(pell.solve(&query, &budget)?)?;
        let residues = whole
            .iter()
            .map(|point| point.map(|part| part.floor_mod(&modulus)));
        let outlines = whole
            .iter()
            .map(|point| point.map(|part| Outline::of(part, 4)));
        ensure!(
            pell.solve_modulo(&modulus, &query, &budget)?
                .flatten()
                .eq(residues)
                && pell.outlines(&query, 4, &budget)?.flatten().eq(outlines),
            "they differ for {pell:?}"
        );
    }
    Ok(1)
}

/// The automorphisms of ax² + bxy + cy² come from t² − Δu² = 4, and each must keep the centre.
fn least_step(random: &mut Rng) -> Checked {
    let [a, b, c, d, e] = [(); 5].map(|()| i128::from(random.i64(-6..=6)));
    let conic = Conic::new([a, b, c, d, e, 0].map(Integer::from));
    let answer = conic.solve(&Query::new(), &Budget::new())?;
    let Some([Family::Orbit(orbit), ..]) = answer.families() else {
        return Ok(0);
    };
    let trace = (orbit.forward().x().of_x() + orbit.forward().y().of_y()).absolute();
    let (delta, centre) = (b * b - 4 * a * c, [2 * c * d - b * e, 2 * a * e - b * d]);
    let content = (1..=6)
        .rfind(|g| [a, b, c].iter().all(|k| k % g == 0))
        .unwrap_or(1);
    let [a, b, c] = [a, b, c].map(|k| k / content);
    let keeps_integers = |t: i128, u: i128| {
        let rows = [[(t - b * u) / 2 - 1, -c * u], [a * u, (t + b * u) / 2 - 1]];
        rows.iter()
            .all(|row| (row[0] * centre[0] + row[1] * centre[1]) % delta == 0)
    };
    let least = (1..20_000).find_map(|u| {
        let square = (b * b - 4 * a * c) * u * u + 4;
        let t = square.isqrt();
        (t * t == square && (keeps_integers(t, u) || keeps_integers(-t, u))).then_some(t)
    });
    ensure!(
        least.map_or(trace > 20_000, |t| trace == t),
        "{conic:?} has the trace {trace}, not {least:?}"
    );
    Ok(1)
}

fn bounded(equation @ [a, b, c, d, e, f]: [i64; 6], random: &mut Rng) -> Checked {
    let mut end = |from, to| random.bool().then(|| random.i64(from..to));
    let [x0, x1, y0, y1] = [end(-20, 12), end(-12, 20), end(-20, 12), end(-12, 20)];
    let range = |least: Option<i64>, most: Option<i64>| {
        let bound = |end: Option<i64>| {
            end.map_or(std::ops::Bound::Unbounded, |end| {
                std::ops::Bound::Included(Integer::from(end))
            })
        };
        (bound(least), bound(most))
    };
    let query = Query::new().x_in(range(x0, x1)).y_in(range(y0, y1));
    let xs = x0.unwrap_or(-40)..=x1.unwrap_or(40);
    let square = xs.flat_map(|x| (y0.unwrap_or(-40)..=y1.unwrap_or(40)).map(move |y| (x, y)));
    let expected = square.filter(|(x, y)| (a * x + b * y + d) * x + (c * y + e) * y + f == 0);
    let mut expected = by_size(
        expected
            .map(|(x, y)| Point::new(x.into(), y.into()))
            .collect(),
    );
    let (conic, budget) = (
        Conic::new(equation.map(Integer::from)),
        Budget::new().with_max_digits(2000),
    );
    ensure!(
        all(conic.solve(&query.clone().max(40.into()), &budget)?)? == expected,
        "the box differs"
    );

    // With no bound on the size, the same points come first, and the facts fit what follows them.
    let mut answer = conic.solve(&query, &budget)?;
    ensure!(
        answer
            .by_ref()
            .take(expected.len())
            .flatten()
            .eq(expected.iter().cloned()),
        "the first points differ"
    );
    let next = answer.next();
    ensure!(
        next.iter().flatten().all(|point| size(point) > 40),
        "a point is extra"
    );
    ensure!(
        answer.solvable() == Some(!expected.is_empty() || next.is_some()),
        "`solvable` is wrong"
    );
    ensure!(
        next.is_some() || answer.finite() == Some(true),
        "`finite` is wrong"
    );

    if [b, d, e] == [0; 3] && a == 1 && (c, f) != (0, -1) {
        expected.retain(|point| *point.x() > 0 && *point.y() > 0);
        expected.sort();
        let pell = Pell::new((-c).into(), (-f).into());
        ensure!(
            all(pell.solve(&query.max(40.into()), &budget)?)? == expected,
            "they differ for a Pell"
        );
    }
    Ok(1)
}

fn high_powers() -> Checked {
    let mut random = Rng::with_seed(7);
    let equation = |index: usize| {
        let d = [
            non_square(&mut random, 300),
            17,
            -random.i64(1..60),
            -7,
            1_000_033,
        ][index % 5];
        let (first, second) = (
            [2, 3, 7, 11][random.usize(..4)],
            [5, 13, 1009][random.usize(..3)],
        );
        let exponents = [random.u64(101..110), [0, 1, 2, 22][random.usize(..4)]];
        let n =
            Integer::from(first).to_the(exponents[0]) * Integer::from(second).to_the(exponents[1]);
        (d, if d > 0 && random.bool() { -n } else { n })
    };
    let equations: Vec<_> = (0..120).map(equation).collect();
    let script = equations.iter().map(|(d, n)| match *d > 0 {
        true => format!("print(positive({d}, {n}))\n"),
        false => format!(
            "s = [abs(s) | s <- qfbsolve(Qfb(1, 0, {}), {n}, 3), s[1]*s[2]]; \
             print(Set(if({d} == -1, concat(s, apply(Vecrev, s)), s)))\n",
            -d
        ),
    });
    let printed = gp::run(&(gp::FUNCTIONS.to_owned() + &script.collect::<String>()))?;
    ensure!(
        printed.lines().count() == equations.len(),
        "gp printed too little"
    );
    let cases: Vec<_> = equations.into_iter().zip(printed.lines()).collect();
    each(&cases, |((d, n), theirs)| {
        let ours = all(Pell::new((*d).into(), n.clone()).solve(&Query::new(), &Budget::new())?)?;
        let ours: Vec<_> = ours
            .iter()
            .map(|point| format!("[{}, {}]", point.x(), point.y()))
            .collect();
        ensure!(
            format!("[{}]", ours.join(", ")) == *theirs,
            "they differ for D = {d} and N = {n}"
        );
        Ok(1)
    })
}
