//! The formulas in a text, set in math mode.

use super::escape::{escape, symbol};
use super::width::{self, DIGIT};
use crate::math::RAISED;

/// A wider word is no part of a formula, since TeX cannot break one there.
pub const WHOLE_WORD: usize = 30 * DIGIT;

const FUNCTIONS: [&str; 5] = ["exp", "gcd", "ln", "log", "mod"];
const OPERATORS: [&str; 12] = ["+", "−", "×", "=", "≡", "≢", "≈", "≠", "<", ">", "≤", "≥"];
/// Any other two letters are a product.
const SHORT_WORDS: &str = "an as at be by do go if in is it nd no of on or rd so st th to up we";
const PUNCTUATION: [char; 4] = [',', '.', ':', ';'];

/// A stretch of a text, with no spaces at its ends.
pub enum Piece<'a> {
    Word(&'a str),
    /// Its words, and the punctuation after it.
    Formula(String, &'a str),
}

/// Whether a word is part of a formula, between these two.
fn is_formula([before, word, after]: [&str; 3]) -> bool {
    let is_known = |c: char| c.is_ascii_alphanumeric() || "()[]+-=/,.:;…".contains(c);
    let has_hyphen = word.match_indices('-').any(|(at, _)| {
        word[..at].ends_with(char::is_alphanumeric)
            || !word[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    });
    if word.is_empty() || has_hyphen || !word.chars().all(|c| is_known(c) || symbol(c).is_some()) {
        return false;
    }
    let is_operand = OPERATORS.contains(&before) || OPERATORS.contains(&after);
    let is_word = |letters: &str| match letters.len() {
        0 => false,
        1 => word.eq_ignore_ascii_case("a") && !is_operand && after != "is",
        2 => !is_operand && SHORT_WORDS.contains(&letters.to_ascii_lowercase()),
        _ => !FUNCTIONS.contains(&letters),
    };
    !word.split(|c: char| !c.is_ascii_alphabetic()).any(is_word) && width::of(word) <= WHOLE_WORD
}

/// A line of text, cut at its spaces except within a formula. One that would be wider than `room`
/// comes in parts.
pub fn pieces(line: &str, room: usize) -> Vec<Piece<'_>> {
    let words: Vec<_> = line.split(' ').collect();
    let near = |index: usize| words.get(index).copied().unwrap_or_default();
    let is_part = |index: usize| {
        let three = [index.wrapping_sub(1), index, index + 1].map(near);
        is_formula(three) && width::of(three[1]) <= room
    };
    let (mut pieces, mut index) = (Vec::new(), 0);
    while let Some(&word) = words.get(index) {
        let (start, mut formula) = (index, String::from(word));
        index += 1;
        if !is_part(start) {
            pieces.push(Piece::Word(word));
            continue;
        }
        while is_part(index) && width::of(&formula) + width::of(words[index]) + DIGIT <= room {
            let count = |brackets: [char; 2]| formula.matches(brackets).count();
            if formula.ends_with(PUNCTUATION) && count(['(', '[']) <= count([')', ']']) {
                break;
            }
            formula.extend([" ", words[index]]);
            index += 1;
        }
        let last = words[index - 1];
        let after = &last[last.trim_end_matches(PUNCTUATION).len()..];
        formula.truncate(formula.len() - after.len());
        pieces.push(match formula.bytes().all(|byte| byte.is_ascii_digit()) {
            true => Piece::Word(word),
            false => Piece::Formula(formula, after),
        });
    }
    pieces
}

pub fn write(formula: &str, after: &str, out: &mut String) {
    out.push('$');
    set(formula, out);
    out.push('$');
    escape(after, out);
}

/// What a root sign covers, and what follows that.
fn radicand(text: &str) -> Option<(&str, &str)> {
    let Some(inner) = text.strip_prefix('(') else {
        let end = text.find(|c: char| !c.is_ascii_alphanumeric());
        return Some(text.split_at(end.unwrap_or(text.len()))).filter(|(root, _)| !root.is_empty());
    };
    let mut depth = 1;
    let end = inner.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    Some((&inner[..end], &inner[end + 1..]))
}

/// The digits of an exponent or an index at the start of a text, and the rest.
fn script<'a>(text: &'a str, digits: &str) -> Option<(String, &'a str)> {
    let rest = text.trim_start_matches(|c| digits.contains(c));
    let plain = |c| digits.chars().position(|digit| digit == c);
    let plain = text.chars().map_while(plain).map(|digit| digit.to_string());
    let plain = plain.collect::<String>();
    match plain.len() {
        0 => None,
        1 => Some((plain, rest)),
        _ => Some((format!("{{{plain}}}"), rest)),
    }
}

fn set(mut formula: &str, out: &mut String) {
    while let Some(c) = formula.chars().next() {
        let rest = &formula[c.len_utf8()..];
        let modulus = formula.starts_with("(mod ").then(|| radicand(formula));
        let function = FUNCTIONS.iter().find(|name| formula.starts_with(*name));
        formula = if let Some((inner, rest)) = modulus.flatten() {
            out.push_str("\\pmod{");
            set(&inner["mod ".len()..], out);
            out.push('}');
            rest
        } else if let Some((inner, rest)) = (c == '√').then(|| radicand(rest)).flatten() {
            out.push_str("\\sqrt{");
            set(inner, out);
            out.push('}');
            rest
        } else if let Some(letter) = rest.chars().next().filter(|_| c == '⁻') {
            out.extend([
                "^{-",
                symbol(letter).unwrap_or_default().trim_start_matches('^'),
                "}",
            ]);
            &rest[letter.len_utf8()..]
        } else if let Some((digits, rest)) = script(formula, RAISED) {
            out.extend(["^", &digits]);
            rest
        } else if let Some((digits, rest)) = script(formula, "₀₁₂₃₄₅₆₇₈₉") {
            out.extend(["_", &digits]);
            rest
        } else if let Some(name) = function {
            let rest = &formula[name.len()..];
            command(&format!("\\{name}").replace("mod", "bmod"), rest, out);
            rest
        } else {
            match symbol(c) {
                _ if c == '…' => command("\\dots", rest, out),
                Some(symbol) => command(&symbol, rest, out),
                None => out.push(c),
            }
            rest
        };
    }
}

/// A command's name must not run on into a letter.
fn command(name: &str, rest: &str, out: &mut String) {
    out.push_str(name);
    let runs_on = name.starts_with('\\') && rest.starts_with(char::is_alphabetic);
    out.extend(runs_on.then_some(' '));
}

#[cfg(test)]
mod tests {
    use super::super::prose::Prose;

    #[test]
    fn formulas_are_as_a_lecturer_types_them() {
        for (text, latex) in [
            ("x² − 103y² = 1", "$x^2 - 103y^2 = 1$"),
            (
                "It is at most |m − √D|.",
                "It is at most $|m - \\sqrt{D}|$.",
            ),
            (
                "So a is 2, a term of √(1 + x₁₂).",
                "So $a$ is 2, a term of $\\sqrt{1 + x_{12}}$.",
            ),
            (
                "n ≡ 2 (mod 3), n mod 5 = π·r",
                "$n \\equiv 2 \\pmod{3}$, $n \\bmod 5 = \\pi\\cdot r$",
            ),
            (
                "Divide by ax + by: (-3, 2¹⁰).",
                "Divide by $ax + by$: $(-3, 2^{10})$.",
            ),
            (
                "Its 2nd is --count 5 or 1e-3",
                "Its 2nd is -{}-count 5 or 1e-3",
            ),
            ("$x$ \\y %", "\\$x\\$ \\textbackslash{}y \\%"),
        ] {
            let mut out = String::new();
            Prose::default().push(&format!("{text}\n"), &mut out);
            assert_eq!(out.trim_end(), latex);
        }
    }
}
