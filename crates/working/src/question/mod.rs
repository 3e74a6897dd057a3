//! A whole question: each turn that its solver took, and how a reader would take it.

mod congruences;
mod curves;
pub mod written;

use crate::equation::MOST_LISTED;
use crate::kuttaka::pulverise;
use crate::sheet::{Done, Sheet};
use crate::words::{fraction, held, list, number};
use varga::Integer;
use varga::arith::Int;
use varga_notation::{Condition, Form, System};
use varga_question::{Answer, Event, Lattice, Vector};
use written::put_in;

/// So many solutions are put into the equations.
const CHECKED: usize = 6;

/// A question with its answer, whose events were recorded.
#[derive(Debug)]
pub struct Route<'a> {
    system: &'a System,
    answer: &'a Answer,
    /// The unknowns, and for fractions their common denominator.
    letters: Vec<String>,
}

impl<'a> Route<'a> {
    /// `is_rational` if the unknowns may be fractions.
    pub fn new(system: &'a System, answer: &'a Answer, is_rational: bool) -> Self {
        let is_free = |letter: &&str| !system.symbols.iter().any(|known| known == letter);
        let bottom = ["w", "d", "ω"].into_iter().find(is_free).unwrap_or("δ");
        let letters = system
            .symbols
            .iter()
            .cloned()
            .chain(is_rational.then(|| bottom.into()));
        Self {
            system,
            answer,
            letters: letters.collect(),
        }
    }

    /// What a lattice's parameters are called.
    fn names(&self, lattice: &Lattice) -> Vec<String> {
        match *lattice == Lattice::all(self.letters.len()) {
            true => self.letters.clone(),
            false => written::parameters(lattice.basis.len(), &self.letters),
        }
    }

    fn assigned(&self, lattice: &Lattice) -> String {
        written::assigned(
            &self.letters,
            &written::lattice(lattice, &self.names(lattice)),
        )
    }

    /// The start of a sentence that states an equation in a lattice's parameters.
    fn putting(&self, lattice: &Lattice) -> String {
        match self.names(lattice) == self.letters {
            true => "This is".into(),
            false => format!("With {}, what is left is", self.assigned(lattice)),
        }
    }

    /// Writes the steps. The answer lists these points, and perhaps more; they are remainders if
    /// there is a modulus.
    ///
    /// # Errors
    /// The sheet has no more room.
    pub fn solve(&self, sheet: &mut Sheet, listed: &[Vector], modulus: Option<&Integer>) -> Done {
        if let Some(bottom) = self.letters.get(self.system.symbols.len()) {
            sheet.step("A common denominator", |_| {
                format!(
                    "Write each unknown over the least common denominator {bottom} > 0, and clear that. From here on its letter \
                     stands for its numerator, and all these integers together have no common factor."
                )
            })?;
        }
        if self.system.had_root {
            sheet.step("Remove the root", |_| {
                "Put the square root alone on one side, and square. That side is never negative, so the other must not be: \
                 this keeps out what squaring would bring in. A root that is only to be whole gets a letter.".into()
            })?;
        }
        for event in &self.answer.events {
            match event {
                Event::Case(_) if self.system.cases.len() == 1 => {}
                Event::Case(index) => sheet.step(format_args!("Case {}", index + 1), |_| {
                    let case =
                        written::conditions(&self.system.cases[*index], &self.system.symbols);
                    format!("With this choice of signs the question is {case}.")
                })?,
                Event::Linear(before, form, modulus, after) => {
                    self.linear(sheet, before, form, modulus, after.as_ref())?
                }
                Event::Roots(lattice, form, roots) => self.roots(sheet, lattice, form, roots)?,
                Event::Conic(lattice, form) => self.conic(sheet, lattice, form)?,
                Event::Cone(lattice, form, found) => self.cone(sheet, lattice, form, found)?,
                Event::Factors(lattice, form, parts) => {
                    self.factors(sheet, lattice, form, parts)?
                }
                Event::Divisor(lattice, form, multiple) => sheet.step("A divisor of a number", |_| {
                    let divisor = written::form(&Form::of_linear(form), &self.names(lattice));
                    format!(
                        "Divide what {divisor} has to divide by it, as polynomials, having multiplied by what keeps that whole. \
                         The remainder is {multiple}, but for its sign. So {divisor} divides {multiple} too."
                    )
                })?,
                Event::Trials(lattice, forms, lists) => {
                    self.trials(sheet, lattice, forms, lists)?
                }
                Event::Classes(curve, polynomial, modulus, roots) => {
                    self.classes(sheet, curve, polynomial, modulus, roots)?
                }
                Event::Indices(orbit, conditions, indices) => {
                    self.indices(sheet, orbit, conditions, indices)?
                }
            }
        }
        self.close(sheet, listed, modulus)
    }

    fn linear(
        &self,
        sheet: &mut Sheet,
        before: &Lattice,
        terms: &[Integer],
        modulus: &Integer,
        after: Option<&Lattice>,
    ) -> Done {
        let (names, form) = (self.names(before), Form::of_linear(terms));
        let (title, condition) = match *modulus == 0 {
            true => ("A linear equation", Condition::Zero(form.clone())),
            false => (
                "A linear congruence",
                Condition::Multiple(form.clone(), modulus.clone()),
            ),
        };
        let moving: Vec<_> = terms[1..]
            .iter()
            .zip(&names)
            .filter(|(slope, _)| **slope != 0)
            .collect();
        let spare = written::parameters(1, &[&self.letters[..], &names].concat()).concat();
        // A coefficient of 1 needs no kuṭṭaka.
        let has_unit = moving.iter().any(|(slope, _)| slope.absolute() == 1);
        let kuttaka = match (&moving[..], *modulus == 0) {
            _ if has_unit => None,
            (&[(a, u)], false) => Some(([a.clone(), modulus.clone()], [u, &spare])),
            (&[(a, u), (b, v)], true) => Some(([a.clone(), -b], [u, v])),
            _ => None,
        };
        let title = if moving.is_empty() {
            "Put it into the rest"
        } else {
            title
        };
        let stated = format!(
            "{} {}.",
            self.putting(before),
            written::condition(&condition, &names)
        );
        if let Some(([a, b], [u, v])) = &kuttaka {
            sheet.step(title, |_| {
                let left = varga_report::math::sum([(a, u.as_str()), (&terms[0], "")]);
                format!(
                    "{stated} That is the kuṭṭaka {left} = {}.",
                    varga_report::math::sum([(b, v)])
                )
            })?;
            pulverise(sheet, [a, b, &terms[0]], [u, v], false)?;
        }
        sheet.step(if kuttaka.is_some() { "What that leaves" } else { title }, |sums| {
            let mut slopes = moving.iter().map(|(slope, _)| *slope).chain((*modulus != 0).then_some(modulus));
            let mut common = slopes.next().map(Int::absolute).unwrap_or_default();
            for slope in slopes {
                let (next, u) = common.bezout(slope);
                if next != common && !has_unit && kuttaka.is_none() && sums.has_room([slope]) {
                    sums.add(format!("{common}*{u} + {slope}*{} = {next}", (&next - &common * &u).over(slope)));
                }
                common = next;
            }
            let why = match (&kuttaka, moving.len()) {
                (Some(_), _) => String::new(),
                (None, 0) => format!("{stated} No unknown is left in it. "),
                (None, 1) if *modulus == 0 => format!("{stated} Divide by {}. ", moving[0].0.absolute()).replace(" Divide by 1.", ""),
(None, _) if has_unit => format!("{stated} It gives an unknown whose coefficient is ±1 in terms of the rest. "),
                (None, _) => {
                    let sums = if common == 1 { "any integer".into() } else { format!("just the multiples of {common}") };
                    format!("{stated} The kuṭṭaka on two coefficients at a time shows that the terms with unknowns can add up to {sums}. ")
                }
            };
            match after {
                None => format!("{why}So it has no solution."),
                Some(after) if after.basis.is_empty() => format!("{why}That leaves only {}.", self.assigned(after)),
                Some(after) => format!("{why}With its numbers made short, that leaves {}, for any integer {}.", self.assigned(after), list(self.names(after), "and")),
            }
        })
    }

    fn trials(
        &self,
        sheet: &mut Sheet,
        lattice: &Lattice,
        forms: &[Vector],
        lists: &[Vector],
    ) -> Done {
        sheet.step("Finitely many to try", |_| {
            let names = self.names(lattice);
            let forms = tuple(forms.iter().map(|form| written::form(&Form::of_linear(form), &names)));
            let values = list(lists.iter().map(|values| tuple(values.iter().map(number))), "or");
            let with = if names == self.letters { String::new() } else { format!("Here {}. ", self.assigned(lattice)) };
            match lists.is_empty() {
                true => format!("{with}Taken with the bounds, one condition alone leaves no value for {forms}."),
                false => format!("{with}One condition alone, with any bounds, leaves {forms} = {values}. Put in each, and solve for the rest."),
            }
        })
    }

    fn close(&self, sheet: &mut Sheet, listed: &[Vector], modulus: Option<&Integer>) -> Done {
        let (answer, unknowns) = (self.answer, &self.system.symbols);
        let values = |point: &Vector, write: fn(&Integer, &Integer) -> String| {
            let bottom = point.get(unknowns.len()).cloned().unwrap_or(1.into());
            Vec::from_iter(
                point[..unknowns.len()]
                    .iter()
                    .map(|top| write(top, &bottom)),
            )
        };
        sheet.step("The answer", |sums| {
            for point in listed.iter().take(CHECKED).filter(|_| modulus.is_none()) {
                let is_met = |form: &Form| varga_question::is_zero_at(form, point, unknowns.len());
                let cases = self.system.cases.iter().map(|case| Vec::from_iter(case.iter().filter_map(Condition::as_zero)));
                for form in cases.into_iter().find(|forms| forms.iter().all(|form| is_met(form))).unwrap_or_default() {
                    if sums.has_room(point) {
                        sums.add(format!("{} = 0", put_in(form, &values(point, held))));
                    }
                }
            }
            if let Some(reason) = &answer.reason {
                return format!("There is no solution: {reason}.");
            }
            let classes = answer.residues.iter().map(|all| format!("The congruences hold for {}. ", written::classes(&unknowns[0], all)));
            let start = classes.collect::<String>() + "The steps lose no solution. Keep what meets every condition, and take it in order of size.";
            let points: Vec<_> = listed.iter().take(MOST_LISTED).map(|point| tuple(values(point, fraction))).collect();
            let modulo = modulus.map_or(String::new(), |modulus| format!(", modulo {modulus},"));
            match points.is_empty() {
                true => format!("{start} There is none among those that are asked for."),
                false => format!(
                    "{start} Those asked for are{modulo} {} = {}{}.",
                    tuple(unknowns.iter().cloned()),
                    points.join(", "),
                    if listed.len() > MOST_LISTED { ", and so on" } else { "" }
                ),
            }
        })
    }
}

/// In brackets, unless it is one.
fn tuple(parts: impl IntoIterator<Item = String>) -> String {
    match &Vec::from_iter(parts)[..] {
        [one] => one.clone(),
        all => format!("({})", all.join(", ")),
    }
}
