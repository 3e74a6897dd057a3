//! `cargo xtask web`: the page, built into `target/web/`, and served, tested or timed.

mod engine;
mod serve;

use crate::notices;
use crate::workspace::{binary, root, run};
use anyhow::{Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

/// What the module uses, and the passes that take a tenth off its download.
const SHRINK: [&str; 5] = [
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-nontrapping-float-to-int",
    "-O1",
    "--reorder-functions",
];

#[derive(Debug, clap::Args)]
pub struct Web {
    /// Then serve it on loopback
    #[arg(long, group = "then")]
    serve: bool,
    /// The port to serve on; 0 for any that is free
    #[arg(long, default_value_t = 8061, requires = "serve")]
    port: u16,
    /// Then lint it, and test it in a browser
    #[arg(long, group = "then", value_parser = ["chromium", "firefox"], num_args = 0..=1, default_missing_value = "chromium")]
    test: Option<String>,
    /// Then time it in Chromium beside the release binary on one thread
    #[arg(long, group = "then")]
    bench: bool,
}

fn page() -> PathBuf {
    root().join("crates/web/page")
}

fn npm(arguments: &[&str]) -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.args(arguments).current_dir(page());
    npm
}

fn changed(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|file| file.modified()).ok()
}

fn install_packages() -> Result<()> {
    ensure!(
        npm(&["--version"])
            .output()
            .is_ok_and(|output| output.status.success()),
        "the page is built with Node.js 20.19 or later and npm: install them from https://nodejs.org"
    );
    if changed(&page().join("node_modules/.package-lock.json"))
        < changed(&page().join("package-lock.json"))
    {
        run(&mut npm(&[
            "ci",
            "--ignore-scripts",
            "--no-audit",
            "--no-fund",
        ]))?;
    }
    Ok(())
}

pub fn build(site: &Path) -> Result<()> {
    install_packages()?;
    let engine = engine::build()?;
    if site.exists() {
        fs::remove_dir_all(site)?;
    }
    run(npm(&["exec", "--no", "--", "tsc", "--outDir"]).arg(site))?;
    for entry in fs::read_dir(page().join("static"))? {
        let entry = entry?;
        fs::copy(entry.path(), site.join(entry.file_name()))?;
    }
    let shrunk = engine.with_file_name(format!("shrunk{}.wasm", SHRINK.concat()));
    if changed(&shrunk) < changed(&engine) {
        run(npm(&["exec", "--no", "--", "wasm-opt"])
            .args(SHRINK)
            .arg(engine)
            .arg("-o")
            .arg(&shrunk))?;
    }
    fs::copy(shrunk, site.join("varga.wasm"))?;
    Ok(fs::write(
        site.join("licences.txt"),
        notices::SITE.notices()?,
    )?)
}

/// Runs one of the page's scripts against the site, and the binary of a profile.
fn drive(script: &str, browser: &str, site: &Path, profile: &str) -> Result<()> {
    let varga = binary(profile)?;
    let server = serve::Server::bind(site, 0)?;
    let mut script = npm(&["run", script]);
    script
        .env("VARGA_PAGE", server.address()?)
        .env("VARGA_BROWSER", browser)
        .env("VARGA_SITE", site)
        .env("VARGA", varga);
    std::thread::spawn(move || server.serve());
    run(&mut script)
}

impl Web {
    pub fn run(&self) -> Result<()> {
        let site = root().join("target/web");
        build(&site)?;
        println!("The site is in {}", site.display());
        if self.serve {
            let server = serve::Server::bind(&site, self.port)?;
            println!("It is served at {} until Ctrl-C", server.address()?);
            server.serve();
        } else if let Some(browser) = &self.test {
            run(&mut npm(&["run", "lint"]))?;
            drive("test", browser, &site, "dev")?;
        } else if self.bench {
            drive("bench", "chromium", &site, "release")?;
        }
        Ok(())
    }
}
