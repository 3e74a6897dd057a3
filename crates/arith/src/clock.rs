//! The time on bare WebAssembly, where the standard library has no clock and the host must lend one.

use std::sync::OnceLock;
use std::time::Duration;

static CLOCK: OnceLock<fn() -> Duration> = OnceLock::new();

/// Names the function that gives the time since any fixed moment. Only the first call counts.
pub fn set_clock(now: fn() -> Duration) {
    CLOCK.get_or_init(|| now);
}

/// What a budget needs of `std::time::Instant`. With no clock, time stands still.
#[derive(Clone, Copy, Debug)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Self {
        Self(CLOCK.get().map_or(Duration::ZERO, |now| now()))
    }

    pub fn elapsed(&self) -> Duration {
        Self::now().0.saturating_sub(self.0)
    }
}
