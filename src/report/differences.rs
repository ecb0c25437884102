//! What changed between two releases, for people and as JSON.

use serde::Serialize;

use super::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use super::terminal::joined;
use crate::audit::diff::{Difference, NameKind, diff};
use crate::font::{Face, GlyphId};
use crate::text::{abbreviated, count, grouped, show_name};
use crate::unicode::CodePoint;

pub const CAPTIONS: Captions = Captions { title: "Glyph differences", columns: ["Change", "Code points", "New name"] };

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

/// The differences between two releases of one face.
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

    pub fn sentences(&self) -> Vec<String> {
        let (counts, fonts) = ([self.renamed, self.reencoded, self.removed, self.added], count(self.fonts, "font"));
        let mut sentences = Vec::new();
        if counts != [0; 4] {
            let [renamed, reencoded, removed, added] = counts.map(grouped);
            sentences.push(format!(
                "{renamed} renamed, {reencoded} re-encoded, {removed} removed, {added} added in {fonts}."
            ));
        } else if self.fonts > 0 && self.names_lost + self.names_gained == 0 {
            sentences.push(format!("No differences in {fonts}."));
        }
        for (number, what) in [(self.names_lost, "lost all glyph names"), (self.names_gained, "gained glyph names")] {
            sentences.extend((number > 0).then(|| format!("{} {what}.", count(number, "font"))));
        }
        sentences
    }
}

impl Glyph {
    fn new(face: &Face, glyph_id: GlyphId, names: NameKind) -> Self {
        Self {
            glyph_id,
            name: show_name(names.of(face, glyph_id)),
            code_points: CodePoint::list(face.cmap.code_points(glyph_id)),
        }
    }

    fn label(&self) -> String {
        if self.name.is_empty() { format!("#{}", self.glyph_id) } else { abbreviated(&self.name) }
    }

    fn encoding(&self) -> String {
        if self.code_points.is_empty() { "unencoded".into() } else { joined(&self.code_points, " ") }
    }
}

impl Changes {
    pub fn new(old_face: &Face, new_face: &Face, names: NameKind) -> Self {
        let names_lost = old_face.has_names() && !new_face.has_names();
        let names_gained = new_face.has_names() && !old_face.has_names();
        let mut changes = Self { face: old_face.index, names_lost, names_gained, ..Self::default() };
        let pair = |old, new| Pair { old: Glyph::new(old_face, old, names), new: Glyph::new(new_face, new, names) };
        for difference in diff(old_face, new_face, names) {
            match difference {
                Difference::Renamed { old, new } => changes.renamed.push(pair(old, new)),
                Difference::Reencoded { old, new } => changes.reencoded.push(pair(old, new)),
                Difference::Removed { old } => changes.removed.push(Glyph::new(old_face, old, names)),
                Difference::Added { new } => changes.added.push(Glyph::new(new_face, new, names)),
            }
        }
        changes
    }

    pub fn output(&self) -> FontOutput<'_> {
        let mut output = FontOutput::default();
        if self.names_lost {
            output.add_sentence(0, HeadingStyle::Plain, "all glyph names are gone");
        } else if self.names_gained {
            output.add_sentence(0, HeadingStyle::Plain, "it has glyph names now, and had none");
        }
        let renamed = |Pair { old, new }: &Pair| row(old.label(), Some(new.label()), new.encoding());
        let reencoded =
            |Pair { old, new }: &Pair| row(new.label(), None, format!("{} -> {}", old.encoding(), new.encoding()));
        let alone = |glyph: &Glyph| row(glyph.label(), None, glyph.encoding());
        output.add_rows(Heading::label(1, "renamed"), self.renamed.len(), self.renamed.iter().map(renamed));
        output.add_rows(Heading::label(2, "re-encoded"), self.reencoded.len(), self.reencoded.iter().map(reencoded));
        output.add_rows(Heading::label(3, "removed"), self.removed.len(), self.removed.iter().map(alone));
        output.add_rows(Heading::label(4, "added"), self.added.len(), self.added.iter().map(alone));
        output
    }
}

fn row(name: String, result: Option<String>, text: String) -> Row {
    let key = format!("{name}\n{}\n{text}", result.as_deref().unwrap_or_default());
    Row { key, name, result, text, is_text_dim: true, is_unaligned: true, ..Row::default() }
}
