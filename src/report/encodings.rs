//! The plans of `encode`, as text and JSON.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};

use super::Palette;
use super::plans::{Row, write_rows, write_warnings};
use crate::font::Face;
use crate::rename::encode::EncodePlan;
use crate::text::{abbreviated, count, show_name};
use crate::unicode::{CodePoint, Database};

pub fn write_text(
    out: &mut dyn Write,
    heading: &str,
    face: &Face,
    plan: &EncodePlan,
    limit: usize,
    palette: Palette,
) -> io::Result<()> {
    if !plan.changes_font() && plan.skipped.is_empty() && plan.warnings.is_empty() {
        return Ok(());
    }
    let (bold, unicode) = (palette.bold, Database::default());
    let row =
        |glyph, result, reason| Row { glyph, name: abbreviated(&show_name(face.names().get(glyph))), result, reason };
    writeln!(out, "{bold}{heading}{bold:#}")?;
    if !plan.additions.is_empty() {
        writeln!(out, "  {}", count(plan.additions.len(), "new cmap entry"))?;
        let rows = plan
            .additions
            .iter()
            .map(|(&c, &(_, glyph))| row(glyph, Some(CodePoint::from(c).to_string()), unicode.name(c.into())));
        write_rows(out, rows, plan.additions.len(), limit, palette)?;
    }
    if plan.drops_symbol {
        writeln!(out, "  the symbol subtable is dropped")?;
    }
    if !plan.skipped.is_empty() {
        writeln!(out, "  {} left out", count(plan.skipped.len(), "entry"))?;
        let rows =
            plan.skipped.iter().map(|&(glyph, c, why)| row(glyph, None, format!("{}: {why}", CodePoint::from(c))));
        write_rows(out, rows, plan.skipped.len(), limit, palette)?;
    }
    write_warnings(out, &plan.warnings, palette)?;
    writeln!(out)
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
