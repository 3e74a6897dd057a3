//! Work that waits until its result is asked for.

use crate::Error;
use std::sync::{Mutex, OnceLock, PoisonError};

type Work<T> = Box<dyn FnOnce() -> Result<T, Error> + Send>;

/// Like `LazyLock`, but it can give up its value and say whether it has one.
pub(crate) struct Later<T> {
    work: Mutex<Option<Work<T>>>,
    result: OnceLock<Result<T, Error>>,
}

impl<T> Later<T> {
    pub fn new(work: impl FnOnce() -> Result<T, Error> + Send + 'static) -> Self {
        Self {
            work: Mutex::new(Some(Box::new(work))),
            result: OnceLock::new(),
        }
    }

    pub fn now(value: T) -> Self {
        Self {
            work: Mutex::new(None),
            result: Ok(value).into(),
        }
    }

    /// The result, if the work has been done.
    pub fn peek(&self) -> Option<&Result<T, Error>> {
        self.result.get()
    }

    pub fn get(&self) -> &Result<T, Error> {
        self.result.get_or_init(|| {
            let mut work = self.work.lock().unwrap_or_else(PoisonError::into_inner);
            work.take().expect("the work is done only once")()
        })
    }

    pub fn into_inner(self) -> Result<T, Error> {
        self.get();
        self.result.into_inner().expect("it was just set")
    }
}
