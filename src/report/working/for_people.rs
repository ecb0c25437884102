//! One plan for all the sources of a run. Without `--verbose` it fits a screen, however many they are.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use indexmap::{IndexMap, IndexSet};

use super::source::WorkingNamesReport;
use crate::report::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use crate::source::SourceFormat;
use crate::source::working::{LeftoverMention, Pin, ReferenceCounts, ReferenceKind};
use crate::text::{abbreviated, count, grouped, printable, printable_briefly};

pub const CAPTIONS: Captions = Captions { title: "New working names", columns: ["Change", "Details", "New name"] };

/// How many of each are listed without `--verbose`.
const FEW_RENAMES: usize = 15;
const FEW_PINS: usize = 3;
const FEW: usize = 5;

pub struct PlanForPeople<'a> {
    pub sources: &'a [&'a WorkingNamesReport<'a>],
    /// Gives a path as it is to be shown.
    pub spell: &'a dyn Fn(&Path) -> PathBuf,
    pub is_verbose: bool,
}

/// How many files have references, and how many they have of each kind.
#[derive(Default)]
struct ReferenceTotals {
    files: usize,
    by_kind: BTreeMap<ReferenceKind, usize>,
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

impl PlanForPeople<'_> {
    pub fn output(&self) -> FontOutput<'static> {
        let (renamed, kept) = self.choices().partition(|row: &Row| row.result.is_some());
        let sections: [(Heading, Vec<Row>, usize); 5] = [
            (Heading::count(0, "rename", ""), renamed, FEW_RENAMES),
            (Heading::count(1, "name", " kept"), kept, FEW),
            (Heading::count(2, "glyph", " pinned, to keep the build the same"), self.pins(false), FEW_PINS),
            (Heading::count(3, "glyph", " with unneeded pins removed"), self.pins(true), FEW_PINS),
            (Heading::label(5, "may still mention an old name").styled(HeadingStyle::Warning), self.leftovers(), FEW),
        ];
        let mut output = FontOutput::default();
        for (heading, rows, few) in sections {
            output.add_rows(heading, rows.len(), rows.into_iter().take(self.limit(few)));
        }
        self.add_references(4, &mut output);
        output.add_warnings(6, &self.warnings());
        output
    }

    /// Each once, although every source of a family may have it.
    pub fn warnings(&self) -> Vec<String> {
        let all: IndexSet<_> = self.sources.iter().flat_map(|source| source.warnings(self.spell)).collect();
        let unlisted = all.len().saturating_sub(self.limit(FEW));
        let more = (unlisted > 0).then(|| format!("and {} more; --verbose lists them", grouped(unlisted)));
        all.into_iter().take(self.limit(FEW)).chain(more).collect()
    }

    fn limit(&self, few: usize) -> usize {
        if self.is_verbose { usize::MAX } else { few }
    }

    fn choices(&self) -> impl Iterator<Item = Row> {
        let (mut sources_with, all) = (IndexMap::<_, usize>::new(), self.sources.len());
        self.sources
            .iter()
            .flat_map(|source| source.choices())
            .for_each(|choice| *sources_with.entry(choice).or_default() += 1);
        sources_with.into_iter().map(move |((old, new, reason), sources)| {
            let text = if sources < all { format!("{reason}; in {sources} of {all} sources") } else { reason.into() };
            let row = row(printable_briefly(old), &text);
            Row { key: [&row.key, new.unwrap_or_default()].join("\n"), result: new.map(printable_briefly), ..row }
        })
    }

    fn pins(&self, are_removed: bool) -> Vec<Row> {
        let mut by_glyph = IndexMap::<&str, IndexSet<String>>::new();
        let pins = self.sources.iter().flat_map(|source| &source.edits.pins);
        for Pin { glyph, key, value, .. } in pins.filter(|pin| pin.is_removed == are_removed) {
            let pin =
                if *key == Pin::ORDER { "its place in the glyph order".into() } else { format!("{key} = {value}") };
            by_glyph.entry(glyph).or_default().insert(pin);
        }
        by_glyph
            .into_iter()
            .map(|(glyph, pins)| row(printable_briefly(glyph), &Vec::from_iter(pins).join(", ")))
            .collect()
    }

    /// A row for each file, those that a build may read before comments and documents. With `--verbose`, a row for the
    /// lines of a file that have the same names.
    fn leftovers(&self) -> Vec<Row> {
        let mut all: Vec<_> = self.sources.iter().flat_map(|source| &source.edits.leftovers).collect();
        all.sort_by_key(|leftover| leftover.is_prose);
        let mut rows = IndexMap::<(&Path, Option<&[String]>), (IndexSet<usize>, IndexSet<&str>)>::new();
        for LeftoverMention { at, names, .. } in all {
            let (lines, all_names) = rows.entry((&at.path, self.is_verbose.then_some(names))).or_default();
            lines.insert(at.line);
            all_names.extend(names.iter().map(String::as_str));
        }
        let of_file = |((path, _), (lines, names)): ((&Path, _), (IndexSet<usize>, IndexSet<&str>))| {
            let listed: Vec<_> = lines.iter().take(self.limit(FEW)).map(usize::to_string).collect();
            let more =
                (listed.len() < lines.len()).then(|| format!(" and {} more", grouped(lines.len() - listed.len())));
            let location =
                format!("{}:{}{}", (self.spell)(path).display(), listed.join(", "), more.unwrap_or_default());
            Row {
                is_unaligned: true,
                ..row(printable(&location).into(), &abbreviated(&Vec::from_iter(names).join(" ")))
            }
        };
        rows.into_iter().map(of_file).collect()
    }

    /// A row for each file, or one sentence if they are many.
    fn add_references(&self, rank: u32, output: &mut FontOutput) {
        let (mut by_path, mut in_all) = (BTreeMap::<PathBuf, ReferenceTotals>::new(), ReferenceTotals::default());
        for counts in self.sources.iter().flat_map(|source| &source.edits.counts) {
            by_path.entry(counted_under(&counts.path)).or_default().add(counts);
            in_all.add(counts);
        }
        if by_path.len() > self.limit(FEW) {
            let sentence = format!("references in {}: {}", count(in_all.files, "file"), in_all.kinds());
            return output.add_sentence(rank, HeadingStyle::Plain, &sentence);
        }
        let of_path = |(path, totals): (PathBuf, ReferenceTotals)| {
            let files = if totals.files > 1 { format!(" (in {})", count(totals.files, "file")) } else { String::new() };
            row(printable(&(self.spell)(&path).to_string_lossy()).into(), &(totals.kinds() + &files))
        };
        let rows: Vec<_> = by_path.into_iter().map(of_path).collect();
        output.add_rows(Heading::label(rank, "references by file"), rows.len(), rows.into_iter());
    }
}

impl ReferenceTotals {
    fn add(&mut self, counts: &ReferenceCounts) {
        self.files += 1;
        counts.references.iter().for_each(|(&kind, more)| *self.by_kind.entry(kind).or_default() += more);
    }

    /// "components 12, feature code 3".
    fn kinds(&self) -> String {
        let kinds =
            self.by_kind.iter().map(|(kind, &total)| format!("{} {}", kind.id().replace('-', " "), grouped(total)));
        kinds.collect::<Vec<_>>().join(", ")
    }
}
