//! What is read on first use, and once for all the copies of a face: most audits never need it.

use std::sync::{Arc, LazyLock};

use super::Result;

pub(super) type Deferred<T> = Arc<LazyLock<Result<T>, Box<dyn FnOnce() -> Result<T> + Send>>>;

pub(super) fn defer<T>(read: impl FnOnce() -> Result<T> + Send + 'static) -> Deferred<T> {
    Arc::new(LazyLock::new(Box::new(read)))
}
