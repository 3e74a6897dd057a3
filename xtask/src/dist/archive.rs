//! The binary with its manual, its completions and its notices.

use super::maturin::Binary;
use super::{copy_into, python};
use crate::notices;
use crate::release::solves_61;
use crate::workspace::{VERSION, output, root, run};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Each shell, with the name under which it looks for a script.
const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "varga.bash"),
    ("elvish", "varga.elv"),
    ("fish", "varga.fish"),
    ("powershell", "_varga.ps1"),
    ("zsh", "_varga"),
];

/// Python's module for an archive of this name.
fn archiver(archive: &Path) -> Command {
    let is_zip = archive.extension().is_some_and(|kind| kind == "zip");
    let mut python = python();
    python.args(["-m", if is_zip { "zipfile" } else { "tarfile" }]);
    python
}

/// Has a binary that runs here write what describes it.
fn describe(varga: &Path, folder: &Path) -> Result<()> {
    let write = |kind: &str, words: &[&str], file: &str| -> Result<String> {
        let text = output(Command::new(varga).arg(kind).args(words))?;
        fs::create_dir_all(folder.join(kind))?;
        fs::write(folder.join(kind).join(file), &text)?;
        Ok(text)
    };
    let page = write("man", &[], "varga.1")?;
    let commands: Vec<_> = page
        .lines()
        .filter_map(|line| line.strip_prefix(r"varga\-")?.strip_suffix("(1)"))
        .collect();
    ensure!(
        commands.contains(&"solve"),
        "the manual page lists no commands"
    );
    for command in commands {
        write("man", &[command], &format!("varga-{command}.1"))?;
    }
    for (shell, file) in COMPLETIONS {
        write("completions", &[shell], file)?;
    }
    Ok(())
}

/// Makes the archive of `binary` in `dist`. `own` is the binary for this system.
pub fn pack(binary: &Binary, own: &Path, dist: &Path) -> Result<PathBuf> {
    let name = format!("varga-{VERSION}-{}", binary.platform);
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join(&name);
    copy_into(&folder, &binary.path)?;
    for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        copy_into(&folder, &root().join(file))?;
    }
    for page in fs::read_dir(root().join("docs"))? {
        copy_into(&folder.join("docs"), &page?.path())?;
    }
    fs::write(folder.join("NOTICES"), notices::COMMAND.notices()?)?;
    describe(own, &folder)?;
    let kind = if binary.platform.starts_with("win") {
        "zip"
    } else {
        "tar.gz"
    };
    let archive = dist.join(format!("{name}.{kind}"));
    run(archiver(&archive)
        .arg("--create")
        .arg(&archive)
        .arg(name)
        .current_dir(&scratch))?;
    Ok(archive)
}

/// Unpacks an archive for this system into `folder`, and runs its binary.
pub fn try_out(archive: &Path, folder: &Path) -> Result<()> {
    run(archiver(archive).arg("--extract").args([archive, folder]))?;
    let unpacked = fs::read_dir(folder)?
        .next()
        .context("the archive is empty")??;
    solves_61(
        "the archive",
        Command::new(unpacked.path().join("varga")).args(["solve", "61"]),
    )
}
