//! The one drawing of the wheel, for a file, a notebook and the page.

use super::{Hop, Wheel};
use crate::canvas::{Anchor, Canvas, Colour, Pen, Spot};
use std::f64::consts::{PI, TAU};
use varga_report::short;

/// Up to this many spokes there is room to label each.
const ROOMY: usize = 36;
/// With fewer spokes than this an arc is so long that it must go round the hub.
const FEW: usize = 6;
const RIM: f64 = 165.0;
const HUB: f64 = 58.0;

const MIRROR: Pen = Pen::Dashed(1.2);

impl Wheel {
    pub(super) fn spokes(&self) -> usize {
        self.additives.len()
    }

    pub(super) fn is_roomy(&self) -> bool {
        self.spokes() <= ROOMY
    }

    /// The turn that brings a place to the top.
    pub(super) fn turn(&self, place: usize) -> f64 {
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

    fn last_step(&self) -> usize {
        self.steps.len() + self.moves.len() - 1
    }

    /// At its first step, with k in the hub.
    pub(super) fn to_turn(&self) -> String {
        let mut canvas = Canvas::new((-220.0, -232.0), (440.0, 452.0), &self.title(), 0);
        canvas.group("class=\"turning\"", |canvas| self.draw(canvas, false));
        // Only a page turns the wheel, so only its styles show what the wheel is turned to.
        canvas.group("class=\"pointer\" display=\"none\"", |canvas| {
            canvas.shape("M-10,-228H10L0,-210Z", Colour::Ink);
        });
        let stepped = self.steps.iter().map(|step| step.triple().k().to_string());
        let moved = self.moves.iter().map(|step| step.triple().k().to_string());
        for (index, k) in stepped.chain(moved).enumerate() {
            let k = format!("k = {}", short::within(k, 7));
            let size = (170.0 / k.chars().count() as f64).min(28.0);
            canvas.during(index..=index, |canvas| {
                canvas.label((0.0, 0.0), size, Colour::Ink, &k);
            });
        }
        canvas.finish()
    }

    /// At its last step, under a heading and over a legend. It grows until every label can be read.
    pub(super) fn to_stand_alone(&self, rule: &str) -> String {
        let (title, scale) = (self.title(), (self.spokes() as f64 / 70.0).max(1.3));
        let mut canvas = Canvas::still(
            (-240.0, -285.0),
            (480.0, 590.0),
            &title,
            self.last_step(),
            scale,
        );
        let equation = format!("x² − {}y² = 1", short::within(&self.d, 20));
        canvas.label((0.0, -262.0), 20.0, Colour::Ink, &equation);
        let period = format!("{rule}; the period of √D is {}", self.spokes());
        canvas.label((0.0, -238.0), 13.0, Colour::Ink, &period);
        self.draw(&mut canvas, true);
        let arcs = if self.is_roomy() {
            "; on each arc is its m"
        } else {
            ""
        };
        let caption = format!("Clockwise from the top: |k| at each convergent{arcs}.");
        canvas.label((0.0, 236.0), 12.0, Colour::Ink, &caption);
        let legend = [
            (
                Colour::Blue,
                Pen::Solid(3.0),
                "a step to the next convergent",
            ),
            (Colour::Orange, Pen::Solid(3.0), "a jump over one"),
            (Colour::Ink, MIRROR, "the mirror of the palindrome"),
            (Colour::Soft, Pen::Dotted(2.5), "spared by the shortcut"),
        ];
        let shown = legend
            .into_iter()
            .take(3 + usize::from(self.spares_steps()));
        for (index, (colour, pen, meaning)) in (0u8..).zip(shown) {
            let (x, y) = (
                f64::from(index % 2) * 240.0 - 215.0,
                f64::from(index / 2) * 22.0 + 262.0,
            );
            canvas.line([(x, y), (x + 30.0, y)], colour, pen);
            canvas.text((x + 38.0, y), Anchor::Start, 12.0, Colour::Ink, meaning);
        }
        canvas.finish()
    }

    fn draw(&self, canvas: &mut Canvas, is_still: bool) {
        canvas.disc((0.0, 0.0), RIM, Colour::Paper, Colour::Soft);
        for place in 0..self.spokes() {
            let spoke = [HUB, RIM].map(|radius| self.at(place as f64, radius));
            let width = if self.is_roomy() { 2.0 } else { 0.6 };
            canvas.line(spoke, Colour::Faint, Pen::Solid(width));
        }
        if is_still {
            canvas.line([(0.0, -RIM), (0.0, RIM)], Colour::Ink, MIRROR);
        }
        self.path(canvas, is_still);
        self.rim(canvas, is_still);
        canvas.disc((0.0, 0.0), HUB, Colour::Paper, Colour::Soft);
    }

    /// The hops, dotted where the shortcut spares them. One turn shows at a time.
    fn path(&self, canvas: &mut Canvas, is_still: bool) {
        let (taken, last_step) = (self.steps.len(), self.last_step());
        let thin = (100.0 / self.spokes() as f64).min(1.0);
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
                    self.arc(canvas, ends, Pen::Dotted(2.5 * thin.sqrt()));
                });
                continue;
            }
            canvas.during(first..=last, |canvas| {
                self.arc(canvas, ends, Pen::Solid(1.2 * thin));
            });
            canvas.during(index..=last, |canvas| {
                let width = if self.is_roomy() { 4.5 } else { 2.5 * thin };
                let colour = self.arc(canvas, ends, Pen::Solid(width));
                if self.is_roomy() {
                    let [(x, y), ahead] = [0.5, 0.51].map(|part| self.along(ends, part, 0.0));
                    let heading = (ahead.1 - y).atan2(ahead.0 - x).to_degrees();
                    canvas.placed((x, y), heading, |canvas| {
                        canvas.shape("M9,0L-7,8V-8Z", colour)
                    });
                    let label = format!("{}{}", hop.m, if hop.is_tie { " (tie)" } else { "" });
                    upright(canvas, self.along(ends, 0.5, 23.0), 16.0, colour, &label);
                } else if hop.is_tie {
                    upright(canvas, self.along(ends, 0.5, 12.0), 12.0, colour, "tie");
                }
            });
            if is_still {
                continue;
            }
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

    fn rim(&self, canvas: &mut Canvas, is_still: bool) {
        for (place, additive) in self.additives.iter().enumerate() {
            let (label, at) = (short::within(additive, 6), |radius| {
                self.at(place as f64, radius)
            });
            if self.is_roomy() {
                canvas.disc(at(RIM), 5.0, Colour::Paper, Colour::Ink);
            } else if is_still {
                // Along the spokes, and the right way up on both sides.
                let (quarter, anchor) = match 2 * place <= self.spokes() {
                    true => (-90.0, Anchor::Start),
                    false => (90.0, Anchor::End),
                };
                let size = (0.8 * TAU * RIM / self.spokes() as f64).min(11.0);
                canvas.placed(at(RIM + 5.0), quarter - self.turn(place), |canvas| {
                    canvas.text((0.0, 0.0), anchor, size, Colour::Ink, &label);
                });
                continue;
            } else if place > 0 {
                continue;
            }
            let size = if label.len() > 2 { 14.0 } else { 20.0 };
            upright(canvas, at(RIM + 29.0), size, Colour::Ink, &label);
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
