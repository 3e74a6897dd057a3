//! Integers in text, read alike for every type.

use core::str::FromStr;

/// Digits after an optional sign, with spaces allowed around them and nothing else.
pub fn numeral<T: FromStr>(text: &str) -> Option<T> {
    let text = text.trim();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    text.trim_start_matches('+').parse().ok()
}
