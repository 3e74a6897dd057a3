//! The cakravāla as a picture: the period of √D as a ring, and the path around it.

use std::f64::consts::{PI, TAU};

const INK: &str = "#222222";
const FAINT: &str = "#8a8a8a";
const STEP: &str = "#1f6fb2";
const JUMP: &str = "#d95f02";
/// Up to this period there is room to write each multiplier.
const ROOMY: usize = 40;

/// One step of the path, from one place on the ring to a later one.
#[derive(Debug)]
pub struct Hop {
    /// The place that it leaves.
    pub from: usize,
    /// The place that it reaches.
    pub to: usize,
    /// Its multiplier.
    pub m: String,
    /// Whether another multiplier was as good.
    pub tie: bool,
    /// Whether Brahmagupta's shortcut makes it unnecessary.
    pub spared: bool,
}

/// The period of √D as a ring, and a path around it. Its numbers are strings of digits.
#[derive(Debug)]
pub struct Wheel {
    /// D.
    pub d: String,
    /// The name of the rule that chose the path.
    pub rule: &'static str,
    /// |k| at each place of the period, from the 1 at the top.
    pub additives: Vec<String>,
    /// The path.
    pub hops: Vec<Hop>,
}

/// A number of at most `room` characters. Nothing but numbers comes from the user, so nothing in
/// the picture needs escaping.
fn brief(digits: &str, room: usize) -> String {
    let end = room / 2;
    if digits.len() <= room {
        digits.into()
    } else {
        format!("{}…{}", &digits[..end], &digits[digits.len() - end..])
    }
}

struct Canvas {
    svg: String,
    centre: (f64, f64),
    places: f64,
}

impl Canvas {
    /// The point so far round the ring, clockwise from the top.
    fn at(&self, place: f64, radius: f64) -> (f64, f64) {
        let (sin, cos) = (TAU * place / self.places).sin_cos();
        (self.centre.0 + radius * sin, self.centre.1 - radius * cos)
    }

    fn text(&mut self, (x, y): (f64, f64), size: f64, fill: &str, more: &str, text: &str) {
        self.svg += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" dy=\"0.35em\" font-size=\"{size:.0}\" fill=\"{fill}\" {more}>{text}</text>\n"
        );
    }

    fn line(&mut self, points: impl Iterator<Item = (f64, f64)>, stroke: &str, more: &str) {
        let points: Vec<_> = points.map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.svg += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{stroke}\" {more}/>\n",
            points.join(" ")
        );
    }

    fn circle(&mut self, (x, y): (f64, f64), radius: f64, fill: &str, stroke: &str) {
        self.svg += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n"
        );
    }
}

const CENTRED: &str = "text-anchor=\"middle\"";
const SOLID: &str = "stroke-width=\"2.2\"";
const DOTTED: &str = "stroke-width=\"1.6\" stroke-dasharray=\"2 3\"";
const MIRROR: &str = "stroke-dasharray=\"8 6\"";

impl Wheel {
    pub(crate) fn svg(&self) -> String {
        let period = self.additives.len();
        // The ring grows so that neighbours stay a line of type apart.
        let radius = (period as f64 * 15.0 / TAU).max(190.0);
        let scale = (radius / 300.0).max(1.0);
        let (width, height) = (2.0 * radius + 260.0, 2.0 * radius + 150.0 + 150.0 * scale);
        let mut canvas = Canvas {
            svg: format!(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
                 viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"sans-serif\">\n\
                 <title>The cakravāla for D = {}</title>\n\
                 <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
                brief(&self.d, 20)
            ),
            centre: (width / 2.0, radius + 75.0 + 60.0 * scale),
            places: period as f64,
        };
        let title = format!("x² − {}y² = 1", brief(&self.d, 20));
        canvas.text(
            (width / 2.0, 28.0 * scale),
            22.0 * scale,
            INK,
            CENTRED,
            &title,
        );
        let subtitle = format!("{}; the period of √D is {period}", self.rule);
        canvas.text(
            (width / 2.0, 54.0 * scale),
            14.0 * scale,
            INK,
            CENTRED,
            &subtitle,
        );

        let (x, y) = canvas.centre;
        canvas.line(
            [(x, y - radius), (x, y + radius)].into_iter(),
            FAINT,
            MIRROR,
        );
        canvas.circle(canvas.centre, radius, "none", FAINT);
        self.path(&mut canvas, radius);
        self.ring(&mut canvas, radius);
        self.legend(&mut canvas, height - 88.0 * scale, scale);
        canvas.svg + "</svg>\n"
    }

    fn path(&self, canvas: &mut Canvas, radius: f64) {
        let roomy = self.additives.len() <= ROOMY;
        for hop in &self.hops {
            let span = (hop.to - hop.from) as f64;
            let colour = if span > 1.0 { JUMP } else { STEP };
            let depth = if roomy {
                12.0 + 20.0 * span
            } else {
                16.0 * span
            };
            let along = |part: f64, inset: f64| {
                canvas.at(
                    hop.from as f64 + part * span,
                    radius - depth * (PI * part).sin() - inset,
                )
            };
            let points: Vec<_> = (0..=60)
                .step_by(if roomy { 1 } else { 6 })
                .map(|k| along(f64::from(k) / 60.0, 0.0))
                .collect();
            let (middle, before, label) = (along(0.5, 0.0), along(0.49, 0.0), along(0.5, 22.0));
            canvas.line(
                points.into_iter(),
                colour,
                if hop.spared { DOTTED } else { SOLID },
            );
            if roomy {
                let angle = (middle.1 - before.1)
                    .atan2(middle.0 - before.0)
                    .to_degrees();
                canvas.svg += &format!(
                    "<path d=\"M6,0L-5,5L-5,-5Z\" fill=\"{colour}\" transform=\"translate({:.1},{:.1}) rotate({angle:.0})\"/>\n",
                    middle.0, middle.1
                );
                // Beside the mirror line, not on it.
                let label = if (label.0 - canvas.centre.0).abs() < 12.0 {
                    (label.0 + 24.0, label.1)
                } else {
                    label
                };
                canvas.text(
                    label,
                    13.0,
                    colour,
                    CENTRED,
                    &(brief(&hop.m, 5) + if hop.tie { " (tie)" } else { "" }),
                );
            } else if hop.tie {
                canvas.text(label, 13.0, colour, CENTRED, "tie");
            }
        }
    }

    fn ring(&self, canvas: &mut Canvas, radius: f64) {
        let roomy = self.additives.len() <= ROOMY;
        for (place, additive) in self.additives.iter().enumerate() {
            let visited = self.hops.iter().any(|hop| hop.from == place);
            canvas.circle(
                canvas.at(place as f64, radius),
                if roomy { 6.0 } else { 3.5 },
                if visited { INK } else { "white" },
                INK,
            );
            let (label, fill) = (brief(additive, 7), if visited { INK } else { FAINT });
            if roomy {
                let sideways = (TAU * place as f64 / canvas.places).sin().abs();
                let at = canvas.at(
                    place as f64,
                    radius + 20.0 + 4.5 * label.chars().count() as f64 * sideways,
                );
                canvas.text(at, 15.0, fill, CENTRED, &label);
            } else {
                // Along the spokes, and the right way up on both sides.
                let (x, y) = canvas.at(place as f64, radius + 9.0);
                let right = 2 * place <= self.additives.len();
                let angle = 360.0 * place as f64 / canvas.places + if right { -90.0 } else { 90.0 };
                let anchor = if right { "start" } else { "end" };
                let turned = format!(
                    "text-anchor=\"{anchor}\" transform=\"rotate({angle:.1} {x:.1} {y:.1})\""
                );
                canvas.text((x, y), 12.0, fill, &turned, &label);
            }
        }
    }

    fn legend(&self, canvas: &mut Canvas, top: f64, scale: f64) {
        let centre = canvas.centre.0;
        let arcs = if self.additives.len() <= ROOMY {
            "; on each arc is its m"
        } else {
            ""
        };
        let caption = format!("Clockwise from the top: |k| at each convergent{arcs}.");
        canvas.text((centre, top), 13.0 * scale, INK, CENTRED, &caption);
        let entries = [
            (STEP, SOLID, "a step to the next convergent"),
            (JUMP, SOLID, "a jump over one"),
            (FAINT, MIRROR, "the mirror of the palindrome"),
            (INK, DOTTED, "spared by the shortcut"),
        ];
        let shown = if self.hops.iter().any(|hop| hop.spared) {
            4
        } else {
            3
        };
        for (index, (colour, style, meaning)) in (0u8..).zip(entries).take(shown) {
            let x = centre + (f64::from(index % 2) * 280.0 - 245.0) * scale;
            let y = top + (28.0 + 24.0 * f64::from(index / 2)) * scale;
            canvas.line([(x, y), (x + 36.0 * scale, y)].into_iter(), colour, style);
            canvas.text((x + 44.0 * scale, y), 13.0 * scale, INK, "", meaning);
        }
    }
}
