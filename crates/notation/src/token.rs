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
    Incongruent,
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

/// What a value is said to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Odd,
    Even,
    Square,
    Triangular,
    Coprime,
    /// In this relation to 0.
    Compared(Relation),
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
    /// ±, or ∓ if true.
    Either(bool),
    Factorial,
    Times,
    Over,
    Power,
    Under,
    Open(Bracket),
    Close(Bracket),
    Bar,
    Abs,
    Overline,
    Relation(Relation),
    /// A relation as a call, such as `Eq`.
    Comparison(Relation),
    Comma,
    Semicolon,
    And,
    /// The bracket that opens an expansion's period. The parser marks it.
    Period,
    /// A part of a label that the parser has left out.
    Passed,
    /// A call such as `Solve`, whose first argument is the question.
    Solver,
    /// Mathematica's `Element`.
    Element,
    /// `∈` with its set.
    In(Domain),
    Domain(Domain),
    /// "are", before what several values are said to be.
    Are,
    Is(Property),
    /// Or does not divide, if false.
    Divides(bool),
    /// Is a multiple of, or is none.
    Divisible(bool),
    Gcd,
    /// A call of the Chinese remainder theorem.
    Crt,
    Mod,
    /// `%`, which gives a remainder and binds like `*`.
    Percent,
    /// Text with no meaning, and what to say of it.
    Bad(String),
    End,
}

impl Token {
    pub fn is_separator(&self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::And)
    }

    pub fn is_close(&self) -> bool {
        matches!(self, Self::Close(_))
    }

    pub fn ends_clause(&self) -> bool {
        self.is_separator() || matches!(self, Self::Close(_) | Self::End)
    }

    /// Other than with a sign.
    pub fn starts_clause(&self) -> bool {
        matches!(
            self,
            Self::Number { .. }
                | Self::Name(_)
                | Self::Function(_)
                | Self::Open(_)
                | Self::Bar
                | Self::Abs
                | Self::Comparison(_)
                | Self::Solver
                | Self::Gcd
                | Self::Element
        )
    }

    pub fn ends_value(&self) -> bool {
        matches!(
            self,
            Self::Number { .. }
                | Self::Raised(_)
                | Self::Name(_)
                | Self::Close(_)
                | Self::Factorial
        )
    }

    /// Whether it has a place only in a statement, never in a value.
    pub fn is_logical(&self) -> bool {
        matches!(
            self,
            Self::Relation(_)
                | Self::Comparison(_)
                | Self::In(_)
                | Self::Mod
                | Self::Percent
                | Self::Is(_)
                | Self::Divides(_)
                | Self::Divisible(_)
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

/// How far a token stands from the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    None,
    /// One space, or `\,`.
    Thin,
    /// Several spaces, a new line, `\;` or the edge of `\text`.
    Medium,
    /// `&` or `\hspace`, which may part two clauses or two factors.
    Column,
    /// `\quad`, or the edge of a formula. No product reaches across it.
    Wide,
}

/// Whether a bracket such as `(2)` is an equation's label, and not a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Sure,
    Likely,
    Doubtful,
}

/// A token in its place.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// The index of its first character.
    pub at: usize,
    pub space: Space,
    /// For a bracket, the index of the token that matches it.
    pub partner: Option<usize>,
    /// For an opening bracket, whether there is a statement in it.
    pub holds_statement: bool,
    /// For an opening bracket, whether it could start a label.
    pub label: Option<Label>,
}

impl Lexeme {
    pub fn new(token: Token, at: usize, space: Space) -> Self {
        Self {
            token,
            at,
            space,
            partner: None,
            holds_statement: false,
            label: None,
        }
    }
}
