//! Whole questions against exhaustive search, and what the command says of them against its lists.

mod seeded;
mod told;

use super::{Checked, Tally, each};
use crate::gp;
use anyhow::{Context, Result, ensure};
use seeded::{KINDS, Seeded, gcd, seeded};
use std::path::Path;
use std::time::Duration;
use varga::arith::Int;
use varga::{Budget, Error, Question, Solutions};

const EACH: u64 = 2200;
/// One in so many is also put to the command.
const SHARE: u64 = 8;

pub fn record(tally: &mut Tally, varga: &Path) {
    let seeds = Vec::from_iter(0..EACH);
    for (kind, (name, bound)) in KINDS.into_iter().enumerate() {
        let check = |&seed: &u64| {
            let question = seeded(kind, seed);
            let both = || {
                let is_decided = against_search(&question, bound)?;
                if is_decided && seed % SHARE == 0 {
                    told::check(varga, &question)?;
                }
                anyhow::Ok(1)
            };
            both().with_context(|| format!("\"{}\" {:?}", question.text(), question.flags))
        };
        tally.record(&format!("{name}, against search"), each(&seeds, check));
    }
    tally.record("recurrences, against 50 terms", told::recurrences(varga));
    if gp::is_installed() {
        tally.record("rational points, against qfsolve", against_qfsolve());
    }
}

fn solve(seeded: &Seeded, max: Option<i64>) -> Result<Result<Solutions, Error>> {
    let budget = Budget::new().with_time_limit(Duration::from_secs(120));
    let with = |question: Question, flag: &&str| match *flag {
        "positive" => question.positive(),
        "primitive" => question.primitive(),
        _ => question.rational(),
    };
    let question = seeded
        .flags
        .iter()
        .fold(Question::read(&seeded.text(), &budget)?, with);
    Ok(max
        .into_iter()
        .map(Into::into)
        .fold(question, Question::max)
        .solve(&budget))
}

/// With its denominator last. `None` for a point that is too long.
fn words(solution: &varga::Solution) -> Option<Vec<i64>> {
    let parts = solution.numerators().iter().chain([solution.denominator()]);
    parts
        .map(|part| Some(part.as_i128().filter(|part| part.abs() < 1 << 24)? as i64))
        .collect()
}

/// Every solution within a bound, in order.
fn search(seeded: &Seeded, bound: i64) -> Vec<Vec<i64>> {
    let is_rational = seeded.flags.contains(&"rational");
    let bottoms = 1..=if is_rational { bound } else { 1 };
    let values: Vec<_> = bottoms
        .flat_map(|q| (-bound..=bound).map(move |p| [p, q]))
        .filter(|pair| gcd(pair) == 1)
        .collect();
    let mut found = Vec::new();
    for code in 0..values.len().pow(seeded.unknowns as u32) {
        let chosen = || {
            (0..seeded.unknowns)
                .map(|place| values[code / values.len().pow(place as u32) % values.len()])
        };
        let bottom = chosen().fold(1, |bottom, [_, q]| bottom * q / gcd(&[bottom, q]));
        let point: Vec<_> = chosen()
            .map(|[p, q]| p * bottom / q)
            .chain([bottom])
            .collect();
        found.extend(seeded.holds(&point).then_some(point));
    }
    found.sort_by_key(|point| (size(seeded, point), point.clone()));
    found
}

fn size(seeded: &Seeded, point: &[i64]) -> i64 {
    let parts = &point[..seeded.unknowns + usize::from(seeded.flags.contains(&"rational"))];
    parts.iter().map(|part| part.abs()).max().unwrap_or(0)
}

/// Whether it is answered with no bound too. Then it may be refused only as undecided.
fn against_search(seeded: &Seeded, bound: i64) -> Result<bool> {
    let expected = search(seeded, bound);
    let listed = solve(seeded, Some(bound))??.map(|point| Ok(words(&point?).unwrap_or_default()));
    let listed = listed.collect::<Result<Vec<_>>>()?;
    ensure!(
        listed == expected,
        "within {bound} it lists {listed:?}, and not {expected:?}"
    );

    let mut open = match solve(seeded, None)? {
        Err(Error::BadQuery(_)) => return Ok(false),
        other => other?,
    };
    let first = match open.by_ref().take(12).collect::<Result<Vec<_>, _>>() {
        Err(Error::BadQuery(_)) => return Ok(false),
        // The conditions may leave only very long solutions.
        Err(Error::Limit(varga::Limit::Digits { .. })) if open.finite() == Some(false) => {
            return Ok(false);
        }
        other => other?,
    };
    ensure!(
        open.solvable() == Some(!first.is_empty()),
        "`solvable` is at odds with the list"
    );
    ensure!(
        open.finite() != Some(false) || first.len() == 12,
        "an endless list ends"
    );
    let (count, first) = (first.len(), Vec::from_iter(first.iter().map_while(words)));
    ensure!(
        first.iter().all(|point| seeded.holds(point)),
        "one of {first:?} is no solution"
    );
    let is_small = |point: &&Vec<i64>| size(seeded, point) <= bound;
    ensure!(
        first
            .iter()
            .filter(is_small)
            .eq(expected.iter().filter(is_small).take(12)),
        "it starts {first:?}, and the search {expected:?}"
    );
    if open.finite() == Some(true) && count == 12 {
        ensure!(
            open.by_ref().take(100_000).count() < 100_000,
            "a finite list goes on"
        );
    }
    if let Some((modulus, values)) = open.residues().filter(|_| seeded.flags.is_empty()) {
        let modulus = modulus.as_i128().unwrap_or(0) as i64;
        let holds = |x: i64| seeded.holds(&[x, 1]);
        let is_period = |period: i64| (0..2 * modulus + 300).all(|x| holds(x) == holds(x + period));
        ensure!(
            values
                .iter()
                .eq(&Vec::from_iter((0..modulus).filter(|&x| holds(x)))),
            "the classes are wrong"
        );
        ensure!(
            (1..=modulus)
                .filter(|period| modulus % period == 0)
                .find(|&period| is_period(period))
                == Some(modulus),
            "{modulus} is not the least modulus"
        );
    }
    Ok(true)
}

fn against_qfsolve() -> Checked {
    let mut random = fastrand::Rng::with_seed(21);
    let form = |index: usize| {
        let size = [9, 300, 100_000][index % 3];
        let mut terms = [(); 6].map(|()| random.i64(1..=size) * [1, -1][random.usize(..2)]);
        terms[3..]
            .iter_mut()
            .for_each(|term| *term *= (index % 2) as i64);
        terms
    };
    let forms: Vec<_> = (0..EACH as usize).map(form).collect();
    let line = |[a, b, c, d, e, f]: &[i64; 6]| {
        format!(
            "m=[2*{a},{d},{e};{d},2*{b},{f};{e},{f},2*{c}];print(type(qfsolve(m))!=\"t_INT\")\n"
        )
    };
    let verdicts = gp::run(&forms.iter().map(line).collect::<String>())?;
    let cases: Vec<_> = forms.iter().zip(verdicts.lines()).collect();
    ensure!(
        cases.len() == forms.len(),
        "gp gave {} answers",
        cases.len()
    );
    each(&cases, |&([a, b, c, d, e, f], verdict)| {
        let text = format!("({a})x^2 + ({b})y^2 + ({c})z^2 + ({d})xy + ({e})xz + ({f})yz = 0");
        let first = Question::read(&text, &Budget::new())?
            .primitive()
            .solve(&Budget::new())?
            .next()
            .transpose()?;
        ensure!(
            first.is_some() == (verdict == "1"),
            "{text}: qfsolve differs"
        );
        if let Some([x, y, z]) = first.as_ref().map(varga::Solution::numerators) {
            let terms = [
                (a, x, x),
                (b, y, y),
                (c, z, z),
                (d, x, y),
                (e, x, z),
                (f, y, z),
            ];
            ensure!(
                terms
                    .iter()
                    .map(|&(k, u, v)| varga::Integer::from(*k) * u * v)
                    .sum::<varga::Integer>()
                    == 0,
                "{text}: the point is none"
            );
        }
        Ok(1)
    })
}
