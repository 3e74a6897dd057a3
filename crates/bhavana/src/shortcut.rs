//! The ways to k = 1 by composition alone: from k = −1, ±2 or ±4, or from two triples that mirror
//! each other.

use crate::{Error, RationalTriple, Triple};
use alloc::vec::Vec;
use core::fmt;
use core::mem::replace;
use varga_arith::Int;

/// What one move of a shortcut does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Halves the roots and divides the additive by 4.
    Halve,
    /// Composes the last triple with itself.
    ComposeEquals,
    /// Composes the last two triples.
    ComposeUnequals,
    /// Composes the last triple with an earlier one.
    ComposeEarlier,
    /// Composes two triples from either side of the middle of the cycle.
    ComposeMirrors,
    /// Divides the roots by a factor that they share, and the additive by its square.
    ScaleDown,
    /// Applies Brahmagupta's closed formula for k = 4, or that for k = −4.
    Formula,
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Halve => "halve the roots",
            Self::ComposeEquals => "compose with itself",
            Self::ComposeUnequals => "compose the last two",
            Self::ComposeEarlier => "compose with the first",
            Self::ComposeMirrors => "compose the mirror pair",
            Self::ScaleDown => "scale down",
            Self::Formula => "the closed formula",
        })
    }
}

/// One move of a shortcut, with the triple that it gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move<T> {
    operation: Operation,
    from: RationalTriple<T>,
    partner: Option<RationalTriple<T>>,
    triple: RationalTriple<T>,
}

impl<T> Move<T> {
    /// What was done.
    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// What it was done to.
    pub fn operand(&self) -> &RationalTriple<T> {
        &self.from
    }

    /// What that was composed with, if the move is a composition.
    pub fn partner(&self) -> Option<&RationalTriple<T>> {
        self.partner.as_ref()
    }

    /// What came of it.
    pub fn triple(&self) -> &RationalTriple<T> {
        &self.triple
    }
}

/// The moves from a triple to a solution of x² − Dy² = 1 in integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shortcut<T> {
    moves: Vec<Move<T>>,
    solution: Triple<T>,
}

impl<T> Shortcut<T> {
    /// The moves in order; none if the additive was 1 already.
    pub fn moves(&self) -> &[Move<T>] {
        &self.moves
    }

    /// The triple with k = 1.
    pub fn solution(&self) -> &Triple<T> {
        &self.solution
    }
}

/// A shortcut on its way.
struct Route<T> {
    moves: Vec<Move<T>>,
    last: RationalTriple<T>,
}

impl<T: Int> Route<T> {
    fn new(start: &Triple<T>) -> Self {
        Self {
            moves: Vec::new(),
            last: start.clone().into(),
        }
    }

    fn record(
        &mut self,
        operation: Operation,
        partner: Option<RationalTriple<T>>,
        triple: RationalTriple<T>,
    ) {
        self.moves.push(Move {
            operation,
            from: replace(&mut self.last, triple.clone()),
            partner,
            triple,
        });
    }

    fn compose(&mut self, operation: Operation, partner: RationalTriple<T>) -> Result<(), Error> {
        let triple = self.last.compose(&partner)?;
        self.record(operation, Some(partner), triple);
        Ok(())
    }

    fn square(&mut self) -> Result<(), Error> {
        self.compose(Operation::ComposeEquals, self.last.clone())
    }

    fn divides(&self, factor: i32) -> bool {
        let whole = self.last.as_integral();
        whole.map_or(false, |triple| triple.scale_down(&T::from(factor)).is_ok())
    }

    fn divide(&mut self, factor: &T) -> Result<(), Error> {
        let operation = match factor.as_i128() {
            Some(1) => return Ok(()),
            Some(2) => Operation::Halve,
            _ => Operation::ScaleDown,
        };
        self.record(operation, None, self.last.scale(&T::from(1), factor)?);
        Ok(())
    }

    /// From k = ±1.
    fn end(mut self) -> Result<Shortcut<T>, Error> {
        if self.last.k().numerator().is(-1) {
            self.square()?;
        }
        Ok(Shortcut {
            solution: self.last.as_integral().ok_or(Error::NotIntegral)?.clone(),
            moves: self.moves,
        })
    }
}

impl<T: Int> Triple<T> {
    /// Whether k is one of ±1, ±2, ±4.
    pub fn has_shortcut(&self) -> bool {
        matches!(self.k().as_i128(), Some(-4 | -2 | -1 | 1 | 2 | 4))
    }

    /// Reaches k = 1 by composition, stopping at the first triple with integer roots and k = 1.
    ///
    /// Brahmagupta's closed formulas for k = ±4 are the third and sixth powers of (x/2, y/2; ±1).
    /// Those are the first that will do only for odd x, so the powers are taken one at a time, as
    /// Kṛṣṇa takes them for D = 61.
    ///
    /// It costs a few compositions, and the roots grow to at most about six times their length.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let shortcut = Triple::new(BigInt::from(61), 39.into(), 5.into()).shortcut()?;
    /// assert_eq!(shortcut.solution().to_string(), "(1766319049, 226153980; 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// k is not one of ±1, ±2, ±4.
    pub fn shortcut(&self) -> Result<Shortcut<T>, Error> {
        if !self.has_shortcut() {
            return Err(Error::NoShortcut);
        }
        let mut route = Route::new(self);
        if self.k().absolute().is(2) {
            // x² + Dy² = 2x² − k and 2xy are both even, so the halving below leaves integers.
            route.square()?;
        }
        if !self.k().absolute().is(1) {
            route.divide(&T::from(2))?;
        }
        if route.last.as_integral().is_none() {
            // The square is integral for even x; for odd x, where D ≡ 5 (mod 8), the cube is.
            let halves = route.last.clone();
            route.square()?;
            if route.last.as_integral().is_none() {
                route.compose(Operation::ComposeUnequals, halves)?;
            }
        }
        route.end()
    }

    /// Reaches the same solution as [`shortcut`](Self::shortcut) with no fraction on the way, as
    /// Singh does for D = 61: it composes first, and divides afterwards.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let finish = Triple::new(BigInt::from(61), 39.into(), 5.into()).shortcut_in_integers()?;
    /// assert_eq!(finish.moves()[1].triple().to_string(), "(1523, 195; 4)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// k is not one of ±1, ±2, ±4.
    pub fn shortcut_in_integers(&self) -> Result<Shortcut<T>, Error> {
        let mut route = Route::new(self);
        if !self.k().absolute().is(4) || route.divides(2) {
            return self.shortcut();
        }
        route.square()?;
        if !route.divides(4) {
            route.divide(&T::from(2))?;
            route.compose(Operation::ComposeEarlier, self.clone().into())?;
        }
        route.divide(&T::from(4))?;
        route.end()
    }

    /// Reaches k = 1 from k = ±4 by Brahmagupta's closed formulas, and from any other k as
    /// [`shortcut`](Self::shortcut) does.
    ///
    /// For k = 4 they give (x(x² − 3)/2, y(x² − 1)/2). For k = −4, with r = (x² + 3)(x² + 1)/2, they
    /// give ((x² + 2)(r − 1), xyr). For an even x that is a power of the least solution, and it
    /// may hold a fraction, which one more composition removes.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let finish = Triple::new(BigInt::from(60), 8.into(), 1.into()).shortcut_by_formula()?;
    /// assert_eq!(finish.moves()[0].triple().to_string(), "(244, 63/2; 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// k is not one of ±1, ±2, ±4.
    pub fn shortcut_by_formula(&self) -> Result<Shortcut<T>, Error> {
        let (x, y) = (self.x(), self.y());
        let plus = |term: i32| x.squared() + T::from(term);
        let [twice_x, twice_y] = match self.k().as_i128() {
            Some(4) => [plus(-3) * x, plus(-1) * y],
            Some(-4) => {
                let twice_r = plus(3) * plus(1);
                [plus(2) * (twice_r.clone() - T::from(2)), twice_r * x * y]
            }
            _ => return self.shortcut(),
        };
        let twice = Self::new(self.d().clone(), twice_x, twice_y);
        let mut route = Route::new(self);
        let triple = RationalTriple::new(&twice, &T::from(2))?;
        route.record(Operation::Formula, None, triple);
        if route.last.as_integral().is_none() {
            route.square()?;
        }
        route.end()
    }

    /// Reaches k = 1 by composing with a triple of the same |k|, which may be this one, and
    /// dividing the roots by |k|. Such a pair stands at the middle of every cycle.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let triple = |x: i32, y: i32| Triple::new(BigInt::from(97), x.into(), y.into());
    /// let finish = triple(197, 20).shortcut_with(&triple(128, 13))?;
    /// assert_eq!(finish.moves()[1].triple().to_string(), "(5604, 569; -1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The triples differ in D or in |k|, or |k| does not divide the roots of their composition.
    pub fn shortcut_with(&self, mirror: &Self) -> Result<Shortcut<T>, Error> {
        let size = self.k().absolute();
        if size != mirror.k().absolute() {
            return Err(Error::NotIntegral);
        }
        self.compose(mirror)?.scale_down(&size)?;
        let mut route = Route::new(self);
        match self == mirror {
            true => route.square()?,
            false => route.compose(Operation::ComposeMirrors, mirror.clone().into())?,
        }
        route.divide(&size)?;
        route.end()
    }
}
