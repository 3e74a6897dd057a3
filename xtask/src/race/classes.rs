//! Class groups, and the sweeps that number theorists publish.

use super::series::{PATIENCE, gp_time, primes, series};
use super::{command, peak_megabytes, print_row, timed, timed_for};
use anyhow::{Result, ensure};
use std::path::Path;

/// The exponent of D, and the targets for real and for imaginary fields.
const GROUPS: [(u32, [f64; 2]); 3] = [(20, [2.0, 4.0]), (30, [15.0, 60.0]), (40, [150.0, 450.0])];

/// The words after `varga table`, the loop of `gp` over d, its ways to the value, and the target.
const SWEEPS: [(&str, &str, &[&str], f64); 4] = [
    (
        "2..10^5 --columns d,class_number",
        "for(d = 2, 10^5, if(!issquare(d), @))",
        CLASS_NUMBER,
        20.0,
    ),
    (
        "-10^5..-1 --columns d,class_number",
        "for(d = -10^5, -1, @)",
        CLASS_NUMBER,
        10.0,
    ),
    (
        "2..10^6 --where prime,d≡1(mod4) --columns d,u --mod d",
        "forprimestep(d = 5, 10^6, 4, @)",
        RESIDUE,
        4.0,
    ),
    (
        "10^9..10^9+10^5 --where prime,d≡1(mod4) --columns d,u --mod d",
        "forprimestep(d = 10^9 + 1, 10^9 + 10^5, 4, @)",
        RESIDUE,
        30.0,
    ),
];
const CLASS_NUMBER: &[&str] = &["quadclassunit(quaddisc(d)).no", "qfbclassno(quaddisc(d))"];
const RESIDUE: &[&str] = &["imag(quadunit(d)) % d"];

pub fn run(varga: &Path, filter: &str) -> Result<()> {
    groups(varga, filter)?;
    sweeps(varga, filter)
}

fn groups(varga: &Path, filter: &str) -> Result<()> {
    for (side, sign) in ["", "-"].into_iter().enumerate() {
        for (exponent, targets) in GROUPS {
            let name = format!("`class D`, D near {sign}10^{exponent}");
            if !name.contains(filter) {
                continue;
            }
            let (inputs, words) = (primes(exponent)?, |p: &str| format!("class {sign}{p}"));
            let (ours, our_texts) = series(&inputs, |p| {
                timed_for(PATIENCE, || command(varga, &words(p)))
            })?;
            // The discriminant of a prime is known without factoring it.
            let (theirs, their_texts) = series(&inputs, |p| {
                gp_time(&format!(
                    "d = {sign}{p}; print(quadclassunit(if(d % 4 == 1, d, 4 * d)).cyc)"
                ))
            })?;
            let agrees = |(ours, theirs): (&String, &String)| {
                ours.contains(&format!("structure = {theirs}"))
            };
            ensure!(
                our_texts.iter().zip(&their_texts).all(agrees),
                "{name}: varga and gp give different answers"
            );
            let peak = peak_megabytes(varga, &words(&inputs[0]));
            print_row(&name, ours, peak, "`quadclassunit`", theirs, targets[side]);
        }
    }
    Ok(())
}

fn sweeps(varga: &Path, filter: &str) -> Result<()> {
    for (words, each, ways, target) in SWEEPS {
        let name = format!("`table {words}`");
        if !name.contains(filter) {
            continue;
        }
        let words = format!("table {words} --format csv");
        let (ours, our_text) = timed(|| command(varga, &words))?;
        let mut best = (f64::INFINITY, "");
        for way in ways {
            // A way is given up once it is slower than the best.
            let (each, allowed) = (
                each.replace('@', &format!("print(d, \",\", {way})")),
                best.0.min(1e4).ceil(),
            );
            let (theirs, text) = gp_time(&format!("alarm({allowed}, {each});"))?;
            if theirs >= allowed {
                continue;
            }
            ensure!(
                our_text.lines().skip(1).eq(text.lines()),
                "{name}: varga and {way} give different answers"
            );
            if theirs < best.0 {
                best = (theirs, way);
            }
        }
        print_row(
            &name,
            ours,
            peak_megabytes(varga, &words),
            &format!("`{}`", best.1),
            best.0,
            target,
        );
    }
    Ok(())
}
