//! The kuṭṭaka's creeper, folded from the bottom one step at a time.

use crate::canvas::{Anchor, Canvas, Colour, Pen};
use crate::{Undrawn, spelled};
use std::f64::consts::PI;
use varga::Integer;
use varga::kuttaka::Working;
use varga_report::{Figure, Step, short};

const MAX_LENGTH: usize = 24;
const WIDTH: f64 = 440.0;
const TAG: (f64, f64) = (130.0, 36.0);
/// The characters that fit a tag.
const ROOM: usize = 9;

/// The creeper, each fold, and the two numbers that are left.
pub fn creeper(working: &Working<Integer>) -> Result<Figure, Undrawn> {
    if working.creeper().len() > MAX_LENGTH {
        return Err(Undrawn::too_large(format_args!(
            "the creeper has over {MAX_LENGTH} numbers"
        )));
    }
    let folds: Vec<_> = working.folds().collect();
    let mut column: Vec<_> = working.creeper().collect();

    let title = "The creeper of the kuṭṭaka";
    let pitch = (480.0 / column.len() as f64).clamp(54.0, 80.0);
    let height = pitch * column.len() as f64 + 20.0;
    let mut vines = Vines {
        canvas: Canvas::new((0.0, 0.0), (WIDTH, height), title, 0),
        pitch,
    };
    let step = |column: &[&Integer]| Step {
        result: column.iter().map(spelled).collect::<Vec<_>>().join(", "),
        ..Step::default()
    };
    let mut steps = vec![step(&column)];
    vines.at_rest(0, &column, |place| match column.len() - place {
        1 => "zero",
        2 => "additive",
        _ => "quotient",
    });
    for fold in &folds {
        let before = column.clone();
        column.pop();
        let place = column.len() - 2;
        column[place] = fold.result();
        vines.folding(steps.len(), &before, &column);

        steps.push(step(&column));
    }
    vines.at_rest(steps.len(), &column, |place| ["upper", "lower"][place]);
    steps.push(step(&column));
    Ok(Figure {
        kind: "creeper",
        title: title.into(),
        caption: "The vallī grows downwards as the dividend and the divisor divide each other, \
                  and is folded up from its tip."
            .into(),
        svg: vines.canvas.finish(),
        steps,
        opening: 0,
    })
}

struct Vines {
    canvas: Canvas,
    /// From one number down to the next.
    pitch: f64,
}

fn level(pitch: f64, place: f64) -> f64 {
    10.0 + pitch * (place + 0.5)
}

/// A stem with its leaves, and the numbers along it.
fn vine(
    canvas: &mut Canvas,
    x: f64,
    pitch: f64,
    column: &[&Integer],
    colour: impl Fn(usize) -> Colour,
) {
    let stem = (0..=12 * (column.len() - 1)).map(|twelfth| {
        let place = twelfth as f64 / 12.0;
        (x + 12.0 * (PI * place).sin(), level(pitch, place))
    });
    canvas.line(stem, Colour::Green, Pen::Solid(3.0));
    for (place, number) in column.iter().enumerate() {
        if place > 0 {
            let (side, degrees) = if place % 2 == 1 {
                (12.0, -10.0)
            } else {
                (-12.0, 190.0)
            };
            canvas.placed(
                (x + side, level(pitch, place as f64 - 0.5)),
                degrees,
                |canvas| {
                    canvas.shape("M0,0Q12,-12 30,0Q12,12 0,0Z", Colour::Green);
                },
            );
        }
        let spot = (x, level(pitch, place as f64));
        canvas.tag(spot, TAG, colour(place), &short::within(number, ROOM));
    }
}

impl Vines {
    fn at_rest(&mut self, step: usize, column: &[&Integer], name: impl Fn(usize) -> &'static str) {
        let (x, pitch) = (WIDTH / 2.0, self.pitch);
        self.canvas.during(step..=step, |canvas| {
            vine(canvas, x, pitch, column, |_| Colour::Faint);
            for place in 0..column.len() {
                let spot = (x + TAG.0 / 2.0 + 14.0, level(pitch, place as f64));
                canvas.text(spot, Anchor::Start, 17.0, Colour::Soft, name(place));
            }
        });
    }

    fn folding(&mut self, step: usize, before: &[&Integer], after: &[&Integer]) {
        let (left, right, pitch) = (115.0, 345.0, self.pitch);
        let changed = after.len() - 2;
        self.canvas.during(step..=step, |canvas| {
            let y = level(pitch, changed as f64);
            for (below, sign) in ["", "×", "+"].into_iter().enumerate() {
                let from = level(pitch, (changed + below) as f64);
                let path = [(left, from), (205.0, from), (240.0, y), (268.0, y)];
                canvas.line(path, Colour::Blue, Pen::Solid(2.0));
                canvas.label((30.0, from), 24.0, Colour::Blue, sign);
            }
            canvas.placed((270.0, y), 0.0, |canvas| {
                canvas.shape("M8,0L-6,7V-7Z", Colour::Blue)
            });
            vine(canvas, left, pitch, before, |place| {
                match place >= changed {
                    true => Colour::Blue,
                    false => Colour::Faint,
                }
            });
            vine(canvas, right, pitch, after, |place| {
                match place == changed {
                    true => Colour::Orange,
                    false => Colour::Faint,
                }
            });
        });
    }
}
