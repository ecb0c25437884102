//! Bounds that keep a small file from asking for great work. `docs/formats.md` lists them.

use super::{Error, Limit, Result};

pub const FILE_BYTES: usize = 1 << 30;
/// A pipe's length is not known until it has been read into memory.
pub const STREAM_BYTES: usize = 128 << 20;
pub const TYPE1_BYTES: usize = 16 << 20;
pub const FACES: usize = 2048;
/// Directory entries over all faces.
pub const TABLES: usize = 1 << 18;
pub const GLYPHS: usize = 0xFFFF;
/// All the names of one face; CFF lets every glyph point at one long string.
pub const NAME_BYTES: usize = 16 << 20;
/// Over all the subtables of one cmap: three times the code points that exist.
pub const CMAP_ENTRIES: usize = 3 * 0x11_0000;
/// In one MATH table, where any number of glyphs may share one list. Real fonts have about a thousand.
pub const SIZE_VARIANTS: usize = 1 << 17;
/// The Type 2 specification allows 10.
pub const SUBROUTINE_DEPTH: usize = 32;

/// The tables of a WOFF or WOFF2, unpacked: a file of 1 MiB may hold 132 MiB.
pub fn unpacked_bytes(file_bytes: usize) -> usize {
    file_bytes.saturating_mul(100).saturating_add(32 << 20).min(FILE_BYTES)
}

/// Charstring bytes to run while looking for `seac`.
pub fn charstring_work(cff_bytes: usize) -> usize {
    cff_bytes.saturating_mul(64).saturating_add(1_000_000)
}

/// Lookups, subtables, rules and glyphs to visit in GSUB.
pub fn gsub_work(gsub_bytes: usize) -> usize {
    gsub_bytes.saturating_mul(4).saturating_add(500_000)
}

/// Steps of GSUB for one glyph of text; past this a face is not shaped. Real fonts stay under a tenth of it.
pub const SHAPING_STEPS_FOR_A_GLYPH: usize = 1_000_000;

/// Steps to spend on shaping, to learn what a face's glyphs stand for.
pub fn shaping_work(gsub_bytes: usize) -> usize {
    gsub_bytes.saturating_mul(10_000).min(500_000_000)
}

/// Steps to spend on the text that a proof makes from a face.
pub const SHAPING_STEPS_FOR_A_PROOF: usize = 4_000_000_000;

/// The most glyphs that shaping may make of so many characters.
pub fn shaped_glyphs(characters: usize) -> usize {
    characters.saturating_mul(16).saturating_add(64)
}

/// The most glyphs for each character between two lookups. Later lookups can remove them, but each must scan them all.
pub const GLYPHS_BETWEEN_LOOKUPS: usize = 512;

/// Glyphs, cmap entries and table bytes over all faces, which may share them; see `load::weight`.
pub fn collection_work(file_bytes: usize) -> usize {
    file_bytes.saturating_mul(2).saturating_add(8_000_000)
}

pub fn check(amount: usize, limit: usize, unit: &str) -> Result<()> {
    if amount > limit { Err(exceeded(limit, unit)) } else { Ok(()) }
}

fn exceeded(limit: usize, unit: &str) -> Error {
    Error::Limit(Limit::Amount { most: limit, unit: unit.into() })
}

/// Work that is counted as it is done.
pub struct Budget {
    spent: usize,
    limit: usize,
    unit: &'static str,
}

impl Budget {
    pub fn new(limit: usize, unit: &'static str) -> Self {
        Self { spent: 0, limit, unit }
    }

    pub fn spend(&mut self, amount: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(amount);
        check(self.spent, self.limit, self.unit)
    }

    pub fn spent(&self) -> usize {
        self.spent
    }
}
