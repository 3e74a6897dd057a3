//! A thread that watches the run: it draws the progress bar, ends the run on Ctrl-C, and enforces
//! the time limit when one long multiplication keeps the work from looking at the clock.

use crate::exit;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use std::io::{self, IsTerminal, Write, stderr, stdout};
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};
use varga::Budget;
use varga::arith::Progress;

const TICK: Duration = Duration::from_millis(50);
const BAR_AFTER: Duration = Duration::from_secs(1);
/// The ticks that the work has to stop by itself, and that a write has to end.
const GRACE_TICKS: u32 = 8;

struct Screen {
    bar: Option<ProgressBar>,
    finished: bool,
    /// The stage that is drawn, when it was first seen, and how much of it was done by then.
    stage: (&'static str, Duration, u64),
}

/// Held during each write to stdout, so that the run never ends in the middle of one.
static SCREEN: Mutex<Screen> = Mutex::new(Screen {
    bar: None,
    finished: false,
    stage: ("", Duration::ZERO, 0),
});
/// The stage, how much of it is done, and its total.
static PROGRESS: Mutex<(&str, u64, Option<u64>)> = Mutex::new(("", 0, None));
static SIEVED: AtomicU8 = AtomicU8::new(NOT_SIEVING);
const NOT_SIEVING: u8 = u8::MAX;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Screen {
    fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    fn draw(&mut self, elapsed: Duration) {
        let (stage, done, total) = *lock(&PROGRESS);
        let template = match total {
            Some(_) => "{elapsed} [{bar:30}] {human_pos} of {human_len} {msg}{prefix}",
            None if stage.is_empty() => "{elapsed} {spinner} working",
            None => "{elapsed} {spinner} {human_pos} {msg}",
        };
        let bar = self
            .bar
            .get_or_insert_with(|| ProgressBar::no_length().with_elapsed(elapsed));
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.update(|state| {
            state.set_len(total.unwrap_or(0));
            state.set_pos(done);
        });
        bar.set_message(stage);
        // Each stage has a pace of its own, measured from where it was first seen.
        let (began, then, before) = &mut self.stage;
        if *began != stage || done < *before {
            (*began, *then, *before) = (stage, elapsed, done);
        }
        let pace = (elapsed - *then).as_secs_f64() / (done - *before) as f64;
        let left = total.and_then(|total| {
            Duration::try_from_secs_f64(pace * total.saturating_sub(done) as f64).ok()
        });
        bar.set_prefix(left.map_or(String::new(), |left| {
            format!(", about {} left", HumanDuration(left))
        }));
    }
}

/// The per cent of its sieving that a run has done, if it is at a stage of the sieve.
fn sieved(now: Progress) -> Option<u8> {
    match now.stage() {
        "relations read" => Some(0),
        "families of polynomials" => {
            Some(now.total().map_or(0, |total| 100 * now.done() / total) as u8)
        }
        "columns eliminated" | "rows eliminated" | "rows of the core" | "digits of the kernel" => {
            Some(100)
        }
        _ => None,
    }
}

/// The budget, reporting to the watching thread.
pub fn observed(budget: Budget) -> Budget {
    let on_terminal = stderr().is_terminal();
    budget.with_progress(move |now| {
        let per_cent = sieved(now).unwrap_or(NOT_SIEVING);
        // A table's threads all come here, and only read.
        if SIEVED.load(Relaxed) != per_cent {
            SIEVED.store(per_cent, Relaxed);
        }
        if on_terminal {
            *lock(&PROGRESS) = (now.stage(), now.done(), now.total());
        }
    })
}

/// Standard output, with the bar out of its way. Each write is whole and is flushed.
pub struct Stdout {
    /// A budget that is not to be charged for waiting on a slow reader.
    excused: Option<Budget>,
}

impl Stdout {
    pub fn new(excused: Option<Budget>) -> Self {
        Self { excused }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut screen = lock(&SCREEN);
        if screen.bar.is_some() && stdout().is_terminal() {
            screen.clear();
        }
        let write = || {
            let mut stdout = stdout().lock();
            stdout.write_all(bytes).and_then(|()| stdout.flush())
        };
        match &self.excused {
            Some(budget) => budget.excuse(write)?,
            None => write()?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes a line to stderr, with the bar out of its way.
pub fn remark(message: &str) {
    let mut screen = lock(&SCREEN);
    screen.clear();
    exit::remark(message);
}

/// Removes the bar, and stops the watching.
pub fn finish() {
    let mut screen = lock(&SCREEN);
    screen.clear();
    screen.finished = true;
}

/// Whether SIGINT is known to end the process. A parent may have set it to be ignored, as a shell
/// does for a job in the background, and a handler would undo that. Safe code can ask only Linux.
fn interrupt_is_fatal() -> bool {
    let ignored = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status
            .lines()
            .find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(mask.trim(), 16).ok()
    };
    cfg!(windows) || ignored().is_some_and(|mask| mask >> (SIGINT - 1) & 1 == 0)
}

/// Starts the watching. If no thread can be had, the run goes on without it: the work still looks
/// at its clock, and Ctrl-C still ends it, only less tidily.
pub fn start(budget: Budget) {
    let interrupted = Arc::new(AtomicBool::new(false));
    let flag = interrupted.clone();
    let (started, on_terminal) = (Instant::now(), stderr().is_terminal());
    let watch = move || {
        let (mut overdue, mut waited) = (0, 0);
        loop {
            thread::sleep(TICK);
            let mut screen = SCREEN.try_lock().ok();
            if interrupted.load(Relaxed) {
                waited += 1;
                if screen.is_some() || waited > GRACE_TICKS {
                    screen.iter_mut().for_each(|screen| screen.clear());
                    let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
                    process::exit(exit::INTERRUPTED.into());
                }
            }
            let Some(screen) = screen.as_mut().filter(|screen| !screen.finished) else {
                continue;
            };
            match budget.check() {
                Err(limit) if overdue >= GRACE_TICKS => {
                    screen.clear();
                    let limit = match SIEVED.load(Relaxed) {
                        NOT_SIEVING => limit,
                        per_cent => limit.sieving(per_cent),
                    };
                    process::exit(exit::announce(&limit.into()).into());
                }
                Err(_) => overdue += 1,
                Ok(()) => overdue = 0,
            }
            if on_terminal && started.elapsed() > BAR_AFTER {
                screen.draw(started.elapsed());
            }
        }
    };
    if thread::Builder::new().spawn(watch).is_ok() && interrupt_is_fatal() {
        let _ = signal_hook::flag::register(SIGINT, flag);
    }
}
