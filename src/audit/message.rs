//! What a rule's `describe` gets, and the message that it returns.

use super::characters;
use super::commands::advice_to_correct_cmap;
use super::context::Context;
use crate::font::{Feature, GlyphId};
use crate::meaning::{Ground, Reading, Side, Verdict};
use crate::rename::KeepReason;
use crate::text::{abbreviated, show_name};
use crate::unicode;

pub(super) struct Message {
    /// Follows the glyph's name: "means …, but is mapped from …".
    pub problem: String,
    /// With a suggestion, only what follows the advice to take it: ", or correct the cmap".
    pub advice: String,
    pub suggestion: Option<String>,
    /// What to do before taking the suggestion, with the words that lead on to it.
    pub before_rename: &'static str,
    pub verdict: Option<(Side, String)>,
    /// The feature and the glyphs from which GSUB makes this one, where the finding rests on that.
    pub made_from: Option<(Feature, Vec<GlyphId>)>,
}

impl Message {
    pub fn new(problem: impl Into<String>, advice: impl Into<String>) -> Self {
        Self {
            problem: problem.into(),
            advice: advice.into(),
            suggestion: None,
            before_rename: "",
            verdict: None,
            made_from: None,
        }
    }

    /// `also` follows the advice to rename.
    pub fn rename(problem: impl Into<String>, name: String, also: &str) -> Self {
        Self { suggestion: Some(name), ..Self::new(problem, also) }
    }
}

/// One finding, as its rule is asked to describe it.
pub(super) struct FindingContext<'a> {
    pub cx: &'a Context<'a>,
    /// 0 for a finding about the whole font.
    pub glyph: GlyphId,
    pub item: u32,
    /// Asks the planner for the glyph's new name.
    pub planned_name: &'a dyn Fn() -> Option<String>,
    /// Asks it why there is none.
    pub keep_reason: &'a dyn Fn() -> Option<KeepReason>,
}

impl FindingContext<'_> {
    pub fn name(&self) -> &[u8] {
        self.cx.name(self.glyph)
    }

    pub fn reading(&self) -> &Reading {
        self.cx.reading(self.glyph)
    }

    pub fn describe(&self, text: &[char]) -> String {
        characters::describe(text, self.cx.unicode)
    }

    /// What the name means.
    pub fn text(&self) -> String {
        self.describe(&self.reading().text)
    }

    /// What the cmap says.
    pub fn code_points(&self) -> String {
        self.characters(self.cx.evidence.code_points(self.glyph))
    }

    /// Lists the first few characters one by one.
    pub fn characters(&self, all: &[char]) -> String {
        const NAMED: usize = 3;
        if let [_] = all {
            return self.describe(all);
        }
        let named = all.iter().take(NAMED).map(|&c| self.describe(&[c]));
        let more = (all.len() > NAMED).then(|| format!("{} more", all.len() - NAMED));
        named.chain(more).collect::<Vec<_>>().join(" and ")
    }

    /// A problem, and what the cmap says if it says anything.
    pub fn with_cmap(&self, problem: impl std::fmt::Display) -> String {
        if self.cx.is_unencoded(self.glyph) {
            problem.to_string()
        } else {
            format!("{problem}; it is mapped from {}", self.code_points())
        }
    }

    /// "#12 A".
    pub fn glyph_label(&self, glyph: GlyphId) -> String {
        match self.cx.name(glyph) {
            [] => format!("#{glyph}"),
            name => format!("#{glyph} {}", abbreviated(&show_name(name))),
        }
    }

    /// The problem with the advice to rename, and `also` after it.
    pub fn rename(&self, problem: impl Into<String>, also: &str) -> Message {
        let Some(name) = (self.planned_name)() else { return Message::new(problem, self.advice_without_a_name()) };
        let also = if also.is_empty() && name.starts_with("_.") { ", which is read as no text" } else { also };
        Message::rename(problem, name, also)
    }

    /// Advises the planned name, or `otherwise` if there is none.
    pub fn rename_or(&self, problem: String, also: &str, otherwise: &str) -> Message {
        match (self.planned_name)() {
            Some(name) => Message::rename(problem, name, also),
            None => Message::new(problem, otherwise),
        }
    }

    /// A message's advice, led by that to take its suggestion. In a source it says which of a glyph's two names is
    /// meant: `Delta` may ship as `uni2206`, and "rename to Delta" would make no sense to its designer.
    pub fn whole_advice(&self, message: &Message) -> String {
        let Some(name) = message.suggestion.as_deref() else { return message.advice.clone() };
        let lead = match self.cx.face.working_name(self.glyph) {
            None => "rename to ",
            Some(_) if self.cx.face.read_only.is_some() => "production names are off, so change its working name to ",
            Some(working_name) if working_name == name => "ship it under its working name: set its production name to ",
            Some(_) => "set its production name to ",
        };
        [message.before_rename, lead, name, &message.advice].concat()
    }

    pub fn is_in_source(&self) -> bool {
        self.cx.face.provenance.is_some()
    }

    /// Follows "the name is wrong:" or "the cmap is wrong:".
    pub fn reason(&self, verdict: Verdict) -> String {
        let unlike = match verdict.wrong_side {
            Side::Name => characters::show(&self.reading().text),
            Side::Cmap => characters::show(self.cx.evidence.standard_code_point(self.glyph).as_slice()),
        };
        match verdict.ground {
            Ground::Sign(words) => words.into(),
            Ground::DrawnLike(c) if unicode::may_be_blank(c) => format!("it is blank, and {unlike} is not"),
            Ground::DrawnLike(c) => format!("it is drawn like {}, not {unlike}", characters::show(&[c])),
        }
    }

    fn advice_without_a_name(&self) -> String {
        if let Some(verdict) = self.cx.evidence.verdict(self.glyph).filter(|it| it.wrong_side == Side::Cmap) {
            let (advice, reason) = (advice_to_correct_cmap(self.cx, self.glyph), self.reason(verdict));
            return format!("{advice}; the cmap is wrong: {reason}");
        }
        match (self.keep_reason)() {
            Some(why @ (KeepReason::SeacPart | KeepReason::ExpertEncoding)) => {
                format!("rename it in the source: {why}")
            }
            Some(why @ KeepReason::InSource(_)) => format!("the source cannot take a new name for it: {why}"),
            _ if self.is_in_source() => {
                "the source shows no better production name; choose one with `rename --set`, or ignore the finding"
                    .into()
            }
            _ => "the font shows no better name; choose one with `rename --set`, or ignore the finding".into(),
        }
    }
}
