//! From an equation to its rows: only the columns that were asked for are computed.

use super::solutions::{Cells, Solutions, of_decimals, of_integers};
use super::{Field, Item, Listed, Modulus, Row, Table, Task};
use crate::failure::{Failure, Outcome};
use crate::work::Work;
use std::mem::replace;
use varga::arith::{Int, parallel};
use varga::{Budget, Integer, NonSquare};
use varga_notation::{Reader, printable};
use varga_report::{Names, Value};

/// Those that others gain from come first.
const FIRST: [Field; 5] = [
    Field::ClassGroup,
    Field::Regulator,
    Field::Norm,
    Field::X,
    Field::Y,
];
const DECIMALS: u32 = 6;

/// Makes a table's rows.
#[derive(Clone, Debug)]
pub struct Rows {
    request: Table,
    table: varga::table::Table,
    /// The columns that an equation has one value for, each with its place.
    order: Vec<(usize, Field)>,
    /// Whether x, y and digits come from a list of solutions instead.
    has_list: bool,
    in_binary: bool,
}

fn is_square(d: &Integer) -> bool {
    *d >= 0 && NonSquare::new(d.clone()).is_err()
}

/// Takes one of the values that are worked out together, the first time that one is wanted.
fn part(
    known: &mut Option<Outcome<Option<Cells>>>,
    place: usize,
    find: impl FnOnce() -> Outcome<Option<Cells>>,
) -> Outcome<Option<Value>> {
    let cells = known.get_or_insert_with(find).as_mut();
    let cells = cells.map_err(|failure| failure.clone())?.as_mut();
    Ok(cells.map(|cells| replace(&mut cells[place], Value::Null)))
}

impl Rows {
    pub(super) fn new(request: Table, work: &Work) -> Self {
        let n = request.rhs.only().cloned().unwrap_or(1.into());
        let table = varga::table::Table::with_rhs(n, request.hints.clone()).proof(work.proof);
        let table = request.max.iter().cloned().fold(table, |t, max| t.max(max));
        let table = match request.listed {
            Listed::Least => table.count(1),
            Listed::First(count) => table.count(count.get()),
            Listed::All => table,
        };
        let has_list = request.listed != Listed::Least
            || request.modulus.is_some() && request.has_any(&[Field::X, Field::Y]);
        let mut order: Vec<_> = request.columns.iter().copied().enumerate().collect();
        order.retain(|(_, field)| !has_list || !Field::OF_SOLUTION.contains(field));
        order.sort_by_key(|(_, field)| {
            let place = FIRST.iter().position(|one| one == field);
            place.unwrap_or(FIRST.len())
        });
        Self {
            request,
            table,
            order,
            has_list,
            in_binary: work.in_binary,
        }
    }

    /// What was asked.
    pub fn request(&self) -> &Table {
        &self.request
    }

    /// A row in a door's words: its cells, and its note.
    pub fn told(&self, row: Row, names: &dyn Names) -> varga_report::Row {
        row.told(&self.request, names)
    }

    /// The rows of some tasks, on all cores. Each task has the budget's limits to itself, and its
    /// rows end with a failure where they would pass that on memory.
    pub fn batch(&self, tasks: Vec<Task>, budget: &Budget) -> Vec<Row> {
        let rows: Vec<_> = parallel::map(tasks, |task| {
            let (mut rows, mut bytes) = (Vec::new(), 0);
            for mut row in self.of(task, budget) {
                if let Err(limit) = budget.admit_bytes(bytes) {
                    self.put(&mut row, Err(limit.into()));
                    rows.push(row);
                    break;
                }
                bytes += row.weight();
                rows.push(row);
            }
            rows
        });
        rows.into_iter().flatten().collect()
    }

    /// The task's rows, as they are needed.
    pub fn of(&self, task: Task, budget: &Budget) -> impl Iterator<Item = Row> + use<'_> {
        let (mut shared, mut list) = self.start(task, budget).unzip();
        let mut is_first = true;
        std::iter::from_fn(move || {
            let Some(Some(list)) = &mut list else {
                return shared.take();
            };
            let (next, was_first) = (list.each.next(), replace(&mut is_first, false));
            let mut row = match next {
                Some(Ok(_)) => shared.clone()?,
                Some(Err(_)) => shared.take()?,
                None => shared.take().filter(|_| was_first)?,
            };
            row.search = Some((next.is_some(), list.solvable));
            next.into_iter().for_each(|cells| self.put(&mut row, cells));
            Some(row).filter(|row| self.request.listed == Listed::Least || !row.is_idle())
        })
    }

    /// Gives a row its solution, or the cause that it has none.
    fn put(&self, row: &mut Row, cells: Outcome<Cells>) {
        let cells = cells.unwrap_or_else(|failure| {
            row.failure = Some(failure);
            [Value::Null, Value::Null, Value::Null]
        });
        for (field, cell) in Field::OF_SOLUTION.iter().zip(cells) {
            if let Some(place) = self.request.columns.iter().position(|one| one == field) {
                row.cells[place] = cell;
            }
        }
    }

    /// What all the rows of a task share, and any list that they take their solutions from; `None`
    /// if its D is left out.
    fn start(&self, task: Task, budget: &Budget) -> Option<(Row, Option<Solutions>)> {
        let Task::Equation(item, n) = task else {
            return None;
        };
        let time = self.request.row_time.into_iter();
        let budget = time.fold(budget.clone(), Budget::with_time_limit);
        let mut row = Row {
            d: Value::Null,
            n,
            line: 0.into(),
            is_written: matches!(item, Item::Written(_)),
            cells: vec![Value::Null; self.request.columns.len()],
            failure: None,
            search: None,
            remarks: Vec::new(),
            rests_on_probable_prime: false,
            assumes: None,
        };
        let is_chosen = matches!(item, Item::Counted(..));
        let d;
        (d, row.line) = match item {
            Item::Counted(d, _) | Item::Doubtful(d, _) if is_square(&d) => return None,
            Item::Counted(d, place) | Item::Doubtful(d, place) => (d, place),
            Item::Listed(d, place) => (d, place.into()),
            Item::Written(entry) => {
                let reader = Reader::new(self.request.input_digits, &budget);
                let d = entry.value(&reader);
                row.remarks = reader.take_remarks();
                match d {
                    Ok(d) => (d, entry.line.into()),
                    Err(failure) => {
                        (row.d, row.line) =
                            (Value::Text(printable(&entry.text)), entry.line.into());
                        row.failure = Some(failure);
                        return Some((row, None));
                    }
                }
            }
        };
        if let Some(choice) = self.request.choice.as_ref().filter(|_| !is_chosen) {
            match choice.verdict(&d, &budget) {
                Ok(is_probable) => row.rests_on_probable_prime = is_probable?,
                Err(failure) => row.failure = Some(failure),
            }
        }
        if row.failure.is_none() && (d < 0 || !is_chosen) {
            row.failure = self.refusal(&d);
        }
        if row.failure.is_some() {
            row.d = d.into();
            return Some((row, None));
        }
        let equation =
            (row.n.iter().cloned()).fold(self.table.row(d, &budget), |e, n| e.with_rhs(n));
        let list = self.fill(&mut row, equation);
        Some((row, list))
    }

    /// With N = 1, a D that has no unit has no row of values: it is most likely a mistake.
    fn refusal(&self, d: &Integer) -> Option<Failure> {
        if *d < 0 && !self.request.takes_negative_d() {
            return Some(Failure::input("D is negative"));
        }
        (self.request.rhs.is_one() && is_square(d)).then(|| Failure::input("D is a perfect square"))
    }

    fn modulus(&self, d: &Integer) -> Option<Integer> {
        self.request.modulus.as_ref().map(|modulus| match modulus {
            Modulus::Fixed(modulus) => modulus.clone(),
            Modulus::D => d.absolute(),
        })
    }

    fn least(&self, row: &mut varga::table::Row) -> Outcome<Option<Cells>> {
        Ok(match self.in_binary {
            true => (row.least()?).map(|p| of_integers(p, self.request.has_any(&[Field::Digits]))),
            false => row.least()?.map(of_decimals),
        })
    }

    /// t and u, as the first two cells.
    fn unit(&self, row: &mut varga::table::Row) -> Outcome<Option<Cells>> {
        Ok(Some(match self.modulus(row.d()) {
            Some(modulus) => of_integers(row.field_unit_modulo(&modulus)?, false),
            None if self.in_binary => of_integers(row.field_unit()?, false),
            None => of_decimals(row.field_unit()?),
        }))
    }

    fn fill(&self, out: &mut Row, mut row: varga::table::Row) -> Option<Solutions> {
        let (mut least, mut unit, mut is_found) = (None, None, None);
        let mut cell = |field| -> Outcome<Value> {
            let rounded = |number: varga::unit::Rounded| Value::Decimal(number.to_string());
            let mut solution = |value: Option<Value>| {
                is_found = Some(value.is_some());
                value.into()
            };
            Ok(match field {
                Field::D | Field::Rhs | Field::Line | Field::Note => Value::Null,
                Field::Norm => row.norm()?.into(),
                Field::Regulator => rounded(row.regulator(DECIMALS)?),
                Field::Period => row.period()?.into(),
                Field::Steps => row.steps()?.into(),
                Field::Classes => row.classes()?.into(),
                Field::Discriminant => row.discriminant()?.get().into(),
                Field::T => part(&mut unit, 0, || self.unit(&mut row))?.into(),
                Field::U => part(&mut unit, 1, || self.unit(&mut row))?.into(),
                Field::FieldRegulator => rounded(row.field_regulator(DECIMALS)?),
                Field::ClassNumber => row.class_number()?.into(),
                Field::ClassGroup => Value::Integers(row.class_group()?.structure().into()),
                Field::Digits if !matches!(least, Some(Ok(_))) => {
                    solution(row.digits()?.map(Value::from))
                }
                Field::X => solution(part(&mut least, 0, || self.least(&mut row))?),
                Field::Y => solution(part(&mut least, 1, || self.least(&mut row))?),
                Field::Digits => solution(part(&mut least, 2, || self.least(&mut row))?),
            })
        };
        for &(index, field) in &self.order {
            match cell(field) {
                Ok(value) => out.cells[index] = value,
                Err(failure) => drop(out.failure.get_or_insert(failure)),
            }
        }
        out.d = row.d().into();
        out.search = is_found.map(|is_found| (is_found, row.solvable()));
        out.rests_on_probable_prime |= !row.probable_primes().is_empty();
        out.assumes = row.assumes();
        let list = || Solutions::new(&row, &self.request, self.modulus(row.d()), self.in_binary);
        match self.has_list.then(list)? {
            Ok(list) => {
                out.rests_on_probable_prime |= list.rests_on_probable_prime;
                out.assumes = out.assumes.or(list.assumes);
                Some(list)
            }
            Err(failure) => {
                out.failure.get_or_insert(failure);
                None
            }
        }
    }
}
