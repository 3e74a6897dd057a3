//! The continued fraction of π: beside `contfrac`, and beside itself at ten times the length.

use super::{command, peak_megabytes, print_row, timed};
use crate::gp::{self, Script};
use anyhow::{Result, ensure};
use std::path::Path;

const SHORT: &str = "cf pi --terms 10^5";
const LONG: &str = "cf pi --terms 10^6";
/// Just enough precision for 10⁵ terms.
const GP: &str = "default(realprecision, 104000);\nterms = contfrac(Pi)[1..10^5];";

pub fn run(varga: &Path, filter: &str) -> Result<()> {
    if !SHORT.contains(filter) && !LONG.contains(filter) {
        return Ok(());
    }
    let (ours, text) = timed(|| command(varga, SHORT))?;
    let script = Script::new(GP)?;
    let (theirs, _) = timed(|| script.command())?;
    let digits = |text: &str| -> Vec<String> {
        let words = text.split(|c: char| !c.is_ascii_digit());
        words
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect()
    };
    ensure!(
        digits(&text) == digits(&gp::run(&format!("{GP} print(terms)"))?),
        "`varga {SHORT}` and gp give different answers"
    );
    print_row(
        &format!("`{SHORT}`"),
        ours,
        peak_megabytes(varga, SHORT),
        "`contfrac`",
        theirs,
        10.0,
    );
    let (long, _) = timed(|| command(varga, LONG))?;
    println!(
        "\n`{LONG}` takes {:.1} times as long as `{SHORT}` (target: at most 25).",
        long / ours
    );
    Ok(())
}
