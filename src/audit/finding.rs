//! One thing that is wrong, in words.

use super::{RuleId, Severity};
use crate::font::{Feature, GlyphId, Location};
use crate::meaning::Side;
use crate::unicode::Text;

/// One thing that is wrong with a glyph's name, or with a font as a whole.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) rule: RuleId,
    pub(crate) severity: Severity,
    pub(crate) face: u32,
    pub(crate) glyph: Option<GlyphId>,
    pub(crate) name: Option<String>,
    pub(crate) working_name: Option<String>,
    pub(crate) location: Option<Location>,
    pub(crate) name_text: Text,
    pub(crate) code_points: Text,
    pub(crate) problem: String,
    pub(crate) advice: String,
    pub(crate) suggestion: Option<String>,
    /// The side that is wrong, and the reason.
    pub(crate) verdict: Option<(Side, String)>,
    pub(crate) made_from: Option<(Feature, Vec<GlyphId>)>,
    pub(crate) fixable: bool,
    /// Only for the HTML report.
    pub(crate) correction: Option<Box<Correction>>,
}

/// What a glyph should get if it is the cmap that is wrong.
#[derive(Clone, Debug)]
pub struct Correction {
    pub code_points: Text,
    /// If the glyph has another's drawing, that one's name, which goes with its code points.
    pub name: Option<String>,
}

impl Finding {
    /// The most code points, or characters of text, that a finding lists. A glyph can have a million.
    pub(crate) const MOST_LISTED: usize = 64;

    /// The rule's id, such as `cmap-mismatch`.
    pub fn rule(&self) -> &'static str {
        self.rule.id()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The face's place in its collection; 0 for a single font.
    pub fn face(&self) -> u32 {
        self.face
    }

    /// `None` for a finding about the whole font.
    pub fn glyph_id(&self) -> Option<u32> {
        self.glyph.map(u32::from)
    }

    /// The glyph's name, with `\xNN` for each byte outside printable ASCII.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The name to use instead, if a rename removes the finding.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    /// What is wrong and what to do about it. The wording may change between releases.
    pub fn message(&self) -> String {
        match self.label() {
            Some(label) => [&label, " ", &self.problem, "; ", &self.advice].concat(),
            None => [&self.problem, "; ", &self.advice].concat(),
        }
    }

    /// For a finding that rests on a substitution, its first few input glyphs.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = GlyphId> {
        self.made_from.iter().flat_map(|(_, inputs)| inputs).copied().take(8)
    }

    /// The glyph's name for messages, with its working name. It is shortened if long, and never empty.
    pub(crate) fn label(&self) -> Option<String> {
        self.glyph
            .map(|_| crate::text::glyph_label(self.name.as_deref().unwrap_or_default(), self.working_name.as_deref()))
    }
}
