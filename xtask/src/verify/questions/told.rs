//! The command's leaps, families, working and recurrences, against its own list.

use super::seeded::Seeded;
use crate::verify::asking::{ask, integer, list};
use crate::verify::conics::{seeded, typed};
use crate::verify::{Checked, each, working};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::Path;
use varga::Integer;
use varga::arith::Int;

fn integers(value: &Value) -> Result<Vec<Integer>> {
    list(value)?.iter().map(integer).collect()
}

pub fn check(varga: &Path, question: &Seeded) -> Result<()> {
    let (text, flags) = (
        question.text(),
        Vec::from_iter(question.flags.iter().map(|flag| format!("--{flag}"))),
    );
    let words = |more: &'static [&str]| {
        Vec::from_iter(
            ["solve", &text]
                .into_iter()
                .chain(flags.iter().map(String::as_str))
                .chain(more.iter().copied()),
        )
    };
    let first = ask(varga, &words(&["--count=9"]))?;
    working::sums_hold(&ask(varga, &words(&["--count=3", "--working"]))?)?;
    let ninth = &first["solutions"][8];
    ensure!(
        ask(varga, &words(&["--nth=9"]))?["solutions"][0] == *ninth,
        "--nth differs from the list"
    );
    if question.flags.contains(&"rational") {
        return Ok(());
    }
    let residues = &ask(varga, &words(&["--nth=9", "--mod=1009"]))?["solutions"][0];
    for (letter, value) in ninth.as_object().into_iter().flatten() {
        ensure!(
            integer(&residues[letter])? == integer(value)?.floor_mod(&1009.into()),
            "--mod differs from the list"
        );
    }
    // Families obey the equations and the congruences.
    let letters = Vec::from_iter((1..=question.unknowns).map(|place| format!("x{place}")));
    let is_cone = first["families"][0]["kind"] == "forms";
    let obeyed = || {
        question.clauses.iter().filter(|clause| {
            clause.0.ends_with(" = 0")
                || clause.0.contains('≡') && !is_cone && first["families"][0]["kind"] != "lattice"
        })
    };
    for family in first["families"].as_array().into_iter().flatten() {
        for point in members(family, &letters)? {
            let words: Option<Vec<_>> = point
                .iter()
                .map(|part| Some(part.as_i128().filter(|part| part.abs() < 1 << 24)? as i64))
                .chain([Some(1)])
                .collect();
            ensure!(
                words.is_none_or(|point| obeyed().all(|clause| clause.1(&point))),
                "{point:?} of {family} is no solution"
            );
        }
    }
    Ok(())
}

/// A few points of a family.
fn members(family: &Value, letters: &[String]) -> Result<Vec<Vec<Integer>>> {
    let by_letter = |part: &Value| {
        letters
            .iter()
            .map(|letter| integer(&part[letter]))
            .collect::<Result<Vec<_>>>()
    };
    let combined = |lists: &Value, numbers: &[Integer]| -> Result<Vec<Integer>> {
        letters
            .iter()
            .map(|letter| {
                Ok(integers(&lists[letter])?
                    .iter()
                    .zip(numbers)
                    .map(|(k, number)| k * number)
                    .sum())
            })
            .collect()
    };
    match family["kind"].as_str() {
        Some("polynomial" | "forms") => (0..3)
            .map(|t| combined(&family["coefficients"], &[1, t, t * t].map(Integer::from)))
            .collect(),
        Some("recurrence") => {
            let seed = by_letter(&family["seed"])?;
            let step = |name: &str| combined(&family[name], &[&seed[..], &[1.into()]].concat());
            Ok(vec![step("next")?, step("previous")?, seed])
        }
        _ => {
            let point = by_letter(&family["point"])?;
            let moved = |vector| {
                Ok(by_letter(vector)?
                    .iter()
                    .zip(&point)
                    .map(|(a, b)| a + b)
                    .collect())
            };
            list(&family["basis"])?.iter().map(moved).collect()
        }
    }
}

/// The first terms that a recurrence gives.
fn terms(recurrence: &Value, count: usize) -> Result<Vec<Integer>> {
    let (mut terms, coefficients) = (
        integers(&recurrence["first"])?,
        integers(&recurrence["coefficients"])?,
    );
    ensure!(
        terms.len() >= coefficients.len(),
        "it has too few first terms"
    );
    while terms.len() < count {
        let sum: Integer = coefficients
            .iter()
            .zip(terms.iter().rev())
            .map(|(k, term)| k * term)
            .sum();
        terms.push(sum + integer(&recurrence["constant"])?);
    }
    terms.truncate(count);
    Ok(terms)
}

/// That of the positive solutions against the list, and each family's against its step.
pub fn recurrences(varga: &Path) -> Checked {
    let conditions = ["", "", ", x odd", ", y ≡ 1 (mod 3)", ", x > 40"]
        .into_iter()
        .cycle();
    let mut texts: Vec<_> = seeded(4, 1200)
        .into_iter()
        .zip(conditions)
        .map(|(equation, more)| typed(equation) + more)
        .collect();
    texts.extend((2..60).flat_map(|d| [d.to_string(), format!("x^2 - {d}y^2 = ±4")]));
    each(&texts, |text| {
        let check = || {
            let answer = ask(varga, &["solve", text, "--positive"])?;
            if answer["recurrence"].is_null() {
                return Ok(0);
            }
            let listed = ask(varga, &["solve", text, "--positive", "--count=50"])?;
            for letter in ["x", "y"] {
                let values = list(&listed["solutions"])?
                    .iter()
                    .map(|point| integer(&point[letter]));
                ensure!(
                    terms(&answer["recurrence"][letter], 50)?
                        == values.collect::<Result<Vec<_>>>()?,
                    "that of {letter} is wrong"
                );
            }
            for family in answer["families"]
                .as_array()
                .into_iter()
                .flatten()
                .filter(|family| !family["recurrence"].is_null())
            {
                let [x, y] = ["x", "y"].map(|letter| terms(&family["recurrence"][letter], 50));
                let ((x, y), step) = ((x?, y?), integers(&family["next"]["x"])?);
                ensure!(
                    (1..50).all(|n| x[n] == &step[0] * &x[n - 1] + &step[1] * &y[n - 1] + &step[2]),
                    "that of {family} is wrong"
                );
            }
            anyhow::Ok(1)
        };
        check().with_context(|| text.clone())
    })
}
