//! The family names that a UFO or a designspace gives to its fonts, read without opening a glyph.

use std::path::Path;

use roxmltree::Node;

use super::designspace;
use crate::font::Result;
use crate::source::reader::Reader;

/// Keys of `fontinfo.plist`, and of `public.fontInfo` in a designspace.
const INFO_KEYS: [&str; 2] = ["familyName", "openTypeNamePreferredFamilyName"];

pub(super) fn names_of_ufo(ufo: &Path, reader: &Reader) -> Result<Vec<String>> {
    names_in_file(&ufo.join("fontinfo.plist"), reader)
}

/// Those of its default masters, then those that it states for its sources, instances and variable fonts.
pub(super) fn names_of_designspace(reader: &Reader) -> Result<Vec<String>> {
    let fonts = designspace::read(reader)?.fonts;
    let of_masters = fonts.iter().flat_map(|font| names_of_ufo(&font.default.path, reader).unwrap_or_default());
    Ok(of_masters.chain(names_in_file(reader.root, reader)?).collect())
}

fn names_in_file(path: &Path, reader: &Reader) -> Result<Vec<String>> {
    let file = reader.text(path)?;
    let document = file.xml()?;
    Ok(document.descendants().filter_map(stated_name).map(String::from).collect())
}

fn stated_name<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    match node.tag_name().name() {
        "source" | "instance" => node.attribute("familyname"),
        "key" if INFO_KEYS.contains(&node.text()?) => node.next_sibling_element()?.text(),
        _ => None,
    }
}
