//! The licences of all that a program links, for the site, the wheel and the archive.

use crate::workspace::{cargo, output, root};
use anyhow::{Context, Result};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A wheel or an archive has the same notices on each system.
pub const SYSTEMS: &[&str] = &[
    "x86_64-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
];

/// What is handed out as a compiled program.
pub struct Program {
    name: &'static str,
    package: &'static str,
    targets: &'static [&'static str],
    /// How to link it again.
    source: &'static str,
}

pub const SITE: Program = Program {
    name: "varga.wasm",
    package: "varga-web",
    targets: &[crate::toolchain::WASM],
    source: "`cargo xtask web` builds this whole site from Varga's source.\nWhoever hosts the site must offer that source with it.",
};

pub const WHEEL: Program = Program {
    name: "The compiled module",
    package: "varga-python",
    targets: SYSTEMS,
    source: "The source distribution holds all of Varga's code.",
};

pub const COMMAND: Program = Program {
    name: "The program varga",
    package: "varga-cli",
    targets: SYSTEMS,
    source: "The crates of this release hold all of Varga's code.",
};

/// The notices in a folder, less Apache's if MIT is chosen in its place.
fn licence_texts(folder: &Path, is_mit: bool) -> Result<Vec<String>> {
    let mut texts = BTreeMap::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let is_notice =
            ["LICEN", "COPYING", "COPYRIGHT", "NOTICE"].map(|start| name.starts_with(start));
        if is_notice.contains(&true) && entry.path().is_file() {
            let text = String::from_utf8_lossy(&fs::read(entry.path())?).replace("\r\n", "\n");
            texts.insert(name, text.trim_matches('\n').to_owned());
        }
    }
    if is_mit && texts.keys().any(|name| name.contains("MIT")) {
        texts.retain(|name, _| !name.contains("APACHE"));
    }
    Ok(texts.into_values().collect())
}

impl Program {
    /// Cargo's record of each crate that it links, other than Varga's own.
    fn linked(&self) -> Result<Vec<Value>> {
        let ask = |words: &[&str], flag: &str| {
            let targets = self.targets.iter().flat_map(|target| [flag, target]);
            output(
                cargo(root())
                    .args(words)
                    .args(["--locked", "--all-features"])
                    .args(targets),
            )
        };
        let words = [
            "tree",
            "--edges=normal,no-proc-macro",
            "--prefix=none",
            "--package",
            self.package,
        ];
        let tree = ask(&words, "--target")?;
        let linked: BTreeSet<Vec<_>> = tree
            .lines()
            .map(|line| line.split(' ').take(2).collect())
            .collect();
        let metadata = ask(&["metadata", "--format-version=1"], "--filter-platform")?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let is_linked = |package: &&Value| {
            let [name, version] =
                ["name", "version"].map(|key| package[key].as_str().unwrap_or_default());
            !package["source"].is_null() && linked.contains(&vec![name, &format!("v{version}")])
        };
        let packages = metadata["packages"]
            .as_array()
            .context("cargo lists no packages")?;
        Ok(packages.iter().filter(is_linked).cloned().collect())
    }

    pub fn notices(&self) -> Result<String> {
        let mut notices = format!(
            "Licences\n\n\
             Varga's own code is under MIT OR Apache-2.0, and so is Rust's standard library.\n\
             {} also links the crates below. Where one offers MIT as a choice, it is used under that.\n\n\
             malachite is under the GNU Lesser General Public License, version 3, which adds to the GNU General\n\
             Public License; both follow. You may change malachite and link it again.\n{}\n\n",
            self.name, self.source
        );
        // Each text stands once, under the names of all that carry it.
        let mut texts = BTreeMap::<String, BTreeSet<&str>>::new();
        let linked = self.linked()?;
        // malachite's packages hold no text of the LGPL, nor of the GPL.
        let mut folders = vec![
            ("Varga", root().to_owned(), false),
            ("malachite", root().join("xtask/lgpl"), false),
        ];
        for package in &linked {
            let [name, version, terms, repository, manifest] =
                ["name", "version", "license", "repository", "manifest_path"]
                    .map(|key| package[key].as_str().unwrap_or_default());
            notices += &format!("{name} v{version}: {terms}; {repository}\n");
            folders.push((
                name,
                Path::new(manifest).with_file_name(""),
                terms.contains("MIT"),
            ));
        }
        for (name, folder, is_mit) in folders {
            for text in licence_texts(&folder, is_mit)? {
                texts.entry(text).or_default().insert(name);
            }
        }
        let rule = "=".repeat(80);
        for (text, names) in texts {
            notices += &format!(
                "\n{rule}\n{}\n{rule}\n\n{text}\n",
                Vec::from_iter(names).join(", ")
            );
        }
        Ok(notices)
    }
}
