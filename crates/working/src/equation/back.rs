//! Linear forms in the unknowns, and the way back from the values of two of them.

use crate::sheet::{Done, Sheet, Sums};
use crate::words::{bare, filled, held};
use crate::{Letters, Pair};
use varga::Integer;
use varga::arith::Int;
use varga_report::math;

/// The coefficients of two unknowns, and a constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form(pub [Integer; 3]);

impl Form {
    pub fn of(coefficients: [&Integer; 3]) -> Self {
        Self(coefficients.map(Clone::clone))
    }

    /// The first unknown, or the second.
    pub fn unknown(index: usize) -> Self {
        Self([0, 1, 2].map(|place| Integer::from(place == index)))
    }

    /// Which unknown it is, if it is just one.
    pub fn as_unknown(&self) -> Option<usize> {
        (0..2).find(|&index| *self == Self::unknown(index))
    }

    pub fn plus(&self, times: &Integer, other: &Self) -> Self {
        Self([0, 1, 2].map(|place| &self.0[place] + times * &other.0[place]))
    }

    pub fn at(&self, point: &Pair) -> Integer {
        &self.0[0] * point.x() + &self.0[1] * point.y() + &self.0[2]
    }

    pub fn shown(&self, letters: Letters) -> String {
        math::linear(self.0.each_ref(), letters)
    }
}

/// A numerator in words, over a positive denominator.
pub fn over(top: String, bottom: &Integer) -> String {
    match (*bottom == 1, top.contains(' ')) {
        (true, _) => top,
        (false, true) => format!("({top})/{bottom}"),
        (false, false) => format!("{top}/{bottom}"),
    }
}

/// Each old unknown as a form in two new ones, over a positive denominator.
pub struct Back<'a> {
    rows: [(Form, Integer); 2],
    pub names: Letters<'a>,
    pub letters: Letters<'a>,
}

impl<'a> Back<'a> {
    /// For independent forms in the old `letters`, which have new `names`.
    pub fn new(
        [Form([a, b, c]), Form([d, e, f])]: &[Form; 2],
        names: Letters<'a>,
        letters: Letters<'a>,
    ) -> Self {
        let determinant = a * e - b * d;
        let rows = [
            [e.clone(), -b, b * f - c * e],
            [-d, a.clone(), c * d - a * f],
        ]
        .map(|row| {
            let common = row
                .iter()
                .fold(determinant.clone(), |all, k| all.common_divisor(k));
            let common = common * Integer::from(determinant.sgn());
            (
                Form(row.map(|k| k.over(&common))),
                determinant.over(&common),
            )
        });
        Self {
            rows,
            names,
            letters,
        }
    }

    /// Whether the new unknowns are the old ones, in some order.
    pub fn is_plain(&self) -> bool {
        self.rows
            .iter()
            .all(|(form, bottom)| *bottom == 1 && form.as_unknown().is_some())
    }

    /// Only their remainders on division by this decide whether new values lead back.
    pub fn modulus(&self) -> Integer {
        let [(_, a), (_, b)] = &self.rows;
        a.over(&a.common_divisor(b)) * b
    }

    pub fn at(&self, new: &Pair) -> Option<Pair> {
        let [x, y] = self
            .rows
            .each_ref()
            .map(|(form, bottom)| form.at(new).try_over(bottom));
        Some(Pair::new(x?, y?))
    }

    pub fn explain(&self, sheet: &mut Sheet) -> Done {
        if self.is_plain() {
            return Ok(());
        }
        sheet.step("The way back", |_| {
            let ([x, y], [u, v]) = (self.letters, self.names);
            let [of_x, of_y] = self
                .rows
                .each_ref()
                .map(|(form, bottom)| over(form.shown(self.names), bottom));
            let whole = match self.modulus() == 1 {
                true => "These are whole whenever the new unknowns are",
                false => "Only values that make both of these whole give a solution",
            };
            format!("In terms of {u} and {v}, {x} = {of_x} and {y} = {of_y}. {whole}.")
        })
    }

    /// Adds the sums of the way back from new values, and says where they lead.
    pub fn show(&self, sums: &mut Sums, new: &Pair) -> String {
        let values = self
            .rows
            .each_ref()
            .map(|(form @ Form([a, b, c]), bottom)| {
                let top = filled([
                    (a, new.x().to_string()),
                    (b, new.y().to_string()),
                    (c, String::new()),
                ]);
                let value = bare(&held(&form.at(new), bottom)).to_owned();
                sums.add(format!("{} = {value}", over(top, bottom)));
                value
            });
        let ([x, y], [u, v]) = (self.letters, self.names);
        let whole = if self.at(new).is_some() {
            ""
        } else {
            ", which is not whole"
        };
        format!(
            "({u}, {v}) = {new} gives ({x}, {y}) = ({}){whole}.",
            values.join(", ")
        )
    }
}

/// A point with each choice of signs, once.
pub fn with_signs(point: &Pair) -> Vec<Pair> {
    let signed = |value: &Integer| {
        [value.clone()]
            .into_iter()
            .chain((*value != 0).then(|| -value))
    };
    let with = |x: Integer| signed(point.y()).map(move |y| Pair::new(x.clone(), y));
    signed(point.x()).flat_map(with).collect()
}
