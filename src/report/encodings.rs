//! The plans of `encode`, for people and as JSON.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use super::plans::row;
use super::summary::count_files;
use crate::font::{Face, GlyphId};
use crate::rename::encode::{EncodePlan, as_arguments, assignment};
use crate::source::Pin;
use crate::text::{count, grouped, printable_briefly, show_name};
use crate::unicode::{CodePoint, Database};

pub const CAPTIONS: Captions =
    Captions { title: "Changes to the cmap", columns: ["Change", "Character", "Code point"] };

pub fn output<'a>(face: &'a Face, plan: &'a EncodePlan) -> FontOutput<'a> {
    let mut output = FontOutput::default();
    let character_name = |c: char| Database::default().name(c.into());
    let added = plan
        .additions
        .iter()
        .map(move |(&c, &(_, glyph))| row(face, glyph, Some(CodePoint::from(c).to_string()), character_name(c)));
    output.add_rows(Heading::count(0, "new cmap entry", ""), plan.additions.len(), added);
    let removed = plan
        .removals
        .iter()
        .map(move |&(c, glyph)| row(face, glyph, None, format!("{}  {}", CodePoint::from(c), character_name(c))));
    output.add_rows(Heading::count(1, "cmap entry", " removed"), plan.removals.len(), removed);
    let side_effects = [
        (plan.drops_symbol, "the symbol subtable is dropped"),
        (plan.mac_roman.is_some(), "the Mac Roman subtable is corrected too"),
        (plan.changes_font() && !plan.changes_cmap(), "the other masters get the code points of the default one"),
    ];
    for (_, sentence) in side_effects.into_iter().filter(|&(applies, _)| applies) {
        output.add_sentence(2, HeadingStyle::Plain, sentence);
    }
    let pins = &plan.in_source.pins;
    let heading = Heading::count(3, "pin", ", to keep what the old code points implied");
    output.add_rows(heading, pins.len(), pins.iter().map(row_of_pin));
    let skipped =
        plan.skipped.iter().map(|&(glyph, c, why)| row(face, glyph, None, format!("{}: {why}", CodePoint::from(c))));
    output.add_rows(Heading::count(4, "entry", " left out"), plan.skipped.len(), skipped);
    output.add_warnings(5, &plan.warnings);
    if !plan.previous.is_empty() {
        output.add_sentence(6, HeadingStyle::Dim, &format!("to undo: `{}`", as_arguments(undo(face, plan))));
    }
    output
}

fn row_of_pin(Pin { glyph, key, value, .. }: &Pin) -> Row {
    let (name, text) = (printable_briefly(glyph), format!("{key} = {}", printable_briefly(value)));
    Row { key: format!("{name}\n{text}"), name, text, is_text_dim: true, ..Row::default() }
}

/// The assignments that bring the old code points back.
fn undo(face: &Face, plan: &EncodePlan) -> impl Iterator<Item = String> {
    plan.previous.iter().map(|(&glyph, code_points)| assignment(face, glyph, code_points))
}

/// `files` are those of a source that change.
pub fn to_json(path: &Path, output: Option<&Path>, files: &[PathBuf], face: &Face, plan: &EncodePlan) -> Value {
    let entry = |c: char, glyph: GlyphId, reason: &str| {
        let name = show_name(face.names().get(glyph));
        let mut entry = json!({ "code_point": CodePoint::from(c), "glyph_id": glyph, "name": name, "reason": reason });
        if let Some(working_name) = face.working_name(glyph) {
            entry["working_name"] = working_name.into();
        }
        entry
    };
    let removal = |&(c, glyph): &(char, GlyphId)| {
        entry(c, glyph, if plan.additions.contains_key(&c) { "moved to another glyph" } else { "asked for" })
    };
    let mut font = json!({
        "path": path.to_string_lossy(),
        "face": face.index,
        "additions": plan.additions.iter().map(|(&c, &(basis, glyph))| entry(c, glyph, basis.reason())).collect::<Value>(),
        "removals": plan.removals.iter().map(removal).collect::<Value>(),
        "skipped": plan.skipped.iter().map(|&(glyph, c, why)| entry(c, glyph, why)).collect::<Value>(),
        "drops_symbol": plan.drops_symbol,
        "corrects_mac_roman": plan.mac_roman.is_some(),
        "undo": undo(face, plan).collect::<Value>(),
        "warnings": plan.warnings,
    });
    if let Some(output) = output {
        font["output"] = output.to_string_lossy().into();
    }
    if face.provenance.is_some() {
        let pin = |pin: &Pin| json!({ "glyph": pin.glyph, "key": pin.key, "value": pin.value });
        font["pins"] = plan.in_source.pins.iter().map(pin).collect();
        font["files"] = files.iter().map(|file| file.to_string_lossy()).collect();
    }
    font
}

/// What the plans of a run add up to.
#[derive(Default)]
pub struct EncodeTotals {
    added: usize,
    removed: usize,
    /// Each counts the sources, and then the compiled fonts.
    all: [usize; 2],
    changed: [usize; 2],
}

impl EncodeTotals {
    pub fn add(&mut self, face: &Face, plan: &EncodePlan) {
        self.added += plan.additions.len();
        self.removed += plan.removals.len();
        let kind = usize::from(face.provenance.is_none());
        self.all[kind] += 1;
        self.changed[kind] += usize::from(plan.changes_font());
    }

    /// `is_from_names` is false for code points that were given with `--set`.
    pub fn sentence(&self, is_from_names: bool, is_dry_run: bool) -> String {
        let (entries, changed) = (count(self.added, "cmap entry"), count_files(self.changed));
        let [add, remove, change] =
            if is_dry_run { ["Would add", "remove", "Would change"] } else { ["Added", "removed", "Changed"] };
        match (self.changed, self.added + self.removed) {
            ([0, 0], _) if is_from_names => format!("Nothing to add in {}.", count_files(self.all)),
            ([0, 0], _) => format!("Nothing to change in {}.", count_files(self.all)),
            (_, 0) if !is_from_names => format!("{change} the other masters of {changed}."),
            _ if self.removed == 0 => format!("{add} {entries} to {changed}."),
            _ => format!("{add} {entries} and {remove} {} in {changed}.", grouped(self.removed)),
        }
    }
}
