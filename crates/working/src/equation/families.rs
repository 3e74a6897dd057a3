//! Curves whose points are polynomials in an integer: lines and parabolas.

use super::Question;
use super::answer::{Found, LOCATED};
use super::back::{Form, over};
use super::squares::Square;
use crate::Pair;
use crate::kuttaka::{Line, pulverise};
use crate::roots::{classes, factors};
use crate::sheet::{Done, Sheet, Sums, astray};
use crate::words::{at, divided, filled, fraction, list};
use varga::Integer;
use varga::arith::Int;
use varga_modular::substitute;
use varga_report::math;

/// The coefficients of 1, t and t².
type Polynomial = [Integer; 3];

struct Family {
    unknowns: [Polynomial; 2],
    /// A form whose value is start + step·t, with those two.
    gauge: (Form, [Integer; 2]),
}

fn value([constant, linear, square]: &Polynomial, t: &Integer) -> Integer {
    (square * t + linear) * t + constant
}

/// The polynomial at start + step·t.
fn along(polynomial: &Polynomial, start: &Integer, step: &Integer) -> Polynomial {
    highest_first(&substitute(&highest_first(polynomial), start, step))
}

fn highest_first([a, b, c]: &Polynomial) -> Polynomial {
    [c, b, a].map(Clone::clone)
}

impl Family {
    fn line(Line { least, steps }: Line) -> Self {
        let moving = usize::from(steps[0] == 0);
        Self {
            unknowns: [0, 1].map(|index| [least[index].clone(), steps[index].clone(), 0.into()]),
            gauge: (
                Form::unknown(moving),
                [least[moving].clone(), steps[moving].clone()],
            ),
        }
    }

    fn t_of(&self, point: &Pair) -> Option<Integer> {
        let (form, [start, step]) = &self.gauge;
        let t = (form.at(point) - start).try_over(step)?;
        let [x, y] = self.unknowns.each_ref().map(|unknown| value(unknown, &t));
        (Pair::new(x, y) == *point).then_some(t)
    }

    fn shown(&self, question: &Question) -> String {
        let ([x, y], t) = (question.letters, math::parameter(question.letters));
        let [of_x, of_y] = self
            .unknowns
            .each_ref()
            .map(|unknown| math::polynomial(unknown, t));
        format!("{x} = {of_x} and {y} = {of_y}")
    }
}

/// The points at which one of some forms is 0.
pub fn lines(sheet: &mut Sheet, question: &Question, forms: &[Form]) -> Done<Found> {
    let mut families = Vec::new();
    for form in forms {
        let Some(family) = line(sheet, question, form)?.map(Family::line) else {
            continue;
        };
        let t = math::parameter(question.letters);
        sheet.step("The points of the line", |_| {
            format!(
                "So {}, for any integer {t}. The two coefficients of {t} are coprime, so no point lies between these.",
                family.shown(question)
            )
        })?;
        bounds(sheet, question, &family)?;
        families.push(family);
    }
    locate(sheet, question, &families)
}

fn line(
    sheet: &mut Sheet,
    question: &Question,
    form @ Form([a, b, c]): &Form,
) -> Done<Option<Line>> {
    let (letters @ [x, y], zero) = (question.letters, || Integer::from(0));
    let title = format!("The line {} = 0", form.shown(letters));
    if *a == 0 || *b == 0 {
        let (fixed, by) = if *b == 0 { (0, a) } else { (1, b) };
        let found = (-c).try_over(by);
        sheet.step(title, |sums| {
            let value = fraction(&-c, by);
            if *by != 1 && sums.has_room([c, by]) {
                sums.add(format!("{}/{by} = {value}", -c));
            }
            match found {
                Some(_) => format!(
                    "It fixes {} = {value}, and leaves {} free.",
                    letters[fixed],
                    letters[1 - fixed]
                ),
                None => format!("It needs {} = {value}, which is not whole.", letters[fixed]),
            }
        })?;
        return Ok(found.map(|value| {
            let (mut least, mut steps) = ([value, zero()], [zero(), 1.into()]);
            least.swap(0, fixed);
            steps.swap(0, fixed);
            Line { least, steps }
        }));
    }
    // With a positive divisor: dividend·x + additive = divisor·y.
    let [a, b, c] = [a, &-b, c].map(|k| -k * Integer::from(b.sgn()));
    let at_once = c.try_over(&b);
    sheet.step(title, |sums| {
        let start = format!("Write it as {} = {}", math::sum([(&a, x), (&c, "")]), math::sum([(&b, y)]));
        let Some(quotient) = &at_once else {
            return format!("{start}. That is a kuṭṭaka, with the dividend {a}, the divisor {b} and the additive {c}.");
        };
        sums.add(format!("{a}*0 + {c} = {b}*{quotient}"));
        format!("{start}. It holds for {x} = 0 and {y} = {quotient}, and stays true when {x} gains {b} and {y} gains {a}, or any equal part of both.")
    })?;
    match at_once {
        Some(quotient) => Ok(Some(Line {
            least: [zero(), quotient],
            steps: [&b, &a].map(|k| k.over(&a.common_divisor(&b))),
        })),
        None => pulverise(sheet, [&a, &b, &c], letters, false),
    }
}

/// What the bounds on the unknowns mean for the t of a line.
fn bounds(sheet: &mut Sheet, question: &Question, family: &Family) -> Done {
    if question.bounds.iter().flatten().all(Option::is_none) {
        return Ok(());
    }
    let t = math::parameter(question.letters);
    sheet.step("The bounds", |sums| {
        let mut each = Vec::new();
        for ((letter, [start, step, _]), bounds) in question
            .letters
            .iter()
            .zip(&family.unknowns)
            .zip(&question.bounds)
        {
            for (bound, is_most) in bounds.iter().zip([false, true]) {
                let Some(bound) = bound else { continue };
                let (sign, gap) = (["≥", "≤"][usize::from(is_most)], bound - start);
                if *step != 0 {
                    sums.add(format!(
                        "({bound} - {start})/{step} = {}",
                        crate::words::bare(&crate::words::held(&gap, step))
                    ));
                }
                each.push(match step.sgn() {
                    0 if gap == 0 || (gap > 0) == is_most => {
                        format!("{letter} {sign} {bound} always holds")
                    }
                    0 => format!("{letter} {sign} {bound} never holds"),
                    _ if (*step > 0) == is_most => format!(
                        "{letter} {sign} {bound} needs {t} ≤ {}",
                        gap.floor_div(step)
                    ),
                    _ => format!(
                        "{letter} {sign} {bound} needs {t} ≥ {}",
                        -(-gap).floor_div(step)
                    ),
                });
            }
        }
        format!("On this line {}.", list(each, "and"))
    })
}

/// For an equation with one square, and no other term of degree 2.
pub fn parabola(sheet: &mut Sheet, question: &Question, square: &Square) -> Done<Found> {
    let Square {
        lead,
        form,
        name,
        other,
        rest: [f, e, _],
        ..
    } = square;
    let (letters, own) = (question.letters, 1 - other);
    if *e == 0 {
        return parallel(sheet, question, square);
    }
    // Each unknown is a polynomial in the square's form P, over a positive denominator.
    let Form(of) = form;
    let (of_own, of_other, constant) = (&of[own], &of[*other], &of[2]);
    let mut quotients = [
        (
            [of_other * f - constant * e, e.clone(), of_other * lead],
            of_own * e,
        ),
        ([-f, 0.into(), -lead], e.clone()),
    ]
    .map(|(top, bottom)| {
        let common = top
            .iter()
            .fold(bottom.clone(), |all, k| all.common_divisor(k))
            * Integer::from(bottom.sgn());
        (top.map(|k| k.over(&common)), bottom.over(&common))
    });
    quotients.swap(0, own);
    let mut starts = vec![[0, 1].map(Integer::from)];
    for (top, bottom) in &quotients {
        let (primes, mut finer) = (factors(sheet, bottom, question.hints)?, Vec::new());
        for [start, step] in &starts {
            let found = classes(sheet, &highest_first(&along(top, start, step)), &primes)?;
            finer.extend(
                found
                    .iter()
                    .map(|class| [start + step * class.remainder(), step * class.modulus()]),
            );
            sheet.afford(finer.len())?;
        }
        starts = finer;
    }
    starts.sort();
    let t = math::parameter(letters);
    let class = |[start, step]: &[Integer; 2]| math::sum([(step, t), (start, "")]);
    let solved: Vec<_> = (0..2).filter(|&index| letters[index] != *name).collect();
    sheet.step(format_args!("In terms of {name}"), |sums| {
        for [start, _] in starts.iter().take(LOCATED) {
            for (top, bottom) in quotients.iter().filter(|(_, bottom)| *bottom != 1) {
                sums.add(format!("{} = {}", at(top, start), divided(&value(top, start), bottom)));
            }
        }
        let formula = |&index: &usize| {
            let (top, bottom) = &quotients[index];
            format!("{} = {}", letters[index], over(math::polynomial(top, name), bottom))
        };
        let start = format!("The equation gives {}.", list(solved.iter().map(formula), "and"));
        let [a, b] = quotients.each_ref().map(|(_, bottom)| bottom);
        let modulus = a.over(&a.common_divisor(b)) * b;
        let tried = format!("Whether that is whole depends only on the remainder of {name} on division by {modulus}. Trying each shows that");
        match starts.is_empty() {
            _ if modulus == 1 => format!("{start} That is whole for every whole {name}."),
            true => format!("{start} {tried} it never is."),
            false => format!("{start} {tried} it is just for {name} = {}, with any integer {t}.", list(starts.iter().map(class), "or")),
        }
    })?;
    let mut families = Vec::new();
    for gauge @ [start, step] in &starts {
        let unknowns = quotients
            .each_ref()
            .map(|(top, bottom)| along(top, start, step).map(|k| k.over(bottom)));
        let family = Family {
            unknowns,
            gauge: (form.clone(), gauge.clone()),
        };
        sheet.step(
            format_args!("The family {name} = {}", class(gauge)),
            |sums| {
                for &index in solved.iter().filter(|_| *step != 1) {
                    expand(sums, &quotients[index], gauge, &family.unknowns[index]);
                }
                format!(
                    "Putting that in and multiplying out gives {}.",
                    family.shown(question)
                )
            },
        )?;
        families.push(family);
    }
    locate(sheet, question, &families)
}

/// The coefficients of t², t and 1 in a quotient at start + step·t.
fn expand(
    sums: &mut Sums,
    (top @ [_, linear, square], bottom): &(Polynomial, Integer),
    [start, step]: &[Integer; 2],
    result: &Polynomial,
) {
    let tops = [
        filled([(square, format!("{step}^2"))]),
        filled([
            (square, format!("2*{step}*{start}")),
            (linear, step.to_string()),
        ]),
        at(top, start),
    ];
    for (top, coefficient) in tops
        .into_iter()
        .zip(result.iter().rev())
        .filter(|(top, _)| top != "0")
    {
        sums.add(format!("{} = {coefficient}", over(top, bottom)));
    }
}

fn parallel(sheet: &mut Sheet, question: &Question, square: &Square) -> Done<Found> {
    let Square {
        lead,
        form,
        name,
        rest: [f, ..],
        ..
    } = square;
    let root = (-f).try_over(lead).and_then(|square| square.exact_root());
    sheet.step("Take the root", |sums| {
        let start = format!("The equation says that {name}² = {}", fraction(&-f, lead));
        match &root {
            Some(root) if *root == 0 => format!("{start}, so {name} = 0."),
            Some(root) => {
                sums.add(format!("{root}^2 = {}", root.squared()));
                format!("{start}, so {name} = ±{root}.")
            }
            None => format!("{start}, which is not the square of an integer."),
        }
    })?;
    let mut roots: Vec<_> = root.iter().flat_map(|root| [-root, root.clone()]).collect();
    roots.dedup();
    let shifted = |root: &Integer| form.plus(root, &Form::unknown(2));
    lines(
        sheet,
        question,
        &roots.iter().map(shifted).collect::<Vec<_>>(),
    )
}

/// Finds each listed solution in a family.
fn locate(sheet: &mut Sheet, question: &Question, families: &[Family]) -> Done<Found> {
    if families.is_empty() {
        return Ok(Found::Points(Vec::new()));
    }
    let (listed, t) = ((question.listed)()?, math::parameter(question.letters));
    let place = |point| {
        (1u64..)
            .zip(families)
            .find_map(|(number, family)| Some((number, family, family.t_of(point)?, point)))
    };
    let places: Option<Vec<_>> = listed.points.iter().map(place).collect();
    let mut places = places.ok_or_else(astray)?;
    places.truncate(LOCATED);
    places.sort_by(|a, b| (a.0, &a.2).cmp(&(b.0, &b.2)));
    for group in places.chunk_by(|a, b| a.0 == b.0) {
        sheet.step(format_args!("Take values of {t}"), |sums| {
            for (_, family, t, point) in group {
                for (unknown, value) in family.unknowns.iter().zip([point.x(), point.y()]) {
                    sums.add(format!("{} = {value}", at(unknown, t)));
                }
            }
            let each = group
                .iter()
                .map(|(.., value, point)| format!("{t} = {value} gives {point}"));
            format!(
                "With {}, {}.",
                group[0].1.shown(question),
                list(each, "and")
            )
        })?;
    }
    Ok(Found::Endless(listed))
}
