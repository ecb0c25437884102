//! Surveys UFOs, their designspace and their GOADB.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;
use roxmltree::Node;

use super::Role;
use super::doubt::Concern;
use super::grammar::Grammar;
use super::scalar::Syntax;
use super::shapes::{CATEGORIES_KEY, CONTENTS, FILTERS_KEY, FONT_INFO, GROUPS, KERNING, LAYER_INFO, Shape};
use super::surveyor::{Page, Surveyor};
use crate::font::Result;
use crate::source::file::TextFile;
use crate::source::reader::folder_of;
use crate::source::ufo::{GlyphFiles, feature_file, glyph_files, layers, source_path};
use crate::source::{goadb, limits, plist};

/// What in a UFO's `data` goes into the font, and what it is.
const BUILT_DATA: [(&str, &str); 4] = [
    ("com.github.fonttools.ttx", "a table or VTT program that the build takes in"),
    ("com.daltonmaag.vttLib.plist", "VTT's data"),
    ("com.github.googlei18n.ufo2ft.mtiFeatures", "Monotype feature code"),
    ("com.github.googlei18n.ufo2ft.MTIFeatures", "Monotype feature code"),
];

/// Each as the element's parent, the element, and the attribute.
const IN_DESIGNSPACE: [(&str, &str, &str, Role); 5] = [
    ("rule", "sub", "name", Role::Rule),
    ("rule", "sub", "with", Role::Rule),
    ("source", "glyph", "name", Role::Setting),
    ("glyphs", "glyph", "name", Role::Setting),
    ("masters", "master", "glyphname", Role::Setting),
];

struct Layer {
    folder: PathBuf,
    contents: Arc<TextFile>,
    files: GlyphFiles,
}

fn is(node: Node, parent: &str, tag: &str) -> bool {
    node.has_tag_name(tag) && node.parent().is_some_and(|node| node.has_tag_name(parent))
}

impl Surveyor<'_> {
    pub fn designspace(&mut self) -> Result<()> {
        let file = self.reader.text(self.reader.root)?;
        let (document, mut seen) = (file.xml()?, HashSet::default());
        let sources = document.descendants().filter(|&node| is(node, "sources", "source"));
        let mut masters: Vec<_> = sources
            .filter_map(|node| Some(source_path(&file, node.attribute("filename")?, self.reader.disk)))
            .collect();
        masters.retain(|master| seen.insert(self.reader.disk.identity(master)));
        masters.iter().for_each(|master| self.reader.add_part(master));
        self.ufos(&masters)?;
        self.folders = vec![folder_of(self.reader.root)];
        let page = self.page(&file, Syntax::Xml);
        for node in document.descendants().filter(Node::is_element) {
            for (_, _, attribute, role) in IN_DESIGNSPACE.iter().filter(|(parent, tag, ..)| is(node, parent, tag)) {
                self.attribute(&page, node, attribute, *role);
            }
            self.lib(&page, node)?;
        }
        Ok(())
    }

    pub fn ufos(&mut self, ufos: &[PathBuf]) -> Result<()> {
        let layers = ufos.iter().map(|ufo| self.layers(ufo)).collect::<Result<Vec<_>>>()?;
        let names = layers.iter().flatten().flat_map(|layer| layer.files.keys());
        self.survey.glyphs = Arc::new(names.map(|name| name.to_string()).collect());
        for (ufo, layers) in ufos.iter().zip(&layers) {
            self.folders = vec![folder_of(ufo), ufo.clone()];
            let files = [("fontinfo", &FONT_INFO), ("groups", &GROUPS), ("kerning", &KERNING), ("lib", &Shape::Lib)];
            for (name, shape) in files {
                self.plist_if_there(&ufo.join(format!("{name}.plist")), shape)?;
            }
            feature_file(ufo, self.reader)?.map_or(Ok(()), |file| self.code_file(file))?;
            layers.iter().try_for_each(|layer| self.layer(layer))?;
            self.data(&ufo.join("data"));
        }
        if let Some(path) = &self.reader.options.goadb {
            return self.goadb(path);
        }
        if let Some(path) = ufos.iter().find_map(|ufo| goadb::near(ufo, self.reader.disk)) {
            self.unused_goadb(&path);
        }
        Ok(())
    }

    /// With the folders that `layercontents.plist` does not list, as format 2 has none and some tools still add layers.
    fn layers(&self, ufo: &Path) -> Result<Vec<Layer>> {
        let (reader, disk) = (self.reader, self.reader.disk);
        let inside = disk.list(ufo).map_err(|error| reader.error_in(ufo, error.to_string()))?;
        let is_layer = |folder: &&PathBuf| {
            folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"glyphs"))
                && disk.is_file(&folder.join("contents.plist"))
        };
        let found = inside.iter().filter(is_layer).cloned();
        let listed = self.listed_layers(ufo, &inside)?;
        let folders: BTreeSet<PathBuf> = found.chain(listed).chain([ufo.join("glyphs")]).collect();
        let layer = |folder: PathBuf| {
            let contents = reader.text(&folder.join("contents.plist"))?;
            Ok(Layer { files: glyph_files(&contents)?, folder, contents })
        };
        folders.into_iter().map(layer).collect()
    }

    /// Leaves out only a folder that is empty or not there, as git keeps no empty ones. Any other may have old names, so
    /// it is an error if it cannot be read. `inside` is what the UFO's own folder holds.
    fn listed_layers(&self, ufo: &Path, inside: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let Some(listing) = self.reader.text_if_there(&ufo.join("layercontents.plist"))? else { return Ok(Vec::new()) };
        let (disk, mut folders) = (self.reader.disk, Vec::new());
        for layer in layers(&listing)? {
            let folder = disk.spelling(&ufo.join(layer.folder(&listing)?));
            let may_have_glyphs =
                || disk.list(&folder).map_or_else(|_| inside.contains(&folder), |files| !files.is_empty());
            if disk.is_file(&folder.join("contents.plist")) || may_have_glyphs() {
                folders.push(folder);
            }
        }
        Ok(folders)
    }

    fn layer(&mut self, Layer { folder, contents, files }: &Layer) -> Result<()> {
        self.plist(contents, &CONTENTS)?;
        self.plist_if_there(&folder.join("layerinfo.plist"), &LAYER_INFO)?;
        self.share_out(&Vec::from_iter(files), |surveyor, (name, (file, key))| {
            let unread = |cause| contents.error_at(*key, format!("{file} cannot be read: {cause}"));
            surveyor.glif(&surveyor.reader.text_or(&folder.join(file), unread)?, name)
        })
    }

    /// A file that has another name than the one that it is listed under keeps it, as nothing reads it.
    fn glif(&mut self, file: &Arc<TextFile>, name: &str) -> Result<()> {
        let (document, page) = (file.xml()?, self.page(file, Syntax::Xml));
        let glyph = document.root_element();
        if glyph.attribute("name") == Some(name) {
            self.attribute(&page, glyph, "name", Role::Glyph);
        }
        for child in glyph.children() {
            match child.tag_name().name() {
                "outline" => child.children().for_each(|part| self.attribute(&page, part, "base", Role::Component)),
                "note" => self.search_string(&page, &plist::inner_range(child), &Shape::Prose),
                _ => self.lib(&page, child)?,
            }
        }
        Ok(())
    }

    fn attribute(&mut self, page: &Page, node: Node, name: &str, role: Role) {
        if let Some(attribute) = node.attribute_node(name) {
            self.names(page, &attribute.range_value(), Grammar::Name, role);
        }
    }

    /// Passes over any other element.
    fn lib(&mut self, page: &Page, node: Node) -> Result<()> {
        let Some(dict) = node.first_element_child().filter(|_| node.has_tag_name("lib")) else { return Ok(()) };
        self.tree(page, dict, &Shape::Lib)
    }

    fn plist_if_there(&mut self, path: &Path, shape: &'static Shape) -> Result<()> {
        self.reader.text_if_there(path)?.map_or(Ok(()), |file| self.plist(&file, shape))
    }

    fn plist(&mut self, file: &Arc<TextFile>, shape: &'static Shape) -> Result<()> {
        let (document, page) = (file.xml()?, self.page(file, Syntax::Xml));
        self.tree(&page, document.root_element(), shape)
    }

    fn tree(&mut self, page: &Page, node: Node, shape: &'static Shape) -> Result<()> {
        let tree = plist::tree(node).map_err(|problem| page.file.error(problem))?;
        if matches!(shape, Shape::Lib) {
            self.states_categories |= tree.get(CATEGORIES_KEY).is_some_and(|stated| !stated.members().is_empty());
            let names = tree.items_of(FILTERS_KEY).iter().filter_map(|filter| filter.get("name"));
            let propagates_anchors = |name: &str| name.replace(' ', "").eq_ignore_ascii_case("propagateAnchors");
            for name in names.filter(|name| name.text().is_some_and(propagates_anchors)) {
                self.doubt(page.sheet, name.range.start, Concern::Categories);
            }
        }
        self.walk(page, &tree, shape)
    }

    fn goadb(&mut self, path: &Path) -> Result<()> {
        let file = self.reader.text(path)?;
        self.reader.add_part(path);
        let page = self.page(&file, Syntax::Plain);
        for line in goadb::lines(file.text()).map_err(|problem| file.error(problem))? {
            self.names(&page, &line.working_name_at, Grammar::Name, Role::Entry);
        }
        Ok(())
    }

    /// It may be left over from another build, so one that cannot be read stops nothing.
    fn unused_goadb(&mut self, path: &Path) {
        let Ok(file) = self.reader.text(path) else { return };
        let names = goadb::lines(file.text()).unwrap_or_default().into_iter().map(|line| line.working_name.into());
        self.survey.unused_goadb = Some((path.into(), names.collect()));
    }

    /// Looks for mentions in the files that are text.
    fn data(&mut self, data: &Path) {
        let (disk, mut seen, mut waiting) = (self.reader.disk, HashSet::default(), vec![data.to_path_buf()]);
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
            let file =
                disk.read(&path, limits::FILE_BYTES).ok().and_then(|bytes| TextFile::new(&path, &bytes, false).ok());
            let Some(file) = file.filter(|file| !file.text().contains('\0')).map(Arc::new) else { continue };
            let built = BUILT_DATA.into_iter().find(|(name, _)| path.starts_with(data.join(name)));
            let sheet = self.add_sheet(&file);
            let shape = built.map_or(Shape::Unknown, |(_, what)| Shape::Built(what));
            self.search_text(sheet, file.text(), |at| at, &shape);
        }
    }
}
