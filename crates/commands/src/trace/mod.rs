//! `varga trace`.

mod steps;
mod views;

use crate::answer::Tell;
use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::impossible;
use crate::work::{Held, Work};
use steps::Turn;
use varga::arith::Int;
use varga::cakravala::{Cakravala, Link, Rule};
use varga::{Budget, Integer, NonSquare, NonSquareError};
use varga_figures::{Undrawn, Wheel};
use varga_notation::quoted;
use varga_report::{Figure, Flag, Part, Report, Value, phrase};
use views::Landing;

/// What to show of the cakravāla.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// Each step, with its working.
    Steps,
    /// The same, with each greater root by Jayadeva's, Bhāskara's and Kṛṣṇa's formulas.
    Formulas,
    /// Bauval's steps (k, m, k′), which need no big numbers.
    Bauval,
    /// The rules side by side.
    Compare,
}

/// Asks for the cakravāla, step by step.
#[derive(Clone, Debug)]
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

pub struct Traced(Trace, Result<Run, NonSquareError>);

struct Run {
    d: NonSquare<Integer>,
    cakravala: Cakravala<Integer>,
    rows: Rows,
}

enum Rows {
    Steps(Held<Turn>),
    Links(Held<Link<Integer>>),
    Comparison(Held<Landing>),
}

impl Trace {
    pub(crate) fn work(self, work: &Work) -> Outcome<Traced> {
        let run = match NonSquare::new(self.d.clone()) {
            Ok(d) => Ok(self.run(d, work)?),
            Err(why) => Err(why),
        };
        Ok(Traced(self, run))
    }

    fn run(&self, d: NonSquare<Integer>, work: &Work) -> Outcome<Run> {
        let (budget, has_start) = (work.budget, self.start.is_some());
        let mut cakravala = Cakravala::new(d.clone())
            .rule(self.rule)
            .shortcut(self.shortcut);
        if let Some([x, y]) = &self.start {
            cakravala = cakravala.start(x, y).map_err(|error| {
                Failure::input(format_args!(
                    "cannot start from {}: {error}, and these share the factor {}",
                    quoted(&format!("{x},{y}")),
                    x.common_divisor(y)
                ))
            })?;
        }
        let rows = match self.view {
            View::Steps | View::Formulas => Rows::Steps(Held::of(work, Turn::weight, || {
                steps::walk(&d, &cakravala, has_start, budget)
            })),
            View::Bauval | View::Compare if has_start => {
                let why = phrase![Flag("start", ""), " goes only with the table of steps"];
                return Err(Failure::Input(why));
            }
            View::Bauval => Rows::Links(Held::of(work, views::link_weight, || {
                views::links(&d, self.rule, budget)
            })),
            View::Compare => Rows::Comparison(Held::of(work, Landing::weight, || {
                views::landings(&d, &cakravala, budget)
            })),
        };
        Ok(Run { d, cakravala, rows })
    }

    /// The rule's name, and what it takes.
    fn rule(&self) -> (&'static str, &'static str) {
        match self.rule {
            Rule::Bhaskara(_) => ("Bhāskara's rule", "the least |m² − D|"),
            Rule::Narayana => ("Nārāyaṇa's rule", "the least |m − √D|"),
            Rule::Scf => ("The rule that never jumps", "the greatest m below √D"),
            _ => unreachable!("the library moves in step with this crate"),
        }
    }

    fn wheel(&self, run: &Run) -> Result<Wheel, Undrawn> {
        Wheel::new(&run.d, &run.cakravala, self.start.is_some())
    }
}

impl Tell for Traced {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self(request, run) = self;
        let (name, aim) = request.rule();
        report.equation(math::pell(&request.d, &1.into()));
        report.fact("d", &request.d);
        let run @ Run { d, cakravala, rows } = match run {
            Ok(run) => run,
            Err(why) => {
                report.fact("steps", Value::List(Vec::new()));
                report.fact("shortcut", Value::List(Vec::new()));
                report.absent(&["solution"]);
                return Ok(impossible(report, "No positive solution", why));
            }
        };
        let still = || request.wheel(run).map(|wheel| wheel.still(name));
        if !report.wants(Part::Tables) {
            report.figure(still().map_err(|_| {
                let most = Wheel::MAX_SPOKES;
                let why = format!(
                    "the cycle is too long to draw: its period is over the fixed limit of {most}; "
                );
                Failure::Beyond(phrase![why, Flag("bauval", ""), " lists its steps"])
            })?);
            return Ok(Verdict::Answered);
        }
        report.fact("solvable", true);
        if request.view != View::Compare {
            report.say(format_args!("{name} takes {aim}."));
        }
        match rows {
            Rows::Links(held) => {
                views::tell_links(held.or(|| views::links(d, request.rule, budget)), report)?;
            }
            Rows::Comparison(held) => {
                views::tell_comparison(held.or(|| views::landings(d, cakravala, budget)), report)?;
            }
            Rows::Steps(held) => {
                let has_start = request.start.is_some();
                if has_start {
                    let origin = cakravala.origin();
                    report.say(format_args!("It starts from (x, y; k) = {origin}."));
                }
                let turns = held.or(|| steps::walk(d, cakravala, has_start, budget));
                steps::tell(turns, request.view == View::Formulas, report)?;
                if !has_start
                    && report.wants(Part::Still)
                    && let Ok(figure) = still()
                {
                    report.figure(figure);
                }
            }
        }
        Ok(Verdict::Answered)
    }

    fn whole(&self) -> Outcome<()> {
        self.1.as_ref().map_or(Ok(()), |run| match &run.rows {
            Rows::Steps(held) => held.whole(),
            Rows::Links(held) => held.whole(),
            Rows::Comparison(held) => held.whole(),
        })
    }

    fn figure(&self, _: &Budget) -> Result<Figure, Undrawn> {
        let wheel = self
            .0
            .wheel(self.1.as_ref().map_err(|_| Undrawn::Nothing)?)?;
        Ok(match self.0.view {
            View::Steps | View::Formulas => wheel.stepped(steps::reasons, false),
            View::Bauval => wheel.to_end_of_period().stepped(steps::reasons, false),
            View::Compare => wheel.stepped(steps::reasons, true),
        })
    }
}
