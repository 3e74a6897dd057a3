//! `--working`: each sum is true, the last step has the answer, and the answer is as without it.

use super::asking::{ask, integer, list};
use super::conics::{seeded, typed};
use super::{Checked, Tally, arithmetic, each};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::Path;

pub fn record(tally: &mut Tally, varga: &Path) {
    for (name, questions) in [
        ("the working of seeded equations", equations()),
        ("the working of the other commands", others()),
    ] {
        let check = |words: &Vec<String>| check(varga, words).with_context(|| format!("{words:?}"));
        tally.record(name, each(&questions, check));
    }
}

fn words(line: &str) -> impl Iterator<Item = String> {
    line.split_whitespace().map(String::from)
}

fn equations() -> Vec<Vec<String>> {
    let flags = [
        "",
        "",
        "--positive",
        "--count 3",
        "--max 50",
        "--positive --nth 3",
        "--count 2 --mod 7",
    ];
    let general = [1, 2, 4, 9]
        .into_iter()
        .flat_map(|size| seeded(size, 425))
        .map(|equation| vec![typed(equation)]);
    let mut random = fastrand::Rng::with_seed(20);
    let pell = (0..500).map(|_| {
        words(&format!(
            "{} --rhs={}",
            random.i32(-9..120),
            random.i32(-60..=60)
        ))
        .collect()
    });
    let question = |(equation, flags): (Vec<String>, &str)| {
        words("solve").chain(equation).chain(words(flags)).collect()
    };
    general
        .chain(pell)
        .zip(flags.into_iter().cycle())
        .map(question)
        .collect()
}

fn others() -> Vec<Vec<String>> {
    let mut random = fastrand::Rng::with_seed(20);
    let mut lines = Vec::new();
    for d in (2..70).filter(|d: &i32| d.isqrt().pow(2) != *d) {
        let [a, b, c] = [(); 3].map(|()| random.i32(-120..=120));
        let [x, y, m] = [(); 3].map(|()| random.i32(1..=12));
        let mut pick = |names: &[&'static str]| names[random.usize(..names.len())];
        let rule = pick(&["bhaskara", "narayana", "scf"]);
        let finish = pick(&["shortcut", "midpoint", "formula", "integers"]);
        let kind = pick(&["regular", "nearest-integer", "nearest-square"]);
        let method = pick(&["narayana", "jnanaraja", "convergents"]);
        lines.extend([
            format!("kuttaka {a} {b} {c}"),
            format!("kuttaka {b} {m} {a}"),
            format!("remainders {x}:{d} {y}:{m} {}:{}", c.abs(), x + y),
            format!("trace {d} --rule {rule} --finish {finish}"),
            format!("trace {d} --start {x},1 --no-shortcut"),
            format!("bhavana {d} {x},{y} {m},1"),
            format!("bhavana {d} {x}/{m},{y} {y},1/{x} --difference"),
            format!("bhavana {d} {x}/2,{y}/2 --power {m}"),
            format!("bhavana {d} {x},{y} --lemma {m}"),
            format!("bhavana {d} {x},{y} --rational"),
            format!("cf ({a}+sqrt({d}))/{m} --kind {kind}"),
            format!("cf {d} --kind {kind}"),
            format!("cf {a}/{d}"),
            format!("cf log({d}) --terms {m}"),
            format!("approx {d} --method {method} --count 3"),
            format!("approx log({d}) --max-den {}", x * y),
            format!("approx sqrt({d}) --max-den {} --side above", x * y),
            format!("approx log({d}) --within 1/{} --side below", x * y * m),
            format!("remainders {}:{} --fraction", c.abs(), d * m),
            format!("approx sqrt({d}) --within 1/{}", x * y * m),
        ]);
    }
    lines.iter().map(|line| words(line).collect()).collect()
}

/// Gives the steps.
pub fn sums_hold(worked: &Value) -> Result<&Vec<Value>> {
    let steps = list(&worked["explanation"])?;
    for line in steps
        .iter()
        .map(|step| list(&step["arithmetic"]))
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .flatten()
    {
        arithmetic::holds(line.as_str().unwrap_or_default()).with_context(|| line.to_string())?;
    }
    Ok(steps)
}

fn check(varga: &Path, words: &[String]) -> Checked {
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let (plain, worked) = (
        ask(varga, &words)?,
        ask(varga, &[&words[..], &["--working"]].concat())?,
    );
    for (key, value) in plain.as_object().context("the answer is no object")? {
        ensure!(worked[key] == *value, "--working changes `{key}`");
    }
    let steps = sums_hold(&worked)?;
    let last = steps.last().context("there is no step")?;
    if words[0] == "solve" {
        ends_in(last["text"].as_str().unwrap_or_default(), &plain)
            .with_context(|| last.to_string())?;
    }
    Ok(1)
}

/// The text names each solution that the answer starts with, or says that there is none.
fn ends_in(text: &str, answer: &Value) -> Result<()> {
    let solutions = list(&answer["solutions"])?;
    ensure!(
        !solutions.is_empty()
            || ["no solution", "There is no"]
                .iter()
                .any(|none| text.contains(none)),
        "it does not say that there is no solution"
    );
    for solution in solutions.iter().take(100) {
        let (x, y) = (integer(&solution["x"])?, integer(&solution["y"])?);
        let pair = format!("({x}, {y})").replace('-', "−");
        ensure!(
            pair.len() > 60 || text.contains(&pair),
            "it does not name {pair}"
        );
    }
    Ok(())
}
