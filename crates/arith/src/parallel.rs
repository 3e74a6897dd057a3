//! Work on all cores, or on the calling thread where no other can be had.
//!
//! rayon panics if it cannot start its pool, and waits for ever on the pool of a process that has
//! since forked. So the Varga crates reach it only through this file.

use alloc::vec::Vec;
use rayon::prelude::*;
use std::error::Error;
use std::sync::OnceLock;

/// Below this length, handing half of a job to another thread costs more than it saves.
const PARALLEL_BITS: u64 = 40_000;

fn process() -> u32 {
    if cfg!(unix) { std::process::id() } else { 0 }
}

/// Bare WebAssembly has no threads. Saying so here keeps rayon's code out of a module.
#[inline]
fn has_pool() -> bool {
    !cfg!(all(target_family = "wasm", target_os = "unknown")) && reaches_pool()
}

fn reaches_pool() -> bool {
    /// The process in which the global pool has threads.
    static OWNER: OnceLock<Option<u32>> = OnceLock::new();
    let start = || {
        // The one error without a source is that the pool was started already.
        let started = rayon::ThreadPoolBuilder::new().build_global();
        (!started.is_err_and(|error| error.source().is_some())).then(process)
    };
    rayon::current_thread_index().is_some() || *OWNER.get_or_init(start) == Some(process())
}

/// How many threads share the work.
pub fn threads() -> usize {
    if has_pool() {
        rayon::current_num_threads()
    } else {
        1
    }
}

/// Runs two jobs side by side.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if has_pool() {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}

/// Runs two jobs on numbers of about `bits` bits, side by side if that pays.
pub fn join_long<A: Send, B: Send>(
    bits: u64,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if bits < PARALLEL_BITS {
        (first(), second())
    } else {
        join(first, second)
    }
}

/// One job for each item, with the results in the items' order. Collected into a `Result`, the
/// work ends at the first error.
pub fn map<T: Send, R: Send, C: FromIterator<R> + FromParallelIterator<R>>(
    items: impl IntoIterator<Item = T>,
    job: impl Fn(T) -> R + Send + Sync,
) -> C {
    let items: Vec<T> = items.into_iter().collect();
    if items.len() > 1 && has_pool() {
        items.into_par_iter().map(job).collect()
    } else {
        items.into_iter().map(job).collect()
    }
}
