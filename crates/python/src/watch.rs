//! Long work on a thread of its own, while the caller's waits without the GIL.

use crate::error::exception;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;
use varga::Budget;
use varga_commands::{Failure, Outcome};

const TICK: Duration = Duration::from_millis(50);
/// The ticks that overdue work has to stop by itself, with its fuller message.
const GRACE_TICKS: u32 = 8;
/// Named here, so that neither Python nor the environment can make it too small.
pub const STACK: usize = 2 << 20;

/// Runs `work` until it ends, a signal handler raises, or the budget's time is well past.
///
/// In the last two cases the budget is cancelled and the thread is not waited for, since one
/// multiplication can take seconds. It touches nothing of Python's, and ends at its next step.
pub fn watched<T: Send + 'static>(
    py: Python,
    budget: &Budget,
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = channel();
    thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || drop(sender.send(work())))
        .map_err(|error| exception(no_thread(error)))?;
    let receiver = Mutex::new(receiver);
    let wait = || {
        let receiver = receiver.lock().unwrap_or_else(PoisonError::into_inner);
        receiver.recv_timeout(TICK)
    };
    let mut overdue = 0;
    let stop = loop {
        match py.detach(wait) {
            Ok(outcome) => return outcome.map_err(exception),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                break PyRuntimeError::new_err("the work failed, which is a bug in Varga");
            }
        }
        if let Err(raised) = py.check_signals() {
            break raised;
        }
        match budget.check() {
            Err(limit) if overdue == GRACE_TICKS => break exception(limit.into()),
            Err(_) => overdue += 1,
            Ok(()) => {}
        }
    };
    budget.cancel();
    Err(stop)
}

pub fn no_thread(error: impl std::error::Error) -> Failure {
    Failure::Limit(format!("the system refused a thread ({error})"))
}
