//! UFOs, alone or as the masters of a designspace.
//!
//! - A **master** is one UFO, and its **lib** is its `lib.plist`, which has the entries and the glyph order.
//! - A **family** is the masters that build one font. The build takes names and code points from the **default** one;
//!   the others are its **siblings**.
//!
//! `designspace` finds the families, `master` reads each UFO with `lib_plist` and `glif`, and this file makes a design
//! of the default master, with a fault wherever `siblings` finds another to disagree. The **store** keeps all the
//! masters, so that new entries go into each. `implied` writes down what a new working name would lose.

mod designspace;
mod glif;
mod implied;
mod lib_plist;
mod master;
mod siblings;
mod store;

use std::path::Path;
use std::sync::Arc;

pub use designspace::masters_of;
pub(super) use designspace::source_path;
use foldhash::HashSet;
pub(super) use master::{GlyphFiles, glyph_files, layers};
pub(super) use store::Store;

use self::designspace::Family;
use self::master::Master;
use super::design::Design;
use super::features::{self, Code, Features, Repertoire};
use super::file::TextFile;
use super::glyph::{Entry, Glyph, GlyphIndex, NOTDEF, index_of, with_ids};
use super::goadb::{self, Goadb};
use super::order::in_build_order;
use super::reader::{Reader, folder_of};
use crate::font::{Fault, FaultKind, GlyphId, Location, Result};

pub(super) fn read_alone(reader: &Reader) -> Result<(Design, Store)> {
    let master = Master::read(reader.root, None, reader)?;
    let (skipped, start) = (master.lib.skipped.clone(), master.start());
    design(master, Vec::new(), &skipped, start, reader)
}

pub(super) fn read_designspace(reader: &Reader) -> Result<Vec<(Design, Store)>> {
    let document = designspace::read(reader)?;
    let read_master = |source: &designspace::Source| {
        if !reader.disk.is_file(&source.path.join("metainfo.plist")) {
            return Err(reader.error_at(&source.at, format!("there is no UFO at {}", source.path.display())));
        }
        reader.add_part(&source.path);
        Master::read(&source.path, source.layer.as_deref(), reader)
    };
    let read_family = |Family { default, others, remark }: &Family| {
        let (default, others) = (read_master(default)?, others.iter().map(read_master).collect::<Result<_>>()?);
        let (mut design, store) = design(default, others, &document.skipped, document.start.clone(), reader)?;
        design.remarks.extend(remark.clone());
        Ok((design, store))
    };
    document.families.iter().map(read_family).collect()
}

fn design(
    default: Master,
    others: Vec<Master>,
    skipped: &HashSet<String>,
    start: Location,
    reader: &Reader,
) -> Result<(Design, Store)> {
    let lib = &default.lib;
    let mut glyphs = Vec::new();
    for name in default.glyph_names().filter(|&name| !skipped.contains(name)) {
        let entry = lib.entries.get(name).map(|entry| Entry {
            name: entry.value.clone(),
            at: Some(entry.value_at.clone()),
            key_at: Some(entry.key_at.clone()),
        });
        glyphs.push(Glyph { entry, class: lib.classes.get(name).copied(), ..default.glyph(name, reader)? });
    }
    let mut glyphs = in_build_order(glyphs, lib.order.iter().map(String::as_str), &start, reader)?;
    let (mut faults, mut remarks, mut goadb) = (Vec::new(), Vec::new(), None);
    if let Some(path) = &reader.options.goadb {
        let (read, reordered) = Goadb::read(path, glyphs, &start, reader)?;
        (goadb, glyphs) = (Some(read), reordered);
    } else {
        if lib.entries.is_empty() {
            remarks.extend(goadb::remark_if_near(&default.path, reader.disk));
        }
        faults.extend(stray_keys(&default));
        for other in others.iter().filter(|_| !reader.options.is_for_working_names) {
            faults.extend(siblings::disagreements(&default, other, &glyphs, reader)?);
        }
    }
    let index = index_of(&glyphs);
    let (family, units_per_em) = default.family_and_em(reader)?;
    let design = Design {
        features: features_of(&default.path, &glyphs, &index, reader)?,
        variation_sequences: variation_sequences(&default, &index),
        switch: lib.switch.clone().overridden(reader.options.production_names),
        has_map: !lib.entries.is_empty(),
        start,
        family,
        units_per_em,
        glyphs,
        faults,
        remarks,
        goadb,
    };
    Ok((design, Store { masters: [default].into_iter().chain(others).collect() }))
}

/// The entries for glyphs that the master lacks.
fn stray_keys(master: &Master) -> Vec<Fault> {
    let strays = master.lib.entries.iter().filter(|(key, _)| !master.has(key) && *key != NOTDEF);
    let fault = |(key, entry): (&String, &lib_plist::Entry)| {
        Fault::new(FaultKind::StrayKey { key: key.clone() }, None, entry.key_at.clone())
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
        with_ids(glyphs).filter(|_| is_for_makeotf).filter_map(|(id, glyph)| Some((&*glyph.entry.as_ref()?.name, id)));
    let repertoire =
        Repertoire { glyphs, by_working_name: index, by_production_name: production_names.collect(), tagged: &[] };
    features::read(code.into_iter().collect(), &[beside, ufo.into()], &repertoire, reader)
}
