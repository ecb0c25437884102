//! Reads a UFO, or the masters of a designspace, as fonts.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::designspace::{self, FontSources};
use super::master::{Master, is_ufo};
use super::masters::Masters;
use crate::font::{Fault, FaultKind, GlyphId, Location, Result};
use crate::source::features::{self, Code, Features, KnownGlyphs};
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, GlyphIndex, NOTDEF, ProductionName, in_build_order, index_of};
use crate::source::goadb::Goadb;
use crate::source::naming::UseProductionNames;
use crate::source::reader::{Reader, folder_of};
use crate::source::source_font::SourceFont;

pub(super) fn read_alone(reader: &Reader) -> Result<SourceFont> {
    let master = Master::read(reader.root, None, reader)?;
    let (skipped, start) = (master.lib.skipped.clone(), master.layer.contents.location(0));
    font_of(master, Vec::new(), &skipped, start, reader)
}

pub(super) fn read_designspace(reader: &Reader) -> Result<Vec<SourceFont>> {
    let document = designspace::read(reader)?;
    let read_master = |source: &designspace::Source| {
        if !is_ufo(&source.path, reader.disk) {
            return Err(reader.error_at(&source.at, format!("there is no UFO at {}", source.path.display())));
        }
        reader.add_part(&source.path);
        Master::read(&source.path, source.layer.as_deref(), reader)
    };
    let read_font = |FontSources { default, others, remark }: &FontSources| {
        let (default, others) = (read_master(default)?, others.iter().map(read_master).collect::<Result<_>>()?);
        let mut font = font_of(default, others, &document.skipped, document.start.clone(), reader)?;
        font.remarks.extend(remark.clone());
        Ok(font)
    };
    document.fonts.iter().map(read_font).collect()
}

fn font_of(
    default: Master,
    others: Vec<Master>,
    skipped: &HashSet<String>,
    start: Location,
    reader: &Reader,
) -> Result<SourceFont> {
    let lib = &default.lib;
    let mut glyphs = Vec::new();
    // makeotf builds every glyph.
    for name in default.glyph_names().filter(|&name| reader.options.is_for_makeotf() || !skipped.contains(name)) {
        let (production_name, class) = (lib.postscript_names.get(name).cloned(), lib.classes.get(name).copied());
        glyphs.push(Glyph { production_name, class, ..default.layer.glyph(name, reader)? });
    }
    let mut glyphs = in_build_order(glyphs, lib.order.iter().map(String::as_str), &start, reader)?;
    let (mut faults, mut goadb) = (Vec::new(), None);
    let remarks = Vec::from_iter(reader.unused_goadb(&default.path).map(|unused| unused.remark()));
    if let Some(path) = reader.goadb_of(&default.path)? {
        let (read, reordered) = Goadb::read(path, glyphs, &start, reader)?;
        faults.clone_from(&read.faults);
        (goadb, glyphs) = (Some(read), reordered);
    } else {
        faults.extend(stray_keys(&default));
        for other in others.iter().filter(|_| !reader.options.is_for_working_names) {
            faults.extend(disagreements(&default, other, &glyphs, reader)?);
        }
    }
    let index = index_of(&glyphs);
    let (family, units_per_em) = default.family_and_em(reader)?;
    let variation_sequences = variation_sequences(&default, &index);
    let features = features_of(&default.path, &glyphs, index, reader)?;
    let use_production_names = match goadb {
        Some(_) => UseProductionNames::Verbatim,
        None => lib.use_production_names.clone().overridden(reader.options.production_names),
    };
    let has_production_names = !lib.postscript_names.is_empty();
    Ok(SourceFont {
        start,
        family,
        units_per_em,
        glyphs,
        variation_sequences,
        use_production_names,
        has_production_names,
        empty_production_names: lib.empty_postscript_names.clone(),
        instances_with_names_off: Vec::new(),
        features,
        faults,
        remarks,
        files: Box::new(Masters { default, others, goadb }),
    })
}

/// The keys of `public.postscriptNames` that name no glyph of the master.
fn stray_keys(master: &Master) -> Vec<Fault> {
    let strays = master.lib.postscript_names.iter().filter(|(key, _)| !master.has(key) && *key != NOTDEF);
    let fault = |(key, stated): (&String, &ProductionName)| {
        Some(Fault::new(FaultKind::StrayKey { key: key.clone() }, None, stated.key_at.clone()?))
    };
    let mut faults: Vec<_> = strays.filter_map(fault).collect();
    faults.sort_by_key(|fault| fault.at.line);
    faults
}

fn variation_sequences(master: &Master, index: &GlyphIndex) -> Vec<(char, char, GlyphId)> {
    let sequences = master.lib.variation_sequences.iter();
    sequences.filter_map(|(base, selector, name)| Some((*base, *selector, *index.get(&**name)?))).collect()
}

pub(super) fn feature_file(ufo: &Path, reader: &Reader) -> Result<Option<Arc<TextFile>>> {
    let beside = folder_of(ufo);
    // makeotf also looks beside the UFO.
    let places = [ufo.join("features.fea"), beside.join("features.fea"), beside.join("features")];
    let mut places = places.iter().take(if reader.options.is_for_makeotf() { 3 } else { 1 });
    let found = places.find(|path| reader.disk.is_file(path)).filter(|_| !reader.options.skips_features);
    if let Some(outside) = found.filter(|path| !path.starts_with(ufo)) {
        reader.add_part(outside);
    }
    found.map(|path| reader.text(path)).transpose()
}

fn features_of(ufo: &Path, glyphs: &[Glyph], by_working_name: GlyphIndex, reader: &Reader) -> Result<Features> {
    let (beside, is_for_makeotf) = (folder_of(ufo), reader.options.is_for_makeotf());
    let code = feature_file(ufo, reader)?.map(Code::whole);
    let production_names =
        GlyphId::enumerate(glyphs).filter_map(|(id, glyph)| Some((&*glyph.production_name.as_ref()?.name, id)));
    let by_production_name = is_for_makeotf.then(|| production_names.collect());
    let known = KnownGlyphs { glyphs, by_working_name, by_production_name, tagged: Vec::new() };
    features::read(code.into_iter().collect(), &[beside, ufo.into()], known, reader)
}

/// Compares another master with the default one, whose names and code points a build of the designspace takes.
fn disagreements(default: &Master, other: &Master, glyphs: &[Glyph], reader: &Reader) -> Result<Vec<Fault>> {
    // Many families have `public.postscriptNames` in the default master alone. So a missing key counts only in a master
    // that has more than half as many as the default one.
    let has_own_names = 2 * other.lib.postscript_names.len() > default.lib.postscript_names.len();
    let mut faults = Vec::new();
    for (id, glyph) in GlyphId::enumerate(glyphs).filter(|(_, glyph)| other.has(&glyph.name)) {
        let ours = glyph.stated_name();
        let theirs = other.layer.glyph(&glyph.name, reader)?;
        let other_name = |theirs| FaultKind::OtherName { ours: ours.into(), theirs };
        let mut add = |kind, at: &Location| faults.push(Fault::new(kind, Some(id), at.clone()));
        match other.lib.postscript_names.get(&*glyph.name) {
            Some(ProductionName { name, key_at: Some(at), .. }) if name != ours => {
                add(other_name(Some(name.clone())), at)
            }
            None if has_own_names && *ours != *glyph.name => add(other_name(None), &theirs.at),
            _ => {}
        }
        let as_set = |glyph: &Glyph| glyph.code_points.iter().copied().collect::<BTreeSet<_>>();
        if !theirs.code_points.is_empty() && as_set(&theirs) != as_set(glyph) {
            add(FaultKind::OtherCodePoints { theirs: theirs.code_points }, &theirs.at);
        }
    }
    Ok(faults)
}
