//! Audits the faces of a file: finds everything, counts it, and puts into words what will be shown.

use super::baseline::{Key, Known};
use super::engine::{Audited, Found};
use super::fix::with_audits;
use super::subject::Subject;
use super::suggestions::Suggestions;
use super::{Finding, RuleId, Settings, Severity};
use crate::font::{Face, Fault, NameSource};
use crate::rename;
use crate::source::Project;
use crate::text::show_name;

/// Which findings are put into words. All are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detail {
    pub least: Severity,
    pub per_rule: usize,
    /// In a font that is told with its family, whose odd findings may be any.
    pub per_rule_in_family: usize,
    /// Also list every finding as a baseline would record it.
    pub keys: bool,
}

impl Detail {
    pub const ALL: Self =
        Self { least: Severity::Note, per_rule: usize::MAX, per_rule_in_family: usize::MAX, keys: false };
    pub const NONE: Self = Self { least: Severity::Error, per_rule: 0, per_rule_in_family: 0, keys: false };

    /// So many of each rule, in any font.
    pub const fn at_most(per_rule: usize) -> Self {
        Self { per_rule, per_rule_in_family: per_rule, ..Self::ALL }
    }

    pub fn in_family(self) -> Self {
        Self { per_rule: self.per_rule_in_family, ..self }
    }

    /// Enough for both.
    pub fn joined(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            per_rule: self.per_rule.max(other.per_rule),
            per_rule_in_family: self.per_rule_in_family.max(other.per_rule_in_family),
            keys: self.keys || other.keys,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RuleCount {
    pub rule: RuleId,
    pub severity: Severity,
    pub count: usize,
    /// Those that `fix` would make go away.
    pub fixable: usize,
}

#[derive(Clone, Debug)]
pub struct FaceAudit {
    pub face: u32,
    pub outlines: &'static str,
    pub glyph_count: usize,
    pub name_source: NameSource,
    /// By glyph id, those about the whole font first.
    pub findings: Vec<Finding>,
    /// Worst first.
    pub counts: Vec<RuleCount>,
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
pub fn audit_faces(
    faces: &[Face],
    source: Option<&Project>,
    settings: &Settings,
    detail: Detail,
    known: &mut Known,
) -> Vec<FaceAudit> {
    let mut results = Vec::with_capacity(faces.len());
    let (named, nameless): (Vec<_>, Vec<_>) = faces.iter().cloned().partition(Face::has_names);
    // Faces without names have nothing to plan together, and are the largest: one at a time saves memory.
    for group in rename::groups(&named, true).into_iter().chain(rename::groups(&nameless, false)) {
        with_audits(&group, source, settings, Severity::Note, |audited| {
            let suggestions = &Suggestions::new(audited);
            for (member, audit) in audited.audits.iter().enumerate() {
                results.push(Writer { member, audit, suggestions }.summarise(detail, known));
            }
        });
    }
    results.sort_by_key(|audit| audit.face);
    results
}

/// Puts one face's findings into words.
struct Writer<'a> {
    /// The face's place in its group.
    member: usize,
    audit: &'a Audited<'a>,
    suggestions: &'a Suggestions<'a>,
}

impl Writer<'_> {
    fn summarise(&self, detail: Detail, known: &mut Known) -> FaceAudit {
        let face = self.audit.cx.face;
        let mut counts: [Option<RuleCount>; RuleId::COUNT] = [None; RuleId::COUNT];
        let (mut findings, mut keys, mut baselined) = (Vec::new(), Vec::new(), 0);
        for found in &self.audit.found {
            if detail.keys {
                keys.push(self.key(found, found.rule));
            }
            if !known.is_empty() && self.take_from_baseline(found, known) {
                baselined += 1;
                continue;
            }
            let tally = counts[found.rule.index()].get_or_insert(RuleCount {
                rule: found.rule,
                severity: found.severity,
                count: 0,
                fixable: 0,
            });
            tally.count += 1;
            let is_fixable = self.suggestions.is_fixable(self.member, found);
            tally.fixable += usize::from(is_fixable);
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
            baselined,
            keys,
            remarks: face.remarks(),
        }
    }

    /// An older baseline may have the finding under the rule that its own was split from.
    fn take_from_baseline(&self, found: &Found, known: &mut Known) -> bool {
        let mut take = |rule| known.take(&self.key(found, rule));
        take(found.rule) || found.rule.parent().is_some_and(take)
    }

    fn key(&self, found: &Found, rule: RuleId) -> Key {
        let cx = &self.audit.cx;
        let stray_name = found.fault(cx.face).and_then(Fault::stray_name).unwrap_or_default().as_bytes();
        let (name, code_points) =
            found.hit.glyph.map_or((stray_name, &[][..]), |glyph| (cx.name(glyph), cx.evidence.code_points(glyph)));
        Key::new(cx.face.index, rule.id(), &show_name(name), code_points)
    }

    fn describe(&self, found: &Found, fixable: bool) -> Finding {
        let (cx, rule, glyph) = (&self.audit.cx, found.rule.rule(), found.hit.glyph);
        let planned_name = || self.suggestions.name(self.member, found).map(show_name);
        let wording = (rule.describe)(&Subject {
            cx,
            glyph: glyph.unwrap_or(0),
            item: found.hit.item,
            planned_name: &planned_name,
        });
        let listed =
            |text: Option<&[char]>| text.unwrap_or_default().iter().take(Finding::MOST_LISTED).copied().collect();
        let (fault, in_source) = (found.fault(cx.face), glyph.and_then(|glyph| cx.face.source_glyph(glyph)));
        let start = cx.face.provenance.as_ref().map(|provenance| &provenance.start);
        Finding {
            working_name: in_source
                .map(|glyph| &*glyph.working_name)
                .or(fault.and_then(Fault::stray_name))
                .map(String::from),
            location: fault.map(|fault| &fault.at).or(in_source.map(|glyph| &glyph.location)).or(start).cloned(),
            rule: found.rule,
            severity: found.severity,
            face: cx.face.index,
            glyph,
            name: glyph.map(|glyph| show_name(cx.name(glyph))),
            name_text: listed(glyph.map(|glyph| &cx.reading(glyph).text[..])),
            code_points: listed(glyph.map(|glyph| cx.evidence.code_points(glyph))),
            problem: wording.problem,
            advice: wording.advice,
            suggestion: wording.suggestion,
            verdict: wording.verdict,
            made_from: wording.made_from,
            fixable,
        }
    }
}
