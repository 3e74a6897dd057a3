//! The cakravāla as a wheel: a spoke for each convergent in the period of √D, and the path over them.

use crate::canvas::{Canvas, Colour, Pen, Spot};
use crate::facts::{ask, brief, list, spelled, text};
use crate::figure::{Candidate, Figure, Step, Undrawn};
use serde_json::Value;
use std::f64::consts::{PI, TAU};
use varga::scf::Surd;
use varga::{Budget, Integer, NonSquare};
use varga_commands::{Request, Trace, View};

const MAX_SPOKES: usize = 240;
/// Up to this many spokes there is room to label each.
const ROOMY: usize = 36;
/// With fewer spokes than this an arc is so long that it must go round the hub.
const FEW: usize = 6;
const RIM: f64 = 165.0;
const HUB: f64 = 58.0;

/// One step of the path. Places go on counting in the second turn of the wheel.
struct Hop {
    from: usize,
    to: usize,
    /// Where the candidate that was not taken leads.
    other: Option<usize>,
    m: String,
}

pub fn draw(trace: &Trace, budget: &Budget) -> Result<Figure, Undrawn> {
    let d = NonSquare::new(trace.d.clone()).map_err(|_| Undrawn::Nothing)?;
    let too_long = || Undrawn::too_large(format_args!("the wheel has over {MAX_SPOKES} spokes"));
    let terms: Vec<_> = Surd::from(&d).terms().take(MAX_SPOKES + 1).collect();
    let period = terms.iter().position(|term| term.ends_period());
    let period = period.ok_or_else(too_long)?;
    let run = |shortcut| {
        let mut trace = trace.clone();
        (trace.view, trace.shortcut) = (View::Steps, shortcut);
        ask(Request::Trace(trace), budget)
    };
    // Bauval's view has no shortcut.
    let (asked, whole) = (
        run(trace.shortcut && trace.view != View::Bauval)?,
        run(false)?,
    );
    let (mut taken, moves, all) = (
        list(&asked["steps"]),
        list(&asked["shortcut"]),
        list(&whole["steps"]),
    );
    if taken.is_empty() && moves.is_empty() || all.is_empty() {
        return Err(Undrawn::Nothing);
    }

    if trace.view == View::Bauval {
        // Its table ends with the period, even at k = −1.
        let end = taken.iter().position(|row| row["k"] == "-1");
        taken = &taken[..end.map_or(taken.len(), |end| end + 1)];
    }

    // From a start of the user's own the triples need not be convergents, so each gets a spoke.
    let own_start = trace.start.is_some();
    let additives: Vec<_> = match own_start {
        true if all.len() > MAX_SPOKES => return Err(too_long()),
        true => (0..all.len())
            .map(|place| &all[(place + all.len() - 1) % all.len()]["k"])
            .map(|k| text(k).trim_start_matches('-').to_owned())
            .collect(),
        false => terms[..period]
            .iter()
            .map(|term| term.r().to_string())
            .collect(),
    };
    let wheel = Wheel {
        additives,
        hops: hops(all, own_start),
    };

    let mut steps = Vec::new();
    for (index, (row, hop)) in taken.iter().zip(&wheel.hops).enumerate() {
        let mut step = turning_step(row, own_start);
        match index.checked_sub(1) {
            Some(last) => step.line("Bhāvanā", composition(d.get(), &taken[last], row)),
            None if !own_start => step.line("Start", "x = m, y = 1, k = m² − D"),
            None => {}
        }
        step.heading = format!("Step {} of {}", index + 1, taken.len());
        step.turn = wheel.turn(hop.to);
        step.row = match trace.view {
            View::Compare => Some(hop.to - 1),
            _ => Some(index),
        };
        steps.push(step);
    }
    for (index, row) in moves.iter().enumerate() {
        let mut step = Step {
            heading: format!("Shortcut, move {} of {}", index + 1, moves.len()),
            result: triple(row),
            row: (trace.view != View::Compare).then_some(taken.len() + index),
            turn: steps.last().map_or(0.0, |step| step.turn),
            ..Step::default()
        };
        step.line(
            "Shortcut",
            "From k = −1, ±2 or ±4, Brahmagupta's bhāvanā reaches k = 1.",
        );
        step.line("Move", text(&row["why"]));
        if index + 1 == moves.len() {
            step.turn = wheel.turn(wheel.hops[wheel.hops.len() - 1].to);
        }
        steps.push(step);
    }

    let title = format!("The cakravāla for D = {}", brief(d.get(), 20));
    let spokes = match own_start {
        true => "Each spoke is a triple on the way from this start.",
        false => {
            "Each spoke is a convergent of √D. A blue arc steps to the next one, and an orange arc \
             jumps one."
        }
    };
    let labels = match wheel.is_roomy() {
        true if own_start => " A spoke is marked with its |k|, and an arc with its m.",
        true => " A spoke has its |k|, and an arc its m. The ring is where the other m would lead.",
        false => "",
    };
    // Only the turn in which the steps end is drawn.
    let is_shown = |hop: &Hop| taken.is_empty() || !hop.from.is_multiple_of(wheel.spokes());
    let spared = match wheel.hops.get(taken.len()).is_some_and(is_shown) {
        true => " The shortcut spares the dotted steps.",
        false => "",
    };
    Ok(Figure {
        kind: "wheel",
        svg: wheel.svg(&title, taken, moves),
        title,
        caption: format!("{spokes}{labels}{spared}"),
        steps,
        opening: 0,
    })
}

fn takes_low(row: &Value) -> bool {
    row["m"] == row["low"]
}

fn hops(rows: &[Value], own_start: bool) -> Vec<Hop> {
    let mut from = 0;
    let hop = |row: &Value| {
        let convergent = text(&row["convergent"]).parse().ok().filter(|_| !own_start);
        let to = convergent.unwrap_or(from + 1);
        let other = (convergent.is_some() && !row["low"].is_null())
            .then(|| if takes_low(row) { to + 1 } else { to - 1 });
        Hop {
            from: std::mem::replace(&mut from, to),
            to,
            other,
            m: brief(text(&row["m"]), 5),
        }
    };
    rows.iter().map(hop).collect()
}

fn triple(row: &Value) -> String {
    let [x, y, k] = ["x", "y", "k"].map(|key| spelled(&row[key]));
    format!("x = {x}, y = {y}, k = {k}")
}

/// How the triple of a row comes from the last one and its m.
fn composition(d: &Integer, last: &Value, row: &Value) -> String {
    let [x, y, k] = ["x", "y", "k"].map(|key| spelled(&last[key]));
    let (d, m, size) = (brief(d, 40), spelled(&row["m"]), k.trim_start_matches('−'));
    let k = if k == size {
        k.clone()
    } else {
        format!("({k})")
    };
    format!("x = ({x}·{m} + {d}·{y})/{size}\ny = ({x} + {y}·{m})/{size}\nk = ({m}² − {d})/{k}")
}

fn turning_step(row: &Value, own_start: bool) -> Step {
    let mut step = Step {
        result: triple(row),
        ..Step::default()
    };
    step.line("Kuṭṭaka", text(&row["kuttaka"]));
    let tie = if row["tie"] == true { ", a tie" } else { "" };
    step.line("Rule", format!("{}{tie}", text(&row["why"])));
    let sides = [
        ("low", "below √D", "the next spoke"),
        ("high", "above √D", "a jump"),
    ];
    for (key, side, way) in sides.into_iter().filter(|(key, ..)| !row[key].is_null()) {
        step.candidates.push(Candidate {
            value: format!("m = {}", spelled(&row[key])),
            note: match own_start || row["low"].is_null() {
                true => side.into(),
                false => format!("{side}: {way}"),
            },
            taken: row[key] == row["m"],
        });
    }
    step
}

struct Wheel {
    /// |k| at each spoke, clockwise from the top.
    additives: Vec<String>,
    hops: Vec<Hop>,
}

impl Wheel {
    fn spokes(&self) -> usize {
        self.additives.len()
    }

    fn is_roomy(&self) -> bool {
        self.spokes() <= ROOMY
    }

    /// The turn that brings a place to the top.
    fn turn(&self, place: usize) -> f64 {
        -360.0 * place as f64 / self.spokes() as f64
    }

    fn at(&self, place: f64, radius: f64) -> Spot {
        let (sin, cos) = (TAU * place / self.spokes() as f64).sin_cos();
        (radius * sin, -radius * cos)
    }

    /// The spot so far along the arc between two places, or `inset` nearer the hub.
    fn along(&self, (from, to): (usize, usize), part: f64, inset: f64) -> Spot {
        let span = (to - from) as f64;
        let depth = (span * 26.0).min(52.0) * if self.is_roomy() { 1.0 } else { 0.6 };
        if self.spokes() < FEW {
            let radius = RIM - depth * (PI * part).sin() - inset;
            return self.at(from as f64 + part * span, radius);
        }
        // The parabola through the two ends and the deepest spot.
        let [start, deepest, end] = [(0.0, RIM), (0.5, RIM - depth - inset), (1.0, RIM)]
            .map(|(part, radius)| self.at(from as f64 + part * span, radius));
        let mix = |start: f64, deepest: f64, end: f64| {
            let bow = deepest - (start + end) / 2.0;
            start + part * (end - start) + 4.0 * part * (1.0 - part) * bow
        };
        (
            mix(start.0, deepest.0, end.0),
            mix(start.1, deepest.1, end.1),
        )
    }

    fn arc(&self, canvas: &mut Canvas, ends: (usize, usize), pen: Pen) -> Colour {
        let colour = match ends.1 - ends.0 {
            1 => Colour::Blue,
            _ => Colour::Orange,
        };
        let pieces = (240 / self.spokes()).clamp(6, 60);
        let spots = (0..=pieces).map(|piece| self.along(ends, piece as f64 / pieces as f64, 0.0));
        canvas.line(spots, colour, pen);
        colour
    }

    fn svg(&self, title: &str, taken: &[Value], moves: &[Value]) -> String {
        let mut canvas = Canvas::new((-220.0, -232.0), (440.0, 452.0), title, 0);
        canvas.group("class=\"turning\"", |canvas| {
            canvas.disc((0.0, 0.0), RIM, Colour::Paper, Colour::Soft);
            for place in 0..self.spokes() {
                let spoke = [HUB, RIM].map(|radius| self.at(place as f64, radius));
                let width = if self.is_roomy() { 2.0 } else { 0.6 };
                canvas.line(spoke, Colour::Faint, Pen::Solid(width));
            }
            self.path(canvas, taken.len(), taken.len() + moves.len() - 1);
            self.rim(canvas);
        });
        // Only a page turns the wheel, so only its styles show what the wheel is turned to.
        canvas.group("class=\"pointer\" display=\"none\"", |canvas| {
            canvas.shape("M-10,-228H10L0,-210Z", Colour::Ink);
        });
        canvas.disc((0.0, 0.0), HUB, Colour::Paper, Colour::Soft);
        for (index, row) in taken.iter().chain(moves).enumerate() {
            let k = format!("k = {}", brief(text(&row["k"]), 7));
            let size = (170.0 / k.chars().count() as f64).min(28.0);
            canvas.during(index..=index, |canvas| {
                canvas.label((0.0, 0.0), size, Colour::Ink, &k);
            });
        }
        canvas.finish()
    }

    /// The hops, of which the first `taken` are steps of the figure. One turn shows at a time.
    fn path(&self, canvas: &mut Canvas, taken: usize, last_step: usize) {
        let turn_of = |hop: &Hop| hop.from / self.spokes();
        for (index, hop) in self.hops.iter().enumerate() {
            let first = self
                .hops
                .partition_point(|other| turn_of(other) < turn_of(hop));
            let next = self
                .hops
                .partition_point(|other| turn_of(other) <= turn_of(hop));
            if first >= taken.max(1) {
                break;
            }
            let last = if next < taken { next - 1 } else { last_step };
            let ends = (hop.from, hop.to);
            if index >= taken {
                canvas.during(first..=last, |canvas| {
                    self.arc(canvas, ends, Pen::Dotted(2.5));
                });
                continue;
            }
            canvas.during(first..=last, |canvas| {
                self.arc(canvas, ends, Pen::Solid(1.2));
            });
            canvas.during(index..=last, |canvas| {
                let width = if self.is_roomy() { 4.5 } else { 2.5 };
                let colour = self.arc(canvas, ends, Pen::Solid(width));
                if self.is_roomy() {
                    let [(x, y), ahead] = [0.5, 0.51].map(|part| self.along(ends, part, 0.0));
                    let heading = (ahead.1 - y).atan2(ahead.0 - x).to_degrees();
                    canvas.placed((x, y), heading, |canvas| {
                        canvas.shape("M9,0L-7,8V-8Z", colour)
                    });
                    upright(canvas, self.along(ends, 0.5, 23.0), 16.0, colour, &hop.m);
                }
            });
            canvas.during(index..=index, |canvas| {
                let radius = if self.is_roomy() { 12.0 } else { 6.0 };
                canvas.disc(
                    self.at(hop.to as f64, RIM),
                    radius,
                    Colour::Ink,
                    Colour::Ink,
                );
                if let Some(other) = hop.other.filter(|_| self.is_roomy()) {
                    canvas.disc(
                        self.at(other as f64, RIM),
                        11.0,
                        Colour::Paper,
                        Colour::Soft,
                    );
                }
            });
        }
    }

    fn rim(&self, canvas: &mut Canvas) {
        for (place, additive) in self.additives.iter().enumerate() {
            if self.is_roomy() {
                canvas.disc(self.at(place as f64, RIM), 5.0, Colour::Paper, Colour::Ink);
            } else if place > 0 {
                continue;
            }
            let label = brief(additive, 6);
            let size = if label.len() > 2 { 14.0 } else { 20.0 };
            upright(
                canvas,
                self.at(place as f64, RIM + 29.0),
                size,
                Colour::Ink,
                &label,
            );
        }
    }
}

/// A label that a page keeps level as the wheel turns.
fn upright(canvas: &mut Canvas, spot: Spot, size: f64, colour: Colour, label: &str) {
    canvas.placed(spot, 0.0, |canvas| {
        canvas.group("class=\"upright\"", |canvas| {
            canvas.label((0.0, 0.0), size, colour, label);
        });
    });
}
