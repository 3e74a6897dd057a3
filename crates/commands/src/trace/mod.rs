//! `varga trace`.

mod handout;
mod steps;
mod views;

use crate::answer::Tell;
use crate::explanation::Explanation;
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{impossible, renamed};
use crate::work::{Held, Work};
pub use handout::Handout;
use steps::Turn;
use varga::arith::Int;
use varga::cakravala::{Cakravala, Finish, Link, Rule};
use varga::{Budget, Integer, NonSquare, NonSquareError};
use varga_figures::{Undrawn, Wheel};
use varga_notation::quoted;
use varga_report::{Column, Figure, Flag, Part, Report, Value, math, phrase};
use varga_working::{Done, Sheet, cakravala as by_hand};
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
    /// The coprime roots of a triple to start from; not for `Compare`.
    pub start: Option<[Integer; 2]>,
    /// The first multipliers, whatever the rule would take; for `Steps` and `Formulas` only.
    pub multipliers: Vec<Integer>,
    /// How to cut the cycle short, if at all.
    pub finish: Option<Finish>,
    /// What to show.
    pub view: View,
    /// Which columns of it.
    pub handout: Handout,
    /// What the greater root and the lesser were called, if an equation was typed.
    pub typed_as: Option<[String; 2]>,
    /// Whether to show the steps by hand.
    pub working: bool,
}

pub struct Traced(Trace, Result<Run, NonSquareError>, Explanation);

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
        self.handout.check(&self.columns())?;
        let run = match NonSquare::new(self.d.clone()) {
            Ok(d) => Ok(self.run(d, work)?),
            Err(why) => Err(why),
        };
        let explanation = Explanation::new(self.working, work);
        Ok(Traced(self, run, explanation))
    }

    fn run(&self, d: NonSquare<Integer>, work: &Work) -> Outcome<Run> {
        let budget = work.budget;
        let mut cakravala = Cakravala::new(d.clone())
            .rule(self.rule)
            .shortcut(self.finish.is_some())
            .finish(self.finish.unwrap_or_default());
        if let Some([x, y]) = &self.start {
            cakravala = cakravala.start(x, y).map_err(|error| {
                Failure::input(format_args!(
                    "cannot start from {}: {error}, and these share the factor {}",
                    quoted(&format!("{x},{y}")),
                    x.common_divisor(y)
                ))
            })?;
        }
        let cakravala = cakravala
            .multipliers(self.multipliers.clone())
            .map_err(Failure::input)?;
        let rows = match self.view {
            View::Steps | View::Formulas => Rows::Steps(Held::of(work, Turn::weight, || {
                steps::walk(&d, &cakravala, self.may_overshoot(), budget)
            })),
            View::Bauval | View::Compare if !self.multipliers.is_empty() => {
                let why = phrase![
                    Flag("multipliers", ""),
                    " goes only with the table of steps"
                ];
                return Err(Failure::Input(why));
            }
            View::Compare if self.start.is_some() => {
                let why = phrase![Flag("start", ""), " does not go with ", Flag("compare", "")];
                return Err(Failure::Input(why));
            }
            View::Bauval => Rows::Links(Held::of(work, views::link_weight, || {
                views::links(&cakravala, budget)
            })),
            View::Compare => Rows::Comparison(Held::of(work, Landing::weight, || {
                views::landings(&d, &cakravala, budget)
            })),
        };
        Ok(Run { d, cakravala, rows })
    }

    fn columns(&self) -> Vec<Column> {
        match self.view {
            View::Steps | View::Formulas => steps::columns(self.view == View::Formulas),
            View::Bauval => views::link_columns(),
            View::Compare => views::comparison_columns(),
        }
    }

    /// Whether the path is the rule's own from the usual start.
    fn is_usual(&self) -> bool {
        self.start.is_none() && self.multipliers.is_empty()
    }

    /// Whether it may end at a power of the least solution.
    fn may_overshoot(&self) -> bool {
        !self.is_usual() || self.finish == Some(Finish::Formula)
    }

    fn by_hand(&self, sheet: &mut Sheet, Run { d, cakravala, .. }: &Run, budget: &Budget) -> Done {
        match self.view {
            View::Bauval => by_hand::links(sheet, (d, cakravala, self.rule)),
            View::Steps | View::Formulas | View::Compare => by_hand::trace(
                sheet,
                (d, cakravala, self.rule),
                &|end| match self.may_overshoot() {
                    true => Ok(steps::smaller(d, end.x(), budget)?),
                    false => Ok(None),
                },
            ),
        }
    }

    fn wheel(&self, run: &Run) -> Result<Wheel, Undrawn> {
        Wheel::new(&run.d, &run.cakravala, self.start.is_some())
    }
}

impl Tell for Traced {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self(request, run, explanation) = self;
        let (name, aim) = by_hand::rule(request.rule);
        report.equation(math::pell(&request.d, &1.into()));
        report.fact("d", &request.d);
        renamed(["x", "y"], request.typed_as.as_ref(), report);
        let run @ Run { d, cakravala, rows } = match run {
            Ok(run) => run,
            Err(why) => {
                explanation.tell(budget, report, &|sheet| by_hand::none(sheet, *why))?;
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
        match request.view {
            View::Compare => views::state_rules(report),
            View::Steps | View::Formulas | View::Bauval => {
                report.say(format_args!("{name} takes {aim}."))
            }
        }
        if request.start.is_some() {
            let origin = cakravala.origin();
            report.say(format_args!("It starts from (x, y; k) = {origin}."));
        }
        explanation.offer(budget, report, &|sheet| request.by_hand(sheet, run, budget))?;
        let handout = &request.handout;
        match rows {
            Rows::Links(held) => {
                views::tell_links(held.or(|| views::links(cakravala, budget)), handout, report)?;
            }
            Rows::Comparison(held) => {
                let landings = held.or(|| views::landings(d, cakravala, budget));
                views::tell_comparison(landings, handout, report)?;
            }
            Rows::Steps(held) => {
                let turns = held.or(|| steps::walk(d, cakravala, request.may_overshoot(), budget));
                steps::tell(turns, request, report)?;
                // The picture would give away what a handout leaves blank.
                if request.is_usual()
                    && handout.blank.is_empty()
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
            View::Steps | View::Formulas => wheel.stepped(steps::figures, false),
            View::Bauval => wheel.to_end_of_period().stepped(steps::figures, false),
            View::Compare => wheel.stepped(steps::figures, true),
        })
    }
}
