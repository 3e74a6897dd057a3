//! Limits on long work, its progress and its cancellation.

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
use crate::clock::Instant;
use crate::{Int, Limit};
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::any::Any;
use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
#[cfg(not(target_os = "none"))]
use core::{sync::atomic::AtomicU64, time::Duration};
#[cfg(not(any(target_os = "none", all(target_family = "wasm", target_os = "unknown"))))]
use std::time::Instant;

/// How far one stage of a long computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    stage: &'static str,
    done: u64,
    total: Option<u64>,
}

impl Progress {
    /// What is being counted, such as "giant steps". The wording may change.
    pub fn stage(&self) -> &'static str {
        self.stage
    }

    /// How many are done.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// How many there will be, where that is known.
    pub fn total(&self) -> Option<u64> {
        self.total
    }
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    #[cfg(not(target_os = "none"))]
    excused_nanos: AtomicU64,
}

/// What a computation may spend.
///
/// The work looks at its budget between steps, so it can overrun a time limit by one
/// multiplication. Clones share one clock and one cancellation flag.
#[derive(Clone)]
pub struct Budget {
    /// Its start, the time allowed, and the nanoseconds that were excused before it started.
    #[cfg(not(target_os = "none"))]
    clock: Option<(Instant, Duration, u64)>,
    max_digits: u64,
    max_memory: u64,
    shared: Arc<Shared>,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    attachment: Option<Arc<dyn Any + Send + Sync>>,
}

impl Budget {
    /// The default limit on the decimal digits of any one number.
    pub const DEFAULT_MAX_DIGITS: u64 = 200_000_000;
    /// The default limit on memory, in bytes.
    pub const DEFAULT_MAX_MEMORY: u64 = 4 << 30;

    /// No time limit, and the default limits on digits and memory.
    pub fn new() -> Self {
        Self {
            #[cfg(not(target_os = "none"))]
            clock: None,
            max_digits: Self::DEFAULT_MAX_DIGITS,
            max_memory: Self::DEFAULT_MAX_MEMORY,
            shared: Arc::default(),
            observer: None,
            attachment: None,
        }
    }

    /// Stops the work after `allowed`, counted from this call.
    ///
    /// The target `wasm32-unknown-unknown` has no clock of its own, so there this limit is not met.
    /// A target with no operating system lacks this method.
    #[cfg(not(target_os = "none"))]
    #[must_use]
    pub fn with_time_limit(mut self, allowed: Duration) -> Self {
        self.clock = Some((
            Instant::now(),
            allowed,
            self.shared.excused_nanos.load(Relaxed),
        ));
        self
    }

    /// Refuses any answer with a number of more than `digits` decimal digits.
    #[must_use]
    pub fn with_max_digits(mut self, digits: u64) -> Self {
        self.max_digits = digits;
        self
    }

    /// Refuses work that is estimated to need more than `bytes`, and keeps tables within it.
    #[must_use]
    pub fn with_max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = bytes;
        self
    }

    /// Calls `observer` as the work goes on, often and from any thread.
    #[must_use]
    pub fn with_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Carries a value to work that is deep within a call, and knows its type.
    #[doc(hidden)]
    #[must_use]
    pub fn with_attachment(mut self, value: impl Any + Send + Sync) -> Self {
        self.attachment = Some(Arc::new(value));
        self
    }

    /// That value, if it is of this type.
    #[doc(hidden)]
    pub fn attachment<T: Any>(&self) -> Option<&T> {
        self.attachment.as_ref()?.downcast_ref()
    }

    /// For numbers on the way to an answer: the limit on digits is for the answer itself.
    #[doc(hidden)]
    #[must_use]
    pub fn roomy(&self) -> Self {
        self.clone().with_max_digits(u64::MAX)
    }

    /// The limit on the digits of one number.
    pub fn max_digits(&self) -> u64 {
        self.max_digits
    }

    /// The limit on memory, in bytes.
    pub fn max_memory(&self) -> u64 {
        self.max_memory
    }

    /// Stops all work that runs under this budget or a clone of it.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Runs `wait` off the clock: for time spent on a slow reader, not on the work.
    #[doc(hidden)]
    #[cfg(not(target_os = "none"))]
    pub fn excuse<R>(&self, wait: impl FnOnce() -> R) -> R {
        let start = Instant::now();
        let result = wait();
        self.shared
            .excused_nanos
            .fetch_add(start.elapsed().as_nanos() as u64, Relaxed);
        result
    }

    /// Whether the work may go on.
    ///
    /// # Errors
    /// The time is up, or the work was cancelled.
    pub fn check(&self) -> Result<(), Limit> {
        if self.shared.cancelled.load(Relaxed) {
            return Err(Limit::Cancelled);
        }
        #[cfg(not(target_os = "none"))]
        if let Some((start, allowed, before)) = self.clock {
            let excused = Duration::from_nanos(
                self.shared
                    .excused_nanos
                    .load(Relaxed)
                    .saturating_sub(before),
            );
            if start.elapsed().saturating_sub(excused) >= allowed {
                return Err(Limit::Time {
                    allowed,
                    sieved: None,
                });
            }
        }
        Ok(())
    }

    /// Reports progress, then does [`check`](Self::check).
    ///
    /// # Errors
    /// As for `check`.
    #[doc(hidden)]
    pub fn tick(&self, stage: &'static str, done: u64, total: Option<u64>) -> Result<(), Limit> {
        if let Some(observer) = &self.observer {
            observer(Progress { stage, done, total });
        }
        self.check()
    }

    /// Whether `value` is within the limit on digits.
    ///
    /// # Errors
    /// It is not.
    pub fn admit<T: Int>(&self, value: &T) -> Result<(), Limit> {
        // Three bits never make more than one digit, which settles nearly every call.
        if value.bit_length() / 3 < self.max_digits {
            return Ok(());
        }
        self.admit_digits(value.digit_count().into(), true)
    }

    /// Whether a number of `needed` digits (or more, unless `exact`) is within the limit. A count
    /// that does not fit is given as the greatest that does.
    #[doc(hidden)]
    pub fn admit_digits(&self, needed: u128, exact: bool) -> Result<(), Limit> {
        if needed > u128::from(self.max_digits) {
            return Err(Limit::Digits {
                needed,
                exact: exact && needed < u128::MAX,
                allowed: self.max_digits,
                assumes: None,
            });
        }
        Ok(())
    }

    /// Whether `needed` bytes are within the limit on memory.
    #[doc(hidden)]
    pub fn admit_bytes(&self, needed: u64) -> Result<(), Limit> {
        if needed > self.max_memory {
            return Err(Limit::Memory {
                needed,
                allowed: self.max_memory,
            });
        }
        Ok(())
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Budget");
        #[cfg(not(target_os = "none"))]
        fields.field("time_limit", &self.clock.map(|(_, allowed, _)| allowed));
        fields
            .field("max_digits", &self.max_digits)
            .field("max_memory", &self.max_memory)
            .finish_non_exhaustive()
    }
}
