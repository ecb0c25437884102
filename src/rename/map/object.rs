//! A [JSON](https://www.rfc-editor.org/rfc/rfc8259) object as a map: `{"Ghe": "uni0413"}`.

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::row::Row;
use crate::text::{Problem, json, show_name};

/// Keeps repeated keys, which a map type would silently reduce to the last.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object of old and new names")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let mut parser = serde_json::Deserializer::from_str(text);
    let members = parser.deserialize_map(Members).and_then(|members| parser.end().map(|()| members));
    let (mut line, mut counted) = (1, 0);
    let rows = members.map_err(|error| json::problem(&error))?.into_iter().map(|(old, value)| {
        let at = value.get().as_ptr().addr() - text.as_ptr().addr();
        line += text[counted..at].matches('\n').count();
        counted = at;
        let new: String = serde_json::from_str(value.get())
            .map_err(|_| Problem::at(line, format!("the new name for `{old}` must be a string")))?;
        Ok(Row::new(old, new, line))
    });
    rows.collect()
}

pub(super) fn write<'a>(pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>) -> String {
    let sorted: std::collections::BTreeMap<_, _> = pairs.map(|(old, new)| (show_name(old), show_name(new))).collect();
    format!("{:#}\n", Value::from_iter(sorted))
}
