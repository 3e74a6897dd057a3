//! `cargo xtask dist`: a release, in `target/dist/`.

mod archive;
mod maturin;

use crate::release::solves_61;
use crate::workspace::{package, root, run};
use crate::{toolchain, web};
use anyhow::{Context, Result};
use maturin::{Binary, Environment, Maturin};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

#[derive(Debug, clap::Args)]
pub struct Dist {
    /// Make the archive and the wheel for this system too, such as aarch64-unknown-linux-gnu
    #[arg(long, value_name = "TRIPLE")]
    target: Vec<String>,
    /// Leave out what is the same on every system: the crates, the source distribution and the site
    #[arg(long)]
    native_only: bool,
}

fn python() -> Command {
    Command::new(if cfg!(windows) { "python" } else { "python3" })
}

fn copy_into(folder: &Path, file: &Path) -> Result<PathBuf> {
    let copy = folder.join(file.file_name().context("a file has no name")?);
    fs::create_dir_all(folder)?;
    fs::copy(file, &copy).with_context(|| format!("cannot copy {}", file.display()))?;
    Ok(copy)
}

/// As a newcomer does it: in a new environment, with nothing else on the PATH.
fn try_wheel(wheel: &Path, folder: &Path) -> Result<()> {
    let environment = Environment::new(folder)?;
    let start = Instant::now();
    run(environment
        .install()
        .arg("--no-index")
        .arg(wheel)
        .env("PATH", ""))?;
    let mut varga = Command::new(environment.program("varga"));
    solves_61("the wheel", varga.args(["solve", "61"]).env("PATH", ""))?;
    println!(
        "    {:.1} s to install it and get the answer",
        start.elapsed().as_secs_f64()
    );
    Ok(())
}

impl Dist {
    pub fn run(&self) -> Result<()> {
        let (dist, scratch) = (root().join("target/dist"), tempfile::tempdir()?);
        let scratch = scratch.path();
        let host = toolchain::host()?;
        let others = || self.target.iter().filter(|target| **target != host);
        // A target that cannot be had is refused before the long builds.
        for target in others() {
            toolchain::builder(target, None)?;
        }
        let maturin = Maturin::install(scratch)?;
        if dist.exists() {
            fs::remove_dir_all(&dist)?;
        }
        fs::create_dir_all(&dist)?;

        let own = maturin.binary(&host)?;
        let pack = |binary: &Binary| archive::pack(binary, &own.path, &dist);
        archive::try_out(&pack(&own)?, &scratch.join("unpacked"))?;
        try_wheel(
            &copy_into(&dist, &maturin.wheel(&host)?)?,
            &scratch.join("newcomer"),
        )?;
        for target in others() {
            pack(&maturin.binary(target)?)?;
            copy_into(&dist, &maturin.wheel(target)?)?;
        }
        if !self.native_only {
            for file in package(&scratch.join("crates"))? {
                copy_into(&dist.join("crates"), &file)?;
            }
            maturin.source_distribution(&dist)?;
            web::build(&dist.join("site"))?;
        }
        println!("The release is in {}", dist.display());
        Ok(())
    }
}
