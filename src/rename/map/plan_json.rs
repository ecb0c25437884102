//! One face's plan as JSON, as `rename --format json` prints it and a saved plan stores it. See
//! `schemas/plan.schema.json`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::font::{Face, GlyphId};
use crate::rename::Plan;
use crate::source::are_same_code_points;
use crate::text::json::SCHEMA_VERSION;
use crate::text::{parse_name, show_name};

#[derive(Debug, Serialize, Deserialize)]
pub struct FontEntry {
    pub path: String,
    #[serde(default)]
    pub face: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// The renamed font's path, relative to the saved plan. `path` and `output` are as they were typed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub relative_path: Option<String>,
    #[serde(default)]
    pub glyph_count: Option<usize>,
    pub renames: Vec<RenameEntry>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub code_points: Vec<CodePointsEntry>,
    #[serde(default)]
    pub kept: Vec<NameEntry>,
    /// What `post` called glyphs that the CFF charset called otherwise, so that an undo restores both.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub old_post_names: Vec<NameEntry>,
    #[serde(default)]
    pub warnings: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unmatched_entries: Option<usize>,
    /// The files of a source that are changed, or would be.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct RenameEntry {
    pub glyph_id: GlyphId,
    pub from: String,
    /// In a plan of several runs, the name before the latest, if that run changes it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub via: Option<String>,
    pub to: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub working_name: Option<String>,
    #[serde(default)]
    pub reason: String,
}

/// All the code points of a glyph, before and after.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CodePointsEntry {
    pub glyph_id: GlyphId,
    /// As it was before the plan.
    #[serde(default)]
    pub name: String,
    #[serde(with = "as_code_points")]
    pub from: Vec<char>,
    #[serde(with = "as_code_points")]
    pub to: Vec<char>,
}

mod as_code_points {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::unicode::CodePoint;

    pub fn serialize<S: Serializer>(list: &[char], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(list.iter().map(|&c| CodePoint::from(c)))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<char>, D::Error> {
        let parse = |word: &String| {
            let c = CodePoint::from_typed(word).and_then(CodePoint::to_char);
            c.ok_or_else(|| D::Error::custom("expected a code point such as U+0041"))
        };
        Vec::<String>::deserialize(deserializer)?.iter().map(parse).collect()
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct NameEntry {
    pub glyph_id: GlyphId,
    pub name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reason: String,
}

/// Which of a rename's names a font has: `from`, `via` or `to`. A plan is saved before its fonts are written, so a font
/// may be left at `via`.
#[derive(Clone, Copy)]
pub(super) enum NameVersion {
    First,
    Interim,
    Last,
}

impl RenameEntry {
    fn shown_at(&self, version: NameVersion) -> &String {
        match version {
            NameVersion::First => &self.from,
            NameVersion::Interim => self.via.as_ref().unwrap_or(&self.to),
            NameVersion::Last => &self.to,
        }
    }

    pub(super) fn name_at(&self, version: NameVersion) -> Vec<u8> {
        parse_name(self.shown_at(version))
    }

    /// Whether the face has the glyph under any of its names.
    pub fn could_be_for(&self, face: &Face) -> bool {
        let versions = [NameVersion::First, NameVersion::Interim, NameVersion::Last];
        versions.into_iter().any(|version| self.name_at(version) == face.names().get(self.glyph_id))
    }
}

/// A saved plan around its entries, each of which `write` gives as [`FontEntry::to_saved_json`] does.
pub fn write_saved_plan<T>(
    out: &mut dyn Write,
    entries: &[T],
    write: impl Fn(&T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "{{\n  \"schema_version\": {SCHEMA_VERSION},\n  \"fonts\": [")?;
    for (index, entry) in entries.iter().enumerate() {
        out.write_all(if index > 0 { b",\n    " } else { b"\n    " })?;
        write(entry, out)?;
    }
    out.write_all(b"\n  ],\n  \"failures\": []\n}\n")
}

impl FontEntry {
    /// Indented for its place in a saved plan.
    pub fn to_saved_json(&self) -> serde_json::Result<String> {
        Ok(serde_json::to_string_pretty(self)?.replace('\n', "\n    "))
    }

    pub fn new(path: &Path, output: Option<&Path>, face: &Face, plan: &Plan) -> Self {
        let renames = plan.renames().map(|(glyph_id, reason)| RenameEntry {
            glyph_id,
            from: show_name(plan.before.get(glyph_id)),
            via: None,
            to: show_name(plan.after.get(glyph_id)),
            working_name: face.working_name(glyph_id).map(String::from),
            reason: reason.to_string(),
        });
        let named = |glyph_id, name, reason| NameEntry { glyph_id, name: show_name(name), reason };
        let kept = plan.kept.iter().map(|(&glyph, reason)| named(glyph, plan.before.get(glyph), reason.to_string()));
        let post = face.table.post_names.iter().filter(|_| plan.changes_names());
        let old_post_names = post
            .flat_map(|post| face.table.post_differences().map(|glyph| named(glyph, post.get(glyph), String::new())));
        let code_points = plan.new_code_points().map(|(glyph_id, from, to)| CodePointsEntry {
            glyph_id,
            name: show_name(plan.before.get(glyph_id)),
            from: from.into(),
            to: to.into(),
        });
        Self {
            path: path.to_string_lossy().into(),
            face: plan.face,
            output: output.map(|output| output.to_string_lossy().into()),
            relative_path: None,
            glyph_count: Some(face.glyph_count()),
            renames: renames.collect(),
            code_points: code_points.collect(),
            kept: kept.collect(),
            old_post_names: old_post_names.collect(),
            warnings: plan.warnings.clone(),
            unmatched_entries: None,
            files: Vec::new(),
        }
    }

    /// How the face differs from this entry's names of that version, if it does.
    pub(super) fn mismatch(&self, face: &Face, version: NameVersion) -> Option<String> {
        let glyphs =
            self.renames.iter().map(|rename| rename.glyph_id).chain(self.old_post_names.iter().map(|old| old.glyph_id));
        let glyphs = glyphs.chain(self.code_points.iter().map(|entry| entry.glyph_id));
        if let Some(glyph) = glyphs.max().filter(|&glyph| usize::from(glyph) >= face.glyph_count()) {
            return Some(format!("the font has no glyph #{glyph}"));
        }
        let other = self.renames.iter().find(|rename| face.names().get(rename.glyph_id) != rename.name_at(version))?;
        let (glyph, expected) = (other.glyph_id, other.shown_at(version));
        Some(format!("glyph #{glyph} is `{}`, and the plan expects `{expected}`", show_name(face.names().get(glyph))))
    }

    /// The first of these versions that the face has.
    pub(super) fn version_of(&self, face: &Face, versions: [NameVersion; 2]) -> Option<NameVersion> {
        versions.into_iter().find(|&version| self.mismatch(face, version).is_none())
    }

    /// Whether the face has its names from this entry, and not from a new build or an undo.
    pub fn led_to(&self, face: &Face) -> bool {
        self.glyph_count.is_none_or(|count| count == face.glyph_count())
            && self.version_of(face, [NameVersion::Last, NameVersion::Interim]).is_some()
            && (!self.renames.is_empty()
                || !self.old_post_names.is_empty()
                || self.code_points_in(face).next().is_some())
    }

    /// The entries whose new code points the face has. It must have all of this entry's glyphs.
    fn code_points_in<'a>(&'a self, face: &'a Face) -> impl Iterator<Item = &'a CodePointsEntry> {
        self.code_points.iter().filter(|entry| are_same_code_points(&entry.to, face.stated_code_points(entry.glyph_id)))
    }

    /// Whether the face has all of this entry's new names.
    pub fn is_carried_out(&self, face: &Face) -> bool {
        self.mismatch(face, NameVersion::Last).is_none() && self.code_points_in(face).count() == self.code_points.len()
    }

    /// This entry after an earlier one that [led to](Self::led_to) its face, so that an undo goes back through both.
    pub fn after(mut self, earlier: Self, face: &Face) -> Self {
        let made = earlier.code_points_in(face).map(|entry| (entry.glyph_id, entry.clone()));
        let mut code_points = BTreeMap::from_iter(made);
        for latest in std::mem::take(&mut self.code_points) {
            code_points.entry(latest.glyph_id).and_modify(|first| first.to = latest.to.clone()).or_insert(latest);
        }
        self.code_points = code_points.into_values().collect();
        let mut renames = BTreeMap::new();
        for rename in earlier.renames {
            let to = show_name(face.names().get(rename.glyph_id));
            if to != rename.from {
                renames.insert(rename.glyph_id, RenameEntry { via: None, to, ..rename });
            }
        }
        let has_interim = !renames.is_empty();
        for latest in self.renames {
            let from = renames.remove(&latest.glyph_id).map_or_else(|| latest.from.clone(), |first| first.from);
            renames.insert(latest.glyph_id, RenameEntry { from, via: has_interim.then_some(latest.from), ..latest });
        }
        self.renames = renames.into_values().collect();
        if !earlier.old_post_names.is_empty() {
            self.old_post_names = earlier.old_post_names;
        }
        self
    }
}
