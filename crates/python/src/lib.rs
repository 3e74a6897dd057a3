//! `varga._native`, the compiled half of the Python package.
//!
//! The Python half turns a call into the words of a command line, and the JSON that comes back into
//! Python's types. So each flag and notation of the command is in Python too.
#![cfg(feature = "module")]

mod ask;
mod error;
mod integer;
mod job;
mod stream;
mod watch;

use pyo3::prelude::*;
use std::ffi::OsString;

/// Runs the `varga` command as this whole process, and gives its exit code.
#[pyfunction]
fn main(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| varga_cli::main(words))
}

/// The flags of a command, each with whether it takes a value.
#[pyfunction]
fn flags(command: &str) -> Vec<(String, bool)> {
    let grammar = varga_args::CommandLine::grammar();
    let own = grammar.find_subcommand(command).into_iter();
    let all = own.chain([&grammar]).flat_map(|each| each.get_arguments());
    all.filter_map(|flag| Some((flag.get_long()?.into(), flag.get_action().takes_values())))
        .collect()
}

/// The compiled half of the package. It is private.
#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("LimitError", module.py().get_type::<error::LimitError>())?;
    module.add_class::<stream::Stream>()?;
    module.add_function(wrap_pyfunction!(ask::ask, module)?)?;
    module.add_function(wrap_pyfunction!(ask::least, module)?)?;
    module.add_function(wrap_pyfunction!(integer::brief, module)?)?;
    module.add_function(wrap_pyfunction!(integer::from_digits, module)?)?;
    module.add_function(wrap_pyfunction!(flags, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
