//! Curves with few points: an ellipse, and a product of two factors.

use super::answer::Found;
use super::back::{Back, Form, with_signs};
use super::squares::Reduced;
use super::{Question, families};
use crate::Pair;
use crate::norm::Norm;
use crate::roots::{divisors, factors};
use crate::sheet::{Done, Sheet};
use crate::words::{filled, list, pairs, product};
use varga::Integer;
use varga::arith::Int;
use varga_report::math;

/// An ellipse is searched if that takes no more trials than this.
const TRIALS: u64 = 20;

/// The points that some groups of new values lead back to, with a step for each group.
fn map_back(
    sheet: &mut Sheet,
    back: &Back,
    groups: impl Iterator<Item = Vec<Pair>>,
) -> Done<Found> {
    let mut points = Vec::new();
    for (index, group) in groups.enumerate() {
        if index == 0 {
            back.explain(sheet)?;
        }
        points.extend(group.iter().filter_map(|new| back.at(new)));
        if !back.is_plain() {
            sheet.step(format_args!("Map back from {}", group[0]), |sums| {
                let each: Vec<_> = group.iter().map(|new| back.show(sums, new)).collect();
                each.join(" ")
            })?;
        }
    }
    Ok(Found::Points(points))
}

/// X² = DY², for a D that is no square.
pub fn centre(sheet: &mut Sheet, Reduced { d, back, .. }: &Reduced) -> Done<Found> {
    let [x, y] = back.names;
    sheet.step("Only the centre", |_| {
        format!("Unless {y} is 0, {d} would be the square of {x}/{y}. It is no square, so {x} = {y} = 0.")
    })?;
    map_back(
        sheet,
        back,
        [vec![Pair::new(0.into(), 0.into())]].into_iter(),
    )
}

/// For a negative D, and an N that is not 0.
pub fn ellipse(
    sheet: &mut Sheet,
    question: &Question,
    Reduced { d, n, back, .. }: &Reduced,
) -> Done<Found> {
    let (letters @ [x, y], size) = (back.names, -*d);
    if **n < 0 {
        sheet.step("Squares are not negative", |_| {
            format!(
                "{} is never below 0, so it cannot be {n}.",
                math::form(d, letters)
            )
        })?;
        return Ok(Found::Points(Vec::new()));
    }
    let most = n.floor_div(&size).isqrt();
    let points = match u64::try_from(&most) {
        Ok(most @ ..=TRIALS) => {
            let rests: Vec<_> = (0..=most)
                .map(Integer::from)
                .map(|y| (*n - &size * y.squared(), y))
                .collect();
            let point =
                |(rest, y): &(Integer, Integer)| Some(Pair::new(rest.exact_root()?, y.clone()));
            let points: Vec<_> = rests.iter().filter_map(point).collect();
            sheet.step(format_args!("Try each {y}"), |sums| {
                for (rest, y) in &rests {
                    let value = rest
                        .exact_root()
                        .map_or(rest.to_string(), |root| format!("{root}^2"));
                    sums.add(format!(
                        "{} = {value}",
                        filled([(*n, String::new()), (*d, format!("{y}^2"))])
                    ));
                }
                let found = match points.is_empty() {
                    true => "None leaves a square".into(),
                    false => format!(
                        "Those that leave a square give ({x}, {y}) = {}, each with any signs",
                        pairs(&points)
                    ),
                };
                let rest = math::sum([(*n, ""), (*d, &format!("{y}²"))]);
                format!("{x}² = {rest} cannot be negative, so |{y}| is at most {most}. {found}.")
            })?;
            points
        }
        _ => Norm {
            d,
            n,
            letters,
            hints: question.hints,
        }
        .points(sheet)?,
    };
    map_back(sheet, back, points.iter().map(with_signs))
}

/// bxy + dx + ey + f = 0.
pub fn rectangle(sheet: &mut Sheet, question: &Question) -> Done<Found> {
    let ([_, b, _, d, e, f], zero) = (question.conic.coefficients(), &Integer::from(0));
    let (forms, n) = (
        [Form::of([b, zero, e]), Form::of([zero, b, d])],
        d * e - b * f,
    );
    if *d != 0 || *e != 0 || *b != 1 {
        sheet.step("Factor", |sums| {
            sums.add(format!("{d}*{e} - {b}*{f} = {n}"));
            let start = if *b == 1 {
                "Add".into()
            } else {
                format!("Multiply by {b}, and add")
            };
            format!(
                "{start} {n} to both sides. Then the left side factors: {} = {n}.",
                factored(question, &forms)
            )
        })?;
    }
    two_factors(sheet, question, &forms, &n)
}

/// X² − DY² = N, for D = `root`².
pub fn difference(
    sheet: &mut Sheet,
    question: &Question,
    reduced: &Reduced,
    root: &Integer,
) -> Done<Found> {
    let Reduced {
        d,
        n,
        forms: [x, y],
        back,
    } = reduced;
    let forms = [x.plus(&-root, y), x.plus(root, y)];
    sheet.step("Factor", |sums| {
        sums.add(format!("{d} = {root}^2"));
        let [minus, plus] =
            [-root, root.clone()].map(|root| Form([1.into(), root, 0.into()]).shown(back.names));
        let again = if back.is_plain() {
            String::new()
        } else {
            format!(" That is {} = {n}.", factored(question, &forms))
        };
        format!("The left side is a difference of squares, so ({minus})({plus}) = {n}.{again}")
    })?;
    two_factors(sheet, question, &forms, n)
}

fn factored(question: &Question, forms: &[Form; 2]) -> String {
    forms
        .each_ref()
        .map(|form| format!("({})", form.shown(question.letters)))
        .concat()
}

fn two_factors(
    sheet: &mut Sheet,
    question: &Question,
    forms: &[Form; 2],
    n: &Integer,
) -> Done<Found> {
    let letters = question.letters;
    let [first, second] = forms.each_ref().map(|form| form.shown(letters));
    if *n == 0 {
        sheet.step("Two lines", |_| {
            format!("A product is 0 only if a factor is. So {first} = 0 or {second} = 0.")
        })?;
        return families::lines(sheet, question, forms);
    }
    let names = match forms.each_ref().map(Form::as_unknown) {
        [Some(0), Some(1)] => letters,
        _ => question.new_letters(2),
    };
    let primes = factors(sheet, n, question.hints)?;
    let all = divisors(sheet, &primes, 1)?;
    sheet.step("The divisors", |sums| {
        sums.add(format!("{} = {}", n.absolute(), product(&primes)));
        let [p, q] = names;
        let put = if names == letters { String::new() } else { format!("Call the factors {p} = {first} and {q} = {second}. ") };
        format!(
            "{put}Both are whole, so {p} divides {n}: it is {}, with either sign. Then {q} = {n}/{p}.",
            list(&all, "or")
        )
    })?;
    let both = |p: &Integer| {
        [p.clone(), -p]
            .map(|p| Pair::new(p.clone(), n.over(&p)))
            .into()
    };
    map_back(
        sheet,
        &Back::new(forms, names, letters),
        all.iter().map(both),
    )
}
