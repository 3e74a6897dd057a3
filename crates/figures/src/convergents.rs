//! A continued fraction as a staircase, and how the error of its convergents falls.

use crate::canvas::{Anchor, Canvas, Colour, Pen, Spot};
use crate::{Undrawn, float, spelled};
use varga::Integer;
use varga::approx::{Approximation, Side};
use varga::arith::Int;
use varga_report::{Figure, Step, short};

/// The terms that the staircase has room for.
const STAIRS: usize = 6;
const STAIRS_HEIGHT: f64 = 205.0;
const CHART_HEIGHT: f64 = 190.0;
const LEFT: f64 = 75.0;
const RIGHT: f64 = 420.0;

type Near = Approximation<Integer>;

/// The first fractions that a method makes.
#[derive(Debug)]
pub struct Leading {
    /// In order.
    pub fractions: Vec<Near>,
    /// Whether the method is the continued fraction.
    pub are_convergents: bool,
}

impl Leading {
    /// How many are drawn. The other methods gain digits so quickly that a few fill the chart.
    pub fn room(are_convergents: bool) -> u64 {
        if are_convergents { 12 } else { 5 }
    }
}

/// For `cf`, whose table may be the convergents `in_order`.
pub fn expansion(leading: Leading, in_order: bool) -> Result<Figure, Undrawn> {
    draw(&leading, 0, |index| in_order.then_some(index))
}

/// For `approx`, whose `answer` may hold any of the fractions.
pub fn fractions(leading: Leading, answer: &[Near]) -> Result<Figure, Undrawn> {
    let rows = &leading.fractions;
    let parts = |near: &Near| [near.numerator(), near.denominator()].map(Clone::clone);
    let row_of = |index: usize| {
        answer
            .iter()
            .position(|near| parts(near) == parts(&rows[index]))
    };
    // It opens at the answer, or else at the last fraction before it.
    let before = answer.first().and_then(|reached| {
        rows.iter()
            .rposition(|near| near.denominator() <= reached.denominator())
    });
    let drawn = (0..rows.len()).find(|&index| row_of(index).is_some());
    let opening = drawn.or(before).unwrap_or(0);
    let mut figure = draw(&leading, opening, row_of)?;
    if drawn.is_none() && before.is_some() {
        figure.steps[opening].line(
            "The answer",
            "is not in the chart; this is the last before it",
        );
    }
    Ok(figure)
}

fn draw(
    leading: &Leading,
    opening: usize,
    row_of: impl Fn(usize) -> Option<usize>,
) -> Result<Figure, Undrawn> {
    let (rows, are_convergents) = (&leading.fractions[..], leading.are_convergents);
    // Every method ends at an exact fraction, and only there.
    let goes_on = rows.last().ok_or(Undrawn::Nothing)?.side() != Side::Exact;
    let (noun, title, terms) = match are_convergents {
        true => (
            "Convergent",
            "The convergents, and their errors",
            terms(rows),
        ),
        false => ("Fraction", "The fractions, and their errors", Vec::new()),
    };
    let step = |(index, near): (usize, &Near)| {
        let mut step = Step {
            heading: format!("{noun} {}", index + 1),
            result: format!(
                "{}/{}",
                spelled(near.numerator()),
                spelled(near.denominator())
            ),
            row: row_of(index),
            ..Step::default()
        };
        if let Some(term) = terms.get(index) {
            step.line("Last term", spelled(term));
        }
        match near.error_bound() {
            None => step.line("Error", "none: this is the number itself"),
            Some(bound) => step.line(
                "Error",
                format!("{} the number, by less than {bound}", near.side()),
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
    Ok(Figure {
        kind: "convergents",
        title: title.into(),
        caption: format!(
            "The chart shows the size of {errors}. An orange fraction is above the number, and a \
             blue one below it."
        ),
        svg: canvas.finish(),
        steps,
        opening,
    })
}

/// The terms, by qₙ = aₙqₙ₋₁ + qₙ₋₂.
fn terms(convergents: &[Near]) -> Vec<Integer> {
    let mut denominators = vec![Integer::from(0)];
    denominators.extend(convergents.iter().map(|near| near.denominator().clone()));
    let later = denominators
        .windows(3)
        .map(|q| (&q[2] - &q[0]).floor_div(&q[1]));
    [convergents[0].numerator().clone()]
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
        let label = short::within(term, 6);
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
fn accuracy(near: &Near) -> Option<f64> {
    let one_in = near.error_below_one_in()?.to_string();
    let leading = &one_in[..one_in.len().min(15)];
    let size = float(&leading.parse().ok()?).max(1.0);
    Some(size.log10() + (one_in.len() - leading.len()) as f64)
}

fn chart(canvas: &mut Canvas, rows: &[Near], top: f64) {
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
        let colour = match row.side() {
            Side::Above => Colour::Orange,
            Side::Below => Colour::Blue,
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
