//! The papers' four examples as tables, and the picture of the wheel, exactly as the `varga` command prints them.

use crate::workspace::{binary, output, root};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Each file, with what it should hold now.
fn generate(varga: &Path) -> Result<Vec<(PathBuf, String)>> {
    let fixture = |d| {
        let mut text = format!("D = {d}. Written by `cargo xtask fixtures`; do not edit.\n");
        for command in [
            format!("cf {d} --working"),
            format!("trace {d} --rule bhaskara"),
            format!("trace {d} --rule narayana"),
        ] {
            text += &format!(
                "\n$ varga {command}\n{}",
                output(Command::new(varga).args(command.split(' ')))?
            );
        }
        Ok((PathBuf::from(format!("fixtures/d{d}.txt")), text))
    };
    let wheel = output(Command::new(varga).args(["trace", "97", "--format=svg"]));
    [61, 67, 97, 103]
        .into_iter()
        .map(fixture)
        .chain([wheel.map(|svg| ("docs/wheel.svg".into(), svg))])
        .collect()
}

pub fn write() -> Result<()> {
    for (path, text) in generate(&binary("dev")?)? {
        fs::write(root().join(&path), text)
            .with_context(|| format!("cannot write {}", path.display()))?;
        println!("wrote {}", path.display());
    }
    Ok(())
}

/// Gives the number of files that it compared.
pub fn check(varga: &Path) -> Result<u64> {
    let fixtures = generate(varga)?;
    for (path, text) in &fixtures {
        ensure!(
            fs::read_to_string(root().join(path)).is_ok_and(|stored| stored == *text),
            "{} differs from what the code gives now; if the change is meant, run `cargo xtask fixtures`",
            path.display()
        );
    }
    Ok(fixtures.len() as u64)
}
