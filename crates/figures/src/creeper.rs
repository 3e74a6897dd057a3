//! The kuṭṭaka's creeper, folded from the bottom one step at a time.

use crate::canvas::{Anchor, Canvas, Colour, Pen};
use crate::{Undrawn, spelled};
use std::f64::consts::PI;
use varga::Integer;
use varga::arith::Int;
use varga::kuttaka::Working;
use varga_report::{Figure, Step, Value, short};

const MAX_LENGTH: usize = 24;
const WIDTH: f64 = 440.0;
const TAG: (f64, f64) = (130.0, 36.0);
/// The characters that fit a tag.
const ROOM: usize = 9;

/// The working that ends at the `least` u and v, of an equation whose signs it may have set aside.
/// The answer may have a table of the folds.
pub fn creeper(
    working: &Working<Integer>,
    least: [&Value; 2],
    has_signs: bool,
    has_table: bool,
) -> Result<Figure, Undrawn> {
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
    let mut steps = vec![opening(working, &column)];
    vines.at_rest(0, &column, |place| match column.len() - place {
        1 => "zero",
        2 => "additive",
        _ => "quotient",
    });
    for (index, fold) in folds.iter().enumerate() {
        let before = column.clone();
        column.pop();
        let place = column.len() - 2;
        column[place] = fold.result();
        vines.folding(steps.len(), &before, &column);

        let [above, by, last, result] = [
            fold.above(),
            fold.last_but_one(),
            fold.last(),
            fold.result(),
        ]
        .map(spelled);
        let mut step = Step {
            heading: format!("Fold {} of {}", index + 1, folds.len()),
            result: format!("{above} × {by} + {last} = {result}"),
            row: has_table.then_some(index),
            ..Step::default()
        };
        step.line(
            "Multiply",
            "the last but one by the number above it, and add the last",
        );
        step.line(
            "Replace",
            "the number above by the result, and drop the last",
        );
        steps.push(step);
    }
    vines.at_rest(steps.len(), &column, |place| ["upper", "lower"][place]);
    steps.push(closing(working, least, has_signs));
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

fn opening(working: &Working<Integer>, column: &[&Integer]) -> Step {
    let mut step = Step {
        heading: "The creeper".into(),
        result: column.iter().map(spelled).collect::<Vec<_>>().join(", "),
        ..Step::default()
    };
    if *working.common_divisor() != 1 {
        let divisor = spelled(working.common_divisor());
        step.line(
            "Reduce",
            format!("the bhājya, the hāra and the kṣepa by {divisor}"),
        );
    }
    step.line(
        "Divide",
        "the bhājya and the hāra mutually, and list the quotients",
    );
    step.line("Append", "the kṣepa, and 0");
    step
}

fn closing(working: &Working<Integer>, least: [&Value; 2], has_signs: bool) -> Step {
    let [u, v] = least.map(spelled);
    let mut step = Step {
        heading: "The guṇa and the labdhi".into(),
        result: format!("u = {u}, v = {v}"),
        ..Step::default()
    };
    let (a, b) = (working.dividend(), working.divisor());
    let times = working.lower().floor_div(b);
    let taken = |number: &Integer| match *number < 0 {
        true => format!("+ {}", spelled(-number)),
        false => format!("− {}", spelled(number)),
    };
    let sides = [(working.upper(), a), (working.lower(), b)].map(|(whole, part)| {
        let left = whole - &times * part;
        (whole, part, left)
    });
    let cast = sides.each_ref().map(|(whole, part, left)| {
        let [whole, part, left] = [whole, part, left].map(spelled);
        format!("{whole} {} × {part} = {left}", taken(&times))
    });
    step.line("Cast out", cast.join(", and "));
    if working.is_odd() {
        let rest = sides.each_ref().map(|(_, part, left)| {
            format!(
                "{} {} = {}",
                spelled(part),
                taken(left),
                spelled(*part - left)
            )
        });
        let why = "as the number of quotients is odd";
        step.line("Subtract", format!("{}, {why}", rest.join(", and ")));
        if sides[1].2 == 0 {
            step.line("Cast out", "once more");
        }
    }
    step.line("Read", "the upper number as v, and the lower as u");
    if has_signs {
        step.line("Restore", "the signs that were set aside");
    }
    step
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
