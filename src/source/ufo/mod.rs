//! UFOs, alone or as the masters of a designspace.
//!
//! | Step | Files |
//! |---|---|
//! | Find the masters of each font | `designspace` |
//! | Find the family names alone | `family` |
//! | Read one UFO | `master`, with `lib_plist`, `glif` and `features` |
//! | Read the font | `font` takes it from the default master, as a build does, and compares the others with that |
//! | Write production names | `masters`, into `public.postscriptNames` of each |
//! | Write code points | `recoding`, into the `.glif` files of each |
//! | Find working names | `index`, by the tables in `schema`. `hash_map` keeps AFDKO's hashes of outlines valid |
//! | Find the names of missing glyphs | `missing` |
//! | Pin what an old working name implied | `masters` |
//!
//! Specification: <https://unifiedfontobject.org/versions/ufo3/>.

mod designspace;
mod family;
mod features;
mod font;
mod glif;
mod hash_map;
mod index;
mod lib_plist;
mod master;
mod masters;
mod missing;
mod recoding;
mod schema;

use std::path::{Path, PathBuf};

pub(super) use schema::{KERNING, LIB};

use super::Disk;
use super::format::{Format, FormatFacts};
use super::reader::Reader;
use super::source_font::SourceFont;
use super::working::Indexer;
use crate::font::Result;

pub(super) struct Ufo;

impl Format for Ufo {
    fn facts(&self) -> FormatFacts {
        FormatFacts {
            extension: "ufo",
            title: "UFO",
            inner_extensions: &["glif", "plist", "fea"],
            may_share_files: true,
            has_lib_plist: true,
            ..FormatFacts::default()
        }
    }

    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>> {
        Ok(vec![font::read_alone(reader)?])
    }

    fn family_names(&self, reader: &Reader) -> Result<Vec<String>> {
        family::names_of_ufo(reader.root, reader)
    }

    fn index_names(&self, indexer: &mut Indexer) -> Result<()> {
        index::ufo(indexer)
    }

    fn recognizes_folder(&self, folder: &Path, disk: &dyn Disk) -> bool {
        master::is_ufo(folder, disk)
    }
}

pub(super) struct Designspace;

impl Format for Designspace {
    fn facts(&self) -> FormatFacts {
        FormatFacts {
            extension: "designspace",
            title: "designspace",
            may_share_files: true,
            has_masters: true,
            ..FormatFacts::default()
        }
    }

    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>> {
        font::read_designspace(reader)
    }

    fn family_names(&self, reader: &Reader) -> Result<Vec<String>> {
        family::names_of_designspace(reader)
    }

    fn index_names(&self, indexer: &mut Indexer) -> Result<()> {
        index::designspace(indexer)
    }

    fn masters(&self, reader: &Reader) -> Result<Vec<PathBuf>> {
        let fonts = designspace::read(reader)?.fonts.into_iter();
        Ok(fonts.flat_map(|font| font.others.into_iter().chain([font.default])).map(|source| source.path).collect())
    }
}
