//! The `varga` process: its files, terminal, signals, limits and exit codes.
//!
//! This library is glue, by which the Python package carries the command too. Its items may change in
//! any release; programs should use the facade, `varga`.

mod exit;
mod file;
mod monitor;
mod relations;
mod ulimit;

pub use relations::with_relations;

use std::ffi::OsString;
use std::io::{IsTerminal, Write, stdout};
use varga::{Budget, DEFAULT_TIME_LIMIT};
use varga_args::{CommandLine, Settings, Task, Usage};
use varga_commands::{Failure, Outcome, Verdict};
use varga_report::{Format, Report, Shell};

/// Runs a command line, whose first word is the program's name, and gives the exit code.
///
/// It takes the process for its own, and may end it or start it again.
pub fn main(words: Vec<OsString>) -> u8 {
    ulimit::bound_arenas();
    ulimit::with_room_on_stack(|| run(words)).unwrap_or_else(|failure| exit::announce(&failure))
}

fn run(words: Vec<OsString>) -> Outcome<u8> {
    let outcome = match CommandLine::read(words) {
        Ok(line) => answer(&line),
        Err(Usage::Help(help)) => return Ok(help.print().map(|()| exit::ANSWERED)?),
        Err(Usage::Wrong(message)) => {
            exit::remark(message);
            return Ok(exit::BAD_INPUT);
        }
    };
    monitor::finish();
    outcome.map(exit::code)
}

fn answer(line: &CommandLine) -> Outcome {
    let mut settings = line.settings(&Budget::new().with_time_limit(DEFAULT_TIME_LIMIT))?;
    fit(&mut settings)?;
    let budget = monitor::observed(settings.budget());
    monitor::start(budget.clone());
    let mut out = monitor::Stdout::new(settings.whole_time().map(|_| budget.clone()));
    match line.task(&settings, &budget, &file::open)? {
        Task::Print(text) => Ok(out.write_all(&text).map(|()| Verdict::Answered)?),
        Task::Answer(request, remarks) => {
            remarks.iter().for_each(|remark| monitor::remark(remark));
            with_relations(line.relations(), &budget, monitor::remark, |budget| {
                let answer = request.work(&settings.work(budget))?;
                let on_screen = settings.format == Format::Text && stdout().is_terminal();
                let hint = (on_screen && !settings.full).then(|| "--full shows all".into());
                let mut sink = settings.format.sink(&mut out, hint);
                answer.tell(
                    budget,
                    Report::new(&mut *sink, &Shell, &mut monitor::remark),
                )
            })
        }
    }
}

/// Settles the threads and the limit on memory.
fn fit(settings: &mut Settings) -> Outcome<()> {
    let room = ulimit::Room::of_process();
    if settings.threads.is_none() && room.is_none() && !settings.by_rows {
        return Ok(());
    }
    let (per_thread, _) = crew(settings);
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let wanted = settings.threads.unwrap_or_else(cores);
    let threads = room.map_or(wanted, |room| {
        wanted.min(room.threads() / per_thread).max(1)
    });
    if settings.threads.is_some() || room.is_some() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        pool.stack_size(ulimit::THREAD_STACK)
            .build_global()
            .map_err(|error| {
                Failure::beyond(format!(
                    "the system refused a thread ({error}); ask for fewer with --threads N"
                ))
            })?;
    }
    fit_memory(settings, threads);
    settings.threads = Some(threads);
    Ok(())
}

/// The threads that run for each one that is asked for, and beside them all. A table has its own
/// workers beside the pool, and a thread that deals the rows out.
fn crew(settings: &Settings) -> (usize, usize) {
    if settings.by_rows { (2, 1) } else { (1, 0) }
}

/// Lowers the limit on memory to what any `ulimit` leaves beside so many threads: past that an
/// allocation would abort the process, where a budget refuses with a message.
pub fn fit_memory(settings: &mut Settings, threads: usize) {
    if let Some(room) = ulimit::Room::of_process() {
        let (per_thread, more) = crew(settings);
        let equations = if settings.by_rows { threads } else { 1 };
        let usable = room.usable(per_thread * threads + more);
        settings.memory = settings.memory.min(usable / equations as u64);
    }
}
