//! A Rust that can build for a given target.

use crate::workspace::{cargo, output, root};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const WASM: &str = "wasm32-unknown-unknown";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_WASM_LINKER: &str = "/usr/bin/wasm-ld-22";

fn printed(rustc: &str, what: &str, target: &str) -> Result<PathBuf> {
    let path = output(Command::new(rustc).args(["--print", what, "--target", target]))?;
    Ok(path.trim().into())
}

pub fn host() -> Result<String> {
    let host = output(Command::new("rustc").args(["--print", "host-tuple"]));
    Ok(host
        .context("cannot ask Rust for this system's name")?
        .trim()
        .into())
}

/// Runs cargo, or else `driver`, a program that calls it. That is the usual cargo if it has the
/// target, and failing that Debian's, which builds the standard library.
pub fn builder(target: &str, driver: Option<&Path>) -> Result<Command> {
    if printed("rustc", "target-libdir", target)?.is_dir() {
        return Ok(driver.map_or_else(|| cargo(root()), Command::new));
    }
    let has_source = |sysroot: PathBuf| sysroot.join("lib/rustlib/src/rust/library").is_dir();
    ensure!(
        Path::new(DEBIAN_CARGO).exists()
            && printed(DEBIAN_RUSTC, "sysroot", target).is_ok_and(has_source)
            && (target != WASM || Path::new(DEBIAN_WASM_LINKER).exists()),
        "Rust has no library for {target} here. Install it with\n    rustup target add {target}\n\
         or, on Debian 12 where rustup cannot fetch it,\n    \
         apt-get install rustc-web cargo-web rust-web-src lld-22"
    );
    let mut command = Command::new(driver.unwrap_or(Path::new(DEBIAN_CARGO)));
    let library = if target == WASM {
        "std,panic_abort"
    } else {
        "std"
    };
    command
        .env("CARGO", DEBIAN_CARGO)
        .env("RUSTC", DEBIAN_RUSTC)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_UNSTABLE_BUILD_STD", library)
        .env(
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
            DEBIAN_WASM_LINKER,
        )
        // rustup sets this for the toolchain that runs this program.
        .env_remove("LD_LIBRARY_PATH");
    Ok(command)
}
