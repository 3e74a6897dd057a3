//! `varga-web` as a WebAssembly module.

use super::{answers, run};
use crate::workspace::{cargo, output, root};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LINKER: &str = "wasm-ld-22";

fn printed(rustc: &str, what: &str) -> Option<PathBuf> {
    let path = output(Command::new(rustc).args(["--print", what, "--target", TARGET])).ok()?;
    Some(path.trim().into())
}

/// The usual cargo if it has the target. Failing that Debian's, which builds the standard library.
fn compiler() -> Result<Command> {
    if printed("rustc", "target-libdir").is_some_and(|folder| folder.is_dir()) {
        return Ok(cargo(root()));
    }
    let has_source = |sysroot: PathBuf| sysroot.join("lib/rustlib/src/rust/library").is_dir();
    ensure!(
        Path::new(DEBIAN_CARGO).exists()
            && printed(DEBIAN_RUSTC, "sysroot").is_some_and(has_source)
            && answers(Command::new(DEBIAN_LINKER).arg("--version")),
        "Rust has no WebAssembly target here. Install it with\n    rustup target add {TARGET}\n\
         or, on Debian 12 where rustup cannot fetch it,\n    \
         apt-get install rustc-web cargo-web rust-web-src lld-22"
    );
    let mut cargo = Command::new(DEBIAN_CARGO);
    cargo
        .current_dir(root())
        .arg("-Zbuild-std=std,panic_abort")
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER)
        // rustup sets this for the toolchain that runs this program.
        .env_remove("LD_LIBRARY_PATH");
    Ok(cargo)
}

/// Builds the module, and gives its path.
pub fn build() -> Result<PathBuf> {
    // A folder of its own, since the compiler may not be the one that builds everything else.
    let folder = root().join("target/engine");
    run(compiler()?
        .args([
            "rustc",
            "--locked",
            "--package=varga-web",
            "--lib",
            "--crate-type=cdylib",
        ])
        .args(["--profile=wasm", "--target", TARGET, "--target-dir"])
        .arg(&folder)
        // Room for the deepest expression that the reader allows.
        .args(["--", "-Clink-arg=-zstack-size=4194304"])
        .env(
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS",
            "-Ctarget-feature=+simd128",
        ))?;
    Ok(folder.join(TARGET).join("wasm/varga_web.wasm"))
}
