//! The arguments of `varga bhavana`.

use crate::shield::typed;
use crate::values::optional;
use clap::Args;
use varga_commands::{Outcome, Request, Then};
use varga_notation::Reader;

/// Compose triples (x, y; k) with x² − Dy² = k by Brahmagupta's bhāvanā
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  varga bhavana 10 7,2 11,3
  varga bhavana 61 39,5 --shortcut
  varga bhavana 11 3,1 3,1 --scale 1/2")]
pub struct Bhavana {
    /// The D of x² − Dy² = k
    #[arg(value_parser = typed)]
    d: String,
    /// The roots of a triple; they may be fractions
    #[arg(value_name = "X,Y", value_parser = typed)]
    first: String,
    /// The triple to compose it with [default: itself, unless an option acts on the first alone]
    #[arg(value_name = "X,Y", value_parser = typed)]
    second: Option<String>,
    /// Compose by difference, not by sum
    #[arg(long)]
    difference: bool,
    /// Go on composing, until there are K triples from the first on
    #[arg(long, value_name = "K", value_parser = typed, group = "then")]
    count: Option<String>,
    /// Then multiply the roots by F and the additive by F²; a fraction scales down
    #[arg(long, value_name = "F", value_parser = typed, group = "then")]
    scale: Option<String>,
    /// Then take the K-th power
    #[arg(long, value_name = "K", value_parser = typed, group = "then")]
    power: Option<String>,
    /// Then apply Bhāskara's lemma with the multiplier M
    #[arg(long, value_name = "M", value_parser = typed, group = "then")]
    lemma: Option<String>,
    /// Then go from k = −1, ±2 or ±4 to k = 1 by Brahmagupta's shortcut
    #[arg(long, group = "then")]
    shortcut: bool,
    /// Then make Brahmagupta's solution of x² − Dy² = 1 in fractions
    #[arg(long, group = "then")]
    rational: bool,
}

impl Bhavana {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let roots = |text: &str| {
            let [x, y] = reader.pair("X,Y", text, ",", "8,1")?;
            Ok([reader.ratio("X", x)?, reader.ratio("Y", y)?])
        };
        let mut request =
            varga_commands::Bhavana::new(reader.integer("D", &self.d)?, roots(&self.first)?);
        request.second = optional(&self.second, roots)?;
        request.difference = self.difference;
        // These are a group, so at most one is given.
        let then = [
            optional(&self.count, |text| reader.ceiling("--count", text))?.map(Then::Count),
            optional(&self.scale, |text| reader.ratio("--scale", text))?.map(Then::Scale),
            optional(&self.power, |text| {
                reader.count("--power", text, 0..=u64::MAX)
            })?
            .map(Then::Power),
            optional(&self.lemma, |text| reader.integer("--lemma", text))?.map(Then::Lemma),
            self.shortcut.then_some(Then::Shortcut),
            self.rational.then_some(Then::Rational),
        ];
        request.then = then.into_iter().flatten().next();
        Ok(Request::Bhavana(request))
    }
}
