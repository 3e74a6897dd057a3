//! The arguments of `varga trace`.

use crate::shield::typed;
use crate::values::optional;
use clap::{Args, ValueEnum};
use varga::cakravala::{Rule, Tie};
use varga_commands::{Failure, Outcome, Request, View};
use varga_notation::Reader;
use varga_report::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum RuleName {
    /// The least |m² − D|
    Bhaskara,
    /// The least |m − √D|
    Narayana,
    /// Always below √D, as in the simple continued fraction
    Scf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum TieName {
    High,
    Low,
}

/// Show the cakravāla, the cyclic method, step by step
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  varga trace 61
  varga trace 97 --compare
  varga trace 13 --start 4,1 --no-shortcut --format latex
  varga trace 97 --format svg")]
pub struct Trace {
    /// The D of x² − Dy² = 1
    #[arg(value_parser = typed)]
    d: String,
    /// How to choose each multiplier m
    #[arg(long, value_enum, default_value_t = RuleName::Bhaskara)]
    rule: RuleName,
    /// Which m Bhāskara's rule takes when two are equally good
    #[arg(long, value_enum, default_value_t = TieName::High)]
    tie: TieName,
    /// Start from the triple with these coprime roots
    #[arg(long, value_name = "X,Y", value_parser = typed, conflicts_with_all = ["bauval", "compare"])]
    start: Option<String>,
    /// Run on to k = 1, without Brahmagupta's shortcut from k = −1, ±2 or ±4
    #[arg(long)]
    no_shortcut: bool,
    /// Also work out each greater root by Jayadeva's, Bhāskara's and Kṛṣṇa's formulas
    #[arg(long, group = "view")]
    formulas: bool,
    /// Show only Bauval's steps (k, m, k′), which need no big numbers
    #[arg(long, group = "view", conflicts_with = "no_shortcut")]
    bauval: bool,
    /// Set the rules side by side
    #[arg(long, group = "view", conflicts_with_all = ["rule", "tie"])]
    compare: bool,
}

impl Trace {
    pub fn request(&self, reader: &Reader, format: Format) -> Outcome<Request> {
        let mut request = varga_commands::Trace::new(reader.integer("D", &self.d)?);
        request.start = optional(&self.start, |text| {
            let [x, y] = reader.pair("--start", text, ",", "4,1")?;
            Ok([reader.integer("X", x)?, reader.integer("Y", y)?])
        })?;
        request.rule = match (self.rule, self.tie) {
            (RuleName::Bhaskara, TieName::High) => Rule::Bhaskara(Tie::High),
            (RuleName::Bhaskara, TieName::Low) => Rule::Bhaskara(Tie::Low),
            (RuleName::Narayana, _) => Rule::Narayana,
            (RuleName::Scf, _) => Rule::Scf,
        };
        request.shortcut = !self.no_shortcut;
        let views = [
            (self.formulas, View::Formulas),
            (self.bauval, View::Bauval),
            (self.compare, View::Compare),
        ];
        let view = views
            .into_iter()
            .find_map(|(asked, view)| asked.then_some(view));
        request.view = match format {
            Format::Svg if view.is_some() || self.start.is_some() => {
                return Err(Failure::input(
                    "--format svg does not go with --start, --formulas, --bauval or --compare",
                ));
            }
            Format::Svg => View::Wheel,
            _ => view.unwrap_or(View::Steps),
        };
        Ok(Request::Trace(request))
    }
}
