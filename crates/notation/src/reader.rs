//! One method for each kind of argument.

use crate::algebra::{Algebra, Fractions, Limits};
use crate::equation::Equation;
use crate::error::Error;
use crate::lexer::lex;
use crate::mistake::{Mistake, Parsed};
use crate::number::Number;
use crate::parser::Parser;
use crate::quote::printable;
use crate::system::{Asked, System};
use crate::token::{Function, Lexeme, Relation, Token};
use malachite::Rational;
use std::cell::RefCell;
use std::fmt;
use std::num::NonZeroU64;
use std::ops::RangeInclusive;
use std::time::Duration;
use varga_arith::{Budget, Int, Integer};
use varga_scf::Expansion;

type Read<T> = Result<T, Error>;

const AN_INTEGER: &str = "an integer, such as 61, 10^12+39, 1e9 or 1_000_003";
const A_VALUE: &str = "a real number, such as 355/113, 3.43, (1+sqrt(5))/2, pi or log(3)/log(2)";
const AN_EQUATION: &str =
    "an equation of degree 2 or less in two unknowns, such as \"x^2 - 61y^2 = 1\"";

const A_QUESTION: &str = "equations or congruences of degree 2 or less, such as \"x^2 - 61y^2 = 1\" or \"3x + 5y = 1, x odd\"";

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    /// What is divided.
    pub numerator: Integer,
    /// What it is divided by.
    pub denominator: Integer,
}

impl Ratio {
    pub(crate) fn new(value: Rational) -> Self {
        Self {
            numerator: Integer::from_sign_and_abs_ref(value >= 0, value.numerator_ref()),
            denominator: value.into_denominator().into(),
        }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if self.denominator != 1 {
            write!(f, "/{}", self.denominator)?;
        }
        Ok(())
    }
}

/// What one congruence in a text says of its unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Congruence {
    /// It is congruent to `remainder`.
    Class {
        /// Any integer.
        remainder: Integer,
        /// As it was typed, so it may not be positive.
        modulus: Integer,
    },
    /// It leaves a remainder that no integer leaves, as in `x % 6 == 10`.
    Never {
        /// No integer from 0 to `modulus` − 1.
        remainder: Ratio,
        /// A positive integer.
        modulus: Integer,
    },
}

/// An integer, with what its text shows of its factors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Product {
    /// The integer.
    pub value: Integer,
    /// The long integers that were typed as factors of it, or of a part of it.
    pub hints: Vec<Integer>,
}

/// Reads texts within limits. A method that takes a `name` calls the value by it in a message.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    max_digits: u64,
    budget: &'a Budget,
    remarks: RefCell<Vec<String>>,
}

impl<'a> Reader<'a> {
    /// The usual limit on the digits of any value in a text.
    pub const DEFAULT_MAX_DIGITS: u64 = 1_000_000;

    /// A reader that refuses any value of more than `max_digits` digits, even on the way to another.
    pub fn new(max_digits: u64, budget: &'a Budget) -> Self {
        Self {
            max_digits,
            budget,
            remarks: RefCell::default(),
        }
    }

    /// A sentence for each text read since the last call that has a second likely reading. It names
    /// both, and belongs beside the answer.
    pub fn take_remarks(&self) -> Vec<String> {
        self.remarks.take()
    }

    fn remark(&self, sentence: String) {
        let mut remarks = self.remarks.borrow_mut();
        if !remarks.contains(&sentence) {
            remarks.push(sentence);
        }
    }

    fn parse<A: Algebra, T>(
        &self,
        [name, text, expected]: [&str; 3],
        read: impl FnOnce(&mut Parser<A>) -> Parsed<T>,
    ) -> Read<T> {
        let limits = Limits {
            max_digits: self.max_digits,
            budget: self.budget.clone(),
        };
        let explained = |mistake: Mistake| mistake.explain(name, text, expected);
        let mut parser = Parser::new(text, limits).map_err(explained)?;
        let value = read(&mut parser).map_err(explained)?;
        for sentence in parser.remarks {
            self.remark(sentence);
        }
        Ok(value)
    }

    fn fraction(&self, name: &str, text: &str, expected: &str) -> Read<Ratio> {
        self.parse([name, text, expected], Parser::<Fractions>::whole)
            .map(Ratio::new)
    }

    /// A fraction, which may be whole.
    pub fn ratio(&self, name: &str, text: &str) -> Read<Ratio> {
        self.fraction(name, text, "an integer or a fraction, such as 39 or 39/2")
    }

    /// An integer, which may be an expression such as `10^12+39`.
    pub fn integer(&self, name: &str, text: &str) -> Read<Integer> {
        Ok(self.product(name, text)?.value)
    }

    /// An [`integer`](Self::integer), with the parts of any product or power in its text.
    pub fn product(&self, name: &str, text: &str) -> Read<Product> {
        let (value, hints) = self.parse(
            [name, text, AN_INTEGER],
            |parser: &mut Parser<Fractions>| {
                Ok((parser.whole()?, std::mem::take(&mut parser.hints)))
            },
        )?;
        Ok(Product {
            value: Fractions::as_integer(&value)
                .ok_or_else(|| refusal(name, text, "it is not an integer", AN_INTEGER))?,
            hints: hints.into_iter().collect(),
        })
    }

    /// A [`product`](Self::product) for each choice of any ± in it, each once.
    pub fn either_sign(&self, name: &str, text: &str) -> Read<Vec<Product>> {
        let (mut values, hints) = self.parse(
            [name, text, AN_INTEGER],
            |parser: &mut Parser<Fractions>| {
                Ok((
                    parser.each_choice(Parser::whole)?,
                    Vec::from_iter(parser.hints.iter().cloned()),
                ))
            },
        )?;
        values.dedup();
        let product = |value| {
            let value = Fractions::as_integer(value)
                .ok_or_else(|| refusal(name, text, "it is not an integer", AN_INTEGER))?;
            Ok(Product {
                value,
                hints: hints.clone(),
            })
        };
        values.iter().map(product).collect()
    }

    /// An integer that is not below `least`.
    pub fn at_least(&self, name: &str, text: &str, least: u64) -> Read<Integer> {
        let expected = || format!("an integer of at least {least}");
        Some(self.integer(name, text)?)
            .filter(|value| *value >= least)
            .ok_or_else(|| refusal(name, text, "it is too small", &expected()))
    }

    /// An integer within `range`.
    pub fn count(&self, name: &str, text: &str, range: RangeInclusive<u64>) -> Read<u64> {
        let value = self.at_least(name, text, *range.start())?;
        u64::try_from(&value)
            .ok()
            .filter(|value| range.contains(value))
            .ok_or_else(|| {
                refusal(
                    name,
                    text,
                    "it is too large",
                    &format!("an integer from {} to {}", range.start(), range.end()),
                )
            })
    }

    /// A positive number for which anything beyond 64 bits is as good as endless.
    pub fn ceiling(&self, name: &str, text: &str) -> Read<NonZeroU64> {
        let value = u64::try_from(&self.at_least(name, text, 1)?).ok();
        Ok(value.and_then(NonZeroU64::new).unwrap_or(NonZeroU64::MAX))
    }

    /// A length of time, in seconds.
    pub fn seconds(&self, name: &str, text: &str) -> Read<Duration> {
        let expected = "a number of seconds, such as 2 or 0.5, or 0 for no limit";
        let Ratio {
            numerator,
            denominator,
        } = self.fraction(name, text, expected)?;
        if numerator < 0 {
            return Err(refusal(name, text, "it is negative", expected));
        }
        // Rounded up, so that no limit turns into 0, which means none.
        let nanoseconds = -(numerator * Integer::from(-1_000_000_000)).floor_div(&denominator);
        Ok(Duration::from_nanos(
            u64::try_from(&nanoseconds).unwrap_or(u64::MAX),
        ))
    }

    /// The two sides of `separator`, for a `shape` such as "X,Y".
    pub fn pair<'t>(
        &self,
        shape: &str,
        text: &'t str,
        separator: &str,
        example: &str,
    ) -> Read<[&'t str; 2]> {
        match text.split(separator).collect::<Vec<_>>()[..] {
            [left, right] => Ok([left, right]),
            _ => Err(refusal(
                shape,
                text,
                &format!("it needs one \"{separator}\""),
                &format!("two numbers, such as {example}"),
            )),
        }
    }

    /// Whether the text is meant as an equation: it has an equals sign, or joins a letter to
    /// something by an operator. So `61x` is a mistyped D, not the equation 61x = 0.
    pub fn is_equation(text: &str) -> bool {
        let Ok(lexed) = lex(text, false) else {
            return false;
        };
        let (mut letter, mut operator) = (false, false);
        for lexeme in &lexed.lexemes {
            match lexeme.token {
                Token::Relation(Relation::Equal) => return true,
                // Among unknowns, ln and S are letters too.
                Token::Name(_) | Token::Function(Function::Log | Function::Same) => {
                    letter |=
                        lexed.chars[lexeme.at] != '\\' || matches!(lexeme.token, Token::Name(_));
                }
                Token::Bad(_) => letter |= lexed.chars[lexeme.at].is_alphabetic(),
                Token::Number { .. }
                | Token::End
                | Token::Comma
                | Token::Semicolon
                | Token::Under => {}
                _ => operator = true,
            }
        }
        let is_said = |lexeme: &Lexeme| {
            matches!(
                lexeme.token,
                Token::Is(_) | Token::Divides(_) | Token::Divisible(_)
            )
        };
        letter && (operator || lex(text, true).is_ok_and(|words| words.lexemes.iter().any(is_said)))
    }

    /// An equation in two unknowns that comes to degree 2 or less, with any conditions on them.
    /// With no `=`, its right side is 0.
    pub fn equation(&self, text: &str) -> Read<Equation> {
        let equation = self.parse(["the equation", text, AN_EQUATION], |parser| {
            Equation::new(&parser.cases(self.budget)?, &parser.hints, self.budget)
        })?;
        self.remark_on_assignment(text);
        Ok(equation)
    }

    /// Equations, congruences and conditions of degree 2 or less, in any number of unknowns.
    pub fn system(&self, text: &str) -> Read<System> {
        self.parse(["the equation", text, A_QUESTION], |parser| {
            System::new(&parser.cases(self.budget)?, &parser.hints, self.budget)
        })
    }

    /// An [`equation`](Self::equation) if the text is one, and else a [`system`](Self::system).
    pub fn question(&self, text: &str) -> Read<Asked> {
        let asked = self.parse(["the equation", text, A_QUESTION], |parser| {
            Asked::read(parser, self.budget)
        })?;
        self.remark_on_assignment(text);
        Ok(asked)
    }

    fn remark_on_assignment(&self, text: &str) {
        if let Some((d, None)) = self.assignment(text) {
            let (text, d) = (printable(text.trim()), printable(d));
            self.remark(format!(
                "{text} was read as an equation; for x² − Dy² = 1 with that D, give {d} alone."
            ));
        }
    }

    /// A real number. An integer that is written with no division, point, root or function stands
    /// for its square root.
    pub fn number(&self, text: &str) -> Read<Number> {
        self.parse(["the value", text, A_VALUE], Number::read)
    }

    /// A [`number`](Self::number), or the value of an expansion such as `[1; 2, (3, 4)]`.
    pub fn number_or_expansion(&self, text: &str) -> Read<Number> {
        let (name, expected) = (
            "the expansion",
            "an expansion such as [1; 2, (3, 4)], with its period in round brackets",
        );
        let list =
            |parser: &mut Parser<Fractions>| parser.is_list().then(|| parser.list()).transpose();
        let has_brackets = text.contains(['[', '{', '\\', '⟨', '［', '｛']);
        let terms = has_brackets.then(|| self.parse([name, text, expected], list));
        let Some([prefix, period]) = terms.transpose()?.flatten() else {
            return self.number(text);
        };
        let expansion = Expansion::new(prefix, period)
            .map_err(|error| refusal(name, text, &error.to_string(), expected))?;
        let stopped = |limit| Mistake::from(limit).explain(name, text, expected);
        Ok(expansion.value(self.budget).map_err(stopped)?.into())
    }

    /// For each text, the congruences in it: `2:7`, `2 mod 7`, `x ≡ 2 (mod 7)` or `x % 7 == 2`.
    /// All that name an unknown must name the same one.
    pub fn congruences(&self, texts: &[String]) -> Read<Vec<Vec<Congruence>>> {
        let expected = "a congruence such as 2:7, or in quotes \"2 mod 7\" or \"x ≡ 2 (mod 7)\"";
        let mut unknown = None;
        let read = |text: &String| {
            if text.replace("\\:", "").contains(':') {
                let [remainder, modulus] = self.pair("R:M", text, ":", "2:7")?;
                return Ok(vec![Congruence::Class {
                    remainder: self.integer("R", remainder)?,
                    modulus: self.integer("M", modulus)?,
                }]);
            }
            self.parse(
                ["the congruence", text, expected],
                |parser: &mut Parser<Fractions>| parser.congruences(&mut unknown),
            )
        };
        texts.iter().map(read).collect()
    }
}

/// Text that was read, but is not what is wanted.
fn refusal(name: &str, text: &str, why: &str, expected: &str) -> Error {
    Error::unreadable(name, text, why).expecting(expected)
}
