//! Functions and their arguments.

use super::Parser;
use crate::algebra::Algebra;
use crate::lexer::whole;
use crate::mistake::{Parsed, mistake};
use crate::token::{Bracket, Function, Token};

/// The greatest k in a binomial coefficient.
const MOST_CHOSEN: u32 = 1000;

impl<A: Algebra> Parser<A> {
    /// The value of the function whose name, at `at`, was just passed.
    pub(super) fn call(&mut self, at: usize, function: Function) -> Parsed<A::Value> {
        match function {
            Function::Root(index) => {
                let under = self.radicand()?;
                self.apply(at, |algebra| algebra.root(under, &index.into()))
            }
            Function::Radical => {
                let index = match self.token() {
                    Token::Open(Bracket::Square) => self.nested(Self::atom)?,
                    _ => A::constant(2.into()),
                };
                let under = self.radicand()?;
                self.binary(at, Function::AnyRoot, under, index)
            }
            Function::Log => self.logarithm(at),
            Function::Exp => {
                let exponent = self.operand()?;
                self.apply(at, |algebra| algebra.exp(exponent))
            }
            Function::Same => self.operand(),
            Function::Frac | Function::Binom => {
                let upper = self.nested(Self::latex_argument)?;
                let (at, lower) = (self.at(), self.nested(Self::latex_argument)?);
                self.binary(at, function, upper, lower)
            }
            _ => match self.arguments()? {
                (first, Some(second)) => self.binary(at, function, first, second),
                _ => mistake(at, "this function needs two arguments"),
            },
        }
    }

    pub(super) fn binary(
        &mut self,
        at: usize,
        function: Function,
        first: A::Value,
        second: A::Value,
    ) -> Parsed<A::Value> {
        match (function, A::as_integer(&second)) {
            (Function::AnyRoot, Some(index)) => {
                self.apply(at, |algebra| algebra.root(first, &index))
            }
            (Function::AnyRoot, None) => {
                mistake(at, "the index of a root must be a positive integer")
            }
            (Function::Power, _) => self.apply(at, |algebra| algebra.power(first, second)),
            (Function::Binom | Function::Binomial, chosen) => {
                let chosen = chosen.and_then(|k| u32::try_from(&k).ok());
                let Some(chosen) = chosen.filter(|&k| k <= MOST_CHOSEN) else {
                    return mistake(
                        at,
                        format!(
                            "the lower number of a binomial must be an integer from 0 to {MOST_CHOSEN}"
                        ),
                    );
                };
                self.apply(at, |algebra| {
                    (0..i64::from(chosen)).try_fold(A::constant(1.into()), |product, k| {
                        let factor = algebra.add(first.clone(), A::constant((-k).into()))?;
                        let product = algebra.multiply(product, factor)?;
                        algebra.divide(product, A::constant((k + 1).into()))
                    })
                })
            }
            _ => self.apply(at, |algebra| algebra.divide(first, second)),
        }
    }

    /// One or two values in brackets.
    pub(super) fn arguments(&mut self) -> Parsed<(A::Value, Option<A::Value>)> {
        let (at, Token::Open(_)) = self.advance() else {
            self.index -= 1;
            return mistake(self.at(), "a bracket should come here");
        };
        let first = self.nested(Self::inside)?;
        let second = self
            .eat(&Token::Comma)
            .then(|| self.nested(Self::inside))
            .transpose()?;
        self.close(at).map(|()| (first, second))
    }

    fn radicand(&mut self) -> Parsed<A::Value> {
        let is_bracketed = matches!(self.token(), Token::Open(_));
        let under = self.nested(if *self.token() == Token::Minus {
            Self::signed
        } else {
            Self::atom
        })?;
        if !is_bracketed && !A::HAS_UNKNOWNS && matches!(self.token(), Token::Name(_)) {
            return mistake(
                self.at(),
                "this could be under the root or after it; write sqrt(a*b) or sqrt(a)*b",
            );
        }
        Ok(under)
    }

    /// The argument of `log` or `exp`, which needs no brackets if it is clear where it ends.
    fn operand(&mut self) -> Parsed<A::Value> {
        let is_bracketed = matches!(self.token(), Token::Open(_));
        let operand = self.nested(Self::atom)?;
        let goes_on = match self.token() {
            Token::Power | Token::Raised(_) => true,
            Token::Function(Function::Log | Function::Exp) => false,
            _ => self.sees_factor(),
        };
        if goes_on && !is_bracketed {
            return mistake(
                self.at(),
                "this could be in the argument or after it; put the argument in brackets",
            );
        }
        Ok(operand)
    }

    fn logarithm(&mut self, at: usize) -> Parsed<A::Value> {
        let (value, base) = if self.eat(&Token::Under) {
            let base = self.nested(Self::atom)?;
            (self.operand()?, Some(base))
        } else if let Token::Open(bracket) = *self.token() {
            match self.arguments()? {
                // Mathematica's base comes first, and everyone else's last.
                (base, Some(value)) if bracket == Bracket::Square => (value, Some(base)),
                arguments => arguments,
            }
        } else {
            (self.operand()?, None)
        };
        self.apply(at, |algebra| {
            let log = algebra.log(value)?;
            match base.map(|base| algebra.log(base)).transpose()? {
                Some(of_base) => algebra.divide(log, of_base),
                None => Ok(log),
            }
        })
    }

    /// A group, or one character: `\frac12` is a half.
    fn latex_argument(&mut self) -> Parsed<A::Value> {
        let at = self.at();
        if let Token::Number { exponent, .. } = *self.token() {
            let digits: String = self.chars[at..]
                .iter()
                .take_while(|c| c.is_ascii_digit())
                .collect();
            let is_plain = matches!(self.token(), Token::Number { digits: value, .. }
                if exponent == 0 && digits.parse().as_ref() == Ok(value));
            if !is_plain || digits.len() > 2 {
                return mistake(at, "this argument needs braces");
            }
            if let (first, rest @ [_]) = digits.as_bytes().split_at(1) {
                let lexeme = &mut self.lexemes[self.index];
                (lexeme.token, lexeme.at) = (whole(&char::from(rest[0]).to_string()), at + 1);
                return Ok(A::constant((first[0] - b'0').into()));
            }
        }
        self.atom()
    }

    /// `2\frac{1}{3}` is 7/3 to some, and 2/3 to others.
    pub(super) fn refuse_mixed_number(&self) -> Parsed<()> {
        let token = |back: usize| {
            self.index
                .checked_sub(back)
                .map(|index| &self.lexemes[index].token)
        };
        let is_numeral = |token: &Token| matches!(token, Token::Number { .. });
        let is_numeric = |ahead: usize| {
            is_numeral(self.ahead(ahead + 1)) && *self.ahead(ahead + 2) == Token::Close
        };
        if *self.token() == Token::Function(Function::Frac)
            && token(1).is_some_and(is_numeral)
            && token(2) != Some(&Token::Power)
            && (is_numeral(self.ahead(1)) || is_numeric(1) && is_numeric(4))
        {
            return mistake(
                self.at(),
                "this could be a mixed number or a product; put + or * before it",
            );
        }
        Ok(())
    }
}
