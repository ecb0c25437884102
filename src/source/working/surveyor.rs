//! A survey in the making.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;

use super::doubt::{Concern, Doubt};
use super::scalar::{Scalar, Syntax};
use super::survey::{Sheet, Survey};
use crate::font::Result;
use crate::parallel::in_chunks;
use crate::source::Disk;
use crate::source::features::Finder;
use crate::source::file::TextFile;
use crate::source::reader::Reader;

/// The file that is being read.
pub(super) struct Page<'a> {
    pub file: &'a Arc<TextFile>,
    pub sheet: usize,
    pub syntax: Syntax,
}

impl<'a> Page<'a> {
    pub fn scalar(&self, range: &Range<usize>) -> Scalar<'a> {
        Scalar::new(self.file.text(), range.clone(), self.syntax)
    }
}

/// It must know all the glyphs before it reads any reference.
pub(super) struct Surveyor<'a> {
    pub reader: &'a Reader<'a>,
    /// The reader's, for other threads.
    disk: &'a (dyn Disk + Sync),
    pub survey: Survey,
    pub finder: Finder<'a>,
    /// Where an include is looked for.
    pub folders: Vec<PathBuf>,
    /// The sheets of feature files, by their identities.
    pub code_sheets: HashMap<PathBuf, usize>,
    /// What is being read has no part in the build.
    pub is_disabled: bool,
    /// Some lib says which glyphs are marks and ligatures.
    pub states_categories: bool,
}

impl<'a> Surveyor<'a> {
    pub fn new(reader: &'a Reader<'a>, disk: &'a (dyn Disk + Sync)) -> Self {
        Self {
            reader,
            disk,
            survey: Survey::default(),
            finder: Finder::new(reader),
            folders: Vec::new(),
            code_sheets: HashMap::default(),
            is_disabled: false,
            states_categories: false,
        }
    }

    /// Has helpers, each on a thread of its own, do some of the items.
    pub fn share_out<T: Sync>(
        &mut self,
        items: &[T],
        work: impl Fn(&mut Surveyor, &T) -> Result<()> + Sync,
    ) -> Result<()> {
        // A reader cannot be shared between threads, so each helper makes its own from these.
        let (root, options, disk) = (self.reader.root, self.reader.options, self.disk);
        let (glyphs, folders) = (&self.survey.glyphs, &self.folders);
        let helped = in_chunks(items, options.threads, |items| -> Result<_> {
            let reader = &Reader::new(root, options, disk);
            let mut helper = Surveyor { folders: folders.clone(), ..Surveyor::new(reader, disk) };
            helper.survey.glyphs = glyphs.clone();
            items.iter().try_for_each(|item| work(&mut helper, item))?;
            Ok(Survey { parts: reader.take_parts(), ..helper.survey })
        });
        for survey in helped {
            let Survey { sheets, doubts, parts, .. } = survey?;
            self.survey.sheets.extend(sheets);
            self.survey.doubts.extend(doubts);
            parts.iter().for_each(|part| self.reader.add_part(part));
        }
        Ok(())
    }

    /// Returns its index.
    pub fn add_sheet(&mut self, file: &Arc<TextFile>) -> usize {
        self.survey.sheets.push(Sheet { file: file.clone(), references: Vec::new(), mentions: Vec::new() });
        self.survey.sheets.len() - 1
    }

    pub fn page<'f>(&mut self, file: &'f Arc<TextFile>, syntax: Syntax) -> Page<'f> {
        Page { file, sheet: self.add_sheet(file), syntax }
    }

    pub fn doubt(&mut self, sheet: usize, offset: usize, concern: Concern) {
        if !self.is_disabled {
            self.survey.doubts.push(Doubt { at: self.survey.sheets[sheet].file.location(offset), concern });
        }
    }

    pub fn finish(self) -> Survey {
        let mut survey = self.survey;
        survey.doubts.retain(|doubt| !(self.states_categories && matches!(doubt.concern, Concern::Categories)));
        for sheet in &mut survey.sheets {
            sheet.references.sort_by_key(|reference| reference.spot.range.start);
            // A file can be included many times.
            sheet.references.dedup_by_key(|reference| reference.spot.range.start);
            sheet.mentions.sort();
            sheet.mentions.dedup();
        }
        survey.parts = self.reader.take_parts();
        survey
    }
}
