//! What a stranger gets: the packaged crates and a git checkout, used from outside the workspace.
//!
//! Every build starts from the lock file and shares the workspace's target folder, so only Varga's
//! own crates are compiled again.

use crate::workspace::{VERSION, cargo, output, package, root};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const X: &str = "1766319049";

/// What a program on one small crate builds: it, `varga-arith`, and three crates of num.
const SMALL_TREE: usize = 5;

/// The workspace's settings for its dependencies, so that their builds serve here too.
const PROFILE: &str = r#"
[profile.dev.package."*"]
opt-level = 2
debug = false
debug-assertions = false
overflow-checks = false
"#;

/// A dependency, its features, and a program that prints x for D = 61 with nothing else.
const PROGRAMS: [(&str, &[&str], &str); 4] = [
    (
        "varga",
        &["notation"],
        r#"fn main() {
            println!("{}", varga::solve_equation("x^2 = 61y^2 + 1", 1u64 << 31).unwrap().last().unwrap());
        }"#,
    ),
    (
        "varga",
        &[],
        r#"fn main() { println!("{}", varga::solve(61).unwrap().unwrap()); }"#,
    ),
    (
        "varga-scf",
        &[],
        r#"fn main() {
            let root = varga_scf::Surd::sqrt(varga_scf::BigInt::from(61)).unwrap();
            println!("{}", root.convergents().nth(21).unwrap());
        }"#,
    ),
    (
        "varga-kuttaka",
        &[],
        r#"fn main() {
            let (mut x, mut y, mut k) = (8i64, 1i64, 3i64);
            while k != 1 {
                let least = *varga_kuttaka::solve(&y, &k, &x).unwrap().solution().unwrap().multiplier();
                let m = (0..16).map(|t| least + t * k.abs()).filter(|&m| m > 0).min_by_key(|m| (m * m - 61).abs()).unwrap();
                (x, y, k) = ((x * m + 61 * y) / k.abs(), (x + y * m) / k.abs(), (m * m - 61) / k);
            }
            println!("{x}");
        }"#,
    ),
];

pub fn solves_61(what: &str, command: &mut Command) -> Result<()> {
    ensure!(output(command)?.contains(X), "{what} does not solve D = 61");
    println!("ok  {what}");
    Ok(())
}

/// One of Varga's crates as a line of a manifest.
fn line(dependency: &str, features: &[&str]) -> String {
    format!("{dependency} = {{ version = \"{VERSION}\", features = {features:?} }}\n")
}

fn target_folder() -> Result<PathBuf> {
    let metadata = output(cargo(root()).args(["metadata", "--no-deps", "--format-version=1"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    metadata["target_directory"]
        .as_str()
        .map(PathBuf::from)
        .context("cargo names no target folder")
}

/// A folder outside the checkout, where the unpacked crates stand in for the registry.
struct Outside<'a> {
    folder: &'a Path,
    target: PathBuf,
}

impl Outside<'_> {
    fn cargo(&self, folder: &Path, command: &str) -> Command {
        let mut cargo = cargo(folder);
        cargo
            .args([command, "--quiet"])
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_INCREMENTAL", "0");
        cargo
    }

    fn patched(&self, folder: &Path, command: &str) -> Command {
        let mut cargo = self.cargo(folder, command);
        cargo.arg("--config").arg(self.folder.join("patches.toml"));
        cargo
    }

    fn unpack(&self) -> Result<()> {
        let mut patches = format!("{PROFILE}[patch.crates-io]\n");
        for path in package(&self.folder.join("packed"))? {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if let Some(name) = name.strip_suffix(&format!("-{VERSION}.crate")) {
                output(
                    Command::new("tar")
                        .arg("xzf")
                        .arg(&path)
                        .current_dir(self.folder),
                )?;
                let unpacked = self.folder.join(format!("{name}-{VERSION}"));
                patches += &format!("{name} = {{ path = '{}' }}\n", unpacked.display());
            }
        }
        Ok(fs::write(self.folder.join("patches.toml"), patches)?)
    }

    /// Runs a program with these lines as its dependencies, and gives its folder.
    fn run(&self, what: &str, dependencies: &str, program: &str) -> Result<PathBuf> {
        let folder = self
            .folder
            .join(what.replace(|c: char| !c.is_alphanumeric(), "-"));
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"stranger\"\nedition = \"2021\"\n[dependencies]\n{dependencies}"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), program)?;
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        solves_61(what, &mut self.patched(&folder, "run"))?;
        Ok(folder)
    }

    fn program(&self, dependency: &str, features: &[&str], program: &str) -> Result<()> {
        let what = format!("a program on {dependency} alone, with the features {features:?}");
        let folder = self.run(&what, &line(dependency, features), program)?;
        if dependency != "varga" {
            let tree = output(
                self.patched(&folder, "tree")
                    .args(["--edges=normal", "--prefix=none"]),
            )?;
            let crates: BTreeSet<_> = tree
                .lines()
                .skip(1)
                .map(|line| line.trim_end_matches(" (*)"))
                .collect();
            ensure!(
                crates.len() == SMALL_TREE,
                "{what} builds {crates:?}, not {SMALL_TREE} crates"
            );
            println!("ok  it builds {SMALL_TREE} crates");
        }
        Ok(())
    }

    fn packaged_command(&self) -> Result<()> {
        let folder = self.folder.join(format!("varga-cli-{VERSION}"));
        solves_61(
            "the packaged varga-cli",
            self.patched(&folder, "run").args(["--", "solve", "61"]),
        )
    }

    /// This is of the last commit, as git knows nothing of later changes.
    fn command_from_git(&self) -> Result<()> {
        let what = "cargo install --locked --git";
        if !root().join(".git").exists() {
            println!("skipped {what}: this is no git checkout");
            return Ok(());
        }
        let source = format!("--git=file://{}", root().display());
        let arguments = [
            "--locked",
            "--debug",
            "--root=installed",
            &source,
            "varga-cli",
        ];
        output(self.cargo(self.folder, "install").args(arguments))?;
        solves_61(
            what,
            Command::new(self.folder.join("installed/bin/varga")).args(["solve", "61"]),
        )
    }
}

pub fn check() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let outside = Outside {
        folder: folder.path(),
        target: target_folder()?,
    };
    outside.unpack()?;
    for (dependency, features, program) in PROGRAMS {
        outside.program(dependency, features, program)?;
    }
    let on_num = [
        "num = \"0.4\"\n".into(),
        line("varga-kuttaka", &["num-bigint-04"]),
        line("varga-scf", &["num-rational"]),
    ];
    outside.run(
        "a program on num 0.4",
        &on_num.concat(),
        include_str!("../programs/num.rs"),
    )?;
    outside.packaged_command()?;
    outside.command_from_git()
}
