//! Work on several threads, with the results in the order of the items. Nothing here knows of fonts.
//!
//! `chunks` is for many small items, whose results are all wanted at the end. `ordered` is for the files of a batch,
//! whose results are **delivered** as they come. The **weight** of a result says how much memory it takes while it
//! waits for its turn.

mod chunks;
mod ordered;

use std::num::NonZeroUsize;

pub use chunks::in_chunks;
pub use ordered::in_order;

/// `None` asks for one thread to each processor.
pub fn thread_count(items: usize, threads: Option<NonZeroUsize>) -> usize {
    // Counting the processors reads several files, which one small font would notice.
    if items < 2 {
        return 1;
    }
    threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(items)
}
