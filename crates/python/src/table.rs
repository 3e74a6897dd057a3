//! The rows of a table, in batches.

use crate::error::Keywords;
use crate::facts::fields;
use crate::given::{Given, no_choice};
use crate::reading::Reading;
use crate::request::kept;
use crate::run::{apart, run};
use crate::value::fill;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::sync::Arc;
use varga::Budget;
use varga_args::{Arg, Settings};
use varga_commands::table::{Entry, Field, Item, Rows, Tally};
use varga_notation::Reader;

/// What makes rows. Each has the limits to itself.
#[pyclass(module = "varga._native")]
#[derive(Debug)]
pub struct Table {
    rows: Arc<Rows>,
    settings: Settings,
    has_failed: bool,
    #[pyo3(get)]
    columns: Vec<&'static str>,
    /// What is to be said before the first row.
    #[pyo3(get)]
    remarks: Vec<String>,
}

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
            columns: match given.names("columns")? {
                Some(names) => names.split(',').map(field).collect::<PyResult<_>>()?,
                None => varga_commands::table::Table::default().columns,
            },
            rhs: given.option("rhs")?,
            max: given.option("max")?,
            ..Default::default()
        };
        let columns = arguments.columns.iter().map(|field| field.name()).collect();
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
            rows: rows.into(),
            settings,
            has_failed: false,
            columns,
            remarks,
        })
    }

    /// The rows of some plain values, each given with its place; and the remarks on them.
    fn rows<'py>(
        &mut self,
        py: Python<'py>,
        values: Vec<(u64, Bound<'py, PyAny>)>,
    ) -> PyResult<(Vec<Bound<'py, PyDict>>, Vec<String>)> {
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
        let rows = self.rows.clone();
        let batch = apart(py, &self.settings, move |_, budget| {
            Ok(rows.batch(items, budget))
        })?;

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
        Ok((dicts.collect::<PyResult<_>>()?, remarks))
    }
}
