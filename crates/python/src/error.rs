//! The command's failures as exceptions.

use pyo3::exceptions::{PyException, PyValueError};
use pyo3::{PyErr, create_exception};
use varga_args::Usage;
use varga_commands::Failure;

create_exception!(
    varga,
    LimitError,
    PyException,
    "A limit stopped the work. The message names it, and the keyword that raises it."
);

pub fn exception(failure: Failure) -> PyErr {
    let message = with_keywords(&failure.to_string());
    match failure {
        Failure::Input(_) => PyValueError::new_err(message),
        _ => LimitError::new_err(message),
    }
}

/// What is wrong with the flags, without the advice that is for a shell.
pub fn misuse(usage: Usage) -> Failure {
    let Usage::Wrong(message) = usage else {
        return Failure::input("help(varga) describes the functions");
    };
    let lines = message.trim_start_matches("error: ").lines().map(str::trim);
    let kept: Vec<_> = lines
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"))
        .filter(|line| !line.is_empty() && !line.starts_with("tip: to pass"))
        .collect();
    Failure::input(kept.join("\n"))
}

/// Spells `` `varga size D --rhs N` `` as `size(D, --rhs N)`.
fn with_calls(line: &str) -> String {
    let call = |piece: &str| {
        let (name, words) = piece.strip_prefix("varga ")?.split_once(' ')?;
        let mut parts = words.split(" --");
        let operands = parts.next()?.replace(' ', ", ");
        let flags: String = parts.map(|flag| format!(", --{flag}")).collect();
        Some(format!("{name}({operands}{flags})"))
    };
    let mut out = String::new();
    let mut rest = line;
    while let Some((before, after)) = rest.split_once('`')
        && let Some((inside, after)) = after.split_once('`')
    {
        out += before;
        out += &call(inside).unwrap_or_else(|| format!("`{inside}`"));
        rest = after;
    }
    out + rest
}

/// Spells `--max-digits N` as `max_digits=N`, and commands as calls. An indented line echoes the
/// user, and is left alone.
pub fn with_keywords(message: &str) -> String {
    let mut out = String::new();
    for line in message.split_inclusive('\n') {
        if line.starts_with("  ") {
            out += line;
            continue;
        }
        let line = with_calls(line);
        let mut rest = line.as_str();
        while let Some(start) = next_flag(rest) {
            let flag = &rest[start + 2..];
            let end = flag.find(|c: char| !c.is_ascii_lowercase() && c != '-');
            let (name, after) = flag.split_at(end.unwrap_or(flag.len()));
            out.extend([&rest[..start], &name.replace('-', "_")]);
            let is_value = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '<';
            rest = match after.strip_prefix(' ') {
                Some(value) if value.starts_with(is_value) => {
                    out.push('=');
                    value
                }
                _ => after,
            };
        }
        out += rest;
    }
    out
}

fn next_flag(text: &str) -> Option<usize> {
    text.match_indices("--").map(|(at, _)| at).find(|&at| {
        let name = text[at + 2..].bytes().take_while(u8::is_ascii_lowercase);
        name.count() > 2 && (at == 0 || text[..at].ends_with([' ', '\'']))
    })
}
