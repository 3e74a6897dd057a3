//! Surds and expansions from text: what `Display` writes, and its plain spellings in ASCII.

use crate::{Error, Expansion, Surd};
use alloc::vec::Vec;
use core::str::FromStr;
use varga_arith::{Int, numeral};

/// Digits with no sign.
fn digits<T: Int>(text: &str) -> Option<T> {
    numeral(text).filter(|_| !text.contains(['+', '-']))
}

fn bracketed(text: &str, [open, close]: [char; 2]) -> Option<&str> {
    text.trim().strip_prefix(open)?.strip_suffix(close)
}

/// Whether it has a minus sign, and what follows any sign.
fn signed(text: &str) -> (bool, &str) {
    let text = text.trim_start();
    (
        text.starts_with('-'),
        text.strip_prefix(['+', '-']).unwrap_or(text),
    )
}

/// A signed integer b as (b, `None`), or b√d as (b, d).
fn term<T: Int>(text: &str) -> Option<(T, Option<T>)> {
    let (is_negative, text) = signed(text);
    let (b, d) = match text.split_once('√').or_else(|| text.split_once("sqrt")) {
        None => (digits(text)?, None),
        Some((b, d)) => {
            let b = match b.trim() {
                "" => T::from(1),
                b => digits(b.strip_suffix('*').unwrap_or(b))?,
            };
            (b, Some(digits(bracketed(d, ['(', ')']).unwrap_or(d))?))
        }
    };
    Some((if is_negative { -b } else { b }, d))
}

/// [a, b, d], from one term, or if `may_be_sum` from an integer and a root in either order.
fn numerator<T: Int>(text: &str, may_be_sum: bool) -> Option<[T; 3]> {
    let at = match signed(text).1.find(['+', '-']) {
        Some(at) => at,
        None => {
            return Some(match term(text)? {
                (b, Some(d)) => [0.into(), b, d],
                (a, None) => [a, 0.into(), 0.into()],
            });
        }
    };
    let (left, right) = text.split_at(text.len() - signed(text).1.len() + at);
    match [term(left)?, term(right)?] {
        [(a, None), (b, Some(d))] | [(b, Some(d)), (a, None)] if may_be_sum => Some([a, b, d]),
        _ => None,
    }
}

/// [a, b, d, c].
fn surd<T: Int>(text: &str) -> Option<[T; 4]> {
    if let Some((whole, places)) = text.trim().split_once('.') {
        let a = numeral(&[whole, places].concat()).filter(|_| digits::<T>(places).is_some())?;
        return Some([
            a,
            0.into(),
            0.into(),
            T::from(10).to_the(places.len() as u64),
        ]);
    }
    let (top, bottom) = text
        .split_once('/')
        .map_or((text, None), |(top, c)| (top, Some(c)));
    let [a, b, d] = match bracketed(top, ['(', ')']) {
        Some(inner) => numerator(inner, true)?,
        None => numerator(top, bottom.is_none())?,
    };
    Some([a, b, d, bottom.map_or(Some(1.into()), numeral)?])
}

/// Reads `22/7`, `3.14`, `√2`, `2√3/5` and `(1 + √5)/2`, with `sqrt(5)` or `2*sqrt(3)` for a root.
///
/// ```
/// use varga_scf::{BigInt, Surd};
///
/// let golden: Surd<BigInt> = "(1 + sqrt(5))/2".parse()?;
/// assert!(golden > "1.618".parse()? && golden < "13/8".parse()?);
/// # Ok::<(), varga_scf::Error>(())
/// ```
impl<T: Int> FromStr for Surd<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let [a, b, d, c] = surd(text).ok_or(Error::UnreadableSurd)?;
        Self::new(a, b, d, c)
    }
}

/// The prefix and the period.
fn expansion<T: Int>(text: &str) -> Option<[Vec<T>; 2]> {
    let list = |text: &str| text.split(',').map(numeral).collect::<Option<Vec<T>>>();
    let inner = bracketed(text, ['[', ']'])?;
    let (prefix, period) = match inner.find('(') {
        None => (inner, Vec::new()),
        Some(at) => {
            let (prefix, period) = (
                inner[..at].trim(),
                list(bracketed(&inner[at..], ['(', ')'])?)?,
            );
            if prefix.is_empty() {
                return Some([Vec::new(), period]);
            }
            let lone = prefix
                .strip_suffix(';')
                .filter(|first| !first.contains([',', ';']));
            (lone.or(prefix.strip_suffix(','))?, period)
        }
    };
    let prefix = match prefix.split_once(';') {
        Some((first, rest)) => [alloc::vec![numeral(first)?], list(rest)?].concat(),
        None => list(prefix)?,
    };
    Some([prefix, period])
}

/// Reads `[3; 7, 16]` and `[1; 2, (3, 4)]`, in which a comma may stand for the semicolon.
impl<T: Int> FromStr for Expansion<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let [prefix, period] = expansion(text).ok_or(Error::UnreadableExpansion)?;
        Self::new(prefix, period)
    }
}
