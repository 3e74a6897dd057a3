//! The arguments of `varga solve`.

use crate::arg::{Arg, optional, typed};
use clap::Args;
use varga::quadratic::Pell;
use varga_commands::{Failure, Outcome, Problem, Request, Wanted};
use varga_notation::Reader;
use varga_report::{Flag, phrase};

/// Solve x² − Dy² = N, or any equation of degree 2 or less in two unknowns
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga solve 61
  varga solve 5 --rhs 44
  varga solve 13 --rhs 27 --working
  varga solve 10^20+39 --mod 1000
  varga solve \"61x^2 + 1 = y^2\" --positive --count 1
  varga solve \"1/x + 1/y = 1/13, x > 0\"")]
pub struct Solve {
    /// The D of x² − Dy² = N, or a whole equation in quotes, with any bounds after commas
    #[arg(value_name = "D|EQUATION", value_parser = typed)]
    pub problem: Arg,
    /// The right side N [default: 1]
    #[arg(long, value_name = "N", value_parser = typed)]
    pub rhs: Option<Arg>,
    /// The first K solutions
    #[arg(long, value_name = "K", value_parser = typed)]
    pub count: Option<Arg>,
    /// Only the K-th solution
    #[arg(long, value_name = "K", value_parser = typed, conflicts_with_all = ["count", "max"])]
    pub nth: Option<Arg>,
    /// All solutions with both absolute values up to B
    #[arg(long, value_name = "B", value_parser = typed)]
    pub max: Option<Arg>,
    /// The solutions modulo M, however large they are
    #[arg(long = "mod", value_name = "M", value_parser = typed, conflicts_with = "max")]
    pub modulus: Option<Arg>,
    /// For an equation: only solutions with both values above 0
    #[arg(long)]
    pub positive: bool,
    /// Show the steps by hand, each with its reason and its arithmetic
    #[arg(long)]
    pub working: bool,
}

impl Solve {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let wanted = Wanted {
            count: optional(&self.count, |arg| arg.ceiling("--count", reader))?,
            nth: optional(&self.nth, |arg| arg.at_least("--nth", 1, reader))?,
            max: optional(&self.max, |arg| arg.at_least("--max", 0, reader))?,
            positive: self.positive,
        };
        Ok(Request::Solve(varga_commands::Solve {
            problem: problem(&self.problem, &self.rhs, reader)?,
            modulus: optional(&self.modulus, |arg| arg.at_least("--mod", 1, reader))?,
            wanted,
            working: self.working,
        }))
    }
}

/// A whole equation, or a D with any right side.
pub fn problem(given: &Arg, rhs: &Option<Arg>, reader: &Reader) -> Outcome<Problem> {
    if given.is_equation() {
        let why = || phrase![Flag("rhs", ""), " goes with a D, not with a whole equation"];
        return match rhs {
            Some(_) => Err(Failure::Input(why())),
            None => Ok(reader.equation(&given.text())?.into()),
        };
    }
    let (d, mut hints) = given.product("D", reader)?;
    let rhs = optional(rhs, |arg| arg.product("--rhs", reader))?;
    let (n, more) = rhs.unwrap_or((1.into(), Vec::new()));
    hints.extend(more);
    Ok(Pell::new(d, n).with_hints(hints).into())
}
