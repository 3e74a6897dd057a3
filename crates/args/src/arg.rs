//! An argument as a door gives it, and the checked values that it can be.

use crate::negative::unmarked;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::borrow::Cow;
use std::convert::Infallible;
use std::num::NonZeroU64;
use varga::Integer;
use varga::arith::Int;
use varga::scf::Surd;
use varga_commands::Outcome;
use varga_notation::{Number, Ratio, Reader};

/// An argument. A value that is wrong is refused just as its text would be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Arg {
    /// As it was typed.
    Text(String),
    /// As a real number it stands for its square root.
    Integer(Integer),
    /// A numerator and a denominator. As a real number it is itself, even if it is whole.
    Fraction(Integer, Integer),
    /// Two roots, or a remainder and its modulus.
    Pair(Box<[Arg; 2]>),
}

impl Default for Arg {
    fn default() -> Self {
        Self::Text(String::new())
    }
}

/// Every argument that takes free text must be parsed by this, or by one of [`negative`](crate::negative).
pub fn typed(word: &str) -> Result<Arg, Infallible> {
    Ok(Arg::Text(unmarked(word)))
}

impl Arg {
    /// As it would be typed.
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::Integer(number) => number.to_string().into(),
            Self::Fraction(top, bottom) => format!("{top}/{bottom}").into(),
            Self::Pair(pair) => format!("{},{}", pair[0].text(), pair[1].text()).into(),
        }
    }

    pub(crate) fn is_equation(&self) -> bool {
        matches!(self, Self::Text(text) if Reader::is_equation(text))
    }

    /// An integer, with the factors that its text shows.
    pub(crate) fn product(&self, name: &str, reader: &Reader) -> Outcome<(Integer, Vec<Integer>)> {
        if let Self::Integer(number) = self {
            return Ok((number.clone(), Vec::new()));
        }
        let product = reader.product(name, &self.text())?;
        Ok((product.value, product.hints))
    }

    /// An integer for each choice of any ± in it, with the factors that its text shows.
    pub(crate) fn either_sign(
        &self,
        name: &str,
        reader: &Reader,
    ) -> Outcome<(Vec<Integer>, Vec<Integer>)> {
        let Self::Text(text) = self else {
            return self
                .product(name, reader)
                .map(|(value, hints)| (vec![value], hints));
        };
        let each = reader.either_sign(name, text)?.into_iter();
        let (values, hints): (_, Vec<_>) = each.map(|n| (n.value, n.hints)).unzip();
        Ok((values, hints.concat()))
    }

    pub(crate) fn integer(&self, name: &str, reader: &Reader) -> Outcome<Integer> {
        Ok(self.product(name, reader)?.0)
    }

    pub(crate) fn at_least(&self, name: &str, least: u64, reader: &Reader) -> Outcome<Integer> {
        match self {
            Self::Integer(number) if *number >= least => Ok(number.clone()),
            _ => Ok(reader.at_least(name, &self.text(), least)?),
        }
    }

    /// A positive number for which anything beyond 64 bits is as good as endless.
    pub(crate) fn ceiling(&self, name: &str, reader: &Reader) -> Outcome<NonZeroU64> {
        let value = u64::try_from(&self.at_least(name, 1, reader)?).ok();
        Ok(value.and_then(NonZeroU64::new).unwrap_or(NonZeroU64::MAX))
    }

    pub(crate) fn word(&self, name: &str, reader: &Reader) -> Outcome<u64> {
        Ok(reader.count(name, &self.text(), 0..=u64::MAX)?)
    }

    pub(crate) fn ratio(&self, name: &str, reader: &Reader) -> Outcome<Ratio> {
        let (numerator, denominator) = match self {
            Self::Integer(number) => (number.clone(), 1.into()),
            Self::Fraction(top, bottom) if *bottom > 0 => {
                let common = top.common_divisor(bottom);
                (top.over(&common), bottom.over(&common))
            }
            _ => return Ok(reader.ratio(name, &self.text())?),
        };
        Ok(Ratio {
            numerator,
            denominator,
        })
    }

    pub(crate) fn number(&self, reader: &Reader) -> Outcome<Number> {
        let surd = match self {
            Self::Integer(d) => Surd::sqrt(d.clone()).ok(),
            Self::Fraction(top, bottom) => Surd::fraction(top.clone(), bottom.clone()).ok(),
            Self::Text(_) | Self::Pair(_) => None,
        };
        let Some(mut number) = surd.map(Number::from) else {
            return Ok(reader.number_or_expansion(&self.text())?);
        };
        if let Self::Integer(d) = self {
            number.root_of = Some(d.clone());
        }
        Ok(number)
    }

    /// The parts between its commas.
    pub(crate) fn parts(&self) -> Vec<String> {
        self.text()
            .split(',')
            .map(|part| part.trim().into())
            .collect()
    }

    /// Roots `X,Y`, each read by `read` under its name.
    pub(crate) fn roots<T>(
        &self,
        [name, example]: [&str; 2],
        reader: &Reader,
        read: fn(&Self, &str, &Reader) -> Outcome<T>,
    ) -> Outcome<[T; 2]> {
        let [x, y] = match self {
            Self::Pair(pair) => (**pair).clone(),
            _ => {
                (reader.pair(name, &self.text(), ",", example)?).map(|part| Self::Text(part.into()))
            }
        };
        Ok([read(&x, "X", reader)?, read(&y, "Y", reader)?])
    }
}

/// Reads an argument that may be absent.
pub fn optional<T>(arg: &Option<Arg>, read: impl FnOnce(&Arg) -> Outcome<T>) -> Outcome<Option<T>> {
    arg.as_ref().map(read).transpose()
}

/// A choice by name among the values of a type that knows nothing of clap.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl Iterator<Item = (PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.collect();
    PossibleValuesParser::new(choices.iter().map(|(name, _)| name.clone())).map(move |word| {
        let chosen = choices.iter().find(|(name, _)| name.matches(&word, true));
        chosen.expect("clap lets through only these names").1
    })
}
