//! The paths and flags that `check` was run with, from which the page writes the commands to run next.

use std::path::Path;
use std::sync::Arc;

use crate::text::printable;

/// The page is sent to other people, so all paths in it are relative to the project's root.
#[derive(Clone)]
pub struct Invocation {
    /// The project's root, with a separator at its end.
    pub root: String,
    /// Makes a path relative to the root.
    pub relative: Arc<dyn Fn(&Path) -> String + Send + Sync>,
    /// With these and the flags, a command gets the same fonts and settings. Empty if each file has to be named
    /// instead.
    pub paths: Vec<String>,
    pub rename_flags: Vec<String>,
    pub fix_flags: Vec<String>,
    pub check_flags: Vec<String>,
    /// --select or --ignore was given.
    pub picks_rules: bool,
    pub max_length: Option<usize>,
}

impl Invocation {
    pub(super) fn path_of(&self, path: &Path) -> String {
        (self.relative)(path)
    }

    /// Makes the paths in a message relative, unless the root is that of the whole file system.
    pub(super) fn without_root(&self, message: &str) -> String {
        let is_top = Path::new(&self.root).parent().is_none();
        printable(&if is_top { message.into() } else { message.replace(&self.root, "") }).into()
    }
}
