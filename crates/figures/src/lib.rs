//! The working of a request as a picture that can be stepped through: the cakravāla's wheel, the
//! kuṭṭaka's creeper, a conic with its integer points, and the convergents of a number.
//!
//! The numbers come from the commands' own JSON where that has them, so a picture cannot disagree
//! with the table beside it.

mod canvas;
mod conic;
mod convergents;
mod creeper;
mod curve;
mod facts;
mod figure;
mod wheel;

pub use figure::{Candidate, Figure, Step, Undrawn};

use varga::{Budget, Integer};
use varga_commands::{Approx, Kuttaka, Request, Trace};

/// What a request has to show. It is taken before the request is run, which uses that up.
#[derive(Debug)]
pub struct Subject(Kind);

#[derive(Debug)]
enum Kind {
    Wheel(Trace),
    Creeper(Kuttaka),
    Conic([Integer; 6], [String; 2]),
    /// With whether the answer's table is the convergents in order.
    Expansion(Approx, bool),
    Fractions(Approx),
}

impl Subject {
    /// `None` for a request that has no picture.
    pub fn of(request: &Request) -> Option<Self> {
        Some(Self(match request {
            Request::Trace(trace) => Kind::Wheel(trace.clone()),
            Request::Kuttaka(kuttaka) => Kind::Creeper(kuttaka.clone()),
            Request::Solve(solve) if solve.modulus.is_none() => {
                let zero = || Integer::from(0);
                Kind::Conic(
                    [1.into(), zero(), -&solve.d, zero(), zero(), -&solve.rhs],
                    ["x", "y"].map(String::from),
                )
            }
            Request::SolveEquation(solve) => Kind::Conic(
                solve.equation.coefficients.clone(),
                solve.equation.symbols.clone(),
            ),
            Request::Cf(cf) => Kind::Expansion(Approx::new(cf.number.clone()), !cf.semiconvergents),
            Request::Approx(approx) => Kind::Fractions(approx.clone()),
            _ => return None,
        }))
    }

    /// Draws it.
    ///
    /// # Errors
    /// There is nothing to draw, or too much for a picture or for the budget.
    pub fn draw(&self, budget: &Budget) -> Result<Figure, Undrawn> {
        match &self.0 {
            Kind::Wheel(trace) => wheel::draw(trace, budget),
            Kind::Creeper(kuttaka) => creeper::draw(kuttaka, budget),
            Kind::Conic(coefficients, letters) => conic::draw(coefficients, letters, budget),
            Kind::Expansion(approx, in_order) => {
                convergents::of_expansion(approx, *in_order, budget)
            }
            Kind::Fractions(approx) => convergents::of_fractions(approx, budget),
        }
    }
}
