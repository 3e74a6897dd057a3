//! The rows of a table, in batches.

use crate::error::{Keywords, exception};
use crate::facts::fields;
use crate::given::{Given, no_choice};
use crate::reading::Reading;
use crate::request::kept;
use crate::run::{apart, run};
use crate::value::fill;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::sync::{Arc, Mutex, PoisonError};
use varga::Budget;
use varga_args::{Arg, Settings};
use varga_commands::Outcome;
use varga_commands::table::{Entry, Field, Item, Rows, Shard, Source, Tally, Tasks};
use varga_notation::Reader;

/// What makes rows. Each has the limits to itself.
#[pyclass(module = "varga._native")]
pub struct Table {
    rows: Arc<Rows>,
    /// What is left of the values that were last added.
    tasks: Arc<Mutex<Tasks>>,
    settings: Settings,
    has_failed: bool,
    #[pyo3(get)]
    columns: Vec<&'static str>,
    /// What is to be said before the first row.
    #[pyo3(get)]
    remarks: Vec<String>,
}

impl std::fmt::Debug for Table {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Table").finish_non_exhaustive()
    }
}

/// Some rows, and the remarks on them.
type Batch<'py> = (Vec<Bound<'py, PyDict>>, Vec<String>);

fn field(name: &str) -> PyResult<Field> {
    let all = || Field::ALL.iter().copied();
    let known = all().find(|field| field.name().eq_ignore_ascii_case(name));
    known.ok_or_else(|| no_choice("columns", name, all().map(|field| field.name())))
}

#[pymethods]
impl Table {
    #[new]
    fn new(py: Python, given: &Bound<PyDict>) -> PyResult<Self> {
        let mut given = Given::new(given)?;
        let mut settings = given.settings()?;
        let arguments = varga_args::Table {
            columns: (given.names("columns")?)
                .map(|names| names.split(',').map(field).collect())
                .transpose()?,
            conditions: given.names("where")?,
            rhs: given.option("rhs")?,
            count: given.option("count")?,
            all: given.switch("all")?,
            modulus: given.option("mod")?,
            max: given.option("max")?,
            ..Default::default()
        };
        varga_args::exclusive("table", &given.found).map_err(exception)?;
        // The rows have the caller's limits, even if a try reads the arguments.
        let read = move |limits: &Settings, budget: &Budget| {
            let reader = Reader::new(limits.input_digits, budget);
            let table = arguments.table(&settings, &reader)?;
            let mut remarks = reader.take_remarks();
            remarks.extend(table.on_classes(&Keywords));
            Ok((table.rows(&kept(&settings, budget))?, remarks))
        };
        let ((rows, remarks), _) = run(py, &settings, given.is_small(), read)?;
        settings.by_rows = true;
        Ok(Self {
            columns: rows
                .request()
                .columns
                .iter()
                .map(|field| field.name())
                .collect(),
            rows: rows.into(),
            tasks: Arc::new(Mutex::new(Box::new(std::iter::empty()))),
            settings,
            has_failed: false,
            remarks,
        })
    }

    #[getter]
    fn has_several_rhs(&self) -> bool {
        self.rows.request().rhs.only().is_none()
    }

    /// Takes some plain values, each given with its place.
    fn take(&mut self, values: Vec<(u64, Bound<PyAny>)>) -> PyResult<()> {
        let mut reading = Reading::new(self.settings.input_digits);
        let item = |(line, value)| {
            Ok(match reading.arg(&value)? {
                Arg::Integer(d) => Item::Listed(d, line),
                other => {
                    let text = other.text().into_owned();
                    let plain = Ok(text.clone());
                    Item::Written(Entry { line, text, plain })
                }
            })
        };
        let items = values.into_iter().map(item).collect::<PyResult<_>>()?;
        self.start(&Source::list(items, Shard::WHOLE));
        Ok(())
    }

    /// Takes each non-square from `first` to `last` inclusive.
    fn take_range(&mut self, first: &Bound<PyAny>, last: &Bound<PyAny>) -> PyResult<()> {
        let mut reading = Reading::new(self.settings.input_digits);
        let (Arg::Integer(first), Arg::Integer(last)) = (reading.arg(first)?, reading.arg(last)?)
        else {
            return Err(PyValueError::new_err("the ends of the range are too long"));
        };
        self.start(&Source::range(first, last, Shard::WHOLE));
        Ok(())
    }

    /// The rows of up to so many more equations; `None` if none is left of what was taken.
    fn rows<'py>(&mut self, py: Python<'py>, count: usize) -> PyResult<Option<Batch<'py>>> {
        let (rows, tasks) = (self.rows.clone(), self.tasks.clone());
        let batch = apart(py, &self.settings, move |_, budget| {
            let mut tasks = tasks.lock().unwrap_or_else(PoisonError::into_inner);
            let next = |task: Outcome<_>| budget.check().map_err(Into::into).and(task);
            let tasks: Vec<_> = tasks
                .by_ref()
                .take(count)
                .map(next)
                .collect::<Outcome<_>>()?;
            Ok((!tasks.is_empty()).then(|| rows.batch(tasks, budget)))
        })?;
        let Some(batch) = batch else {
            return Ok(None);
        };

        let mut tally = Tally::default();
        batch.iter().for_each(|row| tally.count(row));
        let mut remarks = tally.remarks();
        if let Some((row, failure)) = batch.iter().find_map(|row| Some((row, row.failure()?)))
            && !std::mem::replace(&mut self.has_failed, true)
        {
            let (place, cause) = (row.place(), failure.headline(&Keywords));
            remarks.push(format!(
                "{place}: {cause}; each row that failed has the key 'error'"
            ));
        }
        let keys: Vec<_> = self.columns.iter().map(|&name| Some(name.into())).collect();
        let told = batch.into_iter().map(|row| self.rows.told(row, &Keywords));
        let dicts = told.map(|row| fill(PyDict::new(py), fields(&keys, row)));
        Ok(Some((dicts.collect::<PyResult<_>>()?, remarks)))
    }
}

impl Table {
    fn start(&mut self, source: &Source) {
        self.tasks = Arc::new(Mutex::new(source.tasks(self.rows.request())));
    }
}
