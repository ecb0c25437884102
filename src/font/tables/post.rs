//! Reads and writes the [`post`] table.
//!
//! This is done by hand because an illegal name must be reported and kept as its bytes. read-fonts and write-fonts drop
//! a name that is not ASCII, and keep its index.
//!
//! [`post`]: https://learn.microsoft.com/en-us/typography/opentype/spec/post

use foldhash::HashMap;
use read_fonts::tables::post::DEFAULT_GLYPH_NAMES as STANDARD_NAMES;

use crate::font::binary::{Append, ReadAt};
use crate::font::{Error, NameSource, NameTable, Names, Result};
use crate::text::grouped;

pub const HEADER_BYTES: usize = 32;
const FIRST_INDEX: usize = HEADER_BYTES + 2;
const MAX_CUSTOM_NAMES: usize = 0x1_0000 - STANDARD_NAMES.len();

pub fn read(post: &[u8], glyphs: usize) -> NameTable {
    let table = |names, damage| NameTable { damage, ..NameTable::new(NameSource::Post, names, glyphs) };
    let miscounted = |count: usize| Some(format!("`post` names {count} glyphs, but the font has {glyphs}"));
    let cut_short = || Some("`post` is cut short".to_owned());
    let damage = |count, whole| if whole { miscounted(count).filter(|_| count != glyphs) } else { cut_short() };
    match (post.u32_at(0), post.size16_at(HEADER_BYTES)) {
        (Some(0x3_0000 | 0x4_0000), _) => NameTable::none(glyphs),
        // A font may stop short of the 258 standard glyphs: each still has its name.
        (Some(0x1_0000), _) => table(
            STANDARD_NAMES.iter().take(glyphs).collect(),
            miscounted(STANDARD_NAMES.len()).filter(|_| glyphs > STANDARD_NAMES.len()),
        ),
        (Some(0x2_0000), Some(count)) => {
            let (names, unused_strings, whole) = read_version_2(post, count, glyphs);
            NameTable { unused_strings, ..table(names, damage(count, whole)) }
        }
        (Some(0x2_5000), Some(count)) => {
            let offsets = post.available(FIRST_INDEX, count);
            let names = offsets.iter().take(glyphs).enumerate().map(|(glyph, &offset)| {
                let index = glyph.checked_add_signed(offset.cast_signed().into());
                index.and_then(|index| STANDARD_NAMES.get(index)).unwrap_or(&"")
            });
            table(names.collect(), damage(count, offsets.len() == count))
        }
        (Some(0x2_0000 | 0x2_5000) | None, _) => table(Names::default(), cut_short()),
        (Some(version), _) => table(Names::default(), Some(format!("`post` has the unknown version {version:#010X}"))),
    }
}

/// The names, the number of strings that no glyph uses, and whether the table is whole.
fn read_version_2(post: &[u8], count: usize, glyphs: usize) -> (Names, usize, bool) {
    let indices = post.available(FIRST_INDEX, 2 * count).as_chunks().0;
    let (mut strings, mut rest) = (Vec::with_capacity(count), post.available(FIRST_INDEX + 2 * count, usize::MAX));
    while strings.len() < MAX_CUSTOM_NAMES {
        let next = rest.split_first().and_then(|(&length, after)| after.split_at_checked(length.into()));
        let Some((string, after)) = next else { break };
        strings.push((string, false));
        rest = after;
    }
    let (mut names, mut dangling) = (Names::with_capacity(glyphs), false);
    for index in indices.iter().take(glyphs).map(|&index| usize::from(u16::from_be_bytes(index))) {
        names.push(match index.checked_sub(STANDARD_NAMES.len()).map(|custom| strings.get_mut(custom)) {
            None => STANDARD_NAMES[index].as_bytes(),
            Some(Some((string, used))) => {
                *used = true;
                string
            }
            Some(None) => {
                dangling = true;
                b""
            }
        });
    }
    // Padding reads as empty strings, and stray bytes at the end harm no name.
    let unused = strings.iter().filter(|(string, used)| !used && !string.is_empty()).count();
    (names, unused, indices.len() == count && (rest.is_empty() || !dangling))
}

/// The old table's fields with new names: version 2, or version 3 if the names are all empty.
pub fn write(old: &[u8], names: &Names) -> Result<Vec<u8>> {
    let mut post = old.available(0, HEADER_BYTES).to_vec();
    post.resize(HEADER_BYTES, 0);
    post.set_u32(0, if names.is_blank() { 0x3_0000 } else { 0x2_0000 });
    if names.is_blank() {
        return Ok(post);
    }
    let mut indices: HashMap<&[u8], usize> = STANDARD_NAMES.iter().map(|name| name.as_bytes()).zip(0..).collect();
    indices.reserve(names.count());
    let mut strings = Vec::with_capacity(names.byte_count() + names.count());
    post.push_u16(names.count());
    for name in names.iter() {
        let length = u8::try_from(name.len())
            .map_err(|_| Error::Refused("`post` cannot hold a name longer than 255 bytes".into()))?;
        let next = indices.len();
        post.push_u16(*indices.entry(name).or_insert_with(|| {
            strings.push(length);
            strings.extend_from_slice(name);
            next
        }));
    }
    let custom = indices.len() - STANDARD_NAMES.len();
    if custom > MAX_CUSTOM_NAMES {
        let (needed, room) = (grouped(custom), grouped(MAX_CUSTOM_NAMES));
        return Err(Error::Refused(format!(
            "too many names: the result needs {needed} of its own, and `post` holds {room}"
        )));
    }
    post.extend(strings);
    Ok(post)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(version: u32, body: &[u8]) -> Vec<u8> {
        [&version.to_be_bytes()[..], &[7; 28], body].concat()
    }

    fn names(table: &NameTable) -> Vec<String> {
        table.names.iter().map(crate::text::show_name).collect()
    }

    #[test]
    fn every_version() {
        assert_eq!(names(&read(&table(0x1_0000, &[]), 4)), [".notdef", ".null", "nonmarkingreturn", "space"]);
        assert_eq!(names(&read(&table(0x2_5000, &[0, 3, 0, 35, 0x80]), 3)), [".notdef", "A", ""]);
        let version_2 = read(&table(0x2_0000, b"\0\x03\0\0\x01\x03\x01\x04\x01x\x02\xD8\xA8\0"), 3);
        assert_eq!(
            (names(&version_2), version_2.unused_strings),
            (vec![".notdef".into(), r"\xD8\xA8".into(), String::new()], 1)
        );
        assert!([0x3_0000, 0x4_0000].iter().all(|&version| read(&table(version, &[]), 3).source == NameSource::None));
    }

    #[test]
    fn damage_leaves_what_can_be_read() {
        let whole = write(&[], &["a1", "b2", "c3"].iter().collect()).unwrap();
        assert_eq!(read(&whole, 3).damage, None);
        let cut = read(&whole[..whole.len() - 1], 3);
        assert_eq!(
            (names(&cut), cut.damage.unwrap()),
            (vec!["a1".into(), "b2".into(), String::new()], "`post` is cut short".into())
        );
        assert!(
            read(&whole, 4).damage.is_some() && read(&whole, 4).read_count == 3 && read(&whole, 2).damage.is_some()
        );
        assert!(read(&table(0x1_0000, &[]), 259).damage.is_some());
    }

    #[test]
    fn writing_keeps_the_fields_and_minds_the_capacity() {
        let numbered = |count| (0..count).map(|n| format!("g{n}")).collect::<Names>();
        let written = write(&table(0x1_0000, &[]), &numbered(65_278)).unwrap();
        assert_eq!(written[4..32], [7; 28]);
        assert_eq!(*read(&written, 65_278).names, numbered(65_278));
        assert!(write(&[], &numbered(65_279)).unwrap_err().to_string().contains("65,278"));
    }
}
