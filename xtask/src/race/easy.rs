//! Easy questions, which must take little longer than one short solution does.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use varga::Integer;
use varga::arith::Int;

const YARDSTICK: &str = "solve 10^12+39";
const TARGET: f64 = 50.0;
const CLIFFS: &str = include_str!("../../../crates/cli/tests/cli/cliffs.txt");
const MORE: [&str; 11] = [
    "size 2^201",
    "size 2^3001",
    "solve 1/x+1/y=1/720720^3 --count 1",
    "solve x^2-(10^100+267)y^2=1,x>0,x!=-1 --count 1",
    "size 5*10^40",
    "size 2*(10^15+37)^2",
    "table 10^70+3..10^70+3 --columns d,norm",
    "table 10^70+33..10^70+33 --columns d,norm",
    "solve 2*(10^15+37)^2 --rhs 49 --mod 1000",
    "solve 61*10^40 --rhs -39 --mod 1000",
    "solve x^2-1000003^2*2y^2=1 --count 3",
];
const KINDS: [&str; 8] = [
    "ellipse",
    "hyperbola",
    "square discriminant",
    "parabola",
    "line",
    "parallel lines",
    "crossing lines",
    "point",
];
/// The conics of each kind and length: around a point, and without one.
const SAMPLES: [usize; 2] = [10, 40];

/// The seconds until the output has one of the `marks`, and which; or until the run ends.
fn until(varga: &Path, arguments: &str, marks: &[&str]) -> Result<(f64, Option<usize>)> {
    let start = Instant::now();
    let mut command = Command::new(varga);
    command
        .args(arguments.split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn()?;
    let mut out = child.stdout.take().context("stdout is piped")?;
    let (mut text, mut buffer, mut seen) = (String::new(), vec![0; 1 << 16], None);
    while seen.is_none()
        && let read @ 1.. = out.read(&mut buffer)?
    {
        if !marks.is_empty() {
            text += &String::from_utf8_lossy(&buffer[..read]);
            seen = marks.iter().position(|mark| text.contains(mark));
        }
    }
    let seconds = start.elapsed().as_secs_f64();
    if seen.is_some() {
        child.kill()?;
    }
    let answered = matches!(child.wait()?.code(), Some(0 | 1));
    ensure!(
        answered || !marks.is_empty(),
        "`varga {arguments}` gives no answer"
    );
    Ok((seconds, seen))
}

fn median(varga: &Path, arguments: &str) -> Result<f64> {
    let times = (0..9).map(|_| Ok(until(varga, arguments, &[])?.0));
    let mut times = times.collect::<Result<Vec<_>>>()?;
    times.sort_by(f64::total_cmp);
    Ok(times[4])
}

fn number(random: &mut Rng, digits: usize) -> Integer {
    let first = Integer::from(random.u8(1..10));
    let size = (1..digits).fold(first, |size, _| {
        size * Integer::from(10) + Integer::from(random.u8(..10))
    });
    if random.bool() { size } else { -size }
}

/// A conic whose coefficients have about so many digits, through `point` if there is one.
fn conic(kind: &str, digits: usize, point: Option<[i8; 2]>, random: &mut Rng) -> String {
    let [a, b, c, d, e, f] = [(); 6].map(|()| number(random, digits));
    let [p, q, r, s, t, u] = [(); 6].map(|()| number(random, digits.div_ceil(2)));
    // In x and y measured from the point, a curve through it has no constant term.
    let [x0, y0] = point.unwrap_or_default();
    let (x, y) = (format!("(x-({x0}))"), format!("(y-({y0}))"));
    let constant = |k: &Integer| if point.is_some() { 0.into() } else { k.clone() };
    let form = |a: &Integer, b: &Integer, c: &Integer| format!("(({a}){x}+({b}){y}+({c}))");
    let (first, second) = (form(&p, &q, &constant(&t)), form(&r, &s, &constant(&u)));
    let rest = form(&d, &e, &constant(&f));
    let is_definite = b.squared() < (&a * &c) << 2u32;
    match kind {
        "ellipse" | "hyperbola" if is_definite != (kind == "ellipse") => {
            conic(kind, digits, point, random)
        }
        "ellipse" | "hyperbola" => format!("({a}){x}^2+({b}){x}{y}+({c}){y}^2+{rest}"),
        "square discriminant" => format!("{first}{second}+{rest}"),
        "parabola" => format!("{first}^2+{rest}"),
        "line" => rest,
        "parallel lines" => format!("{first}{}", form(&p, &q, &u)),
        "crossing lines" => format!("{first}{}", form(&r, &s, &u)),
        _ => format!("{first}^2+{second}^2"),
    }
}

fn cliffs(varga: &Path, yardstick: f64) -> Result<()> {
    println!(
        "\n| `varga …` | Time | Times `{YARDSTICK}` (target: at most {TARGET}) |\n| --- | ---: | ---: |"
    );
    let cliffs = CLIFFS
        .lines()
        .skip(1)
        .filter_map(|line| line.split(" | ").next());
    for arguments in cliffs.chain(MORE) {
        let seconds = median(varga, arguments)?;
        let missed = if seconds > TARGET * yardstick {
            ", missed"
        } else {
            ""
        };
        println!(
            "| `{arguments}` | {seconds:.3} s | {:.1}{missed} |",
            seconds / yardstick
        );
    }
    Ok(())
}

/// Each conic is solved with no flag but the format, and stopped once it has shown what is asked.
fn survey(varga: &Path, yardstick: f64) -> Result<()> {
    let mut random = Rng::with_seed(11);
    let kinds = |each| {
        KINDS
            .iter()
            .flat_map(move |kind| std::iter::repeat_n(*kind, each))
    };
    println!(
        "\n| Digits | Conics around a point | Print it within {TARGET} times | Slowest |\n| ---: | ---: | ---: | ---: |"
    );
    for digits in [3, 6, 10, 20, 40] {
        let (mut good, mut slowest, count) = (0, 0f64, kinds(SAMPLES[0]).count());
        for kind in kinds(SAMPLES[0]) {
            let point @ [x, y] = [(); 2].map(|()| random.i8(-9..=9));
            let arguments = format!(
                "solve {}=0 --format csv",
                conic(kind, digits, Some(point), &mut random)
            );
            let (seconds, seen) = until(varga, &arguments, &[&format!("\n{x},{y}\n")])?;
            slowest = slowest.max(seconds / yardstick);
            match seen.is_some() && seconds <= TARGET * yardstick {
                true => good += 1,
                false => eprintln!("missed: {arguments}"),
            }
        }
        println!(
            "| {digits} | {count} | {:.0}% | {slowest:.1} times |",
            100.0 * f64::from(good) / count as f64
        );
    }
    println!(
        "\n| Digits | Conics with no planted point | Decided | Solvable | Slowest |\n| ---: | ---: | ---: | ---: | ---: |"
    );
    for digits in [3, 6, 8] {
        let (mut verdicts, mut slowest, count) = ([0; 2], 0f64, kinds(SAMPLES[1]).count());
        for kind in kinds(SAMPLES[1]) {
            let arguments = format!(
                "solve {}=0 --format json",
                conic(kind, digits, None, &mut random)
            );
            let (seconds, seen) = until(
                varga,
                &arguments,
                &["\"solvable\":true", "\"solvable\":false"],
            )?;
            slowest = slowest.max(seconds);
            match seen {
                Some(verdict) => verdicts[verdict] += 1,
                None => eprintln!("undecided: {arguments}"),
            }
        }
        let [decided, solvable] = [verdicts[0] + verdicts[1], verdicts[0]]
            .map(|part| 100.0 * f64::from(part) / count as f64);
        println!("| {digits} | {count} | {decided:.0}% | {solvable:.0}% | {slowest:.3} s |");
    }
    Ok(())
}

/// Runs the parts whose names, `cliffs` and `survey`, contain the filter.
pub fn run(varga: &Path, filter: &str) -> Result<()> {
    for (name, part) in [
        ("cliffs", cliffs as fn(&Path, f64) -> _),
        ("survey", survey),
    ] {
        if name.contains(filter) {
            let yardstick = median(varga, YARDSTICK)?;
            println!("\n`{YARDSTICK}` takes {yardstick:.3} s.");
            part(varga, yardstick)?;
        }
    }
    Ok(())
}
