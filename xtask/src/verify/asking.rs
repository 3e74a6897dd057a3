//! Questions put to the command, and the parts of its JSON.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::Path;
use std::process::Command;
use varga::Integer;

pub fn ask(varga: &Path, words: &[&str]) -> Result<Value> {
    let output = Command::new(varga)
        .args(words)
        .arg("--format=json")
        .output()?;
    ensure!(
        matches!(output.status.code(), Some(0 | 1)),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub fn integer(value: &Value) -> Result<Integer> {
    value
        .as_str()
        .and_then(|text| text.parse().ok())
        .with_context(|| format!("{value} is no integer"))
}

pub fn list(value: &Value) -> Result<&Vec<Value>> {
    value
        .as_array()
        .with_context(|| format!("{value} is no list"))
}
