//! What a source format implements.
//!
//! A new format is a folder beside `glyphs/` and `ufo/`, with a [`Format`] that reads it and a
//! [`FontFiles`](super::source_font::FontFiles) that edits it. Declare the folder in `mod.rs`, and give it a line in
//! `formats.rs`. `tests.rs` has a small example.

use std::path::{Path, PathBuf};

use super::Disk;
use super::reader::Reader;
use super::source_font::SourceFont;
use super::working::Indexer;
use crate::font::{Error, Result};

/// What is known of a format without reading a source.
#[derive(Default)]
pub struct FormatFacts {
    /// In lower case and without the period: `ufo`.
    pub extension: &'static str,
    /// What messages call it, after "a": `Glyphs source`.
    pub title: &'static str,
    /// For a format that is a folder, the extensions of the files in it. Empty for one that is a file.
    pub inner_extensions: &'static [&'static str],
    /// Whether two sources can keep their names in the same file, as designspaces with a common master do.
    pub may_share_files: bool,
    /// Whether its production names are in a `lib.plist`, which can also be read and written as a map.
    pub has_lib_plist: bool,
    /// Whether it is built from other sources, as a designspace is from UFOs.
    pub has_masters: bool,
    /// Whether a build takes its production names from GlyphData.
    pub uses_glyph_data: bool,
}

pub(super) trait Format: Sync {
    fn facts(&self) -> FormatFacts;

    /// Reads the source at `reader.root`. Most sources build one font.
    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>>;

    /// Finds every place where the source names a glyph. Working names can be changed only in a format that does.
    fn index_names(&self, _indexer: &mut Indexer) -> Result<()> {
        let title = self.facts().title;
        Err(Error::Refused(format!("the working names of a {title} cannot be changed, only its production names")))
    }

    /// Does both. A format can override it to parse each file only once.
    fn read_and_index(&self, indexer: &mut Indexer) -> Result<Vec<SourceFont>> {
        let fonts = self.read(indexer.reader)?;
        self.index_names(indexer)?;
        Ok(fonts)
    }

    /// Whether a file that starts with these bytes is in this format, whatever its extension.
    fn recognizes_file(&self, _start: &[u8]) -> bool {
        false
    }

    /// Whether a folder is in this format, whatever its extension.
    fn recognizes_folder(&self, _folder: &Path, _disk: &dyn Disk) -> bool {
        false
    }

    /// The family names that its fonts will have, found without reading any glyph.
    fn family_names(&self, _reader: &Reader) -> Result<Vec<String>> {
        Ok(Vec::new())
    }

    /// The paths of the sources that it is built from, found without reading any glyph.
    fn masters(&self, _reader: &Reader) -> Result<Vec<PathBuf>> {
        Ok(Vec::new())
    }
}
