//! The checkout, and the commands that run in it.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask is inside the workspace")
}

pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(folder);
    command
}

/// Runs a command that must succeed, and lets it speak.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(status.success(), "{command:?} failed: {status}");
    Ok(())
}

/// The stdout of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed: {}",
        output.status
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// The binary that `VARGA` names; or else it builds one under a profile.
pub fn binary(profile: &str) -> Result<PathBuf> {
    if let Some(path) = std::env::var_os("VARGA") {
        return Ok(std::path::absolute(path)?);
    }
    let arguments = [
        "build",
        "--quiet",
        "--package=varga-cli",
        "--message-format=json-render-diagnostics",
        "--profile",
        profile,
    ];
    let messages = output(cargo(root()).args(arguments))?;
    let executable = |line| {
        serde_json::from_str::<serde_json::Value>(line).ok()?["executable"]
            .as_str()
            .map(PathBuf::from)
    };
    messages
        .lines()
        .rev()
        .find_map(executable)
        .context("cargo built no binary")
}

/// Packages each crate that is published, with `folder` for cargo's files. Gives their paths.
pub fn package(folder: &Path) -> Result<Vec<PathBuf>> {
    let unpublished = ["xtask", "varga-benches", "varga-python", "varga-web"];
    output(
        cargo(root())
            .args([
                "package",
                "--quiet",
                "--locked",
                "--allow-dirty",
                "--no-verify",
                "--workspace",
            ])
            .args(unpublished.map(|name| format!("--exclude={name}")))
            .arg("--target-dir")
            .arg(folder),
    )?;
    files(&folder.join("package"), "crate")
}

/// Those in a folder that have an extension.
pub fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        files.push(entry?.path());
    }
    files.retain(|path| path.extension().is_some_and(|own| own == extension));
    Ok(files)
}
