//! Writes production names, code points and pins into a Glyphs source, and reads its outlines.

use super::glyph::{GlyphKeys, GlyphRanges, code_points};
use crate::font::{Face, GlyphId, Result};
use crate::source::glyph::Glyph;
use crate::source::glyph_data::{AFFECT_BUILD, Classification, GlyphData};
use crate::source::naming::Pins;
use crate::source::outline::Outline;
use crate::source::renames::{Pin, Pinning, renamed};
use crate::source::source_font::{FontFiles, Recoding, SourceFont, WorkingRenames};
use crate::source::working::{MissingGlyphSearch, production_names_to_pin};
use crate::source::{Disk, FileChange, Options};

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

    /// GlyphData classes a glyph by its code point if it does not know the name. So `mine`, moved from U+0301 to U+E000,
    /// gets `category = Mark` and `subCategory = Nonspacing`, and keeps its width of zero and its class in GDEF.
    fn write_code_points(&self, recoding: &Recoding, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        let data = GlyphData::new(recoding.reader.options.glyph_data.as_ref());
        let mut changes = Vec::new();
        for (id, glyph) in GlyphId::enumerate(&recoding.font.glyphs) {
            let (new, production_name) = (recoding.code_points.to_write(glyph), recoding.production_names.get(&id));
            let is_touched = new.is_some() || production_name.is_some();
            let Some(range) = self.get(&glyph.name).filter(|_| is_touched) else { continue };
            let keys = GlyphKeys::parse(range)?;
            let mut values = new.as_ref().map(|new| categories_to_pin(glyph, new, &data)).unwrap_or_default();
            values.retain(|(key, _)| keys.glyph.text_of(key).is_none_or(str::is_empty));
            pins.extend(values.iter().map(|(key, value)| Pin::added(&glyph.name, key, value)));
            values.extend(production_name.map(|name| (Pin::PRODUCTION, &**name)));
            values.sort_unstable();
            let mut edits: Vec<_> = values.into_iter().map(|(key, value)| keys.set(key, value)).collect();
            edits.extend(new.iter().flat_map(|new| keys.set_code_points(new)));
            changes.push(FileChange::new(keys.file, edits));
        }
        Ok(changes)
    }

    fn implies_other_name(&self, glyph: &Glyph, code_points: &[char], options: &Options) -> bool {
        let data = GlyphData::new(options.glyph_data.as_ref());
        let implied = |list: &[char]| in_each_order(list).map(|list| data.production_name(&glyph.name, &list));
        let is_stated = glyph.production_name.as_ref().is_some_and(|stated| stated.at.is_some());
        !is_stated && implied(&glyph.code_points) != implied(code_points)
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
                // Only `to_pin` can tell whether to add one, as that depends on the production names of all glyphs.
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

/// The orders in which code points are looked up in GlyphData: as written by glyphsLib, and ascending by fontc.
fn in_each_order(code_points: &[char]) -> [Vec<char>; 2] {
    let mut ascending = code_points.to_vec();
    ascending.sort_unstable();
    [code_points.into(), ascending]
}

/// The keys that a build reads and that the `new` code points would change, each with its present value.
fn categories_to_pin<'a>(glyph: &Glyph, new: &[char], data: &GlyphData<'a>) -> Vec<(&'static str, &'a str)> {
    let implied = |list: &[char]| in_each_order(list).map(|list| by_key(data.classification(&glyph.name, &list)));
    let (before, after) = (implied(&glyph.code_points), implied(new));
    let as_built = |(_, value): (&str, Option<&'a str>)| value.filter(|value| AFFECT_BUILD.contains(value));
    let changes = |at: usize| before.iter().zip(&after).any(|(old, new)| as_built(old[at]) != as_built(new[at]));
    let changed = before[0].into_iter().enumerate().filter(|&(at, _)| changes(at));
    changed.map(|(_, (key, value))| (key, value.unwrap_or(NONE))).collect()
}

/// What the glyph states, or else what GlyphData makes of its new working name.
fn production_name_as(glyph: &Glyph, new: &str, data: &GlyphData) -> Option<String> {
    let stated = glyph.production_name.as_ref().filter(|stated| stated.at.is_some());
    stated.map(|stated| stated.name.clone()).or_else(|| data.production_name(new, &glyph.code_points))
}
