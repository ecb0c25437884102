//! What a rule can ask about the face that it judges.

use std::cell::OnceCell;

use crate::agl::Scheme;
use crate::font::{Face, GlyphId};
use crate::meaning::{Evidence, Reading};
use crate::rename::{self, Choices, Plan};
use crate::source::Project;
use crate::unicode::Database;

pub(super) struct Context<'a> {
    pub evidence: &'a Evidence<'a>,
    pub face: &'a Face,
    /// The source that builds the face; `None` for a compiled font.
    pub source: Option<&'a Project>,
    pub choices: &'a Choices,
    pub unicode: &'a Database,
    /// The scheme that names must follow, if any.
    pub scheme: Option<Scheme>,
    /// Whether every encoded glyph is to be drawn, and not only the disputed ones.
    pub compares_drawings: bool,
    /// Starts empty; ask [`Self::scheme_plan`].
    pub scheme_plan: OnceCell<Option<Plan>>,
}

impl<'a> Context<'a> {
    pub fn name(&self, glyph: GlyphId) -> &'a [u8] {
        self.evidence.name(glyph)
    }

    pub fn reading(&self, glyph: GlyphId) -> &Reading {
        self.evidence.reading(glyph)
    }

    pub fn is_unencoded(&self, glyph: GlyphId) -> bool {
        self.evidence.code_points(glyph).is_empty()
    }

    /// What `rename --to` the chosen scheme would do.
    pub fn scheme_plan(&self) -> Option<&Plan> {
        let choices = self.choices.for_scheme(self.scheme?);
        self.scheme_plan.get_or_init(|| rename::to_scheme(self.evidence, self.source, &choices).ok()).as_ref()
    }
}
