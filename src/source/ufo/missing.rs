//! Shows the search for missing glyphs what a build reads of a font's masters.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashSet;

use super::designspace;
use super::features::feature_file;
use super::index::{components, lib_in, plist_file, plist_if_there};
use super::master::{Layer, Master};
use super::schema::{GROUPS, KERNING, ONLY_VARIATION_SEQUENCES, is_group_key};
use crate::font::{Absence, Referrer, Result};
use crate::source::file::{TextFile, children};
use crate::source::plist::{self, Xml};
use crate::source::reader::folder_of;
use crate::source::working::schema::{CONTEXT, CONTEXT_KEY, is_contextual_anchor};
use crate::source::working::{Indexer, MissingGlyphSearch};

/// The masters of one font, the default one first.
struct FontMasters<'a>(Vec<&'a Master>);

pub(super) fn search(default: &Master, others: &[Master], search: &mut MissingGlyphSearch) {
    let masters = FontMasters([default].into_iter().chain(others).collect());
    masters.features(search);
    if !default.lib.variation_sequences.is_empty() {
        let lib = default.path.join("lib.plist");
        search.look(&|name| masters.absence(name), |indexer| plist_if_there(indexer, &lib, &ONLY_VARIATION_SEQUENCES));
    }
    masters.0.iter().for_each(|master| masters.glyphs(&master.layer, search));
    if default.path != search.reader.root {
        masters.rules_and_sparse_layers(search);
    }
    masters.groups_and_kerning(search);
}

impl FontMasters<'_> {
    fn absence(&self, name: &str) -> Option<Absence> {
        Some(match self.0.iter().position(|master| master.has(name)) {
            Some(0) => Absence::NotExported,
            Some(_) => Absence::OnlyInOtherMasters,
            None if is_group_key(name) => Absence::NoSuchGroup,
            None => Absence::NoSuchGlyph,
        })
    }

    /// A master that is built by itself can use its own glyphs.
    fn absence_in(&self, layer: &Layer, name: &str) -> Option<Absence> {
        self.absence(name).filter(|&absence| absence == Absence::NotExported || !layer.files.contains_key(name))
    }

    /// fontmake compiles the feature code of every master, unless all have the same.
    fn features(&self, search: &mut MissingGlyphSearch) {
        let mut previous: Option<(PathBuf, Arc<TextFile>)> = None;
        for master in &self.0 {
            let Some(Some(file)) = search.or_remark(feature_file(&master.path, search.reader)) else { continue };
            let beside = folder_of(&master.path);
            if previous.as_ref().is_some_and(|(folder, other)| *folder == beside && other.text() == file.text()) {
                continue;
            }
            previous = Some((beside.clone(), file.clone()));
            search.also_knowing(production_names(master, search), |search| {
                search.look(&|name| self.absence_in(&master.layer, name), |indexer| {
                    indexer.include_folders = vec![beside, master.path.clone()];
                    indexer.feature_file(file)
                })
            });
        }
    }

    fn glyphs(&self, layer: &Layer, search: &mut MissingGlyphSearch) {
        let names = layer.files.keys().map(|name| &**name);
        search.look_in_glyphs(names, &|name| self.absence_in(layer, name), |indexer, name| {
            layer.files.get(name).map_or(Ok(()), |listed| glif(indexer, &layer.glif(listed, indexer.reader)?))
        });
    }

    fn rules_and_sparse_layers(&self, search: &mut MissingGlyphSearch) {
        let Some(document) = search.or_remark(designspace::read(search.reader)) else { return };
        let Some(font) = document.fonts.iter().find(|font| font.default.path == self.0[0].path) else { return };
        let reads_rules = !search.reader.options.is_for_makeotf();
        for sub in document.rules.reaching(&font.regions).filter(|_| reads_rules).flat_map(|rule| &rule.subs) {
            for name in [&sub.name, &sub.with] {
                search.look_at(name, Referrer::Rule, &sub.at, &|name| self.absence(name));
            }
        }
        for source in &font.layers {
            let sparse = Master::read(&source.path, source.layer.as_deref(), search.reader);
            search.or_remark(sparse).inspect(|sparse| self.glyphs(&sparse.layer, search));
        }
    }

    /// A pair may use the groups of any master, as fontmake joins them.
    fn groups_and_kerning(&self, search: &mut MissingGlyphSearch) {
        let (why_absent, mut groups) = (&|name: &str| self.absence(name), HashSet::default());
        for master in &self.0 {
            search.look(why_absent, |indexer| {
                let Some(file) = indexer.reader.text_if_there(&master.path.join("groups.plist"))? else {
                    return Ok(());
                };
                let all = plist_file(indexer, &file, &GROUPS)?;
                let filled = all.members().iter().filter(|group| !group.value.items().is_empty());
                groups.extend(filled.map(|group| group.key.to_string()));
                Ok(())
            });
        }
        search.also_knowing(groups, |search| {
            for master in &self.0 {
                search.look(why_absent, |indexer| kerning(indexer, master));
            }
        });
    }
}

/// makeotf lets feature code call a glyph by its production name. A GOADB that was not given counts too, as the build
/// may well use it.
fn production_names(master: &Master, search: &MissingGlyphSearch) -> Vec<String> {
    let reader = search.reader;
    let given = search.glyphs.iter().filter(|_| reader.options.is_for_makeotf()).map(|glyph| glyph.stated_name());
    let unused = reader.unused_goadb(&master.path).and_then(|unused| reader.text(&unused.at.path).ok());
    let lines = unused.iter().flat_map(|goadb| goadb.text().split(['\n', '\r']));
    given.chain(lines.filter_map(|line| line.split_whitespace().next())).map(String::from).collect()
}

fn kerning(indexer: &mut Indexer, master: &Master) -> Result<()> {
    let Some(file) = indexer.reader.text_if_there(&master.path.join("kerning.plist"))? else { return Ok(()) };
    // Parsed, it takes ten times the memory of its text, and most files have no key but those that are known.
    let known = indexer.glyphs();
    let is_known = |rest: &str| {
        rest.strip_prefix('>').and_then(|rest| rest.split_once('<')).is_some_and(|(key, _)| known.contains(key))
    };
    if file.text().split("<key").skip(1).all(is_known) {
        Ok(())
    } else {
        plist_file(indexer, &file, &KERNING).map(drop)
    }
}

/// The components, and the contexts of anchors.
fn glif(indexer: &mut Indexer, file: &Arc<TextFile>) -> Result<()> {
    // Most of the time would go into parsing outlines.
    let has_contexts = file.text().contains(CONTEXT_KEY);
    if !has_contexts && !file.text().contains("<component") {
        return Ok(());
    }
    let (document, file) = (file.xml()?, indexer.open(file, &Xml));
    let glyph = document.root_element();
    children(glyph, "outline").for_each(|outline| components(indexer, &file, outline));
    let Some(lib) = glyph.children().find_map(lib_in).filter(|_| has_contexts) else { return Ok(()) };
    let lib = plist::tree(lib).map_err(|problem| file.text.error(problem))?;
    let anchors = children(glyph, "anchor").filter(|anchor| anchor.attribute("name").is_some_and(is_contextual_anchor));
    let identifiers: HashSet<_> = anchors.filter_map(|anchor| anchor.attribute("identifier")).collect();
    let libs = lib.get("public.objectLibs").into_iter().flat_map(|libs| libs.members());
    let mut contexts = libs.filter(|lib| identifiers.contains(&*lib.key)).filter_map(|lib| lib.value.get(CONTEXT_KEY));
    contexts.try_for_each(|context| indexer.walk(&file, context, &CONTEXT))
}
