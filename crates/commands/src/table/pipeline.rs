//! Rows on all cores, in their order, in constant memory.
//!
//! One thread cuts the input into jobs, workers render them, and the caller takes each job's text
//! in turn. Every queue is short, so a slow reader of the output stops the workers too.

use super::{Rows, Tally, Task, Tasks};
use crate::failure::{Failure, Outcome};
use std::mem::take;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use varga::Budget;
use varga_report::{Names, Press};

/// A job should take about this long: enough to make its handing over cheap, and little enough
/// that slow rows go to different workers.
const JOB_TIME: Duration = Duration::from_millis(4);
const MAX_JOB_ROWS: usize = 2048;
/// A job hands its text over whenever it has this much.
const PIECE_BYTES: usize = 1 << 19;
/// Jobs that may be under way or waiting to be written, for each worker.
const JOBS_PER_WORKER: usize = 8;
/// While it waits for rows, the caller looks at its budget this often.
const PATIENCE: Duration = Duration::from_millis(50);
/// Named here, so that the environment cannot make it too small for a deeply nested expression.
const STACK: usize = 2 << 20;

/// What makes the rows, and what renders them.
pub type Tools = (Rows, Arc<dyn Press>, &'static dyn Names);
/// Some rows, how they went, and whether they end their job.
type Piece = (String, Tally, bool);
type Job = (Vec<Task>, SyncSender<Piece>);

/// Adds a task's rows to the text, and hands that over whenever it is long.
fn render<E>(
    (rows, press, names): &Tools,
    task: Task,
    budget: &Budget,
    (text, tally): &mut (String, Tally),
    mut hand_over: impl FnMut(String, Tally) -> Result<(), E>,
) -> Result<(), E> {
    for row in rows.of(task, budget) {
        tally.count(&row);
        press.row(rows.told(row, *names), text);
        if text.len() >= PIECE_BYTES {
            hand_over(take(text), take(tally))?;
        }
    }
    Ok(())
}

/// Gives `write` the rendered rows in order. With no workers, the caller's thread renders them.
pub fn run(
    tasks: Tasks,
    tools: Tools,
    workers: usize,
    budget: &Budget,
    mut write: impl FnMut(&str, Tally) -> Outcome<()>,
) -> Outcome<()> {
    let Some(crew) = Crew::hire(&tools, workers, budget) else {
        for task in tasks {
            let mut rest = Default::default();
            render(&tools, task?, budget, &mut rest, |text, tally| {
                write(&text, tally)
            })?;
            write(&rest.0, rest.1)?;
        }
        return Ok(());
    };
    crew.tasks.send(tasks).map_err(|_| lost())?;
    while let Some(pieces) = wait(&crew.turns, budget)? {
        loop {
            let (text, tally, last) = wait(&pieces, budget)?.ok_or_else(lost)?;
            write(&text, tally)?;
            if last {
                break;
            }
        }
    }
    crew.dealer.join().map_err(|_| lost())?
}

fn lost() -> Failure {
    Failure::beyond("a thread stopped before its rows were done")
}

/// The next message, unless its sender has ended.
fn wait<T>(queue: &Receiver<T>, budget: &Budget) -> Outcome<Option<T>> {
    loop {
        match queue.recv_timeout(PATIENCE) {
            Err(RecvTimeoutError::Timeout) => budget.check()?,
            other => return Ok(other.ok()),
        }
    }
}

/// A budget for each worker, so that they share no counter. They are cancelled when the table ends,
/// so no worker goes on with a row that nobody will read.
struct Budgets(Vec<Budget>);

impl Drop for Budgets {
    fn drop(&mut self) {
        self.0.iter().for_each(Budget::cancel);
    }
}

/// The threads. After a failure they are not joined, since the dealer may be waiting for input.
struct Crew {
    tasks: SyncSender<Tasks>,
    turns: Receiver<Receiver<Piece>>,
    dealer: JoinHandle<Outcome<()>>,
    _budgets: Budgets,
}

impl Crew {
    /// The dealer, and as many of the workers as the system gives; `None` if that is none.
    fn hire(tools: &Tools, workers: usize, limits: &Budget) -> Option<Self> {
        if workers == 0 {
            return None;
        }
        let builder = || thread::Builder::new().stack_size(STACK);
        let (job_sender, jobs) = sync_channel::<Job>(workers * JOBS_PER_WORKER);
        let (turn_sender, turns) = sync_channel(workers * JOBS_PER_WORKER);
        let (tasks, handed) = sync_channel(1);
        let job_rows = Arc::new(AtomicUsize::new(1));
        let sizes = job_rows.clone();
        let dealer = builder()
            .spawn(move || {
                handed.recv().map_or(Ok(()), |tasks| {
                    deal(tasks, &job_sender, &turn_sender, &sizes)
                })
            })
            .ok()?;

        let shared = Arc::new((tools.clone(), Mutex::new(jobs), job_rows));
        let hire = |_| {
            let budget = Budget::new()
                .with_max_digits(limits.max_digits())
                .with_max_memory(limits.max_memory());
            let (shared, own) = (shared.clone(), budget.clone());
            let worker = builder().spawn(move || work(&shared.0, &shared.1, &shared.2, &own));
            worker.ok().map(|_| budget)
        };
        let budgets: Vec<_> = (0..workers).map_while(hire).collect();
        (!budgets.is_empty()).then(|| Self {
            tasks,
            turns,
            dealer,
            _budgets: Budgets(budgets),
        })
    }
}

fn deal(
    mut tasks: Tasks,
    jobs: &SyncSender<Job>,
    turns: &SyncSender<Receiver<Piece>>,
    job_rows: &AtomicUsize,
) -> Outcome<()> {
    loop {
        let (mut job, mut bytes, mut end) = (Vec::new(), 0, None);
        while end.is_none() && job.len() < job_rows.load(Relaxed) && bytes < PIECE_BYTES {
            match tasks.next().transpose() {
                Ok(Some(task)) => {
                    bytes += task.bytes();
                    job.push(task);
                }
                other => end = Some(other.map(drop)),
            }
        }
        let (sender, receiver) = sync_channel(1);
        if turns.send(receiver).is_err() || jobs.send((job, sender)).is_err() {
            return Ok(());
        }
        if let Some(end) = end {
            return end;
        }
    }
}

fn work(
    tools: &Tools,
    jobs: &Mutex<Receiver<Job>>,
    job_rows: &AtomicUsize,
    budget: &Budget,
) -> Option<()> {
    loop {
        let (tasks, pieces) = jobs.lock().ok()?.recv().ok()?;
        let (started, count) = (Instant::now(), tasks.len());
        let mut rest = Default::default();
        for task in tasks {
            // The clock of a task stands still while the reader of the output is slow.
            let send =
                |text, tally| budget.excuse(|| pieces.send((text, tally, false)).map_err(drop));
            render(tools, task, budget, &mut rest, send).ok()?;
        }
        // Sizes at most double, so that a few quick rows do not send many slow ones to one worker.
        let fitting = (count as f64 * JOB_TIME.div_duration_f64(started.elapsed())) as usize;
        job_rows.store(fitting.min(2 * count).clamp(1, MAX_JOB_ROWS), Relaxed);
        pieces.send((rest.0, rest.1, true)).ok()?;
    }
}
