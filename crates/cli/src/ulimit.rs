//! Living within `ulimit -v`.
//!
//! glibc's allocator reserves 64 MiB of addresses for each thread. Where that fails it makes a
//! system call for every allocation, and the run all but stops. Only a variable that is read at
//! start-up bounds those arenas, so under such a limit the process starts itself again with it set.

const ARENA: u64 = 64 << 20;
const STACK: u64 = 3 << 20;
const PROGRAM: u64 = 32 << 20;

#[cfg(unix)]
pub fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
pub fn address_space() -> Option<u64> {
    None
}

/// The first arena reserves nothing, and the others may take a quarter of the space.
fn arenas(space: u64) -> u64 {
    (space / (4 * ARENA)).max(1)
}

/// What is left for the work, if there is a limit.
pub fn usable(threads: usize) -> Option<u64> {
    let (space, threads) = (address_space()?, threads as u64 + 1);
    let reserved = (arenas(space) - 1).min(threads) * ARENA + threads * STACK + PROGRAM;
    Some(space.saturating_sub(reserved).max(space / 16))
}

/// Returns if there is nothing to do, or if starting again fails.
pub fn bound_arenas() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let Some(space) = address_space()
        && std::env::var_os("MALLOC_ARENA_MAX").is_none()
        && let Ok(program) = std::env::current_exe()
    {
        use std::os::unix::process::CommandExt;
        let mut again = std::process::Command::new(program);
        let _ = again
            .args(std::env::args_os().skip(1))
            .env("MALLOC_ARENA_MAX", arenas(space).to_string())
            .exec();
    }
}
