//! The arguments of a call, by name.

use crate::error::{Keywords, WrongType, exception};
use crate::reading::Reading;
use clap::ValueEnum;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyInt, PyString};
use std::path::PathBuf;
use varga::{Budget, DEFAULT_TIME_LIMIT};
use varga_args::{Arg, Options, Settings};
use varga_notation::Reader;
use varga_report::{Format, Names};

/// The arguments for which an `int` is not plain already, but of the wrong type.
const PAIRS: [&str; 6] = [
    "congruences",
    "first",
    "second",
    "start",
    "shard",
    "relations",
];

/// Each argument that was given, as a plain value: see `_arguments.py`.
pub type Plain = Vec<(Py<PyString>, Py<PyAny>)>;

/// A call's arguments. They are asked for by their names at a shell.
pub struct Given<'a, 'py> {
    all: &'a Bound<'py, PyDict>,
    pub plain: Plain,
    /// The flags that were asked for and found.
    pub found: Vec<&'static str>,
    reading: Reading,
}

/// The refusal of a name that is not among the `known` ones.
pub fn no_choice<'a>(flag: &str, name: &str, known: impl Iterator<Item = &'a str>) -> PyErr {
    let (name, known) = (varga_notation::quoted(name), known.collect::<Vec<_>>());
    let known = known.join(", ");
    PyValueError::new_err(format!(
        "cannot read {flag} {name}: the possible values are {known}"
    ))
}

impl<'a, 'py> Given<'a, 'py> {
    /// An argument that is `None` or `False` is left out.
    pub fn new(all: &'a Bound<'py, PyDict>) -> PyResult<Self> {
        static PLAIN: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let is_absent =
            |value: &Bound<PyAny>| value.is_none() || value.is(PyBool::new(all.py(), false));
        let mut plain = Plain::new();
        for (name, mut value) in all.iter().filter(|(_, value)| !is_absent(value)) {
            let name = name.cast_into::<PyString>()?;
            if !value.is_exact_instance_of::<PyInt>() || PAIRS.contains(&name.to_str()?) {
                let make = PLAIN.import(all.py(), "varga._arguments", "plain")?;
                value = make.call1((&name, value, all))?;
            }
            if !is_absent(&value) {
                plain.push((name.unbind(), value.unbind()));
            }
        }
        Ok(Self {
            all,
            plain,
            found: Vec::new(),
            reading: Reading::new(Reader::DEFAULT_MAX_DIGITS),
        })
    }

    /// Whether the arguments so far are fit for a try on the caller's thread.
    pub fn is_small(&self) -> bool {
        self.reading.is_small()
    }

    fn get(&self, flag: &str) -> Option<Bound<'py, PyAny>> {
        let py = self.all.py();
        let spelled = || flag.bytes().map(|c| if c == b'-' { b'_' } else { c });
        let is_it = |name: &str| name.len() == flag.len() && name.bytes().eq(spelled());
        let mut entries = self.plain.iter();
        let (_, value) = entries.find(|(name, _)| name.to_str(py).is_ok_and(is_it))?;
        Some(value.bind(py).clone())
    }

    fn required(&self, name: &str) -> PyResult<Bound<'py, PyAny>> {
        let py = self.all.py();
        match self.get(name) {
            Some(value) if !value.is_instance_of::<PyBool>() => Ok(value),
            // This says why None or a bool is no number.
            _ => {
                (py.import("varga._arguments")?).call_method1("number", (self.all.get_item(name)?,))
            }
        }
    }

    pub fn operand(&mut self, name: &str) -> PyResult<Arg> {
        let value = self.required(name)?;
        self.reading.arg(&value)
    }

    /// An operand that as an integer may be longer than any text that is read.
    pub fn unlimited(&mut self, name: &str) -> PyResult<Arg> {
        let limit = std::mem::replace(&mut self.reading.input_digits, u64::MAX);
        let operand = self.operand(name);
        self.reading.input_digits = limit;
        operand
    }

    pub fn operands(&mut self, name: &str) -> PyResult<Vec<Arg>> {
        let each = self.required(name)?.try_iter()?;
        each.map(|value| self.reading.arg(&value?)).collect()
    }

    pub fn option(&mut self, flag: &'static str) -> PyResult<Option<Arg>> {
        let Some(value) = self.get(flag) else {
            return Ok(None);
        };
        if value.is_instance_of::<PyBool>() {
            let name = Keywords.flag(flag, "");
            return Err(WrongType::new_err(format!(
                "{name} needs a value, not True"
            )));
        }
        self.found.push(flag);
        self.reading.arg(&value).map(Some)
    }

    pub fn switch(&mut self, flag: &'static str) -> PyResult<bool> {
        match self.get(flag).map_or(Ok(0_u8), |value| value.extract()) {
            Ok(0) => Ok(false),
            Ok(1) => {
                self.found.push(flag);
                Ok(true)
            }
            _ => {
                let name = Keywords.flag(flag, "");
                Err(WrongType::new_err(format!("{name} is True or False")))
            }
        }
    }

    /// The folder of relations. It is the door's own business, and no part of a request.
    pub fn relations(&self) -> PyResult<Option<PathBuf>> {
        self.get("relations").map(|path| path.extract()).transpose()
    }

    /// The text of a flag that takes names.
    pub fn names(&mut self, flag: &'static str) -> PyResult<Option<String>> {
        match self.option(flag)? {
            None => Ok(None),
            Some(Arg::Text(names)) => Ok(Some(names)),
            Some(_) => Err(WrongType::new_err(format!("{flag} is chosen by name"))),
        }
    }

    pub fn choice<T: ValueEnum>(&mut self, flag: &'static str) -> PyResult<Option<T>> {
        let choose = |name: String| {
            T::from_str(&name, false).map_err(|_| {
                let known = T::value_variants().iter().filter_map(T::to_possible_value);
                let known: Vec<_> = known.collect();
                no_choice(flag, &name, known.iter().map(|each| each.get_name()))
            })
        };
        self.names(flag)?.map(choose).transpose()
    }

    /// The options of every command. They come first, as they limit the other arguments.
    pub fn settings(&mut self) -> PyResult<Settings> {
        let options = Options {
            format: Format::default(),
            full: self.switch("full")?,
            proof: self.choice("proof")?.unwrap_or_default(),
            threads: self.option("threads")?,
            time_limit: self.option("time-limit")?,
            max_digits: self.option("max-digits")?,
            max_memory: self.option("max-memory")?,
            max_input_digits: self.option("max-input-digits")?,
        };
        let read = move |budget: &Budget| options.settings(false, budget);
        let budget = Budget::new().with_time_limit(DEFAULT_TIME_LIMIT);
        let settings = match self.is_small() {
            true => read(&budget).map_err(exception)?,
            false => crate::run::watched(self.all.py(), budget, None, read)?,
        };
        self.reading.input_digits = settings.input_digits;
        self.found.clear();
        Ok(settings)
    }
}
