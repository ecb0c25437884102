//! A font's family and style names, from its [`name`] table or a Type 1 `FontInfo`.
//!
//! [`name`]: https://learn.microsoft.com/en-us/typography/opentype/spec/name

use memchr::memmem;
use read_fonts::tables::name::{Name, NameId};
use read_fonts::{FontData, FontRead};

use super::container::Table;

/// Each is empty if the font does not say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    pub family: String,
    pub style: String,
}

/// A family name for comparing: `Demo Sans`, `DemoSans` and `demo-sans` all give `demosans`.
pub fn folded_family(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// For each id, the strings of `name` that have it, one for each platform and language.
pub(super) fn strings<const N: usize>(table: &Table, ids: [NameId; N]) -> Option<[Vec<String>; N]> {
    // A table can have thousands of records that all point at one string of 64 KB.
    const MOST_READ: usize = 64;
    const LONGEST: usize = 128;
    let blob = table.open().ok()?;
    let bytes = blob.read_all().ok()?;
    let name = Name::read(FontData::new(&bytes)).ok()?;
    Some(ids.map(|id| {
        let records = name.name_record().iter().filter(|record| record.name_id() == id).take(MOST_READ);
        let strings = records.filter_map(|record| record.string(name.string_data()).ok());
        strings.map(|string| string.chars().take(LONGEST).collect()).collect()
    }))
}

fn is_optical_size(word: &str) -> bool {
    word.strip_suffix("pt").is_some_and(|size| !size.is_empty() && size.bytes().all(|byte| byte.is_ascii_digit()))
}

impl Identity {
    /// A family name without what builds append to it: an optical size and all after that, or "VF" or "Variable".
    /// "Demo 72pt Soft" and "DemoVF" both give "Demo". Any other word may make another family, as in "Demo Arabic".
    pub fn base_family(family: &str) -> &str {
        let word_after = |space: usize| family[space + 1..].split(' ').next().unwrap_or_default();
        let size = family.match_indices(' ').find(|&(space, _)| is_optical_size(word_after(space)));
        let name = size.map_or(family, |(space, _)| &family[..space]);
        let name = ["VF", "Variable"].iter().find_map(|word| name.strip_suffix(word)).unwrap_or(name);
        Some(name.trim_end_matches([' ', '-', '_'])).filter(|name| !name.is_empty()).unwrap_or(family)
    }

    /// Prefers name ids 16 and 17, which a font has only where they differ from 1 and 2.
    pub(super) fn of_table(name: &Table) -> Self {
        let ids = [
            NameId::TYPOGRAPHIC_FAMILY_NAME,
            NameId::FAMILY_NAME,
            NameId::TYPOGRAPHIC_SUBFAMILY_NAME,
            NameId::SUBFAMILY_NAME,
        ];
        let [family, plain_family, style, plain_style] = strings(name, ids).unwrap_or_default().map(|names| {
            let names = || names.iter().map(|name| name.trim()).filter(|name| !name.is_empty());
            names().find(|name| name.is_ascii()).or_else(|| names().next()).map(String::from)
        });
        Self { family: family.or(plain_family).unwrap_or_default(), style: style.or(plain_style).unwrap_or_default() }
    }

    /// From the start of the file, which is clear text.
    pub(super) fn of_type1(start: &[u8]) -> Self {
        let string = |key: &[u8]| {
            let text = start[memmem::find(start, key)? + key.len()..].trim_ascii_start().strip_prefix(b"(")?;
            Some(String::from_utf8_lossy(&text[..memchr::memchr(b')', text)?]).trim().to_owned())
        };
        let (family, full_name) =
            (string(b"/FamilyName").unwrap_or_default(), string(b"/FullName").unwrap_or_default());
        let style = full_name.strip_prefix(&family).unwrap_or(&full_name).trim_start_matches([' ', '-']).into();
        Self { family, style }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_build_appends_is_cut_from_a_family_name() {
        for name in ["Demo 4", "Demo 4 9pt", "Demo 4 144pt SuperSoft", "Demo 4 VF", "Demo 4VF", "Demo 4 Variable"] {
            assert_eq!(Identity::base_family(name), "Demo 4");
        }
        for name in ["Demo Arabic", "Demo Script", "Demo pt", "12pt Demo", "Variable", "Demo ", ""] {
            assert_eq!(Identity::base_family(name), name.trim_end());
        }
    }

    #[test]
    fn a_type_1_style_is_the_rest_of_its_full_name() {
        let identity =
            Identity::of_type1(b"/FullName (Demo Sans Bold Italic) readonly def\n/FamilyName(Demo Sans) def");
        assert_eq!([identity.family, identity.style], ["Demo Sans", "Bold Italic"]);
        assert_eq!(Identity::of_type1(b"/FamilyName ("), Identity::default());
    }
}
