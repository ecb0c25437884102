//! Every place where a source's files name a glyph, and how a new name is written there.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::risk::Check;
use super::string::Span;
use super::{Renames, renamed};
use crate::font::{Location, Result};
use crate::source::FileChange;
use crate::source::features::{MISREAD_AFTER_POS, Spelling, needs_backslash};
use crate::source::file::{Edits, TextFile};
use crate::text::abbreviated;

#[derive(Default)]
pub struct NameIndex {
    pub(super) files: Vec<IndexedFile>,
    /// The working names of every layer and master.
    pub(super) glyphs: Arc<HashSet<String>>,
    /// Each stops a rename that is not forced.
    pub(super) risks: Vec<(Location, Check)>,
    pub(super) cautions: Vec<Check>,
    pub(super) derived_files: Vec<Derivation>,
    /// The files and folders that the source consists of besides the root.
    pub parts: Vec<PathBuf>,
}

/// Gives the edits for a file with data that is worked out from names, such as hashes.
pub(in crate::source) type Derivation = Box<dyn Fn(&Renames) -> Result<FileChange> + Send + Sync>;

pub(super) struct IndexedFile {
    pub text: Arc<TextFile>,
    /// In the order of the text.
    pub references: Vec<Reference>,
    pub mentions: Vec<Mention>,
}

/// A word in a comment, a note or unknown data that may be a glyph name.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mention {
    pub offset: usize,
    pub name: String,
    pub is_prose: bool,
}

/// Where a name first stands.
pub struct NameUse {
    pub at: Location,
    /// `ReferenceKind::Glyph` unless no glyph has the name.
    pub kind: ReferenceKind,
}

impl NameIndex {
    pub fn has_glyph(&self, name: &str) -> bool {
        self.glyphs.contains(name)
    }

    /// The names that a build reads, whether or not a glyph has them.
    pub fn uses(&self) -> HashMap<&str, NameUse> {
        let mut uses = HashMap::<&str, NameUse>::default();
        for IndexedFile { text, references, .. } in &self.files {
            for Reference { span, kind, names, .. } in references.iter().filter(|found| !found.kind.is_for_editors()) {
                for name in names.iter().filter(|&name| *kind == ReferenceKind::Glyph || !self.glyphs.contains(name)) {
                    uses.entry(name).or_insert_with(|| NameUse { at: text.location(span.range.start), kind: *kind });
                }
            }
        }
        uses
    }

    pub fn names_in_code(&self) -> impl Iterator<Item = &str> {
        let references = self.files.iter().flat_map(|file| &file.references);
        references.filter(|found| found.kind == ReferenceKind::Code).flat_map(|found| &found.names).map(|name| &**name)
    }

    /// The first place where a glyph would come to stand after `pos` under a name that is misread there.
    pub(super) fn misread_after_pos(&self, old: &str, new: &str) -> Option<(Location, String)> {
        let (_, in_kerning_too) = MISREAD_AFTER_POS.into_iter().find(|&(name, _)| name == new)?;
        let follows_pos = |found: &&Reference| {
            matches!(found.spelling, Some(Spelling::Name { follows_pos: true, .. }))
                || in_kerning_too && found.kind == ReferenceKind::Kerning
        };
        let at = self.files.iter().find_map(|file| {
            let found = file.references.iter().filter(follows_pos).find(|found| found.names[0] == old)?;
            Some(file.text.location(found.span.range.start))
        })?;
        let old = abbreviated(old);
        Some((at, format!("a compiler would take the new name of {old} for the keyword in `pos {new}`, and stop")))
    }

    /// The files that have any of the old names.
    pub fn files_to_edit<'a>(&'a self, renames: &'a Renames) -> impl Iterator<Item = &'a Path> {
        let is_old = |reference: &Reference| reference.names.iter().any(|name| renames.contains_key(name));
        self.files.iter().filter(move |file| file.references.iter().any(is_old)).map(|file| &*file.text.path)
    }
}

/// The kind of place in which a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReferenceKind {
    /// The glyph's own name.
    Glyph,
    Component,
    Group,
    Kerning,
    Code,
    Order,
    /// A key of `public.postscriptNames`, or a GOADB's second column.
    ProductionName,
    /// A designspace rule.
    Rule,
    /// A custom parameter, a key of a lib, or the like.
    Setting,
    MetricsKey,
    /// Tabs and sorting, which only an editor reads.
    Display,
}

impl ReferenceKind {
    pub fn id(self) -> &'static str {
        match self {
            Self::Glyph => "glyphs",
            Self::Component => "components",
            Self::Group => "groups",
            Self::Kerning => "kerning",
            Self::Code => "feature-code",
            Self::Order => "glyph-order",
            Self::ProductionName => "production-names",
            Self::Rule => "rules",
            Self::Setting => "settings",
            Self::MetricsKey => "metrics-keys",
            Self::Display => "display",
        }
    }

    /// Whether no build reads it.
    pub(super) fn is_for_editors(self) -> bool {
        matches!(self, Self::MetricsKey | Self::Display)
    }
}

pub(super) struct Reference {
    pub span: Span,
    pub kind: ReferenceKind,
    /// Only a range such as `a-z` has several. A name need not be that of a glyph.
    pub names: SmallVec<[String; 1]>,
    /// `None` outside feature code.
    pub spelling: Option<Spelling>,
}

impl Reference {
    /// Adds the edits that it needs, and returns whether there are any. `is_new_name` says whether a glyph is given a
    /// name.
    pub fn rewrite(&self, renames: &Renames, is_new_name: impl Fn(&str) -> bool, edits: &mut Edits) -> bool {
        let is_touched = self.names.iter().any(|name| renames.contains_key(name))
            || matches!(&self.spelling, Some(Spelling::Range { word: Some(word) }) if may_be_misread(word, is_new_name));
        if is_touched {
            let spelled = self.names.iter().map(|name| self.spelled(renamed(name, renames)));
            self.span.write(&spelled.collect::<Vec<_>>().join(" "), edits);
        }
        is_touched
    }

    fn spelled(&self, name: &str) -> String {
        match self.spelling {
            Some(Spelling::Name { is_escaped: true, .. }) => format!("\\{name}"),
            Some(_) if needs_backslash(name) => format!("\\{name}"),
            _ => name.into(),
        }
    }
}

/// A compiler takes `a-c` for a glyph if there is one, and otherwise tries to split it at each hyphen. So a new name
/// such as `a-c` can change what the range means, and the range is then written out.
fn may_be_misread(range: &str, is_new_name: impl Fn(&str) -> bool) -> bool {
    let mut halves = range.match_indices('-').flat_map(|(at, _)| [&range[..at], &range[at + 1..]]);
    is_new_name(range) || halves.any(is_new_name)
}
