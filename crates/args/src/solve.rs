//! The arguments of `varga solve`.

use crate::arg::{Arg, optional, typed};
use crate::negative::typed_path;
use clap::Args;
use std::borrow::Cow;
use std::path::PathBuf;
use varga::Integer;
use varga::quadratic::Pell;
use varga_commands::{Failure, Form, Outcome, Problem, Question, Request, Wanted};
use varga_notation::{Asked, Reader, System};
use varga_report::{Flag, phrase};

/// Solve x² − Dy² = N, or equations and congruences of degree 2 or less, with any conditions
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga solve 61
  varga solve 5 --rhs 44
  varga solve 13 --rhs 27 --working
  varga solve 10^20+39 --mod 1000
  varga solve \"61x^2 + 1 = y^2\" --positive --count 1
  varga solve \"1/x + 1/y = 1/13, x > 0\"
  varga solve \"x^2 - 5y^2 = ±4, x odd\"
  varga solve \"x^2 ≡ 17 (mod 256)\"
  varga solve \"x^2 + y^2 = z^2\" --positive --primitive")]
pub struct Solve {
    /// The D of x² − Dy² = N, or equations and conditions in quotes, with commas between
    #[arg(value_name = "D|EQUATION", value_parser = typed)]
    pub problem: Arg,
    /// The right side N, or ±N for either sign [default: 1]
    #[arg(long, value_name = "N", value_parser = typed)]
    pub rhs: Option<Arg>,
    /// The first K solutions
    #[arg(long, value_name = "K", value_parser = typed)]
    pub count: Option<Arg>,
    /// Only the K-th solution
    #[arg(long, value_name = "K", value_parser = typed, conflicts_with_all = ["count", "max"])]
    pub nth: Option<Arg>,
    /// All solutions with every absolute value up to B; for fractions, every numerator and denominator
    #[arg(long, value_name = "B", value_parser = typed)]
    pub max: Option<Arg>,
    /// The solutions modulo M, however large they are
    #[arg(long = "mod", value_name = "M", value_parser = typed, conflicts_with = "max")]
    pub modulus: Option<Arg>,
    /// For an equation: only solutions with every value above 0
    #[arg(long)]
    pub positive: bool,
    /// Only solutions whose values have no common factor
    #[arg(long)]
    pub primitive: bool,
    /// Solutions in fractions as well
    #[arg(long, conflicts_with_all = ["primitive", "modulus"])]
    pub rational: bool,
    /// Show the steps by hand, each with its reason and its arithmetic
    #[arg(long)]
    pub working: bool,
    /// Go on from the sieve's relations in this folder, and add to them as more are found
    #[arg(long, value_name = "DIR", value_parser = typed_path())]
    pub relations: Option<PathBuf>,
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
        let modulus = optional(&self.modulus, |arg| arg.at_least("--mod", 1, reader))?;
        let pairs = |problem| varga_commands::Solve {
            problem,
            wanted: wanted.clone(),
            modulus: modulus.clone(),
            working: self.working,
        };
        let whole = |system, form| {
            Box::new(Question {
                form,
                wanted: wanted.clone(),
                modulus: modulus.clone(),
                primitive: self.primitive,
                rational: self.rational,
                working: self.working,
                ..Question::new(system)
            })
        };
        let is_plain = !self.primitive && !self.rational;
        let Some(text) = equation(&self.problem, &self.rhs)? else {
            return Ok(match pell(&self.problem, &self.rhs, reader)? {
                (d, mut rights, hints) if is_plain && rights.len() == 1 => Request::Solve(pairs(
                    Pell::new(d, rights.remove(0)).with_hints(hints).into(),
                )),
                (d, rights, hints) => Request::Question(whole(
                    System::pell(&d, &rights, hints),
                    Form::Pell(d, rights),
                )),
            });
        };
        let system = || Outcome::Ok(whole(reader.system(&text)?, Form::Whole));
        Ok(
            match is_plain.then(|| reader.question(&text)).transpose()? {
                Some(Asked::Equation(read)) if read.has_one_unknown() => {
                    Request::Roots(pairs((*read).into()), system()?)
                }
                Some(Asked::Equation(read)) => Request::Solve(pairs((*read).into())),
                Some(Asked::System(system)) => Request::Question(whole(system, Form::Whole)),
                None => Request::Question(system()?),
            },
        )
    }
}

/// The text, unless it is a D.
fn equation<'a>(given: &'a Arg, rhs: &Option<Arg>) -> Outcome<Option<Cow<'a, str>>> {
    let text = given.is_equation().then(|| given.text());
    match text.is_some() && rhs.is_some() {
        true => Err(Failure::Input(phrase![
            Flag("rhs", ""),
            " goes with a D, not with a whole equation"
        ])),
        false => Ok(text),
    }
}

/// D, each value that N may have, and the factors that were typed.
fn pell(
    given: &Arg,
    rhs: &Option<Arg>,
    reader: &Reader,
) -> Outcome<(Integer, Vec<Integer>, Vec<Integer>)> {
    let (d, mut hints) = given.product("D", reader)?;
    let rights = optional(rhs, |arg| arg.either_sign("--rhs", reader))?;
    let (rights, more) = rights.unwrap_or((vec![1.into()], Vec::new()));
    hints.extend(more);
    Ok((d, rights, hints))
}

/// One equation in two unknowns, or a D with any right side.
pub fn problem(given: &Arg, rhs: &Option<Arg>, reader: &Reader) -> Outcome<Problem> {
    if let Some(text) = equation(given, rhs)? {
        return Ok(reader.equation(&text)?.into());
    }
    match pell(given, rhs, reader)? {
        (d, mut rights, hints) if rights.len() == 1 => {
            Ok(Pell::new(d, rights.remove(0)).with_hints(hints).into())
        }
        _ => Err(Failure::Input(phrase![
            Flag("rhs", ""),
            " has two signs, and only `solve` and `table` take both; ask once with each"
        ])),
    }
}
