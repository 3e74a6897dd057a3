//! Numerals.

use super::{Lexer, bad, decimal, is_minus};
use crate::token::Token;

impl Lexer<'_> {
    /// A run of digits, without the underscores or thin spaces that group them.
    fn digits(&mut self, radix: u32) -> String {
        let mut digits = String::new();
        while self.peek(0).is_digit(radix) {
            digits.push(self.peek(0));
            self.at += 1;
            if self.peek(0) == '_' && self.peek(1).is_digit(radix) {
                self.at += 1;
            } else if self.sees("\\,") && self.digits_at(2) == 3 {
                self.at += 2;
            }
        }
        digits
    }

    fn digits_at(&self, start: usize) -> usize {
        (start..)
            .take_while(|&ahead| self.peek(ahead).is_ascii_digit())
            .count()
    }

    /// The digits that repeat, as in `0.1(6)` or `0.1\overline{6}`. Among unknowns the first could
    /// be a product.
    fn period(&mut self) -> Option<String> {
        let marks = [("\\overline{", '}'), ("\\bar{", '}'), ("(", ')')];
        let is_here = |(open, close): &(&str, char)| {
            let length = self.digits_at(open.len());
            self.sees(open) && length > 0 && self.peek(open.len() + length) == *close
        };
        let (open, _) = marks[..3 - usize::from(self.has_unknowns)]
            .iter()
            .copied()
            .find(is_here)?;
        self.at += open.len();
        let period = self.digits(10);
        self.at += 1;
        Some(period)
    }

    pub(super) fn number(&mut self) -> Token {
        if self.peek(2).is_ascii_hexdigit() && (self.eat("0x") || self.eat("0X")) {
            let digits = varga_arith::BigInt::parse_bytes(self.digits(16).as_bytes(), 16);
            return Token::Number {
                digits: varga_arith::from_bigint(&digits.unwrap_or_default()),
                exponent: 0,
                has_point: false,
            };
        }
        if self.sees("0") && "bBoO".contains(self.peek(1)) && self.peek(2).is_ascii_digit() {
            self.at += 2;
            return bad("a numeral must be decimal, or hexadecimal as in 0x3d");
        }
        let (start, whole) = (self.at, self.digits(10));
        let has_point = !matches!(self.peek(1), '.' | '…') && self.eat(".");
        let fraction = if has_point {
            self.digits(10)
        } else {
            String::new()
        };
        if let Some(period) = has_point.then(|| self.period()).flatten() {
            let scale = |digits: &str| decimal(&format!("1{}", "0".repeat(digits.len())));
            let before = format!("0{whole}{fraction}");
            let top = decimal(&format!("{before}{period}")) - decimal(&before);
            return self.fraction(
                start,
                [top, decimal(&"9".repeat(period.len())) * scale(&fraction)],
            );
        }
        if has_point && self.peek(0) == '(' && self.peek(self.digits_at(1) + 1) == ')' {
            let doubt = "this could be a repeating decimal or a product; write a fraction, or put * before it";
            self.push(self.at, bad(doubt));
        }
        let mut exponent = 0i64;
        let signed = self.peek(1) == '+' || is_minus(self.peek(1));
        if self.peek(0).eq_ignore_ascii_case(&'e')
            && self.peek(1 + usize::from(signed)).is_ascii_digit()
        {
            if signed && self.has_unknowns {
                let doubt = "this e could be an unknown or an exponent; write 2*e + 3, or 2*10^3";
                self.push(self.at, bad(doubt));
            }
            let sign = if is_minus(self.peek(1)) { -1 } else { 1 };
            self.at += 1 + usize::from(signed);
            exponent = sign * self.digits(10).parse::<i64>().unwrap_or(i64::MAX);
        }
        Token::Number {
            exponent: exponent.saturating_sub(fraction.len() as i64),
            digits: decimal(&(whole + &fraction)),
            has_point,
        }
    }
}
