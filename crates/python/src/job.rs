//! A command line, read and given its threads.

use crate::error::misuse;
use crate::watch::{STACK, no_thread, watched};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::Arc;
use varga::arith::parallel;
use varga::{Budget, DEFAULT_TIME_LIMIT};
use varga_args::{CommandLine, Open, Settings, Task};
use varga_commands::{Failure, Outcome, Request};

#[derive(Debug)]
pub struct Job {
    line: CommandLine,
    pub settings: Settings,
    /// Only if `threads=` asks for one: the global pool cannot change its size.
    pool: Option<ThreadPool>,
}

impl Job {
    /// From the words after `varga`.
    pub fn read(py: Python, words: Vec<String>) -> PyResult<Arc<Self>> {
        let budget = Budget::new().with_time_limit(DEFAULT_TIME_LIMIT);
        watched(py, &budget.clone(), move || {
            let words = ["varga".to_owned()].into_iter().chain(words);
            let line = CommandLine::read(words).map_err(misuse)?;
            let mut settings = line.settings(&budget)?;
            let pool = settings.threads.map(|threads| {
                let builder = ThreadPoolBuilder::new().num_threads(threads);
                builder.stack_size(STACK).build().map_err(no_thread)
            });
            let threads = settings.threads.unwrap_or_else(parallel::threads);
            settings.threads = Some(threads);
            varga_cli::fit_memory(&mut settings, threads);
            Ok(Arc::new(Self {
                line,
                settings,
                pool: pool.transpose()?,
            }))
        })
    }

    pub fn request(&self, budget: &Budget, open: Open) -> Outcome<Request> {
        match self.line.task(&self.settings, budget, open)? {
            Task::Answer(request) => Ok(*request),
            Task::Print(_) => Err(Failure::input("that is for the command alone")),
        }
    }

    /// Runs `work` under watch, on this job's threads.
    pub fn run<T: Send + 'static>(
        self: &Arc<Self>,
        py: Python,
        budget: &Budget,
        work: impl FnOnce(&Self) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let job = self.clone();
        watched(py, budget, move || match &job.pool {
            Some(pool) => pool.install(|| work(&job)),
            None => work(&job),
        })
    }
}
