//! One question, and its answer, which is kept.

use crate::error::Keywords;
use crate::facts::Facts;
use crate::given::{Given, Plain};
use crate::request::{Arguments, kept};
use crate::run::run;
use crate::value::{Pair, fill, pair};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::mpsc::channel;
use varga::Budget;
use varga_args::Settings;
use varga_commands::{Failure, Outcome};
use varga_report::{Format, Names, Report};

/// More than this in a format for people would swamp a notebook.
const DISPLAY_BYTES: usize = 2 << 20;

type Pairs<'a, 'py> = ((&'a str, &'a str), Vec<Pair<'py>>);

/// An answer that holds all that it has to tell.
#[pyclass(frozen, module = "varga._native")]
#[derive(Debug)]
pub struct Answer {
    answer: Arc<varga_commands::Answer>,
    settings: Settings,
    /// If so, its numbers are short.
    was_quick: bool,
    #[pyo3(get)]
    command: Py<PyString>,
    plain: Plain,
    /// What the reader had to say.
    #[pyo3(get)]
    remarks: Vec<String>,
}

/// Answers a command, given its arguments by name.
#[pyfunction]
pub fn ask(command: Bound<PyString>, given: &Bound<PyDict>) -> PyResult<Answer> {
    let mut given = Given::new(given)?;
    let settings = given.settings()?;
    let arguments = Arguments::new(command.to_str()?, &mut given)?;
    let folder = given.relations()?;
    let may_be_quick = given.is_small() && folder.is_none();
    let work = move |settings: &Settings, budget: &Budget| {
        let (request, mut remarks) = arguments.read(settings, budget)?;
        let (sender, on_files) = channel();
        let remark = move |text: &str| drop(sender.send(text.to_owned()));
        let answer = varga_cli::with_relations(folder.as_deref(), budget, remark, |budget| {
            let answer = request.work(&kept(settings, budget))?;
            answer.whole().map(|()| answer)
        })?;
        remarks.extend(on_files.try_iter());
        Ok((Arc::new(answer), remarks))
    };
    let ((answer, remarks), was_quick) = run(command.py(), &settings, may_be_quick, work)?;
    Ok(Answer {
        answer,
        settings,
        was_quick,
        command: command.unbind(),
        plain: given.plain,
        remarks,
    })
}

/// A display, which is refused once it is too long.
struct Display(Vec<u8>);

impl Write for Display {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        match self.0.len() + more.len() {
            ..=DISPLAY_BYTES => self.0.write(more),
            _ => Err(io::ErrorKind::FileTooLarge.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Answer {
    /// Putting a long number into decimal is long work too.
    fn tell<T: Send + 'static>(
        &self,
        py: Python,
        tell: impl Fn(&varga_commands::Answer, &Budget) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let answer = self.answer.clone();
        let work = move |_: &Settings, budget: &Budget| tell(&answer, budget);
        Ok(run(py, &self.settings, self.was_quick, work)?.0)
    }
}

#[pymethods]
impl Answer {
    /// The arguments, with which the command gives this answer again.
    #[getter]
    fn given<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let given = PyDict::new(py);
        for (name, value) in &self.plain {
            given.set_item(name, value)?;
        }
        Ok(given)
    }

    /// The values by key, without the solutions of `solve`. Any remark on them is a warning.
    fn facts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (facts, remarks) = self.tell(py, |answer, budget| {
            let mut facts = Facts::without(answer.solutions().map(|_| "solutions"));
            let mut remarks = Vec::new();
            let mut remark = |text: &str| remarks.push(text.to_owned());
            answer.tell(budget, Report::new(&mut facts, &Keywords, &mut remark))?;
            Ok((facts.all, remarks))
        })?;
        if !remarks.is_empty() {
            py.import("varga._warn")?.call_method1("warn", (remarks,))?;
        }
        fill(PyDict::new(py), facts)
    }

    /// For `solve`: the unknowns, and the solutions if they are pairs. Any others are among the facts.
    fn solutions<'py>(&self, py: Python<'py>) -> PyResult<Option<Pairs<'_, 'py>>> {
        let Some((unknowns, points)) = self.answer.solutions() else {
            return Ok(None);
        };
        let pairs = points.iter().map(|point| pair(py, point.x(), point.y()));
        Ok(Some((unknowns.into(), pairs.collect::<PyResult<_>>()?)))
    }

    /// For `approx`: each numerator and denominator.
    fn fractions<'py>(&self, py: Python<'py>) -> PyResult<Vec<Pair<'py>>> {
        let all = self.answer.fractions().unwrap_or_default().iter();
        all.map(|near| pair(py, near.numerator(), near.denominator()))
            .collect()
    }

    /// As the command writes it in the format of this name.
    fn show(&self, py: Python, form: &str) -> PyResult<String> {
        let known = Format::NAMED.iter().find(|(name, _)| *name == form);
        let &(_, format) = known.ok_or_else(|| PyValueError::new_err("there is no such format"))?;
        let hint = (!self.settings.full).then(|| Keywords.switch("full") + " shows all");
        self.tell(py, move |answer, budget| {
            let mut display = Display(Vec::new());
            let mut sink = format.sink(&mut display, hint.clone());
            answer.tell(budget, Report::new(&mut *sink, &Keywords, &mut |_| {}))?;
            drop(sink);
            String::from_utf8(display.0).map_err(Failure::input)
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<impl IntoPyObject<'py>> {
        let call = py.import("varga._question")?.getattr("Call")?;
        Ok((call, (self.command.clone_ref(py), self.given(py)?)))
    }

    /// It never changes, so a copy can share it.
    fn __deepcopy__(this: Py<Self>, _memo: &Bound<PyAny>) -> Py<Self> {
        this
    }
}
