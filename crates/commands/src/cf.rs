//! `varga cf`.

use crate::failure::{Outcome, Verdict};
use crate::math;
use crate::tell::introduce;
use std::num::NonZeroU64;
use varga::arith::Int;
use varga::scf::{Bounds, Expansion, Real, Surd, first_terms};
use varga::{Budget, Integer};
use varga_notation::Number;
use varga_report::{Column, Report, Value};

/// How many terms or semiconvergents are shown of endlessly many, when no flag says.
const USUAL: u64 = 20;
/// A decimal with so many places is likely to stand for some other number.
const LONG_PLACES: u64 = 5;

/// Asks for the simple continued fraction of a number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cf {
    /// The number.
    pub number: Number,
    /// Whether to add the table of b, r, a, p, q, to the end of the first period.
    pub working: bool,
    /// So many terms, and no period. A number that is no surd has 20 unless this says.
    pub terms: Option<NonZeroU64>,
    /// So many rows of the table, and no period.
    pub count: Option<NonZeroU64>,
    /// Whether the table is of the convergents with the semiconvergents between them.
    pub semiconvergents: bool,
}

impl Cf {
    /// The terms before the period and one period, or the first terms of a number that is no surd.
    pub fn new(number: Number) -> Self {
        Self {
            number,
            working: false,
            terms: None,
            count: None,
            semiconvergents: false,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        introduce(&self.number, report);
        match self.number.value.as_surd() {
            Some(surd) => self.tell_surd(&surd, budget, report)?,
            None => self.tell_real(budget, report)?,
        }
        Ok(Verdict::Answered)
    }

    /// The rows that were asked for by number.
    fn table_length(&self) -> Option<u64> {
        let usual = self.semiconvergents.then_some(USUAL);
        self.count.map(NonZeroU64::get).or(usual)
    }

    fn tell_surd(
        &self,
        value: &Surd<Integer>,
        budget: &Budget,
        report: &mut Report,
    ) -> Outcome<()> {
        let wanted = self.terms.map(NonZeroU64::get);
        // A few rows must not wait for a period that may never end.
        if let Some(wanted) = wanted {
            let terms = value.terms().map(|term| term.a().clone());
            report.beside_tables(|report| beginning(value, terms, wanted, budget, report))?;
        } else if self.table_length().is_some() {
            report.say(format_args!("The continued fraction of {value}:"));
            report.absent(&["prefix", "period"]);
        } else {
            report.beside_tables(|report| expansion(value, budget, report))?;
        }
        if let Some(places) = self.number.places.filter(|&places| places >= LONG_PLACES) {
            report.beside_tables(|report| stable_terms(value, places, budget, report))?;
        }
        self.tell_table(wanted, report, |length, report| {
            match self.semiconvergents {
                true => semiconvergents(value, length.unwrap_or(USUAL), budget, report),
                false => rows(value, length, true, budget, report),
            }
        })
    }

    fn tell_real(&self, budget: &Budget, report: &mut Report) -> Outcome<()> {
        let value = &self.number.value;
        let wanted = self
            .terms
            .map(NonZeroU64::get)
            .or(self.table_length())
            .unwrap_or(USUAL);
        let terms = first_terms(value, wanted.max(self.table_length().unwrap_or(0)), budget)?;
        // The 2 stands for the terms that follow, so that a fraction starts with just these terms.
        let padded = || terms.iter().cloned().chain([2.into()]);
        report.beside_tables(|report| beginning(value, padded(), wanted, budget, report))?;
        self.tell_table(Some(wanted), report, |length, report| {
            let expansion = Expansion::new(padded().collect(), Vec::new());
            let near = expansion
                .expect("they are a number's terms")
                .value(budget)?;
            match self.semiconvergents {
                true => semiconvergents(&near, length.unwrap_or(USUAL), budget, report),
                false => rows(&near, length, false, budget, report),
            }
        })
    }

    /// Runs `table` with its length, if a flag or the format asks for one.
    fn tell_table(
        &self,
        terms: Option<u64>,
        report: &mut Report,
        table: impl FnOnce(Option<u64>, &mut Report) -> Outcome<()>,
    ) -> Outcome<()> {
        match self.table_length() {
            None if !self.working => report.again_as_table(|report| table(terms, report)),
            length => table(length.or(terms), report),
        }
    }
}

/// The first terms, with dots if there are more.
fn beginning(
    value: impl std::fmt::Display,
    mut terms: impl Iterator<Item = Integer>,
    wanted: u64,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    report.absent(&["prefix", "period"]);
    report.words(&format!("{value} = ["));
    let admitted = (0..wanted)
        .zip(&mut terms)
        .map(|(done, term)| -> Outcome<Integer> {
            if done % 64 == 0 {
                budget.tick("terms", done, Some(wanted))?;
            }
            budget.admit(&term)?;
            Ok(term)
        });
    let listed = report.list("terms", "; ", admitted)?;
    report.say(match (terms.next(), listed) {
        (None, _) => "]",
        (_, 1) => "; …]",
        _ => ", …]",
    });
    Ok(())
}

/// Says how much of a decimal's expansion is that of the number which it was cut from.
fn stable_terms(
    value: &Surd<Integer>,
    places: u64,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let (scale, one) = (Integer::from(10).to_the(places), Integer::from(1));
    let digits = scale.over(value.denominator()) * value.constant();
    let near = Bounds::new(&digits - &one, digits + one, scale).expect("it is not 0");
    let stable = near.shared_terms(budget)?.len();
    report.fact("stable_terms", Value::number(stable));
    let terms = match stable {
        0 => "No term".into(),
        1 => "The first term".into(),
        _ => format!("The first {stable} terms"),
    };
    report.say(format_args!(
        "{terms} would survive a change of 1 in the last digit."
    ));
    Ok(())
}

fn expansion(value: &Surd<Integer>, budget: &Budget, report: &mut Report) -> Outcome<()> {
    let mut terms = value.terms().peekable();
    let mut done = 0;
    let mut admit = |a: &Integer| -> Outcome<Integer> {
        done += 1;
        if done % 64 == 0 {
            budget.tick("terms", done, None)?;
        }
        budget.admit(a)?;
        Ok(a.clone())
    };
    report.words(&format!("{value} = ["));
    let before = std::iter::from_fn(|| terms.next_if(|term| !term.in_period()));
    let prefix = report.list("prefix", "; ", before.map(|term| admit(term.a())))?;
    if !value.is_rational() {
        report.words(["(", "; (", ", ("][prefix.min(2) as usize]);
    }
    let mut ended = false;
    let once = std::iter::from_fn(|| {
        if ended {
            None
        } else {
            terms.next().inspect(|term| ended = term.ends_period())
        }
    });
    let period = report.list("period", ", ", once.map(|term| admit(term.a())))?;
    report.say(if period > 0 { ")]" } else { "]" });
    if period > 0 {
        report.say(format_args!(
            "The period, in round brackets, has {}.",
            math::counted(period, "term")
        ));
    }
    Ok(())
}

/// The columns b and r are left out unless `value` is the number itself.
fn rows(
    value: &Surd<Integer>,
    count: Option<u64>,
    is_exact: bool,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let term = match (is_exact, value.is_rational()) {
        (false, _) => "the term".into(),
        (_, true) => "the floor of b/r".into(),
        _ => format!("the floor of (√{} + b)/r", value.terms().radicand()),
    };
    report.say(format_args!(
        "In each row a is {term}, and p/q is the convergent."
    ));
    let hidden = if is_exact { 1..1 } else { 1..3 };
    let mut columns = Vec::from(["n", "b", "r", "a", "p", "q"].map(Column::new));
    columns.drain(hidden.clone());
    let mut table = report.table("rows", columns);
    for row in value.rows() {
        let (term, p, q) = (
            row.term(),
            row.convergent().numerator(),
            row.convergent().denominator(),
        );
        budget.tick("rows", row.index(), count)?;
        [p, q]
            .into_iter()
            .try_for_each(|number| budget.admit(number))?;
        let index = row.index().into();
        let mut cells = vec![&index, term.b(), term.r(), term.a(), p, q];
        cells.drain(hidden.clone());
        table.row(cells.into_iter().map(Value::number).collect())?;
        if count.map_or(term.ends_period(), |count| row.index() == count) {
            break;
        }
    }
    Ok(table.end()?)
}

fn semiconvergents(
    value: &Surd<Integer>,
    count: u64,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let mut table = report.table(
        "semiconvergents",
        ["p", "q", "convergent"].map(Column::new).into(),
    );
    let mut convergents = (1u64..).zip(value.convergents()).peekable();
    for (done, fraction) in (0..count).zip(value.semiconvergents()) {
        let (p, q) = (fraction.numerator(), fraction.denominator());
        budget.tick("rows", done, Some(count))?;
        [p, q]
            .into_iter()
            .try_for_each(|number| budget.admit(number))?;
        let index = convergents
            .next_if(|(_, convergent)| *convergent == fraction)
            .map(|(index, _)| index);
        table.row(vec![
            Value::number(p),
            Value::number(q),
            Value::maybe(index),
        ])?;
    }
    Ok(table.end()?)
}
