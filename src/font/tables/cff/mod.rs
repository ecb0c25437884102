//! Reads and replaces the glyph names in a `CFF ` table. Section numbers are those of [Technical Note 5176].
//!
//! The charset gives each glyph the id of its name in the String INDEX. To rename, `structures` finds where everything
//! lies, and `splice` writes a new Top DICT, String INDEX and charset before the old outlines. `seac` finds the glyphs
//! that others use by name.
//!
//! The writing is our own, because write-fonts cannot write a CFF table. Splicing also keeps every charstring and hint
//! byte for byte.
//!
//! [Technical Note 5176]: https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf

mod charset;
mod dict;
mod index;
mod seac;
mod splice;
mod structures;
#[cfg(test)]
mod tests;

use read_fonts::ps::Sid;
pub use seac::{is_in_standard_encoding, seac_parts};
pub use splice::{same_but_for_names, write};

use self::dict::{Dict, operator};
use self::index::Index;
use crate::font::binary::ReadAt;
use crate::font::error::OrDamaged;
use crate::font::{Blob, Error, NameSource, NameTable, Names, Result, limits};

pub struct CffFont {
    pub name: Vec<u8>,
    pub glyph_count: usize,
    pub has_expert_encoding: bool,
    /// `None` if the font is CID-keyed.
    pub table: Option<NameTable>,
}

/// Section 12, table 16.
const EXPERT_ENCODING: usize = 1;
const DAMAGED_START: &str = "the CFF table is cut short or malformed before its charset";

/// Reads only the header, the strings and the charset, which are a small part of the table.
pub fn read(cff: &Blob) -> Result<CffFont> {
    let header = cff.read(0, 4)?;
    let [1, _, header_size, _] = *header else { return Err(Error::damaged("the CFF table has no version 1 header")) };
    let mut at = usize::from(header_size);
    let mut next_index = || {
        let bytes = index::read_at(cff, at)?;
        at += bytes.len();
        Ok::<_, Error>(bytes)
    };
    let (font_names, top_dicts) = (next_index()?, next_index()?);
    let name = Index::new(&font_names).and_then(|names| names.get(0)).or_damaged(DAMAGED_START)?.to_vec();
    let top = Index::new(&top_dicts).and_then(|dicts| Dict::parse(dicts.get(0)?)).or_damaged(DAMAGED_START)?;
    let charstrings = top.offset(operator::CHARSTRINGS).or_damaged("the CFF table has no charstrings")?;
    // Each glyph takes at least a byte for its offset.
    let glyph_count = cff.read(charstrings, 2)?.size16_at(0).filter(|count| charstrings + count < cff.size());
    let glyph_count = glyph_count.or_damaged("the CFF table ends before its charstrings")?;
    if top.has(operator::ROS) {
        return Ok(CffFont { name, glyph_count, has_expert_encoding: false, table: None });
    }
    let string_bytes = next_index()?;
    let strings = Index::new(&string_bytes).or_damaged(DAMAGED_START)?;
    let charset_offset = top.offset(operator::CHARSET).unwrap_or(0);
    let charset =
        charset::read(charset_offset, &cff.read(charset_offset, charset::max_bytes(glyph_count))?, glyph_count);
    let mut names = Names::with_capacity(glyph_count);
    for &sid in &charset.sids {
        names.push(string(&strings, sid).unwrap_or_default());
        limits::check(names.byte_count(), limits::NAME_BYTES, "bytes of glyph names")?;
    }
    let damage = (names.count() < glyph_count)
        .then(|| format!("the CFF charset names {} glyphs, but the font has {glyph_count}", names.count()));
    Ok(CffFont {
        name,
        glyph_count,
        has_expert_encoding: top.offset(operator::ENCODING) == Some(EXPERT_ENCODING),
        table: Some(NameTable { damage, ..NameTable::new(NameSource::Cff, names, glyph_count) }),
    })
}

fn string<'a>(strings: &Index<'a>, sid: u16) -> Option<&'a [u8]> {
    Sid::new(sid).resolve_standard().map_or_else(|custom| strings.get(custom), Some)
}
