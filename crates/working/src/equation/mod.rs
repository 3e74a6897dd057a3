//! Any equation of degree 2 or less in two unknowns: complete the squares, solve what is left, and
//! map back.

mod answer;
mod back;
mod congruence;
mod families;
mod finite;
mod hyperbola;
mod squares;

use crate::sheet::{Done, Sheet};
use crate::{Letters, Pair};
use answer::Found;
pub use answer::MOST_LISTED;
use back::Form;
use varga::arith::Int;
use varga::quadratic::Conic;
use varga::{Integer, NonSquare};

/// The first solutions of the answer that the working has to reach, whole.
#[derive(Clone, Debug, Default)]
pub struct Listed {
    /// In the answer's order.
    pub points: Vec<Pair>,
    /// Whether the answer lists more, which are too many or too long to be given here.
    pub is_cut: bool,
    /// Whether these are all that meet the conditions.
    pub is_all: bool,
}

/// An equation, and which of its solutions are wanted.
pub struct Question<'a> {
    /// The equation.
    pub conic: &'a Conic,
    /// Its unknowns.
    pub letters: Letters<'a>,
    /// Numbers that may share a factor with what has to be factored.
    pub hints: &'a [Integer],
    /// A modulus that is known to rule out the equation, or its reduction.
    pub obstacle: Option<&'a Integer>,
    /// The least and the greatest value of each unknown.
    pub bounds: [[Option<Integer>; 2]; 2],
    /// Points that do not count.
    pub excluded: &'a [Pair],
    /// Whether it is x² − Dy² = N, of which the least positive solution of each class is wanted
    /// unless something else is.
    pub is_by_classes: bool,
    /// Only so many.
    pub count: Option<u64>,
    /// Only this one, from 1.
    pub nth: Option<&'a Integer>,
    /// Their remainders on division by this.
    pub modulus: Option<&'a Integer>,
    /// Finds the answer.
    pub listed: &'a dyn Fn() -> Done<Listed>,
    /// What the last step is called.
    pub last_title: &'static str,
}

impl std::fmt::Debug for Question<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Question").finish_non_exhaustive()
    }
}

impl Question<'_> {
    /// Writes the route to the answer.
    ///
    /// # Errors
    /// The sheet has no more room, or the route ends elsewhere than at the answer.
    pub fn solve(&self, sheet: &mut Sheet) -> Done {
        let [a, b, c, d, e, f] = self.conic.coefficients();
        let is_flat = [a, b, c].iter().all(|k| **k == 0);
        if !is_flat && congruence::rules_out(sheet, self)? {
            return self.confirm(&Found::Points(Vec::new()), &(self.listed)()?);
        }
        let found = if is_flat && *d == 0 && *e == 0 {
            sheet.step("No unknown is left", |_| {
                format!("The equation says that {f} is 0.")
            })?;
            if *f == 0 {
                Found::Plane
            } else {
                Found::Points(Vec::new())
            }
        } else if is_flat {
            families::lines(sheet, self, &[Form::of([d, e, f])])?
        } else if *a == 0 && *c == 0 {
            finite::rectangle(sheet, self)?
        } else {
            let square = squares::first(sheet, self)?;
            match self.conic.reduction() {
                None => families::parabola(sheet, self, &square)?,
                Some(_) => {
                    let reduced = square.second(sheet, self)?;
                    self.central(sheet, &reduced)?
                }
            }
        };
        self.close(sheet, found)
    }

    fn central(&self, sheet: &mut Sheet, reduced: &squares::Reduced) -> Done<Found> {
        let (d, n) = (reduced.d, reduced.n);
        if let Some(root) = d.exact_root() {
            return finite::difference(sheet, self, reduced, &root);
        } else if *n == 0 {
            return finite::centre(sheet, reduced);
        } else if congruence::is_no_square(sheet, self, reduced)? {
            return Ok(Found::Points(Vec::new()));
        }
        match NonSquare::new(d.clone()) {
            Ok(d) => hyperbola::solve(sheet, self, reduced, &d),
            Err(_) => finite::ellipse(sheet, self, reduced),
        }
    }
}
