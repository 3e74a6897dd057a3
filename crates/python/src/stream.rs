//! Solutions one at a time.

use crate::error::{Keywords, exception};
use crate::given::Given;
use crate::request::{Arguments, kept};
use crate::run::{apart, run};
use crate::value::to_python;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use varga::Budget;
use varga::arith::Int;
use varga_args::Settings;
use varga_commands::Solutions;
use varga_report::Value;

/// After a value of so many bits, the next may take more than a moment.
const QUICK_BITS: u64 = 50_000;

/// The solutions of a `solve`. Each has the whole time limit to itself.
#[pyclass(module = "varga._native")]
#[derive(Debug)]
pub struct Stream {
    settings: Settings,
    /// Gone after a step that failed.
    solutions: Option<Solutions>,
    /// Whether the numbers are short so far.
    is_quick: bool,
    #[pyo3(get)]
    unknowns: Vec<String>,
    /// What the reader had to say.
    #[pyo3(get)]
    remarks: Vec<String>,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(py: Python, given: &Bound<PyDict>) -> PyResult<Self> {
        let mut given = Given::new(given)?;
        let settings = given.settings()?;
        let arguments = Arguments::new("solve", &mut given)?;
        let start = move |settings: &Settings, budget: &Budget| {
            let (request, remarks) = arguments.read(settings, budget)?;
            Ok((request.solutions(&kept(settings, budget))?, remarks))
        };
        let ((solutions, remarks), is_quick) = run(py, &settings, given.is_small(), start)?;
        Ok(Self {
            settings,
            unknowns: solutions.unknowns(),
            solutions: Some(solutions),
            is_quick,
            remarks,
        })
    }

    /// The next solution if there is one, and what has come to light about the list.
    fn step<'py>(&mut self, py: Python<'py>) -> PyResult<(Option<Bound<'py, PyAny>>, Vec<String>)> {
        let gone = || PyRuntimeError::new_err("this iterator has failed");
        let mut solutions = self.solutions.take().ok_or_else(gone)?;
        let is_quick = self.is_quick && solutions.is_ready();
        let step = move |_: &Settings, budget: &Budget| Ok((solutions.next(budget)?, solutions));
        let (point, solutions) = match is_quick {
            true => step(&self.settings, &self.settings.budget()).map_err(exception)?,
            false => apart(py, &self.settings, step)?,
        };
        let caveats = self.solutions.insert(solutions).new_caveats(&Keywords);
        let Some(point) = point else {
            return Ok((None, caveats));
        };
        let is_short = |value: &Value| matches!(value, Value::Integer(number) if number.bit_length() <= QUICK_BITS);
        self.is_quick = point.iter().all(is_short);
        Ok((Some(to_python(py, Value::List(point))?), caveats))
    }
}
