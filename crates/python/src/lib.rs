//! `varga._native`, the compiled half of the Python package.
//!
//! It fills the arguments that the command line fills, keeps the answer, and has that tell itself
//! as Python's values or in a format.
#![cfg(feature = "module")]

mod answer;
mod error;
mod facts;
mod given;
mod reading;
mod request;
mod run;
mod steady;
mod stream;
mod table;
mod value;

use pyo3::prelude::*;
use std::ffi::OsString;

/// Runs the `varga` command as this whole process, and gives its exit code.
#[pyfunction]
fn main(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| varga_cli::main(words))
}

/// How many requests this process has worked out.
#[pyfunction]
fn worked() -> u64 {
    varga_commands::worked()
}

/// The compiled half of the package. It is private.
#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("LimitError", module.py().get_type::<error::LimitError>())?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<steady::Steady>()?;
    module.add_class::<stream::Stream>()?;
    module.add_class::<table::Table>()?;
    module.add_function(wrap_pyfunction!(answer::ask, module)?)?;
    module.add_function(wrap_pyfunction!(value::brief, module)?)?;
    module.add_function(wrap_pyfunction!(worked, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
