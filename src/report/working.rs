//! A source's new working names, for people and as JSON; `schemas/working-names.schema.json` describes that.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde_json::json;

use super::digest::{Account, Captions, Heading, Row, Tone, Topic, Wording};
use crate::font::Location;
use crate::rename::working::Choice;
use crate::source::Kind;
use crate::source::working::{Draft, Leftover, Listed, Pin, Role, Tally};
use crate::text::{abbreviated, count, grouped, printable, printable_briefly};

pub const CAPTIONS: Captions = Captions { title: "New working names", columns: ["Change", "Details", "New name"] };

const FEW_LINES: usize = 5;

pub struct Story<'a> {
    pub glyphs: Vec<Listed<'a>>,
    pub choice: &'a Choice,
    pub draft: &'a Draft,
    pub is_verbose: bool,
}

fn row(name: String, text: &str) -> Row {
    Row { key: format!("{name}\n{text}"), name, text: printable(text).into(), is_text_aside: true, ..Row::default() }
}

/// The files of glyphs and layers, of which there are thousands, go by the UFO or package that has them.
fn place(path: &Path) -> PathBuf {
    let source = path.ancestors().nth(2).filter(|folder| Kind::by_extension(folder).is_some_and(Kind::is_folder));
    let is_of_layer =
        path.parent().and_then(Path::file_name).is_some_and(|name| name.as_encoded_bytes().starts_with(b"glyphs"));
    source.filter(|_| is_of_layer).map_or(path.into(), |source| source.join("glyphs*"))
}

impl<'a> Story<'a> {
    /// Each old name, its new one if it gets any, and the reason.
    fn choices(&self) -> impl Iterator<Item = (&'a str, Option<&'a str>, &'a str)> {
        let Choice { renames, reasons } = self.choice;
        let choice = |glyph: &Listed<'a>| {
            Some((glyph.name, renames.get(glyph.name).map(|new| &**new), &**reasons.get(glyph.name)?))
        };
        self.glyphs.iter().filter_map(choice)
    }

    pub fn renames(&self) -> usize {
        self.choices().filter(|(_, new, _)| new.is_some()).count()
    }

    pub fn warnings(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<String> {
        let doubt = |(at, doubt): &(Location, String)| format!("{}:{}: {doubt}", spell(&at.path).display(), at.line);
        self.draft.doubts.iter().map(doubt).chain(self.draft.cautions.clone()).collect()
    }

    /// `spell` gives a path as it is to be shown.
    pub fn account(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Account<'static> {
        let (renamed, kept): (Vec<_>, Vec<_>) = self.choices().partition(|(_, new, _)| new.is_some());
        let choices = |choices: Vec<(&str, Option<&str>, &str)>| {
            choices
                .into_iter()
                .map(|(old, new, reason)| Row {
                    result: new.map(printable_briefly),
                    ..row(printable_briefly(old), reason)
                })
                .collect()
        };
        let topics: [(Tone, Wording, Vec<Row>); 6] = [
            (Tone::Plain, Wording::Count("rename", ""), choices(renamed)),
            (Tone::Plain, Wording::Count("name", " kept"), choices(kept)),
            (Tone::Plain, Wording::Count("glyph", " pinned, to keep the build the same"), self.pins(false)),
            (Tone::Plain, Wording::Count("glyph", " with pins that are now needless, and go"), self.pins(true)),
            (Tone::Plain, Wording::Label("references by file"), self.references(spell)),
            (Tone::Caution, Wording::Label("may still mention an old name"), self.leftovers(spell)),
        ];
        let mut account = Account::default();
        for (rank, (tone, wording, rows)) in (0..).zip(topics) {
            account.add(Topic::new(Heading { rank, tone, wording }, rows.len(), rows.into_iter()));
        }
        self.warnings(spell).iter().for_each(|warning| account.add(Topic::sentence(6, Tone::Caution, warning)));
        account
    }

    fn pins(&self, are_removed: bool) -> Vec<Row> {
        let mut by_glyph = IndexMap::<&str, Vec<String>>::new();
        for Pin { glyph, key, value, .. } in self.draft.pins.iter().filter(|pin| pin.is_removed == are_removed) {
            let pin =
                if *key == Pin::ORDER { "its place in the glyph order".into() } else { format!("{key} = {value}") };
            by_glyph.entry(glyph).or_default().push(pin);
        }
        by_glyph.into_iter().map(|(glyph, pins)| row(printable_briefly(glyph), &pins.join(", "))).collect()
    }

    /// The lines of a file that have the same names are one row.
    fn leftovers(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<Row> {
        let mut lines = IndexMap::<(&Path, &[String]), Vec<String>>::new();
        for Leftover { at, names } in &self.draft.leftovers {
            lines.entry((&at.path, names)).or_default().push(at.line.to_string());
        }
        let of_names = |((path, names), lines): ((&Path, &[String]), Vec<String>)| {
            let shown = if self.is_verbose { lines.len() } else { lines.len().min(FEW_LINES) };
            let more = (shown < lines.len()).then(|| format!(" and {} more", grouped(lines.len() - shown)));
            let place = format!("{}:{}{}", spell(path).display(), lines[..shown].join(", "), more.unwrap_or_default());
            Row { is_unaligned: true, ..row(printable(&place).into(), &abbreviated(&names.join(" "))) }
        };
        lines.into_iter().map(of_names).collect()
    }

    fn references(&self, spell: &dyn Fn(&Path) -> PathBuf) -> Vec<Row> {
        let mut places = BTreeMap::<PathBuf, (usize, BTreeMap<Role, usize>)>::new();
        for Tally { path, references } in &self.draft.tallies {
            let (files, totals) = places.entry(place(path)).or_default();
            *files += 1;
            references.iter().for_each(|(&role, more)| *totals.entry(role).or_default() += more);
        }
        let of_place = |(place, (files, totals)): (PathBuf, (usize, BTreeMap<Role, usize>))| {
            let kinds =
                totals.iter().map(|(role, &total)| format!("{} {}", role.id().replace('-', " "), grouped(total)));
            let files = if files > 1 { format!(" (in {})", count(files, "file")) } else { String::new() };
            row(printable(&spell(&place).to_string_lossy()).into(), &(kinds.collect::<Vec<_>>().join(", ") + &files))
        };
        places.into_iter().map(of_place).collect()
    }

    /// `files` are those that change.
    pub fn to_json(&self, path: &Path, output: Option<&Path>, files: &[PathBuf]) -> serde_json::Value {
        let renames =
            self.choices().filter_map(|(from, to, reason)| Some(json!({ "from": from, "to": to?, "reason": reason })));
        let kept = self
            .choices()
            .filter(|(_, to, _)| to.is_none())
            .map(|(name, _, reason)| json!({ "name": name, "reason": reason }));
        let pin =
            |pin: &Pin| json!({ "glyph": pin.glyph, "key": pin.key, "value": pin.value, "removed": pin.is_removed });
        let tally = |Tally { path, references }: &Tally| {
            let counts: BTreeMap<_, _> = references.iter().map(|(role, count)| (role.id(), count)).collect();
            json!({ "path": path.to_string_lossy(), "counts": counts })
        };
        let leftover = |Leftover { at, names }: &Leftover| json!({ "location": at, "names": names });
        json!({
            "path": path.to_string_lossy(),
            "output": output.map(Path::to_string_lossy),
            "working_names": true,
            "renames": renames.collect::<Vec<_>>(),
            "kept": kept.collect::<Vec<_>>(),
            "pins": self.draft.pins.iter().map(pin).collect::<Vec<_>>(),
            "references": self.draft.tallies.iter().map(tally).collect::<Vec<_>>(),
            "leftovers": self.draft.leftovers.iter().map(leftover).collect::<Vec<_>>(),
            "warnings": self.warnings(&|path| path.into()),
            "files": files.iter().map(|file| file.to_string_lossy()).collect::<Vec<_>>(),
        })
    }
}
