//! Numbers and lists in a step's text, and formulas with the numbers put in.

use crate::Pair;
use std::fmt::Display;
use varga::Integer;
use varga::arith::Int;
pub use varga_report::short::integer as number;

/// A list in a sentence is cut after so many items.
const LISTED: usize = 24;

/// "1, 2 and 3", or with another last word.
pub fn list(items: impl IntoIterator<Item = impl Display>, last_word: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items
        .by_ref()
        .take(LISTED)
        .map(|item| item.to_string())
        .collect();
    let more = items.count();
    shown.extend((more > 0).then(|| format!("{more} more")));
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {last_word} {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

pub fn pair(point: &Pair) -> String {
    format!("({}, {})", number(point.x()), number(point.y()))
}

pub fn pairs<'a>(points: impl IntoIterator<Item = &'a Pair>) -> String {
    list(points.into_iter().map(pair), "and")
}

/// In lowest terms.
pub fn fraction(top: &Integer, bottom: &Integer) -> String {
    let common = top.common_divisor(bottom) * Integer::from(bottom.sgn());
    match (top.over(&common), bottom.over(&common)) {
        (top, bottom) if bottom == 1 => number(&top),
        (top, bottom) => format!("{}/{}", number(&top), number(&bottom)),
    }
}

/// For a sum: in brackets, unless it is whole.
pub fn held(top: &Integer, bottom: &Integer) -> String {
    let common = top.common_divisor(bottom) * Integer::from(bottom.sgn());
    match (top.over(&common), bottom.over(&common)) {
        (top, bottom) if bottom == 1 => top.to_string(),
        (top, bottom) => format!("({top}/{bottom})"),
    }
}

/// The same, as the result of a sum.
pub fn bare(held: &str) -> &str {
    held.trim_matches(['(', ')'])
}

/// A number of units in the last of so many decimal places.
pub fn decimal(units: &Integer, places: u64) -> String {
    let digits = format!("{:0>1$}", units.absolute().to_string(), places as usize + 1);
    let (whole, part) = digits.split_at(digits.len() - places as usize);
    format!("{}{whole}.{part}", if *units < 0 { "-" } else { "" })
}

/// A sum of coefficients, each times a factor that is empty or has its numbers put in.
pub fn filled<'a>(terms: impl IntoIterator<Item = (&'a Integer, String)>) -> String {
    let mut text = String::new();
    for (coefficient, factor) in terms
        .into_iter()
        .filter(|(coefficient, _)| **coefficient != 0)
    {
        let size = match text.is_empty() {
            true => coefficient.clone(),
            false => {
                text += if *coefficient < 0 { " - " } else { " + " };
                coefficient.absolute()
            }
        };
        text += &match (factor.is_empty(), size == 1) {
            (true, _) => size.to_string(),
            (false, true) => factor.clone(),
            (false, false) => format!("{size}*{factor}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// A polynomial with the coefficients of 1, t and t², at a value.
pub fn at([constant, linear, square]: &[Integer; 3], t: &Integer) -> String {
    filled([
        (square, format!("{t}^2")),
        (linear, t.to_string()),
        (constant, String::new()),
    ])
}

/// A value as quotient times divisor, plus remainder.
pub fn divided(value: &Integer, divisor: &Integer) -> String {
    let (quotient, remainder) = value.floor_div_mod(divisor);
    format!("{quotient}*{divisor} + {remainder}")
}

/// x² − Dy², at a point.
pub fn norm(d: &Integer, x: impl Display, y: impl Display) -> String {
    filled([(&1.into(), format!("{x}^2")), (&-d, format!("{y}^2"))])
}

/// 2³·5.
pub fn product(factors: &varga_factor::Factors) -> String {
    let power = |(prime, exponent): (&Integer, &u64)| match exponent {
        1 => prime.to_string(),
        _ => format!("{prime}^{exponent}"),
    };
    let powers: Vec<_> = factors.powers.iter().map(power).collect();
    if powers.is_empty() {
        "1".into()
    } else {
        powers.join("*")
    }
}
