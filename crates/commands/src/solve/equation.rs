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

type Letters<'a> = [&'a str; 2];

fn borrowed(names: &[String; 2]) -> Letters<'_> {
    names.each_ref().map(String::as_str)
}

/// Asks for the integer solutions of an equation of degree 2 or less in two unknowns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveEquation {
    /// The equation.
    pub equation: Box<Equation>,
    /// Which solutions to list; by default all, or the first ten of endlessly many.
    pub wanted: Wanted,
}

impl SolveEquation {
    /// The smallest solutions, and the families that hold them all.
    pub fn new(equation: Equation) -> Self {
        Self {
            equation: Box::new(equation),
            wanted: Wanted::default(),
        }
    }

    pub(super) fn conic(&self) -> Conic {
        Conic::new(self.equation.coefficients.clone())
            .with_hints(self.equation.hints.clone())
            .without(self.equation.excluded.clone())
    }

    /// The solutions that are asked for, whether they go into a report or not.
    pub(super) fn answer(&self, conic: &Conic, budget: &Budget) -> Outcome<Answer<Integer>> {
        let [x, y] = self.equation.bounds.clone();
        conic
            .solve(&self.wanted.query()?.x_in(x).y_in(y), budget)
            .map_err(|error| refusal(error, ""))
    }

    pub(crate) fn tell(
        &self,
        budget: &Budget,
        report: &mut Report,
        keep: Keep<Integer>,
    ) -> Outcome {
        let equation = &self.equation;
        let (letters, supplied) = (borrowed(&equation.letters), &equation.supplied);
        let wanted = &self.wanted;
        let conic = self.conic();
        describe(&conic, equation, report);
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
        // Whether those within bounds end may take long to find out.
        let is_confined = wanted.positive || !equation.conditions.is_empty();
        let finite = (answer.is_settled() || !is_confined).then(|| answer.finite());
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
            (Some(families), _) => tell_families(families, equation, report)?,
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
                    Some(_) if wanted.positive => "--positive",
                    Some(_) => "the conditions",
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

/// "(x, y) = (0, 0) is", or the like for several points.
fn left_out(read: &Equation) -> String {
    let points: Vec<_> = read.excluded.iter().map(Point::to_string).collect();
    let verb = if points.len() == 1 { "is" } else { "are" };
    format!(
        "({}) = {} {verb}",
        read.symbols.join(", "),
        points.join(", ")
    )
}

fn excluded_fact(read: &Equation) -> Value {
    let point = |point: &Point<Integer>| {
        Value::object(
            read.letters
                .iter()
                .zip([point.x(), point.y()].map(Value::number)),
        )
    };
    Value::List(read.excluded.iter().map(point).collect())
}

/// How the equation was read and reduced.
fn describe(conic: &Conic, read: &Equation, report: &mut Report) {
    let letters @ [x, y] = borrowed(&read.symbols);
    let terms = [
        format!("{x}²"),
        format!("{x}{y}"),
        format!("{y}²"),
        x.into(),
        y.into(),
        String::new(),
    ];
    let equation = format!("{} = 0", math::sum(conic.coefficients().iter().zip(terms)));
    let conditions = match read.conditions.join(", ") {
        all if all.is_empty() => all,
        all => format!(", with {all}"),
    };
    report.say(format_args!(
        "Read as {equation} ({}){conditions}.",
        conic.kind()
    ));
    match (read.is_cleared, &read.excluded[..]) {
        (true, []) => {
            report.stress("The denominators were cleared, which brings in no integer point.")
        }
        (true, _) => report.stress(format_args!(
            "The denominators were cleared, and {} left out.",
            left_out(read)
        )),
        (false, []) => {}
        (false, _) => report.say(format_args!("So {} left out.", left_out(read))),
    }
    report.fact(
        "conditions",
        Value::List(read.conditions.iter().map(Value::text).collect()),
    );
    report.fact("cleared", Value::Bool(read.is_cleared));
    report.fact("excluded", excluded_fact(read));
    report.fact("equation", Value::Text(equation));
    report.fact(
        "unknowns",
        Value::List(read.letters.iter().map(Value::text).collect()),
    );
    report.fact("coefficients", Value::numbers(conic.coefficients()));
    report.fact("kind", Value::text(conic.kind()));
    let reduction = conic.reduction().map(|reduced| {
        let new @ [u, v] = [['X', 'Y'], ['U', 'V'], ['P', 'Q']]
            .into_iter()
            .find(|pair| !letters.iter().any(|letter| letter.starts_with(*pair)))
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

fn tell_families(families: &[Family], read: &Equation, report: &mut Report) -> Outcome<()> {
    let letters @ [x, y] = borrowed(&read.symbols);
    report.facts(
        "families",
        families.iter().map(|family| family_fact(family, read)),
    )?;
    report.pause();
    if !read.conditions.is_empty() && !families.is_empty() {
        report.say(
            "What follows is for the whole curve; keep only the points that meet the conditions.",
        );
    }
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
        .find(|&t| !letters.iter().any(|letter| letter.starts_with(t)))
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
    if !read.excluded.is_empty() && !families.is_empty() {
        report.say(format_args!("  except that {} left out", left_out(read)));
    }
    Ok(())
}

fn family_fact(family: &Family, read: &Equation) -> Value {
    let letters = borrowed(&read.letters);
    let except = (!read.excluded.is_empty()).then(|| ("except", excluded_fact(read)));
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
        Family::Polynomials(family) => Value::object(polynomials(family).into_iter().chain(except)),
        Family::Orbit(family) => Value::object(orbit(family).into_iter().chain(except)),
        _ => Value::object([("kind", Value::text("plane"))]),
    }
}
