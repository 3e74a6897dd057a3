//! A long number as its two ends.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use varga_arith::{Int, Integer};

/// A screen shows a number of up to so many digits whole, and a list of up to so many terms.
pub const WHOLE: usize = 1000;
/// The digits, or the terms, that it keeps at each end of a longer one.
pub(crate) const ENDS: usize = 20;

/// Says where to find the whole of what is shortened.
#[derive(Debug)]
pub(crate) struct Hint {
    text: String,
    is_given: AtomicBool,
}

impl Hint {
    pub fn new(text: String) -> Self {
        Self {
            text,
            is_given: false.into(),
        }
    }

    pub fn give(&self) -> &str {
        self.is_given.store(true, Relaxed);
        &self.text
    }

    pub fn is_given(&self) -> bool {
        self.is_given.load(Relaxed)
    }
}

/// A number for a picture, with a proper minus sign, and with its middle left out if it is longer
/// than `room`.
pub fn within(number: impl Display, room: usize) -> String {
    let mut digits = number.to_string();
    if digits.len() > room {
        digits.replace_range(room / 2..digits.len() - room / 2, "…");
    }
    digits.replace('-', "−")
}

fn outline(first: impl Display, last: impl Display, digits: usize, hint: Option<&Hint>) -> String {
    let hint = hint.map_or(String::new(), |hint| format!("; {}", hint.give()));
    format!("{first}…{last:0>ENDS$} ({digits} digits{hint})")
}

/// An integer for a screen. A long one is never converted to decimal.
pub fn integer(number: &Integer) -> String {
    hinted(number, None).unwrap_or_else(|| number.to_string())
}

/// The same, with a hint of where to find the whole; `None` if it is short.
pub(crate) fn hinted(number: &Integer, hint: Option<&Hint>) -> Option<String> {
    // Three bits never make more than one digit.
    let digits = (number.bit_length() > 3 * WHOLE as u64).then(|| number.digit_count());
    let digits = digits.filter(|&digits| digits > WHOLE as u64)?;
    let power = |exponent| Integer::from(10).to_the(exponent);
    let first = number / power(digits - ENDS as u64);
    let last = (number % power(ENDS as u64)).absolute().to_string();
    Some(outline(first, last, digits as usize, hint))
}

/// Text in which each long run of digits is cut down. It is borrowed if there is none.
pub fn numbers_in(text: &str) -> Cow<'_, str> {
    cut(text, None)
}

/// The same, with a hint beside each.
pub(crate) fn text<'a>(text: &'a str, hint: &Hint) -> Cow<'a, str> {
    cut(text, Some(hint))
}

fn cut<'a>(text: &'a str, hint: Option<&Hint>) -> Cow<'a, str> {
    let runs = || (text.as_bytes()).chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let is_long = |run: &[u8]| run.len() > WHOLE && run[0].is_ascii_digit();
    if text.len() <= WHOLE || !runs().any(is_long) {
        return text.into();
    }
    let (mut short, mut rest) = (String::new(), text);
    for run in runs() {
        let piece;
        (piece, rest) = rest.split_at(run.len());
        if is_long(run) {
            let (first, last) = (&piece[..ENDS], &piece[piece.len() - ENDS..]);
            short += &outline(first, last, piece.len(), hint);
        } else {
            short += piece;
        }
    }
    short.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_more_than_a_thousand_digits_are_shortened() {
        let digits = |count: usize| format!("-1{}7", "0".repeat(count - 2));
        let line = |count| format!("x² = {}.", digits(count));
        let hint = Hint::new("see".into());
        assert_eq!(text(&line(1000), &hint), line(1000));
        assert!(!hint.is_given());
        assert_eq!(integer(&digits(1000).parse().unwrap()), digits(1000));
        let ends = "-10000000000000000000…00000000000000000007";
        assert_eq!(
            text(&line(1001), &hint),
            format!("x² = {ends} (1001 digits; see).")
        );
        assert_eq!(
            integer(&digits(1001).parse().unwrap()),
            format!("{ends} (1001 digits)")
        );
        assert_eq!([within(-123, 4), within(-1234, 4)], ["−123", "−1…34"]);
    }
}
