//! Whole questions from text.

use crate::equation::EquationError;
use std::fmt;
use varga_arith::{Assumption, Budget, Int, Integer, Proof};
use varga_notation::{Reader, System};
use varga_quadratic::Error;
use varga_question::{Answer, Listing, Options};

/// Equations, congruences and conditions of degree 2 or less in any number of unknowns, read as the
/// `varga` command reads them. Needs the feature `notation`.
///
/// ```
/// use varga::{Budget, Question};
///
/// let budget = Budget::new();
/// let first = |question: Question| {
///     let solution = question.solve(&budget)?.next().expect("there is one")?;
///     Ok::<_, varga::Error>(solution.to_string())
/// };
/// let fowls = Question::read("x + y + z = 100, 5x + 3y + z/3 = 100", &budget)?;
/// assert_eq!(fowls.unknowns(), ["x", "y", "z"]);
/// assert_eq!(first(fowls.positive())?, "(4, 18, 78)");
/// assert_eq!(first(Question::read("x^2 + y^2 = 1", &budget)?.rational().positive())?, "(3/5, 4/5)");
///
/// let roots = Question::read("x^2 ≡ 17 (mod 256)", &budget)?.solve(&budget)?;
/// assert_eq!(roots.residues(), Some((&128.into(), &[23.into(), 105.into()][..])));
/// # Ok::<(), varga::EquationError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Question {
    system: System,
    options: Options,
}

impl Question {
    /// Reads the text, at the cost of the arithmetic in it.
    ///
    /// # Errors
    /// It is no such question, a value in it has over a million digits, or the budget ran out.
    pub fn read(text: &str, budget: &Budget) -> Result<Self, EquationError> {
        let system = Reader::new(Reader::DEFAULT_MAX_DIGITS, budget).system(text);
        Ok(Self {
            system: system.map_err(|error| EquationError::unread(&error))?,
            options: Options::default(),
        })
    }

    /// What a solution's values are called, in alphabetical order.
    pub fn unknowns(&self) -> &[String] {
        &self.system.letters
    }

    /// Only the solutions with every value above 0.
    #[must_use]
    pub fn positive(mut self) -> Self {
        self.options.positive = true;
        self
    }

    /// Only those whose values have no common factor.
    #[must_use]
    pub fn primitive(mut self) -> Self {
        self.options.primitive = true;
        self
    }

    /// Fractions as well.
    #[must_use]
    pub fn rational(mut self) -> Self {
        self.options.rational = true;
        self
    }

    /// Lists only those whose absolute values, or numerators and denominators, are up to `bound`.
    #[must_use]
    pub fn max(mut self, bound: Integer) -> Self {
        self.options.max = Some(bound);
        self
    }

    /// What the completeness of the list may rest on; [`Proof::Auto`] unless this is called.
    #[must_use]
    pub fn proof(mut self, proof: Proof) -> Self {
        self.options.proof = proof;
        self
    }

    /// The solutions, by rising size and then by each unknown in turn. They may be endless.
    ///
    /// Linear equations cost a lattice reduction each. A quadratic one costs what a
    /// [`Conic`](crate::quadratic::Conic) does, and a quadratic congruence the factoring of its modulus.
    ///
    /// # Errors
    /// [`Error::BadQuery`] names a kind of question that is not solved; or the budget ran out.
    pub fn solve(&self, budget: &Budget) -> Result<Solutions, Error> {
        let answer = varga_question::solve(&self.system, &self.options, budget)?;
        Ok(Solutions {
            listing: Some(answer.listing(&0.into(), None, budget)?),
            answer,
            is_rational: self.options.rational,
            budget: budget.clone(),
        })
    }
}

/// The solutions of a [`Question`]. After an error there are no more.
#[derive(Clone, Debug)]
pub struct Solutions {
    answer: Answer,
    listing: Option<Listing>,
    is_rational: bool,
    budget: Budget,
}

impl Solutions {
    /// Whether there is any, within the bound or not, if that was decided.
    pub fn solvable(&self) -> Option<bool> {
        self.answer.solvable
    }

    /// Whether they are finitely many, if that is known.
    pub fn finite(&self) -> Option<bool> {
        self.answer.finite
    }

    /// Why there is none.
    pub fn reason(&self) -> Option<String> {
        self.answer.reason.as_ref().map(ToString::to_string)
    }

    /// For congruences in one unknown: the least modulus that describes them, and the remainders
    /// that meet them, rising.
    pub fn residues(&self) -> Option<(&Integer, &[Integer])> {
        let residues = self.answer.residues.as_ref()?;
        Some((residues.modulus(), residues.values()))
    }

    /// That none is missing rests on these being prime.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.answer.probable_primes
    }

    /// The hypothesis, if any, without which one could be missing.
    pub fn assumes(&self) -> Option<Assumption> {
        self.answer.assumes
    }
}

impl Iterator for Solutions {
    type Item = Result<Solution, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let point = self.listing.as_mut()?.next(&self.budget);
        self.listing.take_if(|_| point.is_err());
        let solution = |mut numerators: Vec<Integer>| Solution {
            denominator: numerators.pop_if(|_| self.is_rational).unwrap_or(1.into()),
            numerators,
        };
        point.map(|point| point.map(solution)).transpose()
    }
}

/// A value for each unknown of a [`Question`], over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Solution {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Solution {
    /// The values themselves, unless fractions were asked for.
    pub fn numerators(&self) -> &[Integer] {
        &self.numerators
    }

    /// 1 for integers.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = |top: &Integer| match top.common_divisor(&self.denominator) {
            common if common == self.denominator => top.over(&common).to_string(),
            common => format!("{}/{}", top.over(&common), self.denominator.over(&common)),
        };
        write!(
            f,
            "({})",
            Vec::from_iter(self.numerators.iter().map(value)).join(", ")
        )
    }
}
