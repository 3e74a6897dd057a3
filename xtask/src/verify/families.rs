//! The families that the command prints, expanded here from its JSON.

use super::asking::{ask, integer, list};
use super::conics::{Coefficients, seeded, typed};
use super::{Checked, each};
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use std::path::Path;
use varga::arith::Int;
use varga::{Integer, Point};

pub fn check(varga: &Path) -> Checked {
    let equations: Vec<_> = [2, 5, 25]
        .into_iter()
        .flat_map(|size| seeded(size, 250))
        .collect();
    each(&equations, |&equation| {
        compare(varga, equation).with_context(|| format!("{equation:?}"))
    })
}

fn solve(varga: &Path, equation: Coefficients, more: &[&str]) -> Result<Value> {
    ask(varga, &[&["solve", &typed(equation)], more].concat())
}

fn point(value: &Value) -> Result<Point<Integer>> {
    Ok(Point::new(integer(&value["x"])?, integer(&value["y"])?))
}

/// The point whose coordinates are each a list of three coefficients times these three numbers.
fn combination(lists: &Value, numbers: [&Integer; 3]) -> Result<Point<Integer>> {
    let sum = |letter: &str| {
        (0..3)
            .map(|index| Ok(integer(&lists[letter][index])? * numbers[index]))
            .sum::<Result<Integer>>()
    };
    Ok(Point::new(sum("x")?, sum("y")?))
}

fn compare(varga: &Path, equation: Coefficients) -> Checked {
    let answer = solve(varga, equation, &[])?;
    let families = list(&answer["families"])?;
    let sparse = families.iter().all(|family| family["kind"] == "recurrence");
    let bound = if sparse {
        Integer::from(10).to_the(40)
    } else {
        40.into()
    };
    let one = Integer::from(1);

    let mut expanded = Vec::new();
    if families.is_empty() {
        expanded = list(&answer["solutions"])?
            .iter()
            .map(point)
            .collect::<Result<_>>()?;
    }
    for family in families {
        match family["kind"].as_str() {
            Some("polynomial") => {
                for t in (if family["t"] == "all" { -1000 } else { 0 }..=1000).map(Integer::from) {
                    expanded.push(combination(
                        &family["coefficients"],
                        [&one, &t, &t.squared()],
                    )?);
                }
            }
            Some("recurrence") => {
                expanded.push(point(&family["seed"])?);
                for direction in ["next", "previous"] {
                    let mut last = point(&family["seed"])?;
                    while last.x().absolute() + last.y().absolute() < bound.squared() {
                        last = combination(&family[direction], [last.x(), last.y(), &one])?;
                        expanded.push(last.clone());
                    }
                }
            }
            Some("plane") => expanded.extend(
                (0..81 * 81).map(|at| Point::new((at / 81 - 40).into(), (at % 81 - 40).into())),
            ),
            _ => bail!("{family} is no family"),
        }
    }
    expanded.retain(|point| point.x().absolute() <= bound && point.y().absolute() <= bound);
    let bounded = solve(varga, equation, &["--max", &bound.to_string()])?;
    let mut listed = list(&bounded["solutions"])?
        .iter()
        .map(point)
        .collect::<Result<Vec<_>>>()?;
    expanded.sort();
    listed.sort();
    ensure!(
        expanded == listed && listed.windows(2).all(|pair| pair[0] != pair[1]),
        "the points differ"
    );
    ensure!(
        answer["finite"] == families.is_empty(),
        "`finite` does not fit the families"
    );
    Ok(1)
}
