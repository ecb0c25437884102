//! Puts a verified font in its place.

use std::fs;
use std::path::Path;

use crate::files::{self, Expected, paths, reading};
use crate::font::{Error, Result};
use crate::pipeline::VerifiedFont;

pub fn is_in_place(input: &Path, output: &Path) -> bool {
    !reading::is_stdin(input) && paths::resolved(input) == paths::resolved(output)
}

/// Writes a temporary file, reads that back, and only then moves it into place. `input` is where the font was read; it
/// is replaced only if it still has the bytes that were read.
pub fn commit_font(font: &VerifiedFont, input: &Path, output: &Path) -> Result<()> {
    let (old, new) = (is_in_place(input, output).then(|| font.old_bytes()).transpose()?, font.new_bytes()?);
    let model = fs::metadata(input).ok().filter(fs::Metadata::is_file);
    let expected = old.as_deref().map_or(Expected::Anything, Expected::Bytes);
    let written = files::write_and_read_back(output, &new, model.as_ref(), expected);
    written.map_err(|error| Error::Io(format!("cannot write {}: {}", output.display(), files::cause(&error))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::{Settings, Severity, fix_faces};
    use crate::font::{FontFile, Packing};
    use crate::pipeline::FontChange;

    #[test]
    fn a_font_that_changes_between_read_and_write_is_left_as_it_now_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ttf");
        let file = FontFile::from_bytes(include_bytes!("../../../fixtures/Demo-Regular.ttf").into()).unwrap();
        let faces = file.faces(None).unwrap();
        let plans = fix_faces(&faces, None, &Settings::default(), Severity::Error).unwrap();
        let change = FontChange::new(&file, &faces, plans.iter().map(|(plan, _)| plan.edits(&faces[0])));

        fs::write(&path, "a newer build").unwrap();
        assert!(
            commit_font(&change.verify(Packing::SMALLEST).unwrap(), &path, &path)
                .unwrap_err()
                .to_string()
                .contains("changed after it was read")
        );
        assert_eq!((fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"a newer build".into(), 1));
    }
}
