//! Rename plans as text.

use std::io::{self, Write};

use super::Palette;
use super::terminal::column_width;
use crate::font::{Face, GlyphId};
use crate::rename::{Plan, Reason};
use crate::text::{abbreviated, count, glyph_label, grouped, printable, show_name};

/// A glyph's line in a plan.
pub(super) struct Row {
    pub glyph: GlyphId,
    pub name: String,
    /// What it becomes; `None` if it stays.
    pub result: Option<String>,
    pub reason: String,
}

/// Writes at most `limit` rows in columns, and counts the rest.
pub(super) fn write_rows(
    out: &mut dyn Write,
    rows: impl Iterator<Item = Row>,
    total: usize,
    limit: usize,
    palette: Palette,
) -> io::Result<()> {
    let (rows, Palette { dim, good, .. }) = (rows.take(limit).collect::<Vec<_>>(), palette);
    let id_width = column_width(rows.iter().map(|row| row.glyph.to_string().len()));
    let name_width = column_width(rows.iter().map(|row| row.name.len()));
    let result_width = column_width(rows.iter().filter_map(|row| Some(row.result.as_ref()?.len())));
    for Row { glyph, name, result, reason } in &rows {
        write!(out, "    {dim}#{glyph:<id_width$}{dim:#}  {name:name_width$}")?;
        if let Some(result) = result {
            write!(out, " -> {good}{result:result_width$}{good:#}")?;
        }
        writeln!(out, "  {dim}{reason}{dim:#}")?;
    }
    match total - rows.len() {
        0 => Ok(()),
        more => writeln!(out, "    {dim}... and {} more; --verbose lists them{dim:#}", grouped(more)),
    }
}

pub(super) fn write_warnings(out: &mut dyn Write, warnings: &[String], palette: Palette) -> io::Result<()> {
    let style = palette.warning;
    warnings.iter().try_for_each(|warning| writeln!(out, "  {style}warning{style:#}: {}", printable(warning)))
}

/// Writes nothing for a plan with nothing to say. `limit` is the most rows of each kind.
pub fn write_plan(
    out: &mut dyn Write,
    heading: &str,
    face: &Face,
    plan: &Plan,
    limit: usize,
    palette: Palette,
) -> io::Result<()> {
    if !plan.changes_font() && plan.kept.is_empty() && plan.warnings.is_empty() {
        return Ok(());
    }
    let Palette { bold, warning, .. } = palette;
    let label = |name| abbreviated(&show_name(name));
    let row = |glyph, result, reason: &dyn ToString| Row {
        glyph,
        name: glyph_label(&show_name(plan.before.get(glyph)), face.working_name(glyph)),
        result,
        reason: reason.to_string(),
    };
    writeln!(out, "{bold}{heading}{bold:#}")?;
    for contradictions in [false, true] {
        let renames = || plan.renames().filter(move |&(_, reason)| (reason == Reason::Contradiction) == contradictions);
        match (renames().count(), contradictions) {
            (0, _) => {}
            (total, _) if plan.after.is_blank() => writeln!(out, "  {} stripped", count(total, "name"))?,
            (total, _) => {
                if contradictions {
                    writeln!(
                        out,
                        "  {warning}warning{warning:#}: {} contradicted the cmap, which is followed here; check that it is right",
                        count(total, "name")
                    )
                } else {
                    writeln!(out, "  {}", count(total, "rename"))
                }?;
                write_rows(
                    out,
                    renames().map(|(glyph, reason)| row(glyph, Some(label(plan.after.get(glyph))), &reason)),
                    total,
                    limit,
                    palette,
                )?;
            }
        }
    }
    if !plan.kept.is_empty() {
        writeln!(out, "  {} kept", count(plan.kept.len(), "name"))?;
        write_rows(
            out,
            plan.kept.iter().map(|(&glyph, hold)| row(glyph, None, hold)),
            plan.kept.len(),
            limit,
            palette,
        )?;
    }
    write_warnings(out, &plan.warnings, palette)?;
    writeln!(out)
}
