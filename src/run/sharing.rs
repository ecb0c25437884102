//! Does the work for equal faces once. The weights of a family often differ only in their outlines.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::font::{Face, SeacParts, SharingKey};
use crate::parallel;

/// What is remembered for each thread. Equal faces come close together, so the oldest are forgotten.
const MOST_FACES: usize = 16;
const MOST_BYTES: usize = 8 << 20;

/// The results `R` of one kind of work. The **terms** `T` are all that they depend on besides the face, as far as that
/// can differ between the files of a run.
pub(super) struct Sharing<T, R> {
    /// `None` where there is only one file.
    remembered: Option<Mutex<Entries<T, R>>>,
    threads: usize,
}

/// The latest first.
type Entries<T, R> = VecDeque<Arc<Entry<T, R>>>;

struct Entry<T, R> {
    likeness: SharingKey,
    terms: T,
    done: OnceLock<(R, SeacParts)>,
}

impl<T: PartialEq, R: Clone> Sharing<T, R> {
    pub fn new(files: usize, threads: Option<NonZeroUsize>) -> Self {
        Self { remembered: (files > 1).then(Mutex::default), threads: parallel::thread_count(files, threads) }
    }

    /// What `work` gives for the faces of a file. If another thread is at work on an equal face, this waits for it.
    ///
    /// The faces of a collection are planned together, and so are not shared.
    pub fn result(&self, faces: &[Face], terms: T, work: impl Fn(&T) -> R) -> R {
        let (Some(remembered), [face]) = (&self.remembered, faces) else { return work(&terms) };
        let Some(likeness) = SharingKey::of(face) else { return work(&terms) };
        let entry = self.find_or_add(&mut remembered.lock().unwrap_or_else(PoisonError::into_inner), likeness, terms);
        let mut is_own = false;
        let (result, seac_parts) = entry.done.get_or_init(|| {
            is_own = true;
            let result = work(&entry.terms);
            (result, SeacParts::as_asked_of(face))
        });
        if is_own || seac_parts.hold_for(face) { result.clone() } else { work(&entry.terms) }
    }

    fn find_or_add(&self, entries: &mut Entries<T, R>, likeness: SharingKey, terms: T) -> Arc<Entry<T, R>> {
        let place = entries.iter().position(|entry| entry.likeness == likeness && entry.terms == terms);
        let known = place.and_then(|place| entries.remove(place));
        let entry = known.unwrap_or_else(|| Arc::new(Entry { likeness, terms, done: OnceLock::new() }));
        let mut bytes = 0;
        let fit = entries.iter().take(MOST_FACES * self.threads).take_while(|older| {
            bytes += older.likeness.bytes_with_results();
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

    /// For each face and its terms, the number of the piece of work whose result it got.
    fn works(files: impl IntoIterator<Item = (String, u8)>) -> Vec<usize> {
        let (sharing, done) = (Sharing::new(2, Some(NonZeroUsize::MIN)), Cell::new(0));
        let result = |(rows, terms): (String, u8)| {
            sharing.result(&[Face::sketch(&rows)], terms, |_| done.replace(done.get() + 1))
        };
        files.into_iter().map(result).collect()
    }

    #[test]
    fn equal_faces_on_equal_terms_are_worked_on_once() {
        let files = [("a=0061", 0), ("b=0061", 0), ("a=0061", 0), ("a=0061", 1), ("b=0061", 0)];
        assert_eq!(works(files.map(|(rows, terms)| (rows.into(), terms))), [0, 1, 0, 2, 1]);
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
