//! The solutions of one equation, as the cells x, y and digits.

use super::{Field, Table};
use crate::failure::Outcome;
use crate::solve::spelled;
use varga::arith::Int;
use varga::quadratic::{Answer, Decimal};
use varga::table::Row;
use varga::{Assumption, Integer, Point};
use varga_report::Value;

/// The values for [`Field::OF_SOLUTION`]. One that was not asked for may be empty.
pub type Cells = [Value; 3];

pub fn of_decimals(point: Point<Decimal>) -> Cells {
    let (digits, [x, y]) = (point.x().digits(), point.into_array());
    [spelled(x), spelled(y), digits.into()]
}

pub fn of_integers(point: Point<Integer>, is_counted: bool) -> Cells {
    let digits = is_counted.then(|| point.x().digit_count());
    let [x, y] = point.into_array();
    [x.into(), y.into(), digits.into()]
}

/// A list, and what its being whole rests on.
pub struct Solutions {
    pub each: Box<dyn Iterator<Item = Outcome<Cells>>>,
    pub solvable: Option<bool>,
    pub rests_on_probable_prime: bool,
    pub assumes: Option<Assumption>,
}

impl Solutions {
    /// Those that the request lists, with no number built that it does not show.
    pub fn new(
        row: &Row,
        request: &Table,
        modulus: Option<Integer>,
        in_binary: bool,
    ) -> Outcome<Self> {
        let is_counted = request.has_any(&[Field::Digits]);
        let lengths = || {
            Outcome::Ok(Self::of(row.outlines(1)?, |point| {
                [Value::Null, Value::Null, point.x().digit_count().into()]
            }))
        };
        Ok(match modulus {
            _ if !request.has_any(&[Field::X, Field::Y]) => lengths()?,
            None if in_binary => Self::of(row.solutions()?, move |p| of_integers(p, is_counted)),
            None => Self::of(row.solutions()?, of_decimals),
            // Residues do not show whether a solution is within a bound.
            Some(modulus) if request.max.is_some() => {
                Self::of(row.solutions::<Integer>()?, move |point| {
                    let [x, y] = [point.x(), point.y()].map(|n| n.floor_mod(&modulus).into());
                    [x, y, is_counted.then(|| point.x().digit_count()).into()]
                })
            }
            Some(modulus) => {
                let mut all = Self::of(row.residues(&modulus)?, |p| of_integers(p, false));
                if is_counted {
                    all.each = Box::new(all.each.zip(lengths()?.each).map(|(residue, length)| {
                        let ([x, y, _], [.., digits]) = (residue?, length?);
                        Ok([x, y, digits])
                    }));
                }
                all
            }
        })
    }

    fn of<T: 'static>(mut answer: Answer<T>, cells: impl Fn(Point<T>) -> Cells + 'static) -> Self {
        let first = answer.next();
        Self {
            solvable: answer.solvable(),
            rests_on_probable_prime: !answer.probable_primes().is_empty(),
            assumes: answer.assumes(),
            each: Box::new(first.into_iter().chain(answer).map(move |p| Ok(cells(p?)))),
        }
    }
}
