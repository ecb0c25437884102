//! Work on several threads, with the results in the order of the items. Nothing here knows of fonts.
//!
//! `chunks.rs` is for many small items whose results are all wanted at the end. `ordered.rs` is for the files of a run,
//! whose results are handed on as they come.

#[cfg(feature = "native")]
mod chunks;
#[cfg(feature = "native")]
mod ordered;
#[cfg(not(feature = "native"))]
mod unthreaded;

use std::num::NonZeroUsize;

#[cfg(not(feature = "native"))]
pub use unthreaded::in_chunks;
#[cfg(feature = "native")]
pub use {chunks::in_chunks, ordered::in_order, ordered::in_order_by_group};

/// `None` asks for one thread to each processor.
#[cfg(feature = "native")]
pub fn thread_count(items: usize, threads: Option<NonZeroUsize>) -> usize {
    // Counting the processors reads several files, which one small font would notice.
    if items < 2 {
        return 1;
    }
    threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(items)
}
