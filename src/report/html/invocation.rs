//! How `check` was run, from which the page gets its paths and the one command that carries out its decisions.

use std::path::Path;
use std::sync::Arc;

use crate::rename::decisions::Decisions;
use crate::text::printable;

const DECISIONS_FILE: &str = "glyphlint-decisions.csv";
const UNDO_FILE: &str = "glyphlint-undo.json";

type Respelling = Arc<dyn Fn(&Path) -> String + Send + Sync>;

/// The page is sent to other people, so its paths are relative.
#[derive(Clone)]
pub struct Invocation {
    /// The project's root, with a separator at its end.
    pub root: String,
    /// For the paths that the page shows.
    pub from_root: Respelling,
    /// For the paths in the command, which must reach the same files even if those lie outside the project.
    pub from_working_folder: Respelling,
    /// With these and the flags, `fix` gets the same fonts and settings.
    pub paths: Vec<String>,
    pub fix_flags: Vec<String>,
    /// The earlier decisions, which the page adds to.
    pub decisions: Option<Arc<Decisions>>,
    pub max_length: usize,
}

/// Which of a run's files `fix` is to change.
#[derive(Default)]
pub(super) struct FilesToFix {
    paths: indexmap::IndexSet<String>,
    has_compiled_fonts: bool,
    leaves_built_fonts: bool,
    /// A file cannot be read or written, and would make `fix` fail.
    pub leaves_others: bool,
}

impl FilesToFix {
    pub fn add(&mut self, path: String, is_source: bool) {
        self.has_compiled_fonts |= !is_source;
        self.paths.insert(path);
    }

    pub fn leave(&mut self, is_built: bool) {
        *(if is_built { &mut self.leaves_built_fonts } else { &mut self.leaves_others }) = true;
    }
}

impl Invocation {
    pub(super) fn path_of(&self, path: &Path) -> String {
        (self.from_root)(path)
    }

    /// Makes the paths in a message relative, unless the root is that of the whole file system.
    pub(super) fn without_root(&self, message: &str) -> String {
        let is_top = Path::new(&self.root).parent().is_none();
        printable(&if is_top { message.into() } else { message.replace(&self.root, "") }).into()
    }

    /// Where the saved table belongs: in the place of the earlier one, if that is a CSV file too.
    pub(super) fn decisions_path(&self) -> String {
        let earlier = self.decisions.as_ref().map(|earlier| (self.from_working_folder)(&earlier.path));
        earlier.filter(|path| path.to_lowercase().ends_with(".csv")).unwrap_or(DECISIONS_FILE.into())
    }

    /// The words of the command; none if there is no file to fix. It names the paths that `check` was given, or each
    /// file by itself where those would take in too much.
    pub(super) fn fix_command(&self, files: &FilesToFix) -> Vec<String> {
        const SOURCES_ONLY: &str = "--sources-only";
        if files.paths.is_empty() {
            return Vec::new();
        }
        let names_each_file = files.leaves_others || files.leaves_built_fonts && files.has_compiled_fonts;
        let paths = if names_each_file { files.paths.iter().collect() } else { Vec::from_iter(&self.paths) };
        let unlike_a_flag = |path: &String| if path.starts_with('-') { format!("./{path}") } else { path.clone() };
        let mut words = vec!["glyphlint".into(), "fix".into()];
        words.extend(paths.into_iter().map(unlike_a_flag).chain(self.fix_flags.iter().cloned()));
        if files.leaves_built_fonts && !names_each_file && !words.iter().any(|word| word == SOURCES_ONLY) {
            words.push(SOURCES_ONLY.into());
        }
        words.extend([format!("--decisions={}", self.decisions_path()), format!("--export-map={UNDO_FILE}")]);
        words.push("--in-place".into());
        words
    }
}
