//! Runs the rules over one face.

use super::context::Context;
use super::rule::{Hit, Stage};
use super::{RuleId, Severity};
use crate::font::GlyphId;

#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    pub rule: RuleId,
    pub severity: Severity,
    pub hit: Hit,
}

impl Found {
    pub fn key(&self) -> (Option<GlyphId>, RuleId) {
        (self.hit.glyph, self.rule)
    }
}

/// The findings of at least this severity, by glyph id and then by rule.
pub(super) fn run(cx: &Context, least: Severity) -> Vec<Found> {
    let level = |rule: RuleId| cx.settings.level(rule).filter(|&level| level >= least);
    let all: Vec<GlyphId> = cx.glyphs.ids().collect();
    let is_judged = |&glyph: &GlyphId| !cx.name(glyph).is_empty() && !cx.reading(glyph).is_housekeeping;
    let named: Vec<GlyphId> = all[..cx.face.table.read_count].iter().copied().filter(is_judged).collect();
    let mut unfaulted = named.strip_prefix(&[0]).unwrap_or(&named).to_vec();
    // A rule of meaning runs even when it is off, so that its glyphs are not exposed to the rules after it.
    let last_in_chain = RuleId::all()
        .rfind(|&rule| level(rule).is_some() && matches!(rule.rule().stage, Stage::Meaning | Stage::Style));

    let mut found = Vec::new();
    for id in RuleId::all() {
        let rule = id.rule();
        if level(id).is_none() && (rule.stage != Stage::Meaning || Some(id) > last_in_chain) {
            continue;
        }
        let candidates = match rule.stage {
            Stage::Spelling => &named,
            Stage::Meaning | Stage::Style => &unfaulted,
            Stage::Font => &all,
        };
        let hits = (rule.find)(cx, candidates);
        if rule.stage == Stage::Meaning && !hits.is_empty() {
            let mut faulted = hits.iter().map(|hit| hit.glyph).peekable();
            unfaulted.retain(|&glyph| faulted.next_if_eq(&Some(glyph)).is_none());
        }
        let Some(severity) = level(id) else { continue };
        let hits = hits.into_iter().filter(|hit| !cx.settings.is_exempt(id, hit.glyph.map(|glyph| cx.name(glyph))));
        found.extend(hits.map(|hit| Found { rule: id, severity, hit }));
    }
    found.sort_by_key(Found::key);
    found
}
