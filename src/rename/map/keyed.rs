//! Maps whose keys are the old names: a JSON object, and `public.postscriptNames` in a UFO's `lib.plist`.

use std::io::Cursor;

use foldhash::HashMap;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Problem, Row};
use crate::text::{line_number, show_name};

const POSTSCRIPT_NAMES: &str = "public.postscriptNames";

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

pub(super) fn json_problem(error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    Problem(
        Some(error.line()),
        format!("not valid JSON for a map: {}", message.split(" at line ").next().unwrap_or_default()),
    )
}

pub(super) fn read_json(text: &str) -> Result<Vec<Row>, Problem> {
    let members =
        serde_json::Deserializer::from_str(text).deserialize_map(Members).map_err(|error| json_problem(&error))?;
    let (mut line, mut counted) = (1, 0);
    let rows = members.into_iter().map(|(old, value)| {
        let at = value.get().as_ptr().addr() - text.as_ptr().addr();
        line += text[counted..at].matches('\n').count();
        counted = at;
        let new: String = serde_json::from_str(value.get())
            .map_err(|_| Problem(Some(line), format!("the new name for `{old}` must be a string")))?;
        Ok(Row { old, new, line: Some(line) })
    });
    rows.collect()
}

pub(super) fn write_json<'a>(pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>) -> serde_json::Result<String> {
    let object: std::collections::BTreeMap<_, _> = pairs.map(|(old, new)| (show_name(old), show_name(new))).collect();
    Ok(serde_json::to_string_pretty(&object)? + "\n")
}

fn parse_plist(text: &str) -> Result<plist::Dictionary, Problem> {
    // Values are dropped recursively, so a deep one could overflow the stack. A real lib is a few levels deep.
    const MAX_DEPTH: isize = 200;
    let mut steps = text.split('<').map(|tag| match tag.split('>').next().unwrap_or_default().trim() {
        "dict" | "array" => 1,
        "/dict" | "/array" => -1,
        _ => 0,
    });
    if steps.try_fold(0, |depth: isize, step| Some(depth + step).filter(|&depth| depth <= MAX_DEPTH)).is_none() {
        return Err(Problem(None, format!("the property list is nested more than {MAX_DEPTH} deep")));
    }
    let xml = text.trim_start();
    let value = plist::Value::from_reader_xml(Cursor::new(xml)).map_err(|error| {
        // The crate gives the place only inside its message.
        let message = error.to_string();
        let offset =
            message.split_once("(offset ").and_then(|(_, rest)| rest.trim_end_matches(')').parse::<usize>().ok());
        let line = offset.map(|offset| line_number(text, offset + text.len() - xml.len()));
        Problem(line, format!("not a valid property list: its XML is malformed or cut short: {message}"))
    })?;
    value.into_dictionary().ok_or_else(|| Problem(None, "the property list is not a dictionary".into()))
}

pub(super) fn read_plist(text: &str) -> Result<Vec<Row>, Problem> {
    let lib = parse_plist(text)?;
    let names = lib.get(POSTSCRIPT_NAMES).and_then(plist::Value::as_dictionary);
    let names = names.ok_or_else(|| Problem(None, format!("it has no `{POSTSCRIPT_NAMES}` dictionary")))?;
    let lines = key_lines(text)?;
    let rows = names.iter().map(|(old, new)| {
        let line = lines.get(old.as_str()).copied();
        let new = new.as_string().ok_or_else(|| Problem(line, format!("the new name for `{old}` must be a string")))?;
        Ok(Row { old: old.clone(), new: new.into(), line })
    });
    rows.collect()
}

/// The line of each key among the PostScript names. The plist crate knows no lines, and lets a repeated key win.
fn key_lines(text: &str) -> Result<HashMap<&str, usize>, Problem> {
    let Some((before, rest)) = text.split_once(&format!("<key>{POSTSCRIPT_NAMES}</key>")) else {
        return Ok(HashMap::default());
    };
    let (mut line, mut found) = (1 + before.matches('\n').count(), HashMap::<&str, (usize, &str)>::default());
    let mut in_comment = false;
    for entry in rest.split("</dict>").next().unwrap_or_default().split("<key>") {
        if let Some((key, value)) = entry.split_once("</key>").filter(|_| !in_comment) {
            let value = value.split("</string>").next().unwrap_or_default().trim();
            if let Some((first, _)) = found.insert(key, (line, value)).filter(|&(_, earlier)| earlier != value) {
                return Err(Problem(Some(line), format!("{key} is renamed twice: here and on line {first}")));
            }
        }
        in_comment = entry.rfind("<!--").max(in_comment.then_some(0)) > entry.rfind("-->");
        line += entry.matches('\n').count();
    }
    Ok(found.into_iter().map(|(key, (line, _))| (key, line)).collect())
}

/// Keeps all else in an existing lib. Where that already gives a source glyph the old name, the source gets the new one.
pub(super) fn write_plist<'a>(
    pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>,
    existing: Option<&str>,
) -> Result<String, Problem> {
    let mut lib = existing.map(parse_plist).transpose()?.unwrap_or_default();
    let mut names = lib.get(POSTSCRIPT_NAMES).and_then(plist::Value::as_dictionary).cloned().unwrap_or_default();
    let sources: HashMap<String, String> =
        names.iter().filter_map(|(source, built)| Some((built.as_string()?.into(), source.clone()))).collect();
    // Source names may be any text, and the compiler must find them as they are.
    let spelled = |name: &[u8]| {
        str::from_utf8(name)
            .ok()
            .filter(|name| !name.is_ascii() && !name.contains(char::is_control))
            .map_or_else(|| show_name(name), str::to_owned)
    };
    for (old, new) in pairs.map(|(old, new)| (spelled(old), spelled(new))) {
        // The same export twice must not undo a swap.
        if names.get(&old).and_then(plist::Value::as_string) != Some(&new) {
            names.insert(sources.get(&old).cloned().unwrap_or(old), new.into());
        }
    }
    names.sort_keys();
    lib.insert(POSTSCRIPT_NAMES.into(), names.into());
    let mut xml = Vec::new();
    let options = plist::XmlWriteOptions::default();
    let options = if existing.is_some_and(|text| !text.contains("\n\t")) { options.indent(b' ', 2) } else { options };
    plist::Value::from(lib)
        .to_writer_xml_with_options(&mut xml, &options)
        .map_err(|error| Problem(None, error.to_string()))?;
    Ok(String::from_utf8_lossy(&xml).into_owned() + "\n")
}
