//! Work that waits until its result is asked for.

use crate::Error;
use std::fmt;
use std::sync::{Arc, OnceLock};
use varga_arith::Budget;

type Work<T> = Box<dyn Fn(&Budget) -> Result<T, Error> + Send + Sync>;

/// Like `LazyLock`, but each try has its own budget, and only a success is kept.
pub(crate) struct Deferred<T> {
    work: Option<Work<T>>,
    result: OnceLock<T>,
}

impl<T> Deferred<T> {
    pub fn new(work: impl Fn(&Budget) -> Result<T, Error> + Send + Sync + 'static) -> Arc<Self> {
        Arc::new(Self {
            work: Some(Box::new(work)),
            result: OnceLock::new(),
        })
    }

    pub fn done(result: T) -> Arc<Self> {
        Arc::new(Self {
            work: None,
            result: result.into(),
        })
    }

    /// The result, if the work has been done.
    pub fn peek(&self) -> Option<&T> {
        self.result.get()
    }

    /// No caller waits for another, whose budget may be longer than its own.
    pub fn get(&self, budget: &Budget) -> Result<&T, Error> {
        if let (None, Some(work)) = (self.peek(), &self.work) {
            let result = work(budget)?;
            return Ok(self.result.get_or_init(|| result));
        }
        Ok(self.peek().expect("without work there is a result"))
    }
}

impl<T> fmt::Debug for Deferred<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Deferred").finish_non_exhaustive()
    }
}
