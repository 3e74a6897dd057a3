//! Equations from text.

use crate::IntoInteger;
use crate::calls::{budget, collect};
use std::fmt;
use std::ops::Bound;
use varga_arith::{BigInt, Budget, Integer, Limit, Point, Proof};
use varga_notation::{Cause, Reader};
use varga_quadratic::{Answer, Conic, Error, Query};

/// Every integer solution of an equation with both absolute values up to `max`, the smallest first.
/// A point's x is the unknown that comes first in the alphabet.
///
/// The cost is that of [`solve_conic`](crate::solve_conic). Needs the feature `notation`.
///
/// ```
/// let points = varga::solve_equation("b^2 = a(a+1)/2", 50)?;
/// let positive = points.iter().filter(|point| *point.x() > 0.into() && *point.y() > 0.into());
/// let positive: Vec<_> = positive.map(ToString::to_string).collect();
/// assert_eq!(positive, ["(1, 1)", "(8, 6)", "(49, 35)"]);
///
/// let refused = varga::solve_equation("x^3 = y", 50).unwrap_err();
/// assert!(refused.limit().is_none() && refused.to_string().contains("degree"));
/// # Ok::<(), varga::EquationError>(())
/// ```
///
/// # Errors
/// The text cannot be read, or a default limit stopped the work.
pub fn solve_equation(
    text: &str,
    max: impl IntoInteger,
) -> Result<Vec<Point<BigInt>>, EquationError> {
    let (query, budget) = (
        Query::new().max(max.into_integer()).proof(Proof::Full),
        budget(),
    );
    Ok(collect(
        Equation::read(text, &budget)?.solve(&query, &budget)?,
    )?)
}

/// An equation in two unknowns that comes to degree 2 or less, with any conditions on them, read as
/// the `varga` command reads it. Needs the feature `notation`.
///
/// ```
/// use varga::{Budget, Equation, quadratic::Query};
///
/// let budget = Budget::new();
/// let equation = Equation::read("n(3n-1)/2 = m^2", &budget)?;
/// assert_eq!(equation.unknowns(), ["m", "n"]);
/// let mut second = equation.solve(&Query::new().positive().nth(2.into()), &budget)?;
/// assert_eq!(second.next().unwrap()?.to_string(), "(99, 81)");
///
/// let equation = Equation::read(r"\frac{1}{x} + \frac{1}{y} = \frac15, x \le 6, y > 4", &budget)?;
/// let all: Vec<_> = equation.solve(&Query::new(), &budget)?.collect::<Result<_, _>>()?;
/// assert_eq!(all, [varga::Point::new(6.into(), 30.into())]);
/// # Ok::<(), varga::EquationError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equation {
    unknowns: [String; 2],
    conic: Conic,
    bounds: [(Bound<Integer>, Bound<Integer>); 2],
    excluded: Vec<Point<Integer>>,
}

impl Equation {
    /// Reads the text, at the cost of the arithmetic in it. With no `=`, the right side is 0.
    ///
    /// # Errors
    /// It is no such equation, a value in it has over a million digits, or the budget ran out.
    pub fn read(text: &str, budget: &Budget) -> Result<Self, EquationError> {
        let read = Reader::new(Reader::DEFAULT_MAX_DIGITS, budget).equation(text);
        let read = read.map_err(|error| EquationError::unread(&error))?;
        Ok(Self {
            unknowns: read.letters,
            bounds: read.bounds,
            conic: Conic::new(read.coefficients)
                .with_hints(read.hints)
                .without(read.excluded.clone()),
            excluded: read.excluded,
        })
    }

    /// What a solution's x and y are called, in alphabetical order.
    pub fn unknowns(&self) -> [&str; 2] {
        self.unknowns.each_ref().map(String::as_str)
    }

    /// a to f of ax² + bxy + cy² + dx + ey + f = 0, as the text was read.
    pub fn coefficients(&self) -> &[Integer; 6] {
        self.conic.coefficients()
    }

    /// The integer points of that curve at which a denominator is 0, or which a `≠` rules out. No
    /// answer lists them, but they are to be left out of its [families](Answer::families).
    pub fn excluded(&self) -> &[Point<Integer>] {
        &self.excluded
    }

    /// The solutions that meet the text's conditions and that the query asks for, as from [`Conic::solve`] and at its cost.
    ///
    /// # Errors
    /// The query makes no sense, or the budget ran out.
    pub fn solve(&self, query: &Query, budget: &Budget) -> Result<Answer<Integer>, Error> {
        let [x, y] = self.bounds.clone();
        self.conic.solve(&query.clone().x_in(x).y_in(y), budget)
    }
}

/// An equation that was not read, or not solved. If the text is at fault, the message shows where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EquationError {
    message: String,
    limit: Option<Limit>,
}

impl EquationError {
    pub(crate) fn unread(error: &varga_notation::Error) -> Self {
        Self {
            message: error.to_string(),
            limit: match error.cause() {
                Cause::Text => None,
                Cause::Digits | Cause::Size => {
                    Some(Limit::Capacity("the equation is too large to read"))
                }
                Cause::Budget(limit) => Some(limit.clone()),
            },
        }
    }

    /// The limit that stopped the work, if that is what happened.
    pub fn limit(&self) -> Option<&Limit> {
        self.limit.as_ref()
    }
}

impl From<Error> for EquationError {
    fn from(error: Error) -> Self {
        Self {
            message: error.to_string(),
            limit: error.limit().cloned(),
        }
    }
}

impl From<Limit> for EquationError {
    fn from(limit: Limit) -> Self {
        Error::from(limit).into()
    }
}

impl fmt::Display for EquationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for EquationError {}
