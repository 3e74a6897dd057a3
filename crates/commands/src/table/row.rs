//! One row: only the columns that were asked for, and the cause where one has no value.

use super::field::Field;
use super::source::Item;
use crate::failure::{Failure, Outcome};
use crate::tell::spelled;
use std::time::Duration;
use varga::arith::Int;
use varga::cakravala::{Links, Rule};
use varga::quadratic::{Answer, Decimal, Pell, Query};
use varga::unit::{Cycle, known_norm, period};
use varga::{Assumption, Budget, Integer, Limit, NonSquare, Point, Proof};
use varga_notation::{Reader, printable};
use varga_report::{Note, Value};

/// Up to so many bits of D, a walk finds the least solution more quickly than a cycle that is
/// measured already, and the cycle gives the norm more quickly than factoring D.
const SHORT_BITS: u64 = 32;

/// The row of one D.
#[derive(Debug)]
#[non_exhaustive]
pub struct Row {
    /// A value for each column.
    pub cells: Vec<Value>,
    /// Why some are empty: there is no solution, or the row failed.
    pub note: Option<Note>,
    /// What went wrong, with the row's place.
    pub failure: Option<Failure>,
    /// Whether it is right only if a factor of D or N that passed the Baillie-PSW test is prime.
    pub rests_on_probable_prime: bool,
    /// The hypothesis that it rests on.
    pub assumes: Option<Assumption>,
}

/// Makes a table's rows one at a time, on the calling thread.
#[derive(Clone, Debug)]
pub struct Rows {
    pub(super) columns: Vec<Field>,
    pub(super) pell: Pell,
    pub(super) query: Query,
    pub(super) max: Option<Integer>,
    pub(super) proof: Proof,
    pub(super) time: Option<Duration>,
    pub(super) input_digits: u64,
}

/// Why a cell is empty.
#[derive(Clone)]
enum Gap {
    /// There is no solution, or none within the bound. That is an answer.
    Nothing {
        why: String,
        solvable: Option<bool>,
    },
    Bad(String),
    Limit(String),
}

impl Gap {
    /// For the row on this line of a file, if it is from one.
    fn note(self, line: Option<u64>) -> Note {
        let (words, facts) = match self {
            Self::Nothing { why, solvable } => {
                let facts = vec![("solvable", solvable.into()), ("reason", Value::text(&why))];
                (why, facts)
            }
            Self::Bad(cause) | Self::Limit(cause) => {
                let error = line.map_or_else(String::new, |line| format!("line {line}: ")) + &cause;
                (
                    format!("error: {error}"),
                    vec![("error", Value::Text(error))],
                )
            }
        };
        Note {
            words: Some(words),
            facts,
        }
    }
}

impl From<Failure> for Gap {
    fn from(failure: Failure) -> Self {
        let first_line = failure
            .to_string()
            .lines()
            .next()
            .unwrap_or_default()
            .into();
        if matches!(failure, Failure::Input(_)) {
            Self::Bad(first_line)
        } else {
            Self::Limit(first_line)
        }
    }
}

impl From<Limit> for Gap {
    fn from(limit: Limit) -> Self {
        Failure::from(limit).into()
    }
}

/// The work on one D. What several columns need is done once.
struct Work<'a> {
    rows: &'a Rows,
    d: NonSquare<Integer>,
    budget: Budget,
    /// x, y, and the number of digits of x.
    least: Option<Result<[Value; 3], Gap>>,
    cycle: Option<Result<Cycle, Limit>>,
    probable: bool,
    assumes: Option<Assumption>,
}

impl Work<'_> {
    fn pell(&self) -> Pell {
        self.rows.pell.with_d(self.d.get().clone())
    }

    /// The first solution of an answer, with a note of what it rests on.
    fn first<T>(&mut self, answer: Result<Answer<T>, varga::Error>) -> Result<Point<T>, Gap> {
        let mut answer = answer.map_err(Failure::from)?;
        let first = answer.next().transpose()?;
        self.probable |= !answer.probable_primes().is_empty();
        self.assumes = self.assumes.or(answer.assumes());
        first.ok_or_else(|| Gap::Nothing {
            why: match (answer.obstruction(), &self.rows.max) {
                (None, Some(max)) => format!("no solution up to {max}"),
                _ => "no solution".into(),
            },
            solvable: answer.solvable(),
        })
    }

    /// Whether the least solution is best had from the cycle, which other columns share.
    fn is_by_cycle(&self) -> bool {
        *self.rows.pell.n() == 1
            && self.rows.max.is_none()
            && self.d.get().bit_length() > SHORT_BITS
    }

    fn climb(&mut self) -> Result<[Value; 3], Limit> {
        let cycle = self.cycle()?;
        let least = cycle.least_solution(&self.budget)?.expand(&self.budget);
        least
            .map(cells)
            .map_err(|limit| limit.assuming(cycle.assumes()))
    }

    fn least(&mut self, part: usize) -> Result<Value, Gap> {
        if self.least.is_none() && self.is_by_cycle() {
            self.least = Some(self.climb().map_err(Gap::from));
        } else if self.least.is_none() {
            let answer = self.pell().solve(&self.rows.query, &self.budget);
            self.least = Some(self.first(answer).map(cells));
        }
        match self.least.as_mut().expect("it was just set") {
            Ok(parts) => Ok(std::mem::replace(&mut parts[part], Value::Null)),
            Err(gap) => Err(gap.clone()),
        }
    }

    /// The solution is never built for this.
    fn digits(&mut self) -> Result<Value, Gap> {
        if matches!(self.least, Some(Ok(_))) {
            return self.least(2);
        }
        if self.is_by_cycle() {
            let outline = self
                .cycle()?
                .least_solution(&self.budget)?
                .outline(1, &self.budget)?;
            return Ok(Value::number(outline.x().digit_count()));
        }
        let answer = self.pell().outlines(&self.rows.query, 1, &self.budget);
        Ok(Value::number(self.first(answer)?.x().digit_count()))
    }

    fn cycle(&mut self) -> Result<Cycle, Limit> {
        let measure = || Cycle::with_proof(&self.d, self.rows.proof, &self.budget);
        let cycle = self.cycle.get_or_insert_with(measure).clone()?;
        self.assumes = self.assumes.or(cycle.assumes());
        Ok(cycle)
    }

    fn norm(&mut self) -> Result<i8, Limit> {
        let needs_cycle = |field: &Field| {
            matches!(
                field,
                Field::Regulator | Field::Digits | Field::X | Field::Y
            )
        };
        let is_free =
            self.d.get().bit_length() <= SHORT_BITS || self.rows.columns.iter().any(needs_cycle);
        if is_free && let Ok(cycle) = self.cycle() {
            return Ok(cycle.norm());
        }
        let Some(known) = known_norm(&self.d, &self.budget)? else {
            return Ok(self.cycle()?.norm());
        };
        self.probable |= !known.probable_primes().is_empty();
        Ok(known.value())
    }

    fn steps(&self) -> Result<u64, Limit> {
        let mut count = 0;
        for link in Links::new(self.d.clone(), Rule::default()) {
            count += 1;
            if [1, 2, 4].iter().any(|k| link.k_next() == k) {
                break;
            }
            if count % 64 == 0 {
                self.budget.check()?;
            }
        }
        Ok(count)
    }

    fn cell(&mut self, column: Field) -> Result<Value, Gap> {
        Ok(match column {
            Field::X => self.least(0)?,
            Field::Y => self.least(1)?,
            Field::Digits => self.digits()?,
            Field::Norm => Value::number(self.norm()?),
            Field::Regulator => Value::number(self.cycle()?.regulator(6, &self.budget)?),
            Field::Period => Value::number(period(&self.d, &self.budget)?),
            Field::Steps => Value::number(self.steps()?),
            Field::D | Field::Line | Field::Note => Value::Null,
        })
    }
}

impl Rows {
    /// The row for `d`, which has this place among the rows, from 1. A D that is a square, is
    /// negative or meets a limit has a row too, which says so.
    pub fn row(&self, d: Integer, place: u64, budget: &Budget) -> Row {
        self.filled(
            place,
            false,
            Value::number(&d),
            non_square(d),
            self.timed(budget),
        )
    }

    fn timed(&self, budget: &Budget) -> Budget {
        self.time
            .into_iter()
            .fold(budget.clone(), Budget::with_time_limit)
    }

    /// The item's row, if it has one.
    pub(super) fn of(&self, item: Item, budget: &Budget) -> Option<Row> {
        Some(match item {
            Item::Counted(d, place) => {
                let d = NonSquare::new(d).ok()?;
                self.filled(place, false, Value::number(&d), Ok(d), self.timed(budget))
            }
            Item::Listed(d, place) => self.row(d, place, budget),
            Item::Written(entry) => {
                let budget = self.timed(budget);
                let (shown, d) = match entry.value(&Reader::new(self.input_digits, &budget)) {
                    Ok(d) => (Value::number(&d), non_square(d)),
                    Err(failure) => (Value::Text(printable(&entry.text)), Err(failure)),
                };
                self.filled(entry.line, true, shown, d, budget)
            }
        })
    }

    fn filled(
        &self,
        line: u64,
        from_file: bool,
        shown: Value,
        d: Outcome<NonSquare<Integer>>,
        budget: Budget,
    ) -> Row {
        let mut cells = vec![Value::Null; self.columns.len()];
        let (mut gap, mut probable, mut assumes) = (None, false, None);
        match d {
            Err(failure) => gap = Some(Gap::from(failure)),
            Ok(d) => {
                let mut work = Work {
                    rows: self,
                    d,
                    budget,
                    least: None,
                    cycle: None,
                    probable: false,
                    assumes: None,
                };
                for (cell, &column) in cells.iter_mut().zip(&self.columns) {
                    match work.cell(column) {
                        Ok(value) => *cell = value,
                        Err(found) if matches!(gap, None | Some(Gap::Nothing { .. })) => {
                            gap = Some(found)
                        }
                        Err(_) => {}
                    }
                }
                (probable, assumes) = (work.probable, work.assumes);
            }
        }

        let failure = match &gap {
            Some(Gap::Bad(cause)) => Some(Failure::input(cause)),
            Some(Gap::Limit(cause)) => Some(Failure::Limit(cause.clone())),
            _ => None,
        };
        let failure = failure.map(|failure| {
            failure.reworded(|cause| match from_file {
                true => format!("line {line}: {cause}"),
                false => format!("D = {}: {cause}", printable(shown.as_cell())),
            })
        });
        let mut note = gap.map(|gap| gap.note(from_file.then_some(line)));
        if let Some(assumed) = assumes {
            let empty = || Note {
                words: None,
                facts: Vec::new(),
            };
            note.get_or_insert_with(empty)
                .facts
                .push(("assumes", Value::text(assumed)));
        }
        let position = |wanted| self.columns.iter().position(|&column| column == wanted);
        if let Some(index) = position(Field::Line) {
            cells[index] = Value::number(line);
        }
        if let Some(index) = position(Field::D) {
            cells[index] = shown;
        }
        if let Some((note, index)) = note.as_mut().zip(position(Field::Note)) {
            cells[index] = note
                .words
                .take()
                .or(assumes.map(|assumed| format!("assumes {assumed}")))
                .map_or(Value::Null, Value::Text);
        }
        Row {
            cells,
            note,
            failure,
            rests_on_probable_prime: probable,
            assumes,
        }
    }
}

/// x, y, and the number of digits of x.
fn cells(least: Point<Decimal>) -> [Value; 3] {
    let [x, y] = least.into_array();
    let digits = Value::number(x.digits());
    [spelled(x), spelled(y), digits]
}

fn non_square(d: Integer) -> Outcome<NonSquare<Integer>> {
    let why = if d < 0 {
        "D is negative"
    } else {
        "D is a perfect square"
    };
    NonSquare::new(d).map_err(|_| Failure::input(why))
}
