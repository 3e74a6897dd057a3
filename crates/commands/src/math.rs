//! Formulas, written as people write them.

use std::fmt::Display;
use varga::Integer;
use varga::arith::Int;

/// A sum of terms, each a coefficient and what it multiplies: `x² − 61y² + 1`.
pub fn sum(terms: impl IntoIterator<Item = (impl Display, impl Display)>) -> String {
    let mut text = String::new();
    for (coefficient, factor) in terms {
        let (digits, factor) = (coefficient.to_string(), factor.to_string());
        let size = digits.trim_start_matches('-');
        if size == "0" {
            continue;
        }
        text += match (text.is_empty(), size.len() < digits.len()) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        if size != "1" || factor.is_empty() {
            text += size;
        }
        text += &factor;
    }
    if text.is_empty() { "0".into() } else { text }
}

/// One number, with a proper minus sign.
pub fn signed(number: &Integer) -> String {
    sum([(number, "")])
}

/// The left side of x² − Dy², in any two letters. D shows even if it is 0.
pub fn form(d: &Integer, [x, y]: [char; 2]) -> String {
    match *d == 0 {
        true => format!("{x}² − 0{y}²"),
        false => sum([(&Integer::from(1), format!("{x}²")), (&-d, format!("{y}²"))]),
    }
}

pub fn pell(d: &Integer, n: &Integer) -> String {
    format!("{} = {}", form(d, ['x', 'y']), signed(n))
}

/// dividend·multiplier + additive = divisor·v.
pub fn kuttaka(multiplier: &str, [dividend, divisor, additive]: [&impl Display; 3]) -> String {
    format!(
        "{} = {}",
        sum([(dividend, multiplier), (additive, "")]),
        sum([(divisor, "v")])
    )
}

/// Z[√21], or Z[√D] where D is too long to repeat.
pub fn ring(d: &Integer) -> String {
    if d.bit_length() <= 40 {
        format!("Z[√{d}]")
    } else {
        "Z[√D]".into()
    }
}

/// 1st, 2nd, 3rd, 11th.
pub fn ordinal(number: &Integer) -> String {
    let last_two = number
        .absolute()
        .floor_mod(&100.into())
        .as_i128()
        .unwrap_or(0);
    let suffix = match (last_two / 10, last_two % 10) {
        (1, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    signed(number) + suffix
}

/// 1 step, 2 steps.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
