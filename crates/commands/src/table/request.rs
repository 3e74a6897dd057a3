//! What a table asks of each D, and the sentences that say so.

use super::{Choice, Field};
use crate::failure::{Failure, Outcome};
use std::num::NonZeroU64;
use std::time::Duration;
use varga::Integer;
use varga_notation::Reader;
use varga_report::{Flag, Names, Report, math, phrase};

/// The values of N.
#[derive(Clone, Debug)]
pub enum Rights {
    /// These, of which there is at least one.
    Listed(Vec<Integer>),
    /// Each from the first to the last inclusive.
    Range(Integer, Integer),
}

impl Rights {
    /// N, if it has one value.
    pub fn only(&self) -> Option<&Integer> {
        match self {
            Self::Listed(all) => all.first().filter(|_| all.len() == 1),
            Self::Range(..) => None,
        }
    }

    pub(super) fn is_one(&self) -> bool {
        self.only().is_some_and(|n| *n == 1)
    }

    pub(super) fn count(&self) -> Integer {
        match self {
            Self::Listed(all) => all.len().into(),
            Self::Range(first, last) => last - first + Integer::from(1),
        }
    }

    pub(super) fn each(self) -> Box<dyn Iterator<Item = Integer> + Send> {
        match self {
            Self::Listed(all) => Box::new(all.into_iter()),
            Self::Range(first, last) => Box::new(std::iter::successors(Some(first), move |n| {
                (*n < last).then(|| n + Integer::from(1))
            })),
        }
    }
}

/// Which solutions have a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listed {
    /// The least; where there is none, the row says so.
    Least,
    /// The first so many.
    First(NonZeroU64),
    /// The least of each class; or with a bound, all within it.
    All,
}

/// What x, y, t and u are reduced by.
#[derive(Clone, Debug)]
pub enum Modulus {
    /// This positive number.
    Fixed(Integer),
    /// The row's |D|.
    D,
}

/// Asks for the same things about many D.
///
/// The budget's limits on digits and memory hold for each equation by itself. Its clock, if it has
/// one, and its cancellation stop the whole table.
#[derive(Clone, Debug)]
pub struct Table {
    /// What to compute.
    pub columns: Vec<Field>,
    /// Which D have rows, unless all do.
    pub choice: Option<Choice>,
    /// The N of x² − Dy² = N.
    pub rhs: Rights,
    /// Numbers that may share a factor with N.
    pub hints: Vec<Integer>,
    /// Look only for solutions with x and y up to this.
    pub max: Option<Integer>,
    /// Which solutions have a row.
    pub listed: Listed,
    /// Give residues in place of whole numbers.
    pub modulus: Option<Modulus>,
    /// The time allowed for each equation.
    pub row_time: Option<Duration>,
    /// The digits allowed in a value that is read from an [`Entry`](super::Entry).
    pub input_digits: u64,
    /// The threads that a telling starts. With none, or if the system gives none, the caller's does
    /// the work.
    pub workers: usize,
}

impl Default for Table {
    /// D and the least solution of x² − Dy² = 1, with no clock and no threads.
    fn default() -> Self {
        Self {
            columns: vec![Field::D, Field::X, Field::Y],
            choice: None,
            rhs: Rights::Listed(vec![1.into()]),
            hints: Vec::new(),
            max: None,
            listed: Listed::Least,
            modulus: None,
            row_time: None,
            input_digits: Reader::DEFAULT_MAX_DIGITS,
            workers: 0,
        }
    }
}

impl Table {
    pub(super) fn has_any(&self, fields: &[Field]) -> bool {
        self.columns.iter().any(|field| fields.contains(field))
    }

    pub(super) fn check(&self) -> Outcome<()> {
        let mut columns = self.columns.iter().enumerate();
        let twice = columns.find(|&(index, field)| self.columns[..index].contains(field));
        let flag = Flag("columns", "");
        Err(Failure::Input(match twice {
            Some((_, field)) => phrase![flag, format!(" names {} twice", field.name())],
            None if self.columns.is_empty() => phrase![flag, " names nothing"],
            None if self.modulus.is_some() && !self.has_any(Field::REDUCED) => {
                phrase![
                    Flag("mod", ""),
                    " is for x, y, t and u, and ",
                    flag,
                    " names none of them"
                ]
            }
            None => return Ok(()),
        }))
    }

    /// Whether a negative D has an answer that is worth a row.
    pub fn takes_negative_d(&self) -> bool {
        !self.rhs.is_one() || self.has_any(Field::OF_ANY_FIELD)
    }

    /// Whether an equation may have several classes: for N = ±1 there is one.
    pub(super) fn may_have_classes(&self) -> bool {
        !matches!(&self.rhs, Rights::Listed(all) if all.iter().all(|n| *n == 1 || *n == -1))
    }

    /// The sentence that a row has only a part of its equation's answer, unless that is plain.
    pub fn on_classes(&self, names: &dyn Names) -> Option<String> {
        let is_partial = self.listed == Listed::Least && self.may_have_classes();
        (is_partial && self.has_any(Field::OF_SOLUTION)).then(|| {
            let all = names.switch("all");
            format!("Each row has only the least solution. There may be other classes; {all} lists them.")
        })
    }

    /// Says what the columns are of.
    pub(super) fn introduce(&self, report: &mut Report) {
        let is_of_field = self.has_any(Field::OF_ANY_FIELD) || self.has_any(Field::OF_FIELD_UNIT);
        let is_of_equation = self.has_any(Field::OF_SOLUTION) || self.has_any(&[Field::Classes]);
        if is_of_equation || !is_of_field || self.listed != Listed::Least {
            let rhs = self.rhs.only().map_or("N".into(), math::signed);
            report.say(format_args!("x² − Dy² = {rhs}"));
        }
        let bound = self.max.as_ref().map(|max| format!(" up to {max}"));
        let each = match (self.listed, bound) {
            (Listed::Least, _) => None,
            (Listed::First(count), bound) => Some(format!(
                "each of the first {}{}",
                math::counted(count.get(), "positive solution"),
                bound.unwrap_or_default()
            )),
            (Listed::All, Some(bound)) => Some(format!("each positive solution{bound}")),
            (Listed::All, None) => Some("the least positive solution of each class".into()),
        };
        if let Some(each) = each {
            report.say(format_args!("There is a row for {each}."));
        }
        if self.has_any(&[Field::Norm, Field::Regulator]) {
            report.say("Norms and regulators are those of the fundamental unit of Z[√D].");
        }
        if self.has_any(Field::OF_FIELD_UNIT) {
            report.say(
                "The field Q(√D) has the discriminant Δ and the fundamental unit (t + u√Δ)/2.",
            );
        }
        if self.has_any(Field::OF_CLASS_GROUP) {
            report.say("Class numbers and groups are those of the field Q(√D).");
        }
        if let Some(modulus) = &self.modulus {
            let reduced = self
                .columns
                .iter()
                .filter(|field| Field::REDUCED.contains(field));
            let names: Vec<_> = reduced.map(|field| field.name()).collect();
            let modulus = match modulus {
                Modulus::Fixed(modulus) => modulus.to_string(),
                Modulus::D => "D".into(),
            };
            report.say(format_args!("Modulo {modulus}: {}.", names.join(", ")));
        }
    }
}
