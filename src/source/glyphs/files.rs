//! Writes production names and pins into a Glyphs source, and reads its outlines.

use super::glyph::{GlyphKeys, GlyphRanges, code_points};
use crate::font::{Face, Result};
use crate::source::glyph::Glyph;
use crate::source::glyph_data::{AFFECT_BUILD, Classification, GlyphData};
use crate::source::naming::Pins;
use crate::source::outline::Outline;
use crate::source::renames::{Pin, Pinning, renamed};
use crate::source::source_font::{FontFiles, SourceFont, WorkingRenames};
use crate::source::working::{MissingGlyphSearch, production_names_to_pin};
use crate::source::{Disk, FileChange};

impl FontFiles for GlyphRanges {
    fn write_production_names(&self, font: &SourceFont, _: &Face, pins: &Pins) -> Result<Vec<FileChange>> {
        let mut changes = Vec::new();
        for (working_name, name) in font.by_working_name(pins) {
            // A `.notdef` that the build adds has no place in the source.
            let Some(range) = self.get(working_name) else { continue };
            let keys = GlyphKeys::parse(range)?;
            changes.push(FileChange::new(keys.file, vec![keys.set(Pin::PRODUCTION, name)]));
        }
        Ok(changes)
    }

    fn outline(&self, name: &str, _: &dyn Disk) -> Option<Outline> {
        let range = self.get(name)?;
        super::outline::of_layer(&range.file.text()[range.layer.clone()?], range.version)
    }

    fn search_for_missing_glyphs(&self, search: &mut MissingGlyphSearch) {
        super::missing::search(self, search);
    }

    /// Pins what GlyphData says of a glyph when its working name changes. `acutecomb.case`, renamed to `x`, gets
    /// `category = Mark`, `subCategory = Nonspacing` and `production = acutecomb.case`.
    fn pin_implied(&self, renaming: &WorkingRenames, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        let &WorkingRenames { renames, pinning, options, .. } = renaming;
        if pinning == Pinning::None {
            return Ok(Vec::new());
        }
        let data = GlyphData::new(options.glyph_data.as_ref());
        let to_pin = production_names_to_pin(
            renaming,
            |glyph, new| production_name_as(glyph, new, &data),
            |glyphs| glyphs.iter().any(Glyph::has_other_production_name),
        )?;
        let mut changes = Vec::new();
        let is_touched = |name: &str| renames.contains_key(name) || to_pin.contains_key(name);
        let mut touched: Vec<_> =
            self.iter().map(|(name, range)| (&**name, range)).filter(|(name, _)| is_touched(name)).collect();
        // A fixed order: that of the file, for a source that is one file.
        touched.sort_by_key(|(_, range)| (range.glyph.start, &range.file.path));
        for (old, range) in touched {
            let keys = GlyphKeys::parse(range)?;
            let GlyphKeys { file, glyph, version } = &keys;
            let (new, code_points) = (renamed(old, renames), code_points(glyph, *version, file)?);
            let stated = |key| glyph.text_of(key).filter(|text| !text.is_empty());
            let [was, is] = [old, new].map(|name| data.production_name(name, &code_points));
            let production = match key_edit(stated(Pin::PRODUCTION), was.as_deref(), is.as_deref(), pinning) {
                _ if to_pin.contains_key(old) => KeyEdit::Add(&to_pin[old]),
                // Only `to_pin` can tell, as that depends on the production names of all glyphs.
                KeyEdit::Add(_) => KeyEdit::Leave,
                key_edit => key_edit,
            };
            let [before, after] = [old, new].map(|name| by_key(data.classification(name, &code_points)));
            let classification = before
                .into_iter()
                .zip(after)
                .map(|((key, old), (_, new))| (key, key_edit(stated(key), old, new, pinning)));
            let mut key_edits: Vec<_> = classification.chain([(Pin::PRODUCTION, production)]).collect();
            key_edits.sort_by_key(|&(key, _)| key);
            let mut edits = Vec::new();
            for (key, key_edit) in key_edits {
                match key_edit {
                    KeyEdit::Add(value) => {
                        edits.push(keys.set(key, value));
                        pins.push(Pin::added(new, key, value));
                    }
                    KeyEdit::Remove(value) => {
                        edits.extend(keys.removals(key));
                        pins.push(Pin::removed(new, key, value));
                    }
                    KeyEdit::Leave => {}
                }
            }
            changes.push(FileChange::new(file, edits));
        }
        Ok(changes)
    }
}

/// Written for "no category" or "no subcategory", as an empty value counts as missing. `blob`, renamed to `gravecomb`,
/// gets it so as not to become a mark.
const NONE: &str = "Other";

enum KeyEdit<'a> {
    Add(&'a str),
    Remove(&'a str),
    Leave,
}

/// `stated` is the key's value in the source. `old` and `new` are what the two working names imply for it. A stated
/// value that the new name implies is removed, so that renaming back restores the file.
fn key_edit<'a>(stated: Option<&'a str>, old: Option<&'a str>, new: Option<&'a str>, pinning: Pinning) -> KeyEdit<'a> {
    let affects_build = |value: Option<&str>| value.is_some_and(|value| AFFECT_BUILD.contains(&value));
    match (stated, old) {
        _ if old == new => KeyEdit::Leave,
        (Some(stated), _) if new == Some(stated) => KeyEdit::Remove(stated),
        (Some(NONE), _) if affects_build(old) && new.is_none() => KeyEdit::Remove(NONE),
        (None, _) if pinning == Pinning::ForUndo && new.is_none() && !affects_build(old) => KeyEdit::Leave,
        (None, Some(old)) => KeyEdit::Add(old),
        (None, None) if affects_build(new) => KeyEdit::Add(NONE),
        _ => KeyEdit::Leave,
    }
}

fn by_key<'a>(classification: Classification<'a>) -> [(&'static str, Option<&'a str>); 3] {
    let Classification { category, script, subcategory } = classification;
    [("category", category), ("script", script), ("subCategory", subcategory)]
}

/// What the glyph states, or else what GlyphData makes of its new working name.
fn production_name_as(glyph: &Glyph, new: &str, data: &GlyphData) -> Option<String> {
    let stated = glyph.production_name.as_ref().filter(|stated| stated.at.is_some());
    stated.map(|stated| stated.name.clone()).or_else(|| data.production_name(new, &glyph.code_points))
}
