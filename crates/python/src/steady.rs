//! The one guard of every iterator that the package gives out.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyIterator;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

/// The items of an iterator. Once that has raised, this raises: it never just ends.
///
/// A generator that has raised ends quietly, which passes off a part of a list as the whole. The
/// guard is compiled because Ctrl-C can strike Python code between its last test and its `return`.
#[pyclass(frozen, subclass, weakref, module = "varga._native")]
#[derive(Debug)]
pub struct Steady {
    items: Py<PyIterator>,
    /// From the start of a step until its item is safe.
    is_broken: AtomicBool,
}

#[pymethods]
impl Steady {
    #[new]
    fn new(items: Py<PyIterator>) -> Self {
        let is_broken = AtomicBool::new(false);
        Self { items, is_broken }
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        if self.is_broken.swap(true, SeqCst) {
            return Err(PyRuntimeError::new_err(
                "this iterator has failed, or another thread is using it",
            ));
        }
        let item = self.items.bind(py).clone().next().transpose()?;
        self.is_broken.store(false, SeqCst);
        Ok(item)
    }
}
