//! Audits the faces of a file: finds everything, counts it, and puts into words what will be shown.

use std::cell::OnceCell;
use std::sync::Arc;

use super::baseline::{Key, Known};
use super::context::{Context, Subject};
use super::engine::Found;
use super::fix::{self, Fix};
use super::rule::Cure;
use super::{Finding, RuleId, Settings, Severity};
use crate::font::{Face, GlyphId, NameSource, Names};
use crate::meaning::Glyphs;
use crate::rename::{self, Choices};
use crate::text::show_name;

/// Which findings are put into words. All are counted.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    pub least: Severity,
    pub per_rule: usize,
    /// Also list every finding as a baseline would record it.
    pub keys: bool,
}

impl Detail {
    pub const ALL: Self = Self { least: Severity::Note, per_rule: usize::MAX, keys: false };
}

#[derive(Clone, Copy, Debug)]
pub struct RuleCount {
    pub rule: RuleId,
    pub severity: Severity,
    pub count: usize,
}

#[derive(Debug)]
pub struct FaceAudit {
    pub face: u32,
    pub outlines: &'static str,
    pub glyph_count: usize,
    pub name_source: NameSource,
    /// By glyph id, those about the whole font first.
    pub findings: Vec<Finding>,
    /// Worst first.
    pub counts: Vec<RuleCount>,
    /// The errors and warnings that `fix` would make go away.
    pub fixable: usize,
    pub baselined: usize,
    pub keys: Vec<Key>,
    pub remarks: Vec<String>,
}

impl FaceAudit {
    pub fn count(&self, severity: Severity) -> usize {
        self.counts.iter().filter(|count| count.severity == severity).map(|count| count.count).sum()
    }

    pub fn of_rule(&self, rule: RuleId) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| finding.rule == rule)
    }
}

/// `known` holds the baseline's entries for this file; those that match a finding are used up.
pub fn audit_faces(faces: &[Face], settings: &Settings, detail: Detail, known: &mut Known) -> Vec<FaceAudit> {
    let mut results = Vec::with_capacity(faces.len());
    let (named, nameless): (Vec<_>, Vec<_>) = faces.iter().cloned().partition(Face::has_names);
    // Faces without names have nothing to plan together, and are the largest: one at a time saves memory.
    for group in rename::groups(&named, true).into_iter().chain(rename::groups(&nameless, false)) {
        let audits: Vec<_> =
            group.members.iter().map(|face| fix::audited(Glyphs::new(face), settings, Severity::Note)).collect();
        let fixed = fix::fix(&group, &audits, settings).ok();
        for (member, (cx, found)) in audits.iter().enumerate() {
            let advisor = Advisor { cx, found, fixed: fixed.as_ref(), member, bolder_names: Default::default() };
            results.push(advisor.summarise(detail, known));
        }
    }
    results.sort_by_key(|audit| audit.face);
    results
}

struct Advisor<'a> {
    cx: &'a Context<'a>,
    found: &'a [Found],
    fixed: Option<&'a Fix>,
    /// The face's place in the group that `fixed` is for.
    member: usize,
    /// For errors and warnings, and for notes.
    bolder_names: [OnceCell<Option<Arc<Names>>>; 2],
}

impl Advisor<'_> {
    fn summarise(&self, detail: Detail, known: &mut Known) -> FaceAudit {
        let face = self.cx.face;
        let mut counts: [Option<RuleCount>; RuleId::COUNT] = [None; RuleId::COUNT];
        let (mut findings, mut keys, mut fixable, mut baselined) = (Vec::new(), Vec::new(), 0, 0);
        for found in self.found {
            if detail.keys {
                keys.push(self.key(found));
            }
            if !known.is_empty() && known.take(&self.key(found)) {
                baselined += 1;
                continue;
            }
            let tally = counts[found.rule.index()].get_or_insert(RuleCount {
                rule: found.rule,
                severity: found.severity,
                count: 0,
            });
            tally.count += 1;
            let is_fixable = self.is_fixable(found);
            fixable += usize::from(is_fixable);
            if found.severity >= detail.least && tally.count <= detail.per_rule {
                findings.push(self.describe(found, is_fixable));
            }
        }
        let mut counts: Vec<_> = counts.into_iter().flatten().collect();
        counts.sort_by_key(|count| std::cmp::Reverse(count.severity));
        let (outlines, glyph_count, name_source) = (face.outlines, face.glyph_count(), face.table.source);
        FaceAudit {
            face: face.index,
            outlines,
            glyph_count,
            name_source,
            findings,
            counts,
            fixable,
            baselined,
            keys,
            remarks: face.remarks(),
        }
    }

    fn key(&self, found: &Found) -> Key {
        let (name, code_points) = found
            .hit
            .glyph
            .map_or((&[][..], &[][..]), |glyph| (self.cx.name(glyph), self.cx.glyphs.code_points(glyph)));
        Key::new(self.cx.face.index, found.rule.id(), &show_name(name), code_points)
    }

    fn is_fixable(&self, found: &Found) -> bool {
        let is_gone =
            |fixed: &Fix| fixed.remaining[self.member].binary_search_by_key(&found.key(), Found::key).is_err();
        found.severity >= Severity::Warning && self.cx.face.read_only.is_none() && self.fixed.is_some_and(is_gone)
    }

    /// The name that `fix` gives, else the one it would give if it trusted the cmap, kept nothing and cured this too.
    fn planned_name(&self, glyph: GlyphId, cure: Cure, is_note: bool) -> Option<String> {
        let bolder = || {
            let choices = Choices { keep: globset::GlobSet::empty(), ..self.cx.settings.choices.clone() };
            let roles = fix::roles(
                &self.cx.glyphs,
                self.found.iter().filter(|found| is_note || found.severity > Severity::Note),
                true,
                self.cx.settings,
            );
            rename::pass(&self.cx.glyphs, &roles, &choices).ok().map(|pass| pass.names)
        };
        let new_in = |names: &Names| Some(names.get(glyph)).filter(|&name| name != self.cx.name(glyph)).map(show_name);
        let by_fix = self.fixed.filter(|_| cure != Cure::TrustCmap).and_then(|fixed| new_in(&fixed.plan.after));
        by_fix.or_else(|| new_in(self.bolder_names[usize::from(is_note)].get_or_init(bolder).as_ref()?))
    }

    fn describe(&self, found: &Found, fixable: bool) -> Finding {
        // A glyph can have a million code points, and a name as many characters.
        const MOST_LISTED: usize = 64;
        let (cx, rule, glyph) = (self.cx, found.rule.rule(), found.hit.glyph);
        let planned_name = || self.planned_name(glyph?, rule.cure, found.severity == Severity::Note);
        let wording = (rule.describe)(&Subject {
            cx,
            glyph: glyph.unwrap_or(0),
            item: found.hit.item,
            planned_name: &planned_name,
        });
        let listed = |text: Option<&[char]>| text.unwrap_or_default().iter().take(MOST_LISTED).copied().collect();
        Finding {
            rule: found.rule,
            severity: found.severity,
            face: cx.face.index,
            glyph,
            name: glyph.map(|glyph| show_name(cx.name(glyph))),
            name_text: listed(glyph.map(|glyph| &cx.reading(glyph).text[..])),
            code_points: listed(glyph.map(|glyph| cx.glyphs.code_points(glyph))),
            problem: wording.problem,
            advice: wording.advice,
            suggestion: wording.suggestion,
            fixable,
        }
    }
}
