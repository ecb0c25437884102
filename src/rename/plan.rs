//! What a rename will do to one face.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::encode::EncodePlan;
use super::pass::Pass;
use super::{KeepReason, Reason};
use crate::font::{Edit, Face, GlyphId, Names};
use crate::source::NewCodePoints;

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub face: u32,
    pub before: Arc<Names>,
    pub after: Arc<Names>,
    /// By glyph id; `None` for a glyph that was never given another name.
    reasons: Vec<Option<Reason>>,
    pub kept: BTreeMap<GlyphId, KeepReason>,
    /// The table is written even if no name changes, to repair it.
    pub repairs_table: bool,
    /// Names that are to stand in `post` in place of the CFF charset's; only an undo has any.
    pub post_overrides: Vec<(GlyphId, Vec<u8>)>,
    /// New code points, which only a decision or its undo asks for.
    pub encoding: Option<Arc<EncodePlan>>,
    pub warnings: Vec<String>,
}

impl Plan {
    pub fn unchanged(face: &Face) -> Self {
        let names = &face.table.names;
        Self { face: face.index, before: names.clone(), after: names.clone(), ..Self::default() }
    }

    /// Adds a pass. A glyph that several passes rename keeps the first reason.
    pub(super) fn absorb(&mut self, pass: Pass) {
        self.reasons.resize(self.before.count(), None);
        for (glyph, reason) in pass.moves {
            self.reasons[glyph].get_or_insert(reason);
            self.kept.remove(&glyph);
        }
        self.kept.extend(pass.kept);
        self.after = pass.names;
    }

    pub fn renames(&self) -> impl Iterator<Item = (GlyphId, Reason)> {
        let reasons = self.before.ids().zip(&self.reasons).filter_map(|(glyph, reason)| Some((glyph, (*reason)?)));
        reasons.filter(|&(glyph, _)| self.is_renamed(glyph))
    }

    pub fn is_renamed(&self, glyph: GlyphId) -> bool {
        self.before.get(glyph) != self.after.get(glyph)
    }

    /// Each glyph that gets other code points, with those that it has and those that it gets.
    pub fn new_code_points(&self) -> impl Iterator<Item = (GlyphId, &[char], &[char])> {
        self.encoding.iter().flat_map(|plan| {
            plan.previous.iter().map(|(glyph, old)| (*glyph, &old[..], &plan.code_points.by_glyph[glyph][..]))
        })
    }

    pub fn changes_names(&self) -> bool {
        self.repairs_table || self.renames().next().is_some()
    }

    pub fn changes_font(&self) -> bool {
        self.changes_names() || self.encoding.is_some()
    }

    /// The face as it will read once the plan is written.
    pub fn applied_to(&self, face: &Face) -> Face {
        let renamed = face.renamed(self.after.clone());
        self.encoding.as_ref().map(|encoding| encoding.applied_to(&renamed)).unwrap_or(renamed)
    }

    /// For a source, which is edited glyph by glyph and not given a whole cmap.
    pub fn code_points(&self) -> NewCodePoints {
        self.encoding.as_ref().map(|encoding| encoding.code_points.clone()).unwrap_or_default()
    }

    /// Empty if the face stays as it is.
    pub fn edits(&self, face: &Face) -> Vec<Edit> {
        let in_post = (!self.post_overrides.is_empty()).then(|| {
            let overrides: BTreeMap<_, _> =
                self.post_overrides.iter().map(|(glyph, name)| (*glyph, &name[..])).collect();
            Arc::new(self.after.ids().map(|glyph| *overrides.get(&glyph).unwrap_or(&self.after.get(glyph))).collect())
        });
        let names = self.changes_names().then(|| Edit::Names { names: self.after.clone(), in_post });
        names.into_iter().chain(self.encoding.as_ref().and_then(|encoding| encoding.edit(face))).collect()
    }
}
