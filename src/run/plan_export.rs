//! Saves plans into the plan that is there, so that an undo always leads back to each font's first names.

use std::io::Write;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::destinations::Job;
use super::plan_file::PlanFile;
use super::{Error, Result};
use crate::files::paths::{self, PathKey};
use crate::files::reading::{self, LimitedReader, MAX_STREAMED_BYTES};
use crate::files::{self, SizeAndTime, StoredRange, read_log};
use crate::font::Face;
use crate::rename::Plan;
use crate::rename::map::FontEntry;
use crate::text::json::SCHEMA_VERSION;
use crate::text::{count, grouped};

pub(super) struct PlanExport {
    path: PathBuf,
    folder: PathBuf,
    old: PlanFile,
    /// The old entries that new ones take the place of.
    replaced: HashSet<usize>,
    /// The new entries, each with its path and face, in the old plan's store.
    new: Vec<((String, u32), StoredRange)>,
    continued: usize,
}

impl PlanExport {
    pub fn start(path: &Path) -> Result<Self> {
        let old = match reading::start_of(path) {
            Some(_) => {
                read_log::allow_extending(path);
                let file = LimitedReader::open(&reading::as_file(path), MAX_STREAMED_BYTES);
                PlanFile::read(path, file.map_err(|error| Error::cannot_read(path, &error))?)
                    .map_err(|error| format!("{error}; it is left as it is, so export to a new file"))?
            }
            None => PlanFile::default(),
        };
        let (folder, replaced) = (paths::folder_of(path), HashSet::default());
        Ok(Self { path: path.into(), folder, old, replaced, new: Vec::new(), continued: 0 })
    }

    /// The old entry that gave the face its names. One that matches only by names counts only if its own font is gone.
    fn predecessor(&self, font: &Path, face: &Face) -> Result<Option<(usize, FontEntry)>> {
        let found = self.old.find(font, face);
        for index in
            found.indices.into_iter().rev().filter(|&index| found.are_by_path || self.old.entries[index].is_gone)
        {
            let entry = self.old.entry(index)?;
            if entry.led_to(face) {
                return Ok(Some((index, entry)));
            }
        }
        Ok(None)
    }

    pub fn add(&mut self, job: &Job, face: &Face, plan: &Plan) -> Result<()> {
        let (input, result) = (&job.input.path, job.output.as_ref().unwrap_or(&job.input.path));
        let (source, destination) = (PathKey::written_by(input), PathKey::written_by(result));
        let mut entry = FontEntry::new(input, job.output.as_deref(), face, plan);
        entry.relative_path = Some(paths::relative(result, &self.folder));
        match self.predecessor(input, face)? {
            Some((index, earlier)) => {
                let stored = &self.old.entries[index];
                if stored.path_key == destination && source == destination {
                    if !plan.changes_font() && earlier.is_carried_out(face) {
                        return Ok(());
                    }
                    // Keep the first run's paths, so that the plan can still be replayed on that input.
                    (entry.path, entry.output) = (earlier.path.clone(), earlier.output.clone().or(entry.output));
                }
                self.replaced.extend((stored.is_gone && source == destination).then_some(index));
                self.continued += 1;
                entry = entry.after(earlier, face);
            }
            // The input is a new build, or has been undone.
            None => self.replaced.extend(self.old.at(&source, face.index)),
        }
        self.replaced.extend(self.old.at(&destination, face.index));
        let json = serde_json::to_string_pretty(&entry).map_err(|error| Error::at(&self.path, error))?;
        self.new.push(((entry.path, entry.face), self.old.store.put(json.replace('\n', "\n    ").as_bytes())?));
        Ok(())
    }

    /// Returns what was written, in words; `None` if the plan had all of it already.
    pub fn write(self, size_and_time: SizeAndTime) -> Result<Option<String>> {
        if self.new.is_empty() {
            return Ok(None);
        }
        let kept = self.old.entries.iter().enumerate().filter(|(index, _)| !self.replaced.contains(index));
        let mut entries: Vec<_> = kept.map(|(_, stored)| ((stored.path.clone(), stored.face), stored.range)).collect();
        entries.extend(self.new);
        entries.sort_by(|(ours, _), (theirs, _)| ours.cmp(theirs));
        files::write_whole(&self.path, size_and_time, |out| {
            write!(out, "{{\n  \"schema_version\": {SCHEMA_VERSION},\n  \"fonts\": [")?;
            for (index, &(_, range)) in entries.iter().enumerate() {
                out.write_all(if index > 0 { b",\n    " } else { b"\n    " })?;
                self.old.store.copy(range, out)?;
            }
            out.write_all(b"\n  ],\n  \"failures\": []\n}\n")
        })?;
        let continued =
            (self.continued > 0).then(|| format!(", {} of them with earlier renames", grouped(self.continued)));
        Ok(Some(format!("a plan for {}{}", count(entries.len(), "font"), continued.unwrap_or_default())))
    }
}
