//! All that a source's files say of its glyphs by name.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::doubt::{Concern, Doubt};
use super::reference::Reference;
use super::{Renames, Role};
use crate::font::{Location, Result};
use crate::parallel::in_chunks;
use crate::source::features::Finder;
use crate::source::file::TextFile;
use crate::source::reader::Reader;
use crate::source::{Disk, Kind, Options};

#[derive(Default)]
pub struct Survey {
    pub(super) sheets: Vec<Sheet>,
    pub(super) doubts: Vec<Doubt>,
    /// Those of every layer and master.
    pub(super) glyphs: Arc<HashSet<String>>,
    /// The files and folders that it consists of besides the root.
    pub parts: Vec<PathBuf>,
    /// Glyphs makes this code again from the names. Ranges of the first sheet.
    pub(super) automatic_code: Vec<Range<usize>>,
    /// A GOADB nearby that was not given, with its working names.
    pub(super) unused_goadb: Option<(PathBuf, Vec<String>)>,
}

/// One file.
pub(super) struct Sheet {
    pub file: Arc<TextFile>,
    /// In the order of the text.
    pub references: Vec<Reference>,
    /// Each with its offset.
    pub mentions: Vec<(usize, String)>,
}

/// The first place of a name.
pub struct Use {
    pub at: Location,
    /// `Role::Glyph` unless no glyph has the name.
    pub role: Role,
}

impl Survey {
    pub fn of(root: &Path, kind: Kind, options: &Options, disk: &(dyn Disk + Sync)) -> Result<Self> {
        let options = &Options { is_for_working_names: true, ..options.clone() };
        let reader = &Reader::new(root, options, disk);
        let mut surveyor = Surveyor::new(reader, disk, Arc::default());
        match kind {
            Kind::Glyphs => surveyor.glyphs_file(),
            Kind::GlyphsPackage => surveyor.glyphs_package(),
            Kind::Ufo => surveyor.ufos(&[root.into()]),
            Kind::Designspace => surveyor.designspace(),
        }?;
        let mut survey = surveyor.survey;
        survey.doubts.retain(|doubt| !(surveyor.states_categories && matches!(doubt.concern, Concern::Categories)));
        for sheet in &mut survey.sheets {
            sheet.references.sort_by_key(|reference| reference.spot.range.start);
            // A file can be included many times.
            sheet.references.dedup_by_key(|reference| reference.spot.range.start);
            sheet.mentions.sort();
            sheet.mentions.dedup();
        }
        survey.parts = reader.take_parts();
        Ok(survey)
    }

    pub fn has_glyph(&self, name: &str) -> bool {
        self.glyphs.contains(name)
    }

    pub(super) fn glyph_names(&self) -> impl Iterator<Item = &str> {
        self.glyphs.iter().map(|name| &**name)
    }

    /// The names that a build reads, whether or not a glyph has them.
    pub fn uses(&self) -> HashMap<&str, Use> {
        let mut uses = HashMap::<&str, Use>::default();
        for Sheet { file, references, .. } in &self.sheets {
            for Reference { spot, role, names, .. } in references.iter().filter(|found| !found.role.is_for_editors()) {
                for name in names.iter().filter(|&name| *role == Role::Glyph || !self.glyphs.contains(name)) {
                    uses.entry(name).or_insert_with(|| Use { at: file.location(spot.range.start), role: *role });
                }
            }
        }
        uses
    }

    pub fn names_in_code(&self) -> impl Iterator<Item = &str> {
        let references = self.sheets.iter().flat_map(|sheet| &sheet.references);
        references.filter(|found| found.role == Role::Code).flat_map(|found| &found.names).map(|name| &**name)
    }

    /// The files that have any of the old names.
    pub fn files_to_edit<'a>(&'a self, renames: &'a Renames) -> impl Iterator<Item = &'a Path> {
        let is_old = |reference: &Reference| reference.names.iter().any(|name| renames.contains_key(name));
        self.sheets.iter().filter(move |sheet| sheet.references.iter().any(is_old)).map(|sheet| &*sheet.file.path)
    }
}

/// Makes a survey. It must know all the glyphs before it reads any reference.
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
    fn new(reader: &'a Reader<'a>, disk: &'a (dyn Disk + Sync), glyphs: Arc<HashSet<String>>) -> Self {
        let survey = Survey { glyphs, ..Survey::default() };
        let (finder, code_sheets) = (Finder::new(reader), HashMap::default());
        Self {
            reader,
            disk,
            survey,
            finder,
            folders: Vec::new(),
            code_sheets,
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
        let (Reader { options, root, .. }, disk, glyphs, folders) =
            (self.reader, self.disk, &self.survey.glyphs, &self.folders);
        let helped = in_chunks(items, options.threads, |items| -> Result<_> {
            let reader = &Reader::new(root, options, disk);
            let mut helper = Surveyor { folders: folders.clone(), ..Surveyor::new(reader, disk, glyphs.clone()) };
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

    pub fn add_sheet(&mut self, file: &Arc<TextFile>) -> usize {
        self.survey.sheets.push(Sheet { file: file.clone(), references: Vec::new(), mentions: Vec::new() });
        self.survey.sheets.len() - 1
    }

    pub fn doubt(&mut self, sheet: usize, offset: usize, concern: Concern) {
        if !self.is_disabled {
            self.survey.doubts.push(Doubt { at: self.survey.sheets[sheet].file.location(offset), concern });
        }
    }
}
