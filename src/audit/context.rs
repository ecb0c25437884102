//! What a rule can ask about the face that it judges.

use std::cell::OnceCell;

use super::Settings;
use super::rule::Wording;
use crate::font::{Face, GlyphId};
use crate::meaning::{Glyphs, Reading, Side};
use crate::rename::{self, Plan};
use crate::text::{abbreviated, show_name};

pub(super) struct Context<'a> {
    pub glyphs: Glyphs<'a>,
    pub face: &'a Face,
    pub settings: &'a Settings,
    scheme_plan: OnceCell<Option<Plan>>,
}

impl<'a> Context<'a> {
    pub fn new(face: &'a Face, settings: &'a Settings) -> Self {
        Self { face, glyphs: Glyphs::new(face), settings, scheme_plan: OnceCell::new() }
    }

    pub fn name(&self, glyph: GlyphId) -> &'a [u8] {
        self.glyphs.name(glyph)
    }

    pub fn reading(&self, glyph: GlyphId) -> &Reading {
        self.glyphs.reading(glyph)
    }

    pub fn is_unencoded(&self, glyph: GlyphId) -> bool {
        self.glyphs.code_points(glyph).is_empty()
    }

    /// What `rename --to` the chosen scheme would do.
    pub fn scheme_plan(&self) -> Option<&Plan> {
        let choices = self.settings.choices.for_scheme(self.settings.scheme?);
        self.scheme_plan.get_or_init(|| rename::to_scheme(&self.glyphs, &choices, &[]).ok()).as_ref()
    }
}

/// One finding, as its rule is asked to describe it.
pub(super) struct Subject<'a> {
    pub cx: &'a Context<'a>,
    /// 0 for a finding about the whole font.
    pub glyph: GlyphId,
    pub item: u32,
    /// Asks the planner for the glyph's new name.
    pub planned_name: &'a dyn Fn() -> Option<String>,
}

impl Subject<'_> {
    pub fn name(&self) -> &[u8] {
        self.cx.name(self.glyph)
    }

    pub fn reading(&self) -> &Reading {
        self.cx.reading(self.glyph)
    }

    pub fn describe(&self, text: &[char]) -> String {
        self.cx.settings.unicode.describe(text)
    }

    /// What the name means.
    pub fn text(&self) -> String {
        self.describe(&self.reading().text)
    }

    /// What the cmap says.
    pub fn code_points(&self) -> String {
        self.characters(self.cx.glyphs.code_points(self.glyph))
    }

    /// Each by itself, not as one text.
    pub fn characters(&self, all: &[char]) -> String {
        const NAMED: usize = 3;
        if let [_] = all {
            return self.describe(all);
        }
        let named = all.iter().take(NAMED).map(|&c| self.describe(&[c]));
        named
            .chain((all.len() > NAMED).then(|| format!("{} more", all.len() - NAMED)))
            .collect::<Vec<_>>()
            .join(" and ")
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
    pub fn rename(&self, problem: impl Into<String>, also: &str) -> Wording {
        match (self.planned_name)() {
            Some(name) if name.starts_with("_.") && also.is_empty() => {
                Wording::rename(problem, name, ", which is read as no text")
            }
            Some(name) => Wording::rename(problem, name, also),
            None => Wording::new(problem, self.advice_without_a_name()),
        }
    }

    fn advice_without_a_name(&self) -> String {
        let face = self.cx.face;
        match self.cx.glyphs.verdict(self.glyph) {
            Some(verdict) if verdict.wrong_side == Side::Cmap => {
                format!("correct the cmap, which is wrong: {}", verdict.reason)
            }
            _ if face.seac_part_named(self.name()).ok().flatten() == Some(self.glyph) => {
                "rename it in the source: an accented glyph (seac) finds it by this name".into()
            }
            _ if face.expert_encoding_needs(self.name()) => {
                "rename it in the source: the font's built-in encoding finds it by this name".into()
            }
            _ => "the font shows no better name; choose one with `rename --set`, or ignore the rule for this glyph"
                .into(),
        }
    }
}
