//! Works on files in parallel, and hands on the results in order as they come.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// How much may wait behind a slow file, in findings or renames. This is why memory does not grow with the library.
const MAX_WAITING: usize = 30_000;
/// What a result weighs besides those.
const BASE_WEIGHT: usize = 50;

struct Queue<I, R, F> {
    /// `None` once a worker has panicked.
    items: Option<I>,
    started: usize,
    delivered: usize,
    waiting: BTreeMap<usize, (R, usize)>,
    waiting_weight: usize,
    deliver: F,
}

/// Wakes the other workers if this one panics, so that they do not wait for its result for ever.
struct Abandon<'a, I, R, F>(&'a Mutex<Queue<I, R, F>>, &'a Condvar);

impl<I, R, F> Drop for Abandon<'_, I, R, F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.lock().unwrap_or_else(PoisonError::into_inner).items = None;
            self.1.notify_all();
        }
    }
}

/// `work` returns its result and that result's weight.
pub fn in_order<T, R: Send>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator + Send>,
    threads: Option<NonZeroUsize>,
    work: impl Fn(T) -> (R, usize) + Sync,
    deliver: impl FnMut(R) + Send,
) {
    let items = items.into_iter();
    let total = items.len();
    let queue = Mutex::new(Queue {
        items: Some(items),
        started: 0,
        delivered: 0,
        waiting: BTreeMap::new(),
        waiting_weight: 0,
        deliver,
    });
    let has_room = Condvar::new();
    let worker = || {
        let _abandon = Abandon(&queue, &has_room);
        let mut state = queue.lock().unwrap_or_else(PoisonError::into_inner);
        loop {
            let is_full = |state: &mut Queue<_, _, _>| {
                state.waiting_weight > MAX_WAITING && state.items.is_some() && state.started < total
            };
            state = has_room.wait_while(state, is_full).unwrap_or_else(PoisonError::into_inner);
            let index = state.started;
            let Some(item) = state.items.as_mut().and_then(Iterator::next) else { break };
            state.started += 1;
            drop(state);
            let (result, weight) = work(item);
            state = queue.lock().unwrap_or_else(PoisonError::into_inner);
            state.waiting.insert(index, (result, BASE_WEIGHT + weight));
            state.waiting_weight += BASE_WEIGHT + weight;
            let was_full = state.waiting_weight > MAX_WAITING;
            let Queue { waiting, delivered, waiting_weight, deliver, .. } = &mut *state;
            while let Some((result, weight)) = waiting.remove(delivered) {
                deliver(result);
                (*delivered, *waiting_weight) = (*delivered + 1, *waiting_weight - weight);
            }
            if was_full {
                has_room.notify_all();
            }
        }
    };
    let threads = if total < 2 {
        1
    } else {
        threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(total) {
            // If the system has no more threads to give, the others do the work.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_arrive_in_order_whatever_they_weigh() {
        let items: Vec<usize> = (0..500).collect();
        for jobs in [1, 2, 7] {
            let mut results = Vec::new();
            in_order(
                &items,
                NonZeroUsize::new(jobs),
                |&item| (item, item % 3 * MAX_WAITING),
                |result| results.push(result),
            );
            assert_eq!(results, items);
        }
    }
}
