//! The arguments of `varga cf`.

use crate::arg::{Arg, optional, typed};
use clap::{Args, ValueEnum};
use varga::scf::Kind;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// The values of `--kind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum KindName {
    /// The simple continued fraction
    Regular,
    /// Each term is the nearest integer; Nārāyaṇa's rule follows it
    NearestInteger,
    /// Ayyangar's expansion of a surd; Bhāskara's rule follows it
    NearestSquare,
}

/// Expand a number as a simple continued fraction, or find the value of an expansion
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga cf 61 --working
  varga cf \"(1+sqrt(5))/2\"
  varga cf 97 --kind nearest-square
  varga cf pi --terms 15
  varga cf \"[1; (2)]\"")]
pub struct Cf {
    /// A real number such as 355/113, sqrt(2), pi or log(3)/log(2), or an expansion such as
    /// "[1; (2)]"; a bare integer D stands for √D
    #[arg(value_parser = typed)]
    pub value: Arg,
    /// Show the first K terms, and no period [default: 20, for a value that is no surd]
    #[arg(long, value_name = "K", value_parser = typed)]
    pub terms: Option<Arg>,
    /// Expand as a₀ ± 1/(a₁ ± 1/(a₂ ± …)); the table then has each complete quotient and k
    #[arg(long, value_enum, conflicts_with = "semiconvergents")]
    pub kind: Option<KindName>,
    /// Show the steps by hand, and the table of b, r, a, p, q, to the end of the first period
    #[arg(long)]
    pub working: bool,
    /// Show K rows of the table
    #[arg(long, value_name = "K", value_parser = typed)]
    pub count: Option<Arg>,
    /// Show the convergents with the semiconvergents between them [default count: 20]
    #[arg(long, conflicts_with = "working")]
    pub semiconvergents: bool,
}

impl Cf {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Cf(varga_commands::Cf {
            count: optional(&self.count, |arg| arg.ceiling("--count", reader))?,
            number: self.value.number(reader)?,
            terms: optional(&self.terms, |arg| arg.ceiling("--terms", reader))?,
            kind: self.kind.map(|name| match name {
                KindName::Regular => Kind::Regular,
                KindName::NearestInteger => Kind::NearestInteger,
                KindName::NearestSquare => Kind::NearestSquare,
            }),
            working: self.working,
            semiconvergents: self.semiconvergents,
        }))
    }
}
