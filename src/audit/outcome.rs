//! Audits the faces of a file, counts all findings, and writes messages for those that will be shown.

use super::baseline::{AcceptedFindings, BaselineKey};
use super::corrections::correction;
use super::engine::{Audited, RawFinding};
use super::fix::with_audits;
use super::message::FindingContext;
use super::suggestions::Suggestions;
use super::{Finding, Fingerprint, RuleId, Settings, Severity, working_names};
use crate::font::{Face, Fault, GlyphId, NameSource};
use crate::rename;
use crate::source::Project;
use crate::text::show_name;

/// Which findings get a message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detail {
    pub least: Severity,
    /// Findings that get no message are counted too. Without this, those below `least` may not even be looked for.
    pub totals: bool,
    pub per_rule: usize,
    /// The limit for a font reported with its family, where any finding may be one that sets the font apart.
    pub per_rule_in_family: usize,
    /// Also list every finding as a baseline would record it.
    pub keys: bool,
    /// Also list the fingerprint of every finding that is counted.
    pub fingerprints: bool,
    /// Also give what a person needs to decide: the code points to offer, and the findings that the baseline hides.
    pub decisions: bool,
}

impl Detail {
    pub const ALL: Self =
        Self { least: Severity::Note, per_rule: usize::MAX, per_rule_in_family: usize::MAX, ..Self::ONLY_TOTALS };
    pub const ONLY_TOTALS: Self = Self { totals: true, ..Self::NONE };
    pub const NONE: Self = Self {
        least: Severity::Error,
        totals: false,
        per_rule: 0,
        per_rule_in_family: 0,
        keys: false,
        fingerprints: false,
        decisions: false,
    };

    /// At most this many findings of each rule, in any font.
    pub const fn at_most(per_rule: usize) -> Self {
        Self { per_rule, per_rule_in_family: per_rule, ..Self::ALL }
    }

    pub fn in_family(self) -> Self {
        Self { per_rule: self.per_rule_in_family, fingerprints: true, ..self }
    }

    /// The detail that serves both reports.
    pub fn joined(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            totals: self.totals || other.totals,
            per_rule: self.per_rule.max(other.per_rule),
            per_rule_in_family: self.per_rule_in_family.max(other.per_rule_in_family),
            keys: self.keys || other.keys,
            fingerprints: self.fingerprints || other.fingerprints,
            decisions: self.decisions || other.decisions,
        }
    }
}

/// The findings of one rule at one severity. `missing-glyph` has both warnings and notes.
#[derive(Clone, Copy, Debug)]
pub struct RuleCount {
    pub rule: RuleId,
    pub severity: Severity,
    pub count: usize,
    /// How many of them `fix` removes.
    pub fixable: usize,
}

impl RuleCount {
    /// The length of an array with a place for each rule at each severity.
    pub const PLACES: usize = RuleId::COUNT * Severity::WORST_FIRST.len();

    /// Worst first, and then in the order of the rules.
    pub fn place(rule: RuleId, severity: Severity) -> usize {
        severity.rank() as usize * RuleId::COUNT + rule.index()
    }
}

/// What it takes to count a finding once for its family.
#[derive(Clone, Copy, Debug)]
pub struct CountedFinding {
    pub fingerprint: Fingerprint,
    pub rule: RuleId,
    pub severity: Severity,
    pub is_fixable: bool,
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
    /// Empty unless [`Detail::fingerprints`] asks for them.
    pub counted: Vec<CountedFinding>,
    pub baselined: usize,
    /// Those of them that `fix` would rename all the same. Empty unless [`Detail::decisions`] asks for them.
    pub baselined_fixable: Vec<(RuleId, GlyphId)>,
    pub keys: Vec<BaselineKey>,
    pub remarks: Vec<String>,
    /// It was built without production names, and has many findings for that.
    pub ships_working_names: bool,
}

impl FaceAudit {
    pub fn count(&self, severity: Severity) -> usize {
        self.counts.iter().filter(|count| count.severity == severity).map(|count| count.count).sum()
    }

    /// Whether the rule's findings are put down to the working names that the font ships.
    pub fn blames_working_names(&self, rule: RuleId) -> bool {
        self.ships_working_names && working_names::can_cause(rule)
    }

    pub fn counted_in(&self, &RuleCount { rule, severity, .. }: &RuleCount) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| finding.rule == rule && finding.severity == severity)
    }
}

/// `accepted` has the baseline's entries for this file. Each that matches a finding is removed from it.
pub fn audit_faces(
    faces: &[Face],
    source: Option<&Project>,
    settings: &Settings,
    detail: Detail,
    accepted: &mut AcceptedFindings,
) -> Vec<FaceAudit> {
    let mut results = Vec::with_capacity(faces.len());
    let least = if detail.totals || detail.keys { Severity::Note } else { detail.least };
    let (named, nameless): (Vec<_>, Vec<_>) = faces.iter().cloned().partition(Face::has_names);
    // Faces without names have nothing to plan together, and are the largest: one at a time saves memory.
    for group in rename::groups(&named, true).into_iter().chain(rename::groups(&nameless, false)) {
        with_audits(&group, source, settings, least, |audited| {
            // The advice for one finding depends on the others, as `fix` plans for them together.
            let has_findings = audited.audits.iter().any(|audit| !audit.found.is_empty());
            let complete = (has_findings && least > Severity::Note).then(|| audited.again(Severity::Note));
            let audited = complete.as_ref().unwrap_or(audited);
            let suggestions = &Suggestions::new(audited);
            for (member, audit) in audited.audits.iter().enumerate() {
                results.push(Summariser { member, audit, suggestions }.summarise(detail, accepted));
            }
        });
    }
    results.sort_by_key(|audit| audit.face);
    results
}

/// Counts one face's findings, and writes their messages.
struct Summariser<'a> {
    /// The face's place in its group.
    member: usize,
    audit: &'a Audited<'a>,
    suggestions: &'a Suggestions<'a>,
}

impl Summariser<'_> {
    fn summarise(&self, detail: Detail, accepted: &mut AcceptedFindings) -> FaceAudit {
        let face = self.audit.cx.face;
        let mut counts: [Option<RuleCount>; RuleCount::PLACES] = [None; RuleCount::PLACES];
        let (mut findings, mut counted, mut keys, mut reported) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut baselined_fixable = Vec::new();
        for found in &self.audit.found {
            if detail.keys {
                keys.push(self.key(found, found.rule));
            }
            if !accepted.is_empty() && self.take_from_baseline(found, accepted) {
                let is_fixable = |_: &GlyphId| detail.decisions && self.suggestions.is_fixable(self.member, found);
                baselined_fixable.extend(found.violation.glyph.filter(is_fixable).map(|glyph| (found.rule, glyph)));
                continue;
            }
            reported.push(found);
            let RawFinding { rule, severity, .. } = *found;
            let of_rule = counts[RuleCount::place(rule, severity)].get_or_insert(RuleCount {
                rule,
                severity,
                count: 0,
                fixable: 0,
            });
            of_rule.count += 1;
            let is_fixable = self.suggestions.is_fixable(self.member, found);
            of_rule.fixable += usize::from(is_fixable);
            if detail.fingerprints {
                let fingerprint = Fingerprint::of_finding(found, face, face.names());
                counted.push(CountedFinding { fingerprint, rule, severity, is_fixable });
            }
            if severity >= detail.least && of_rule.count <= detail.per_rule {
                let correction = detail.decisions.then(|| correction(&self.audit.cx, found)).flatten();
                findings.push(Finding { correction: correction.map(Box::new), ..self.describe(found, is_fixable) });
            }
        }
        FaceAudit {
            face: face.index,
            outlines: face.outlines,
            glyph_count: face.glyph_count(),
            name_source: face.table.source,
            findings,
            counts: counts.into_iter().flatten().collect(),
            counted,
            baselined: self.audit.found.len() - reported.len(),
            baselined_fixable,
            keys,
            remarks: face.remarks().into_iter().chain(self.suggestions.remark_on_decisions(self.member)).collect(),
            ships_working_names: working_names::are_shipped(&self.audit.cx, &reported),
        }
    }

    /// An older baseline may record the finding under another rule: `lost-text` as `recoverable-name`.
    fn take_from_baseline(&self, found: &RawFinding, accepted: &mut AcceptedFindings) -> bool {
        found.rules().any(|rule| accepted.take(&self.key(found, rule)))
    }

    fn key(&self, found: &RawFinding, rule: RuleId) -> BaselineKey {
        let cx = &self.audit.cx;
        let stray_name = found.stray_name(cx.face);
        let name = found.violation.glyph.map_or(stray_name.as_bytes(), |glyph| cx.name(glyph));
        let code_points = found.violation.glyph.map_or(&[][..], |glyph| cx.evidence.code_points(glyph));
        BaselineKey::new(cx.face.index, rule.id(), &show_name(name), code_points)
    }

    fn describe(&self, found: &RawFinding, fixable: bool) -> Finding {
        let (cx, rule, glyph) = (&self.audit.cx, found.rule.rule(), found.violation.glyph);
        let (item, planned_name) = (found.violation.item, &|| self.suggestions.name(self.member, found).map(show_name));
        let keep_reason = &|| self.suggestions.keep_reason(self.member, found);
        let context = FindingContext { cx, glyph: glyph.unwrap_or_default(), item, planned_name, keep_reason };
        let message = (rule.describe)(&context);
        let listed =
            |text: Option<&[char]>| text.unwrap_or_default().iter().take(Finding::MOST_LISTED).copied().collect();
        let (fault, in_source) = (found.fault(cx.face), glyph.and_then(|glyph| cx.face.source_glyph(glyph)));
        let start = cx.face.provenance.as_ref().map(|provenance| &provenance.start);
        let working_name = in_source.map(|glyph| &*glyph.working_name).or(fault.and_then(Fault::stray_name));
        Finding {
            working_name: working_name.map(String::from),
            location: fault.map(|fault| &fault.at).or(in_source.map(|glyph| &glyph.location)).or(start).cloned(),
            rule: found.rule,
            severity: found.severity,
            face: cx.face.index,
            glyph,
            name: glyph.map(|glyph| show_name(cx.name(glyph))),
            name_text: listed(glyph.map(|glyph| &cx.reading(glyph).text[..])),
            code_points: listed(glyph.map(|glyph| cx.evidence.code_points(glyph))),
            advice: context.whole_advice(&message),
            problem: message.problem,
            suggestion: message.suggestion,
            verdict: message.verdict,
            made_from: message.made_from,
            fixable,
            correction: None,
        }
    }
}
