//! The changes to a source as a unified diff, for `git apply` or `patch -p1` in the working folder.

use crate::files::paths;
use crate::source::FileChange;
use crate::text::{listed, printable};

#[derive(Default)]
pub struct Diff {
    pub text: String,
    /// Names the files to which it will not apply.
    pub warning: Option<String>,
}

impl Diff {
    pub fn of<'a>(changes: impl IntoIterator<Item = &'a FileChange>) -> Self {
        let (mut text, mut not_utf8) = (String::new(), Vec::new());
        for change in changes {
            let hunks = change.hunks();
            not_utf8.extend((!change.takes(&hunks)).then(|| change.path().into()));
            text += &(header(change) + &hunks);
        }
        let warning = (!not_utf8.is_empty()).then(|| {
            let advice = "`git apply` and `patch` will reject it; make the change with --in-place";
            format!("{}: not saved as UTF-8, as the diff is, so {advice}", listed(&not_utf8))
        });
        Self { text, warning }
    }
}

fn header(change: &FileChange) -> String {
    let path = paths::relative(change.path(), &paths::working_folder());
    // A tab tells `patch` where a name with spaces ends.
    let path = format!("{}{}", printable(&path), if path.contains(' ') { "\t" } else { "" });
    let old = if change.is_new { "/dev/null".into() } else { format!("a/{path}") };
    format!("--- {old}\n+++ b/{path}\n")
}
