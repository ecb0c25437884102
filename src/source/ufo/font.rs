//! Reads a UFO, or the masters of a designspace, as fonts.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::designspace::{self, FontSources};
use super::lib_plist::PostscriptName;
use super::master::{Master, is_ufo};
use super::masters::Masters;
use super::siblings;
use crate::font::{Fault, FaultKind, GlyphId, Location, Result};
use crate::source::features::{self, Code, Features, KnownGlyphs};
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, GlyphIndex, NOTDEF, ProductionName, index_of};
use crate::source::goadb::{self, Goadb};
use crate::source::naming::UseProductionNames;
use crate::source::order::in_build_order;
use crate::source::reader::{Reader, folder_of};
use crate::source::source_font::{FontFiles, SourceFont};

pub(super) fn read_alone(reader: &Reader) -> Result<SourceFont> {
    let master = Master::read(reader.root, None, reader)?;
    let (skipped, start) = (master.lib.skipped.clone(), master.start());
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
    for name in default.glyph_names().filter(|&name| !skipped.contains(name)) {
        let production_name = lib.postscript_names.get(name).map(|stated| ProductionName {
            name: stated.value.clone(),
            at: Some(stated.value_at.clone()),
            key_at: Some(stated.key_at.clone()),
        });
        glyphs.push(Glyph { production_name, class: lib.classes.get(name).copied(), ..default.glyph(name, reader)? });
    }
    let mut glyphs = in_build_order(glyphs, lib.order.iter().map(String::as_str), &start, reader)?;
    let (mut faults, mut remarks, mut goadb) = (Vec::new(), Vec::new(), None);
    if let Some(path) = &reader.options.goadb {
        let (read, reordered) = Goadb::read(path, glyphs, &start, reader)?;
        (goadb, glyphs) = (Some(read), reordered);
    } else {
        if lib.postscript_names.is_empty() {
            remarks.extend(goadb::remark_if_near(&default.path, reader.disk));
        }
        faults.extend(stray_keys(&default));
        for other in others.iter().filter(|_| !reader.options.is_for_working_names) {
            faults.extend(siblings::disagreements(&default, other, &glyphs, reader)?);
        }
    }
    let index = index_of(&glyphs);
    let (family, units_per_em) = default.family_and_em(reader)?;
    let (features, variation_sequences) =
        (features_of(&default.path, &glyphs, &index, reader)?, variation_sequences(&default, &index));
    let setting = lib.use_production_names.clone().overridden(reader.options.production_names);
    let has_production_names = !lib.postscript_names.is_empty();
    let masters = Masters { default, others };
    let (files, use_production_names): (Box<dyn FontFiles>, _) = match goadb {
        Some(goadb) => (Box::new(goadb.over(masters)), UseProductionNames::Verbatim),
        None => (Box::new(masters), setting),
    };
    Ok(SourceFont {
        start,
        family,
        units_per_em,
        glyphs,
        variation_sequences,
        use_production_names,
        has_production_names,
        features,
        faults,
        remarks,
        files,
    })
}

/// The keys of `public.postscriptNames` that name no glyph of the master.
fn stray_keys(master: &Master) -> Vec<Fault> {
    let strays = master.lib.postscript_names.iter().filter(|(key, _)| !master.has(key) && *key != NOTDEF);
    let fault = |(key, stated): (&String, &PostscriptName)| {
        Fault::new(FaultKind::StrayKey { key: key.clone() }, None, stated.key_at.clone())
    };
    let mut faults: Vec<_> = strays.map(fault).collect();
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
    let mut places = places.iter().take(if reader.options.goadb.is_some() { 3 } else { 1 });
    let found = places.find(|path| reader.disk.is_file(path)).filter(|_| !reader.options.skips_features);
    if let Some(outside) = found.filter(|path| !path.starts_with(ufo)) {
        reader.add_part(outside);
    }
    found.map(|path| reader.text(path)).transpose()
}

fn features_of(ufo: &Path, glyphs: &[Glyph], index: &GlyphIndex, reader: &Reader) -> Result<Features> {
    let (beside, is_for_makeotf) = (folder_of(ufo), reader.options.goadb.is_some());
    let code = feature_file(ufo, reader)?.map(Code::whole);
    let production_names =
        GlyphId::enumerate(glyphs).filter_map(|(id, glyph)| Some((&*glyph.production_name.as_ref()?.name, id)));
    let known = KnownGlyphs {
        glyphs,
        by_working_name: index,
        by_production_name: is_for_makeotf.then(|| production_names.collect()),
        tagged: &[],
    };
    features::read(code.into_iter().collect(), &[beside, ufo.into()], &known, reader)
}
