//! What changed between two releases, as text and JSON.

use std::io::{self, Write};

use serde::Serialize;

use super::Palette;
use crate::audit::diff::Difference;
use crate::font::{Face, GlyphId};
use crate::text::{abbreviated, grouped, show_name};
use crate::unicode::CodePoint;

#[derive(Serialize)]
struct Glyph {
    glyph_id: GlyphId,
    name: String,
    code_points: Vec<CodePoint>,
}

#[derive(Serialize)]
struct Pair {
    old: Glyph,
    new: Glyph,
}

#[derive(Default, Serialize)]
pub struct Changes {
    pub old_path: String,
    pub new_path: String,
    pub face: u32,
    renamed: Vec<Pair>,
    reencoded: Vec<Pair>,
    removed: Vec<Glyph>,
    added: Vec<Glyph>,
}

impl Glyph {
    fn new(face: &Face, glyph_id: GlyphId) -> Self {
        Self {
            glyph_id,
            name: show_name(face.names().get(glyph_id)),
            code_points: CodePoint::list(face.cmap.code_points(glyph_id)),
        }
    }

    fn label(&self) -> String {
        if self.name.is_empty() { format!("#{}", self.glyph_id) } else { abbreviated(&self.name) }
    }

    fn encoding(&self) -> String {
        let points: Vec<String> = self.code_points.iter().map(CodePoint::to_string).collect();
        if points.is_empty() { "unencoded".into() } else { points.join(" ") }
    }
}

impl Changes {
    pub fn new(old_face: &Face, new_face: &Face, differences: &[Difference]) -> Self {
        let mut changes = Self { face: old_face.index, ..Self::default() };
        let pair = |old, new| Pair { old: Glyph::new(old_face, old), new: Glyph::new(new_face, new) };
        for &difference in differences {
            match difference {
                Difference::Renamed { old, new } => changes.renamed.push(pair(old, new)),
                Difference::Reencoded { old, new } => changes.reencoded.push(pair(old, new)),
                Difference::Removed { old } => changes.removed.push(Glyph::new(old_face, old)),
                Difference::Added { new } => changes.added.push(Glyph::new(new_face, new)),
            }
        }
        changes
    }

    /// Renamed, re-encoded, removed and added.
    pub fn counts(&self) -> [usize; 4] {
        [self.renamed.len(), self.reencoded.len(), self.removed.len(), self.added.len()]
    }

    pub fn write_text(
        &self,
        out: &mut dyn Write,
        heading: &str,
        limit: usize,
        Palette { bold, dim, .. }: Palette,
    ) -> io::Result<()> {
        let alone = |glyph: &Glyph| format!("{}  {dim}{}{dim:#}", glyph.label(), glyph.encoding());
        let kinds: [(&str, Vec<String>); 4] = [
            (
                "renamed",
                self.renamed
                    .iter()
                    .take(limit)
                    .map(|Pair { old, new }| format!("{} -> {}", old.label(), alone(new)))
                    .collect(),
            ),
            (
                "re-encoded",
                self.reencoded
                    .iter()
                    .take(limit)
                    .map(|Pair { old, new }| format!("{}  {} -> {}", new.label(), old.encoding(), new.encoding()))
                    .collect(),
            ),
            ("removed", self.removed.iter().take(limit).map(alone).collect()),
            ("added", self.added.iter().take(limit).map(alone).collect()),
        ];
        if self.counts() == [0; 4] {
            return Ok(());
        }
        writeln!(out, "{bold}{heading}{bold:#}")?;
        for ((kind, lines), total) in kinds.into_iter().zip(self.counts()).filter(|&(_, total)| total > 0) {
            writeln!(out, "  {kind} ({})", grouped(total))?;
            lines.iter().try_for_each(|line| writeln!(out, "    {line}"))?;
            if total > limit {
                writeln!(out, "    {dim}... and {} more; --verbose lists them{dim:#}", grouped(total - limit))?;
            }
        }
        writeln!(out)
    }
}
