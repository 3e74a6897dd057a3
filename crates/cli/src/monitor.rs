//! A thread that watches the run: it draws the progress bar, ends the run on Ctrl-C, and enforces
//! the time limit when one long multiplication keeps the work from looking at the clock.

use crate::context::no_threads;
use crate::failure::{Failure, Outcome};
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use std::io::{IsTerminal, stderr, stdout};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};
use varga::Budget;

const TICK: Duration = Duration::from_millis(50);
const BAR_AFTER: Duration = Duration::from_secs(1);
/// The ticks that the work has to stop by itself, and that a write has to end.
const GRACE_TICKS: u32 = 8;

struct Screen {
    bar: Option<ProgressBar>,
    finished: bool,
}

/// Held during each write to stdout, so that the run never ends in the middle of one.
static SCREEN: Mutex<Screen> = Mutex::new(Screen {
    bar: None,
    finished: false,
});
/// The stage, how much of it is done, and its total.
static PROGRESS: Mutex<(&str, u64, Option<u64>)> = Mutex::new(("", 0, None));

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
            Some(_) => "{elapsed} [{bar:30}] {human_pos} of {human_len} {msg}",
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
    }
}

pub fn progress(stage: &'static str, done: u64, total: Option<u64>) {
    *lock(&PROGRESS) = (stage, done, total);
}

/// The budget, reporting to the progress bar if there can be one.
pub fn observed(budget: Budget) -> Budget {
    if stderr().is_terminal() {
        budget.with_progress(|now| progress(now.stage(), now.done(), now.total()))
    } else {
        budget
    }
}

/// Runs a write to stdout with the bar out of its way.
pub fn while_writing<R>(write: impl FnOnce() -> R) -> R {
    let mut screen = lock(&SCREEN);
    if screen.bar.is_some() && stdout().is_terminal() {
        screen.clear();
    }
    write()
}

/// Removes the bar, and stops the watching.
pub fn finish() {
    let mut screen = lock(&SCREEN);
    screen.clear();
    screen.finished = true;
}

/// Starts the watching; `budget` is that of the whole run, if it has one.
pub fn start(budget: Option<Budget>) -> Outcome<()> {
    let interrupted = Arc::new(AtomicBool::new(false));
    // Without the handler Ctrl-C still ends the run, only less tidily.
    let _ = signal_hook::flag::register(SIGINT, interrupted.clone());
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
                    process::exit(130);
                }
            }
            let Some(screen) = screen.as_mut().filter(|screen| !screen.finished) else {
                continue;
            };
            match budget.as_ref().map(Budget::check) {
                Some(Err(limit)) if overdue >= GRACE_TICKS => {
                    screen.clear();
                    Failure::from(limit).exit();
                }
                Some(Err(_)) => overdue += 1,
                _ => overdue = 0,
            }
            if on_terminal && started.elapsed() > BAR_AFTER {
                screen.draw(started.elapsed());
            }
        }
    };
    thread::Builder::new()
        .spawn(watch)
        .map(drop)
        .map_err(no_threads)
}
