//! What the user has chosen for the names of a plan.

use foldhash::HashMap;
use globset::GlobSet;

use super::Hold;
use crate::agl::Scheme;
use crate::agl::spelling::{Lengths, NOTDEF};
use crate::font::{GlyphId, RenameObstacle, Result};
use crate::meaning::Evidence;

/// When a glyph is named for its code point although its name says otherwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trust {
    /// Where the font shows that the name is the wrong side, as `fix` does.
    IfShownRight,
    /// Unless the font shows that the cmap is, as `rename --to` does.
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

    /// Why not even a map may rename a glyph. Of two with one name, only one can keep it.
    pub(super) fn hold(&self, evidence: &Evidence, glyph: GlyphId) -> Result<Option<Hold>> {
        let name = evidence.name(glyph);
        if let Some(part) = evidence.face.seac_part_named(name)? {
            return Ok((part == glyph).then_some(Hold::SeacPart));
        }
        let matches = !self.keep.is_empty() && evidence.face.shown_names(glyph).any(|name| self.keep.is_match(name));
        let obstacle = self.obstacles.get(&glyph).copied().or_else(|| evidence.face.source_glyph(glyph)?.obstacle);
        let may_keep = || if name == NOTDEF { glyph == 0 } else { evidence.owns_its_name(glyph) };
        Ok((matches && may_keep()).then_some(Hold::Protected).or(obstacle.map(Hold::InSource)))
    }
}
