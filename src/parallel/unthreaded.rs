//! What takes the place of `chunks.rs` in the core, which has no threads.

use std::num::NonZeroUsize;

pub fn in_chunks<T, R>(items: &[T], _threads: Option<NonZeroUsize>, work: impl Fn(&[T]) -> R) -> Vec<R> {
    vec![work(items)]
}
