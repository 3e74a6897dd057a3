//! A real number, and what its text said besides.

use crate::algebra::{Algebra, Reals};
use crate::mistake::{Parsed, mistake};
use crate::parser::Parser;
use crate::token::Token;
use varga_arith::Integer;
use varga_real::Value;
use varga_scf::Surd;

/// A real number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Number {
    /// The number itself.
    pub value: Value,
    /// The bare integer that was taken to stand for its root.
    pub root_of: Option<Integer>,
    /// For a plain decimal, the place of its last digit: 2 for `3.14`.
    pub places: Option<u64>,
}

impl From<Surd<Integer>> for Number {
    fn from(value: Surd<Integer>) -> Self {
        Self {
            value: value.into(),
            root_of: None,
            places: None,
        }
    }
}

impl Number {
    pub(crate) fn read(parser: &mut Parser<Reals>) -> Parsed<Self> {
        let value = parser.whole()?;
        let is_bare = parser.tokens().all(Token::is_bare) && !parser.algebra.has_root;
        if let Some(d) = Reals::as_integer(&value).filter(|_| is_bare) {
            return match Surd::sqrt(d.clone()) {
                Ok(root) => Ok(Self {
                    root_of: Some(d),
                    ..root.into()
                }),
                Err(error) => mistake(
                    0,
                    format!(
                        "a bare integer stands for its root, and {error}; write a fraction such as -7/1 for the integer itself"
                    ),
                ),
            };
        }
        let mut unsigned = parser
            .tokens()
            .skip_while(|token| matches!(token, Token::Plus | Token::Minus));
        let places = match (unsigned.next(), unsigned.next()) {
            (
                Some(&Token::Number {
                    exponent: exponent @ ..0,
                    has_point: true,
                    ..
                }),
                Some(Token::End),
            ) => Some(exponent.unsigned_abs()),
            _ => None,
        };
        Ok(Self {
            value,
            root_of: None,
            places,
        })
    }
}
