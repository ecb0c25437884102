//! A value that is read on first use, and shared by all clones of a face. Most audits never need it.

use std::sync::{Arc, LazyLock};

use super::Result;

pub(super) type Deferred<T> = Arc<LazyLock<Result<T>, Box<dyn FnOnce() -> Result<T> + Send>>>;

pub(super) fn defer<T>(read: impl FnOnce() -> Result<T> + Send + 'static) -> Deferred<T> {
    Arc::new(LazyLock::new(Box::new(read)))
}
