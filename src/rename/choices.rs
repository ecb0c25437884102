//! What the user has chosen for the names of a plan.

use foldhash::HashMap;
use globset::GlobSet;

use super::KeepReason;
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

    /// Why a glyph may not be renamed, even by a map. Of two glyphs with one name, only one is protected.
    pub(super) fn keep_reason(&self, evidence: &Evidence, glyph: GlyphId) -> Result<Option<KeepReason>> {
        let name = evidence.name(glyph);
        if let Some(part) = evidence.face.seac_part_named(name)? {
            return Ok((part == glyph).then_some(KeepReason::SeacPart));
        }
        let matches = !self.keep.is_empty() && evidence.face.shown_names(glyph).any(|name| self.keep.is_match(name));
        let obstacle = self.obstacles.get(&glyph).copied().or_else(|| evidence.face.source_glyph(glyph)?.obstacle);
        let may_keep = || if name == NOTDEF { glyph.is_notdef() } else { evidence.owns_its_name(glyph) };
        Ok((matches && may_keep()).then_some(KeepReason::Protected).or(obstacle.map(KeepReason::InSource)))
    }
}
