//! The sieve and the two proofs, against giant steps.

use super::{Checked, Tally, each, seeded_d};
use crate::workspace::output;
use anyhow::{Context, Result, ensure};
use std::path::Path;
use std::process::Command;
use varga::arith::Int;
use varga::unit::Cycle;
use varga::{Budget, Integer, NonSquare, Proof};
use varga_forms::{Generator, Ideal, Search, error_bound};
use varga_sieve::Lattice;

type D = NonSquare<Integer>;

/// The words after `varga size`, the regulator from PARI/GP, and whether it may assume GRH.
const SLOW: [(&str, &str, bool); 4] = [
    (
        "2^127-1 --proof full",
        "21891173054918777313.2724745466",
        false,
    ),
    (
        "10^40+121 --proof full",
        "30632276464869028116.5016769035",
        false,
    ),
    ("10^50+151", "7910205442675663893862372.0789436842", true),
    ("10^60+7", "33723579559742779481798880453.8009368069", true),
];

pub fn record(tally: &mut Tally, varga: &Path) {
    tally.record(
        "the sieve and both proofs against giant steps, seeded D from 10^12 to 10^24",
        each(&varied_d(), against_giants),
    );
    tally.record(
        "both proofs refuse a multiple of the regulator",
        each(&seeded_d(17..=26, 5), refuses_multiples),
    );
    tally.record(
        "square factors against giant steps",
        each(&square_multiples(), chosen_method),
    );
    tally.record(
        "relations against giant steps, for the ideals of small norm",
        each(&seeded_d(13..=20, 10), ideals),
    );
    tally.record(
        "regulators of up to 61 digits",
        SLOW.iter().map(|case| slow(varga, case)).sum(),
    );
}

/// Every class modulo 8 at every length, with square factors among them; and short cycles.
fn varied_d() -> Vec<D> {
    let mut random = fastrand::Rng::with_seed(8);
    let mut all = Vec::new();
    for (length, index) in (12..24).flat_map(|length| (0..176).map(move |index| (length, index))) {
        let d = random.u128(10u128.pow(length) * 2..10u128.pow(length + 1));
        let (root, square) = (d.isqrt(), random.u128(2..1000).pow(2));
        all.extend(NonSquare::new(Integer::from(match index / 8 {
            0 => [
                root * root + 1,
                root * root - 2,
                root * root + 4,
                root * root + root,
            ][index as usize % 4],
            1..=3 => d / square * square,
            _ => d / 8 * 8 + index % 8,
        })));
    }
    all
}

/// From where square factors are first taken out.
fn square_multiples() -> Vec<D> {
    let mut random = fastrand::Rng::with_seed(4);
    let multiple = |index: u32| {
        let f = match index % 3 {
            0 => random.u128(1 << 22..1 << 26),
            1 => 2u128.pow(random.u32(8..14)) * 3u128.pow(random.u32(6..9)) * 25,
            _ => random.u128(2..1 << 13).pow(2),
        };
        NonSquare::new((f * f * random.u128(2..1 << 16).max((1 << 53) / (f * f))).into()).ok()
    };
    (0..300).filter_map(multiple).collect()
}

fn giants(d: &D, search: &mut Search) -> Result<Generator> {
    search
        .unit(f64::INFINITY, &Budget::new())?
        .with_context(|| format!("no unit for {d}"))
}

fn agrees(d: &D, cycle: &Cycle, unit: Generator) -> bool {
    (cycle.estimate() - unit.distance).abs() <= 2.0 * error_bound(d, unit.distance)
        && (cycle.norm() < 0) == unit.negative
}

fn against_giants(d: &D) -> Checked {
    let (budget, mut lattice) = (Budget::new(), None);
    let unit = giants(d, &mut Search::new(d, &budget))?;
    let cycle = Cycle::by_sieve(
        d,
        &mut Search::new(d, &budget),
        &mut lattice,
        Proof::Full,
        &budget,
    )?;
    ensure!(agrees(d, &cycle, unit), "the full proof differs for {d}");
    let lattice = proved(lattice.context("the sieve leaves its lattice")?)?;
    let index = unit.distance / lattice.regulator().to_f64();
    let may_be_a_cube = d.get().floor_mod(&8.into()) == 5;
    ensure!(
        (index - 1.0).abs() < 1e-9 || may_be_a_cube && (index - 3.0).abs() < 1e-9,
        "the proof under GRH differs for {d}"
    );
    Ok(1)
}

fn proved(mut lattice: Lattice) -> Result<Lattice> {
    let budget = Budget::new().with_time_limit(std::time::Duration::from_secs(60));
    while !lattice.proves(lattice.regulator(), &budget)? {
        lattice.extend(&budget)?;
    }
    Ok(lattice)
}

fn chosen_method(d: &D) -> Checked {
    let (budget, mut search) = (Budget::new(), Search::new(d, &Budget::new()));
    ensure!(
        agrees(d, &Cycle::new(d, &budget)?, giants(d, &mut search)?),
        "the cycles differ for {d}"
    );
    Ok(1)
}

fn refuses_multiples(d: &D) -> Checked {
    let budget = Budget::new();
    let (cycle, lattice) = (Cycle::new(d, &budget)?, proved(Lattice::new(d, &budget)?)?);
    // Up to about √R, it is left to the witnesses to find the prime: giant steps stop short of R.
    let large = (cycle.estimate().sqrt() as u64 / 8).clamp(5, 20_000);
    let large = (large..)
        .find(|n| (2..*n).all(|p| n % p != 0))
        .context("primes never end")?;
    for multiple in [2, 3, large, 6 * large] {
        let refused = !lattice.proves(&lattice.regulator().times(&multiple.into()), &budget)?;
        ensure!(refused, "the proof under GRH takes {multiple}R for {d}");
        let least = Cycle::proved_from(cycle.power(multiple, &budget)?, &budget)?;
        ensure!(
            least.regulator(6, &budget)? == cycle.regulator(6, &budget)?,
            "the full proof takes {multiple}R for {d}"
        );
    }
    Ok(1)
}

/// Just the ideals that giant steps find a generator for have the order 1 in Z[√D]; the relations
/// may be those of a larger ring, where a third of the way round will do.
fn ideals(d: &D) -> Checked {
    let budget = Budget::new();
    let (lattice, mut search) = (proved(Lattice::new(d, &budget)?)?, Search::new(d, &budget));
    let regulator = giants(d, &mut search)?.distance;
    let same_group =
        d.get().floor_mod(&8.into()) != 5 || regulator > 2.0 * lattice.regulator().to_f64();
    let mut count = 0;
    for (modulus, root) in
        (2..40i32).flat_map(|modulus| (0..modulus).map(move |root| (modulus, root)))
    {
        let [modulus, root] = [modulus, root].map(Integer::from);
        let other = (d.get() - root.squared()).try_over(&modulus);
        if other.is_none_or(|other| {
            other
                .common_divisor(&modulus)
                .common_divisor(&(&root << 1u32))
                != 1
        }) {
            continue;
        }
        let form = Ideal {
            scale: 1.into(),
            modulus,
            root,
        }
        .reduce(d, &budget)?
        .form;
        let (order, distance) = lattice
            .principal_power(&form, &budget)?
            .context("the core has no solution")?;
        let holds = match search.generators(&[&form], Some(regulator), &budget)?[0] {
            Some(generator) => {
                let turn = lattice.regulator().to_f64();
                let gap = (generator.distance - distance.to_f64()) / turn;
                order == 1 && (gap - gap.round()).abs() * turn < 0.01
            }
            None => order > 1 || !same_group,
        };
        ensure!(holds, "they differ on {form:?} for {d}");
        count += 1;
    }
    Ok(count)
}

fn slow(varga: &Path, &(words, regulator, assumes): &(&str, &str, bool)) -> Checked {
    let mut command = Command::new(varga);
    command
        .args(["size", "--format=json", "--time-limit=0"])
        .args(words.split(' '));
    let answer: serde_json::Value = serde_json::from_str(&output(&mut command)?)?;
    ensure!(
        answer["regulator"] == regulator && (answer["assumes"] == "GRH") == assumes,
        "size {words} gives {answer}"
    );
    Ok(1)
}
