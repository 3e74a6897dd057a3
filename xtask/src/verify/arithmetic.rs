//! Reads a line of `arithmetic`, with no help from the code that wrote it.

use anyhow::{Context, Result, ensure};
use varga::Integer;
use varga::arith::Int;

/// A numerator, and a denominator that is not 0.
type Ratio = (Integer, Integer);

/// Fails unless the line has two sides or more, and all are equal.
pub fn holds(line: &str) -> Result<()> {
    let value = |side: &str| {
        let mut reader = Reader(side);
        let value = reader.sum()?;
        ensure!(reader.0.trim().is_empty(), "`{}` is left over", reader.0);
        Ok(value)
    };
    let sides = line.split('=').map(value).collect::<Result<Vec<_>>>()?;
    ensure!(sides.len() > 1, "it is no equality");
    ensure!(
        sides
            .iter()
            .all(|(p, q)| p * &sides[0].1 == q * &sides[0].0),
        "it is false"
    );
    Ok(())
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn takes(&mut self, symbol: char) -> bool {
        let rest = self.0.trim_start().strip_prefix(symbol);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn sum(&mut self) -> Result<Ratio> {
        let (mut p, mut q) = (Integer::from(0), Integer::from(1));
        let mut is_minus = self.takes('-');
        loop {
            let (r, s) = self.product()?;
            (p, q) = (p * &s + if is_minus { -r } else { r } * &q, q * s);
            is_minus = self.takes('-');
            if !is_minus && !self.takes('+') {
                return Ok((p, q));
            }
        }
    }

    fn product(&mut self) -> Result<Ratio> {
        let (mut p, mut q) = self.power()?;
        loop {
            let (r, s) = if self.takes('*') {
                self.power()?
            } else if self.takes('/') {
                let (r, s) = self.power()?;
                ensure!(r != 0, "it divides by 0");
                (s, r)
            } else {
                return Ok((p, q));
            };
            (p, q) = (p * r, q * s);
        }
    }

    fn power(&mut self) -> Result<Ratio> {
        let (p, q) = if self.takes('(') {
            let inner = self.sum()?;
            ensure!(self.takes(')'), "a bracket is open");
            inner
        } else {
            (self.digits()?, 1.into())
        };
        let exponent = if self.takes('^') { self.digits()? } else { 1 };
        Ok((p.to_the(exponent), q.to_the(exponent)))
    }

    fn digits<T: std::str::FromStr>(&mut self) -> Result<T> {
        let text = self.0.trim_start();
        self.0 = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = text[..text.len() - self.0.len()].parse().ok();
        number.with_context(|| format!("`{text}` starts with no number"))
    }
}

#[test]
fn only_true_equalities_hold() {
    for line in [
        "221^2 - 67*27^2 = -2",
        "-2^2 = -4",
        "(39/2)^2 - 61*(5/2)^2 = -1 = 1/(-1)",
    ] {
        holds(line).unwrap();
    }
    for line in [
        "2 + 2 = 5",
        "4",
        "1 = 1 = 2",
        "0/0 = 1",
        "2x = 2",
        "(1 = 1",
        "2*-1 = -2",
    ] {
        assert!(holds(line).is_err(), "{line}");
    }
}
