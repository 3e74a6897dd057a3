//! The arguments of `varga trace`.

use crate::arg::{Arg, optional, typed};
use clap::{Args, ValueEnum};
use varga::cakravala::{Rule, Tie};
use varga_commands::{Outcome, Request, View};
use varga_notation::Reader;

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

/// Show the cakravāla, the cyclic method, step by step
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga trace 61
  varga trace 97 --compare
  varga trace 13 --start 4,1 --no-shortcut --format latex
  varga trace 97 --format svg")]
pub struct Trace {
    /// The D of x² − Dy² = 1
    #[arg(value_parser = typed)]
    pub d: Arg,
    /// How to choose each multiplier m
    #[arg(long, value_enum, default_value_t = RuleName::Bhaskara)]
    pub rule: RuleName,
    /// Which m Bhāskara's rule takes when two are equally good
    #[arg(long, value_enum, default_value_t = TieName::High)]
    pub tie: TieName,
    /// Start from the triple with these coprime roots
    #[arg(long, value_name = "X,Y", value_parser = typed, conflicts_with_all = ["bauval", "compare"])]
    pub start: Option<Arg>,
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
        self.view() == View::Steps && self.start.is_none()
    }

    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let start = |arg: &Arg| arg.roots(["--start", "4,1"], reader, Arg::integer);
        Ok(Request::Trace(varga_commands::Trace {
            d: self.d.integer("D", reader)?,
            start: optional(&self.start, start)?,
            rule: match (self.rule, self.tie) {
                (RuleName::Bhaskara, TieName::High) => Rule::Bhaskara(Tie::High),
                (RuleName::Bhaskara, TieName::Low) => Rule::Bhaskara(Tie::Low),
                (RuleName::Narayana, _) => Rule::Narayana,
                (RuleName::Scf, _) => Rule::Scf,
            },
            shortcut: !self.no_shortcut,
            view: self.view(),
        }))
    }
}
