//! Finishes or undoes the work of a run that was cut off.

use std::fs::File;
use std::io::Read;
use std::path::{Component, Path};

use same_file::Handle;

use super::{COMMITTED, FILE_NAME, Journal, MAX_BYTES, Move};
use crate::files::{Error, Result, paths};
use crate::text::count;

/// Looks in and above a source. Returns what it did, in words.
pub fn recover_above(source: &Path) -> Result<Vec<String>> {
    let has_journal = |folder: &&Path| folder.join(FILE_NAME).symlink_metadata().is_ok_and(|file| file.is_file());
    paths::resolved(source).ancestors().filter(has_journal).filter_map(|folder| recover(folder).transpose()).collect()
}

/// Waits for a run that is still writing. `None` if that has then removed its journal.
fn abandoned(path: &Path) -> Option<File> {
    let file = File::open(path).ok()?;
    let _ = file.lock();
    let is_still_there = Handle::from_path(path).ok()? == Handle::from_file(file.try_clone().ok()?).ok()?;
    is_still_there.then_some(file)
}

fn recover(folder: &Path) -> Result<Option<String>> {
    let (path, mut text) = (folder.join(FILE_NAME), Vec::new());
    let Some(file) = abandoned(&path) else { return Ok(None) };
    (&file)
        .take((MAX_BYTES + COMMITTED.len()) as u64)
        .read_to_end(&mut text)
        .map_err(|error| Error::unread(&path, &error))?;
    let is_committed = text.ends_with(COMMITTED.as_bytes());
    // A list that is cut short was being written, and nothing else had been.
    let list = serde_json::Deserializer::from_slice(&text).into_iter().next().and_then(std::result::Result::ok);
    let journal = Journal { folder: folder.into(), ..list.unwrap_or_default() };
    if !journal.moves().all(|step| stays_within_its_folder(&step)) {
        return Err(Error::at(&path, "it names files outside its folder, so glyphlint did not write it; remove it"));
    }
    let can_finish = is_committed && journal.moves().all(|step| step.is_made() || step.can_be_made());
    match can_finish {
        true => journal.moves().filter(|step| !step.is_made()).try_for_each(|step| step.make())?,
        false => journal.undo_moves()?,
    }
    journal.remove()?;
    let (files, outcome) = (count(journal.entries.len(), "file"), if can_finish { "finished" } else { "undone" });
    Ok(Some(format!("a change to {files} in {} had been cut off, and is now {outcome}", folder.display())))
}

/// A journal can come with a checkout, from anyone.
fn stays_within_its_folder(step: &Move) -> bool {
    let leads_down = Path::new(&step.entry.path).components().all(|part| matches!(part, Component::Normal(_)));
    leads_down && !step.entry.path.is_empty() && paths::resolved(&step.target) == step.target
}
