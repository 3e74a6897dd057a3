//! The licences of everything in the site.

use super::engine::TARGET;
use crate::workspace::{cargo, output, root};
use anyhow::{Context, Result};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const PREFACE: &str = "\
Licences

Varga's own code, the page included, is under MIT OR Apache-2.0. So is Rust's standard library,
which varga.wasm holds with the crates below.

varga.wasm uses malachite, which is under the GNU Lesser General Public License, version 3. You may
change malachite and link it again: `cargo xtask web` builds this whole site from Varga's source.
Whoever hosts the site must offer that source with it.
";

fn licence_texts(folder: &Path) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let is_notice =
            ["LICEN", "COPYING", "COPYRIGHT", "NOTICE"].map(|start| name.starts_with(start));
        if is_notice.contains(&true) && entry.path().is_file() {
            texts.push(
                String::from_utf8_lossy(&fs::read(entry.path())?)
                    .trim()
                    .to_owned(),
            );
        }
    }
    Ok(texts)
}

pub fn text() -> Result<String> {
    let tree = output(cargo(root()).args([
        "tree",
        "--locked",
        "--package=varga-web",
        "--edges=normal,no-proc-macro",
        "--prefix=none",
        "--target",
        TARGET,
    ]))?;
    let linked: BTreeSet<Vec<_>> = tree
        .lines()
        .map(|line| line.split(' ').take(2).collect())
        .collect();
    let arguments = [
        "metadata",
        "--locked",
        "--format-version=1",
        "--filter-platform",
        TARGET,
    ];
    let metadata: Value = serde_json::from_str(&output(cargo(root()).args(arguments))?)?;

    let mut list = String::new();
    // Each text stands once, under the names of all that carry it.
    let mut texts = BTreeMap::<String, Vec<&str>>::new();
    for text in licence_texts(root())? {
        texts.entry(text).or_default().push("Varga");
    }
    for package in metadata["packages"]
        .as_array()
        .context("cargo lists no packages")?
    {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        let (name, version) = (field("name"), format!("v{}", field("version")));
        if package["source"].is_null() || !linked.contains(&vec![name, &version]) {
            continue;
        }
        list += &format!(
            "{name} {version}: {}; {}\n",
            field("license"),
            field("repository")
        );
        let folder = Path::new(field("manifest_path"))
            .parent()
            .context("a crate has no folder")?;
        for text in licence_texts(folder)? {
            texts.entry(text).or_default().push(name);
        }
    }
    // malachite's packages hold no text of the LGPL, nor of the GPL to which it adds.
    for text in licence_texts(&super::page().join("lgpl"))? {
        texts.entry(text).or_default().push("malachite");
    }
    let rule = "=".repeat(80);
    let sections = texts
        .iter()
        .map(|(text, names)| format!("\n{rule}\n{}\n{rule}\n\n{text}\n", names.join(", ")));
    Ok(format!("{PREFACE}\n{list}{}", sections.collect::<String>()))
}
