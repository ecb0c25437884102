//! The one way that a font gets onto the disk.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::files::{self, Expected, Staged, paths, reading};
use crate::font::{self, Blob, Error, FontFile, Packing};
use crate::rename::Change;

fn cannot_write(output: &Path, error: &io::Error) -> Error {
    Error::Io(format!("cannot write {}: {}", output.display(), files::cause(error)))
}

/// Writes to a temporary file, reads that back, verifies it, and only then moves it into place.
pub(super) fn save(
    file: &FontFile,
    change: &Change,
    source: &Path,
    output: &Path,
    packing: Packing,
) -> font::Result<()> {
    let replaces_source = !reading::is_stdin(source) && paths::resolved(source) == paths::resolved(output);
    if replaces_source && change.face_count() == 0 {
        return Ok(());
    }
    let failed = |error| cannot_write(output, &error);
    let mut staged =
        Staged::new(output, fs::metadata(source).ok().filter(fs::Metadata::is_file).as_ref()).map_err(failed)?;
    staged.write_all(&change.unverified_bytes(packing)?).map_err(failed)?;
    change.verify(Blob::new(staged.read_back().map_err(failed)?))?;
    let original = replaces_source.then(|| file.bytes().read_all()).transpose()?;
    staged.commit(original.as_deref().map_or(Expected::Anything, Expected::Bytes)).map_err(failed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::{Settings, Severity, fix_faces};

    #[test]
    fn a_font_that_changes_between_read_and_write_is_left_as_it_now_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ttf");
        let file = FontFile::from_bytes(include_bytes!("../../fixtures/Demo-Regular.ttf").into()).unwrap();
        let faces = file.faces(None).unwrap();
        let plans = fix_faces(&faces, None, &Settings::default(), Severity::Error).unwrap();
        let change = Change::new(&file, &faces, plans.iter().map(|(plan, _)| plan.edit()));

        fs::write(&path, "a newer build").unwrap();
        assert!(
            save(&file, &change, &path, &path, Packing::SMALLEST)
                .unwrap_err()
                .to_string()
                .contains("changed after it was read")
        );
        assert_eq!((fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"a newer build".into(), 1));
    }
}
