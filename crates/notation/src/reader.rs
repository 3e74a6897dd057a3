//! One method for each kind of argument.

use crate::error::Error;
use crate::parser::{Algebra, Parser};
use crate::polynomial::Polynomials;
use crate::surds::Surds;
use crate::tokens::{Token, Tokens};
use std::num::NonZeroU64;
use std::ops::RangeInclusive;
use std::time::Duration;
use varga_arith::{Budget, Int, Integer};
use varga_scf::{Expansion, Surd};

type Read<T> = Result<T, Error>;

const AN_INTEGER: &str = "an integer, such as 61, 10^12+39, 1e9 or 1_000_003";
const A_VALUE: &str =
    "a fraction, a decimal or a quadratic surd, such as 355/113, 3.43 or (1+sqrt(5))/2";
const AN_EQUATION: &str =
    "an equation of degree 2 or less in two unknowns, such as \"x^2 - 61y^2 = 1\"";

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    /// What is divided.
    pub numerator: Integer,
    /// What it is divided by.
    pub denominator: Integer,
}

/// ax² + bxy + cy² + dx + ey + f = 0, with the user's letters in alphabetical order for x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation {
    /// What x and y are called.
    pub letters: [char; 2],
    /// The letters that the user did not write.
    pub supplied: Vec<char>,
    /// a to f.
    pub coefficients: [Integer; 6],
    /// The long integers that were typed as factors, which may spare the solver some factoring.
    pub hints: Vec<Integer>,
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

/// A real number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Number {
    /// The number itself.
    pub value: Surd<Integer>,
    /// The bare integer that was taken to stand for its root.
    pub root_of: Option<Integer>,
}

impl From<Surd<Integer>> for Number {
    fn from(value: Surd<Integer>) -> Self {
        Self {
            value,
            root_of: None,
        }
    }
}

/// Reads texts within limits. A method that takes a `name` calls the value by it in a message.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    max_digits: u64,
    budget: &'a Budget,
}

impl<'a> Reader<'a> {
    /// The usual limit on the digits of any value in a text.
    pub const DEFAULT_MAX_DIGITS: u64 = 1_000_000;

    /// A reader that refuses any value of more than `max_digits` digits, even on the way to another.
    pub fn new(max_digits: u64, budget: &'a Budget) -> Self {
        Self { max_digits, budget }
    }

    fn parse<A: Algebra>(
        &self,
        algebra: A,
        name: &str,
        text: &str,
        expected: &str,
    ) -> Read<(A::Value, Parser<'a, A>)> {
        Parser::new(algebra, text, self.max_digits, self.budget)
            .and_then(|mut parser| Ok((parser.whole()?, parser)))
            .map_err(|mistake| mistake.explain(name, text, expected))
    }

    fn fraction(&self, name: &str, text: &str, expected: &str) -> Read<Ratio> {
        let (value, _) = self.parse(Polynomials { letters: None }, name, text, expected)?;
        let [.., numerator] = value.terms;
        Ok(Ratio {
            numerator,
            denominator: value.denominator,
        })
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
        let (value, parser) = self.parse(Polynomials { letters: None }, name, text, AN_INTEGER)?;
        Ok(Product {
            value: Polynomials::as_integer(&value)
                .ok_or_else(|| refusal(name, text, "it is not an integer", AN_INTEGER))?,
            hints: parser.hints.into_iter().collect(),
        })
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
        let Ok(mut tokens) = Tokens::new(text, false) else {
            return false;
        };
        let (mut letter, mut operator) = (false, false);
        while let Ok((_, token)) = tokens.next() {
            match token {
                Token::End => break,
                Token::Letter(_) => letter = true,
                Token::Number { .. } => {}
                _ => operator = true,
            }
        }
        text.contains('=') || letter && operator
    }

    /// An equation of degree 2 or less in two unknowns. With no `=`, its right side is 0.
    pub fn equation(&self, text: &str) -> Read<Equation> {
        let (value, parser) = self.parse(
            Polynomials {
                letters: Some(Vec::new()),
            },
            "the equation",
            text,
            AN_EQUATION,
        )?;
        let written = parser.algebra.letters.unwrap_or_default();
        let spare = ['y', 'x']
            .into_iter()
            .filter(|letter| !written.contains(letter));
        let supplied: Vec<char> = spare.take(2 - written.len()).collect();
        let all = [written, supplied.clone()].concat();
        let (mut letters, mut coefficients) = ([all[0], all[1]], value.terms);
        if letters[0] > letters[1] {
            letters.swap(0, 1);
            coefficients.swap(0, 2);
            coefficients.swap(3, 4);
        }
        Ok(Equation {
            letters,
            supplied,
            coefficients,
            hints: parser.hints.into_iter().collect(),
        })
    }

    /// An integer that is written with no division, point or root stands for its square root.
    pub fn number(&self, text: &str) -> Read<Number> {
        let (value, _) = self.parse(Surds, "the value", text, A_VALUE)?;
        let bare =
            !text.contains(['/', '÷', '⁄', '.', '√']) && !text.to_lowercase().contains("sqrt");
        let Some(d) = Surds::as_integer(&value).filter(|_| bare) else {
            return Ok(value.into());
        };
        let value = Surd::sqrt(d.clone()).map_err(|error| {
            refusal(
                "the value",
                text,
                &format!("a bare integer stands for its root, and {error}"),
                "a fraction such as -7/1 for the integer itself",
            )
        })?;
        Ok(Number {
            value,
            root_of: Some(d),
        })
    }

    /// A [`number`](Self::number), or the value of an expansion such as `[1; 2, (3, 4)]`.
    pub fn number_or_expansion(&self, text: &str) -> Read<Number> {
        match self.expansion(text)? {
            Some(expansion) => Ok(expansion.value(self.budget)?.into()),
            None => self.number(text),
        }
    }

    /// `[1; 2, (3, 4)]`, with the period in round brackets; `None` unless the text starts with `[`
    /// and is a list.
    fn expansion(&self, text: &str) -> Read<Option<Expansion<Integer>>> {
        let Some(inside) = text
            .trim()
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
        else {
            return Ok(None);
        };
        if inside.contains(['[', ']', '√']) || inside.contains("sqrt") {
            return Ok(None);
        }
        let expected = "an expansion such as [1; 2, (3, 4)], with its period in round brackets";
        let unreadable = |why: &str| refusal("the expansion", text, why, expected);
        let (prefix, period) = match inside.split_once('(') {
            Some((prefix, rest)) => {
                let period = rest
                    .trim_end()
                    .strip_suffix(')')
                    .ok_or_else(|| unreadable("the period must come last"))?;
                (
                    prefix.trim_end().strip_suffix([',', ';']).unwrap_or(prefix),
                    period,
                )
            }
            None => (inside, ""),
        };
        let terms = |list: &str| -> Read<Vec<Integer>> {
            let terms = list.split([',', ';']).filter(|_| !list.trim().is_empty());
            terms
                .map(|term| self.integer("a term", term.trim()))
                .collect()
        };
        Expansion::new(terms(prefix)?, terms(period)?)
            .map(Some)
            .map_err(|error| unreadable(&error.to_string()))
    }
}

/// Text that was read, but is not what is wanted.
fn refusal(name: &str, text: &str, why: &str, expected: &str) -> Error {
    Error::unreadable(name, text, format_args!("{why}\nexpected {expected}"))
}
