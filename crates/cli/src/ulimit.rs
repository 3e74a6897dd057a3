//! Living within `ulimit -v`, `-d` and `-s`.
//!
//! glibc's allocator reserves 64 MiB of addresses for each thread. Where that fails it makes a
//! system call for every allocation, and the run all but stops. Only a variable that is read at
//! start-up bounds those arenas, so under `-v` the process starts itself again with it set.

use std::thread;
use varga_commands::{Failure, Outcome};

pub const THREAD_STACK: usize = 2 << 20;
const ARENA: u64 = 64 << 20;
/// A thread's stack, and its share of the small allocations.
const THREAD: u64 = 3 << 20;
const PROGRAM: u64 = 32 << 20;

/// The limits in bytes on addresses, on data and on the stack.
#[cfg(unix)]
fn limits() -> [Option<u64>; 3] {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data, Resource::Stack].map(|resource| getrlimit(resource).current)
}

#[cfg(not(unix))]
fn limits() -> [Option<u64>; 3] {
    [None; 3]
}

/// The first arena reserves nothing, and the others may take a quarter of the space.
fn arenas(space: u64) -> u64 {
    (space / (4 * ARENA)).max(1)
}

/// The memory of a process that has a limit on it.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    addresses: u64,
    /// Unlike addresses, this counts only the part of an arena that is in use.
    data: u64,
}

impl Room {
    pub fn of_process() -> Option<Self> {
        let [addresses, data, _] = limits();
        addresses.or(data).map(|_| Self {
            addresses: addresses.unwrap_or(u64::MAX),
            data: data.unwrap_or(u64::MAX),
        })
    }

    fn least(self) -> u64 {
        self.addresses.min(self.data)
    }

    /// How many threads fit in a quarter of it.
    pub fn threads(self) -> usize {
        usize::try_from(self.least() / (4 * THREAD)).unwrap_or(usize::MAX)
    }

    /// What is left for the work beside so many threads, and the one that watches them.
    pub fn usable(self, threads: usize) -> u64 {
        let threads = threads as u64 + 1;
        let reserved = (arenas(self.addresses) - 1).min(threads) * ARENA;
        let space = self.data.min(self.addresses - reserved);
        space
            .saturating_sub(threads * THREAD + PROGRAM)
            .max(self.least() / 16)
    }
}

/// Runs `work` on a thread of its own if the main one's stack is smaller than any other's.
pub fn with_room_on_stack<T: Send + 'static>(
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let [.., stack] = limits();
    // Windows gives the main thread 1 MiB.
    if cfg!(unix) && stack.is_none_or(|stack| stack >= THREAD_STACK as u64) {
        return work();
    }
    let thread = thread::Builder::new()
        .stack_size(THREAD_STACK)
        .spawn(work)
        .map_err(|error| {
            Failure::beyond(format!(
                "the stack is too small, and the system refused a thread ({error}); raise ulimit -s"
            ))
        })?;
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Returns if there is nothing to do, or if starting again fails.
pub fn bound_arenas() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let [Some(space), ..] = limits()
        && std::env::var_os("MALLOC_ARENA_MAX").is_none()
        && let Ok(program) = std::env::current_exe()
    {
        use std::os::unix::process::CommandExt;
        let mut again = std::process::Command::new(program);
        let mut words = std::env::args_os();
        // Python finds its virtual environment by the name that it was started under.
        let _ = again
            .arg0(words.next().unwrap_or_default())
            .args(words)
            .env("MALLOC_ARENA_MAX", arenas(space).to_string())
            .exec();
    }
}
