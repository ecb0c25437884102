//! The output of `decode`: how a name maps to text, part by part.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Screen;
use super::terminal::{column_width, joined};
use crate::agl::{Explanation, split_suffix};
use crate::source::GlyphData;
use crate::text::{abbreviated, printable, show_name};
use crate::unicode::{CodePoint, Database, Text};

/// A sequence, or the alternatives of a 1998 double mapping: `Delta` was "U+2206 or U+0394".
fn code_points(text: &[char], is_sequence: bool) -> String {
    match text {
        [] => "no text".into(),
        _ if is_sequence => CodePoint::join(text),
        _ => joined(&CodePoint::list(text), " or "),
    }
}

/// What Glyphs means by the name, and its production name, if that is not the text that the name itself has.
fn in_glyphs(name: &Explanation, glyph_data: &GlyphData) -> Option<(Text, String)> {
    let meaning = glyph_data.meaning_of(str::from_utf8(name.name).ok()?)?;
    (meaning.text[..] != name.text[..]).then_some((meaning.text, meaning.production_name))
}

pub fn write_text(out: &mut dyn Write, name: &Explanation, glyph_data: &GlyphData, screen: Screen) -> io::Result<()> {
    let (Screen { bold, dim, .. }, unicode) = (screen, Database::default());
    let shown: String = name.text.iter().take(if name.decomposition { usize::MAX } else { 1 }).collect();
    let shown = if shown.is_empty() { shown } else { format!("  \"{}\"", printable(&shown)) };
    writeln!(out, "{bold}{}{bold:#}  {}{shown}", show_name(name.name), code_points(&name.text, name.decomposition))?;
    let suffix = show_name(split_suffix(name.name).1);
    let spellings: Vec<String> = name
        .parts
        .iter()
        .map(|part| if part.spelling.is_empty() { "\"\"".into() } else { abbreviated(&show_name(part.spelling)) })
        .collect();
    let width = column_width(spellings.iter().chain([&suffix]).map(String::len));
    for (part, spelling) in name.parts.iter().zip(&spellings) {
        let described: Vec<String> = part.text.iter().map(|&c| unicode.describe(&[c])).collect();
        let text = match described.join(if name.decomposition { " + " } else { " or " }).as_str() {
            "" => format!("nothing: {}", part.reason),
            text => format!("{text}  {dim}({}){dim:#}", part.reason),
        };
        screen.hanging(out, &format!("  {spelling:width$}  "), &text)?;
    }
    if !suffix.is_empty() {
        writeln!(out, "  {suffix:width$}  {dim}a suffix, which adds no text{dim:#}")?;
    }
    if let Some((text, production_name)) = in_glyphs(name, glyph_data) {
        let (text, production_name) = (unicode.describe(&text), printable(&production_name));
        screen.hanging(
            out,
            "  ",
            &format!("In a Glyphs source it stands for {text}, and ships as {production_name}."),
        )?;
    }
    let in_1998 = name.in_1998.as_ref().map(|old| code_points(&old.values, old.decomposition));
    in_1998.map_or(Ok(()), |text| writeln!(out, "  The 1998 algorithm, which old software follows, gives {text}."))
}

pub fn to_json(name: &Explanation, glyph_data: &GlyphData) -> Value {
    let parts = name.parts.iter().map(|part| json!({ "part": show_name(part.spelling), "code_points": CodePoint::list(&part.text), "how": part.reason }));
    let mut object = json!({
        "name": show_name(name.name),
        "code_points": CodePoint::list(&name.text),
        "decomposition": name.decomposition,
        "variant": name.variant,
        "parts": parts.collect::<Value>(),
    });
    if let Some(old) = &name.in_1998 {
        object["code_points_1998"] = json!(CodePoint::list(&old.values));
    }
    if let Some((text, production_name)) = in_glyphs(name, glyph_data) {
        object["glyph_data"] = json!({ "code_points": CodePoint::list(&text), "production_name": production_name });
    }
    object
}
