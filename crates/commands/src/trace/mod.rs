//! `varga trace`.

mod steps;
mod views;

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::impossible;
use varga::arith::Int;
use varga::cakravala::{Cakravala, Rule};
use varga::{Budget, Integer, NonSquare};
use varga_notation::quoted;
use varga_report::{Report, Value};

/// What to show of the cakravāla.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Each step, with its working.
    Steps,
    /// The same, with each greater root by Jayadeva's, Bhāskara's and Kṛṣṇa's formulas.
    Formulas,
    /// Bauval's steps (k, m, k′), which need no big numbers.
    Bauval,
    /// The rules side by side.
    Compare,
    /// A picture of the period as a ring, and the path around it.
    Wheel,
}

/// Asks for the cakravāla, step by step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// D.
    pub d: Integer,
    /// How to choose each multiplier.
    pub rule: Rule,
    /// The coprime roots of a triple to start from; for `Steps` and `Formulas` only.
    pub start: Option<[Integer; 2]>,
    /// Whether to end by Brahmagupta's shortcut.
    pub shortcut: bool,
    /// What to show.
    pub view: View,
}

impl Trace {
    /// The steps by Bhāskara's rule, and the shortcut.
    pub fn new(d: Integer) -> Self {
        Self {
            d,
            rule: Rule::default(),
            start: None,
            shortcut: true,
            view: View::Steps,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let (d, rule) = (self.d.clone(), self.rule);
        let (name, aim) = match rule {
            Rule::Narayana => ("Nārāyaṇa's rule", "the least |m − √D|"),
            Rule::Scf => ("The rule that never jumps", "the greatest m below √D"),
            _ => ("Bhāskara's rule", "the least |m² − D|"),
        };
        if self.start.is_some() && !matches!(self.view, View::Steps | View::Formulas) {
            return Err(Failure::input("--start goes only with the table of steps"));
        }
        report.equation(math::pell(&d, &1.into()));
        report.fact("d", Value::number(&d));
        let d = match NonSquare::new(d) {
            Ok(d) => d,
            Err(why) => {
                report.fact("steps", Value::List(Vec::new()));
                report.fact("solution", Value::Null);
                return Ok(impossible(report, "No positive solution", why));
            }
        };
        let mut wheel = Cakravala::new(d.clone()).rule(rule).shortcut(self.shortcut);
        if let Some([x, y]) = &self.start {
            wheel = wheel.start(x, y).map_err(|error| {
                Failure::Input(format!(
                    "cannot start from {}: {error}, and these share the factor {}",
                    quoted(&format!("{x},{y}")),
                    x.common_divisor(y)
                ))
            })?;
        }
        report.fact("solvable", Value::Bool(true));
        if !matches!(self.view, View::Wheel | View::Compare) {
            report.say(format_args!("{name} takes {aim}."));
        }
        match self.view {
            View::Wheel => report.picture(&views::draw(&d, &wheel, name, self.shortcut)?),
            View::Compare => views::compare(&d, &wheel, budget, report)?,
            View::Bauval => views::links(&d, rule, budget, report)?,
            View::Steps | View::Formulas => {
                let shown = steps::Shown {
                    start: self.start.is_some(),
                    formulas: self.view == View::Formulas,
                };
                steps::tell(&d, &wheel, shown, budget, report)?;
                if self.start.is_none() {
                    report.illustrate(|| views::draw(&d, &wheel, name, self.shortcut).ok());
                }
            }
        }
        Ok(Verdict::Answered)
    }
}
