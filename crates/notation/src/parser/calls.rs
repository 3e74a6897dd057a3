//! Functions and their arguments.

use super::Parser;
use crate::algebra::Algebra;
use crate::lexer::whole;
use crate::mistake::{Parsed, mistake};
use crate::quote::printable;
use crate::token::{Bracket, Function, Lexeme, Space, Token};

/// The greatest k in a binomial coefficient.
const MOST_CHOSEN: u32 = 1000;

impl<A: Algebra> Parser<A> {
    /// The value of the function whose name, at `at`, was just passed.
    pub(super) fn call(&mut self, at: usize, function: Function) -> Parsed<A::Value> {
        match function {
            Function::Root(index) => {
                // Mathematica's Sqrt[3] (1 + x) is a product.
                if self
                    .after_square_bracket()
                    .is_some_and(|next| next.space == Space::None)
                    && !self.chars[at].is_uppercase()
                {
                    let doubt = "this could be the root's index or what is under it; write root(x, n), or put * after it";
                    return mistake(self.at(), doubt);
                }
                let under = self.radicand()?;
                self.apply(at, |algebra| algebra.root(under, &index.into()))
            }
            Function::Radical => {
                let index = match self.token() {
                    Token::Open(Bracket::Square) => self.nested(Self::atom)?,
                    _ => A::constant(2.into()),
                };
                self.remark_on_digits(at);
                let under = self.radicand()?;
                self.binary(at, Function::AnyRoot, under, index)
            }
            Function::Log => self.logarithm(at),
            Function::Exp => {
                let exponent = self.operand()?;
                self.apply(at, |algebra| algebra.exp(exponent))
            }
            Function::Same => {
                if self.chars[at] == 'S' && self.has_unknown_s() {
                    let doubt = "this S could be SymPy's or the unknown; write Integer(1), or put * after it";
                    return mistake(at, doubt);
                }
                self.operand()
            }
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
        let (_, Token::Open(_)) = self.advance() else {
            self.index -= 1;
            return mistake(self.at(), "a bracket should come here");
        };
        let first = self.nested(Self::inside)?;
        let second = self
            .eat(&Token::Comma)
            .then(|| self.nested(Self::inside))
            .transpose()?;
        self.close().map(|()| (first, second))
    }

    fn has_unknown_s(&mut self) -> bool {
        let is_s = |lexeme: &Lexeme| matches!(&lexeme.token, Token::Name(name) if name.stem == "S" && name.subscript.is_empty());
        *self
            .has_unknown_s
            .get_or_insert_with(|| self.lexemes.iter().any(is_s))
    }

    /// The bracket that opens just after the square brackets that open here.
    fn after_square_bracket(&self) -> Option<&Lexeme> {
        let end = self
            .lexeme(0)
            .partner
            .filter(|_| *self.token() == Token::Open(Bracket::Square))?;
        Some(&self.lexemes[end + 1]).filter(|next| matches!(next.token, Token::Open(_)))
    }

    /// TeX would put only the 2 of `\sqrt23` under the root.
    fn remark_on_digits(&mut self, at: usize) {
        if matches!(self.token(), Token::Number { digits, exponent: 0, .. } if *digits > 9) {
            let text = self.text_of(self.index, self.lexeme(1).at);
            let digits = text
                .split(|c: char| !c.is_ascii_digit())
                .next()
                .unwrap_or_default();
            if let Some((first, rest)) = digits
                .split_at_checked(1)
                .filter(|parts| !parts.1.is_empty())
            {
                let root = printable(&String::from_iter(&self.chars[at..self.at()]));
                let root = root.trim_end();
                self.remark(format!(
                    "All of {digits} was read as under the root, where TeX would put only {first}; for that, write {rest}{root}{{{first}}}."
                ));
            }
        }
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
        let (start, operand) = (self.index, self.nested(Self::atom)?);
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
        if !is_bracketed
            && matches!(self.token(), Token::Over | Token::Times)
            && matches!(self.ahead(1), Token::Number { .. } | Token::Name(_))
        {
            let (part, all) = (
                self.text_since(start),
                self.text_of(start, self.lexeme(2).at),
            );
            self.remark(format!(
                "In {all} only {part} was read as the function's argument; for all of it, write ({all})."
            ));
        }
        Ok(operand)
    }

    /// Whether the base of Maple's `log[b](x)` is here. Mathematica's `Log[b] (x)` is a product.
    fn sees_maple_base(&mut self, at: usize) -> Parsed<bool> {
        let (Token::Open(Bracket::Square), Some(end)) = (self.token(), self.lexeme(0).partner)
        else {
            return Ok(false);
        };
        let is_maple = matches!(self.chars[at..], ['l', 'o', ..] | ['\\', 'l', 'o', ..]);
        let next = &self.lexemes[end + 1];
        let has_argument = matches!(next.token, Token::Open(_));
        if is_maple && matches!(next.token, Token::Name(_) | Token::Function(_)) {
            let doubt = "this could be the logarithm's base or its argument; write log(x, b), or put * after it";
            return mistake(self.at(), doubt);
        }
        let is_numeral =
            end == self.index + 2 && matches!(self.ahead(1), Token::Number { exponent: 0, .. });
        if !is_maple && has_argument && is_numeral && next.space == Space::None {
            let base = self.text_of(self.index, next.at);
            self.remark(format!(
                "{base} was read as the logarithm's base; for its argument, write * after it."
            ));
            return Ok(true);
        }
        Ok(is_maple && has_argument)
    }

    fn logarithm(&mut self, at: usize) -> Parsed<A::Value> {
        let (value, base) = if self.eat(&Token::Under) || self.sees_maple_base(at)? {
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
}
