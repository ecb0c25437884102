//! Changes to a small source, on a disk that fails at a chosen step.

mod crashes;
mod unusual;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::TempDir;

use super::FileVersion::{New, Old};
use super::format::Step;
use super::operations::{OnDisk, Operations};
use super::recovery::recover_with;
use super::writing::write_with;
use super::*;
use crate::files::replace::Expected;
use crate::files::{Result, atomic, paths};

/// The last is one that the change creates.
const FILES: [&str; 4] = ["A.ufo/a.glif", "A.ufo/lib.plist", "B.ufo/a.glif", "B.ufo/data/made.plist"];
const CREATED: &str = FILES[3];
const EDIT: &str = "<!-- mine -->\n";

fn text_of(file: &str, version: FileVersion) -> Option<String> {
    let name = if version == Old { "a" } else { "alpha" };
    (file != CREATED || version == New).then(|| format!("<{file}>\n  <component base=\"{name}\"/>\n</glyph>\n"))
}

/// Simulates a kill: the first `limit` operations succeed, the next writes half of its bytes, and all later ones fail.
/// It never syncs, which keeps the tests quick.
struct FailingDisk<'a> {
    limit: usize,
    used: AtomicUsize,
    /// Is called before each move, as another program might run then.
    before_move: &'a (dyn Fn(&Path) + Sync),
}

impl FailingDisk<'_> {
    fn after(limit: usize) -> Self {
        Self { limit, used: AtomicUsize::new(0), before_move: &|_| {} }
    }

    fn never() -> Self {
        Self::after(usize::MAX)
    }

    fn has_failed(&self) -> bool {
        self.used.load(Ordering::SeqCst) > self.limit
    }

    fn count_operation(&self) -> io::Result<()> {
        self.write(&[], |_| Ok(()))
    }

    fn write(&self, bytes: &[u8], write: impl FnOnce(&[u8]) -> io::Result<()>) -> io::Result<()> {
        let dead = Err(io::Error::other("the disk has died"));
        match self.used.fetch_add(1, Ordering::SeqCst).cmp(&self.limit) {
            std::cmp::Ordering::Less => write(bytes),
            std::cmp::Ordering::Equal => write(&bytes[..bytes.len() / 2]).and(dead),
            std::cmp::Ordering::Greater => dead,
        }
    }
}

impl Operations for FailingDisk<'_> {
    fn append(&self, mut journal: &File, text: &[u8]) -> io::Result<()> {
        self.write(text, |text| journal.write_all(text))
    }

    fn write_beside(&self, step: &Step, content: &[u8]) -> io::Result<()> {
        self.write(content, |content| atomic::write_beside(&step.target, &step.next, content).map(drop))
    }

    fn back_up(&self, step: &Step) -> io::Result<()> {
        self.count_operation().and_then(|()| OnDisk::for_files(0).back_up(step))
    }

    fn sync(&self) -> io::Result<()> {
        self.count_operation()
    }

    fn replace(&self, target: &Path, expected: Expected, with: Option<&Path>) -> io::Result<()> {
        self.count_operation()?;
        (self.before_move)(target);
        OnDisk::for_files(0).replace(target, expected, with)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.count_operation().and_then(|()| fs::remove_file(path))
    }
}

struct TestSource {
    root: PathBuf,
    _folder: TempDir,
}

impl TestSource {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let source = Self { root: paths::resolved(folder.path()), _folder: folder };
        FILES.iter().for_each(|file| source.save(file, text_of(file, Old)));
        source
    }

    /// A source whose change was killed after its first move.
    fn mixed() -> Self {
        let killed = |limit| {
            let source = Self::new();
            source.change(&FailingDisk::after(limit)).unwrap_err();
            source
        };
        (0..).map(killed).find(|source| source.version().is_none()).unwrap()
    }

    /// Writes a new file under the old name, which is how git and most editors save. `None` removes it.
    fn save(&self, file: &str, content: Option<String>) {
        let path = self.root.join(file);
        let _ = fs::remove_file(&path);
        if let Some(content) = content {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
    }

    fn read(&self, file: &str) -> Option<String> {
        fs::read_to_string(self.root.join(file)).ok()
    }

    fn replacements(&self, files: &[&str]) -> Vec<Replacement> {
        let replacement = |file: &&str| Replacement {
            path: self.root.join(file),
            old: text_of(file, Old).map(String::into_bytes),
            new: text_of(file, New).unwrap().into(),
        };
        files.iter().map(replacement).collect()
    }

    fn change(&self, disk: &FailingDisk) -> Result<()> {
        write_with(&[&self.root], &self.replacements(&FILES), disk)
    }

    fn journal(&self) -> PathBuf {
        self.root.join(".glyphlint-journal")
    }

    fn recover(&self, goal: FileVersion) -> RecoveryOutcome {
        recover_with(&self.journal(), goal, &FailingDisk::never()).unwrap().unwrap().outcome
    }

    /// The content of every file, hidden ones too.
    fn tree(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let entries = walkdir::WalkDir::new(&self.root).into_iter().map(|entry| entry.unwrap().into_path());
        entries.filter(|path| path.is_file()).map(|path| (path.clone(), fs::read(path).unwrap())).collect()
    }

    fn has_hidden_files(&self) -> bool {
        self.tree().keys().any(|path| !FILES.iter().any(|file| path.ends_with(file)))
    }

    /// Which version all files have, apart from edits; `None` for a mixture.
    fn version(&self) -> Option<FileVersion> {
        let has = |file: &str, version| self.read(file).map(|text| text.replace(EDIT, "")) == text_of(file, version);
        [Old, New].into_iter().find(|&version| FILES.iter().all(|file| has(file, version)))
    }
}

#[test]
fn all_are_written_and_nothing_is_left() {
    let source = TestSource::new();
    write_as_one(&[&source.root], &source.replacements(&FILES)).unwrap();
    assert_eq!((source.version(), source.has_hidden_files()), (Some(New), false));
}

#[test]
fn a_file_that_changed_since_it_was_read_stops_all() {
    let source = TestSource::new();
    source.save(FILES[2], text_of(FILES[2], Old).map(|text| text + EDIT));
    let before = source.tree();
    assert!(source.change(&FailingDisk::never()).unwrap_err().to_string().contains("changed after it was read"));
    assert_eq!(source.tree(), before);
    assert!(!source.root.join(CREATED).parent().unwrap().exists());
}

#[test]
fn a_file_that_is_saved_just_before_its_move_undoes_the_run() {
    for file in FILES {
        let source = TestSource::new();
        let edited = text_of(file, Old).unwrap_or_default() + EDIT;
        let mut expected = source.tree();
        expected.insert(source.root.join(file), edited.clone().into());
        let save = |target: &Path| {
            if target.ends_with(file) {
                fs::write(target, &edited).unwrap();
            }
        };
        let error = source.change(&FailingDisk { before_move: &save, ..FailingDisk::never() }).unwrap_err().to_string();
        assert!(error.replace('\\', "/").contains(file) && error.ends_with("nothing was written"), "{error}");
        assert_eq!(source.tree(), expected);
    }
}
