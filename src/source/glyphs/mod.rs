//! Glyphs files and packages, formats 2 and 3, as glyphsLib reads them.
//!
//! | Step | Files |
//! |---|---|
//! | Parse | `openstep`, with `quoting` for its strings |
//! | Find the family names alone | `family` |
//! | Read the font | `font`, with `settings` and `glyph` |
//! | Write a production name or code points, or draw | `files`, with `outline`. `glyph` knows where each glyph stands, and parses that part again |
//! | Find working names | `index`, by the tables in `schema` and `parameters`, with `grammar` and `generated` |
//! | Find the names of missing glyphs | `missing` |
//! | Pin what an old working name implied | `files` |
//!
//! Specification: <https://github.com/schriftgestalt/GlyphsSDK/blob/Glyphs3/GlyphsFileFormat/GlyphsFileFormatv3.md>,
//! with that of format 2 beside it.

mod family;
mod files;
mod font;
mod generated;
mod glyph;
mod grammar;
mod index;
mod missing;
mod openstep;
mod outline;
mod parameters;
mod quoting;
mod schema;
mod settings;

pub use generated::parent_of_generated_glyph;
pub(super) use parameters::{METRICS_KEY, NAMED_PARTS, PARAMETERS, of_parameter};

use super::format::{Format, FormatFacts};
use super::reader::Reader;
use super::source_font::SourceFont;
use super::working::Indexer;
use crate::font::{Result, looks_like_glyphs};

const TITLE: &str = "Glyphs source";

pub(super) struct GlyphsFile;

impl Format for GlyphsFile {
    fn facts(&self) -> FormatFacts {
        FormatFacts { extension: "glyphs", title: TITLE, uses_glyph_data: true, ..FormatFacts::default() }
    }

    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>> {
        Ok(vec![font::read_file(reader)?])
    }

    fn family_names(&self, reader: &Reader) -> Result<Vec<String>> {
        family::names(reader.root, reader)
    }

    fn index_names(&self, indexer: &mut Indexer) -> Result<()> {
        index::file(indexer, false).map(drop)
    }

    fn read_and_index(&self, indexer: &mut Indexer) -> Result<Vec<SourceFont>> {
        index::file(indexer, true)
    }

    fn recognizes_file(&self, start: &[u8]) -> bool {
        looks_like_glyphs(start)
    }
}

pub(super) struct GlyphsPackage;

impl Format for GlyphsPackage {
    fn facts(&self) -> FormatFacts {
        FormatFacts {
            extension: "glyphspackage",
            title: TITLE,
            uses_glyph_data: true,
            inner_extensions: &["glyph", "plist", "fea"],
            ..FormatFacts::default()
        }
    }

    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>> {
        Ok(vec![font::read_package(reader)?])
    }

    fn family_names(&self, reader: &Reader) -> Result<Vec<String>> {
        family::names(&reader.root.join("fontinfo.plist"), reader)
    }

    fn index_names(&self, indexer: &mut Indexer) -> Result<()> {
        index::package(indexer, false).map(drop)
    }

    fn read_and_index(&self, indexer: &mut Indexer) -> Result<Vec<SourceFont>> {
        index::package(indexer, true)
    }
}
