//! Reads a UFO, or the masters of a designspace, as fonts.

use std::path::Path;

use foldhash::HashSet;

use super::designspace::{self, Comparison, Document, FontSources, Source};
use super::features::feature_file;
use super::master::{Master, is_ufo};
use super::masters::Masters;
use crate::font::{Fault, FaultKind, GlyphId, Location, Result};
use crate::source::features::{self, Code, Features, KnownGlyphs};
use crate::source::glyph::{Glyph, GlyphIndex, NOTDEF, ProductionName, in_build_order, index_of};
use crate::source::goadb::Goadb;
use crate::source::naming::UseProductionNames;
use crate::source::reader::{Reader, folder_of};
use crate::source::source_font::SourceFont;

pub(super) fn read_alone(reader: &Reader) -> Result<SourceFont> {
    let default = Master::read(reader.root, None, reader)?;
    let start = default.layer.contents.location(0);
    let (glyphs, goadb) = exported_glyphs(&default, &default.lib.skipped, &start, reader)?;
    let skipped = default.lib.skipped.clone();
    font_of(Masters { default, others: Vec::new(), layers: Vec::new(), skipped, goadb }, glyphs, start, reader)
}

pub(super) fn read_designspace(reader: &Reader) -> Result<Vec<SourceFont>> {
    let document = designspace::read(reader)?;
    document.fonts.iter().map(|sources| font_of_designspace(&document, sources, reader)).collect()
}

fn read_master(source: &Source, reader: &Reader) -> Result<Master> {
    if !is_ufo(&source.path, reader.disk) {
        return Err(reader.error_at(&source.at, format!("there is no UFO at {}", source.path.display())));
    }
    reader.add_part(&source.path);
    Master::read(&source.path, source.layer.as_deref(), reader)
}

fn font_of_designspace(document: &Document, sources: &FontSources, reader: &Reader) -> Result<SourceFont> {
    let default = read_master(&sources.default, reader)?;
    let others = sources.others.iter().map(|source| read_master(source, reader)).collect::<Result<Vec<_>>>()?;
    let (glyphs, goadb) = exported_glyphs(&default, &document.skipped, &document.start, reader)?;
    let mut comparison = Comparison::new(&default, &glyphs, &document.skipped);
    if !reader.options.is_for_working_names {
        for (master, source) in others.iter().zip(&sources.others) {
            comparison.add(master, &source.title, true, reader)?;
        }
        for source in &sources.borrowed {
            comparison.add(&read_master(source, reader)?, &source.title, false, reader)?;
        }
    }
    let disagreements: Vec<_> = comparison.faults().collect();
    let masters = Masters { default, others, layers: sources.layers.clone(), skipped: document.skipped.clone(), goadb };
    let mut font = font_of(masters, glyphs, document.start.clone(), reader)?;
    font.faults.extend(disagreements);
    font.remarks.extend_from_slice(&sources.remarks);
    // AFDKO reads neither the rules nor what Glyphs says of an instance.
    if !reader.options.is_for_makeotf() {
        document.rules.add_to(&mut font.features.layout, &sources.regions, &index_of(&font.glyphs));
        if reader.options.production_names.is_none() {
            font.instances_with_names_off.clone_from(&sources.instances_with_names_off);
        }
    }
    Ok(font)
}

/// In the order of the build, and with the GOADB if makeotf builds them. makeotf skips none.
fn exported_glyphs(
    master: &Master,
    skipped: &HashSet<String>,
    start: &Location,
    reader: &Reader,
) -> Result<(Vec<Glyph>, Option<Goadb>)> {
    let (lib, goadb, mut glyphs) = (&master.lib, reader.goadb_of(&master.path)?, Vec::new());
    for name in master.glyph_names().filter(|&name| goadb.is_some() || !skipped.contains(name)) {
        let (production_name, class) = (lib.postscript_names.get(name).cloned(), lib.classes.get(name).copied());
        glyphs.push(Glyph { production_name, class, ..master.layer.glyph(name, reader)? });
    }
    let glyphs = in_build_order(glyphs, lib.order.iter().map(String::as_str), start, reader)?;
    let Some(path) = goadb else { return Ok((glyphs, None)) };
    let (goadb, glyphs) = Goadb::read(path, glyphs, start, reader)?;
    Ok((glyphs, Some(goadb)))
}

fn font_of(masters: Masters, glyphs: Vec<Glyph>, start: Location, reader: &Reader) -> Result<SourceFont> {
    let (default, lib) = (&masters.default, &masters.default.lib);
    let (use_production_names, faults) = match &masters.goadb {
        Some(goadb) => (UseProductionNames::Verbatim, goadb.faults.clone()),
        None => (lib.use_production_names.clone().overridden(reader.options.production_names), stray_keys(default)),
    };
    let index = index_of(&glyphs);
    let (family, units_per_em) = default.family_and_em(reader)?;
    let variation_sequences = variation_sequences(default, &index);
    let features = features_of(&default.path, &glyphs, index, reader)?;
    Ok(SourceFont {
        start,
        family,
        units_per_em,
        glyphs,
        variation_sequences,
        use_production_names,
        has_production_names: !lib.postscript_names.is_empty(),
        empty_production_names: lib.empty_postscript_names.clone(),
        instances_with_names_off: Vec::new(),
        features,
        faults,
        remarks: Vec::from_iter(reader.unused_goadb(&default.path).map(|unused| unused.remark())),
        files: Box::new(masters),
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

fn features_of(ufo: &Path, glyphs: &[Glyph], by_working_name: GlyphIndex, reader: &Reader) -> Result<Features> {
    let (beside, is_for_makeotf) = (folder_of(ufo), reader.options.is_for_makeotf());
    let code = feature_file(ufo, reader)?.map(Code::whole);
    let production_names =
        GlyphId::enumerate(glyphs).filter_map(|(id, glyph)| Some((&*glyph.production_name.as_ref()?.name, id)));
    let by_production_name = is_for_makeotf.then(|| production_names.collect());
    let known = KnownGlyphs { glyphs, by_working_name, by_production_name, tagged: Vec::new() };
    features::read(code.into_iter().collect(), &[beside, ufo.into()], known, reader)
}
