//! Completing the squares.

use super::Question;
use super::back::{Back, Form};
use crate::Letters;
use crate::sheet::{Done, Sheet};
use crate::words::{bare, held};
use varga::Integer;
use varga::arith::Int;
use varga::quadratic::Linear;
use varga_report::math;

/// The cakravāla's own letters, which its unknowns must not have.
const TAKEN: [&str; 6] = ["m", "k", "z", "f", "v", "D"];

/// The equation as lead·P² plus a polynomial in the other unknown, equal to 0.
pub struct Square<'a> {
    pub lead: Integer,
    pub form: Form,
    pub name: &'a str,
    /// Which unknown the polynomial is in.
    pub other: usize,
    /// What that is called from here on.
    other_name: &'a str,
    /// Its coefficients of 1, the unknown and its square.
    pub rest: [Integer; 3],
}

/// The equation as X² − DY² = N.
pub struct Reduced<'a> {
    pub d: &'a Integer,
    pub n: &'a Integer,
    pub forms: [Form; 2],
    pub back: Back<'a>,
}

fn form(linear: &Linear) -> Form {
    Form::of([linear.of_x(), linear.of_y(), linear.constant()])
}

impl<'a> Question<'a> {
    /// The first pair of new letters is for X and Y, the second for the way there, and the third
    /// for factors.
    pub(super) fn new_letters(&self, pair: usize) -> Letters<'static> {
        math::new_unknowns(self.letters)
            .nth(pair)
            .expect("there are three")
    }

    /// X and Y, each with its name. They keep the old letters where they are the old unknowns.
    fn reduced_unknowns(&self) -> Option<([Form; 2], Letters<'a>)> {
        let reduction = self.conic.reduction()?;
        let forms = [reduction.x(), reduction.y()].map(form);
        let has_cycle = reduction.d().exact_root().is_none();
        let is_free = |letter: &&str| !has_cycle || !TAKEN.contains(letter);
        let names = match forms
            .each_ref()
            .map(|form| Some(self.letters[form.as_unknown()?]).filter(is_free))
        {
            [Some(x), Some(y)] => [x, y],
            _ => self.new_letters(0),
        };
        Some((forms, names))
    }

    /// For the form in the first square, or in the second.
    fn name(&self, form: &Form, square: usize) -> &'a str {
        let reduced = self.reduced_unknowns();
        let known = reduced
            .and_then(|(forms, names)| Some(names[forms.iter().position(|known| known == form)?]));
        let spare = self.new_letters(usize::from(self.conic.reduction().is_some()))[square];
        form.as_unknown()
            .map(|index| self.letters[index])
            .or(known)
            .unwrap_or(spare)
    }
}

/// For an equation that has the square of an unknown.
pub fn first<'a>(sheet: &mut Sheet, question: &Question<'a>) -> Done<Square<'a>> {
    let [a, b, c, d, e, f] = question.conic.coefficients();
    let (own, [a, c, d, e]) = if *a != 0 {
        (0, [a, c, d, e])
    } else {
        (1, [c, a, e, d])
    };
    let (other, letters) = (1 - own, question.letters);
    if *b == 0 && *d == 0 {
        let (lead, form, name) = (a.clone(), Form::unknown(own), letters[own]);
        return Ok(Square {
            lead,
            form,
            name,
            other,
            other_name: letters[other],
            rest: [f, e, c].map(Clone::clone),
        });
    }
    // With even coefficients, a quarter of the usual multiplier is enough.
    let half = Integer::from(if [b, d].iter().all(|k| k.floor_mod(&2.into()) == 0) {
        2
    } else {
        1
    });
    let (top, [b, d]) = ((a << 1u32).over(&half), [b, d].map(|k| k.over(&half)));
    let times = top.squared().over(a);
    let rest = [
        &times * f - d.squared(),
        &times * e - ((&b * &d) << 1u32),
        &times * c - b.squared(),
    ];
    let mut form = Form::of([&top, &b, &d]);
    form.0.swap(0, own);
    let (lead, name) = (1.into(), question.name(&form, 0));
    // An unknown that only gets a new name gets it here, and needs no step of its own.
    let is_other = |form: &Form| rest[1] == 0 && form.as_unknown() == Some(other);
    let other_name = (question.reduced_unknowns())
        .and_then(|(forms, names)| Some(names[forms.iter().position(is_other)?]))
        .unwrap_or(letters[other]);
    let renamed = match other_name == letters[other] {
        true => "What".into(),
        false => format!("With {other_name} = {}, what", letters[other]),
    };
    let square = Square {
        lead,
        form,
        name,
        other,
        other_name,
        rest,
    };
    sheet.step(format_args!("Complete the square in {}", letters[own]), |sums| {
        let lines = [format!("{times}*{c} - {b}^2"), format!("{times}*{e} - 2*{b}*{d}"), format!("{times}*{f} - {d}^2")];
        let are_needed = [*c != 0 || b != 0, *e != 0 || &b * &d != 0, *f != 0 || d != 0];
        for ((line, value), _) in lines.iter().zip(square.rest.iter().rev()).zip(are_needed).filter(|(_, is_needed)| *is_needed) {
            sums.add(format!("{line} = {value}"));
        }
        format!(
            "{} terms with {} are those of {name}², for {name} = {}. {renamed} is left over makes the equation {}.",
            multiplied(&times),
            letters[own],
            square.form.shown(letters),
            square.shown()
        )
    })?;
    Ok(square)
}

fn multiplied(times: &Integer) -> String {
    match *times == 1 {
        true => "The".into(),
        false => format!("Multiply by {times}. Then the"),
    }
}

impl<'a> Square<'a> {
    fn shown(&self) -> String {
        let ([constant, linear, square], other) = (&self.rest, self.other_name);
        let terms = [
            (&self.lead, &*format!("{}²", self.name)),
            (square, &format!("{other}²")),
            (linear, other),
            (constant, ""),
        ];
        format!("{} = 0", math::sum(terms))
    }

    /// For a curve with a centre.
    pub fn second(&self, sheet: &mut Sheet, question: &Question<'a>) -> Done<Reduced<'a>> {
        let ([f, e, c], letters) = (&self.rest, question.letters);
        let mut squares = [
            (self.lead.clone(), self.form.clone(), self.name),
            (c.clone(), Form::unknown(self.other), self.other_name),
        ];
        let mut right = -f;
        if *e != 0 {
            let common = e.common_divisor(&(c << 1u32)) * Integer::from(c.sgn());
            let (top, shift) = ((c << 1u32).over(&common), e.over(&common));
            // c·y² + e·y is c/top² times (top·y + shift)² − shift².
            let part = c.common_divisor(&top.squared());
            let (times, of_square) = (top.squared().over(&part), c.over(&part));
            let mut form = Form::of([&top, &0.into(), &shift]);
            form.0.swap(0, self.other);
            let name = question.name(&form, 1);
            right = &of_square * shift.squared() - &times * f;
            squares = [
                (&self.lead * &times, self.form.clone(), self.name),
                (of_square, form, name),
            ];
            sheet.step(format_args!("Complete the square in {}", letters[self.other]), |sums| {
                let (of_square, form, _) = &squares[1];
                sums.add(format!("{times}*{c} = {of_square}*{top}^2"));
                sums.add(format!("{times}*{e} = {of_square}*2*{top}*{shift}"));
                sums.add(format!("{of_square}*{shift}^2 - {times}*{f} = {right}"));
                format!(
                    "{} terms with {} are those of {}, for {name} = {}. The equation becomes {} = {right}.",
                    multiplied(&times),
                    letters[self.other],
                    math::sum([(of_square, format!("{name}²"))]),
                    form.shown(letters),
                    math::sum(squares.iter().map(|(k, _, name)| (k, format!("{name}²"))))
                )
            })?;
        }
        reduce(sheet, question, squares, &right)
    }
}

/// From two squares, each with its coefficient and its name, whose sum is `right`.
fn reduce<'a>(
    sheet: &mut Sheet,
    question: &Question<'a>,
    mut squares: [(Integer, Form, &str); 2],
    right: &Integer,
) -> Done<Reduced<'a>> {
    let (reduction, letters) = (
        question.conic.reduction().expect("it has a centre"),
        question.letters,
    );
    let (forms, names) = question.reduced_unknowns().expect("it has a centre");
    let (Form([a, b, _]), Form([c, d, _])) = (&forms[0], &squares[0].1);
    if a * d != b * c {
        squares.swap(0, 1);
    }
    // Each old form is the new one times a fraction.
    let ratios = [0, 1].map(|index| {
        let place = usize::from(forms[index].0[0] == 0);
        [&squares[index].1.0[place], &forms[index].0[place]]
    });
    let divisor = held(
        &(&squares[0].0 * ratios[0][0].squared()),
        &ratios[0][1].squared(),
    );
    let changed: Vec<_> = (0..2)
        .filter(|&index| squares[index].2 != names[index])
        .collect();
    let (d, n) = (reduction.d(), reduction.n());
    if !changed.is_empty() || divisor != "1" {
        sheet.step("The standard form", |sums| {
            let [_, ratio] = ratios.map(|[top, bottom]| held(top, bottom));
            let times = if ratio == "1" {
                String::new()
            } else {
                format!("*{ratio}^2")
            };
            let over = if divisor == "1" {
                String::new()
            } else {
                format!("/{divisor}")
            };
            sums.add(format!("{}{times}{over} = {}", squares[1].0, -d));
            sums.add(format!("{right}{over} = {n}"));
            let put = |&index: &usize| {
                let (new, old, [top, bottom]) = (names[index], squares[index].2, ratios[index]);
                let that = match squares[index].1 == forms[index] {
                    true => String::new(),
                    false => format!(
                        ", so that {old} = {}",
                        math::sum([(held(top, bottom), new)])
                    ),
                };
                format!("Put {new} = {}{that}. ", forms[index].shown(letters))
            };
            let divide = match (divisor.as_str(), bare(&divisor).split_once('/')) {
                ("1", _) => "Then the equation is".into(),
                ("-1", _) => "With every sign changed, the equation is".into(),
                (_, Some((top @ ("1" | "-1"), bottom))) => format!(
                    "Multiplied by {}{bottom}, the equation is",
                    &top[..top.len() - 1]
                ),
                _ => format!("Divided by {}, the equation is", bare(&divisor)),
            };
            format!(
                "{}{divide} {} = {n}.",
                changed.iter().map(put).collect::<String>(),
                math::form(d, names)
            )
        })?;
    }
    Ok(Reduced {
        d,
        n,
        back: Back::new(&forms, names, letters),
        forms,
    })
}
