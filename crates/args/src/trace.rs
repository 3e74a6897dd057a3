//! The arguments of `varga trace`.

use crate::arg::{Arg, optional, typed};
use clap::{Args, ValueEnum};
use std::ops::Bound;
use varga::Integer;
use varga::arith::Int;
use varga::cakravala::{Finish, Rule, Tie};
use varga_commands::{Failure, Handout, Outcome, Request, View};
use varga_notation::{Reader, quoted};
use varga_report::{Call, Flag, phrase};

/// The values of `--rule`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum RuleName {
    /// The least |m² − D|
    #[default]
    Bhaskara,
    /// The least |m − √D|
    Narayana,
    /// Always below √D, as in the simple continued fraction
    Scf,
}

/// The values of `--tie`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum TieName {
    /// The one above √D
    #[default]
    High,
    /// The one below √D
    Low,
}

/// The values of `--finish`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum FinishName {
    /// From k = −1, ±2 or ±4, one composition at a time
    #[default]
    Shortcut,
    /// From the middle of the cycle, by composing the triples that mirror each other there
    Midpoint,
    /// From k = ±4 by Brahmagupta's closed formulas, which may give a power of the least solution
    Formula,
    /// From k = ±4 with no fractions on the way, as Singh does
    Integers,
}

/// Show the cakravāla, the cyclic method, step by step
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga trace 61 --working
  varga trace \"67x^2 + 1 = y^2\" --finish midpoint
  varga trace 97 --compare
  varga trace 103 --rule narayana --multipliers 10,11,7
  varga trace 67 --columns m,x,y,k --blank x,y --format latex
  varga trace 97 --format svg")]
pub struct Trace {
    /// The D of x² − Dy² = 1, or that equation in quotes, however it is arranged
    #[arg(value_name = "D|EQUATION", value_parser = typed)]
    pub d: Arg,
    /// How to choose each multiplier m
    #[arg(long, value_enum, default_value_t = RuleName::Bhaskara)]
    pub rule: RuleName,
    /// Which m Bhāskara's rule takes when two are equally good
    #[arg(long, value_enum, default_value_t = TieName::High)]
    pub tie: TieName,
    /// Start from the triple with these coprime roots
    #[arg(long, value_name = "X,Y", value_parser = typed, conflicts_with = "compare")]
    pub start: Option<Arg>,
    /// Take these multipliers first, then go on by the rule
    #[arg(long, value_name = "M,…", value_parser = typed, conflicts_with_all = ["bauval", "compare"])]
    pub multipliers: Option<Arg>,
    /// How the cycle ends
    #[arg(long, value_enum, default_value_t = FinishName::Shortcut, conflicts_with_all = ["no_shortcut", "bauval"])]
    pub finish: FinishName,
    /// Run on to k = 1, without Brahmagupta's shortcut from k = −1, ±2 or ±4
    #[arg(long)]
    pub no_shortcut: bool,
    /// Also work out each greater root by Jayadeva's, Bhāskara's and Kṛṣṇa's formulas
    #[arg(long, group = "view")]
    pub formulas: bool,
    /// Show only Bauval's steps (k, m, k′), which need no big numbers
    #[arg(long, group = "view", conflicts_with = "no_shortcut")]
    pub bauval: bool,
    /// Set the rules side by side
    #[arg(long, group = "view", conflicts_with_all = ["rule", "tie"])]
    pub compare: bool,
    /// Show only these columns, such as m,x,y,k; JSON stays whole
    #[arg(long, value_name = "NAMES", value_parser = typed)]
    pub columns: Option<Arg>,
    /// Leave these columns empty, for an exercise
    #[arg(long, value_name = "NAMES", value_parser = typed)]
    pub blank: Option<Arg>,
    /// Show the steps by hand, each with its reason and its arithmetic
    #[arg(long)]
    pub working: bool,
}

impl Trace {
    fn view(&self) -> View {
        let views = [
            (self.formulas, View::Formulas),
            (self.bauval, View::Bauval),
            (self.compare, View::Compare),
        ];
        let asked = views.into_iter().find(|(is_asked, _)| *is_asked);
        asked.map_or(View::Steps, |(_, view)| view)
    }

    /// Whether a picture alone can answer it.
    pub(crate) fn is_drawn(&self) -> bool {
        let others = [&self.start, &self.multipliers, &self.columns, &self.blank];
        self.view() == View::Steps && !self.working && others.iter().all(|arg| arg.is_none())
    }

    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let start = |arg: &Arg| arg.roots(["--start", "4,1"], reader, Arg::integer);
        let (d, typed_as) = match self.d.is_equation() {
            true => pell(&self.d.text(), reader)?,
            false => (self.d.integer("D", reader)?, None),
        };
        let parts = |arg: &Option<Arg>| arg.as_ref().map(Arg::parts).unwrap_or_default();
        let multipliers = parts(&self.multipliers).into_iter();
        let multipliers = multipliers.map(|m| reader.integer("--multipliers", &m));
        Ok(Request::Trace(varga_commands::Trace {
            d,
            typed_as,
            multipliers: multipliers.collect::<Result<_, _>>()?,
            start: optional(&self.start, start)?,
            rule: match (self.rule, self.tie) {
                (RuleName::Bhaskara, TieName::High) => Rule::Bhaskara(Tie::High),
                (RuleName::Bhaskara, TieName::Low) => Rule::Bhaskara(Tie::Low),
                (RuleName::Narayana, _) => Rule::Narayana,
                (RuleName::Scf, _) => Rule::Scf,
            },
            finish: (!self.no_shortcut).then_some(match self.finish {
                FinishName::Shortcut => Finish::Shortcut,
                FinishName::Midpoint => Finish::Midpoint,
                FinishName::Formula => Finish::Formula,
                FinishName::Integers => Finish::Integers,
            }),
            handout: Handout {
                columns: parts(&self.columns),
                blank: parts(&self.blank),
            },
            working: self.working,
            view: self.view(),
        }))
    }
}

/// The D of an equation that is x² − Dy² = 1, with the letters of its greater root and its lesser.
fn pell(text: &str, reader: &Reader) -> Outcome<(Integer, Option<[String; 2]>)> {
    let read = reader.equation(text)?;
    let ([a, b, c, d, e, f], [x, y]) = (&read.coefficients, &read.symbols);
    let allows_all_positive = |bounds: &(Bound<Integer>, Bound<Integer>)| match bounds {
        (Bound::Included(least), Bound::Unbounded) => *least <= 1,
        (Bound::Excluded(below), Bound::Unbounded) => *below <= 0,
        (least, most) => (least, most) == (&Bound::Unbounded, &Bound::Unbounded),
    };
    let is_plain =
        [b, d, e].iter().all(|k| **k == 0) && read.bounds.iter().all(allows_all_positive);
    let found = [(a, c, [x, y]), (c, a, [y, x])]
        .into_iter()
        .find_map(|(lead, other, letters)| {
            let d = (-other)
                .try_over(lead)
                .filter(|_| is_plain && read.excluded.is_empty() && *lead == -f)?;
            Some((d, Some(letters.map(Clone::clone))))
        });
    found.ok_or_else(|| {
        let why = format!(
            "the cakravāla is for x² − Dy² = 1 with no conditions, which {} is not; ",
            quoted(text)
        );
        let instead = Call("solve", "EQUATION", &[Flag("working", "")]);
        Failure::Input(phrase![why, instead, " shows the steps for any equation"])
    })
}
