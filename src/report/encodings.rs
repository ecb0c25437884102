//! The plans of `encode`, for people and as JSON.

use std::path::Path;

use serde_json::{Value, json};

use super::human::{Captions, FontOutput, Heading, HeadingStyle};
use super::plans::row;
use crate::font::Face;
use crate::rename::encode::EncodePlan;
use crate::text::show_name;
use crate::unicode::{CodePoint, Database};

pub const CAPTIONS: Captions = Captions { title: "New cmap entries", columns: ["Change", "Character", "Code point"] };

pub fn output<'a>(face: &'a Face, plan: &'a EncodePlan) -> FontOutput<'a> {
    let mut output = FontOutput::default();
    let added = plan.additions.iter().map(|(&c, &(_, glyph))| {
        row(face, glyph, Some(CodePoint::from(c).to_string()), Database::default().name(c.into()))
    });
    output.add_rows(Heading::count(0, "new cmap entry", ""), plan.additions.len(), added);
    if plan.drops_symbol {
        output.add_sentence(1, HeadingStyle::Plain, "the symbol subtable is dropped");
    }
    let skipped =
        plan.skipped.iter().map(|&(glyph, c, why)| row(face, glyph, None, format!("{}: {why}", CodePoint::from(c))));
    output.add_rows(Heading::count(2, "entry", " left out"), plan.skipped.len(), skipped);
    output.add_warnings(3, &plan.warnings);
    output
}

pub fn to_json(path: &Path, output: Option<&Path>, face: &Face, plan: &EncodePlan) -> Value {
    let entry = |c: char, glyph, reason: &str| json!({ "code_point": CodePoint::from(c), "glyph_id": glyph, "name": show_name(face.names().get(glyph)), "reason": reason });
    let mut font = json!({
        "path": path.to_string_lossy(),
        "face": face.index,
        "additions": plan.additions.iter().map(|(&c, &(basis, glyph))| entry(c, glyph, basis.reason())).collect::<Value>(),
        "skipped": plan.skipped.iter().map(|&(glyph, c, why)| entry(c, glyph, why)).collect::<Value>(),
        "drops_symbol": plan.drops_symbol,
        "warnings": plan.warnings,
    });
    if let Some(output) = output {
        font["output"] = output.to_string_lossy().into();
    }
    font
}
