//! The steps by hand and the steps of a figure, as one sequence: the `Figure` of `protocol.ts`.

use serde_json::{Value, json};
use varga_report::{Figure, Passage, Step, short};

/// One step, with what the figure says of it, and the figure's step that is to be drawn beside it.
fn step(passage: Option<&Passage>, own: &Step, (frame, turn): (usize, f64)) -> Value {
    let candidates = own.candidates.iter().map(|candidate| {
        json!({ "value": candidate.value, "note": candidate.note, "taken": candidate.taken })
    });
    let sums = passage.into_iter().flat_map(|passage| &passage.arithmetic);
    let sums = sums.map(|sum| varga_report::math::printed(&short::numbers_in(sum)));
    json!({
        "number": passage.map(|passage| passage.number.unwrap_or(0)),
        "title": short::numbers_in(passage.map_or(&own.heading, |passage| &passage.title)),
        "text": short::numbers_in(passage.map_or("", |passage| &passage.text)),
        "sums": sums.collect::<Vec<_>>(),
        "lines": own.lines,
        "candidates": candidates.collect::<Vec<_>>(),
        "result": own.result,
        "row": own.row,
        "frame": frame,
        "turn": turn,
    })
}

/// A figure whose steps illustrate none of the working has them after it.
pub fn sequence(figure: Option<&Figure>, working: &[Passage]) -> Option<Value> {
    let (frames, opening) = figure.map_or((&[][..], 0), |figure| (&figure.steps, figure.opening));
    let place = |passage: &Passage| passage.place.filter(|&place| place < frames.len());
    let is_illustrated = working.iter().any(|passage| place(passage).is_some());
    let mut drawn = (if is_illustrated { 0 } else { opening }, 0.0);
    let mut steps = Vec::new();
    for passage in working {
        let own = place(passage).map(|place| {
            drawn = (place, frames[place].turn);
            &frames[place]
        });
        steps.push(step(Some(passage), own.unwrap_or(&Step::default()), drawn));
    }
    for (place, own) in frames.iter().enumerate().filter(|_| !is_illustrated) {
        steps.push(step(None, own, (place, own.turn)));
    }
    (!steps.is_empty()).then(|| {
        json!({
            "kind": figure.map_or("steps", |figure| figure.kind),
            "title": figure.map_or("The working", |figure| &figure.title),
            "caption": figure.map_or("", |figure| &figure.caption),
            "svg": figure.map(|figure| &figure.svg),
            "steps": steps,
            "opening": if working.is_empty() { opening } else { 0 },
        })
    })
}
