//! Reads a project's own `GlyphData.xml`. Its format is that of the file in
//! <https://github.com/schriftgestalt/GlyphsInfo>.

use std::sync::Arc;

use crate::text::{Problem, decode_file, xml};

/// Kept in the format of the built-in list, which `data/README.md` describes, so that one index serves both.
#[derive(Clone, Debug, Default)]
pub struct CustomGlyphData(pub(super) Arc<str>);

impl CustomGlyphData {
    pub fn parse(bytes: &[u8]) -> Result<Self, Problem> {
        let decoded = decode_file(bytes);
        let text = decoded.text.trim_start();
        let blank_lines = decoded.text[..decoded.text.len() - text.len()].matches('\n').count();
        let text = without_doctype(text);
        let document = xml::parse(&text)
            .map_err(|problem| Problem { line: problem.line.map(|line| line + blank_lines), ..problem })?;
        if !document.root_element().has_tag_name("glyphData") {
            return Err(Problem::new("it is no GlyphData.xml: expected a <glyphData>"));
        }
        let lines = document.root_element().children().filter(|node| node.has_attribute("name")).map(|glyph| {
            let field = |key| glyph.attribute(key).unwrap_or_default().replace([';', '=', ':', '\n'], "");
            let classification = ["category", "subCategory", "script"].map(field).join(";");
            let names = ["name", "production", "unicode", "altNames"].map(field).join(";").replace(' ', "");
            format!(":{classification}\n{names}\n")
        });
        Ok(Self(lines.collect::<String>().into()))
    }

    /// Several files as one. Where two know a glyph, the later wins, as in glyphsLib.
    pub fn joined(files: &[Self]) -> Self {
        Self(files.iter().map(|file| &*file.0).collect::<String>().into())
    }
}

/// Glyphs writes a DOCTYPE with element declarations, which the XML reader refuses. Line numbers are kept.
fn without_doctype(text: &str) -> String {
    let start = text.find("<!DOCTYPE");
    let end = start.and_then(|start| Some(start + text[start..].find("<glyphData")?));
    let Some((start, end)) = start.zip(end) else { return text.into() };
    [&text[..start], &"\n".repeat(text[start..end].matches('\n').count()), &text[end..]].concat()
}
