//! Finds the working names in UFOs, their designspace and their GOADB.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;
use roxmltree::Node;

use super::designspace::source_path;
use super::features::feature_file;
use super::hash_map;
use super::master::{Layer, layers};
use super::schema::{CATEGORIES_KEY, CONTENTS, FILTERS_KEY, FONT_INFO, GROUPS, KERNING, LAYER_INFO, LIB};
use crate::font::{Location, Result};
use crate::source::file::TextFile;
use crate::source::glyph_data::GlyphData;
use crate::source::plist::{self, Xml};
use crate::source::reader::{Reader, folder_of};
use crate::source::tree::Value;
use crate::source::working::risk::Renamed;
use crate::source::working::schema::Schema;
use crate::source::working::string::PlainText;
use crate::source::working::{Indexer, OpenFile, ReferenceKind};
use crate::source::{goadb, limits};
use crate::text::abbreviated;

/// The files in a UFO's `data` folder that go into the font, with what a message calls them.
const COMPILED_DATA: [(&str, &str); 4] = [
    ("com.github.fonttools.ttx", "a table or VTT program that the build takes in"),
    ("com.daltonmaag.vttLib.plist", "VTT's data"),
    ("com.github.googlei18n.ufo2ft.mtiFeatures", "Monotype feature code"),
    ("com.github.googlei18n.ufo2ft.MTIFeatures", "Monotype feature code"),
];

/// The attributes that name a glyph, each after its element's parent and its element.
const IN_DESIGNSPACE: [(&str, &str, &str, ReferenceKind); 5] = [
    ("rule", "sub", "name", ReferenceKind::Rule),
    ("rule", "sub", "with", ReferenceKind::Rule),
    ("source", "glyph", "name", ReferenceKind::Setting),
    ("glyphs", "glyph", "name", ReferenceKind::Setting),
    ("masters", "master", "glyphname", ReferenceKind::Setting),
];

fn is(node: Node, parent: &str, tag: &str) -> bool {
    node.has_tag_name(tag) && node.parent().is_some_and(|node| node.has_tag_name(parent))
}

pub(super) fn ufo(indexer: &mut Indexer) -> Result<()> {
    let mut anchors = AnchorPropagation::default();
    ufos(indexer, &[indexer.reader.root.into()], &mut anchors)?;
    anchors.add_risks(indexer);
    Ok(())
}

pub(super) fn designspace(indexer: &mut Indexer) -> Result<()> {
    let (reader, mut anchors) = (indexer.reader, AnchorPropagation::default());
    let file = reader.text(reader.root)?;
    let (document, mut seen) = (file.xml()?, HashSet::default());
    let sources = document.descendants().filter(|&node| is(node, "sources", "source"));
    let mut masters: Vec<_> =
        sources.filter_map(|node| Some(source_path(&file, node.attribute("filename")?, reader.disk))).collect();
    masters.retain(|master| seen.insert(reader.disk.identity(master)));
    masters.iter().for_each(|master| reader.add_part(master));
    ufos(indexer, &masters, &mut anchors)?;
    indexer.include_folders = vec![folder_of(reader.root)];
    let file = indexer.open(&file, &Xml);
    for node in document.descendants().filter(Node::is_element) {
        for (_, _, name, kind) in IN_DESIGNSPACE.iter().filter(|(parent, tag, ..)| is(node, parent, tag)) {
            attribute(indexer, &file, node, name, *kind);
        }
        if let Some(lib) = lib_in(node) {
            anchors.note(file.text, &walk(indexer, &file, lib, &LIB)?);
        }
    }
    anchors.add_risks(indexer);
    Ok(())
}

fn ufos(indexer: &mut Indexer, ufos: &[PathBuf], anchors: &mut AnchorPropagation) -> Result<()> {
    let reader = indexer.reader;
    let layers = ufos.iter().map(|ufo| all_layers(ufo, reader)).collect::<Result<Vec<_>>>()?;
    indexer.set_glyphs(layers.iter().flatten().flat_map(|layer| layer.files.keys()).map(|name| &**name));
    for (ufo, layers) in ufos.iter().zip(&layers) {
        indexer.include_folders = vec![folder_of(ufo), ufo.clone()];
        for (name, schema) in [("fontinfo.plist", &FONT_INFO), ("groups.plist", &GROUPS), ("kerning.plist", &KERNING)] {
            plist_if_there(indexer, &ufo.join(name), schema)?;
        }
        if let Some(lib) = reader.text_if_there(&ufo.join("lib.plist"))? {
            anchors.note(&lib, &plist_file(indexer, &lib, &LIB)?);
        }
        feature_file(ufo, reader)?.map_or(Ok(()), |file| indexer.feature_file(file))?;
        layers.iter().try_for_each(|found| layer(indexer, found))?;
        data_folder(indexer, ufo, layers)?;
    }
    goadb::index_names(indexer, ufos)
}

/// Includes the folders that `layercontents.plist` does not list, as UFO 2 has no such file and some tools still add
/// layers.
fn all_layers(ufo: &Path, reader: &Reader) -> Result<Vec<Layer>> {
    let disk = reader.disk;
    let inside = disk.list(ufo).map_err(|error| reader.error_in(ufo, error.to_string()))?;
    let is_layer = |folder: &&PathBuf| {
        folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"glyphs"))
            && disk.is_file(&folder.join("contents.plist"))
    };
    let found = inside.iter().filter(is_layer).cloned();
    let listed = listed_layers(ufo, &inside, reader)?;
    let folders: BTreeSet<PathBuf> = found.chain(listed).chain([ufo.join("glyphs")]).collect();
    folders.into_iter().map(|folder| Layer::read(folder, reader)).collect()
}

/// Leaves out a folder that is empty or missing, as git keeps no empty folders. Any other may hold old names, so it is
/// an error if it cannot be read. `inside` is what the UFO's own folder holds.
fn listed_layers(ufo: &Path, inside: &[PathBuf], reader: &Reader) -> Result<Vec<PathBuf>> {
    let Some(listing) = reader.text_if_there(&ufo.join("layercontents.plist"))? else { return Ok(Vec::new()) };
    let (disk, mut folders) = (reader.disk, Vec::new());
    for (_, folder) in layers(&listing)? {
        let folder = disk.spelling(&ufo.join(folder?));
        let may_have_glyphs =
            || disk.list(&folder).map_or_else(|_| inside.contains(&folder), |files| !files.is_empty());
        if disk.is_file(&folder.join("contents.plist")) || may_have_glyphs() {
            folders.push(folder);
        }
    }
    Ok(folders)
}

fn layer(indexer: &mut Indexer, layer: &Layer) -> Result<()> {
    plist_file(indexer, &layer.contents, &CONTENTS)?;
    plist_if_there(indexer, &layer.folder.join("layerinfo.plist"), &LAYER_INFO)?;
    let files = Vec::from_iter(&layer.files);
    indexer.in_parallel(&files, |indexer, (name, file)| glif(indexer, &layer.glif(file, indexer.reader)?, name))
}

/// `name` is the one in `contents.plist`. If the file has another, that is left alone, as no build reads it.
fn glif(indexer: &mut Indexer, file: &Arc<TextFile>, name: &str) -> Result<()> {
    let (document, file) = (file.xml()?, indexer.open(file, &Xml));
    let glyph = document.root_element();
    if glyph.attribute("name") == Some(name) {
        attribute(indexer, &file, glyph, "name", ReferenceKind::Glyph);
    }
    for child in glyph.children() {
        if child.has_tag_name("outline") {
            components(indexer, &file, child);
        } else if child.has_tag_name("note") {
            indexer.search_string(&file, &plist::inner_range(child), &Schema::Prose);
        } else if let Some(lib) = lib_in(child) {
            walk(indexer, &file, lib, &LIB)?;
        }
    }
    Ok(())
}

pub(super) fn components(indexer: &mut Indexer, file: &OpenFile, outline: Node) {
    outline.children().for_each(|part| attribute(indexer, file, part, "base", ReferenceKind::Component));
}

fn attribute(indexer: &mut Indexer, file: &OpenFile, node: Node, name: &str, kind: ReferenceKind) {
    if let Some(attribute) = node.attribute_node(name) {
        indexer.name(file, &attribute.range_value(), kind);
    }
}

/// The dictionary, if this is a `<lib>`.
pub(super) fn lib_in<'a>(node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    node.first_element_child().filter(|_| node.has_tag_name("lib"))
}

pub(super) fn plist_if_there(indexer: &mut Indexer, path: &Path, schema: &'static Schema) -> Result<()> {
    indexer.reader.text_if_there(path)?.map_or(Ok(()), |file| plist_file(indexer, &file, schema).map(drop))
}

pub(super) fn plist_file(
    indexer: &mut Indexer,
    file: &Arc<TextFile>,
    schema: &'static Schema,
) -> Result<Value<'static>> {
    let (document, file) = (file.xml()?, indexer.open(file, &Xml));
    walk(indexer, &file, document.root_element(), schema)
}

/// Returns the property list that it has indexed.
fn walk(indexer: &mut Indexer, file: &OpenFile, node: Node, schema: &'static Schema) -> Result<Value<'static>> {
    let tree = plist::tree(node).map_err(|problem| file.text.error(problem))?;
    indexer.walk(file, &tree, schema)?;
    Ok(tree)
}

/// Follows the names in AFDKO's hash map, and looks for mentions in the other files that are text.
fn data_folder(indexer: &mut Indexer, ufo: &Path, layers: &[Layer]) -> Result<()> {
    let (data, default_layer) = (&ufo.join("data"), layers.iter().find(|layer| layer.folder == ufo.join("glyphs")));
    let (disk, mut seen, mut waiting) = (indexer.reader.disk, HashSet::default(), vec![data.to_path_buf()]);
    let real_data = disk.identity(data);
    while let Some(path) = waiting.pop() {
        if !disk.is_file(&path) {
            // Links can lead in a circle, or to all of the disk.
            let real = disk.identity(&path);
            if real.starts_with(&real_data) && seen.insert(real) {
                let mut inside = disk.list(&path).unwrap_or_default();
                inside.sort_by(|one, other| other.cmp(one));
                waiting.extend(inside);
            }
            continue;
        }
        let file = disk.read(&path, limits::FILE_BYTES).ok().and_then(|bytes| TextFile::new(&path, &bytes, false).ok());
        let Some(file) = file.filter(|file| !file.text().contains('\0')).map(Arc::new) else { continue };
        if let Some(layer) = default_layer.filter(|_| path == data.join(hash_map::FILE_NAME)) {
            hash_map::index(indexer, file, layer)?;
            continue;
        }
        let compiled = COMPILED_DATA.into_iter().find(|(name, _)| path.starts_with(data.join(name)));
        let schema = compiled.map_or(Schema::Unknown, |(_, what)| Schema::Compiled(what));
        let id = indexer.open(&file, &PlainText).id;
        indexer.search_text(id, file.text(), |at| at, &schema);
    }
    Ok(())
}

/// The filter `propagateAnchors` must know the marks and ligatures. Unless a lib states them, a build goes by the
/// names: `acutecomb` may become `uni0301`, but not `x`.
#[derive(Default)]
struct AnchorPropagation {
    filters: Vec<Location>,
    states_categories: bool,
}

impl AnchorPropagation {
    fn note(&mut self, file: &TextFile, lib: &Value) {
        self.states_categories |= lib.get(CATEGORIES_KEY).is_some_and(|stated| !stated.members().is_empty());
        let propagates = |name: &str| name.replace(' ', "").eq_ignore_ascii_case("propagateAnchors");
        let names = lib.items_of(FILTERS_KEY).iter().filter_map(|filter| filter.get("name"));
        let names = names.filter(|name| name.text().is_some_and(propagates));
        self.filters.extend(names.map(|name| file.location(name.range.start)));
    }

    fn add_risks(self, indexer: &mut Indexer) {
        if !self.states_categories {
            self.filters.into_iter().for_each(|at| indexer.add_risk(at, Box::new(changes_category)));
        }
    }
}

fn changes_category(renamed: &Renamed) -> Option<String> {
    let data = GlyphData::new(None);
    let &(old, new) = renamed.pairs.iter().find(|(old, new)| !data.are_built_alike(old, new))?;
    let [old, new] = [old, new].map(abbreviated);
    Some(format!(
        "to propagate anchors a build tells marks and ligatures by name, and {old} and {new} differ in that; \
         state `public.openTypeCategories` first"
    ))
}
