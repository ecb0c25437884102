//! A source's new working names, for people and as JSON; `schemas/working-names.schema.json` describes the JSON.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde_json::json;

use super::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use crate::font::Location;
use crate::rename::working::ChosenNames;
use crate::source::SourceFormat;
use crate::source::working::{LeftoverMention, ListedGlyph, Pin, ReferenceCounts, ReferenceKind, WorkingEdits};
use crate::text::{abbreviated, count, grouped, printable, printable_briefly};

pub const CAPTIONS: Captions = Captions { title: "New working names", columns: ["Change", "Details", "New name"] };

/// How many line numbers a row lists without --verbose.
const FEW_LINES: usize = 5;

/// What renaming the working names of a source changes.
pub struct WorkingNamesReport<'a> {
    pub glyphs: Vec<ListedGlyph<'a>>,
    pub chosen: &'a ChosenNames,
    pub edits: &'a WorkingEdits,
    pub is_verbose: bool,
}

fn row(name: String, text: &str) -> Row {
    Row { key: format!("{name}\n{text}"), name, text: printable(text).into(), is_text_dim: true, ..Row::default() }
}

/// The path under which a file's references are counted. A UFO or package has thousands of glyph files, so
/// `Demo.ufo/glyphs/a.glif` counts under `Demo.ufo/glyphs*`.
fn counted_under(path: &Path) -> PathBuf {
    let is_source = |folder: &&Path| SourceFormat::by_extension(folder).is_some_and(SourceFormat::is_folder);
    let source = path.ancestors().nth(2).filter(is_source);
    let is_of_layer =
        path.parent().and_then(Path::file_name).is_some_and(|name| name.as_encoded_bytes().starts_with(b"glyphs"));
    source.filter(|_| is_of_layer).map_or(path.into(), |source| source.join("glyphs*"))
}

impl<'a> WorkingNamesReport<'a> {
    /// Each old name, its new one if it gets any, and the reason.
    fn choices(&self) -> impl Iterator<Item = (&'a str, Option<&'a str>, &'a str)> {
        let ChosenNames { renames, reasons } = self.chosen;
        let chosen = |glyph: &ListedGlyph<'a>| {
            Some((glyph.name, renames.get(glyph.name).map(|new| &**new), &**reasons.get(glyph.name)?))
        };
        self.glyphs.iter().filter_map(chosen)
    }

    pub fn renames(&self) -> usize {
        self.choices().filter(|(_, new, _)| new.is_some()).count()
    }

    pub fn warnings(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<String> {
        let risk = |(at, risk): &(Location, String)| format!("{}:{}: {risk}", spell(&at.path).display(), at.line);
        self.edits.risks.iter().map(risk).chain(self.edits.cautions.clone()).collect()
    }

    /// `spell` gives a path as it is to be shown.
    pub fn output(&self, spell: &dyn Fn(&Path) -> PathBuf) -> FontOutput<'static> {
        let (renamed, kept): (Vec<_>, Vec<_>) = self.choices().partition(|(_, new, _)| new.is_some());
        let choice = |(old, new, reason): (&str, Option<&str>, &str)| Row {
            result: new.map(printable_briefly),
            ..row(printable_briefly(old), reason)
        };
        let sections: [(Heading, Vec<Row>); 6] = [
            (Heading::count(0, "rename", ""), renamed.into_iter().map(choice).collect()),
            (Heading::count(1, "name", " kept"), kept.into_iter().map(choice).collect()),
            (Heading::count(2, "glyph", " pinned, to keep the build the same"), self.pins(false)),
            (Heading::count(3, "glyph", " with unneeded pins removed"), self.pins(true)),
            (Heading::label(4, "references by file"), self.references(spell)),
            (Heading::label(5, "may still mention an old name").styled(HeadingStyle::Warning), self.leftovers(spell)),
        ];
        let mut output = FontOutput::default();
        for (heading, rows) in sections {
            output.add_rows(heading, rows.len(), rows.into_iter());
        }
        output.add_warnings(6, &self.warnings(spell));
        output
    }

    fn pins(&self, are_removed: bool) -> Vec<Row> {
        let mut by_glyph = IndexMap::<&str, Vec<String>>::new();
        for Pin { glyph, key, value, .. } in self.edits.pins.iter().filter(|pin| pin.is_removed == are_removed) {
            let pin =
                if *key == Pin::ORDER { "its place in the glyph order".into() } else { format!("{key} = {value}") };
            by_glyph.entry(glyph).or_default().push(pin);
        }
        by_glyph.into_iter().map(|(glyph, pins)| row(printable_briefly(glyph), &pins.join(", "))).collect()
    }

    /// The lines of a file that have the same names are one row.
    fn leftovers(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<Row> {
        let mut lines = IndexMap::<(&Path, &[String]), Vec<String>>::new();
        for LeftoverMention { at, names, .. } in &self.edits.leftovers {
            lines.entry((&at.path, names)).or_default().push(at.line.to_string());
        }
        let of_names = |((path, names), lines): ((&Path, &[String]), Vec<String>)| {
            let shown = if self.is_verbose { lines.len() } else { lines.len().min(FEW_LINES) };
            let more = (shown < lines.len()).then(|| format!(" and {} more", grouped(lines.len() - shown)));
            let location =
                format!("{}:{}{}", spell(path).display(), lines[..shown].join(", "), more.unwrap_or_default());
            Row { is_unaligned: true, ..row(printable(&location).into(), &abbreviated(&names.join(" "))) }
        };
        lines.into_iter().map(of_names).collect()
    }

    fn references(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<Row> {
        let mut by_path = BTreeMap::<PathBuf, (usize, BTreeMap<ReferenceKind, usize>)>::new();
        for ReferenceCounts { path, references } in &self.edits.counts {
            let (files, totals) = by_path.entry(counted_under(path)).or_default();
            *files += 1;
            references.iter().for_each(|(&kind, more)| *totals.entry(kind).or_default() += more);
        }
        let of_path = |(path, (files, totals)): (PathBuf, (usize, BTreeMap<ReferenceKind, usize>))| {
            let kinds =
                totals.iter().map(|(kind, &total)| format!("{} {}", kind.id().replace('-', " "), grouped(total)));
            let files = if files > 1 { format!(" (in {})", count(files, "file")) } else { String::new() };
            row(printable(&spell(&path).to_string_lossy()).into(), &(kinds.collect::<Vec<_>>().join(", ") + &files))
        };
        by_path.into_iter().map(of_path).collect()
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
        let leftover = |LeftoverMention { at, names, .. }: &LeftoverMention| json!({ "location": at, "names": names });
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
