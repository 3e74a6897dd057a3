//! The arguments of `varga bhavana`.

use crate::arg::{Arg, optional, typed};
use clap::Args;
use varga_commands::{Outcome, Request, Then};
use varga_notation::Reader;

/// Compose triples (x, y; k) with x² − Dy² = k by Brahmagupta's bhāvanā
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga bhavana 10 7,2 11,3
  varga bhavana 61 39,5 --shortcut
  varga bhavana 61 39/2,5/2 --power 6 --working
  varga bhavana 11 3,1 3,1 --scale 1/2")]
pub struct Bhavana {
    /// The D of x² − Dy² = k
    #[arg(value_parser = typed)]
    pub d: Arg,
    /// The roots of a triple; they may be fractions
    #[arg(value_name = "X,Y", value_parser = typed)]
    pub first: Arg,
    /// The triple to compose it with [default: itself, unless an option acts on the first alone]
    #[arg(value_name = "X,Y", value_parser = typed)]
    pub second: Option<Arg>,
    /// Compose by difference, not by sum
    #[arg(long)]
    pub difference: bool,
    /// Go on composing, until there are K triples from the first on
    #[arg(long, value_name = "K", value_parser = typed, group = "then")]
    pub count: Option<Arg>,
    /// Then multiply the roots by F and the additive by F²; a fraction scales down
    #[arg(long, value_name = "F", value_parser = typed, group = "then")]
    pub scale: Option<Arg>,
    /// Then take the K-th power
    #[arg(long, value_name = "K", value_parser = typed, group = "then")]
    pub power: Option<Arg>,
    /// Then apply Bhāskara's lemma with the multiplier M
    #[arg(long, value_name = "M", value_parser = typed, group = "then")]
    pub lemma: Option<Arg>,
    /// Then go from k = −1, ±2 or ±4 to k = 1 by Brahmagupta's shortcut
    #[arg(long, group = "then")]
    pub shortcut: bool,
    /// Then make Brahmagupta's solution of x² − Dy² = 1 in fractions
    #[arg(long, group = "then")]
    pub rational: bool,
    /// Show the steps by hand, each with its reason and its arithmetic
    #[arg(long)]
    pub working: bool,
}

impl Bhavana {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let roots = |arg: &Arg| arg.roots(["X,Y", "8,1"], reader, Arg::ratio);
        // These are a group, so at most one is given.
        let then = [
            optional(&self.count, |arg| arg.ceiling("--count", reader))?.map(Then::Count),
            optional(&self.scale, |arg| arg.ratio("--scale", reader))?.map(Then::Scale),
            optional(&self.power, |arg| arg.word("--power", reader))?.map(Then::Power),
            optional(&self.lemma, |arg| arg.ratio("--lemma", reader))?.map(Then::Lemma),
            self.shortcut.then_some(Then::Shortcut),
            self.rational.then_some(Then::Rational),
        ];
        Ok(Request::Bhavana(varga_commands::Bhavana {
            d: self.d.integer("D", reader)?,
            first: roots(&self.first)?,
            second: optional(&self.second, roots)?,
            difference: self.difference,
            then: then.into_iter().flatten().next(),
            working: self.working,
        }))
    }
}
