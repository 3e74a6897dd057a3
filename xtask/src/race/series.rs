//! Jobs that are timed on several seeded inputs of one size, since one lucky D shows nothing.

use super::jobs::{same_classes, same_regulator};
use super::{command, peak_megabytes, print_row, timed, timed_for};
use crate::gp::{self, Script};
use anyhow::{Result, ensure};
use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

const INPUTS: usize = 5;
/// How long each input is run again for.
pub const PATIENCE: Duration = Duration::from_millis(400);

/// The exponent of D, the proof, the exponent of the D that `quadclassunit` gets, and the target.
const REGULATORS: [(u32, &str, u32, f64); 7] = [
    (24, "full", 24, 8.0),
    (28, "full", 28, 10.0),
    (32, "full", 32, 15.0),
    (40, "full", 40, 2.0),
    (40, "grh", 40, 60.0),
    (50, "grh", 40, 10.0),
    (60, "grh", 40, 1.0),
];

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// What a `gp` expression gives, so many times after `setrand(1)`.
pub fn seeded(expression: &str) -> Result<Vec<String>> {
    let lines = gp::run(&format!(
        "setrand(1); for(i = 1, {INPUTS}, print({expression}))"
    ))?;
    Ok(lines.lines().map(String::from).collect())
}

pub fn primes(exponent: u32) -> Result<Vec<String>> {
    seeded(&format!("randomprime([10^{exponent}, 2 * 10^{exponent}])"))
}

/// The median time of some commands, and what each printed.
pub fn series(
    inputs: &[String],
    run: impl Fn(&str) -> Result<(f64, String)>,
) -> Result<(f64, Vec<String>)> {
    let (times, outputs) = inputs
        .iter()
        .map(|input| run(input))
        .collect::<Result<(Vec<_>, Vec<_>)>>()?;
    Ok((median(times), outputs))
}

pub fn gp_time(text: &str) -> Result<(f64, String)> {
    let script = Script::new(text)?;
    timed_for(PATIENCE, || script.command())
}

pub fn run(varga: &Path, filter: &str) -> Result<()> {
    regulators(varga, filter)?;
    for digits in [40, 50, 60] {
        if format!("solve 2 --rhs N, N of {digits} digits").contains(filter) {
            factoring(varga, digits, 1.5)?;
        }
    }
    sagebrush(varga, filter)
}

fn regulators(varga: &Path, filter: &str) -> Result<()> {
    let mut rivals = HashMap::new();
    for (exponent, proof, rival, target) in REGULATORS {
        let name = format!("`size D --proof {proof}`, D near 10^{exponent}");
        if !name.contains(filter) {
            continue;
        }
        let (inputs, words) = (primes(exponent)?, |d: &str| {
            format!("size {d} --proof {proof}")
        });
        let (ours, our_texts) = series(&inputs, |d| {
            timed_for(PATIENCE, || command(varga, &words(d)))
        })?;
        let (theirs, their_texts) = match rivals.remove(&rival) {
            Some(known) => known,
            None => series(&primes(rival)?, |d| {
                gp_time(&format!("printf(\"%.10f\", quadclassunit(4 * {d}).reg)"))
            })?,
        };
        let agree = our_texts
            .iter()
            .zip(&their_texts)
            .all(|(ours, theirs)| same_regulator(ours, theirs));
        ensure!(
            agree || exponent != rival,
            "{name}: varga and gp give different answers"
        );
        let against = if exponent == rival {
            "`quadclassunit`".into()
        } else {
            format!("`quadclassunit` near 10^{rival}")
        };
        print_row(
            &name,
            ours,
            peak_megabytes(varga, &words(&inputs[0])),
            &against,
            theirs,
            target,
        );
        rivals.insert(rival, (theirs, their_texts));
    }
    Ok(())
}

pub fn factoring(varga: &Path, digits: u32, target: f64) -> Result<()> {
    let name = format!("`solve 2 --rhs N`, N of {digits} digits");
    // Primes that are ±1 modulo 8 split, so that there are solutions to find.
    let prime = format!(
        "randomprime([10^{0} \\ 3, 10^{0}], Mod(1 + 6 * random(2), 8))",
        digits / 2
    );
    let (inputs, words) = (seeded(&format!("{prime} * {prime}"))?, |n: &str| {
        format!("solve 2 --rhs {n}")
    });
    let (ours, our_texts) = series(&inputs, |n| {
        timed_for(PATIENCE, || command(varga, &words(n)))
    })?;
    let (theirs, their_texts) = series(&inputs, |n| {
        gp_time(&format!("{}print(positive(2, {n}))", gp::FUNCTIONS))
    })?;
    let agree = our_texts
        .iter()
        .zip(&their_texts)
        .all(|(ours, theirs)| same_classes(ours, theirs));
    ensure!(agree, "{name}: varga and gp give different answers");
    print_row(
        &name,
        ours,
        peak_megabytes(varga, &words(&inputs[0])),
        "`qfbsolve`",
        theirs,
        target,
    );
    Ok(())
}

fn sagebrush(varga: &Path, filter: &str) -> Result<()> {
    let python = |program: &str| {
        let mut command = Command::new("python3");
        command.args(["-c", &format!("from sagebrush import nf; {program}")]);
        command
    };
    for d in ["10^40+121", "10^45+9"] {
        let words = format!("size {d}");
        if !words.contains(filter) {
            continue;
        }
        if !python("")
            .output()
            .is_ok_and(|output| output.status.success())
        {
            println!("| `{words}` | | | skipped: `sagebrush` is not installed | | | |");
            continue;
        }
        let (ours, _) = timed(|| command(varga, &words))?;
        let (theirs, _) = timed(|| {
            python(&format!(
                "nf.quadratic_class_group_data({})",
                d.replace('^', "**")
            ))
        })?;
        print_row(
            &format!("`{words}`"),
            ours,
            peak_megabytes(varga, &words),
            "`sagebrush`",
            theirs,
            10.0,
        );
    }
    Ok(())
}
