//! A continued fraction as a staircase, and how the error of its convergents falls.

use crate::canvas::{Anchor, Canvas, Colour, Pen, Spot};
use crate::facts::{ask, brief, float, integer, list, spelled, text};
use crate::figure::{Figure, Step, Undrawn};
use serde_json::Value;
use std::num::NonZeroU64;
use varga::approx::Method;
use varga::arith::Int;
use varga::{Budget, Integer};
use varga_commands::{Approx, Fractions, Request};

const CONVERGENTS: u64 = 12;
/// The other methods gain digits so quickly that a few fractions fill the chart.
const OTHERS: u64 = 5;
/// The terms that the staircase has room for.
const STAIRS: usize = 6;
const STAIRS_HEIGHT: f64 = 205.0;
const CHART_HEIGHT: f64 = 190.0;
const LEFT: f64 = 75.0;
const RIGHT: f64 = 420.0;

fn fractions(approx: Approx, budget: &Budget) -> Result<Vec<Value>, Undrawn> {
    Ok(list(&ask(Request::Approx(approx), budget)?["approximations"]).to_vec())
}

/// The first fractions by the method of `approx`, and one more if there is one.
fn leading(approx: &Approx, budget: &Budget) -> Result<(Vec<Value>, bool), Undrawn> {
    let count = match approx.method {
        Method::Convergents => CONVERGENTS,
        _ => OTHERS,
    };
    let mut request = Approx::new(approx.number.clone());
    request.method = approx.method;
    request.fractions = Fractions::First(NonZeroU64::MIN.saturating_add(count));
    let mut rows = fractions(request, budget)?;
    let goes_on = rows.len() > count as usize;
    rows.truncate(count as usize);
    if rows.is_empty() {
        return Err(Undrawn::Nothing);
    }
    Ok((rows, goes_on))
}

/// For `cf`, whose table may be the convergents `in_order`.
pub fn of_expansion(approx: &Approx, in_order: bool, budget: &Budget) -> Result<Figure, Undrawn> {
    let (rows, goes_on) = leading(approx, budget)?;
    Ok(draw(&rows, true, goes_on, 0, |index| {
        in_order.then_some(index)
    }))
}

/// For `approx`, whose table may hold any of the fractions.
pub fn of_fractions(approx: &Approx, budget: &Budget) -> Result<Figure, Undrawn> {
    let (rows, goes_on) = leading(approx, budget)?;
    // An answer too long to look through only goes without its rows marked.
    let answer = fractions(approx.clone(), budget).unwrap_or_default();
    let row_of = |index| answer.iter().position(|row| *row == rows[index]);
    // It opens at the answer, or else at the last fraction before it.
    let denominator = |row: &Value| integer(&row["denominator"]);
    let before = answer
        .first()
        .map(denominator)
        .and_then(|reached| rows.iter().rposition(|row| denominator(row) <= reached));
    let drawn = (0..rows.len()).find(|&index| row_of(index).is_some());
    let opening = drawn.or(before).unwrap_or(0);
    let are_convergents = approx.method == Method::Convergents;
    let mut figure = draw(&rows, are_convergents, goes_on, opening, row_of);
    if drawn.is_none() && before.is_some() {
        figure.steps[opening].line(
            "The answer",
            "is not in the chart; this is the last before it",
        );
    }
    Ok(figure)
}

fn draw(
    rows: &[Value],
    are_convergents: bool,
    goes_on: bool,
    opening: usize,
    row_of: impl Fn(usize) -> Option<usize>,
) -> Figure {
    let (noun, title, terms) = match are_convergents {
        true => (
            "Convergent",
            "The convergents, and their errors",
            terms(rows),
        ),
        false => ("Fraction", "The fractions, and their errors", Vec::new()),
    };
    let step = |(index, row): (usize, &Value)| {
        let mut step = Step {
            heading: format!("{noun} {}", index + 1),
            result: format!(
                "{}/{}",
                spelled(&row["numerator"]),
                spelled(&row["denominator"])
            ),
            row: row_of(index),
            ..Step::default()
        };
        if let Some(term) = terms.get(index) {
            step.line("Last term", brief(term, 40));
        }
        match text(&row["error_bound"]) {
            "" => step.line("Error", "none: this is the number itself"),
            bound => step.line(
                "Error",
                format!("{} the number, by less than {bound}", text(&row["side"])),
            ),
        }
        step
    };
    let steps: Vec<_> = rows.iter().enumerate().map(step).collect();

    let top = if are_convergents {
        STAIRS_HEIGHT + 25.0
    } else {
        25.0
    };
    let size = (440.0, top + CHART_HEIGHT + 45.0);
    let mut canvas = Canvas::new((0.0, 0.0), size, title, opening);
    for step in 0..terms.len() {
        canvas.during(step..=step, |canvas| {
            staircase(canvas, &terms, step, goes_on)
        });
    }
    chart(&mut canvas, rows, top);
    let errors = match goes_on {
        true => format!("the first {} errors", rows.len()),
        false => "each error".into(),
    };
    Figure {
        kind: "convergents",
        title: title.into(),
        caption: format!(
            "The chart shows the size of {errors}. An orange fraction is above the number, and a \
             blue one below it."
        ),
        svg: canvas.finish(),
        steps,
        opening,
    }
}

/// The terms, by qₙ = aₙqₙ₋₁ + qₙ₋₂.
fn terms(convergents: &[Value]) -> Vec<Integer> {
    let mut denominators = vec![Integer::from(0)];
    denominators.extend(convergents.iter().map(|row| integer(&row["denominator"])));
    let later = denominators
        .windows(3)
        .map(|q| (&q[2] - &q[0]).floor_div(&q[1]));
    [integer(&convergents[0]["numerator"])]
        .into_iter()
        .chain(later)
        .collect()
}

/// The terms around the `current` one, with those that its convergent leaves out paler.
fn staircase(canvas: &mut Canvas, terms: &[Integer], current: usize, goes_on: bool) {
    let first = (current + 1).saturating_sub(STAIRS);
    let shown = &terms[first..terms.len().min(first + STAIRS)];
    let right = (110.0 + 62.0 * shown.len() as f64).min(RIGHT + 12.0);
    if first > 0 {
        canvas.label((14.0, 18.0), 19.0, Colour::Ink, "⋱");
    }
    for (stair, term) in shown.iter().enumerate() {
        let (index, x, y) = (
            first + stair,
            62.0 + 62.0 * stair as f64,
            32.0 + 31.0 * stair as f64,
        );
        let colour = match index.cmp(&current) {
            std::cmp::Ordering::Less => Colour::Ink,
            std::cmp::Ordering::Equal => Colour::Orange,
            std::cmp::Ordering::Greater => Colour::Soft,
        };
        let label = brief(term, 6);
        let size = (78.0 / label.chars().count() as f64).min(22.0);
        canvas.text((x, y), Anchor::End, size, colour, &label);
        let rest = if index < current {
            Colour::Ink
        } else {
            Colour::Soft
        };
        if stair + 1 < shown.len() {
            canvas.label((x + 12.0, y), 19.0, rest, "+");
            canvas.line([(x + 25.0, y), (right, y)], rest, Pen::Solid(1.2));
            canvas.label(((x + 25.0 + right) / 2.0, y - 12.0), 17.0, rest, "1");
        } else if goes_on || index + 1 < terms.len() {
            canvas.text((x + 5.0, y), Anchor::Start, 19.0, rest, "+ ⋯");
        }
    }
}

/// The decimals to which a fraction is right, with their fraction; `None` if it is exact.
fn accuracy(row: &Value) -> Option<f64> {
    let one_in = row["one_in"].as_str()?;
    let leading = &one_in[..one_in.len().min(15)];
    let size = float(&leading.parse().ok()?).max(1.0);
    Some(size.log10() + (one_in.len() - leading.len()) as f64)
}

fn chart(canvas: &mut Canvas, rows: &[Value], top: f64) {
    let accuracies: Vec<_> = rows.iter().map(accuracy).collect();
    let best = accuracies
        .iter()
        .flatten()
        .fold(1.0, |best: f64, next| best.max(*next));
    let pitch = (best / 4.0).ceil();
    // An exact fraction lies on a last line of its own.
    let exact = accuracies.contains(&None);
    let lines = (best / pitch).ceil() as u32 + u32::from(exact);
    let level = |decimals: f64| top + CHART_HEIGHT * decimals / (pitch * f64::from(lines));
    for line in 0..=lines {
        let decimals = pitch * f64::from(line);
        let label = match line {
            0 => "1".into(),
            _ if exact && line == lines => "exact".into(),
            _ => format!("1e-{decimals}"),
        };
        let y = level(decimals);
        canvas.line([(LEFT, y), (RIGHT, y)], Colour::Faint, Pen::Solid(1.0));
        canvas.text((LEFT - 8.0, y), Anchor::End, 15.0, Colour::Soft, &label);
    }
    let spots: Vec<Spot> = (0..rows.len())
        .map(|index| {
            let x = LEFT + (RIGHT - LEFT) * (index as f64 + 0.5) / rows.len() as f64;
            (x, accuracies[index].map_or(top + CHART_HEIGHT, level))
        })
        .collect();
    canvas.line(spots.iter().copied(), Colour::Soft, Pen::Solid(1.5));
    for (index, (row, spot)) in rows.iter().zip(spots).enumerate() {
        let colour = match text(&row["side"]) {
            "above" => Colour::Orange,
            "below" => Colour::Blue,
            _ => Colour::Green,
        };
        canvas.during(index..=index, |canvas| {
            canvas.disc(spot, 12.0, Colour::Paper, colour)
        });
        canvas.disc(spot, 6.5, colour, Colour::Paper);
        let foot = (spot.0, top + CHART_HEIGHT + 26.0);
        canvas.label(foot, 15.0, Colour::Soft, &(index + 1).to_string());
    }
}
