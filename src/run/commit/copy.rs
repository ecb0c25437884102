//! Writes a source with its new names to another place, with all the files that it needs.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use walkdir::WalkDir;

use crate::files::journal::{self, Replacement};
use crate::files::{Error, FONT_EXTENSIONS, RealDisk, Result, has_extension, is_own_hidden_file, paths};
use crate::source::limits::FILE_BYTES;
use crate::source::{Disk, FileChange, Project, SourceFormat};

#[derive(Default)]
pub(super) struct Copier {
    /// Each copy that this run has made, and what it is a copy of. Only these may be written over.
    made: HashMap<PathBuf, PathBuf>,
}

/// The files of a folder, or the file itself, without glyphlint's own journals and backups.
fn files_of(part: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(part).follow_links(true).sort_by_file_name() {
        match entry {
            Ok(entry) if !entry.file_type().is_file() || is_own_hidden_file(entry.path()) => {}
            Ok(file) => files.push(file.into_path()),
            Err(error) => allow_only_dangling_link(error.path().unwrap_or(part), &error)?,
        }
    }
    Ok(files)
}

/// Emacs marks a file that is being edited with a link to nothing, such as `.#features.fea`.
fn allow_only_dangling_link(path: &Path, error: &walkdir::Error) -> Result<()> {
    match error.io_error() {
        Some(cause) if cause.kind() == io::ErrorKind::NotFound && path.is_symlink() => Ok(()),
        Some(cause) => Err(Error::cannot_read(path, cause)),
        None => Err(Error::at(path, "it is a link to a folder that contains it, and cannot be copied")),
    }
}

impl Copier {
    /// The copy's root is `output`, and all of it must stay within `folder`, or else beside that root. Returns the
    /// copies of the files that changed.
    pub fn copy(
        &mut self,
        project: &Project,
        changes: &[&FileChange],
        disk: &dyn Disk,
        (output, folder): (&Path, Option<&Path>),
    ) -> Result<Vec<PathBuf>> {
        let is_other_format = SourceFormat::by_extension(output).is_some_and(|format| format != project.format);
        if is_other_format || has_extension(output, &FONT_EXTENSIONS) {
            let extension = project.format.extension();
            return Err(Error::at(output, format_args!("a .{extension} stays one; glyphlint converts none")));
        }
        let (root, new_root) = (paths::absolute(&project.root), paths::absolute(output));
        let [beside, beside_new] = [&root, &new_root].map(|root| root.parent().unwrap_or(root));
        let boundary = folder.map_or(beside_new.into(), paths::absolute);
        let copy_of = |file: &Path| {
            let file = paths::absolute(file);
            let copy = match file.strip_prefix(&root) {
                Ok(inner) => new_root.iter().chain(inner).collect(),
                Err(_) => paths::absolute(&beside_new.join(pathdiff::diff_paths(&file, beside).unwrap_or_default())),
            };
            let advice = "give a folder that contains the whole source, with --sources";
            match copy.starts_with(&boundary) {
                true => Ok(copy),
                false => Err(Error::at(&file, format!("its copy would lie outside {}; {advice}", boundary.display()))),
            }
        };
        let changed: HashMap<PathBuf, &FileChange> =
            changes.iter().map(|&change| (paths::absolute(change.path()), change)).collect();
        let mut files: BTreeSet<PathBuf> = changed.keys().cloned().collect();
        for part in project.parts.iter().chain([&project.root]) {
            files.extend(files_of(part)?.iter().map(|file| paths::absolute(file)));
        }
        let copies = files.into_iter().map(|file| Ok((copy_of(&file)?, file))).collect::<Result<Vec<_>>>()?;
        let mut replacements = Vec::new();
        for (copy, file) in &copies {
            let read = || disk.read(file, FILE_BYTES).map_err(|error| Error::cannot_read(file, &error));
            let new = changed.get(file).map_or_else(read, |change| Ok(change.new_bytes()))?;
            replacements.extend(self.replacement(file, copy.clone(), new)?);
        }
        journal::write_as_one(&[output], &replacements)?;
        self.made.extend(copies);
        changes.iter().map(|change| copy_of(change.path())).collect()
    }

    /// `None` if the copy is there already.
    fn replacement(&self, file: &Path, copy: PathBuf, new: Vec<u8>) -> Result<Option<Replacement>> {
        let old = copy
            .exists()
            .then(|| RealDisk.read(&copy, FILE_BYTES))
            .transpose()
            .map_err(|error| Error::cannot_read(&copy, &error))?;
        match &old {
            Some(old) if *old == new => Ok(None),
            Some(_) if self.made.get(&copy).is_none_or(|original| original != file) => Err(Error::at(
                &copy,
                "it is there already, and a source is not overwritten with a copy; remove it first",
            )),
            _ => Ok(Some(Replacement { path: copy, old, new })),
        }
    }
}
