//! The one grammar of expressions. It computes as it reads, in whichever algebra it is given.

mod calls;
mod cases;
mod clauses;
mod congruences;
mod divisibility;
mod lists;
mod neighbours;

pub use clauses::Statement;

use crate::algebra::{Algebra, Limits};
use crate::error::Cause;
use crate::lexer::{Lexed, lex};
use crate::mistake::{Mistake, Parsed, mistake, placed};
use crate::quote::{SHOWN, printable};
use crate::token::{Bracket, Lexeme, Relation, Space, Token};
use malachite::Rational;
use std::collections::BTreeSet;
use varga_arith::{Int, Integer};

/// The most brackets, roots and exponents that may stand inside one another.
const NESTING: usize = 200;
/// The lengths of a factor that is worth keeping: a shorter one is found at once, and a longer one
/// could not be shown to be prime.
const HINT_BITS: std::ops::Range<u64> = 13..8192;
/// More remarks than this on one text would go unread.
const MOST_REMARKS: usize = 5;
const MOD: &str = "mod belongs only in a congruence, such as x ≡ 2 (mod 7)";
const COMMA: &str = "a comma has no meaning here; group digits with _, as in 1_000_003";

pub struct Parser<A> {
    pub algebra: A,
    /// The integers that were multiplied, divided or raised to a power.
    pub hints: BTreeSet<Integer>,
    /// A sentence for each part that has a second likely reading.
    pub remarks: Vec<String>,
    chars: Vec<char>,
    lexemes: Vec<Lexeme>,
    /// What the lexer found wrong. It comes before anything that the grammar would make of it.
    fault: Parsed<()>,
    /// Whether S is a name in the text, once that has been looked up.
    has_unknown_s: Option<bool>,
    /// `None` where a text must have one value.
    choices: Option<cases::Choices>,
    /// The index of a token at the last ± of the present clause.
    last_sign: Option<usize>,
    /// Whether the next bar closes an absolute value.
    is_between_bars: bool,
    index: usize,
    depth: usize,
    limits: Limits,
}

impl<A: Algebra> Parser<A> {
    pub fn new(text: &str, limits: Limits) -> Parsed<Self> {
        let Lexed {
            chars,
            lexemes,
            fault,
        } = lex(text, A::HAS_UNKNOWNS)?;
        if lexemes.len() == 1 {
            return mistake(0, "it is empty");
        }
        Ok(Self {
            algebra: A::new(limits.clone()),
            hints: BTreeSet::new(),
            remarks: Vec::new(),
            chars,
            lexemes,
            fault,
            has_unknown_s: None,
            choices: None,
            last_sign: None,
            is_between_bars: false,
            index: 0,
            depth: 0,
            limits,
        })
    }

    /// The whole text as one value.
    pub fn whole(&mut self) -> Parsed<A::Value> {
        self.begin()?;
        self.skip_labels()?;
        self.refuse_item_number()?;
        let value = self.inside()?;
        self.end().map(|()| value)
    }

    fn begin(&mut self) -> Parsed<()> {
        std::mem::replace(&mut self.fault, Ok(()))
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        let tokens = self.lexemes.iter().map(|lexeme| &lexeme.token);
        tokens.filter(|token| **token != Token::Passed)
    }

    fn end(&mut self) -> Parsed<()> {
        let is_labelled = *self.token() == Token::Comma && self.lexeme(1).label.is_some();
        self.index += usize::from(is_labelled);
        self.skip_labels()?;
        self.eat(&Token::Semicolon);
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

    /// The text from the token at `start` up to the present one, fit for a message.
    fn text_since(&self, start: usize) -> String {
        self.text_of(start, self.at())
    }

    /// The text from the token at `start` up to the character at `end`.
    fn text_of(&self, start: usize, end: usize) -> String {
        let chars = self.chars[self.lexemes[start].at..end]
            .iter()
            .take(2 * SHOWN);
        printable(String::from_iter(chars).trim_end_matches([' ', '$']))
    }

    fn remark(&mut self, sentence: String) {
        if self.remarks.len() < MOST_REMARKS && !self.remarks.contains(&sentence) {
            self.remarks.push(sentence);
        }
    }

    /// The complaint about a token that stands after a whole value.
    fn misplaced<T>(&self) -> Parsed<T> {
        let what = match self.token() {
            Token::Percent => {
                "% could start a comment or give a remainder, and neither belongs here"
            }
            Token::In(_) => {
                "only unknowns can come before this, as in x, y ∈ Z; put a comma before them"
            }
            Token::Comma => COMMA,
            Token::Mod => MOD,
            Token::Relation(Relation::Equal) => "this = is out of place",
            Token::Overline => "a bar marks only the period of an expansion or of a decimal",
            Token::End => "it ends too soon",
            Token::Number { .. } | Token::Name(_) | Token::Raised(_) => {
                "an operator such as * or ^ is missing before this"
            }
            _ => "this is out of place",
        };
        mistake(self.at(), what)
    }

    /// Passes a closing bracket.
    fn close(&mut self) -> Parsed<()> {
        if !self.token().is_close() {
            return self.misplaced();
        }
        self.index += 1;
        Ok(())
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
        while matches!(self.token(), Token::Plus | Token::Minus | Token::Either(_)) {
            // The sign is left for the term to take.
            let (at, term) = (self.at(), self.product()?);
            sum = self.apply(at, |algebra| algebra.add(sum, term))?;
        }
        Ok(sum)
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
                self.admit_neighbour()?;
            }
            let (start, at, factor) = (self.index, self.at(), self.signed()?);
            if std::mem::take(&mut first) {
                self.keep_as_hint(&product);
            }
            self.keep_as_hint(&factor);
            product = if divides {
                self.admit_divisor(start, &factor)?;
                self.apply(at, |algebra| algebra.divide(product, factor))?
            } else {
                self.apply(at, |algebra| algebra.multiply(product, factor))?
            };
        }
    }

    fn signed(&mut self) -> Parsed<A::Value> {
        let mut negative = self.two_signs()?;
        while matches!(self.token(), Token::Plus | Token::Minus | Token::Either(_)) {
            negative ^= match self.advance() {
                (at, Token::Either(is_reversed)) => self.choose_sign(at, is_reversed)?,
                (_, sign) => sign == Token::Minus,
            };
        }
        let value = self.power()?;
        Ok(if negative { A::negated(value) } else { value })
    }

    /// After a relation or at the start, `+-4` is ±4. Between terms it adds a negative number.
    fn two_signs(&mut self) -> Parsed<bool> {
        let is_pair = matches!(
            (self.token(), self.ahead(1)),
            (Token::Plus, Token::Minus) | (Token::Minus, Token::Plus)
        );
        let is_first = |before: &Lexeme| matches!(before.token, Token::Relation(_) | Token::Comma);
        if !is_pair || self.lexeme(1).space > Space::None {
            return Ok(false);
        } else if self.lexemes[..self.index].last().is_none_or(is_first) {
            self.index += 2;
            return self.choose_sign(self.lexemes[self.index - 2].at, false);
        } else if self.lexeme(2).space > Space::None && self.choices.is_some() {
            self.remark(
                "Between terms, +- was read as a minus; for either sign, write ± or +/-.".into(),
            );
        }
        Ok(false)
    }

    fn factorial(&mut self) -> Parsed<A::Value> {
        let (value, at) = (self.atom()?, self.at());
        if !self.eat(&Token::Factorial) {
            return Ok(value);
        }
        match A::as_integer(&value).filter(|n| *n >= 0) {
            _ if *self.token() == Token::Factorial => mistake(
                at,
                "this could be a double factorial or that of a factorial; write (n!)!, or the product",
            ),
            Some(n) => self.limits.factorial(&n).map(A::constant),
            None => mistake(at, "a factorial is of a whole number from 0 up"),
        }
    }

    /// What follows `abs`, or the first of two bars.
    fn between_bars(&mut self, opener: &Token) -> Parsed<A::Value> {
        if *opener == Token::Abs {
            return self.nested(Self::atom);
        }
        let outer = std::mem::replace(&mut self.is_between_bars, true);
        let inside = self.nested(Self::sum)?;
        self.is_between_bars = outer;
        match self.eat(&Token::Bar) {
            true => Ok(inside),
            false => mistake(
                self.at(),
                "the second bar of an absolute value should come here",
            ),
        }
    }

    fn power(&mut self) -> Parsed<A::Value> {
        let base = self.factorial()?;
        if !matches!(self.token(), Token::Power | Token::Raised(_)) {
            return Ok(base);
        }
        if let [
            Token::Open(Bracket::Curly),
            Token::Open(Bracket::Round),
            Token::Number { .. },
            Token::Close(_),
            Token::Close(_),
        ] = [1, 2, 3, 4, 5].map(|ahead| self.ahead(ahead))
            && A::as_constant(&base).is_none()
            && A::HAS_UNKNOWNS
        {
            let doubt = "this could be a raised index or an exponent; write x_1 or x^2";
            return mistake(self.lexeme(1).at, doubt);
        }
        self.keep_as_hint(&base);
        let (at, exponent) = match self.advance() {
            (at, Token::Raised(exponent)) => (at, A::constant(exponent.into())),
            _ => (self.at(), self.nested(Self::signed)?),
        };
        self.apply(at, |algebra| algebra.power(base, exponent))
    }

    /// Where e is a constant, `2e-1` could be 2·e − 1. Nobody writes 1·e, or subtracts 01.
    fn remark_on_exponent(&mut self) {
        if !A::HAS_CONSTANTS || !matches!(self.token(), Token::Number { .. }) {
            return;
        }
        let end = self.lexeme(1).at.max(self.at());
        if !self.chars[self.at()..end]
            .iter()
            .any(|c| c.eq_ignore_ascii_case(&'e'))
        {
            return;
        }
        let text = self.text_of(self.index, end);
        if let Some((digits, rest)) = text.split_once(['e', 'E'])
            && let Some(size) = rest.strip_prefix(|c: char| !c.is_ascii_digit())
            && !matches!(digits, "1" | "1.0")
            && !size.starts_with('0')
            && !digits.contains(['x', 'X'])
        {
            self.remark(format!(
                "{text} was read as {digits}·10^({rest}); with the constant e, write {digits}*e{rest}."
            ));
        }
    }

    fn numeral(&self, digits: Integer, exponent: i64) -> Parsed<A::Value> {
        let mut value = Rational::from(digits);
        if exponent != 0 {
            value *= self.limits.power(10.into(), &exponent.into())?;
        }
        self.limits.admitted(value).map(A::constant)
    }

    fn atom(&mut self) -> Parsed<A::Value> {
        self.remark_on_exponent();
        match self.advance() {
            (
                _,
                Token::Number {
                    digits, exponent, ..
                },
            ) => self.numeral(digits, exponent),
            (at, Token::Name(name)) => self.apply(at, |algebra| algebra.name(&name)),
            (at, Token::Function(function)) => self.call(at, function),
            (_, Token::Open(_)) => {
                let inside = self.nested(Self::inside)?;
                self.close().map(|()| inside)
            }
            (at, Token::Comma) => mistake(at, COMMA),
            (at, Token::Mod) => mistake(at, MOD),
            (at, opener @ (Token::Bar | Token::Abs)) => {
                let inside = self.between_bars(&opener)?;
                let is_negative = match A::as_constant(&inside) {
                    Some(value) => value < 0,
                    None => {
                        let is_negative = A::HAS_UNKNOWNS && self.choose(at)?;
                        placed(at, self.algebra.suppose_sign(&inside, is_negative))?;
                        is_negative
                    }
                };
                Ok(if is_negative {
                    A::negated(inside)
                } else {
                    inside
                })
            }
            (at, Token::End) => mistake(at, "it ends where a number should come"),
            (at, _) => mistake(at, "a number should come here"),
        }
    }
}
