//! Portable programs. maturin builds the binary as well as the wheel, so that the two share their
//! crates and pass one audit; for Linux, zig links them against an old glibc.

use super::python;
use crate::toolchain::builder;
use crate::workspace::{VERSION, files, root, run};
use anyhow::{Context, Result};
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The oldest that Rust's library runs on.
const BASELINE: &str = "manylinux_2_17";
const ZIG: &str = "ziglang==0.15.2";

/// A virtual environment of Python.
pub struct Environment {
    programs: PathBuf,
}

impl Environment {
    pub fn new(folder: &Path) -> Result<Self> {
        run(python().args(["-m", "venv"]).arg(folder))
            .context("a release is made with Python 3.10 or later, and its module venv")?;
        let programs = folder.join(if cfg!(windows) { "Scripts" } else { "bin" });
        Ok(Self { programs })
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.programs.join(format!("{name}{EXE_SUFFIX}"))
    }

    pub fn install(&self) -> Command {
        let mut pip = Command::new(self.program("pip"));
        pip.args(["install", "--quiet", "--disable-pip-version-check"]);
        pip
    }
}

pub struct Binary {
    pub path: PathBuf,
    /// The wheel's tag for what it runs on, such as `manylinux_2_17_x86_64` or `win_amd64`.
    pub platform: String,
}

pub struct Maturin<'a> {
    tools: Environment,
    scratch: &'a Path,
}

impl<'a> Maturin<'a> {
    pub fn install(scratch: &'a Path) -> Result<Self> {
        let tools = Environment::new(&root().join("target/tools/maturin"))?;
        let versions = root().join("crates/python/tools/requirements.txt");
        run(tools
            .install()
            .args(["maturin", ZIG, "--constraint"])
            .arg(versions))?;
        Ok(Self { tools, scratch })
    }

    /// The wheel of one of the crates.
    fn build(&self, name: &str, bindings: &str, target: &str) -> Result<PathBuf> {
        let out = self.scratch.join(format!("{name}-{target}"));
        let mut maturin = builder(target, Some(&self.tools.program("maturin")))?;
        maturin
            .current_dir(root().join("crates").join(name))
            .args([
                "build",
                "--release",
                "--locked",
                "--bindings",
                bindings,
                "--target",
                target,
                "--out",
            ])
            .arg(&out)
            .env("CARGO_PROFILE_RELEASE_STRIP", "true")
            .env(
                "CARGO_TARGET_DIR",
                root().join("target/portable").join(target),
            )
            .env("CARGO_ZIGBUILD_PYTHON_PATH", self.tools.program("python"));
        if target.ends_with("linux-gnu") {
            maturin.args(["--zig", "--compatibility", BASELINE]);
        }
        run(&mut maturin)?;
        files(&out, "whl")?.pop().context("maturin made no wheel")
    }

    pub fn wheel(&self, target: &str) -> Result<PathBuf> {
        self.build("python", "pyo3", target)
    }

    pub fn binary(&self, target: &str) -> Result<Binary> {
        let wheel = self.build("cli", "bin", target)?;
        let folder = wheel.with_file_name("unpacked");
        run(python()
            .args(["-m", "zipfile", "--extract"])
            .args([&wheel, &folder]))?;
        let name = if target.contains("windows") {
            "varga.exe"
        } else {
            "varga"
        };
        let path = folder.join(format!("varga_cli-{VERSION}.data/scripts/{name}"));
        #[cfg(unix)]
        std::fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        let stem = wheel.file_stem().unwrap_or_default().to_string_lossy();
        let tags = stem.rsplit('-').next().unwrap_or_default();
        // For Linux there are two, of which this one gives glibc's version.
        let baseline = tags.split('.').find(|tag| tag.starts_with(BASELINE));
        let platform = baseline.unwrap_or(tags).into();
        Ok(Binary { path, platform })
    }

    pub fn source_distribution(&self, folder: &Path) -> Result<()> {
        run(Command::new(self.tools.program("maturin"))
            .current_dir(root().join("crates/python"))
            .args(["sdist", "--out"])
            .arg(folder))
    }
}
