//! Shares many small items among threads, such as the files of one source or the words of a text.

use std::num::NonZeroUsize;
use std::thread;

/// Fewer items are not worth a thread.
const LEAST_CHUNK: usize = 128;

/// What `work` gives for each run of the items, in order. `None` for one thread to each processor.
pub fn in_chunks<T: Sync, R: Send>(
    items: &[T],
    threads: Option<NonZeroUsize>,
    work: impl Fn(&[T]) -> R + Sync,
) -> Vec<R> {
    if items.len() <= LEAST_CHUNK {
        return vec![work(items)];
    }
    let threads = super::thread_count(items.len(), threads);
    let work = &work;
    thread::scope(|scope| {
        let chunks = items.chunks(items.len().div_ceil(threads).max(LEAST_CHUNK));
        let start = |chunk| (chunk, thread::Builder::new().spawn_scoped(scope, move || work(chunk)));
        let started: Vec<_> = chunks.map(start).collect();
        let result = |(chunk, thread): (_, std::io::Result<thread::ScopedJoinHandle<R>>)| match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // The system has no more threads to give.
            Err(_) => work(chunk),
        };
        started.into_iter().map(result).collect()
    })
}
