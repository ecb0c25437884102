//! What changed between two releases, as text and JSON.

use std::io::{self, Write};

use serde::Serialize;

use super::Palette;
use crate::audit::diff::Difference;
use crate::font::{Face, GlyphId};
use crate::text::{abbreviated, count, grouped, show_name};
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
    /// The old release stores glyph names and the new one none, or the other way round.
    names_lost: bool,
    names_gained: bool,
    renamed: Vec<Pair>,
    reencoded: Vec<Pair>,
    removed: Vec<Glyph>,
    added: Vec<Glyph>,
}

/// What the changes of many faces add up to.
#[derive(Default, Serialize)]
pub struct Totals {
    #[serde(skip)]
    fonts: usize,
    renamed: usize,
    reencoded: usize,
    removed: usize,
    added: usize,
    #[serde(skip_serializing_if = "is_zero")]
    names_lost: usize,
    #[serde(skip_serializing_if = "is_zero")]
    names_gained: usize,
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}

impl Totals {
    pub fn add(&mut self, changes: &Changes) {
        self.fonts += 1;
        self.renamed += changes.renamed.len();
        self.reencoded += changes.reencoded.len();
        self.removed += changes.removed.len();
        self.added += changes.added.len();
        self.names_lost += usize::from(changes.names_lost);
        self.names_gained += usize::from(changes.names_gained);
    }

    /// Whether anything that the old release had is different or gone.
    pub fn has_losses(&self) -> bool {
        self.renamed + self.reencoded + self.removed + self.names_lost > 0
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (counts, fonts) = ([self.renamed, self.reencoded, self.removed, self.added], count(self.fonts, "font"));
        if counts != [0; 4] {
            let [renamed, reencoded, removed, added] = counts.map(grouped);
            writeln!(out, "{renamed} renamed, {reencoded} re-encoded, {removed} removed, {added} added in {fonts}.")?;
        } else if self.fonts > 0 && self.names_lost + self.names_gained == 0 {
            writeln!(out, "No differences in {fonts}.")?;
        }
        for (number, what) in [(self.names_lost, "lost all glyph names"), (self.names_gained, "gained glyph names")] {
            if number > 0 {
                writeln!(out, "{} {what}.", count(number, "font"))?;
            }
        }
        Ok(())
    }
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
        let names_lost = old_face.has_names() && !new_face.has_names();
        let names_gained = new_face.has_names() && !old_face.has_names();
        let mut changes = Self { face: old_face.index, names_lost, names_gained, ..Self::default() };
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
    fn counts(&self) -> [usize; 4] {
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
        if self.counts() == [0; 4] && !self.names_lost && !self.names_gained {
            return Ok(());
        }
        writeln!(out, "{bold}{heading}{bold:#}")?;
        if self.names_lost {
            writeln!(out, "  all glyph names are gone")?;
        } else if self.names_gained {
            writeln!(out, "  it has glyph names now, and had none")?;
        }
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
