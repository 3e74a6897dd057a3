//! Failures as exceptions, in Python's names.

use pyo3::exceptions::{PyException, PyOSError, PyValueError};
use pyo3::{PyErr, create_exception, import_exception};
use varga_commands::Failure;
use varga_report::{Flag, Names};

create_exception!(
    varga,
    LimitError,
    PyException,
    "A limit stopped the work. The message names it, and the keyword that raises it."
);
import_exception!(varga._numbers, WrongType);

/// Options as keywords, and commands as calls.
pub struct Keywords;

impl Names for Keywords {
    fn flag(&self, name: &str, value: &str) -> String {
        let name = name.replace('-', "_");
        match value.chars().next() {
            None => name,
            // A value in lower case is a choice, where one in capitals stands for a number.
            Some('a'..='z') => format!("{name}=\"{value}\""),
            Some(_) => format!("{name}={value}"),
        }
    }

    fn switch(&self, name: &str) -> String {
        self.flag(name, "True")
    }

    fn call(&self, command: &str, operand: &str, flags: &[Flag]) -> String {
        let keyword = |Flag(name, value): &Flag| match value.is_empty() {
            true => format!(", {}", self.switch(name)),
            false => format!(", {}", self.flag(name, value)),
        };
        let keywords: String = flags.iter().map(keyword).collect();
        format!("{command}({operand}{keywords})")
    }
}

pub fn exception(failure: Failure) -> PyErr {
    let message = failure.worded(&Keywords);
    match failure {
        _ if failure.is_bad_input() => PyValueError::new_err(message),
        // The error of a file has its name. That of a display that is too long is a limit.
        Failure::Write(error) if error.get_ref().is_some() => PyOSError::new_err(message),
        _ => LimitError::new_err(message),
    }
}
