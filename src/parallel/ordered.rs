//! Works on files in parallel, and hands on the results in order as they come.

use std::collections::{BTreeMap, VecDeque};
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// How much may wait behind a slow file, for each thread, in findings or renames. This is why memory does not grow with
/// the library.
const MAX_WAITING: usize = 15_000;
/// What a result weighs besides those.
const BASE_WEIGHT: usize = 50;
/// A thread takes up to so many neighbours at once, and half as many again to finish a group. They are often equal, and
/// then a second thread could only wait for the work of the first.
const LONGEST_RUN: usize = 8;

/// `work` returns its result and that result's weight.
pub fn in_order<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    threads: Option<NonZeroUsize>,
    work: impl Fn(T) -> (R, usize) + Sync,
    deliver: impl FnMut(R) + Send,
) {
    in_order_by_group(items, |_| None, threads, work, deliver);
}

/// As [`in_order`], but neighbours that have the same group go to one thread, unless they are many.
pub fn in_order_by_group<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    group_of: impl Fn(&T) -> Option<usize>,
    threads: Option<NonZeroUsize>,
    work: impl Fn(T) -> (R, usize) + Sync,
    deliver: impl FnMut(R) + Send,
) {
    let items = items.into_iter().enumerate().map(|(number, item)| Task { number, group: group_of(&item), item });
    let items = VecDeque::from_iter(items);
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

struct Task<T> {
    number: usize,
    group: Option<usize>,
    item: T,
}

struct Queue<T, R, F> {
    state: Mutex<State<T, R, F>>,
    has_moved: Condvar,
    threads: usize,
}

struct State<T, R, F> {
    /// Those that no thread has taken.
    items: VecDeque<Task<T>>,
    delivered: usize,
    waiting: BTreeMap<usize, (R, usize)>,
    waiting_weight: usize,
    /// `None` while a thread is delivering.
    deliver: Option<F>,
    /// A thread has panicked, so its result will never come.
    is_abandoned: bool,
}

impl<T, R, F> Queue<T, R, F> {
    fn lock(&self) -> MutexGuard<'_, State<T, R, F>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_full(&self, state: &State<T, R, F>) -> bool {
        state.waiting_weight > MAX_WAITING * self.threads
    }
}

impl<T, R, F: FnMut(R)> Queue<T, R, F> {
    fn work_through(&self, work: impl Fn(T) -> (R, usize)) {
        let _abandon = AbandonOnPanic(self);
        while let Some(run) = self.take_run() {
            for Task { number, item, .. } in run {
                if !self.wait_for_room(number) {
                    return;
                }
                let (result, weight) = work(item);
                self.hand_in(number, result, BASE_WEIGHT + weight);
            }
        }
    }

    /// Runs get shorter towards the end, so that the threads finish together.
    fn take_run(&self) -> Option<Vec<Task<T>>> {
        let items = &mut self.lock().items;
        let length = (items.len() / (4 * self.threads)).clamp(1, LONGEST_RUN);
        let last_group = items.get(length - 1)?.group;
        let is_of_last_group = |task: &&Task<T>| task.group.is_some() && task.group == last_group;
        let rest_of_group = items.iter().skip(length).take(length / 2).take_while(is_of_last_group).count();
        Some(items.drain(..length + rest_of_group).collect())
    }

    /// The item that all the others wait for never waits itself. Returns whether to go on.
    fn wait_for_room(&self, number: usize) -> bool {
        let must_wait =
            |state: &mut State<T, R, F>| self.is_full(state) && number != state.delivered && !state.is_abandoned;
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

impl<T, R, F> State<T, R, F> {
    fn take_due(&mut self) -> Option<(R, usize)> {
        self.waiting.remove(&self.delivered)
    }
}

struct AbandonOnPanic<'a, T, R, F>(&'a Queue<T, R, F>);

impl<T, R, F> Drop for AbandonOnPanic<'_, T, R, F> {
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
    fn a_small_group_is_not_split_between_threads() {
        // The first run of eight would end between items 7 and 8.
        let (group_of, mut threads) = (|&item: &usize| Some(item / 3), Vec::new());
        let both_have_begun = std::sync::Barrier::new(2);
        let begun = Mutex::new(foldhash::HashSet::default());
        let work = |_| {
            if begun.lock().unwrap().insert(thread::current().id()) {
                both_have_begun.wait();
            }
            (thread::current().id(), 0)
        };
        in_order_by_group(0..300, group_of, NonZeroUsize::new(2), work, |thread| threads.push(thread));
        assert!(threads[7] == threads[8] && threads[8] != threads[9]);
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
