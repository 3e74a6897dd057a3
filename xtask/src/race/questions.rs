//! Whole questions, each on several seeded inputs.

use super::series::{PATIENCE, gp_time, seeded, series};
use super::{command, print_row, timed, timed_for};
use anyhow::{Result, ensure};
use serde_json::Value;
use std::path::Path;

const CONIC: &str = "my(p); until(type(qfsolve(matdiagonal(p))) == \"t_COL\", removeprimes(addprimes()); \
    p = [s * randomprime([10^99, 10^100]) | s <- [1, 1, -1]]; addprimes(abs(p))); p";
const ROOTS: &str =
    "my(m = randomprime([10^24, 10^25]) * randomprime([10^24, 10^25])); [random(m)^2 % m, m]";

/// Each input is a vector of `gp`'s.
fn parts(input: &str) -> Vec<&str> {
    input.trim_matches(['[', ']']).split(", ").collect()
}

fn inputs(expression: &str) -> Result<Vec<String>> {
    seeded(&format!("(() -> {expression})()"))
}

/// The median time of `solve`, and its answers.
fn solved(
    varga: &Path,
    inputs: &[String],
    words: impl Fn(&[&str]) -> String,
) -> Result<(f64, Vec<Value>)> {
    let line = |input: &str| format!("solve {} --format json", words(&parts(input)));
    let (time, texts) = series(inputs, |input| {
        timed_for(PATIENCE, || command(varga, &line(input)))
    })?;
    Ok((
        time,
        texts
            .iter()
            .map(|text| serde_json::from_str(text))
            .collect::<Result<_, _>>()?,
    ))
}

fn lists(answers: &[Value], count: usize) -> bool {
    answers.iter().all(|answer| {
        answer["solutions"]
            .as_array()
            .is_some_and(|all| all.len() == count)
    })
}

pub fn run(varga: &Path, filter: &str) -> Result<()> {
    if !"questions".contains(filter) {
        return Ok(());
    }
    let forms = inputs(CONIC)?;
    let (ours, answers) = solved(varga, &forms, |p| {
        format!("{}x^2+{}y^2{}z^2=0 --primitive --count 1", p[0], p[1], p[2])
    })?;
    let (theirs, _) = series(&forms, |p| {
        gp_time(&format!(
            "p = {p}; addprimes(abs(p)); print(qfsolve(matdiagonal(p)))"
        ))
    })?;
    ensure!(lists(&answers, 1), "a conic has no point");
    print_row(
        "ax² + by² + cz² = 0, with primes of 100 digits",
        ours,
        None,
        "`qfsolve`",
        theirs,
        1.0,
    );

    let squares = inputs(ROOTS)?;
    let (ours, answers) = solved(varga, &squares, |p| format!("x^2≡{}(mod({}))", p[0], p[1]))?;
    let script = "[a, m] = INPUT; [r, s] = [sqrt(Mod(a, p)) | p <- factor(m)[, 1]]; print(Set([lift(chinese(t[1], t[2])) | t <- [[r, s], [r, -s], [-r, s], [-r, -s]]]))";
    let (theirs, roots) = series(&squares, |input| gp_time(&script.replace("INPUT", input)))?;
    let agree = |(answer, roots): (&Value, &String)| {
        answer["residues"]["values"] == Value::from(parts(roots.trim()))
    };
    ensure!(
        answers.iter().zip(&roots).all(agree),
        "the square roots differ"
    );
    print_row(
        "x² ≡ a, modulo two primes of 25 digits",
        ours,
        None,
        "`factor`, `sqrt`",
        theirs,
        1.5,
    );

    let (unit, _) = timed(|| command(varga, "solve 10^12+39"))?;
    let coins = inputs("my(c); until(gcd(c) == 1, c = vector(5, i, 1000 + random(9000))); c")?;
    let (ours, answers) = solved(varga, &coins, |c| {
        format!(
            "{}a+{}b+{}c+{}d+{}f=10^12 --positive --count 10",
            c[0], c[1], c[2], c[3], c[4]
        )
    })?;
    ensure!(lists(&answers, 10), "the coins do not pay");
    print_row(
        "Five coins that pay 10¹²",
        ours,
        None,
        "`solve 10^12+39`",
        unit,
        0.02,
    );

    let pells = inputs("[randomprime([2, 1000]), randomprime([10^11, 10^12])]")?;
    let (ours, answers) = solved(varga, &pells, |p| {
        format!("x^2-{}y^2=1,{}|y --positive --mod 10^9", p[0], p[1])
    })?;
    ensure!(lists(&answers, 10), "a Pell equation has no solution");
    print_row(
        "x² − Dy² = 1, where a prime of 12 digits divides y",
        ours,
        None,
        "`solve 10^12+39`",
        unit,
        0.02,
    );
    Ok(())
}
