//! One row: only the columns that were asked for, and the cause where one has no value.

use super::Table;
use super::field::Field;
use super::source::Item;
use crate::failure::{Failure, Outcome};
use crate::solve::spelled;
use crate::work::{Work, weight};
use varga::arith::{Int, parallel};
use varga::quadratic::Decimal;
use varga::{Assumption, Budget, Integer, NonSquare};
use varga_notation::{Reader, printable};
use varga_report::{Names, Note, Value};

/// The row of one D.
#[derive(Clone, Debug)]
pub struct Row {
    /// D, or the text that gave none.
    d: Value,
    /// The line of the file, or the place in the range or the list.
    line: u64,
    is_written: bool,
    /// A value for each column that is computed.
    cells: Vec<Value>,
    /// Why some are empty, unless it is that there is no solution.
    failure: Option<Failure>,
    /// If a solution was looked for: whether one was found, and whether there is any.
    search: Option<(bool, Option<bool>)>,
    /// What the reader has to say of its text.
    pub(super) remarks: Vec<String>,
    pub(super) rests_on_probable_prime: bool,
    pub(super) assumes: Option<Assumption>,
}

impl Row {
    /// What went wrong.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Which row it is, for a message.
    pub fn place(&self) -> String {
        match self.is_written {
            true => format!("line {}", self.line),
            false => format!("D = {}", printable(&self.d.to_string())),
        }
    }

    pub(super) fn weight(&self) -> u64 {
        let each = self.cells.iter().map(|cell| {
            if let Value::Numeral(digits) = cell {
                digits.len() as u64 + 64
            } else if let Value::Integer(number) = cell {
                weight([number])
            } else {
                64
            }
        });
        size_of::<Self>() as u64 + each.sum::<u64>()
    }
}

/// Makes a table's rows.
#[derive(Clone, Debug)]
pub struct Rows {
    request: Table,
    table: varga::table::Table,
    /// The columns that are computed, each with its place. Those that others gain from come first.
    order: Vec<(usize, Field)>,
    in_binary: bool,
}

impl Rows {
    pub(super) fn new(request: Table, work: &Work) -> Self {
        let table = varga::table::Table::with_rhs(request.rhs.clone(), request.hints.clone());
        let table =
            (request.max.iter().cloned()).fold(table.proof(work.proof), |t, max| t.max(max));
        let mut order: Vec<_> = request.columns.iter().copied().enumerate().collect();
        order.sort_by_key(|(_, field)| {
            let first = [Field::Regulator, Field::Norm, Field::X, Field::Y];
            first
                .iter()
                .position(|one| one == field)
                .unwrap_or(first.len())
        });
        Self {
            request,
            table,
            order,
            in_binary: work.in_binary,
        }
    }

    /// What was asked.
    pub fn request(&self) -> &Table {
        &self.request
    }

    /// The rows of some items, on all cores. Each has the budget's limits to itself.
    pub fn batch(&self, items: Vec<Item>, budget: &Budget) -> Vec<Row> {
        let rows: Vec<_> = parallel::map(items, |item| self.of(item, budget));
        rows.into_iter().flatten().collect()
    }

    /// The item's row, if it has one.
    pub fn of(&self, item: Item, budget: &Budget) -> Option<Row> {
        let time = self.request.row_time.into_iter();
        let budget = time.fold(budget.clone(), Budget::with_time_limit);
        let mut remarks = Vec::new();
        let is_written = matches!(item, Item::Written(_));
        let (d, line) = match item {
            Item::Counted(d, _) if NonSquare::new(d.clone()).is_err() => return None,
            Item::Counted(d, place) => (Ok(d), place),
            Item::Listed(d, place) => (self.usable(d), place),
            Item::Written(entry) => {
                let reader = Reader::new(self.request.input_digits, &budget);
                let d = entry.value(&reader);
                remarks = reader.take_remarks();
                let d = d.map_err(|failure| (Value::Text(printable(&entry.text)), failure));
                (d.and_then(|d| self.usable(d)), entry.line)
            }
        };
        let mut row = Row {
            d: Value::Null,
            line,
            is_written,
            cells: vec![Value::Null; self.order.len()],
            failure: None,
            search: None,
            remarks,
            rests_on_probable_prime: false,
            assumes: None,
        };
        match d {
            Ok(d) => self.fill(&mut row, self.table.row(d, &budget)),
            Err((shown, failure)) => (row.d, row.failure) = (shown, Some(failure)),
        }
        Some(row)
    }

    /// With N = 1, a D that has no unit has no row of values: it is most likely a mistake.
    fn usable(&self, d: Integer) -> Result<Integer, (Value, Failure)> {
        if self.request.rhs != 1 || NonSquare::new(d.clone()).is_ok() {
            return Ok(d);
        }
        let why = if d < 0 {
            "negative"
        } else {
            "a perfect square"
        };
        Err((d.into(), Failure::input(format_args!("D is {why}"))))
    }

    /// x, y, and the number of digits of x if that is at hand.
    fn least(&self, row: &mut varga::table::Row) -> Outcome<Option<[Value; 3]>> {
        Ok(match self.in_binary {
            true => row.least::<Integer>()?.map(|least| {
                let is_counted = self.request.columns.contains(&Field::Digits);
                let digits = is_counted.then(|| least.x().digit_count());
                let [x, y] = least.into_array();
                [x.into(), y.into(), digits.into()]
            }),
            false => row.least::<Decimal>()?.map(|least| {
                let (digits, [x, y]) = (least.x().digits(), least.into_array());
                [spelled(x), spelled(y), digits.into()]
            }),
        })
    }

    fn fill(&self, out: &mut Row, mut row: varga::table::Row) {
        let (mut least, mut is_found) = (None, None);
        let mut cell = |field| -> Outcome<Value> {
            let part = match field {
                Field::D | Field::Line | Field::Note => return Ok(Value::Null),
                Field::Norm => return Ok(row.norm()?.into()),
                Field::Regulator => return Ok(Value::Decimal(row.regulator(6)?.to_string())),
                Field::Period => return Ok(row.period()?.into()),
                Field::Steps => return Ok(row.steps()?.into()),
                Field::Digits if !matches!(least, Some(Ok(_))) => {
                    let digits = row.digits()?;
                    is_found = Some(digits.is_some());
                    return Ok(digits.into());
                }
                Field::X => 0,
                Field::Y => 1,
                Field::Digits => 2,
            };
            let least = least.get_or_insert_with(|| self.least(&mut row));
            let parts = least.as_mut().map_err(|failure| failure.clone())?.as_mut();
            is_found = Some(parts.is_some());
            Ok(parts.map_or(Value::Null, |parts| {
                std::mem::replace(&mut parts[part], Value::Null)
            }))
        };
        for &(index, field) in &self.order {
            match cell(field) {
                Ok(value) => out.cells[index] = value,
                Err(failure) => drop(out.failure.get_or_insert(failure)),
            }
        }
        out.d = row.d().into();
        out.search = is_found.map(|is_found| (is_found, row.solvable()));
        out.rests_on_probable_prime = !row.probable_primes().is_empty();
        out.assumes = row.assumes();
    }

    /// A row in a door's words: its cells, and its note.
    pub fn told(&self, row: Row, names: &dyn Names) -> varga_report::Row {
        let Table {
            columns, rhs, max, ..
        } = &self.request;
        let mut note = Note::default();
        match (&row.failure, row.search) {
            (Some(failure), _) => {
                let place = row.is_written.then(|| row.place() + ": ");
                let error = place.unwrap_or_default() + &failure.headline(names);
                note.words = Some(format!("error: {error}"));
                note.facts.push(("error", Value::Text(error)));
            }
            (None, Some((false, solvable))) => {
                let why = match max.as_ref().filter(|_| solvable != Some(false)) {
                    Some(max) => format!("no solution up to {max}"),
                    None => "no solution".into(),
                };
                note.facts = vec![("solvable", solvable.into()), ("reason", Value::text(&why))];
                note.words = Some(why);
            }
            (None, Some((true, _))) if *rhs != 1 || max.is_some() => {
                note.facts.push(("solvable", true.into()));
            }
            (None, _) => {}
        }
        let assumes = row.assumes.map(Value::text);
        note.facts
            .extend(assumes.map(|assumed| ("assumes", assumed)));
        let (mut cells, mut d) = (row.cells, Some(row.d));
        for (cell, &field) in cells.iter_mut().zip(columns) {
            if field == Field::D {
                *cell = d.take().into();
            } else if field == Field::Line {
                *cell = row.line.into();
            } else if field == Field::Note {
                let assumes = row.assumes.map(|assumed| format!("assumes {assumed}"));
                *cell = note.words.take().or(assumes).map(Value::Text).into();
            }
        }
        varga_report::Row { cells, note }
    }
}
