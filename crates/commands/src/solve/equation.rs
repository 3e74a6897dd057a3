//! `varga solve "EQUATION"`.

use super::listing::{Keep, Listing, refusal};
use super::wanted::Wanted;
use crate::failure::Outcome;
use crate::math;
use varga::quadratic::{Answer, Conic, Family, Linear, Obstruction, Orbit, Polynomials};
use varga::{Budget, Integer, Point};
use varga_notation::Equation;
use varga_report::{Report, Value};

/// How many of endlessly many solutions are listed when no flag says.
const SHOWN: u64 = 10;

type Letters = [char; 2];

/// Asks for the integer solutions of an equation of degree 2 or less in two unknowns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveEquation {
    /// The equation.
    pub equation: Equation,
    /// Which solutions to list; by default all, or the first ten of endlessly many.
    pub wanted: Wanted,
}

impl SolveEquation {
    /// The smallest solutions, and the families that hold them all.
    pub fn new(equation: Equation) -> Self {
        Self {
            equation,
            wanted: Wanted::default(),
        }
    }

    pub(super) fn conic(&self) -> Conic {
        Conic::new(self.equation.coefficients.clone()).with_hints(self.equation.hints.clone())
    }

    /// The solutions that are asked for, whether they go into a report or not.
    pub(super) fn answer(&self, conic: &Conic, budget: &Budget) -> Outcome<Answer<Integer>> {
        conic
            .solve(&self.wanted.query()?, budget)
            .map_err(|error| refusal(error, ""))
    }

    pub(crate) fn tell(
        &self,
        budget: &Budget,
        report: &mut Report,
        keep: Keep<Integer>,
    ) -> Outcome {
        let (letters, supplied) = (self.equation.letters, &self.equation.supplied);
        let wanted = &self.wanted;
        let conic = self.conic();
        describe(&conic, letters, report);
        let mut answer = self.answer(&conic, budget)?;

        for letter in supplied.iter().filter(|_| answer.obstruction().is_none()) {
            report.stress(format_args!(
                "{letter} is not in the equation, so it can be any integer."
            ));
        }

        let noun = if wanted.positive {
            "positive solution"
        } else {
            "solution"
        };
        let chosen = wanted.heading(noun);
        let shown = chosen.is_none().then_some(SHOWN);
        // Whether the positive ones end may take long to find out.
        let finite = (answer.is_settled() || !wanted.positive).then(|| answer.finite());
        let heading = chosen.unwrap_or_else(|| match finite.flatten() {
            Some(false) => format!("The first {SHOWN} {noun}s:"),
            Some(true) if answer.is_settled() => format!("All {noun}s:"),
            _ => format!("The {noun}s, from the smallest:"),
        });
        let reason = answer.obstruction().map(|why| match why {
            Obstruction::NonePositive => ("No positive solution", why.to_string()),
            // What was typed may have had a common factor, which the modulus does not allow for.
            Obstruction::Congruence(_) => ("No solution", format!("as it was read, {why}")),
            _ => ("No solution", why.to_string()),
        });
        report.pause();
        let verdict = Listing {
            letters,
            heading: Some(heading),
            alone: false,
            shown,
            wanted,
            advice: "--count K stops after K solutions, and --max B at the size B",
        }
        .tell(&mut answer, reason, report, keep)?;
        // The families may take long to build, or meet a limit.
        report.flush()?;
        match (answer.families(), answer.error()) {
            (Some(families), _) => tell_families(families, letters, report)?,
            (None, Some(error)) => {
                let failure = refusal(
                    error.clone(),
                    "--count K or --max B leaves the families out",
                );
                return Err(failure.reworded(|why| format!("the families were not written: {why}")));
            }
            (None, None) => {
                report.fact("families", Value::Null);
                let flags = match shown {
                    Some(_) => "--positive",
                    None => "--max, --count and --nth",
                };
                if answer.obstruction().is_none() {
                    report.say(format_args!(
                        "The families were not needed for this; to see them, leave out {flags}."
                    ));
                }
            }
        }
        Ok(verdict)
    }
}

fn linear(form: &Linear, [x, y]: Letters) -> String {
    math::sum([
        (form.of_x(), x.to_string()),
        (form.of_y(), y.to_string()),
        (form.constant(), String::new()),
    ])
}

fn linear_fact(form: &Linear) -> Value {
    Value::numbers([form.of_x(), form.of_y(), form.constant()])
}

/// How the equation was read and reduced.
fn describe(conic: &Conic, letters @ [x, y]: Letters, report: &mut Report) {
    let terms = [
        format!("{x}²"),
        format!("{x}{y}"),
        format!("{y}²"),
        x.into(),
        y.into(),
        String::new(),
    ];
    let equation = format!("{} = 0", math::sum(conic.coefficients().iter().zip(terms)));
    report.say(format_args!("Read as {equation} ({}).", conic.kind()));
    report.fact("equation", Value::Text(equation));
    report.fact("unknowns", Value::List(letters.map(Value::text).into()));
    report.fact("coefficients", Value::numbers(conic.coefficients()));
    report.fact("kind", Value::text(conic.kind()));
    let reduction = conic.reduction().map(|reduced| {
        let new @ [u, v] = [['X', 'Y'], ['U', 'V'], ['P', 'Q']]
            .into_iter()
            .find(|pair| !pair.iter().any(|letter| letters.contains(letter)))
            .expect("two letters cannot spoil three pairs");
        report.say(format_args!(
            "With {u} = {} and {v} = {}, it is {} = {}.",
            linear(reduced.x(), letters),
            linear(reduced.y(), letters),
            math::form(reduced.d(), new),
            math::signed(reduced.n())
        ));
        let (d, n) = (Value::number(reduced.d()), Value::number(reduced.n()));
        Value::object([
            ("x", linear_fact(reduced.x())),
            ("y", linear_fact(reduced.y())),
            ("d", d),
            ("rhs", n),
        ])
    });
    report.fact("reduction", reduction.unwrap_or(Value::Null));
}

fn tell_families(
    families: &[Family],
    letters @ [x, y]: Letters,
    report: &mut Report,
) -> Outcome<()> {
    report.facts(
        "families",
        families.iter().map(|family| family_fact(family, letters)),
    )?;
    report.pause();
    match families.first() {
        Some(Family::Orbit(orbit)) => {
            let seeds = math::counted(families.len() as u64, "seed");
            report.say(format_args!(
                "Every integer solution comes, once, from {seeds} by repeating one of two steps:"
            ));
            for (name, step) in [
                ("next:    ", orbit.forward()),
                ("previous:", orbit.backward()),
            ] {
                report.say(format_args!(
                    "  {name} {x}′ = {}, {y}′ = {}",
                    linear(step.x(), letters),
                    linear(step.y(), letters)
                ));
            }
        }
        Some(Family::Polynomials(_)) => report.say("Every integer solution comes, once, from:"),
        Some(_) => report.say("Every pair of integers is a solution."),
        None => {}
    }
    let t = ['t', 's', 'k']
        .into_iter()
        .find(|letter| !letters.contains(letter))
        .unwrap_or('t');
    for family in families {
        match family {
            Family::Orbit(orbit) => {
                report.say(format_args!("  seed ({x}, {y}) = {}", orbit.seed()))
            }
            Family::Polynomials(family) => {
                let polynomial = |[constant, linear, square]: &[Integer; 3]| {
                    math::sum([
                        (square, format!("{t}²")),
                        (linear, t.into()),
                        (constant, String::new()),
                    ])
                };
                let range = if family.is_one_sided() { " ≥ 0" } else { "" };
                report.say(format_args!(
                    "  {x} = {}, {y} = {}, for any integer {t}{range}",
                    polynomial(family.x()),
                    polynomial(family.y())
                ));
            }
            _ => {}
        }
        report.write_if_full()?;
    }
    Ok(())
}

fn family_fact(family: &Family, letters: Letters) -> Value {
    let by_letter =
        |point: Point<Value>| Value::object(letters.into_iter().zip(point.into_array()));
    let polynomials = |family: &Polynomials| {
        [
            ("kind", Value::text("polynomial")),
            (
                "t",
                Value::text(if family.is_one_sided() {
                    "nonnegative"
                } else {
                    "all"
                }),
            ),
            (
                "coefficients",
                by_letter(Point::new(
                    Value::numbers(family.x()),
                    Value::numbers(family.y()),
                )),
            ),
        ]
    };
    let orbit = |orbit: &Orbit| {
        [
            ("kind", Value::text("recurrence")),
            (
                "seed",
                by_letter(orbit.seed().map(|part| Value::number(part))),
            ),
            ("next", by_letter(orbit.forward().map(linear_fact))),
            ("previous", by_letter(orbit.backward().map(linear_fact))),
        ]
    };
    match family {
        Family::Polynomials(family) => Value::object(polynomials(family)),
        Family::Orbit(family) => Value::object(orbit(family)),
        _ => Value::object([("kind", Value::text("plane"))]),
    }
}
