//! The one grammar of expressions. It computes as it reads, in whichever algebra it is given.

mod calls;
mod clauses;
mod congruences;
mod lists;

pub use clauses::Statement;

use crate::algebra::{Algebra, Limits};
use crate::error::Cause;
use crate::lexer::{Lexed, lex};
use crate::mistake::{Mistake, Parsed, mistake, placed};
use crate::token::{Function, Lexeme, Relation, Token};
use malachite::Rational;
use std::collections::BTreeSet;
use varga_arith::{Int, Integer};

/// The most brackets, roots and exponents that may stand inside one another.
const NESTING: usize = 200;
/// The lengths of a factor that is worth keeping: a shorter one is found at once, and a longer one
/// could not be shown to be prime.
const HINT_BITS: std::ops::Range<u64> = 13..8192;
const COMMA: &str = "a comma has no meaning here; group digits with _, as in 1_000_003";

pub struct Parser<A> {
    pub algebra: A,
    /// The integers that were multiplied, divided or raised to a power.
    pub hints: BTreeSet<Integer>,
    chars: Vec<char>,
    lexemes: Vec<Lexeme>,
    index: usize,
    depth: usize,
    limits: Limits,
}

impl<A: Algebra> Parser<A> {
    pub fn new(text: &str, limits: Limits) -> Parsed<Self> {
        let Lexed { chars, lexemes } = lex(text, A::HAS_UNKNOWNS)?;
        if lexemes.len() == 1 {
            return mistake(0, "it is empty");
        }
        Ok(Self {
            algebra: A::new(limits.clone()),
            hints: BTreeSet::new(),
            chars,
            lexemes,
            index: 0,
            depth: 0,
            limits,
        })
    }

    /// The whole text as one value.
    pub fn whole(&mut self) -> Parsed<A::Value> {
        let value = self.inside()?;
        self.end().map(|()| value)
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.lexemes.iter().map(|lexeme| &lexeme.token)
    }

    fn end(&self) -> Parsed<()> {
        if *self.token() == Token::End {
            Ok(())
        } else {
            self.misplaced()
        }
    }

    fn lexeme(&self, ahead: usize) -> &Lexeme {
        &self.lexemes[(self.index + ahead).min(self.lexemes.len() - 1)]
    }

    fn token(&self) -> &Token {
        self.ahead(0)
    }

    fn ahead(&self, ahead: usize) -> &Token {
        &self.lexeme(ahead).token
    }

    fn at(&self) -> usize {
        self.lexeme(0).at
    }

    fn advance(&mut self) -> (usize, Token) {
        let passed = (self.at(), self.token().clone());
        self.index += 1;
        passed
    }

    fn eat(&mut self, token: &Token) -> bool {
        let found = self.token() == token;
        self.index += usize::from(found);
        found
    }

    /// The complaint about a token that stands after a whole value.
    fn misplaced<T>(&self) -> Parsed<T> {
        let what = match self.token() {
            Token::Bad(why) => why,
            Token::Close => "this bracket closes nothing",
            Token::Comma => COMMA,
            Token::Relation(Relation::Equal) => "this = is out of place",
            Token::Overline => {
                "a bar marks only the period of an expansion; write a repeating decimal as a fraction"
            }
            Token::End => "it ends too soon",
            Token::Number { .. } | Token::Name(_) | Token::Raised(_) => {
                "an operator such as * or ^ is missing before this"
            }
            _ => "this is out of place",
        };
        mistake(self.at(), what)
    }

    /// Passes the bracket that closes the one at `opened`.
    fn close(&mut self, opened: usize) -> Parsed<()> {
        match self.token() {
            Token::End => mistake(opened, "this bracket is never closed"),
            Token::Close => {
                self.index += 1;
                Ok(())
            }
            _ => self.misplaced(),
        }
    }

    fn apply(
        &mut self,
        at: usize,
        operation: impl FnOnce(&mut A) -> Parsed<A::Value>,
    ) -> Parsed<A::Value> {
        let value = placed(at, operation(&mut self.algebra))?;
        self.algebra.note(at, &value);
        Ok(value)
    }

    fn keep_as_hint(&mut self, factor: &A::Value) {
        let hint = A::as_integer(factor).filter(|value| HINT_BITS.contains(&value.bit_length()));
        self.hints.extend(hint.map(|value| value.absolute()));
    }

    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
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

    /// What a pair of brackets may hold: a sum, or two with `\over` or `\choose` between.
    fn inside(&mut self) -> Parsed<A::Value> {
        let upper = self.sum()?;
        let Token::Infix(function) = *self.token() else {
            return Ok(upper);
        };
        self.index += 1;
        let (at, lower) = (self.at(), self.sum()?);
        self.binary(at, function, upper, lower)
    }

    fn sum(&mut self) -> Parsed<A::Value> {
        let mut sum = self.product()?;
        while matches!(self.token(), Token::Plus | Token::Minus) {
            // The sign is left for the term to take.
            let (at, term) = (self.at(), self.product()?);
            sum = self.apply(at, |algebra| algebra.add(sum, term))?;
        }
        Ok(sum)
    }

    /// Whether a factor starts here, with no sign of multiplication.
    fn sees_factor(&self) -> bool {
        match self.token() {
            Token::Open(_) => !self.lexeme(0).holds_statement,
            token => matches!(token, Token::Name(_) | Token::Function(_)),
        }
    }

    fn product(&mut self) -> Parsed<A::Value> {
        let mut product = self.signed()?;
        let mut first = true;
        loop {
            let divides = self.eat(&Token::Over);
            if !divides && !self.eat(&Token::Times) {
                if !self.sees_factor() {
                    return Ok(product);
                }
                self.refuse_mixed_number()?;
            }
            let (start, at, factor) = (self.index, self.at(), self.signed()?);
            if std::mem::take(&mut first) {
                self.keep_as_hint(&product);
            }
            self.keep_as_hint(&factor);
            product = if divides {
                self.refuse_open_divisor(start, &factor)?;
                self.apply(at, |algebra| algebra.divide(product, factor))?
            } else {
                self.apply(at, |algebra| algebra.multiply(product, factor))?
            };
        }
    }

    /// `1/2x` is x/2, but few would agree on `1/xy` or `1/2pi`.
    fn refuse_open_divisor(&self, start: usize, divisor: &A::Value) -> Parsed<()> {
        if !self.sees_factor() {
            return Ok(());
        }
        let is_named = |token: &Token| {
            matches!(
                token,
                Token::Name(_) | Token::Function(Function::Log | Function::Exp)
            )
        };
        let is_open = if A::HAS_UNKNOWNS {
            A::as_constant(divisor).is_none()
        } else {
            is_named(&self.lexemes[start].token)
                || is_named(self.token()) && !self.chars[self.at() - 1].is_whitespace()
        };
        if is_open {
            let doubt =
                "this could be in the denominator or after the fraction; write a/(b*c) or (a/b)*c";
            return mistake(self.at(), doubt);
        }
        Ok(())
    }

    fn signed(&mut self) -> Parsed<A::Value> {
        let mut negative = false;
        while matches!(self.token(), Token::Plus | Token::Minus) {
            negative ^= self.advance().1 == Token::Minus;
        }
        let value = self.power()?;
        Ok(if negative { A::negated(value) } else { value })
    }

    fn power(&mut self) -> Parsed<A::Value> {
        let base = self.atom()?;
        if !matches!(self.token(), Token::Power | Token::Raised(_)) {
            return Ok(base);
        }
        self.keep_as_hint(&base);
        let (at, exponent) = match self.advance() {
            (at, Token::Raised(exponent)) => (at, A::constant(exponent.into())),
            _ => (self.at(), self.nested(Self::signed)?),
        };
        self.apply(at, |algebra| algebra.power(base, exponent))
    }

    fn atom(&mut self) -> Parsed<A::Value> {
        match self.advance() {
            (
                _,
                Token::Number {
                    digits, exponent, ..
                },
            ) => {
                let mut value = Rational::from(digits);
                if exponent != 0 {
                    value *= self.limits.power(10.into(), &exponent.into())?;
                }
                self.limits.admitted(value).map(A::constant)
            }
            (at, Token::Name(name)) => self.apply(at, |algebra| algebra.name(&name)),
            (at, Token::Function(function)) => self.call(at, function),
            (at, Token::Open(_)) => {
                let inside = self.nested(Self::inside)?;
                self.close(at).map(|()| inside)
            }
            (at, Token::Bad(why)) => mistake(at, why),
            (at, Token::Comma) => mistake(at, COMMA),
            (at, Token::Bar | Token::Abs) => mistake(
                at,
                "an absolute value is allowed only in a bound such as |x| < 10",
            ),
            (at, Token::End) => mistake(at, "it ends where a number should come"),
            (at, _) => mistake(at, "a number should come here"),
        }
    }
}
