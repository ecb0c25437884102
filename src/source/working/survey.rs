//! All that a source's files say of its glyphs by name.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::doubt::Doubt;
use super::reference::Reference;
use super::{Renames, Role};
use crate::font::Location;
use crate::source::file::TextFile;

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
