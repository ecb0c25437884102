//! Makes verified changes to sources, in place or in copies.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use walkdir::WalkDir;

use super::is_in_place;
use crate::files::journal::{self, Replacement};
use crate::files::{Error, FONT_EXTENSIONS, RealDisk, Result, has_extension, is_own_hidden_file, paths};
use crate::pipeline::VerifiedSource;
use crate::source::limits::FILE_BYTES;
use crate::source::{Disk, FileChange, Project, SourceFormat};

/// Where one source is to go.
pub struct SourceDestination<'a> {
    pub project: &'a Project,
    /// `None` for a dry run.
    pub output: Option<&'a Path>,
    /// The folder that all of a copy must stay within, if one was given.
    pub folder: Option<&'a Path>,
}

impl SourceDestination<'_> {
    pub fn is_copied(&self) -> bool {
        self.output.is_some_and(|output| !is_in_place(&self.project.root, output))
    }
}

/// One for a whole run, as sources that share files also share the copies of those.
#[derive(Default)]
pub struct SourceCommitter {
    /// Each copy that this run has made, and what it is a copy of. Only these may be written over.
    made: HashMap<PathBuf, PathBuf>,
}

impl SourceCommitter {
    /// Takes a destination for each source of the change, and the disk that they were read from. Returns the changed
    /// files of each, where they now are.
    pub fn commit(
        &mut self,
        change: &VerifiedSource,
        destinations: &[SourceDestination],
        disk: &dyn Disk,
    ) -> Result<Vec<Vec<PathBuf>>> {
        let makes_copies = destinations.iter().any(SourceDestination::is_copied);
        if !makes_copies && destinations.iter().all(|destination| destination.output.is_some()) {
            let roots: Vec<_> = destinations.iter().map(|destination| destination.project.root.as_path()).collect();
            journal::write_as_one(&roots, &change.changes().iter().map(replacement).collect::<Vec<_>>())?;
        }
        let changed_files = |(source, destination): (usize, &SourceDestination)| {
            let changes = change.changes_of(source);
            match destination.output.filter(|_| makes_copies) {
                Some(output) => self.copy(destination, output, &changes, disk),
                None => Ok(changes.iter().map(|change| change.path().into()).collect()),
            }
        };
        destinations.iter().enumerate().map(changed_files).collect()
    }

    /// Writes a source with its new names to `output`, with all the files that it needs. They must stay within the
    /// destination's folder, or else beside `output`. Returns the copies of the files that changed.
    fn copy(
        &mut self,
        destination: &SourceDestination,
        output: &Path,
        changes: &[&FileChange],
        disk: &dyn Disk,
    ) -> Result<Vec<PathBuf>> {
        let SourceDestination { project, folder, .. } = *destination;
        let is_other_format = SourceFormat::by_extension(output).is_some_and(|format| format != project.format);
        if is_other_format || has_extension(output, &FONT_EXTENSIONS) {
            let extension = project.format.facts().extension;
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
            replacements.extend(self.replacement_for_copy(file, copy.clone(), new)?);
        }
        journal::write_as_one(&[output], &replacements)?;
        self.made.extend(copies);
        changes.iter().map(|change| copy_of(change.path())).collect()
    }

    /// `None` if the copy is there already.
    fn replacement_for_copy(&self, file: &Path, copy: PathBuf, new: Vec<u8>) -> Result<Option<Replacement>> {
        let old = copy.exists().then(|| RealDisk.read(&copy, FILE_BYTES)).transpose();
        let old = old.map_err(|error| Error::cannot_read(&copy, &error))?;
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

fn replacement(change: &FileChange) -> Replacement {
    Replacement { path: change.path().into(), old: change.old_bytes(), new: change.new_bytes() }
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
