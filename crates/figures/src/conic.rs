//! A conic with its integer points, in views that draw back to take in more of them.

use crate::canvas::{Anchor, Canvas, Colour, Pen, Spot};
use crate::curve::Curve;
use crate::{Undrawn, float};
use varga::arith::Int;
use varga::quadratic::{Conic, Query};
use varga::{Budget, Integer};
use varga_report::{Figure, Step, short};

/// No point further out than this is looked for.
const FARTHEST: i64 = 1_000_000_000_000;
const MAX_POINTS: usize = 400;
const MAX_NAMED: usize = 20;
const MAX_VIEWS: usize = 6;
/// With coefficients up to this length, nothing overflows a double.
const MAX_BITS: u64 = 200;
const NEAREST: f64 = 4.0;
/// Half the side of the plot.
const HALF: f64 = 190.0;

/// An integer point, and where it lies from the centre of the view.
struct Mark {
    name: String,
    spot: Spot,
}

impl Mark {
    fn distance(&self) -> f64 {
        self.spot.0.abs().max(self.spot.1.abs())
    }
}

struct Plot<'a> {
    curve: Curve,
    centre: [Integer; 2],
    letters: [&'a str; 2],
    /// By rising distance.
    marks: Vec<Mark>,
}

/// The curve ax² + bxy + cy² + dx + ey + f = 0, in these letters. Its points are looked for anew,
/// since a view has all of them, whatever the question left out.
pub fn conic(
    coefficients: &[Integer; 6],
    letters: [&str; 2],
    budget: &Budget,
) -> Result<Figure, Undrawn> {
    let [a, b, c, d, e, _] = coefficients;
    if coefficients[..5]
        .iter()
        .all(|coefficient| *coefficient == 0)
    {
        return Err(Undrawn::Nothing);
    }
    let too_far = || Undrawn::too_large("the curve is too large to draw");
    if coefficients
        .iter()
        .any(|number| number.bit_length() > MAX_BITS)
    {
        return Err(too_far());
    }
    let two = Integer::from(2);
    let determinant = two.squared() * a * c - b.squared();
    let closed = determinant > 0;
    let centre = match closed {
        true => [b * e - &two * c * d, b * d - two * a * e].map(|top| top.floor_div(&determinant)),
        false => [0, 0].map(Integer::from),
    };
    let curve = Curve::about(coefficients, &centre);
    let least = match closed {
        true => rounded(curve.extent().ok_or(Undrawn::Nothing)?),
        false => std::iter::successors(Some(NEAREST), |reach| Some(2.0 * reach))
            .take_while(|reach| *reach <= FARTHEST as f64)
            .find(|reach| !curve.lines(0.7 * reach).is_empty())
            .ok_or(Undrawn::Nothing)?,
    };
    let off_centre = float(&centre[0]).abs().max(float(&centre[1]).abs());
    if least + off_centre > FARTHEST as f64 {
        return Err(too_far());
    }

    let conic = Conic::new(coefficients.clone());
    let query = Query::new()
        .max(FARTHEST.into())
        .count(MAX_POINTS as u64 + 1);
    let mut marks = Vec::new();
    for point in conic
        .solve(&query, budget)
        .map_err(|_| Undrawn::too_costly())?
    {
        let [x, y] = point?.into_array();
        marks.push(Mark {
            name: format!("({}, {})", short::within(&x, 20), short::within(&y, 20)),
            spot: (float(&(x - &centre[0])), float(&(y - &centre[1]))),
        });
    }
    marks.sort_by(|left, right| left.distance().total_cmp(&right.distance()));
    // A view must hold no point that is not drawn.
    let known = match marks.get(MAX_POINTS) {
        Some(_) if closed => 0.0,
        Some(first_left_out) => first_left_out.distance() - 1.0,
        None => FARTHEST as f64,
    };
    if least > known {
        return Err(Undrawn::too_large(format_args!(
            "it would hold over {MAX_POINTS} points"
        )));
    }
    let reaches = reaches(least, known, &marks);
    let plot = Plot {
        curve,
        centre,
        letters,
        marks,
    };
    let title = format!("Integer points of the {}", conic.kind());
    let opening = reaches
        .iter()
        .rposition(|reach| *reach <= 15.0)
        .unwrap_or(0);
    // If the near views are empty, it opens at the first that has a point.
    let has_point = reaches
        .iter()
        .position(|&reach| !plot.within(reach).is_empty());
    let opening = opening.max(has_point.unwrap_or(0));
    let mut canvas = Canvas::new((-220.0, -215.0), (440.0, 440.0), &title, opening);
    let mut steps = Vec::new();
    for (index, &reach) in reaches.iter().enumerate() {
        canvas.during(index..=index, |canvas| plot.view(canvas, reach));
        let mut step = plot.step(format!("View {}", index + 1), reach);
        if !closed && plot.within(reach).len() == plot.marks.len() {
            step.line("Beyond", "no other point has both values within ±10¹²");
        }
        steps.push(step);
    }
    Ok(Figure {
        kind: "conic",
        title,
        caption: "The dots are all the integer points of the curve in view, even any that the \
                  question rules out."
            .into(),
        svg: canvas.finish(),
        steps,
        opening,
    })
}

/// A reach with two leading digits that leaves a margin round `distance`.
fn rounded(distance: f64) -> f64 {
    let wanted = (1.15 * distance).max(NEAREST);
    let unit = 10f64.powi(wanted.log10() as i32 - 1).max(1.0);
    (wanted / unit).ceil() * unit
}

/// Each view reaches at least twice as far as the last, and takes in a new point.
fn reaches(least: f64, known: f64, marks: &[Mark]) -> Vec<f64> {
    let next = |last: &f64| {
        let new = marks.iter().find(|mark| mark.distance() > *last)?;
        Some(rounded(new.distance()).max(2.0 * last)).filter(|reach| *reach <= known)
    };
    std::iter::successors(Some(least), next)
        .take(MAX_VIEWS)
        .collect()
}

impl Plot<'_> {
    fn within(&self, reach: f64) -> &[Mark] {
        &self.marks[..self.marks.partition_point(|mark| mark.distance() <= reach)]
    }

    /// The value of an unknown so far from the centre.
    fn value(&self, axis: usize, offset: f64) -> String {
        short::within(&self.centre[axis] + Integer::from(offset as i64), 20)
    }

    fn step(&self, heading: String, reach: f64) -> Step {
        let marks = self.within(reach);
        let mut step = Step {
            heading,
            result: match marks.len() {
                0 => "No integer point is in view".into(),
                1 => "1 integer point is in view".into(),
                count => format!("{count} integer points are in view"),
            },
            ..Step::default()
        };
        let [x, y] = [0, 1].map(|axis| {
            let [low, high] = [-reach, reach].map(|end| self.value(axis, end));
            format!("{low} ≤ {} ≤ {high}", self.letters[axis])
        });
        step.line("Range", format!("{x}, {y}"));
        let outermost = &marks[marks.len().saturating_sub(4)..];
        if !outermost.is_empty() {
            let names: Vec<_> = outermost.iter().map(|mark| mark.name.as_str()).collect();
            step.line("Outermost", names.join(", "));
        }
        step
    }

    fn view(&self, canvas: &mut Canvas, reach: f64) {
        let place = |(x, y): Spot| (x * HALF / reach, -y * HALF / reach);
        let mut rule = |axis: usize, offset: f64, colour, width| {
            let ends = [-reach, reach].map(|end| [(offset, end), (end, offset)][axis]);
            canvas.line(ends.map(place), colour, Pen::Solid(width));
        };
        let pitch = 10f64.powi((reach / 1.6).log10() as i32);
        let rules = (reach / pitch) as i32;
        for axis in 0..2 {
            for count in -rules..=rules {
                rule(axis, f64::from(count) * pitch, Colour::Faint, 1.0);
            }
        }
        for (axis, zero) in self.centre.iter().map(|centre| -float(centre)).enumerate() {
            if zero.abs() <= reach {
                rule(axis, zero, Colour::Soft, 1.5);
            }
        }
        for (end, anchor) in [(-1.0, Anchor::Start), (1.0, Anchor::End)] {
            let value = format!("{} = {}", self.letters[0], self.value(0, end * reach));
            canvas.text(
                (end * HALF, HALF + 18.0),
                anchor,
                15.0,
                Colour::Soft,
                &value,
            );
        }
        let top = format!("{} = {}", self.letters[1], self.value(1, reach));
        canvas.label((0.0, -HALF - 13.0), 15.0, Colour::Soft, &top);

        for line in self.curve.lines(reach) {
            canvas.line(line.into_iter().map(place), Colour::Blue, Pen::Solid(2.5));
        }
        let marks = self.within(reach);
        let radius = if marks.len() > 60 { 3.5 } else { 6.5 };
        for mark in marks {
            canvas.disc(place(mark.spot), radius, Colour::Orange, Colour::Paper);
        }
        name_marks(
            canvas,
            marks
                .iter()
                .rev()
                .map(|mark| (place(mark.spot), &*mark.name)),
        );
    }
}

/// Names each point whose name would cover no other name and no dot.
fn name_marks<'a>(canvas: &mut Canvas, marks: impl Iterator<Item = (Spot, &'a str)> + Clone) {
    // The centre and the half width of each thing on the plot.
    let mut taken: Vec<_> = marks.clone().map(|(spot, _)| (spot, 4.0)).collect();
    // In a crowd it would not be clear which dot a name belongs to.
    if taken.len() > MAX_NAMED {
        return;
    }
    for ((x, y), name) in marks {
        let half = 4.6 * name.chars().count() as f64;
        let rise = if y > 0.0 { 19.0 } else { -19.0 };
        let spot = (x.clamp(half - 215.0, 215.0 - half), y + rise);
        let is_clear = |&((x, y), other): &(Spot, f64)| {
            (x - spot.0).abs() > half + other || (y - spot.1).abs() > 16.0
        };
        if spot.1.abs() < HALF && taken.iter().all(is_clear) {
            canvas.group("class=\"haloed\"", |canvas| {
                canvas.label(spot, 15.0, Colour::Ink, name)
            });
            taken.push((spot, half));
        }
    }
}
