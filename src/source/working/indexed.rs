//! Reads a source of any format for its working names, and works out the edits that new ones make to its files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;

use super::index::{IndexedFile, Mention, NameIndex};
use super::indexer::Indexer;
use super::risk::Renamed;
use super::{Pin, Pinning, ReferenceKind, Renames};
use crate::font::{Face, GlyphId, Location, Result};
use crate::source::glyph::index_of;
use crate::source::glyph_data::GlyphData;
use crate::source::reader::Reader;
use crate::source::source_font::{SourceFont, WorkingRenames};
use crate::source::{Disk, FileChange, Options, Project, SourceFormat};

/// A source, with all the places where it names its glyphs.
pub struct IndexedSource {
    pub project: Project,
    pub index: NameIndex,
}

/// A glyph of any layer.
pub struct ListedGlyph<'a> {
    pub name: &'a str,
    /// `None` for a glyph that is not exported.
    pub built: Option<(&'a Face, GlyphId)>,
}

/// The changes, not yet verified, with what a report says of them.
pub struct WorkingEdits {
    /// A file can have several.
    pub changes: Vec<FileChange>,
    pub counts: Vec<ReferenceCounts>,
    pub pins: Vec<Pin>,
    pub leftovers: Vec<LeftoverMention>,
    /// What may break in the build, and why.
    pub risks: Vec<(Location, String)>,
    /// Warnings of what an editor or another build may do later.
    pub cautions: Vec<String>,
}

/// How many references of each kind change in a file.
pub struct ReferenceCounts {
    pub path: Arc<Path>,
    pub references: BTreeMap<ReferenceKind, usize>,
}

/// The old names that stay on one line, as in a comment.
pub struct LeftoverMention {
    pub at: Location,
    pub names: Vec<String>,
    /// Whether they stand in a comment or note, and not in data that a tool may read.
    pub is_prose: bool,
}

fn for_working_names(options: &Options) -> Options {
    Options { is_for_working_names: true, ..options.clone() }
}

impl NameIndex {
    /// The index alone, without the faces.
    pub fn of(root: &Path, format: SourceFormat, options: &Options, disk: &dyn Disk) -> Result<Self> {
        let options = &for_working_names(options);
        let reader = &Reader::new(root, options, disk);
        let mut indexer = Indexer::new(reader);
        format.0.index_names(&mut indexer)?;
        Ok(indexer.finish())
    }
}

impl IndexedSource {
    pub fn read(root: &Path, format: SourceFormat, options: &Options, disk: &dyn Disk) -> Result<Self> {
        let options = &for_working_names(options);
        let reader = &Reader::new(root, options, disk);
        let mut indexer = Indexer::new(reader);
        let fonts = format.0.read_and_index(&mut indexer)?;
        Ok(Self { project: Project::new(format, fonts, reader), index: indexer.finish() })
    }

    /// The exported glyphs in their order, and then the rest by name.
    pub fn glyphs(&self) -> Vec<ListedGlyph<'_>> {
        let indices: Vec<_> =
            self.project.fonts_and_faces().map(|(font, face)| (index_of(&font.glyphs), face)).collect();
        let built = |name: &str| indices.iter().find_map(|(index, face)| Some((*face, *index.get(name)?)));
        let mut glyphs: Vec<_> =
            self.index.glyphs.iter().map(|name| ListedGlyph { name, built: built(name) }).collect();
        glyphs.sort_by_key(|glyph| (glyph.built.is_none(), glyph.built.map(|(face, id)| (face.index, id)), glyph.name));
        glyphs
    }

    /// GlyphData's readable name for each, if it has one.
    pub fn nice_names<'a>(&self, glyphs: &[ListedGlyph<'a>]) -> Vec<Option<String>> {
        let code_points = |(face, glyph): (&'a Face, _)| face.cmap.code_points(glyph);
        let glyphs: Vec<_> =
            glyphs.iter().map(|glyph| (glyph.name, glyph.built.map_or(&[][..], code_points))).collect();
        GlyphData::new(self.project.options.glyph_data.as_ref()).nice_names(&glyphs)
    }

    /// The glyphs that a variant or ligature is named after, whether or not the source has them.
    pub fn named_after(&self, name: &str) -> Vec<String> {
        GlyphData::new(self.project.options.glyph_data.as_ref()).named_after(name)
    }

    pub fn goadbs(&self) -> &[PathBuf] {
        self.project.options.goadbs()
    }

    /// Whether feature code may also call a glyph by its production name, as makeotf lets it.
    pub fn takes_production_names(&self) -> bool {
        self.project.fonts.iter().any(|font| font.features.takes_production_names)
    }

    /// `renames` must give no two glyphs one name. It may have renames for other sources, which change the files that
    /// those share with this one.
    pub fn edits(&self, renames: &Renames, pinning: Pinning) -> Result<WorkingEdits> {
        let index = &self.index;
        let (mut changes, pins) = self.pin_implied(renames, pinning)?;
        let (new_names, mut counts) = (renames.values().map(|name| &**name).collect(), Vec::new());
        for file in &index.files {
            let (change, in_file) = file.rewritten(renames, &new_names);
            if !in_file.references.is_empty() {
                changes.push(change);
                counts.push(in_file);
            }
        }
        for derivation in index.derived_files.iter().filter(|_| !counts.is_empty()) {
            changes.push(derivation(renames)?);
        }
        let leftovers = index.files.iter().flat_map(|file| file.leftovers(renames)).collect();
        let renamed = self.renamed(renames);
        let mut cautions: Vec<_> = index.cautions.iter().filter_map(|check| check(&renamed)).collect();
        if pins.iter().any(|pin| pin.key == Pin::PRODUCTION && !pin.is_removed) {
            cautions.extend(self.project.fonts.iter().filter_map(SourceFont::warning_of_first_production_name));
        }
        if pinning != Pinning::None && !renamed.pairs.is_empty() {
            cautions
                .extend(self.project.fonts.iter().filter_map(|font| font.warning_of_unshippable_instances(renames)));
        }
        Ok(WorkingEdits { changes, counts, pins, leftovers, risks: self.risks(&renamed), cautions })
    }

    fn renamed<'a>(&self, renames: &'a Renames) -> Renamed<'a> {
        let own = renames.iter().filter(|(old, _)| self.index.has_glyph(old));
        let mut pairs: Vec<(&str, &str)> = own.map(|(old, new)| (&**old, &**new)).collect();
        pairs.sort_unstable();
        Renamed { all: renames, pairs }
    }

    /// At most one risk for each line, and none if all the source's own glyphs keep their names.
    fn risks(&self, renamed: &Renamed) -> Vec<(Location, String)> {
        let risks = self.index.risks.iter().filter(|_| !renamed.pairs.is_empty());
        let mut risks: Vec<_> = risks.filter_map(|(at, check)| Some((at.clone(), check(renamed)?))).collect();
        risks.extend(renamed.pairs.iter().filter_map(|(old, new)| self.index.misread_after_pos(old, new)));
        risks.dedup_by(|(one, _), (other, _)| one == other);
        risks
    }

    fn pin_implied(&self, renames: &Renames, pinning: Pinning) -> Result<(Vec<FileChange>, Vec<Pin>)> {
        let (mut changes, mut pins, options) = (Vec::new(), Vec::new(), &self.project.options);
        for (font, face) in self.project.fonts_and_faces() {
            let renaming = WorkingRenames { font, face, renames, pinning, options };
            changes.extend(font.files.pin_implied(&renaming, &mut pins)?);
        }
        // Every master gets the same pins.
        let mut seen = BTreeSet::new();
        pins.retain(|pin| seen.insert(pin.clone()));
        Ok((changes, pins))
    }
}

impl IndexedFile {
    fn rewritten(&self, renames: &Renames, new_names: &HashSet<&str>) -> (FileChange, ReferenceCounts) {
        let (mut edits, mut references) = (Vec::new(), BTreeMap::new());
        for reference in &self.references {
            if reference.rewrite(renames, |name| new_names.contains(name), &mut edits) {
                *references.entry(reference.kind).or_default() += 1;
            }
        }
        (FileChange::new(&self.text, edits), ReferenceCounts { path: self.text.path.clone(), references })
    }

    fn leftovers(&self, renames: &Renames) -> Vec<LeftoverMention> {
        let old = self.mentions.iter().filter(|mention| renames.contains_key(&mention.name));
        let old: Vec<_> = old.map(|mention| (self.text.location(mention.offset), mention)).collect();
        let leftover = |line: &[(Location, &Mention)]| {
            let mut seen = HashSet::default();
            let names = line.iter().map(|(_, mention)| &mention.name).filter(|&name| seen.insert(name));
            let is_prose = line.iter().all(|(_, mention)| mention.is_prose);
            LeftoverMention { at: line[0].0.clone(), names: names.cloned().collect(), is_prose }
        };
        old.chunk_by(|(one, _), (other, _)| one.line == other.line).map(leftover).collect()
    }
}
