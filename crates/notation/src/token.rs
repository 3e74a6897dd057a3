//! What every notation comes down to.

use crate::name::Name;
use varga_arith::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Congruent,
    Below,
    AtMost,
    Above,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The root with this index.
    Root(u8),
    /// LaTeX's `\sqrt`, with or without an index in square brackets.
    Radical,
    /// `root(x, n)`.
    AnyRoot,
    Log,
    Exp,
    /// LaTeX's `\frac`.
    Frac,
    /// LaTeX's `\binom`.
    Binom,
    /// `binomial(n, k)`.
    Binomial,
    /// `Rational(p, q)`.
    Quotient,
    /// `pow(x, n)`.
    Power,
    /// `Integer(n)`.
    Same,
}

/// The least member of a set of integers, if it has one.
pub type Domain = Option<u8>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// digits·10^exponent.
    Number {
        digits: Integer,
        exponent: i64,
        has_point: bool,
    },
    /// Raised digits, as in x².
    Raised(Integer),
    Name(Name),
    Function(Function),
    /// LaTeX's `\over` and `\choose`, which stand between their arguments.
    Infix(Function),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Under,
    Open(Bracket),
    Close,
    Bar,
    Abs,
    Overline,
    Relation(Relation),
    /// A relation as a call, such as `Eq`.
    Comparison(Relation),
    Comma,
    Semicolon,
    And,
    /// A wide space, which may part two clauses. The lexer leaves none.
    Gap,
    /// A call such as `Solve`, whose first argument is the question.
    Solver,
    /// Mathematica's `Element`.
    Element,
    /// `∈` with its set.
    In(Domain),
    Domain(Domain),
    Mod,
    /// Text with no meaning, and what to say if the parser gets to it.
    Bad(String),
    End,
}

impl Token {
    pub fn is_separator(&self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::And)
    }

    pub fn ends_value(&self) -> bool {
        matches!(
            self,
            Self::Number { .. } | Self::Raised(_) | Self::Name(_) | Self::Close
        )
    }

    /// Whether it has a place only in a statement, never in a value.
    pub fn is_logical(&self) -> bool {
        matches!(
            self,
            Self::Relation(_) | Self::Comparison(_) | Self::In(_) | Self::Mod
        )
    }

    /// Whether a value can have it and still be a bare integer.
    pub fn is_bare(&self) -> bool {
        match self {
            Self::Number { has_point, .. } => !has_point,
            _ => !matches!(
                self,
                Self::Over | Self::Name(_) | Self::Function(_) | Self::Infix(_)
            ),
        }
    }
}

/// A token in its place.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// The index of its first character.
    pub at: usize,
    /// For a bracket, the index of the token that matches it.
    pub partner: Option<usize>,
    /// For an opening bracket, whether there is a statement in it.
    pub holds_statement: bool,
}
