//! The JSON form of a plan: what `rename --format json` prints, and `--map` replays or undoes by glyph id.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::keyed::json_problem;
use super::{Origin, Problem};
use crate::font::{Error, Face, GlyphId, Result};
use crate::meaning::Glyphs;
use crate::rename::assigned::{Assigned, Licence, Wish};
use crate::rename::{Choices, Plan};
use crate::text::{parse_name, show_name};

pub const SCHEMA_VERSION: u32 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub struct FontEntry {
    pub path: String,
    #[serde(default)]
    pub face: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    #[serde(default)]
    pub glyph_count: Option<usize>,
    pub renames: Vec<RenameEntry>,
    #[serde(default)]
    pub kept: Vec<NameEntry>,
    /// What `post` called glyphs that the CFF charset called otherwise, so that an undo restores both.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub old_post_names: Vec<NameEntry>,
    #[serde(default)]
    pub warnings: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unmatched_entries: Option<usize>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct RenameEntry {
    pub glyph_id: GlyphId,
    pub from: String,
    pub to: String,
    #[serde(default)]
    pub reason: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct NameEntry {
    pub glyph_id: GlyphId,
    pub name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reason: String,
}

impl FontEntry {
    pub fn new(path: &Path, output: Option<&Path>, face: &Face, plan: &Plan) -> Self {
        let renames = plan.renames().map(|(glyph_id, reason)| RenameEntry {
            glyph_id,
            from: show_name(plan.before.get(glyph_id)),
            to: show_name(plan.after.get(glyph_id)),
            reason: reason.to_string(),
        });
        let named = |glyph_id, name, reason| NameEntry { glyph_id, name: show_name(name), reason };
        let post = face.table.post_names.iter().filter(|_| plan.changes_font());
        Self {
            path: path.to_string_lossy().into(),
            face: plan.face,
            output: output.map(|output| output.to_string_lossy().into()),
            glyph_count: Some(face.glyph_count()),
            renames: renames.collect(),
            kept: plan
                .kept
                .iter()
                .map(|(&glyph, hold)| named(glyph, plan.before.get(glyph), hold.to_string()))
                .collect(),
            old_post_names: post
                .flat_map(|post| {
                    face.table.post_differences().map(|glyph| named(glyph, post.get(glyph), String::new()))
                })
                .collect(),
            warnings: plan.warnings.clone(),
            unmatched_entries: None,
        }
    }

    /// How many components at the end of a path are those of this entry's input or output.
    fn likeness(&self, path: &Path) -> usize {
        let path = path.to_string_lossy();
        let shared = |saved: &String| {
            saved.rsplit(['/', '\\']).zip(path.rsplit(['/', '\\'])).take_while(|(a, b)| a == b).count()
        };
        self.output.iter().chain([&self.path]).map(shared).max().unwrap_or(0)
    }

    /// Each glyph with the name that it must have now, and the name that it gets.
    fn steps(&self, reverse: bool) -> impl Iterator<Item = (GlyphId, Vec<u8>, Vec<u8>)> {
        self.renames.iter().map(move |rename| {
            let [from, to] = (if reverse { [&rename.to, &rename.from] } else { [&rename.from, &rename.to] })
                .map(|name| parse_name(name));
            (rename.glyph_id, from, to)
        })
    }

    /// Why the face is not the one that these steps start from.
    fn misfit(&self, face: &Face, reverse: bool) -> Option<String> {
        let beyond =
            self.renames.iter().map(|rename| rename.glyph_id).chain(self.old_post_names.iter().map(|old| old.glyph_id));
        if let Some(glyph) = beyond.max().filter(|&glyph| usize::from(glyph) >= face.glyph_count()) {
            return Some(format!("the font has no glyph #{glyph}"));
        }
        let (glyph, expected, _) = self.steps(reverse).find(|(glyph, from, _)| face.names().get(*glyph) != from)?;
        Some(format!(
            "glyph #{glyph} is `{}`, and the plan expects `{}`",
            show_name(face.names().get(glyph)),
            show_name(&expected)
        ))
    }
}

pub(super) struct SavedPlan {
    fonts: Vec<FontEntry>,
    origin: Origin,
}

impl SavedPlan {
    /// `None` if the JSON is not a plan.
    pub fn read(text: &str, origin: Origin) -> std::result::Result<Option<Self>, Problem> {
        #[derive(Deserialize)]
        struct Version {
            schema_version: Option<serde_json::Value>,
        }
        #[derive(Deserialize)]
        struct Document {
            fonts: Vec<FontEntry>,
        }
        let version: Version = serde_json::from_str(text).map_err(|error| json_problem(&error))?;
        match version.schema_version.and_then(|version| version.as_u64()) {
            None => Ok(None),
            Some(version) if version == u64::from(SCHEMA_VERSION) => {
                let document: Document = serde_json::from_str(text).map_err(|error| json_problem(&error))?;
                Ok(Some(Self { fonts: document.fonts, origin }))
            }
            Some(version) => Err(Problem(None, format!("a plan of version {version}, which needs a newer glyphlint"))),
        }
    }

    /// The entry to apply; `None` if the plan has nothing to do for this face.
    fn entry_for(&self, face: &Face, path: &Path, reverse: bool) -> Result<Option<&FontEntry>> {
        let entries = || self.fonts.iter().filter(|entry| entry.face == face.index);
        let best = entries().map(|entry| entry.likeness(path)).max().unwrap_or(0);
        // With no path to go by, the names themselves must tell, and an entry without renames fits anything.
        let candidates: Vec<_> =
            entries().filter(|entry| entry.likeness(path) == best && (best > 0 || !entry.renames.is_empty())).collect();
        let mut fitting = candidates.iter().filter(|entry| entry.misfit(face, reverse).is_none());
        let refusal = |problem: String| Err(Error::Map(format!("{}: {problem}", self.origin)));
        match (fitting.next(), candidates.first()) {
            (Some(first), _) if fitting.all(|other| other.steps(reverse).eq(first.steps(reverse))) => Ok(Some(first)),
            (Some(_), _) => {
                refusal("several of its entries fit this font; give the font the path that it has in the plan".into())
            }
            // The face is already as the plan would leave it.
            _ if candidates.iter().any(|entry| entry.misfit(face, !reverse).is_none()) => Ok(None),
            (None, Some(entry)) if best > 0 || entries().count() == 1 => {
                refusal(format!("the plan is not for this font: {}", entry.misfit(face, reverse).unwrap_or_default()))
            }
            // A plan may be for some faces of a collection only.
            (None, None) if !self.fonts.is_empty() => Ok(None),
            _ => Err(Error::Refused(format!("{} has no entry for this font", self.origin))),
        }
    }

    pub fn assign(
        &self,
        glyphs: &Glyphs,
        path: &Path,
        reverse: bool,
        choices: &Choices,
        licence: Licence,
    ) -> Result<Assigned> {
        let Some(entry) = self.entry_for(glyphs.face, path, reverse)? else { return Ok(Assigned::default()) };
        let steps: Vec<_> = entry.steps(reverse).collect();
        let mut targets = foldhash::HashMap::default();
        if let Some((glyph, ..)) = steps.iter().find(|(glyph, _, to)| *targets.entry(glyph).or_insert(to) != to) {
            return Err(Error::Map(format!("{}: glyph #{glyph} is renamed twice", self.origin)));
        }
        let strips = !steps.is_empty() && steps.iter().all(|(.., to)| to.is_empty());
        let licence = Licence {
            illegal_names: licence.illegal_names || strips,
            duplicates: licence.duplicates || strips,
            ..licence
        };
        let wishes = steps.iter().map(|(glyph, _, to)| Wish { glyph: *glyph, name: to, origin: &self.origin });
        let mut assigned = Assigned::new(glyphs, wishes.collect(), choices, licence)?;
        if reverse {
            assigned.post_names =
                entry.old_post_names.iter().map(|old| (old.glyph_id, parse_name(&old.name))).collect();
        }
        Ok(assigned)
    }
}
