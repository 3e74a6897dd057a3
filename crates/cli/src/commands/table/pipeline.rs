//! Rows on all cores, in their order, in constant memory.
//!
//! One thread cuts the input into jobs, workers render them, and the caller takes each job's text
//! in turn. Every queue is short, so a slow reader of the output stops the workers too.

use super::row::{Rows, Tally};
use super::source::{Item, Items};
use crate::context::no_threads;
use crate::failure::{Failure, Outcome};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

/// A job should take about this long: enough to make its handing over cheap, and little enough
/// that slow rows go to different workers.
const JOB_TIME: Duration = Duration::from_millis(4);
const MAX_JOB_ROWS: usize = 2048;
/// A job hands its text over whenever it has this much.
const PIECE_BYTES: usize = 1 << 19;
/// Jobs that may be under way or waiting to be written, for each worker.
const JOBS_PER_WORKER: usize = 8;

/// Some rows, how they went, and whether they end their job.
type Piece = (String, Tally, bool);
type Job = (Vec<Item>, SyncSender<Piece>);

/// Gives `write` the rendered rows in order. The threads are not joined: after a failed write
/// they may be deep in a row, and the process is about to end.
pub fn run(
    items: Items,
    rows: Rows,
    workers: usize,
    mut write: impl FnMut(&str, Tally) -> Outcome<()>,
) -> Outcome<()> {
    let (job_sender, jobs) = sync_channel::<Job>(workers * JOBS_PER_WORKER);
    let (turn_sender, turns) = sync_channel(workers * JOBS_PER_WORKER);
    let shared = Arc::new((rows, Mutex::new(jobs), AtomicUsize::new(1)));
    for _ in 0..workers {
        let shared = shared.clone();
        thread::Builder::new()
            .spawn(move || work(&shared.0, &shared.1, &shared.2))
            .map_err(no_threads)?;
    }
    let dealer = thread::Builder::new()
        .spawn(move || deal(items, &job_sender, &turn_sender, &shared.2))
        .map_err(no_threads)?;

    let lost = || Failure::Limit("a thread stopped before its rows were done".into());
    for pieces in turns {
        loop {
            let (text, tally, last) = pieces.recv().map_err(|_| lost())?;
            write(&text, tally)?;
            if last {
                break;
            }
        }
    }
    dealer.join().map_err(|_| lost())?
}

fn deal(
    mut items: Items,
    jobs: &SyncSender<Job>,
    turns: &SyncSender<Receiver<Piece>>,
    job_rows: &AtomicUsize,
) -> Outcome<()> {
    loop {
        let (mut job, mut bytes, mut end) = (Vec::new(), 0, None);
        while end.is_none() && job.len() < job_rows.load(Relaxed) && bytes < PIECE_BYTES {
            match items.next().transpose() {
                Ok(Some(item)) => {
                    bytes += item.bytes();
                    job.push(item);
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

fn work(rows: &Rows, jobs: &Mutex<Receiver<Job>>, job_rows: &AtomicUsize) -> Option<()> {
    loop {
        let (items, pieces) = jobs.lock().ok()?.recv().ok()?;
        let (started, count) = (Instant::now(), items.len());
        let (mut text, mut tally) = (String::new(), Tally::default());
        for item in items {
            rows.render(item, &mut text, &mut tally);
            if text.len() >= PIECE_BYTES {
                pieces
                    .send((std::mem::take(&mut text), std::mem::take(&mut tally), false))
                    .ok()?;
            }
        }
        // Sizes at most double, so that a few quick rows do not send many slow ones to one worker.
        let fitting = (count as f64 * JOB_TIME.div_duration_f64(started.elapsed())) as usize;
        job_rows.store(fitting.min(2 * count).clamp(1, MAX_JOB_ROWS), Relaxed);
        pieces.send((text, tally, true)).ok()?;
    }
}
