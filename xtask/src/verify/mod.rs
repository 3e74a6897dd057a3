//! `cargo xtask verify`: every check, under its name and with its count of cases.

mod arithmetic;
mod asking;
mod bauval;
mod candidates;
mod classes;
mod conditions;
mod conics;
mod families;
mod finishes;
mod leaps;
mod licences;
mod narayana;
mod pari;
mod paths;
mod patte;
mod questions;
mod reals;
mod shirali;
mod shortcuts;
mod sieve;
mod singh;
mod specimen;
mod working;

use crate::workspace::{binary, cargo, output, root};
use crate::{fixtures, gp};
use anyhow::{Result, ensure};
use rayon::prelude::*;
use specimen::Specimen;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use varga::{Integer, NonSquare};

const EVERY_D_UP_TO: u64 = 10_000;

static THOROUGH: AtomicBool = AtomicBool::new(false);

/// The number of cases that held, or the first that did not.
type Checked = Result<u64>;
type Part = (&'static str, fn(&mut Tally, &Path));
type Theorem = (&'static str, fn(&Specimen) -> Checked);

fn small_d() -> Vec<NonSquare<Integer>> {
    (2..=EVERY_D_UP_TO)
        .filter_map(|d| NonSquare::new(d.into()).ok())
        .collect()
}

/// D of each length in `digits`: plain, odd, 1 modulo 4, even, and with a square factor.
fn seeded_d(digits: std::ops::RangeInclusive<u32>, each: usize) -> Vec<NonSquare<Integer>> {
    let mut random = fastrand::Rng::with_seed(61);
    let mut all = Vec::new();
    for (length, shape) in digits.flat_map(|length| (0..each).map(move |index| (length, index % 5)))
    {
        let d = random.u128(10u128.pow(length - 1)..10u128.pow(length));
        let square = random.u128(2..40).pow(2);
        all.extend(NonSquare::new(
            [d, d | 1, d / 4 * 4 + 1, d / 2 * 2, d / square * square][shape].into(),
        ));
    }
    all
}

/// Whether a check that has a sample is to take all its cases instead.
fn is_thorough() -> bool {
    THOROUGH.load(Relaxed)
}

/// Runs one check on each item, on all cores.
fn each<T: Sync>(items: &[T], check: impl Fn(&T) -> Checked + Sync + Send) -> Checked {
    items.par_iter().map(check).sum()
}

/// Counts cases, each of which says whether it holds.
fn all_hold(cases: impl IntoIterator<Item = bool>) -> Checked {
    cases.into_iter().try_fold(0, |count, holds| {
        ensure!(holds, "case {} fails", count + 1);
        Ok(count + 1)
    })
}

#[derive(Default)]
struct Tally {
    passed: u64,
    failed: u64,
}

impl Tally {
    fn record(&mut self, name: &str, checked: Checked) {
        match checked {
            Ok(cases) if cases > 0 => {
                self.passed += 1;
                println!("ok      {name}: {cases} cases");
            }
            Ok(_) => self.record(name, Err(anyhow::anyhow!("it found no case to check"))),
            Err(error) => {
                self.failed += 1;
                println!("FAILED  {name}: {error:#}");
            }
        }
    }
}

fn theorems() -> impl Iterator<Item = &'static Theorem> {
    narayana::THEOREMS
        .iter()
        .chain(&candidates::THEOREMS)
        .chain(&singh::THEOREMS)
        .chain(&patte::THEOREMS)
        .chain(&shirali::THEOREMS)
        .chain(&bauval::THEOREMS)
        .chain(&finishes::THEOREMS)
}

/// The small crates must build without the heavy dependencies.
fn crates_stand_alone() -> Checked {
    let stands_alone = |name| {
        let tree = output(cargo(root()).args([
            "tree",
            "--quiet",
            "--edges=normal,build",
            "--package",
            name,
        ]))?;
        ensure!(
            tree.contains("num-bigint"),
            "cargo tree shows no dependencies for {name}"
        );
        ensure!(
            !["malachite", "rayon", "clap"]
                .iter()
                .any(|heavy| tree.contains(heavy)),
            "{name} depends on\n{tree}"
        );
        Ok(1)
    };
    [
        "varga-arith",
        "varga-kuttaka",
        "varga-bhavana",
        "varga-scf",
        "varga-cakravala",
        "varga-approx",
    ]
    .into_iter()
    .map(stands_alone)
    .sum()
}

fn papers(tally: &mut Tally) {
    let specimens: Vec<_> = small_d().into_par_iter().map(Specimen::new).collect();
    for (name, theorem) in theorems() {
        let named = |specimen: &Specimen| {
            theorem(specimen).map_err(|error| error.context(format!("D = {}", specimen.d)))
        };
        tally.record(name, each(&specimens, named));
    }
}

fn with_pari(tally: &mut Tally, record: fn(&mut Tally)) {
    if gp::is_installed() {
        record(tally);
    } else if std::env::var("CI").is_ok_and(|value| value == "true") {
        tally.record(
            "PARI/GP",
            Err(anyhow::anyhow!(
                "gp is not installed, and CI=true requires it"
            )),
        );
    } else {
        println!("skipped the checks against PARI/GP: gp is not installed");
    }
}

const PARTS: [Part; 14] = [
    ("fixtures", |tally, varga| {
        tally.record("fixtures", fixtures::check(varga))
    }),
    ("crates", |tally, _| {
        tally.record("the small crates stand alone", crates_stand_alone());
        tally.record(
            "the table of licences, against deny.toml",
            licences::check(),
        );
    }),
    ("papers", |tally, _| papers(tally)),
    ("paths", |tally, _| paths::record(tally)),
    ("sieve", sieve::record),
    ("classes", |tally, _| {
        classes::record(tally);
        with_pari(tally, classes::record_against_pari);
    }),
    ("conics", |tally, _| conics::record(tally)),
    ("conditions", |tally, _| conditions::record(tally)),
    ("leaps", |tally, _| leaps::record(tally)),
    ("shortcuts", |tally, _| shortcuts::record(tally)),
    ("families", |tally, varga| {
        tally.record(
            "families, expanded from the JSON, against --max",
            families::check(varga),
        );
    }),
    ("working", working::record),
    ("questions", questions::record),
    ("pari", |tally, _| {
        with_pari(tally, |tally| {
            pari::record(tally);
            reals::record(tally);
        });
    }),
];

/// Runs the parts whose names contain the filter.
pub fn run(filter: &str, thorough: bool) -> Result<()> {
    THOROUGH.store(thorough, Relaxed);
    let names = PARTS.map(|(name, _)| name);
    ensure!(
        names.iter().any(|name| name.contains(filter)),
        "the parts are {}",
        names.join(", ")
    );
    let (varga, mut tally) = (binary("dev")?, Tally::default());
    for (_, part) in PARTS.iter().filter(|(name, _)| name.contains(filter)) {
        part(&mut tally, &varga);
    }
    println!("verify: {} passed, {} failed", tally.passed, tally.failed);
    ensure!(tally.failed == 0, "some checks failed");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use varga::cakravala::Rule;

    /// The checks can fail: with the rules exchanged, those that speak of a rule notice.
    #[test]
    fn a_broken_rule_is_noticed() {
        let broken = |d| Specimen::with_rules(d, [Rule::Narayana, Rule::Scf, Rule::default()]);
        let specimens: Vec<_> = small_d().into_iter().take(100).map(broken).collect();
        let failing: Vec<_> = theorems()
            .filter(|(_, theorem)| each(&specimens, theorem).is_err())
            .map(|(name, _)| *name)
            .collect();
        for name in [
            "Corollary 6.2",
            "Remark 7.3",
            "Theorem 2",
            "Proposition 3",
            "Proposition 4",
        ] {
            assert!(
                failing.iter().any(|failed| failed.ends_with(name)),
                "{name} is not among {failing:?}"
            );
        }
    }
}
