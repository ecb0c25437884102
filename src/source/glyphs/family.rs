//! The family names that a Glyphs source gives to its fonts, read without parsing its glyphs.

use std::path::Path;

use memchr::memmem;

use super::openstep;
use super::settings::is_exported_instance;
use crate::font::Result;
use crate::source::reader::Reader;
use crate::source::tree::Value;

/// An instance's custom parameters in format 2, and its properties in format 3.
const INSTANCE_KEYS: [&str; 4] = ["familyName", "preferredFamilyName", "familyNames", "preferredFamilyNames"];

/// The font's name, then those of its exported instances. `path` is a Glyphs file, or a package's `fontinfo.plist`.
pub(super) fn names(path: &Path, reader: &Reader) -> Result<Vec<String>> {
    let file = reader.text(path)?;
    let [own, instances] = ["familyName", "instances"].map(|key| first_value_of(key, file.text()));
    let exported = instances.iter().flat_map(Value::items).filter(|instance| is_exported_instance(instance));
    let names = own.iter().filter_map(Value::text).chain(exported.flat_map(names_of_instance));
    Ok(names.map(String::from).collect())
}

/// Searches for `key =`, as the instances come after the glyphs, which are nearly all of the file.
fn first_value_of<'a>(key: &str, text: &'a str) -> Option<Value<'a>> {
    let after_equals_sign = |at: usize| {
        let starts_word = text[..at].ends_with(|c: char| c.is_ascii_whitespace() || "{;\"".contains(c));
        let rest = text[at + key.len()..].trim_start_matches('"').trim_ascii_start();
        rest.strip_prefix('=').filter(|_| starts_word)
    };
    openstep::parse_start(memmem::find_iter(text.as_bytes(), key).find_map(after_equals_sign)?).ok()
}

fn names_of_instance<'a>(instance: &'a Value<'a>) -> impl Iterator<Item = &'a str> {
    let is_family_name = |setting: &&Value| {
        let key = setting.text_of("name").or(setting.text_of("key"));
        setting.is_enabled() && key.is_some_and(|key| INSTANCE_KEYS.contains(&key))
    };
    let settings = ["customParameters", "properties"].into_iter().flat_map(|list| instance.items_of(list));
    let in_each_language = |setting: &'a Value<'a>| [setting].into_iter().chain(setting.items_of("values"));
    settings.filter(is_family_name).flat_map(in_each_language).filter_map(|named| named.text_of("value"))
}
