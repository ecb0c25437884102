//! Works on files in parallel, and hands on the results in order as they come.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// How much may wait behind a slow file, for each thread, in findings or renames. This is why memory does not grow with
/// the library.
const MAX_WAITING: usize = 15_000;
/// What a result weighs besides those.
const BASE_WEIGHT: usize = 50;
/// A thread takes up to so many neighbours at once. They are often equal, and then a second thread could only wait for
/// the work of the first.
const LONGEST_RUN: usize = 8;

/// `work` returns its result and that result's weight.
pub fn in_order<T, R: Send>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator + Send>,
    threads: Option<NonZeroUsize>,
    work: impl Fn(T) -> (R, usize) + Sync,
    deliver: impl FnMut(R) + Send,
) {
    let items = items.into_iter().enumerate();
    let threads = super::thread_count(items.len(), threads);
    let state = State {
        items,
        delivered: 0,
        waiting: BTreeMap::new(),
        waiting_weight: 0,
        deliver: Some(deliver),
        is_abandoned: false,
    };
    let queue = Queue { state: Mutex::new(state), has_moved: Condvar::new(), threads };
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system has no more threads to give, the others do the work.
            let _ = thread::Builder::new().spawn_scoped(scope, || queue.work_through(&work));
        }
        queue.work_through(&work);
    });
}

struct Queue<I, R, F> {
    state: Mutex<State<I, R, F>>,
    has_moved: Condvar,
    threads: usize,
}

struct State<I, R, F> {
    /// Those that no thread has taken, with their numbers.
    items: I,
    delivered: usize,
    waiting: BTreeMap<usize, (R, usize)>,
    waiting_weight: usize,
    /// `None` while a thread is delivering.
    deliver: Option<F>,
    /// A thread has panicked, so its result will never come.
    is_abandoned: bool,
}

impl<I, R, F> Queue<I, R, F> {
    fn lock(&self) -> MutexGuard<'_, State<I, R, F>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_full(&self, state: &State<I, R, F>) -> bool {
        state.waiting_weight > MAX_WAITING * self.threads
    }
}

impl<T, I: ExactSizeIterator<Item = (usize, T)>, R, F: FnMut(R)> Queue<I, R, F> {
    fn work_through(&self, work: impl Fn(T) -> (R, usize)) {
        let _abandon = AbandonOnPanic(self);
        while let Some(run) = self.take_run() {
            for (number, item) in run {
                if !self.wait_for_room(number) {
                    return;
                }
                let (result, weight) = work(item);
                self.hand_in(number, result, BASE_WEIGHT + weight);
            }
        }
    }

    /// Runs get shorter towards the end, so that the threads finish together.
    fn take_run(&self) -> Option<Vec<(usize, T)>> {
        let items = &mut self.lock().items;
        let length = (items.len() / (4 * self.threads)).clamp(1, LONGEST_RUN);
        Some(items.take(length).collect::<Vec<_>>()).filter(|run| !run.is_empty())
    }

    /// The item that all the others wait for never waits itself. Returns whether to go on.
    fn wait_for_room(&self, number: usize) -> bool {
        let must_wait =
            |state: &mut State<I, R, F>| self.is_full(state) && number != state.delivered && !state.is_abandoned;
        !self.has_moved.wait_while(self.lock(), must_wait).unwrap_or_else(PoisonError::into_inner).is_abandoned
    }

    /// Delivers all that is due, unless another thread is doing that. The others go on working meanwhile.
    fn hand_in(&self, number: usize, result: R, weight: usize) {
        let mut state = self.lock();
        state.waiting.insert(number, (result, weight));
        state.waiting_weight += weight;
        let Some(mut deliver) = state.deliver.take() else { return };
        while let Some((result, weight)) = state.take_due() {
            drop(state);
            deliver(result);
            state = self.lock();
            if self.is_full(&state) {
                self.has_moved.notify_all();
            }
            state.delivered += 1;
            state.waiting_weight -= weight;
        }
        state.deliver = Some(deliver);
    }
}

impl<I, R, F> State<I, R, F> {
    fn take_due(&mut self) -> Option<(R, usize)> {
        self.waiting.remove(&self.delivered)
    }
}

struct AbandonOnPanic<'a, I, R, F>(&'a Queue<I, R, F>);

impl<I, R, F> Drop for AbandonOnPanic<'_, I, R, F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.lock().is_abandoned = true;
            self.0.has_moved.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn results_arrive_in_order_whatever_they_weigh() {
        for jobs in [1, 2, 7] {
            let mut results = Vec::new();
            let work = |item: usize| (item, item % 3 * jobs * MAX_WAITING);
            in_order(0..500, NonZeroUsize::new(jobs), work, |result| results.push(result));
            assert_eq!(results, Vec::from_iter(0..500));
        }
    }

    #[test]
    fn few_heavy_results_wait_for_a_slow_reader() {
        let (threads, finished) = (3, AtomicUsize::new(0));
        let work = |item| {
            finished.fetch_add(1, Ordering::SeqCst);
            (item, MAX_WAITING)
        };
        in_order(0..300, NonZeroUsize::new(threads), work, |item| {
            thread::yield_now();
            assert!(finished.load(Ordering::SeqCst) <= item + 2 * threads + 1);
        });
    }

    #[test]
    #[should_panic]
    fn a_panic_ends_the_threads_that_wait() {
        let work = |item| if item == 9 { panic!("this result never comes") } else { ((), MAX_WAITING) };
        in_order(0..500, NonZeroUsize::new(3), work, drop);
    }
}
