//! What a rule is made of.

use super::Severity;
use super::context::Context;
use super::subject::{Subject, Wording};
use crate::font::GlyphId;
use crate::meaning::Agreement;
use crate::rename::Proposal;

pub struct Rule {
    pub id: &'static str,
    pub level: Severity,
    pub docs: Docs,
    pub(super) stage: Stage,
    pub(super) fix: FixKind,
    /// Takes the glyphs that its stage leaves it to judge.
    pub(super) find: fn(&Context, &[GlyphId]) -> Vec<Hit>,
    /// Called only for findings that are shown.
    pub(super) describe: fn(&Subject) -> Wording,
}

/// The text of `glyphlint explain` and of `docs/rules.md`.
pub struct Docs {
    pub summary: &'static str,
    pub finds: &'static str,
    pub why: &'static str,
    pub example: &'static str,
    pub fix: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// Judges the names whose reading is misspelled. Like the next two, it leaves out empty and housekeeping names.
    Spelling,
    /// Judges those that no earlier rule of this stage has faulted, apart from glyph 0 and plain names
    /// for one of the glyph's code points.
    Meaning,
    /// Judges those that no rule of meaning has faulted.
    Style,
    /// Gets every glyph in order, and decides for itself.
    Font,
    /// Reports the faults that the reader of a source has found.
    Source,
}

/// What `fix` does about a finding.
#[derive(Clone, Copy)]
pub(super) enum FixKind {
    Rename,
    /// Only where the font shows what the glyph stands for.
    RenameIfShown,
    /// Only where nothing is lost by it.
    Shorten,
    /// The name must be spelled anew, even though it has the right text.
    Respell,
    /// A rename would hide a wrong cmap, so it waits for `--trust-cmap` unless the font shows that the name is wrong.
    TrustCmap,
    RewriteTable,
    /// Only a person can decide. This takes the glyph and the hit's item, and gives what to suggest to them.
    Propose(fn(&Context, GlyphId, u32) -> Option<Proposal>),
    ByHand,
}

impl FixKind {
    pub fn renames(self) -> bool {
        !matches!(self, Self::RewriteTable) && !self.is_by_hand()
    }

    pub fn is_by_hand(self) -> bool {
        matches!(self, Self::Propose(_) | Self::ByHand)
    }
}

/// A finding before it is put into words.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hit {
    /// `None` for the font as a whole.
    pub glyph: Option<GlyphId>,
    /// Anything that the rule needs again to describe it.
    pub item: u32,
}

impl Hit {
    pub fn each(candidates: &[GlyphId], is_faulty: impl Fn(GlyphId) -> bool) -> Vec<Self> {
        candidates
            .iter()
            .filter(|&&glyph| is_faulty(glyph))
            .map(|&glyph| Self { glyph: Some(glyph), item: 0 })
            .collect()
    }

    pub fn agreeing(cx: &Context, candidates: &[GlyphId], agreement: Agreement) -> Vec<Self> {
        Self::each(candidates, |glyph| cx.reading(glyph).agreement == agreement)
    }

    pub fn font_if(is_faulty: bool) -> Vec<Self> {
        is_faulty.then_some(Self { glyph: None, item: 0 }).into_iter().collect()
    }
}
