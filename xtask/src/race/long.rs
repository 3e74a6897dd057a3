//! Long runs: against an earlier release, against `qfbsolve`, and in shares against one run.

use super::series::{factoring, seeded, series};
use super::{command, print_row};
use crate::workspace::{binary, cargo, output, root};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The last release with one large prime and no buckets.
const RELEASE: &str = "ad84f37";
/// The digits of D, the number of primes, and the target.
const SIZES: [(u32, usize, f64); 2] = [(70, 5, 2.5), (80, 3, 5.0)];
const SHARDS: u32 = 8;

/// One run, as GNU time reports it.
struct Usage {
    seconds: f64,
    processor: f64,
    megabytes: f64,
    text: String,
}

fn measured(varga: &Path, arguments: &str) -> Result<Usage> {
    let inner = command(varga, arguments);
    let mut timer = Command::new("time");
    let run = timer
        .args(["-f", "%e %U %S %M"])
        .arg(varga)
        .args(inner.get_args())
        .output();
    let run = run.context("long runs are measured by GNU time")?;
    let report = String::from_utf8(run.stderr)?;
    let figures = report
        .lines()
        .last()
        .unwrap_or_default()
        .split(' ')
        .map(str::parse);
    match figures.collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok(&[seconds, user, system, kibibytes]) if run.status.success() => Ok(Usage {
            seconds,
            processor: user + system,
            megabytes: kibibytes * 1024.0 / 1e6,
            text: String::from_utf8(run.stdout)?,
        }),
        _ => anyhow::bail!("`varga {arguments}` failed: {report}"),
    }
}

fn primes(digits: u32) -> Result<Vec<String>> {
    seeded(&format!("randomprime([10^{}, 10^{digits}])", digits - 1))
}

/// The release's command, which is built once.
fn released() -> Result<PathBuf> {
    let target = root().join("target");
    let kept = target.join(format!("varga-{RELEASE}"));
    if !kept.exists() {
        let (source, ours) = (tempfile::tempdir()?, binary("release")?);
        let archive = source.path().join("release.tar");
        output(
            Command::new("git")
                .current_dir(root())
                .args(["archive", RELEASE, "-o"])
                .arg(&archive),
        )?;
        output(
            Command::new("tar")
                .current_dir(&source)
                .arg("-xmf")
                .arg(&archive),
        )?;
        // The two share the dependencies, and so the place of the binary, which is then put back.
        output(
            cargo(source.path())
                .args([
                    "build",
                    "--quiet",
                    "--release",
                    "--package=varga-cli",
                    "--target-dir",
                ])
                .arg(&target),
        )?;
        std::fs::copy(target.join("release/varga"), &kept)?;
        ensure!(binary("release")? == ours, "the binary has moved");
    }
    Ok(kept)
}

/// Runs only what the filter asks for by name, since it takes half an hour.
pub fn run(varga: &Path, filter: &str) -> Result<()> {
    let is_wanted =
        |name: &str| filter.starts_with("long") && format!("long {name}").contains(filter);
    for (digits, count, target) in SIZES {
        if is_wanted(&format!("size {digits}")) {
            against_release(varga, &primes(digits)?[..count], target)?;
        }
    }
    if is_wanted("factoring") {
        factoring(varga, 70, 8.0)?;
    }
    if is_wanted("shards") {
        let (ratio, _) = series(&primes(70)?, |d| Ok((in_shards(varga, d)?, String::new())))?;
        println!(
            "\n{SHARDS} shards at 70 digits take {ratio:.2} times the processor time of one (target: at most 1.2)."
        );
    }
    Ok(())
}

fn against_release(varga: &Path, inputs: &[String], target: f64) -> Result<()> {
    let (rival, peak) = (released()?, std::cell::Cell::new(0f64));
    let size = |varga, d: &str| measured(varga, &format!("size {d} --time-limit 0"));
    let (ours, our_texts) = series(inputs, |d| {
        let run = size(varga, d)?;
        peak.set(peak.get().max(run.megabytes));
        Ok((run.seconds, run.text))
    })?;
    let (theirs, their_texts) = series(inputs, |d| {
        size(&rival, d).map(|run| (run.seconds, run.text))
    })?;
    let name = format!("`size D`, D of {} digits", inputs[0].len());
    ensure!(
        our_texts == their_texts,
        "{name}: the release gives different answers"
    );
    print_row(
        &name,
        ours,
        Some(peak.get()),
        &format!("Commit {RELEASE}"),
        theirs,
        target,
    );
    Ok(())
}

/// The processor time of the shards, each in a folder of its own, over that of the sieving in one
/// run. They must leave none to do.
fn in_shards(varga: &Path, d: &str) -> Result<f64> {
    let sieve = |shard: &str, folder: &Path| {
        let words = format!("sieve {d} --shard {shard} --relations {}", folder.display());
        measured(varga, &words).map(|run| run.processor)
    };
    let (all, mut sum) = (tempfile::tempdir()?, 0.0);
    for index in 1..=SHARDS {
        let own = tempfile::tempdir()?;
        sum += sieve(&format!("{index}/{SHARDS}"), own.path())?;
        for file in std::fs::read_dir(&own)? {
            let file = file?;
            std::fs::copy(file.path(), all.path().join(file.file_name()))?;
        }
    }
    measured(
        varga,
        &format!("size {d} --relations {}", all.path().display()),
    )?;
    let files = std::fs::read_dir(&all)?.count();
    ensure!(
        files == SHARDS as usize,
        "the shards for {d} left sieving to do"
    );
    Ok(sum / sieve("1/1", tempfile::tempdir()?.path())?)
}
