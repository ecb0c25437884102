//! Makes GSUB and GDEF from a [`Layout`].
//!
//! Each subtable is kept small enough for its own 16-bit offsets, and reached by an extension, so nothing needs packing.
//! write-fonts would do this too, but takes a tenth of the whole build.

mod gdef;
mod subtables;
mod table;

use std::collections::BTreeMap;

pub use self::gdef::gdef;
use self::table::{Table, too_large};
use crate::font::Result;
use crate::font::binary::Append;
use crate::font::layout::{Layout, Lookup};

const HEADER_BYTES: usize = 10;
const EXTENSION_TYPE: usize = 7;
const EXTENSION_BYTES: usize = 8;
const USE_MARK_FILTERING_SET: u16 = 0x10;
const NO_REQUIRED_FEATURE: u16 = 0xFFFF;

fn offset16(offset: usize) -> Result<usize> {
    u16::try_from(offset).map(usize::from).map_err(|_| too_large())
}

pub fn gsub(layout: &Layout) -> Result<Vec<u8>> {
    let (scripts, features) = scripts_and_features(layout)?;
    let (scripts, features) = (scripts.into_bytes()?, features.into_bytes()?);
    let mut table = vec![0, 1, 0, 0];
    for offset in [0, scripts.len(), scripts.len() + features.len()] {
        table.push_u16(offset16(HEADER_BYTES + offset)?);
    }
    Ok([table, scripts, features, lookup_list(&layout.lookups)?].concat())
}

fn scripts_and_features(layout: &Layout) -> Result<(Table, Table)> {
    let (mut records, mut known, mut by_script) = (Vec::new(), BTreeMap::new(), BTreeMap::<_, Vec<u16>>::new());
    for (&(feature, script), lookups) in &layout.features {
        let index = *known.entry((feature, lookups)).or_insert_with(|| {
            let without_parameters = Table::default().number(0);
            records.push((feature.0, without_parameters.list(&Vec::from_iter(lookups.iter().copied()))));
            records.len() - 1
        });
        if let Some(script) = script {
            by_script.entry(script).or_default().push(offset16(index)? as u16);
        }
    }
    let scripts = by_script.into_iter().map(|(tag, features)| {
        let default_language = Table::default().numbers(&[0, NO_REQUIRED_FEATURE]).list(&features);
        (tag, Table::default().offset(default_language).number(0))
    });
    Ok((tagged_list(scripts.collect()), tagged_list(records)))
}

fn tagged_list(records: Vec<([u8; 4], Table)>) -> Table {
    let counted = Table::default().number(records.len());
    records.into_iter().fold(counted, |list, (tag, table)| list.tag(tag).offset(table))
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
