//! `varga-web` as a WebAssembly module.

use crate::toolchain::{WASM, builder};
use crate::workspace::{root, run};
use anyhow::Result;
use std::path::PathBuf;

/// Builds the module, and gives its path.
pub fn build() -> Result<PathBuf> {
    // A folder of its own, since the compiler may not be the one that builds everything else.
    let folder = root().join("target/engine");
    run(builder(WASM, None)?
        .current_dir(root())
        .args([
            "rustc",
            "--locked",
            "--package=varga-web",
            "--lib",
            "--crate-type=cdylib",
        ])
        .args(["--profile=wasm", "--target", WASM, "--target-dir"])
        .arg(&folder)
        // Room for the deepest expression that the reader allows.
        .args(["--", "-Clink-arg=-zstack-size=4194304"])
        .env(
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS",
            "-Ctarget-feature=+simd128",
        ))?;
    Ok(folder.join(WASM).join("wasm/varga_web.wasm"))
}
