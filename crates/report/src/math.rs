//! Formulas, written as people write them.

use std::fmt::Display;
use varga_arith::{Int, Integer};

pub(crate) const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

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
pub fn form(d: &Integer, [x, y]: [impl Display; 2]) -> String {
    match *d == 0 {
        true => format!("{x}² − 0{y}²"),
        false => sum([(&Integer::from(1), format!("{x}²")), (&-d, format!("{y}²"))]),
    }
}

/// x² − Dy² = N.
pub fn pell(d: &Integer, n: &Integer) -> String {
    format!("{} = {}", form(d, ['x', 'y']), signed(n))
}

/// ax + by + c.
pub fn linear(coefficients: [&Integer; 3], [x, y]: [&str; 2]) -> String {
    sum(coefficients.into_iter().zip([x, y, ""]))
}

/// ax² + bxy + cy² + dx + ey + f.
pub fn conic(coefficients: &[Integer; 6], [x, y]: [&str; 2]) -> String {
    let terms = [
        &format!("{x}²"),
        &format!("{x}{y}"),
        &format!("{y}²"),
        x,
        y,
        "",
    ];
    sum(coefficients.iter().zip(terms))
}

/// A polynomial in t, from its coefficients of 1, t and t².
pub fn polynomial([constant, linear, square]: &[Integer; 3], t: &str) -> String {
    sum([(square, &*format!("{t}²")), (linear, t), (constant, "")])
}

/// A letter for a parameter, other than those of the unknowns.
pub fn parameter(unknowns: [&str; 2]) -> &'static str {
    let is_free = |t: &&str| !unknowns.iter().any(|letter| letter.starts_with(t));
    let free = ["t", "s", "k"].into_iter().find(is_free);
    free.expect("two letters cannot spoil three")
}

/// Letters for new unknowns, other than the old ones: at least three pairs, the plainest first.
pub fn new_unknowns(old: [&str; 2]) -> impl Iterator<Item = [&'static str; 2]> {
    let pairs = [["X", "Y"], ["U", "V"], ["P", "Q"], ["R", "S"], ["A", "B"]].into_iter();
    pairs.filter(move |pair| !(old.iter()).any(|old| pair.iter().any(|new| old.starts_with(new))))
}

/// A line of arithmetic in ASCII, as print has it: `9^2 - 2*3` is `9² − 2 × 3`.
pub fn printed(ascii: &str) -> String {
    let (mut text, mut is_exponent) = (String::new(), false);
    for c in ascii.chars() {
        is_exponent = c == '^' || is_exponent && c.is_ascii_digit();
        match (c, c.to_digit(10)) {
            ('^', _) => {}
            ('*', _) => text += " × ",
            ('-', _) => text.push('−'),
            (_, Some(digit)) if is_exponent => text.extend(RAISED.chars().nth(digit as usize)),
            _ => text.push(c),
        }
    }
    text
}

/// dividend·multiplier + additive = divisor·v.
pub fn kuttaka(multiplier: &str, [dividend, divisor, additive]: [&impl Display; 3]) -> String {
    format!(
        "{} = {}",
        sum([(dividend, multiplier), (additive, "")]),
        sum([(divisor, "v")])
    )
}

/// Z\[√21\], or Z\[√D\] where D is too long to repeat.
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
