//! The one grammar of expressions. It computes as it reads, in whichever algebra it is given.

use crate::error::Cause;
use crate::mistake::{Mistake, Parsed, mistake};
use crate::tokens::{Token, Tokens};
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Integer};

/// The most brackets, roots and exponents that may stand inside one another.
const NESTING: usize = 200;
/// The lengths of a factor that is worth keeping: a shorter one is found at once, and a longer one
/// could not be shown to be prime.
const HINT_BITS: std::ops::Range<u64> = 13..8192;

/// An operation that an algebra cannot do, and why.
pub type Tried<T> = Result<T, String>;

pub const NO_LETTERS: &str = "a letter has no meaning in a number";

pub trait Algebra {
    type Value: Clone;

    /// Whether letters stand for unknowns.
    fn has_unknowns(&self) -> bool;
    fn integer(value: Integer) -> Self::Value;
    fn letter(&mut self, letter: char) -> Tried<Self::Value>;
    fn root(value: Self::Value) -> Tried<Self::Value>;
    fn add(left: Self::Value, right: Self::Value) -> Tried<Self::Value>;
    fn multiply(left: &Self::Value, right: &Self::Value) -> Tried<Self::Value>;
    fn invert(value: Self::Value) -> Tried<Self::Value>;
    fn as_integer(value: &Self::Value) -> Option<Integer>;
    /// The integers that make up the value.
    fn parts(value: &Self::Value) -> impl Iterator<Item = &Integer>;
}

pub struct Parser<'a, A> {
    pub algebra: A,
    /// The integers that were multiplied, divided or raised to a power.
    pub hints: BTreeSet<Integer>,
    tokens: Tokens,
    token: Token,
    at: usize,
    depth: usize,
    max_digits: u64,
    budget: &'a Budget,
}

fn placed<T>(at: usize, tried: Tried<T>) -> Parsed<T> {
    tried.map_err(|what| Mistake::At(at, what))
}

impl<'a, A: Algebra> Parser<'a, A> {
    pub fn new(algebra: A, text: &str, max_digits: u64, budget: &'a Budget) -> Parsed<Self> {
        let mut tokens = Tokens::new(text, algebra.has_unknowns())?;
        let (at, token) = tokens.next()?;
        if token == Token::End {
            return mistake(0, "it is empty");
        }
        Ok(Self {
            algebra,
            hints: BTreeSet::new(),
            tokens,
            token,
            at,
            depth: 0,
            max_digits,
            budget,
        })
    }

    /// The whole text as one value. Where there are unknowns, `left = right` is left − right.
    pub fn whole(&mut self) -> Parsed<A::Value> {
        let mut value = self.sum()?;
        if self.token == Token::Equals && self.algebra.has_unknowns() {
            let at = self.advance()?.0;
            let right = self.sum()?;
            value = self.checked(at, A::add(value, Self::negated(&right)))?;
        }
        match self.token {
            Token::End => Ok(value),
            Token::Close => mistake(self.at, "this bracket closes nothing"),
            _ => self.misplaced(),
        }
    }

    fn misplaced<T>(&self) -> Parsed<T> {
        mistake(
            self.at,
            match self.token {
                Token::Equals => "this = is out of place",
                _ => "an operator such as * or ^ is missing before this",
            },
        )
    }

    fn advance(&mut self) -> Parsed<(usize, Token)> {
        let (at, token) = self.tokens.next()?;
        Ok((
            std::mem::replace(&mut self.at, at),
            std::mem::replace(&mut self.token, token),
        ))
    }

    fn checked(&self, at: usize, tried: Tried<A::Value>) -> Parsed<A::Value> {
        let value = placed(at, tried)?;
        self.budget.check()?;
        let too_long = |part: &Integer| {
            part.bit_length() / 3 >= self.max_digits && part.digit_count() > self.max_digits
        };
        if A::parts(&value).any(too_long) {
            let message = format!("its value is over the limit of {} digits", self.max_digits);
            return Err(Mistake::Over(Cause::Digits, message));
        }
        let bits: u64 = A::parts(&value).map(Int::bit_length).sum();
        self.budget.admit_bytes(8 * bits)?;
        Ok(value)
    }

    fn negated(value: &A::Value) -> A::Value {
        A::multiply(value, &A::integer((-1).into()))
            .expect("any value can be multiplied by an integer")
    }

    fn keep_as_hint(&mut self, factor: &A::Value) {
        let hint = A::as_integer(factor).filter(|value| HINT_BITS.contains(&value.bit_length()));
        self.hints.extend(hint.map(|value| value.absolute()));
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<A::Value>) -> Parsed<A::Value> {
        if self.depth == NESTING {
            let message =
                format!("its nesting of brackets and powers is over the fixed limit of {NESTING}");
            return Err(Mistake::Over(Cause::Size, message));
        }
        self.depth += 1;
        let value = inner(self);
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Parsed<A::Value> {
        let mut sum = self.product()?;
        while matches!(self.token, Token::Plus | Token::Minus) {
            // The sign is left for the term to take.
            let (at, term) = (self.at, self.product()?);
            sum = self.checked(at, A::add(sum, term))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed<A::Value> {
        let mut product = self.signed()?;
        let mut first = true;
        loop {
            let divides = match self.token {
                Token::Times | Token::Over => self.advance()?.1 == Token::Over,
                Token::Letter(_) | Token::Open | Token::Root => false,
                _ => return Ok(product),
            };
            let (at, factor) = (self.at, self.signed()?);
            if std::mem::take(&mut first) {
                self.keep_as_hint(&product);
            }
            self.keep_as_hint(&factor);
            let factor = if divides {
                placed(at, A::invert(factor))?
            } else {
                factor
            };
            product = self.checked(at, A::multiply(&product, &factor))?;
        }
    }

    fn signed(&mut self) -> Parsed<A::Value> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.advance()?.1 == Token::Minus;
        }
        let value = self.power()?;
        Ok(if negative {
            Self::negated(&value)
        } else {
            value
        })
    }

    fn power(&mut self) -> Parsed<A::Value> {
        let base = self.atom()?;
        if !matches!(self.token, Token::Power | Token::Raised(_)) {
            return Ok(base);
        }
        self.keep_as_hint(&base);
        match self.advance()? {
            (at, Token::Raised(exponent)) => self.raise(at, base, &exponent),
            _ => {
                let (at, exponent) = (self.at, self.nested(Self::signed)?);
                let exponent =
                    A::as_integer(&exponent).ok_or("an exponent must be an integer".into());
                self.raise(at, base, &placed(at, exponent)?)
            }
        }
    }

    /// Checks the size after each squaring, so that a huge power is refused while it is still small.
    fn raise(&self, at: usize, base: A::Value, exponent: &Integer) -> Parsed<A::Value> {
        let base = if *exponent < 0 {
            placed(at, A::invert(base))?
        } else {
            base
        };
        let bits = varga_arith::to_bigint(&exponent.absolute());
        (0..bits.bits())
            .rev()
            .try_fold(A::integer(1.into()), |power, bit| {
                let square = self.checked(at, A::multiply(&power, &power))?;
                if bits.bit(bit) {
                    self.checked(at, A::multiply(&square, &base))
                } else {
                    Ok(square)
                }
            })
    }

    fn atom(&mut self) -> Parsed<A::Value> {
        match self.advance()? {
            (at, Token::Number { digits, exponent }) => {
                let scale = self.raise(at, A::integer(10.into()), &exponent.into())?;
                self.checked(at, A::multiply(&A::integer(digits), &scale))
            }
            (at, Token::Letter(letter)) => placed(at, self.algebra.letter(letter)),
            (at, Token::Root) => {
                let under = self.nested(if self.token == Token::Minus {
                    Self::signed
                } else {
                    Self::atom
                })?;
                self.checked(at, A::root(under))
            }
            (at, Token::Open) => {
                let inside = self.nested(Self::sum)?;
                match self.token {
                    Token::Close => self.advance().map(|_| inside),
                    Token::End => mistake(at, "this bracket is never closed"),
                    _ => self.misplaced(),
                }
            }
            (at, Token::End) => mistake(at, "it ends where a number should come"),
            (at, _) => mistake(at, "a number should come here"),
        }
    }
}
