//! Does the work for equal faces once. The weights of a family often differ only in their outlines.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::font::{Face, OutlineFacts, SharingKey};
use crate::parallel;

/// The cache's limits for each thread. Equal faces come close together, such as the weights of one family, so the
/// oldest are dropped.
const MOST_FACES: usize = 16;
const MOST_BYTES: usize = 8 << 20;

/// A cache of results `R`. The context `T` is whatever else they depend on that can differ between files, such as the
/// ignores that apply.
pub(super) struct Sharing<T, R> {
    /// `None` where there is only one file.
    remembered: Option<Mutex<SharedResults<T, R>>>,
    threads: usize,
}

/// The latest first.
type SharedResults<T, R> = VecDeque<Arc<SharedResult<T, R>>>;

struct SharedResult<T, R> {
    key: SharingKey,
    context: T,
    done: OnceLock<(R, OutlineFacts)>,
}

impl<T: PartialEq, R: Clone> Sharing<T, R> {
    pub fn new(files: usize, threads: Option<NonZeroUsize>) -> Self {
        Self { remembered: (files > 1).then(Mutex::default), threads: parallel::thread_count(files, threads) }
    }

    /// What `work` gives for the faces of a file. If another thread is at work on an equal face, this waits for it.
    ///
    /// The faces of a collection are planned together, and so are not shared.
    pub fn result(&self, faces: &[Face], context: T, work: impl Fn(&T) -> R) -> R {
        let (Some(remembered), [face]) = (&self.remembered, faces) else { return work(&context) };
        let Some(key) = SharingKey::of(face) else { return work(&context) };
        let entry = self.find_or_add(&mut remembered.lock().unwrap_or_else(PoisonError::into_inner), key, context);
        let mut is_own = false;
        let (result, outline_facts) = entry.done.get_or_init(|| {
            is_own = true;
            let result = work(&entry.context);
            (result, OutlineFacts::as_asked_of(face))
        });
        if is_own || outline_facts.hold_for(face) { result.clone() } else { work(&entry.context) }
    }

    fn find_or_add(&self, entries: &mut SharedResults<T, R>, key: SharingKey, context: T) -> Arc<SharedResult<T, R>> {
        let index = entries.iter().position(|entry| entry.key == key && entry.context == context);
        let known = index.and_then(|index| entries.remove(index));
        let entry = known.unwrap_or_else(|| Arc::new(SharedResult { key, context, done: OnceLock::new() }));
        let mut bytes = 0;
        let fit = entries.iter().take(MOST_FACES * self.threads).take_while(|older| {
            bytes += older.key.bytes_with_results();
            bytes <= MOST_BYTES * self.threads
        });
        entries.truncate(fit.count());
        entries.push_front(entry.clone());
        entry
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// For each face and context, the number of the call whose result it got.
    fn works(files: impl IntoIterator<Item = (String, u8)>) -> Vec<usize> {
        let (sharing, done) = (Sharing::new(2, Some(NonZeroUsize::MIN)), Cell::new(0));
        let result = |(rows, context): (String, u8)| {
            sharing.result(&[Face::sketch(&rows)], context, |_| done.replace(done.get() + 1))
        };
        files.into_iter().map(result).collect()
    }

    #[test]
    fn equal_faces_in_equal_contexts_are_worked_on_once() {
        let files = [("a=0061", 0), ("b=0061", 0), ("a=0061", 0), ("a=0061", 1), ("b=0061", 0)];
        assert_eq!(works(files.map(|(rows, context)| (rows.into(), context))), [0, 1, 0, 2, 1]);
    }

    #[test]
    fn old_and_large_results_are_forgotten() {
        let is_remembered = |between: Vec<String>| {
            let rows = [vec!["a".into()], between, vec!["a".into()]].concat();
            works(rows.into_iter().map(|rows| (rows, 0))).last() == Some(&0)
        };
        let small = |count| Vec::from_iter((0..count).map(|number| format!("b{number}")));
        assert!(is_remembered(small(MOST_FACES)) && !is_remembered(small(MOST_FACES + 1)));
        assert!(!is_remembered(vec!["b ".repeat(20_000), "c".into()]));
    }
}
