//! A number in writing, with every bracket that it needs to be read back.

use crate::roots::{Roots, parts};
use crate::value::{Atom, Value};
use std::fmt;
use varga_scf::Real;

/// Text that may stand beside ^ or after /.
fn tight(value: &Value) -> String {
    let text = value.to_string();
    let is_call = matches!(value.as_atom(), Some(Atom::Log(_)));
    if is_call || text.chars().all(char::is_alphanumeric) {
        text
    } else {
        format!("({text})")
    }
}

/// Text that may stand in a product.
fn factor(value: &Value) -> String {
    value.as_atom().map_or_else(|| tight(value), atom)
}

fn product(left: &str, right: &str) -> String {
    match (left, right.strip_prefix("1/")) {
        ("1", _) => right.into(),
        ("-1", _) => format!("-{right}"),
        (_, Some(divisor)) => format!("{left}/{divisor}"),
        _ => format!("{left}·{right}"),
    }
}

fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Pi => "π".into(),
        Atom::Exp(x) if x.as_exact().is_some_and(Roots::is_one) => "e".into(),
        Atom::Exp(x) => match x.as_logarithm() {
            Some((c, base)) => format!("{}^{}", tight(base), tight(&c.clone().into())),
            None => format!("exp({x})"),
        },
        Atom::Log(x) => format!("ln({x})"),
        Atom::Power(x, -1) => format!("1/{}", tight(x)),
        Atom::Power(x, n @ ..0) => format!("1/{}^{}", tight(x), n.unsigned_abs()),
        Atom::Power(x, n) => format!("{}^{n}", tight(x)),
        Atom::Product(x, y) => product(&factor(x), &factor(y)),
    }
}

fn multiple(c: &Roots, of: &Atom) -> String {
    match c.as_fraction().as_ref().map(parts) {
        Some([p, q]) if q == 1 => product(&p.to_string(), &atom(of)),
        Some([p, q]) => format!("{}/{q}", product(&p.to_string(), &atom(of))),
        None => product(&tight(&c.clone().into()), &atom(of)),
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(surd) = self.as_surd() {
            return surd.fmt(f);
        }
        let exact = self.exact.terms().iter();
        let exact = exact.map(|(d, c)| Self::from(Roots::term(d.clone(), c.clone())).to_string());
        let terms = self.rest.iter().map(|(c, of)| multiple(c, of)).chain(exact);
        for (index, term) in terms.enumerate() {
            match (index, term.strip_prefix('-')) {
                (0, _) => f.write_str(&term)?,
                (_, Some(size)) => write!(f, " - {size}")?,
                _ => write!(f, " + {term}")?,
            }
        }
        Ok(())
    }
}
