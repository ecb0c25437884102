//! What the user has chosen for the names of a plan.

use std::sync::Arc;

use foldhash::HashMap;
use globset::GlobSet;

use super::KeepReason;
use super::decisions::Decided;
use crate::agl::Scheme;
use crate::agl::spelling::{Lengths, NOTDEF};
use crate::font::{GlyphId, RenameObstacle, Result};
use crate::meaning::Evidence;

/// When a glyph is named for its code point although its name says otherwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trust {
    /// Only if the font shows that the name is wrong, as `fix` does.
    IfShownRight,
    /// Unless the font shows that the cmap is wrong, as `rename --to` does.
    #[default]
    UnlessShownWrong,
    /// `--trust-cmap`.
    Always,
}

#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub scheme: Scheme,
    pub lengths: Lengths,
    pub keep: GlobSet,
    pub rename_private: bool,
    /// Keep the names that PostScript needs in the `uni` scheme too.
    pub keep_postscript: bool,
    pub trust: Trust,
    /// The glyphs whose new names the source turned out not to take. The planner fills this in.
    pub obstacles: HashMap<GlyphId, RenameObstacle>,
    /// What a person has decided for the face. Only `fix` has any.
    pub decided: Option<Arc<Decided>>,
}

impl Choices {
    /// The same choices for respelling every name.
    pub fn for_scheme(&self, scheme: Scheme) -> Self {
        let trust = if self.trust == Trust::Always { Trust::Always } else { Trust::UnlessShownWrong };
        Self { scheme, trust, ..self.clone() }
    }

    pub(super) fn keeps_postscript_names(&self) -> bool {
        self.keep_postscript || self.scheme != Scheme::Uni
    }

    pub(super) fn is_decided(&self, glyph: GlyphId) -> bool {
        self.decided.as_ref().is_some_and(|decided| decided.has_name_for(glyph))
    }

    /// Whether a decision keeps the planner from giving the glyph this name.
    pub(super) fn withholds(&self, evidence: &Evidence, glyph: GlyphId, name: &[u8]) -> bool {
        let withholds = |decided: &Arc<Decided>| decided.withholds(name, evidence.code_points(glyph));
        self.decided.as_ref().is_some_and(withholds) && name != evidence.name(glyph)
    }

    /// Why a glyph may not be renamed, even by a map. Of two glyphs with one name, only one is protected.
    pub(super) fn keep_reason(&self, evidence: &Evidence, glyph: GlyphId) -> Result<Option<KeepReason>> {
        let name = evidence.name(glyph);
        if self.decided.as_ref().is_some_and(|decided| decided.keeps(glyph, name)) {
            return Ok(Some(KeepReason::Decided));
        } else if let Some(part) = evidence.face.seac_part_named(name)? {
            return Ok((part == glyph).then_some(KeepReason::SeacPart));
        }
        let matches = !self.keep.is_empty() && evidence.face.shown_names(glyph).any(|name| self.keep.is_match(name));
        let obstacle = self.obstacles.get(&glyph).copied().or_else(|| evidence.face.source_glyph(glyph)?.obstacle);
        let may_keep = || if name == NOTDEF { glyph.is_notdef() } else { evidence.owns_its_name(glyph) };
        Ok((matches && may_keep()).then_some(KeepReason::Protected).or(obstacle.map(KeepReason::InSource)))
    }
}
