//! What a stranger gets: the packaged crates and a git checkout, used from outside the workspace.

use crate::workspace::{cargo, output, root};
use anyhow::{Result, ensure};
use std::fs;
use std::path::Path;
use std::process::Command;

const VERSION: &str = env!("CARGO_PKG_VERSION");
const X: &str = "1766319049";

/// A dependency, and a program that prints x for D = 61 with nothing else.
const PROGRAMS: [(&str, &str); 3] = [
    (
        "varga",
        r#"fn main() { println!("{}", varga::solve(61).unwrap().unwrap()); }"#,
    ),
    (
        "varga-scf",
        r#"fn main() {
            let root = varga_scf::Surd::sqrt(varga_scf::BigInt::from(61)).unwrap();
            println!("{}", root.convergents().nth(21).unwrap());
        }"#,
    ),
    (
        "varga-kuttaka",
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

fn solves_61(what: &str, command: &mut Command) -> Result<()> {
    ensure!(output(command)?.contains(X), "{what} does not solve D = 61");
    println!("ok  {what}");
    Ok(())
}

fn install(what: &str, outside: &Path, source: &[&str]) -> Result<()> {
    let arguments = [
        "install",
        "--quiet",
        "--force",
        "--root=installed",
        "--target-dir=target",
    ];
    output(cargo(outside).args(arguments).args(source))?;
    solves_61(
        what,
        Command::new(outside.join("installed/bin/varga")).args(["solve", "61"]),
    )
}

pub fn check() -> Result<()> {
    let outside = tempfile::tempdir()?;
    let outside = outside.path();
    let arguments = [
        "package",
        "--quiet",
        "--workspace",
        "--exclude=xtask",
        "--exclude=varga-benches",
        "--no-verify",
    ];
    output(
        cargo(root())
            .args(arguments)
            .arg("--target-dir")
            .arg(outside.join("target")),
    )?;

    // The unpacked crates stand in for the registry.
    let mut patches = String::from("[patch.crates-io]\n");
    for entry in fs::read_dir(outside.join("target/package"))? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = name.strip_suffix(&format!("-{VERSION}.crate")) {
            output(
                Command::new("tar")
                    .arg("xzf")
                    .arg(&path)
                    .current_dir(outside),
            )?;
            patches += &format!("{name} = {{ path = \"{name}-{VERSION}\" }}\n");
        }
    }
    fs::write(
        outside.join("patches.toml"),
        patches.replace("path = \"", &format!("path = \"{}/", outside.display())),
    )?;
    let patched = format!("--config={}", outside.join("patches.toml").display());

    for (dependency, program) in PROGRAMS {
        let folder = outside.join(format!("uses-{dependency}"));
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"stranger\"\nedition = \"2021\"\n[dependencies]\n{dependency} = \"{VERSION}\"\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), program)?;
        solves_61(
            &format!("a program on {dependency} alone"),
            cargo(&folder).args(["run", "--quiet", &patched]),
        )?;
    }
    install(
        "the packaged varga-cli",
        outside,
        &[
            &patched,
            "--debug",
            "--path",
            &format!("varga-cli-{VERSION}"),
        ],
    )?;
    install(
        "cargo install --locked --git",
        outside,
        &[
            "--locked",
            "--git",
            &format!("file://{}", root().display()),
            "varga-cli",
        ],
    )
}
