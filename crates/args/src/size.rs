//! The arguments of `varga size`.

use crate::arg::{Arg, typed};
use crate::negative::typed_path;
use crate::order::decimals;
use crate::solve::problem;
use clap::Args;
use std::num::NonZeroU64;
use std::path::PathBuf;
use varga_commands::{Failure, Outcome, Request, Solve, Wanted};
use varga_notation::Reader;
use varga_report::{Flag, phrase};

/// Describe the least positive solution without writing it out
#[derive(Clone, Debug, Default, Args)]
#[command(
    after_help = "Examples:\n  varga size 10^20+39\n  varga size 10^32+49 --proof grh\n  varga size 61 --compact\n  varga size 10^20+39 --rhs 5\n  varga size \"x^2 + x = (10^20+39)y^2\""
)]
pub struct Size {
    /// The D of x² − Dy² = 1, or a whole equation in quotes
    #[arg(value_name = "D|EQUATION", value_parser = typed)]
    pub d: Arg,
    /// Describe the least positive solution of each class of x² − Dy² = N instead
    #[arg(long, value_name = "N", value_parser = typed, conflicts_with_all = ["compact", "decimals"])]
    pub rhs: Option<Arg>,
    /// Also print the solution as a short ladder of small factors, which anyone can check
    #[arg(long)]
    pub compact: bool,
    /// The decimals of the regulator [default: 10]
    #[arg(long, value_name = "K", value_parser = typed)]
    pub decimals: Option<Arg>,
    /// Go on from the sieve's relations in this folder, and add to them as more are found
    #[arg(long, value_name = "DIR", value_parser = typed_path())]
    pub relations: Option<PathBuf>,
}

impl Size {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let is_equation = self.d.is_equation();
        if !is_equation && self.rhs.is_none() {
            return Ok(Request::Size(varga_commands::Size {
                d: self.d.integer("D", reader)?,
                compact: self.compact,
                decimals: decimals(&self.decimals, reader)?,
            }));
        } else if self.compact || self.decimals.is_some() {
            let flag = if self.compact { "compact" } else { "decimals" };
            let why = phrase![Flag(flag, ""), " goes with a D alone"];
            return Err(Failure::Input(why));
        }
        Ok(Request::Outlines(Solve {
            problem: problem(&self.d, &self.rhs, reader)?,
            wanted: Wanted {
                count: is_equation.then_some(NonZeroU64::MIN),
                positive: is_equation,
                ..Wanted::default()
            },
            modulus: None,
            working: false,
        }))
    }
}
