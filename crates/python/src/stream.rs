//! Solutions one at a time.

use crate::error::with_keywords;
use crate::integer::{Pair, pair};
use crate::job::Job;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use varga::Budget;
use varga_commands::{Failure, Solutions};

/// The solutions of a `solve`. Each has the whole time limit to itself.
#[pyclass(frozen, module = "varga._native")]
#[derive(Debug)]
pub struct Stream {
    job: Arc<Job>,
    /// The process that has the job's threads.
    process: u32,
    /// It has no clock, which would run on while the caller is busy with other things.
    budget: Budget,
    #[pyo3(get)]
    unknowns: (String, String),
    /// Gone during a step, and after one that failed.
    solutions: Mutex<Option<Solutions>>,
}

/// The same budget with a clock, by which the watcher cancels it.
fn timed(job: &Job, budget: &Budget) -> Budget {
    let time = job.settings.time.into_iter();
    time.fold(budget.clone(), Budget::with_time_limit)
}

impl Stream {
    fn solutions(&self) -> MutexGuard<'_, Option<Solutions>> {
        self.solutions
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Stream {
    #[new]
    fn new(py: Python, words: Vec<String>) -> PyResult<Self> {
        let job = Job::read(py, words)?;
        let mut untimed = job.settings;
        untimed.time = None;
        let budget = untimed.budget();
        let own = budget.clone();
        let solutions = job.run(py, &timed(&job, &budget), move |job| {
            job.request(&own, &|_, _, _| Err(Failure::input("no file is read")))?
                .solutions(&own)
        })?;
        Ok(Self {
            job,
            process: std::process::id(),
            budget,
            unknowns: solutions.unknowns().clone().into(),
            solutions: Mutex::new(Some(solutions)),
        })
    }

    /// The next solution if there is one, and what has come to light about the list.
    fn step<'py>(&self, py: Python<'py>) -> PyResult<(Option<Pair<'py>>, Vec<String>)> {
        // To end quietly would pass off a part of the solutions as all of them.
        let mut solutions = self.solutions().take().ok_or_else(|| {
            PyRuntimeError::new_err("this iterator has failed, or another thread is using it")
        })?;
        let step = move || {
            let point = solutions.next().transpose()?;
            Ok((point, solutions.new_caveats(), solutions))
        };
        let budget = timed(&self.job, &self.budget);
        let (point, caveats, solutions) = if self.process == std::process::id() {
            self.job.run(py, &budget, |_| step())?
        } else {
            crate::watch::watched(py, &budget, step)?
        };
        let point = point.map(|point| pair(py, &point)).transpose()?;
        *self.solutions() = Some(solutions);
        let caveats = caveats.iter().map(|caveat| with_keywords(caveat));
        Ok((point, caveats.collect()))
    }
}
