//! One row: only the columns that were asked for, and the cause where one has no value.

use super::source::Item;
use crate::args::ColumnName;
use crate::commands::solve::spelled;
use crate::context::Allowance;
use crate::failure::{Failure, Outcome};
use crate::input::Reader;
use crate::output::{Layout, Value, math};
use varga::cakravala::{Links, Rule};
use varga::quadratic::{Decimal, Pell, Query};
use varga::unit::{Cycle, period};
use varga::{Budget, Integer, Limit, NonSquare};

/// How the rows so far went.
#[derive(Debug, Default)]
pub struct Tally {
    pub rows: u64,
    failed: u64,
    any_bad: bool,
    first_cause: Option<String>,
    /// Whether some row's completeness rests on a probable prime.
    pub probable: bool,
}

impl Tally {
    pub fn absorb(&mut self, later: Self) {
        self.rows += later.rows;
        self.failed += later.failed;
        self.any_bad |= later.any_bad;
        self.probable |= later.probable;
        self.first_cause = self.first_cause.take().or(later.first_cause);
    }

    /// Bad input outranks a limit, as it needs mending first.
    pub fn failure(self) -> Option<Failure> {
        let message = format!(
            "{} of {} failed; the first: {}",
            self.failed,
            math::counted(self.rows, "row"),
            self.first_cause?
        );
        Some(if self.any_bad {
            Failure::Input(message)
        } else {
            Failure::Limit(message)
        })
    }
}

/// What every row shares.
pub struct Rows {
    pub columns: Vec<ColumnName>,
    pub pell: Pell,
    pub query: Query,
    pub max: Option<Integer>,
    pub allowance: Allowance,
    pub layout: Layout,
    pub json: bool,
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
}

impl Work<'_> {
    fn solve(&mut self, budget: &Budget) -> Result<Result<[Value; 3], Gap>, varga::Error> {
        let mut answer = self
            .rows
            .pell
            .with_d(self.d.get().clone())
            .solve::<Decimal>(&self.rows.query, budget)?;
        self.probable = !answer.probable_primes().is_empty();
        let Some([x, y]) = answer.next().transpose()?.map(varga::Point::into_array) else {
            let why = match (answer.obstruction(), &self.rows.max) {
                (None, Some(max)) => format!("no solution up to {max}"),
                _ => "no solution".into(),
            };
            return Ok(Err(Gap::Nothing {
                why,
                solvable: answer.solvable(),
            }));
        };
        let digits = Value::number(x.digits());
        Ok(Ok([spelled(x), spelled(y), digits]))
    }

    fn least(&mut self, part: usize) -> Result<Value, Gap> {
        if self.least.is_none() {
            let solved = self.solve(&self.budget.clone());
            self.least = Some(solved.unwrap_or_else(|error| Err(Failure::from(error).into())));
        }
        match self.least.as_mut().expect("it was just set") {
            Ok(parts) => Ok(std::mem::replace(&mut parts[part], Value::Null)),
            Err(gap) => Err(gap.clone()),
        }
    }

    /// A solution that is over the limit on digits is refused with its length, and never built.
    fn digits(&mut self) -> Result<Value, Gap> {
        if matches!(self.least, Some(Ok(_))) {
            return self.least(2);
        }
        match self.solve(&self.budget.clone().with_max_digits(1)) {
            Ok(found) => found.map(|[.., digits]| digits),
            Err(varga::Error::Limit(Limit::Digits {
                needed,
                exact: true,
                ..
            })) => Ok(Value::number(needed)),
            Err(_) => self.least(2),
        }
    }

    fn cycle(&mut self) -> Result<Cycle, Limit> {
        self.cycle
            .get_or_insert_with(|| Cycle::new(&self.d, &self.budget))
            .clone()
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

    fn cell(&mut self, column: ColumnName) -> Result<Value, Gap> {
        Ok(match column {
            ColumnName::X => self.least(0)?,
            ColumnName::Y => self.least(1)?,
            ColumnName::Digits => self.digits()?,
            ColumnName::Norm => Value::number(self.cycle()?.norm()),
            ColumnName::Regulator => Value::number(self.cycle()?.regulator(6, &self.budget)?),
            ColumnName::Period => Value::number(period(&self.d, &self.budget)?),
            ColumnName::Steps => Value::number(self.steps()?),
            ColumnName::D | ColumnName::Line | ColumnName::Note => Value::Null,
        })
    }
}

impl Rows {
    /// Appends the item's row, if it has one.
    pub fn render(&self, item: Item, out: &mut String, tally: &mut Tally) {
        let budget = self.allowance.budget();
        let (line, from_file, shown, d) = match item {
            Item::Counted(d, place) => match NonSquare::new(d) {
                Ok(d) => (place, false, Value::number(&d), Ok(d)),
                Err(_) => return,
            },
            Item::Written(entry) => {
                match entry.value(&Reader::new(self.allowance.input_digits, &budget)) {
                    Ok(d) => (entry.line, true, Value::number(&d), non_square(d)),
                    Err(failure) => (entry.line, true, Value::Text(entry.shown()), Err(failure)),
                }
            }
        };
        let mut cells = vec![Value::Null; self.columns.len()];
        let mut gap = None;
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
                tally.probable |= work.probable;
            }
        }

        tally.rows += 1;
        let place = || {
            if from_file {
                format!("line {line}: ")
            } else {
                String::new()
            }
        };
        let note = gap.as_ref().map(|gap| match gap {
            Gap::Nothing { why, .. } => why.clone(),
            Gap::Bad(cause) | Gap::Limit(cause) => {
                tally.failed += 1;
                tally.any_bad |= matches!(gap, Gap::Bad(_));
                tally.first_cause.get_or_insert_with(|| match from_file {
                    true => place() + cause,
                    false => format!("D = {}: {cause}", crate::input::printable(shown.as_cell())),
                });
                format!("error: {}{cause}", place())
            }
        });
        let position = |wanted| self.columns.iter().position(|&column| column == wanted);
        if let Some(index) = position(ColumnName::Line) {
            cells[index] = Value::number(line);
        }
        if let Some(index) = position(ColumnName::D) {
            cells[index] = shown;
        }
        let mut more = Vec::new();
        if let Some(note) = note.map(Value::Text) {
            if let Some(index) = position(ColumnName::Note) {
                cells[index] = note.clone();
            } else if !self.json {
                match cells.iter_mut().find(|cell| **cell == Value::Null) {
                    Some(empty) => *empty = note.clone(),
                    None => {
                        cells[0] =
                            Value::Text(format!("{} ({})", cells[0].as_cell(), note.as_cell()))
                    }
                }
            }
            more = match gap {
                Some(Gap::Nothing { solvable, .. }) => {
                    vec![("solvable", solvable.into()), ("reason", note)]
                }
                _ => vec![(
                    "error",
                    Value::text(note.as_cell().trim_start_matches("error: ")),
                )],
            };
        }
        self.layout.line(&cells, &more, out);
    }
}

fn non_square(d: Integer) -> Outcome<NonSquare<Integer>> {
    let why = if d < 0 {
        "D is negative"
    } else {
        "D is a perfect square"
    };
    NonSquare::new(d).map_err(|_| Failure::input(why))
}
