//! One plan for all the sources of a run. Without `--verbose` it fits a screen, however many they are.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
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
    /// Gives a path as it is to be shown, and the same for a file that several sources share.
    pub spell: &'a dyn Fn(&Path) -> PathBuf,
    pub is_verbose: bool,
}

/// How many files have references, and how many they have of each kind.
#[derive(Default)]
struct ReferenceTotals {
    files: usize,
    by_kind: BTreeMap<ReferenceKind, usize>,
}

#[derive(Default)]
struct LeftoverRow<'a> {
    lines: IndexMap<&'a Path, Vec<usize>>,
    names: IndexSet<&'a str>,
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

impl<'a> PlanForPeople<'a> {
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

    /// The changed files, each once.
    fn changed_files(&self) -> IndexMap<PathBuf, &ReferenceCounts> {
        let counts = self.sources.iter().flat_map(|source| &source.edits.counts);
        counts.map(|counts| ((self.spell)(&counts.path), counts)).collect()
    }

    /// How many references change.
    pub fn places(&self) -> usize {
        self.changed_files().values().flat_map(|counts| counts.references.values()).sum()
    }

    /// By file and line. Those that a build may read come before comments and documents.
    pub fn leftover_lines(&self) -> IndexMap<(PathBuf, usize), &LeftoverMention> {
        let mut all: Vec<_> = self.sources.iter().flat_map(|source| &source.edits.leftovers).collect();
        all.sort_by_key(|leftover| leftover.is_prose);
        let mut spelled = HashMap::default();
        let with_place = |leftover: &'a LeftoverMention| {
            let path = spelled.entry(&leftover.at.path).or_insert_with(|| (self.spell)(&leftover.at.path));
            ((path.clone(), leftover.at.line), leftover)
        };
        all.into_iter().map(with_place).collect()
    }

    /// A row for all the files of one name, as each style may have its own `tthints`. With `--verbose`, a row for the
    /// lines of one file that have the same names.
    fn leftovers(&self) -> Vec<Row> {
        let (lines, mut rows) = (self.leftover_lines(), IndexMap::<_, LeftoverRow>::new());
        for ((path, line), LeftoverMention { names, .. }) in &lines {
            let key = if self.is_verbose { (Some(path.as_os_str()), Some(names)) } else { (path.file_name(), None) };
            let row = rows.entry(key).or_default();
            row.lines.entry(path).or_default().push(*line);
            row.names.extend(names.iter().map(String::as_str));
        }
        rows.into_values().filter_map(|row| row.into_row(self.limit(FEW))).collect()
    }

    /// A row for each file, or one sentence if they are many.
    fn add_references(&self, rank: u32, output: &mut FontOutput) {
        let (mut by_path, mut in_all) = (BTreeMap::<PathBuf, ReferenceTotals>::new(), ReferenceTotals::default());
        for (path, counts) in self.changed_files() {
            by_path.entry(counted_under(&path)).or_default().add(counts);
            in_all.add(counts);
        }
        if by_path.len() > self.limit(FEW) {
            let sentence = format!("references in {}: {}", count(in_all.files, "file"), in_all.kinds());
            return output.add_sentence(rank, HeadingStyle::Plain, &sentence);
        }
        let of_path = |(path, totals): (PathBuf, ReferenceTotals)| {
            let files = if totals.files > 1 { format!(" (in {})", count(totals.files, "file")) } else { String::new() };
            row(printable(&path.to_string_lossy()).into(), &(totals.kinds() + &files))
        };
        let rows: Vec<_> = by_path.into_iter().map(of_path).collect();
        output.add_rows(Heading::label(rank, "references by file"), rows.len(), rows.into_iter());
    }
}

impl LeftoverRow<'_> {
    /// "Bold/tthints:3, 8 and 13 more files of that name".
    fn into_row(self, most_lines: usize) -> Option<Row> {
        let (path, lines) = self.lines.first()?;
        let listed: Vec<_> = lines.iter().take(most_lines).map(usize::to_string).collect();
        let more = match (self.lines.len() - 1, lines.len() - listed.len()) {
            (0, 0) => String::new(),
            (0, lines) => format!(" and {} more", grouped(lines)),
            (files, _) => format!(" and {} of that name", count(files, "more file")),
        };
        let location = printable(&format!("{}:{}{more}", path.display(), listed.join(", "))).into();
        Some(Row { is_unaligned: true, ..row(location, &abbreviated(&Vec::from_iter(self.names).join(" "))) })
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
