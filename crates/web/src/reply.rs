//! The parts of a reply, as JSON.

use serde_json::{Value, json};
use varga_commands::Failure;
use varga_report::{Figure, Step};

pub fn failure(failure: &Failure) -> Value {
    let (kind, message) = match failure {
        // The page's writers fail only at a limit, which they name.
        Failure::Write(error) => ("limit", error.to_string()),
        _ if failure.is_bad_input() => ("input", failure.to_string()),
        _ => ("limit", failure.to_string()),
    };
    json!({ "kind": kind, "message": message })
}

pub fn figure(figure: &Figure) -> Value {
    json!({
        "kind": figure.kind,
        "title": figure.title,
        "caption": figure.caption,
        "svg": figure.svg,
        "steps": figure.steps.iter().map(step).collect::<Vec<_>>(),
        "opening": figure.opening,
    })
}

fn step(step: &Step) -> Value {
    let candidates = step.candidates.iter().map(|candidate| {
        json!({ "value": candidate.value, "note": candidate.note, "taken": candidate.taken })
    });
    json!({
        "heading": step.heading,
        "lines": step.lines,
        "candidates": candidates.collect::<Vec<_>>(),
        "result": step.result,
        "row": step.row,
        "turn": step.turn,
    })
}
