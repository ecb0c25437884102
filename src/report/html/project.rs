//! What the page knows of the call that made it.

use std::path::Path;
use std::sync::Arc;

use crate::text::printable;

/// The page goes to other people, so its paths start at the project.
#[derive(Clone)]
pub struct Project {
    /// With a separator at its end.
    pub root: String,
    pub relative: Arc<dyn Fn(&Path) -> String + Send + Sync>,
    /// With these, a command gets the same fonts and settings. There are no paths if the files must be named.
    pub paths: Vec<String>,
    pub rename_flags: Vec<String>,
    pub fix_flags: Vec<String>,
    pub check_flags: Vec<String>,
    /// Flags have turned rules off or on.
    pub picks_rules: bool,
    pub max_length: Option<usize>,
}

impl Project {
    pub(super) fn path_of(&self, path: &Path) -> String {
        (self.relative)(path)
    }

    /// For a message that may hold paths.
    pub(super) fn without_root(&self, message: &str) -> String {
        let is_top = Path::new(&self.root).parent().is_none();
        printable(&if is_top { message.into() } else { message.replace(&self.root, "") }).into()
    }
}
