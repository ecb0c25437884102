//! One source's new working names, and their JSON, which `schemas/working-names.schema.json` describes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::font::Location;
use crate::rename::working::ChosenNames;
use crate::source::working::{LeftoverMention, ListedGlyph, Pin, ReferenceCounts, WorkingEdits};

/// What renaming the working names of a source changes.
pub struct WorkingNamesReport<'a> {
    pub glyphs: Vec<ListedGlyph<'a>>,
    pub chosen: &'a ChosenNames,
    pub edits: &'a WorkingEdits,
}

impl<'a> WorkingNamesReport<'a> {
    /// Each old name, its new one if it gets any, and the reason.
    pub(super) fn choices(&self) -> impl Iterator<Item = (&'a str, Option<&'a str>, &'a str)> {
        let ChosenNames { renames, reasons } = self.chosen;
        let chosen = |glyph: &ListedGlyph<'a>| {
            Some((glyph.name, renames.get(glyph.name).map(|new| &**new), &**reasons.get(glyph.name)?))
        };
        self.glyphs.iter().filter_map(chosen)
    }

    /// The old names.
    pub fn renamed(&self) -> impl Iterator<Item = &'a str> {
        self.choices().filter_map(|(old, new, _)| new.map(|_| old))
    }

    pub fn warnings(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<String> {
        let risk = |(at, risk): &(Location, String)| format!("{}:{}: {risk}", spell(&at.path).display(), at.line);
        self.edits.risks.iter().map(risk).chain(self.edits.cautions.clone()).collect()
    }

    /// `files` are those that change.
    pub fn to_json(&self, path: &Path, output: Option<&Path>, files: &[PathBuf]) -> serde_json::Value {
        let renames =
            self.choices().filter_map(|(from, to, reason)| Some(json!({ "from": from, "to": to?, "reason": reason })));
        let kept = self.choices().filter(|(_, to, _)| to.is_none());
        let kept = kept.map(|(name, _, reason)| json!({ "name": name, "reason": reason }));
        let pin =
            |pin: &Pin| json!({ "glyph": pin.glyph, "key": pin.key, "value": pin.value, "removed": pin.is_removed });
        let in_file = |ReferenceCounts { path, references }: &ReferenceCounts| {
            let counts: BTreeMap<_, _> = references.iter().map(|(kind, count)| (kind.id(), count)).collect();
            json!({ "path": path.to_string_lossy(), "counts": counts })
        };
        let leftover = |LeftoverMention { at, names, is_prose }: &LeftoverMention| json!({ "location": at, "names": names, "prose": is_prose });
        json!({
            "path": path.to_string_lossy(),
            "output": output.map(Path::to_string_lossy),
            "working_names": true,
            "renames": renames.collect::<Vec<_>>(),
            "kept": kept.collect::<Vec<_>>(),
            "pins": self.edits.pins.iter().map(pin).collect::<Vec<_>>(),
            "references": self.edits.counts.iter().map(in_file).collect::<Vec<_>>(),
            "leftovers": self.edits.leftovers.iter().map(leftover).collect::<Vec<_>>(),
            "warnings": self.warnings(&|path| path.into()),
            "files": files.iter().map(|file| file.to_string_lossy()).collect::<Vec<_>>(),
        })
    }
}
