//! What a rule is made of.

use super::Severity;
use super::context::Context;
use super::message::{FindingContext, Message};
use crate::font::GlyphId;
use crate::meaning::Agreement;
use crate::rename::Proposal;

pub struct Rule {
    pub id: &'static str,
    pub level: Severity,
    /// This and the next four are the text of `glyphlint explain` and of `docs/rules.md`.
    pub summary: &'static str,
    pub finds: &'static str,
    pub why: &'static str,
    pub example: &'static str,
    pub remedy: &'static str,
    pub(super) category: RuleCategory,
    pub(super) fix: FixKind,
    /// Gets the glyphs that the rule's category selects. A rule of meaning may get only some, so it must judge each by
    /// itself, and keep their order.
    pub(super) find: fn(&Context, &[GlyphId]) -> Vec<Violation>,
    /// Called only for findings that are shown.
    pub(super) describe: fn(&FindingContext) -> Message,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RuleCategory {
    /// Gets misspelled names, such as `be-cy`. This and the next two leave out empty names and those like `.null`.
    Spelling,
    /// Gets the glyphs that no earlier rule about meaning has reported, except glyph 0 and plainly right ones such as
    /// `A` at U+0041.
    Meaning,
    /// Gets the glyphs that no rule about meaning has reported.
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
    /// The name has the right text in the wrong spelling: `afii10017` for `uni0410`.
    Respell,
    /// A rename could hide a wrong cmap, so it needs `--trust-cmap` unless the font shows that the name is wrong.
    TrustCmap,
    RewriteTable,
    /// Only a person can decide. The function takes the glyph and the violation's item, and gives a suggestion.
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

/// What a rule's `find` returns for each finding.
#[derive(Clone, Copy, Debug)]
pub(super) struct Violation {
    /// `None` for the font as a whole.
    pub glyph: Option<GlyphId>,
    /// A number that `describe` needs, such as the other glyph of a duplicate.
    pub item: u32,
    /// True, but it spoils no text. It is a note unless the user has chosen the rule's level.
    pub is_minor: bool,
}

impl Violation {
    pub fn new(glyph: Option<GlyphId>, item: u32) -> Self {
        Self { glyph, item, is_minor: false }
    }

    pub fn at(glyph: GlyphId, item: u32) -> Self {
        Self::new(Some(glyph), item)
    }

    pub fn minor_if(mut violations: Vec<Self>, is_minor: impl Fn(GlyphId) -> bool) -> Vec<Self> {
        violations.iter_mut().for_each(|violation| violation.is_minor = violation.glyph.is_some_and(&is_minor));
        violations
    }

    pub fn each(candidates: &[GlyphId], is_faulty: impl Fn(GlyphId) -> bool) -> Vec<Self> {
        candidates.iter().filter(|&&glyph| is_faulty(glyph)).map(|&glyph| Self::at(glyph, 0)).collect()
    }

    pub fn agreeing(cx: &Context, candidates: &[GlyphId], agreement: Agreement) -> Vec<Self> {
        Self::each(candidates, |glyph| cx.reading(glyph).agreement == agreement)
    }

    pub fn font_if(is_faulty: bool) -> Vec<Self> {
        is_faulty.then_some(Self::new(None, 0)).into_iter().collect()
    }
}
