//! The release binary beside `gp`: whole processes, with their output read from a pipe.

mod classes;
mod easy;
mod jobs;
mod long;
mod pi;
mod questions;
mod series;

use crate::gp::{self, Script};
use crate::workspace::{binary, output};
use anyhow::{Context, Result, ensure};
use jobs::{JOBS, Job};
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A command is run again until it has had this long, and its median time is taken.
const PATIENCE: Duration = Duration::from_secs(4);
const MAX_RUNS: usize = 31;

fn timed(command: impl FnMut() -> Command) -> Result<(f64, String)> {
    timed_for(PATIENCE, command)
}

fn timed_for(patience: Duration, mut command: impl FnMut() -> Command) -> Result<(f64, String)> {
    let (begun, mut times, mut bytes) = (Instant::now(), Vec::new(), Vec::new());
    while times.is_empty() || times.len() < MAX_RUNS && begun.elapsed() < patience {
        let (mut command, start) = (command(), Instant::now());
        let mut child = command.stdout(Stdio::piped()).spawn()?;
        bytes.clear();
        child
            .stdout
            .take()
            .context("stdout is piped")?
            .read_to_end(&mut bytes)?;
        ensure!(child.wait()?.success(), "{command:?} failed");
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    Ok((times[times.len() / 2], String::from_utf8(bytes)?))
}

fn command(varga: &Path, arguments: &str) -> Command {
    let mut command = Command::new(varga);
    command.args(arguments.split(' '));
    command
}

/// The peak resident memory in MB, as GNU time reports it; `None` without that tool.
fn peak_megabytes(varga: &Path, arguments: &str) -> Option<f64> {
    let mut timer = Command::new("time");
    let report = timer
        .args(["-f", "%M"])
        .arg(varga)
        .args(arguments.split(' '))
        .stdout(Stdio::null())
        .output()
        .ok()?;
    Some(
        String::from_utf8_lossy(&report.stderr)
            .lines()
            .last()?
            .parse::<f64>()
            .ok()?
            * 1024.0
            / 1e6,
    )
}

fn race(varga: &Path, job: &Job) -> Result<()> {
    let (ours, our_text) = timed(|| command(varga, job.varga))?;
    let script = Script::new(&format!("{}{}", gp::FUNCTIONS, job.gp))?;
    let (theirs, their_text) = timed(|| script.command())?;
    let printed = |print| gp::run(&format!("{}{}\n{print}", gp::FUNCTIONS, job.gp));
    let their_text = job.print.map_or(Ok(their_text), printed)?;
    ensure!(
        (job.agree)(&our_text, &their_text),
        "`varga {}` and gp give different answers",
        job.varga
    );
    let (name, peak) = (format!("`{}`", job.varga), peak_megabytes(varga, job.varga));
    print_row(&name, ours, peak, job.rival, theirs, job.target);
    Ok(())
}

fn print_row(name: &str, ours: f64, peak: Option<f64>, rival: &str, theirs: f64, target: f64) {
    let memory = peak.map_or("?".into(), |peak| format!("{peak:.0} MB"));
    let ratio = theirs / ours;
    let missed = if ratio < target { ", missed" } else { "" };
    println!(
        "| {name} | {ours:.3} s | {memory} | {rival} | {theirs:.3} s | {ratio:.1}× | {target}×{missed} |"
    );
}

pub fn run(filter: &str) -> Result<()> {
    ensure!(
        gp::is_installed(),
        "the race needs PARI/GP: install Debian's pari-gp, or any `gp` on the PATH"
    );
    let varga = binary("release")?;
    println!("gp {}", output(Command::new("gp").arg("--version-short"))?);
    println!(
        "| `varga …` | Time | Memory | Against | Time | Ratio | Target |\n| --- | ---: | ---: | --- | ---: | ---: | ---: |"
    );
    JOBS.iter()
        .filter(|job| job.varga.contains(filter))
        .try_for_each(|job| race(&varga, job))?;
    series::run(&varga, filter)?;
    classes::run(&varga, filter)?;
    long::run(&varga, filter)?;
    pi::run(&varga, filter)?;
    questions::run(&varga, filter)?;

    let (classes, unit) = ("solve 10^12+39 --rhs 1999962", "solve 10^12+39");
    if classes.contains(filter) {
        let [slow, quick] = [classes, unit].map(|arguments| timed(|| command(&varga, arguments)));
        println!(
            "\n`{classes}` takes {:.1} times as long as `{unit}` (target: at most 50).",
            slow?.0 / quick?.0
        );
    }
    let (equation, unit) = (
        "solve x^2-(10^14+31)y^2=1 --positive --count 1",
        "solve 10^14+31",
    );
    if equation.contains(filter) {
        let [ours, theirs] = [equation, unit].map(|arguments| timed(|| command(&varga, arguments)));
        let ((ours, our_text), (theirs, their_text)) = (ours?, theirs?);
        ensure!(
            jobs::same_long_numbers(&our_text, &their_text),
            "`{equation}` and `{unit}` give different answers"
        );
        println!(
            "\n`{equation}` runs at {:.2} times the speed of `{unit}` (target: at least 0.8).",
            theirs / ours
        );
    }
    for arguments in [
        "table 2..10^6 --columns d,period",
        "table 2..10^7 --columns d,period",
    ] {
        if arguments.contains(filter) {
            let start = Instant::now();
            let peak =
                peak_megabytes(&varga, arguments).context("measuring memory needs GNU time")?;
            println!(
                "`{arguments}` takes {:.1} s and {peak:.0} MB.",
                start.elapsed().as_secs_f64()
            );
        }
    }
    easy::run(&varga, filter)
}
