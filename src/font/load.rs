//! Builds a [`Face`] from the tables of one table directory.

use read_fonts::tables::name::NameId;

use super::binary::ReadAt;
use super::container::{Container, Table, Tag, tag};
use super::deferred::defer;
use super::error::OrDamaged;
use super::identity::{self, Identity};
use super::layout_tables::LayoutTables;
use super::tables::{cff, cmap, math, post};
use super::{Blob, CharMap, Error, Face, NameSource, NameTable, Names, Result};
use crate::agl::Lists;
use crate::text::show_name;

pub const ZAPF_DINGBATS: &str = "ZapfDingbats";

/// The tables that may mention glyph names: the start of the tag, and a description.
const TABLES_WITH_NAMES: [(&[u8], &str); 3] = [
    (b"TSI", "VOLT or VTT sources (TSI tables)"),
    (b"TTFA", "ttfautohint control instructions (TTFA table)"),
    (b"Zapf", "glyph descriptions (Zapf table)"),
];

pub(super) fn face(container: &Container, index: usize) -> Result<Face> {
    let table = |tag| container.table(index, tag);
    let declared_count = match table(tag::MAXP).map(Table::open) {
        Some(Ok(maxp)) => maxp.read(0, 6)?.size16_at(4),
        _ => None,
    };
    let mut face = match table(tag::CFF) {
        Some(cff) => cff_face(cff, table(tag::POST), declared_count)?,
        None => {
            let count =
                declared_count.or_damaged("its `maxp` table, which gives the glyph count, is missing or cut short")?;
            let outlines =
                [(tag::CFF2, "CFF2"), (tag::GLYF, "TrueType")].into_iter().find(|&(tag, _)| table(tag).is_some());
            let outlines = outlines.map_or("no outlines", |(_, name)| name);
            Face::new(outlines, post_table(table(tag::POST), count)?, CharMap::default())
        }
    };
    let count = Some(face.glyph_count()).filter(|&count| count > 0).or_damaged("the font has no glyphs")?;
    face.index = index as u32;
    face.name_table_id = container.table_id(index, tag::CFF).or_else(|| container.table_id(index, tag::POST));
    if let Some(table) = table(tag::CMAP) {
        face.cmap = cmap::read(&readable_part(table)?.read_all()?, count)?.into();
    }
    // Only names such as `a12` read differently in Zapf Dingbats, so most fonts need no look at `name`.
    let may_be_dingbats = face.names().iter().any(|name| matches!(name, [b'a', b'1'..=b'9', ..]));
    if may_be_dingbats && table(tag::NAME).is_some_and(is_zapf_dingbats) {
        face.lists = Lists::ZapfDingbats;
    }
    face.set_layout_tables(LayoutTables::of(container, index));
    if let Some((hhea, hmtx)) = table(tag::HHEA).cloned().zip(table(tag::HMTX).cloned()) {
        face.advances = defer(move || advances(&hhea, &hmtx));
    }
    if let Some(name) = table(tag::NAME).cloned() {
        face.identity = defer(move || Ok(Identity::of_table(&name)));
    }
    if let Some(table) = table(tag::MATH).cloned() {
        face.has_math_table = true;
        face.size_variants = defer(move || math::size_variants(&table.open()?.read_all()?, count));
    }
    face.signed = container.header_is_signed() || table(tag::DSIG).is_some_and(Table::holds_signature);
    let has_table = |start: &[u8]| container.tables_of(index).any(|table| table.tag.starts_with(start));
    face.tables_with_names =
        TABLES_WITH_NAMES.into_iter().filter(|(start, _)| has_table(start)).map(|(_, words)| words).collect();
    for table in container.tables_of(index).filter(|table| table.is_cut_short()) {
        face.damaged_tables.push(format!("the `{}` table runs past the end of the file", show_name(&table.tag)));
    }
    Ok(face)
}

/// Roughly what a face costs to audit, in the units of [`super::limits::collection_work`].
pub(super) fn weight(container: &Container, face: &Face) -> usize {
    let size = |tag: Tag| container.table(face.index as usize, tag).map_or(0, |table| table.length);
    let table_bytes = [tag::POST, tag::CMAP, tag::GSUB, tag::MATH].map(size).iter().sum::<usize>().min(1 << 24);
    8 * face.glyph_count() + face.cmap.entries_read + (face.names().byte_count() + table_bytes) / 8
}

/// A WOFF table that does not unpack reads as empty, and so is reported like any other that is cut short.
fn readable_part(table: &Table) -> Result<Blob> {
    match table.open() {
        Err(Error::Damaged(_)) => Ok(Blob::new(Vec::new())),
        other => other,
    }
}

/// The glyphs after the last of these share its advance:
/// <https://learn.microsoft.com/en-us/typography/opentype/spec/hmtx>.
fn advances(hhea: &Table, hmtx: &Table) -> Result<Vec<u16>> {
    const NUMBER_OF_H_METRICS: usize = 34;
    let count = hhea.open()?.read(NUMBER_OF_H_METRICS, 2)?.size16_at(0).or_damaged("`hhea` is cut short")?;
    let table = hmtx.open()?;
    let metrics = table.read(0, 4 * count)?;
    (0..count).map(|glyph| metrics.u16_at(4 * glyph).or_damaged("`hmtx` is cut short")).collect()
}

fn post_table(post: Option<&Table>, count: usize) -> Result<NameTable> {
    Ok(match post {
        Some(table) => post::read(&readable_part(table)?.read_all()?, count),
        None => NameTable::none(count),
    })
}

fn cff_face(table: &Table, post: Option<&Table>, declared_count: Option<usize>) -> Result<Face> {
    let bytes = readable_part(table)?;
    let read_only = table.is_cut_short().then(|| "the CFF table is cut short".into());
    let font = match cff::read(&bytes) {
        Ok(font) => font,
        Err(Error::Damaged(damage)) => {
            let problem = damage.to_string();
            let count = declared_count.ok_or(Error::Damaged(damage))?;
            let mut table = NameTable::new(NameSource::Cff, Names::default(), count);
            table.lasting_damage = Some(problem.clone());
            return Ok(Face { read_only: Some(problem), ..Face::new("CFF", table, CharMap::default()) });
        }
        Err(other) => return Err(other),
    };
    let Some(mut table) = font.table else {
        let read_only = Some("a CID-keyed font numbers its glyphs and cannot store names".into());
        return Ok(Face {
            read_only,
            ..Face::new("CID-keyed CFF", NameTable::none(font.glyph_count), CharMap::default())
        });
    };
    if let Some(declared) = declared_count.filter(|&declared| declared != font.glyph_count) {
        table.lasting_damage =
            Some(format!("the CFF table has {} glyphs, but `maxp` says {declared}", font.glyph_count));
    }
    let in_post = post_table(post, font.glyph_count)?;
    // A CFF font does not need names in `post`, so a `post` in which none can be read is ignored.
    if in_post.source == NameSource::Post && in_post.lasting_damage.is_none() && in_post.read_count > 0 {
        table.damage = table.damage.or(in_post.damage);
        table.unused_strings = in_post.unused_strings;
        table.post_names = Some(std::sync::Arc::new(in_post.names.iter().take(in_post.read_count).collect()));
    }
    let names = table.names.clone();
    Ok(Face {
        lists: if font.name == ZAPF_DINGBATS.as_bytes() { Lists::ZapfDingbats } else { Lists::Standard },
        read_only,
        has_expert_encoding: font.has_expert_encoding,
        seac_parts: defer(move || cff::seac_parts(&bytes.read_all()?, &names)),
        ..Face::new("CFF", table, CharMap::default())
    })
}

fn is_zapf_dingbats(table: &Table) -> bool {
    identity::strings(table, [NameId::POSTSCRIPT_NAME])
        .is_some_and(|[names]| names.iter().any(|name| name == ZAPF_DINGBATS))
}
