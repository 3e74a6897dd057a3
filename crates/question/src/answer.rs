//! What a question comes to.

use crate::orbit::{Orbit, Track};
use crate::source::Source;
use crate::{Found, Lattice, Listing, Recurrence, Residues, Vector};
use std::fmt;
use varga_arith::{Assumption, Budget, Integer};
use varga_notation::{Condition, Form};
use varga_quadratic::Obstruction;
use varga_ternary::Formulas;

/// Endlessly many points. They obey the congruences, but no other condition.
#[derive(Clone, Debug)]
pub enum Family {
    /// For each unknown its coefficients of 1, t and t², and whether t is only 0, 1, 2, ….
    Curve(Vec<[Integer; 3]>, bool),
    /// A seed, and a step that runs both ways from it.
    Orbit(Orbit),
    /// Two or more parameters.
    Lattice(Lattice),
    /// The multiples of some formulas in u and v, where those are whole.
    Cone(Formulas),
}

/// Why there is no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A linear equation has terms that are all multiples of this, but for its constant.
    Divisor(Integer),
    /// The equations contradict each other.
    Contradiction,
    /// An equation in one unknown has no integer root.
    NoRoot,
    /// In fractions, it needs the root of a number that is no square.
    NoSquare,
    /// What is left is a conic with no integer point.
    Conic(Obstruction),
    /// The terms of the highest degree have one sign.
    Definite,
    /// Modulo a power of this prime, every solution has a common factor.
    Prime(Integer),
    /// There is none even modulo this.
    Modulus(Integer),
    /// The equations have solutions, but the conditions leave none.
    Conditions,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Divisor(common) => write!(
                f,
                "the terms with unknowns always add up to a multiple of {common}, and the constant is none"
            ),
            Self::Contradiction => f.write_str("the equations contradict each other"),
            Self::NoRoot => {
                f.write_str("what is left has one unknown, and no root of that is an integer")
            }
            Self::NoSquare => f.write_str(
                "completing the square leaves a ratio that is no square, and no other point counts",
            ),
            Self::Conic(why) => why.fmt(f),
            Self::Definite => f.write_str(
                "even in real numbers, the two sides differ unless all their terms are 0",
            ),
            Self::Prime(prime) => write!(
                f,
                "the prime {prime} forbids it, since it would divide all of a solution in lowest terms"
            ),
            Self::Modulus(modulus) => write!(f, "it is impossible modulo {modulus}"),
            Self::Conditions => f.write_str("the conditions leave none"),
        }
    }
}

/// A turn that the work took. A form is in the parameters of the lattice beside it.
#[derive(Clone, Debug)]
pub enum Event {
    /// The case with this index begins.
    Case(usize),
    /// A linear form is a multiple of a modulus, or 0, and this is what that leaves.
    Linear(Lattice, Vector, Integer, Option<Lattice>),
    /// One parameter is left, and these are the integer roots of the equation in it.
    Roots(Lattice, Form, Vec<Integer>),
    /// Two parameters are left, which lie on this conic.
    Conic(Lattice, Form),
    /// Three are left, which lie on this cone; and a primitive point of it, or why there is none.
    Cone(Lattice, Form, Result<Vector, Reason>),
    /// The equation is a product of linear factors, or a sum of the squares of some.
    Factors(Lattice, Form, Vec<Vec<Vector>>),
    /// A condition makes a linear form a divisor of a number.
    Divisor(Lattice, Vector, Integer),
    /// Some linear forms have only so many lists of values, and each is tried.
    Trials(Lattice, Vec<Vector>, Vec<Vector>),
    /// A polynomial in t, from its highest term, is a multiple of a modulus for just these t.
    Classes(Vec<[Integer; 3]>, [Integer; 3], Integer, Residues),
    /// Along an orbit, the congruences hold after just these numbers of steps.
    Indices(Orbit, Vec<Condition>, Residues),
}

/// What is known of a question's solutions, and what lists them.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// Whether there is any, within the bound on the listing or not; `None` if that was not decided.
    pub solvable: Option<bool>,
    /// Whether they are finitely many, if that is known.
    pub finite: Option<bool>,
    /// Why there is none.
    pub reason: Option<Reason>,
    /// Why there is none but the one in which every unknown is 0.
    pub only_origin: Option<Reason>,
    /// For congruences in one unknown: its classes, whatever the bounds.
    pub residues: Option<Residues>,
    /// They hold every solution but finitely many. `None` if they were not needed, or are too long.
    pub families: Option<Vec<Family>>,
    /// Whether there may be solutions that lie on no family.
    pub has_strays: bool,
    /// That no solution is missing rests on these being prime.
    pub probable_primes: Vec<Integer>,
    /// And on this.
    pub assumes: Option<Assumption>,
    /// How the work went, if that was to be recorded.
    pub events: Vec<Event>,
    pub(crate) sources: Vec<Source>,
    pub(crate) tracks: Vec<Track>,
    /// Whether two sources may give the same point.
    pub(crate) overlaps: bool,
    /// The size at which the listing ends.
    pub(crate) max: Option<Integer>,
    /// If the solutions are fractions with a bound, all of them.
    pub(crate) chosen: Option<Vec<Source>>,
}

impl Answer {
    /// The solutions by rising size and then by each unknown in turn, after the first `skip`, and
    /// perhaps modulo a number. Fractions come as numerators, and then their common denominator.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn listing(
        &self,
        skip: &Integer,
        modulus: Option<&Integer>,
        budget: &Budget,
    ) -> Found<Listing> {
        let sources = self.chosen.as_ref().unwrap_or(&self.sources).clone();
        let mut listing = Listing::new(sources, self.max.clone(), modulus.cloned());
        listing.skip(skip, !self.overlaps, budget)?;
        Ok(listing)
    }

    /// Whether the endless part of the answer lies on hyperbolas.
    pub fn is_on_hyperbola(&self) -> bool {
        !self.tracks.is_empty()
    }

    /// For each unknown, the recurrence of the positive solutions in rising order; `None` if they
    /// have none, or it would be too long.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn recurrence(&self, budget: &Budget) -> Found<Option<Vec<Recurrence>>> {
        crate::recurrence::of_tracks(&self.tracks, &self.sources, budget)
    }
}
