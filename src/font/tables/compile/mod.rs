//! Makes GSUB and GDEF from a [`Layout`].
//!
//! write-fonts does not split GSUB's subtables, and a whole table can take it long to pack. So it writes one small
//! subtable at a time, and the list of lookups that leads to them is laid out here.

mod subtables;

use std::collections::BTreeMap;

use write_fonts::tables::gdef::{Gdef, MarkGlyphSets};
use write_fonts::tables::layout::{self, ClassDef, FeatureList, LangSys, ScriptList};
use write_fonts::types::{GlyphId16, Tag};
use write_fonts::validate::Validate;
use write_fonts::{FontWrite, dump_table};

use crate::font::binary::Append;
use crate::font::layout::{Layout, Lookup};
use crate::font::{Error, Result};

const HEADER_BYTES: usize = 10;
const EXTENSION_TYPE: usize = 7;
const EXTENSION_BYTES: usize = 8;
const USE_MARK_FILTERING_SET: u16 = 0x10;

fn too_large() -> Error {
    Error::Limit("more lookups or contextual rules than fit into one GSUB table".into())
}

fn dump(table: &(impl FontWrite + Validate)) -> Result<Vec<u8>> {
    dump_table(table).map_err(|_| too_large())
}

fn offset16(offset: usize) -> Result<usize> {
    u16::try_from(offset).map(usize::from).map_err(|_| too_large())
}

pub fn gsub(layout: &Layout) -> Result<Vec<u8>> {
    let (scripts, features) = scripts_and_features(layout)?;
    let (scripts, features) = (dump(&scripts)?, dump(&features)?);
    let mut table = vec![0, 1, 0, 0];
    for offset in [0, scripts.len(), scripts.len() + features.len()] {
        table.push_u16(offset16(HEADER_BYTES + offset)?);
    }
    Ok([table, scripts, features, lookup_list(&layout.lookups)?].concat())
}

fn scripts_and_features(layout: &Layout) -> Result<(ScriptList, FeatureList)> {
    let (mut records, mut known, mut by_script) = (Vec::new(), BTreeMap::new(), BTreeMap::<_, Vec<u16>>::new());
    for (&(feature, script), lookups) in &layout.features {
        let index = *known.entry((feature, lookups)).or_insert_with(|| {
            let table = layout::Feature::new(None, lookups.iter().copied().collect());
            records.push(layout::FeatureRecord::new(Tag::from_be_bytes(feature.0), table));
            records.len() - 1
        });
        if let Some(script) = script {
            by_script.entry(script).or_default().push(offset16(index)? as u16);
        }
    }
    let scripts = by_script.into_iter().map(|(tag, features)| {
        layout::ScriptRecord::new(Tag::from_be_bytes(tag), layout::Script::new(Some(LangSys::new(features)), vec![]))
    });
    Ok((ScriptList::new(scripts.collect()), FeatureList::new(records)))
}

/// Every lookup is an extension, so that only the lookups' headers must lie within reach of the list.
fn lookup_list(lookups: &[Lookup]) -> Result<Vec<u8>> {
    let (mut list, mut headers, mut extensions) = (Vec::new(), Vec::new(), Vec::new());
    let list_bytes = 2 + 2 * lookups.len();
    list.push_u16(offset16(lookups.len())?);
    for Lookup { filter, rules } in lookups {
        let (kind, subtables) = subtables::of(rules)?;
        list.push_u16(offset16(list_bytes + headers.len())?);
        headers.push_u16(EXTENSION_TYPE);
        headers.push_u16((filter.flags | filter.mark_set.map_or(0, |_| USE_MARK_FILTERING_SET)).into());
        headers.push_u16(subtables.len());
        let header_bytes = 8 + 2 * subtables.len();
        for index in 0..subtables.len() {
            headers.push_u16(offset16(header_bytes + EXTENSION_BYTES * index)?);
        }
        headers.push_u16(filter.mark_set.unwrap_or(0).into());
        for subtable in subtables {
            extensions.push((headers.len(), subtable));
            headers.push_u16(1);
            headers.push_u16(kind);
            headers.push_u32(0);
        }
    }
    for (record, subtable) in extensions {
        headers.set_u32(record + 4, headers.len() - record);
        headers.extend(subtable);
    }
    Ok([list, headers].concat())
}

/// `None` if there is nothing to say.
pub fn gdef(layout: &Layout) -> Result<Option<Vec<u8>>> {
    if layout.classes.is_empty() && layout.mark_sets.is_empty() {
        return Ok(None);
    }
    let classes = layout.classes.iter().map(|(&glyph, &class)| (GlyphId16::new(glyph), class as u16));
    let mut table = Gdef::new((!layout.classes.is_empty()).then(|| classes.collect::<ClassDef>()), None, None, None);
    if !layout.mark_sets.is_empty() {
        let sets = layout.mark_sets.iter().map(|set| subtables::coverage(set.iter().copied()));
        table.mark_glyph_sets_def.set(MarkGlyphSets::new(sets.collect()));
    }
    dump(&table).map(Some)
}
