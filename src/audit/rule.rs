//! What a rule is made of.

use super::Severity;
use super::context::{Context, Subject};
use super::rules::ALL;
use crate::font::{Feature, GlyphId};
use crate::meaning::{Agreement, Verdict};
use crate::text::did_you_mean;

pub struct Rule {
    pub id: &'static str,
    pub level: Severity,
    pub docs: Docs,
    pub(super) stage: Stage,
    pub(super) cure: Cure,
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
    pub cure: &'static str,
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
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cure {
    Rename,
    /// Only where the font shows what the glyph stands for.
    RenameIfShown,
    /// Either of two glyphs may give way.
    RenameEither,
    /// Only where nothing is lost by it.
    Shorten,
    /// The name must be spelled anew, even though it has the right text.
    Respell,
    /// A rename would hide a wrong cmap, so it waits for `--trust-cmap` unless the font shows that the name is wrong.
    TrustCmap,
    RewriteTable,
    ByHand,
}

impl Cure {
    pub fn renames(self) -> bool {
        !matches!(self, Self::RewriteTable | Self::ByHand)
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

pub(super) struct Wording {
    /// Follows the glyph's name: "means …, but is mapped from …".
    pub problem: String,
    pub advice: String,
    pub suggestion: Option<String>,
    pub verdict: Option<Verdict>,
    /// The feature and the glyphs from which GSUB makes this one, where the finding rests on that.
    pub made_from: Option<(Feature, Vec<GlyphId>)>,
}

impl Wording {
    pub fn new(problem: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { problem: problem.into(), advice: advice.into(), suggestion: None, verdict: None, made_from: None }
    }

    /// `also` follows the advice to rename.
    pub fn rename(problem: impl Into<String>, name: String, also: &str) -> Self {
        let advice = ["rename to ", &name, also].concat();
        Self { suggestion: Some(name), ..Self::new(problem, advice) }
    }
}

/// A rule's place in the list, which is also the order of findings on one glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(u8);

impl RuleId {
    pub const COUNT: usize = ALL.len();

    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..Self::COUNT as u8).map(Self)
    }

    pub fn parse(id: &str) -> Result<Self, String> {
        let found = Self::all().find(|rule| rule.id() == id.trim());
        found.ok_or_else(|| format!("there is no rule `{id}`{}", did_you_mean(id, Self::all().map(Self::id))))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn rule(self) -> &'static Rule {
        ALL[self.index()]
    }

    pub fn id(self) -> &'static str {
        self.rule().id
    }

    /// The rule that this one was split from. What users have said of that one holds for this one too.
    pub fn parent(self) -> Option<Self> {
        let (_, parent) = super::rules::SPLIT_FROM.iter().find(|(rule, _)| rule.id == self.id())?;
        Self::all().find(|rule| rule.id() == parent.id)
    }

    /// Whether a list of rules has this one, or its parent.
    pub fn is_among(self, rules: &[Self]) -> bool {
        rules.contains(&self) || self.parent().is_some_and(|parent| rules.contains(&parent))
    }

    pub fn has_cure_in_fix(self) -> bool {
        self.rule().cure != Cure::ByHand
    }

    /// What `fix` can do, for the manual.
    pub fn fix_note(self) -> &'static str {
        match (self.rule().cure, self.rule().level) {
            (Cure::ByHand, _) => "no",
            (Cure::TrustCmap, _) => "if the font shows that the name is wrong, else with --trust-cmap",
            (_, Severity::Note) => "with --select, or if raised to a warning",
            (Cure::RenameIfShown, _) => "if the font shows what the glyph stands for",
            (Cure::Shorten, _) => "if nothing is lost by it",
            _ => "yes",
        }
    }
}
