//! Linear recurrences and closed forms, in words.

use super::families::by_letter;
use varga::arith::Int;
use varga::{Budget, Integer};
use varga_question::{ClosedForm, Orbit, Recurrence};
use varga_report::{Report, Value, math};
use varga_working::question::written;

/// In prose, closed forms are given for no more seeds than this.
pub const MOST_SEEDS: usize = 4;
/// A family whose step is longer than this has neither.
const MOST_BITS: u64 = 3000;

/// The work on a recurrence is short by its own bounds. So it must not fail an answer that came
/// within the limits, and heeds only that on digits.
pub fn spare(budget: &Budget) -> Budget {
    Budget::new().with_max_digits(budget.max_digits())
}

fn fact(letters: &[String], recurrences: &[Recurrence]) -> Value {
    let each = |one: &Recurrence| {
        Value::object([
            ("coefficients", Value::list(&one.coefficients)),
            ("constant", (&one.constant).into()),
            ("first", Value::list(&one.first)),
        ])
    };
    by_letter(letters, recurrences.iter().map(each))
}

/// `x(n) = 6x(n − 1) − x(n − 2) + 2`.
fn formula(letter: &str, n: &str, recurrence: &Recurrence) -> String {
    let earlier = recurrence
        .coefficients
        .iter()
        .zip(1..)
        .map(|(k, back): (_, u32)| (k, format!("{letter}({n} − {back})")));
    format!(
        "{letter}({n}) = {}",
        math::sum(earlier.chain([(&recurrence.constant, String::new())]))
    )
}

/// That of the positive solutions in rising order. The unknowns come as keys, and as symbols.
pub fn tell_merged(
    found: Option<&[Recurrence]>,
    [letters, symbols]: [&[String]; 2],
    report: &mut Report,
) {
    report.fact("recurrence", found.map(|found| fact(letters, found)));
    if let Some(found) = found {
        report.pause();
        report.say("The positive solutions, in rising order, obey:");
        for (letter, recurrence) in symbols.iter().zip(found) {
            let first: Vec<_> = recurrence.first.iter().map(ToString::to_string).collect();
            let start = if first.is_empty() {
                String::new()
            } else {
                format!(", after {}", first.join(", "))
            };
            report.say(format_args!(
                "  {}{start}",
                formula(letter, written::index(symbols), recurrence)
            ));
        }
    }
}

/// p + q√d.
fn surd(p: &Integer, q: &Integer, d: &Integer) -> String {
    math::sum([(p, String::new()), (q, format!("√{d}"))])
}

/// ε, and each unknown after n steps in terms of it.
fn closed_forms(orbit: &Orbit, n: &str) -> (String, Vec<String>) {
    let ([s, d], forms) = orbit.closed_forms();
    let unit = match [orbit.trace(), &s].map(|part| part.try_over(&2.into())) {
        [Some(p), Some(q)] => surd(&p, &q, &d),
        _ => format!("({})/2", surd(orbit.trace(), &s, &d)),
    };
    let closed = |ClosedForm {
                      factor: [p, q],
                      constant,
                      denominator,
                  }: &ClosedForm| {
        let term = |q: &Integer, power: String| match (*p == 0, *q == 0) {
            (_, true) => (p.clone(), power),
            (true, _) => (q.clone(), format!("√{d}·{power}")),
            _ => (
                p.sgn().into(),
                format!(
                    "({}){power}",
                    surd(&p.absolute(), &(q * Integer::from(p.sgn())), &d)
                ),
            ),
        };
        let top = math::sum([
            term(q, format!("ε^{n}")),
            term(&-q, format!("ε^(−{n})")),
            (constant.clone(), String::new()),
        ]);
        if *denominator == 1 {
            top
        } else {
            format!("({top})/{denominator}")
        }
    };
    (unit, forms.iter().map(closed).collect())
}

/// The keys for a family's own recurrence and its closed form.
pub fn family_fields(letters: &[String], orbit: &Orbit) -> [(&'static str, Value); 3] {
    let is_short = orbit.trace().bit_length() <= MOST_BITS;
    let (unit, forms) = is_short.then(|| closed_forms(orbit, "n")).unzip();
    [
        (
            "recurrence",
            is_short.then(|| fact(letters, &orbit.recurrences())).into(),
        ),
        ("epsilon", unit.map(Value::Text).into()),
        (
            "closed_form",
            forms
                .map(|forms| by_letter(letters, forms.into_iter().map(Value::Text)))
                .into(),
        ),
    ]
}

/// The same in prose, if they are few.
pub fn say_closed_forms(symbols: &[String], orbits: &[&Orbit], report: &mut Report) {
    if orbits.len() > MOST_SEEDS
        || orbits
            .iter()
            .any(|orbit| orbit.trace().bit_length() > MOST_BITS)
    {
        return;
    }
    let (n, mut last) = (written::index(symbols), None);
    for orbit in orbits {
        let ((unit, forms), recurrences) = (closed_forms(orbit, n), orbit.recurrences());
        let shared: Vec<_> = symbols
            .iter()
            .zip(&recurrences)
            .map(|(letter, one)| formula(letter, n, one))
            .collect();
        if last.replace(shared.clone()).as_ref() != Some(&shared) {
            report.say(format_args!(
                "After {n} steps from a seed, {}. With ε = {unit}:",
                shared.join(" and ")
            ));
        }
        let seed: Vec<_> = orbit.seed().iter().map(math::signed).collect();
        let mut formulas = written::assigned(symbols, &forms);
        if let Some((_, raised)) = "nkji"
            .chars()
            .zip("ⁿᵏʲⁱ".chars())
            .find(|(plain, _)| n.starts_with(*plain))
        {
            formulas = formulas
                .replace(&format!("^(−{n})"), &format!("⁻{raised}"))
                .replace(&format!("^{n}"), &raised.to_string());
        }
        report.say(format_args!("  from ({}): {formulas}", seed.join(", ")));
    }
}
