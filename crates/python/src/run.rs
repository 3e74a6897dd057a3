//! Where work runs: for a moment on the caller's thread, and if that is not enough on its own.

use crate::error::exception;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;
use varga::Budget;
use varga::arith::parallel;
use varga_args::Settings;
use varga_commands::{Failure, Outcome};

/// Less than the 5 ms for which Python lets any thread keep the GIL.
const MOMENT: Duration = Duration::from_millis(2);
/// The limits of a try. They keep each step short, since the clock is read only between steps.
const MOMENT_DIGITS: u64 = 100_000;
const MOMENT_INPUT_DIGITS: u64 = 10_000;
const MOMENT_BYTES: u64 = 8 << 20;
const TICK: Duration = Duration::from_millis(50);
/// The ticks that overdue work has to stop by itself, with its fuller message.
const GRACE_TICKS: u32 = 8;
/// Named here, so that neither Python nor the environment can make it too small.
const STACK: usize = 2 << 20;

/// Does `work`, and says whether a moment was enough. It is tried so only if it `may_be_quick`.
///
/// Work that meets any limit of the try starts again under watch, which costs that one moment.
pub fn run<T: Send + 'static>(
    py: Python,
    settings: &Settings,
    may_be_quick: bool,
    work: impl Fn(&Settings, &Budget) -> Outcome<T> + Send + 'static,
) -> PyResult<(T, bool)> {
    // A try could reach the global pool, which `threads=` forbids.
    if may_be_quick && settings.threads.is_none() {
        let mut brief = *settings;
        brief.time = Some(settings.time.map_or(MOMENT, |time| time.min(MOMENT)));
        brief.digits = settings.digits.min(MOMENT_DIGITS);
        brief.input_digits = settings.input_digits.min(MOMENT_INPUT_DIGITS);
        brief.memory = settings.memory.min(MOMENT_BYTES);
        let budget = brief.budget();
        match (work(&brief, &budget), budget.check()) {
            (Ok(done), Ok(())) => return Ok((done, true)),
            (Err(failure), Ok(())) if failure.is_bad_input() => return Err(exception(failure)),
            _ => {}
        }
    }
    Ok((apart(py, settings, work)?, false))
}

/// Does `work` under watch, with the threads that are asked for and the memory that they leave.
pub fn apart<T: Send + 'static>(
    py: Python,
    settings: &Settings,
    work: impl FnOnce(&Settings, &Budget) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let (mut settings, threads) = (*settings, settings.threads);
    varga_cli::fit_memory(&mut settings, threads.unwrap_or_else(parallel::threads));
    watched(py, settings.budget(), threads, move |budget| {
        work(&settings, budget)
    })
}

/// Runs `work` on a thread of its own until it ends, a signal handler raises, or the budget's time
/// is well past. The caller waits without the GIL.
///
/// In the last two cases the budget is cancelled and the thread is not waited for, since one
/// multiplication can take seconds. It touches nothing of Python's, and ends at its next step.
pub fn watched<T: Send + 'static>(
    py: Python,
    budget: Budget,
    threads: Option<usize>,
    work: impl FnOnce(&Budget) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let ((sender, receiver), own) = (channel(), budget.clone());
    // The global pool cannot change its size.
    let pooled = move || match threads {
        None => work(&own),
        Some(threads) => {
            let pool = ThreadPoolBuilder::new().num_threads(threads);
            let pool = pool.stack_size(STACK).build().map_err(no_thread)?;
            pool.install(|| work(&own))
        }
    };
    thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || drop(sender.send(pooled())))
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

fn no_thread(error: impl std::error::Error) -> Failure {
    Failure::beyond(format_args!("the system refused a thread ({error})"))
}
