//! One UFO: its list of glyphs and its lib.
//!
//! <https://unifiedfontobject.org/versions/ufo3/glyphs/contents.plist/>

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;
use roxmltree::Node;

use super::glif;
use super::lib_plist::Lib;
use crate::font::Result;
use crate::source::Disk;
use crate::source::file::TextFile;
use crate::source::glyph::{Glyph, GlyphIndex};
use crate::source::goadb::Goadb;
use crate::source::plist::{Dict, text_of, with_root};
use crate::source::reader::Reader;
use crate::source::source_font::DEFAULT_UNITS_PER_EM;
use crate::text::abbreviated;

pub(super) struct Master {
    pub path: PathBuf,
    pub lib: Lib,
    pub layer: Layer,
}

pub(super) struct Layer {
    pub folder: PathBuf,
    pub contents: Arc<TextFile>,
    /// Each glyph's file name, and where its key stands in `contents.plist`.
    pub files: BTreeMap<Arc<str>, (String, usize)>,
}

/// The name in a string, which must stay in its folder, as `../a.glif` would not. An error points to `at`.
fn plain_name(listing: &TextFile, string: Node, at: Node, what: &str) -> Result<String> {
    let name = text_of(string);
    if name.contains(['/', '\\']) || Path::new(&name).file_name().is_none_or(|plain| *plain != *name) {
        return Err(listing.error_at(at.range().start, format!("`{}` is not the name of {what}", abbreviated(&name))));
    }
    Ok(name)
}

pub(super) fn is_ufo(folder: &Path, disk: &dyn Disk) -> bool {
    disk.is_file(&folder.join("metainfo.plist"))
}

impl Master {
    /// `layer` is `None` for the default one.
    pub fn read(path: &Path, layer: Option<&str>, reader: &Reader) -> Result<Self> {
        let metainfo = reader.text(&path.join("metainfo.plist"))?;
        let document = metainfo.xml()?;
        let version = Dict::root(&document).map_err(|problem| metainfo.error(problem))?.get("formatVersion");
        if let Some(version) = version.filter(|&version| !matches!(text_of(version).trim(), "1" | "2" | "3")) {
            let cause = format!("UFO format {}, which is not read", abbreviated(text_of(version).trim()));
            return Err(metainfo.error_at(version.range().start, cause));
        }
        let folder = layer.map_or(Ok("glyphs".into()), |layer| folder_of_layer(path, layer, reader))?;
        let layer = Layer::read(path.join(folder), reader)?;
        Ok(Self { path: path.into(), lib: Lib::read(&path.join("lib.plist"), reader)?, layer })
    }

    /// Sorted.
    pub fn glyph_names(&self) -> impl Iterator<Item = &str> {
        self.layer.files.keys().map(|name| &**name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.layer.files.contains_key(name)
    }

    /// The exported glyphs of a master other than the default one, whose own are `of_default`. Any further glyph is
    /// left out if `skipped` or this master's lib lists it as not exported, as is usual for a sketch.
    pub fn exported_glyphs(
        &self,
        of_default: &GlyphIndex,
        skipped: &HashSet<String>,
        reader: &Reader,
    ) -> Result<Vec<Glyph>> {
        let is_skipped = |name: &str| skipped.contains(name) || self.lib.skipped.contains(name);
        let names = self.glyph_names().filter(|name| of_default.contains_key(name) || !is_skipped(name));
        names.map(|name| self.layer.glyph(name, reader)).collect()
    }

    /// Its glyphs as makeotf names, orders and encodes them, which takes reading none of their files.
    pub fn with_goadb(&self, goadb: &Path, reader: &Reader) -> Result<(Goadb, Vec<Glyph>)> {
        let listing = &self.layer.contents;
        let listed = self.layer.files.iter().map(|(name, &(_, key))| Glyph::new(name.clone(), listing.location(key)));
        Goadb::read(goadb, listed.collect(), &listing.location(0), reader)
    }

    pub fn family_and_em(&self, reader: &Reader) -> Result<(String, f32)> {
        let Some(file) = reader.text_if_there(&self.path.join("fontinfo.plist"))? else {
            return Ok((String::new(), DEFAULT_UNITS_PER_EM));
        };
        with_root(&file, |info| {
            let em = info.get("unitsPerEm").and_then(|em| text_of(em).trim().parse().ok());
            Ok((info.get("familyName").map(text_of).unwrap_or_default(), em.unwrap_or(DEFAULT_UNITS_PER_EM)))
        })
    }
}

/// The layers in `layercontents.plist`: each name with its folder, or with the error if that lies outside the UFO.
pub(super) fn layers(listing: &TextFile) -> Result<Vec<(String, Result<String>)>> {
    let document = listing.xml()?;
    let strings: Vec<_> = document.descendants().filter(|node| node.has_tag_name("string")).collect();
    let layer =
        |&[name, folder]: &[Node; 2]| (text_of(name), plain_name(listing, folder, folder, "a folder in this UFO"));
    Ok(strings.as_chunks().0.iter().map(layer).collect())
}

fn folder_of_layer(ufo: &Path, layer: &str, reader: &Reader) -> Result<String> {
    let listing = reader.text(&ufo.join("layercontents.plist"))?;
    let found = layers(&listing)?.into_iter().find(|(name, _)| name == layer);
    let (_, folder) = found.ok_or_else(|| listing.error_at(0, format!("it has no layer `{layer}`")))?;
    folder
}

impl Layer {
    pub fn read(folder: PathBuf, reader: &Reader) -> Result<Self> {
        let contents = reader.text(&folder.join("contents.plist"))?;
        let (mut files, mut seen) = (BTreeMap::new(), HashSet::default());
        for member in Dict::root(&contents.xml()?).map_err(|problem| contents.error(problem))?.members {
            let file = plain_name(&contents, member.value, member.key, "a file in this folder")?;
            let at = member.key.range().start;
            // A merge can list a glyph twice, which does no harm.
            let earlier = files.insert(Arc::from(member.name), (file.clone(), at));
            if earlier.is_none_or(|(earlier, _)| earlier != file) && !seen.insert(file.clone()) {
                return Err(contents.error_at(at, format!("{} is the file of two glyphs", abbreviated(&file))));
            }
        }
        Ok(Self { folder, contents, files })
    }

    pub fn glif_path(&self, name: &str) -> Option<PathBuf> {
        self.files.get(name).map(|(file, _)| self.folder.join(file))
    }

    /// Takes a value of `files`.
    pub fn glif(&self, (file, key): &(String, usize), reader: &Reader) -> Result<Arc<TextFile>> {
        let unread = |cause| self.contents.error_at(*key, format!("{file} cannot be read: {cause}"));
        reader.text_or(&self.folder.join(file), unread)
    }

    pub fn glyph(&self, name: &str, reader: &Reader) -> Result<Glyph> {
        let listed = self.files.get_key_value(name);
        let (name, file @ (_, key)) = listed.ok_or_else(|| self.contents.error_at(0, format!("it lists no {name}")))?;
        glif::glyph(&*self.glif(file, reader)?, name, || self.contents.location(*key))
    }
}
