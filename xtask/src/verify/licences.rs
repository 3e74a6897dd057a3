//! The README and the wheel name just the terms that cargo-deny lets in beside MIT.

use super::Checked;
use crate::notices::SYSTEMS;
use crate::workspace::root;
use anyhow::{Context, ensure};
use std::collections::BTreeSet;
use std::fs;

/// The stretches of a text between pairs of a mark.
fn within(text: &str, mark: char) -> impl Iterator<Item = &str> {
    text.split(mark).skip(1).step_by(2)
}

pub fn check() -> Checked {
    let read = |file| fs::read_to_string(root().join(file));
    let (policy, readme, wheel) = (
        read("deny.toml")?,
        read("README.md")?,
        read("crates/python/pyproject.toml")?,
    );
    ensure!(
        policy.contains("\nallow = [\"MIT\"]\n"),
        "deny.toml must allow any terms but MIT crate by crate"
    );
    for system in SYSTEMS {
        ensure!(policy.contains(system), "deny.toml must guard {system}");
    }
    let exception = |line| {
        let mut words = within(line, '"');
        words.next().zip(words.next())
    };
    let allowed: BTreeSet<_> = policy
        .lines()
        .filter(|line| line.contains(", allow = "))
        .filter_map(exception)
        .collect();

    let (_, table) = readme
        .split_once("| Terms | Of |")
        .context("the README has no table of licences")?;
    let mut listed = BTreeSet::new();
    for row in table
        .lines()
        .skip(2)
        .take_while(|line| line.starts_with('|'))
    {
        if let [_, terms, crates, ..] = Vec::from_iter(row.split('|'))[..] {
            let terms = terms.split([' ', ',']).nth(1).unwrap_or_default();
            listed.extend(within(crates, '`').map(|name| (name, terms)));
        }
    }
    let apart: Vec<_> = allowed.symmetric_difference(&listed).collect();
    ensure!(
        apart.is_empty(),
        "only one of deny.toml and the README has {apart:?}"
    );

    let named = wheel
        .lines()
        .find(|line| line.starts_with("license = "))
        .unwrap_or_default();
    for (_, terms) in &allowed {
        ensure!(
            named.contains(&format!("AND {terms}")),
            "the wheel's licence lacks {terms}"
        );
    }
    Ok(allowed.len() as u64)
}
