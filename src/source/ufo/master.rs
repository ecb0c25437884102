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
use crate::font::{Location, Result};
use crate::source::Disk;
use crate::source::file::TextFile;
use crate::source::glyph::Glyph;
use crate::source::plist::{Dict, text_of};
use crate::source::reader::Reader;
use crate::source::source_font::DEFAULT_UNITS_PER_EM;
use crate::text::abbreviated;

pub(super) struct Master {
    pub path: PathBuf,
    pub lib: Lib,
    layer_folder: PathBuf,
    contents: Arc<TextFile>,
    files: GlyphFiles,
}

/// Each glyph's file name, and where its key stands in `contents.plist`.
pub(super) type GlyphFiles = BTreeMap<Arc<str>, (String, usize)>;

/// Whether a name stays in its folder, as `../a.glif` would not.
fn is_plain_file_name(name: &str) -> bool {
    !name.contains(['/', '\\']) && Path::new(name).file_name().is_some_and(|plain| plain == name)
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
        let layer_folder = match layer {
            Some(layer) => path.join(folder_of_layer(path, layer, reader)?),
            None => path.join("glyphs"),
        };
        let contents = reader.text(&layer_folder.join("contents.plist"))?;
        let (files, lib) = (glyph_files(&contents)?, Lib::read(&path.join("lib.plist"), reader)?);
        Ok(Self { path: path.into(), lib, layer_folder, contents, files })
    }

    pub fn start(&self) -> Location {
        self.contents.location(0)
    }

    /// Sorted.
    pub fn glyph_names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(|name| &**name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.files.contains_key(name)
    }

    pub fn glif_path(&self, name: &str) -> Option<PathBuf> {
        self.files.get(name).map(|(file, _)| self.layer_folder.join(file))
    }

    pub fn glyph(&self, name: &str, reader: &Reader) -> Result<Glyph> {
        let listed = self.files.get_key_value(name);
        let (name, (file, key)) = listed.ok_or_else(|| self.contents.error_at(0, format!("it lists no {name}")))?;
        let unread = |cause| self.contents.error_at(*key, format!("{file} cannot be read: {cause}"));
        let file = reader.text_or(&self.layer_folder.join(file), unread)?;
        glif::glyph(&file, name, || self.contents.location(*key))
    }

    pub fn family_and_em(&self, reader: &Reader) -> Result<(String, f32)> {
        let Some(file) = reader.text_if_there(&self.path.join("fontinfo.plist"))? else {
            return Ok((String::new(), DEFAULT_UNITS_PER_EM));
        };
        let document = file.xml()?;
        let info = Dict::root(&document).map_err(|problem| file.error(problem))?;
        let em = info.get("unitsPerEm").and_then(|em| text_of(em).trim().parse().ok());
        Ok((info.get("familyName").map(text_of).unwrap_or_default(), em.unwrap_or(DEFAULT_UNITS_PER_EM)))
    }
}

/// A layer as `layercontents.plist` lists it.
pub(super) struct ListedLayer {
    name: String,
    folder: String,
    /// Where the folder's name stands.
    at: usize,
}

impl ListedLayer {
    pub fn folder(&self, listing: &TextFile) -> Result<&str> {
        if is_plain_file_name(&self.folder) {
            return Ok(&self.folder);
        }
        Err(listing
            .error_at(self.at, format!("`{}` is not the name of a folder in this UFO", abbreviated(&self.folder))))
    }
}

pub(super) fn layers(listing: &TextFile) -> Result<Vec<ListedLayer>> {
    let document = listing.xml()?;
    let strings: Vec<_> = document.descendants().filter(|node| node.has_tag_name("string")).collect();
    let layer = |&[name, folder]: &[Node; 2]| ListedLayer {
        name: text_of(name),
        folder: text_of(folder),
        at: folder.range().start,
    };
    Ok(strings.as_chunks().0.iter().map(layer).collect())
}

fn folder_of_layer(ufo: &Path, layer: &str, reader: &Reader) -> Result<String> {
    let listing = reader.text(&ufo.join("layercontents.plist"))?;
    let found = layers(&listing)?.into_iter().find(|listed| listed.name == layer);
    let found = found.ok_or_else(|| listing.error_at(0, format!("it has no layer `{layer}`")))?;
    found.folder(&listing).map(String::from)
}

pub(super) fn glyph_files(contents: &TextFile) -> Result<GlyphFiles> {
    let document = contents.xml()?;
    let (mut files, mut seen) = (BTreeMap::new(), HashSet::default());
    for member in Dict::root(&document).map_err(|problem| contents.error(problem))?.members {
        let (file, at) = (text_of(member.value), member.key.range().start);
        if !is_plain_file_name(&file) {
            return Err(
                contents.error_at(at, format!("`{}` is not the name of a file in this folder", abbreviated(&file)))
            );
        }
        // A merge can list a glyph twice, which does no harm.
        let earlier = files.insert(Arc::from(member.name), (file.clone(), at));
        if earlier.is_none_or(|(earlier, _)| earlier != file) && !seen.insert(file.clone()) {
            return Err(contents.error_at(at, format!("{} is the file of two glyphs", abbreviated(&file))));
        }
    }
    Ok(files)
}
