//! The files that are written by code: the papers' four examples as tables and the picture of the
//! wheel, exactly as the `varga` command prints them, and the notices of the Python package.

use crate::workspace::{binary, output, root};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Each file, with what it should hold now.
fn generate(varga: &Path) -> Result<Vec<(PathBuf, String)>> {
    let print = |command: &str| output(Command::new(varga).args(command.split(' ')));
    let mut files = vec![
        ("docs/wheel.svg".into(), print("trace 97 --format=svg")?),
        (
            "crates/python/NOTICES".into(),
            crate::notices::WHEEL.notices()?,
        ),
    ];
    // With the rows of whole periods, as far as the least solution.
    for (d, rows) in [(61, 22), (67, 10), (97, 22), (103, 12)] {
        let mut text = format!("D = {d}. Written by `cargo xtask fixtures`; do not edit.\n");
        let mut tables = vec![
            ("scf", format!("cf sqrt({d}) --kind regular --count {rows}")),
            ("bhaskara", format!("trace {d} --rule bhaskara")),
            ("narayana", format!("trace {d} --rule narayana")),
            ("whole", format!("trace {d} --no-shortcut")),
            ("compare", format!("trace {d} --compare")),
        ];
        tables.extend((d == 97).then(|| ("tie-low", "trace 97 --tie low".into())));
        for (name, command) in tables {
            text += &format!("\n$ varga {command}\n{}", print(&command)?);
            for format in ["csv", "json"] {
                let path = format!("fixtures/d{d}/{name}.{format}");
                files.push((path.into(), print(&format!("{command} --format={format}"))?));
            }
        }
        files.push((format!("fixtures/d{d}.txt").into(), text));
    }
    Ok(files)
}

pub fn write() -> Result<()> {
    for (path, text) in generate(&binary("dev")?)? {
        let file = root().join(&path);
        (file.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| fs::write(&file, text))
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
