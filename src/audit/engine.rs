//! Runs the rules over one face.

use std::cell::OnceCell;
use std::sync::Arc;

use super::context::Context;
use super::rule::{FixKind, Rule, RuleCategory, Violation};
use super::{RuleId, Settings, Severity, rules};
use crate::font::{Face, Fault, FaultKind, GlyphId};
use crate::meaning::Evidence;
use crate::rename::decisions::Decided;
use crate::source::Project;

#[derive(Clone, Copy, Debug)]
pub(super) struct RawFinding {
    pub rule: RuleId,
    /// The rule under which earlier releases reported it, if that was another.
    former: Option<RuleId>,
    pub severity: Severity,
    pub violation: Violation,
}

impl RawFinding {
    /// `None` if the settings turn it off. A fault that compilers pass over is a note, whatever its rule's level.
    fn new(rule: RuleId, violation: Violation, cx: &Context, settings: &Settings) -> Option<Self> {
        let former = violation.glyph.and_then(|glyph| RuleId::of(rules::former_rule(cx, rule.rule(), glyph)?));
        let severity = settings.level_of_finding(rule, former, violation.is_minor)?;
        let found = Self { rule, former, severity, violation };
        Some(match found.fault(cx.face).map(|fault| &fault.kind) {
            Some(FaultKind::MissingGlyph(missing)) if missing.is_passed_over() => {
                Self { severity: Severity::Note, ..found }
            }
            _ => found,
        })
    }

    /// Its own rule, and then those under which an older baseline or configuration may have it.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        std::iter::once(self.rule).chain(self.former).chain(std::iter::once_with(|| self.rule.parent()).flatten())
    }

    /// What a baseline records in place of a glyph's name, for a finding that has no glyph.
    pub fn stray_name(&self, face: &Face) -> String {
        match self.fault(face) {
            Some(Fault { kind: FaultKind::MissingGlyph(missing), .. }) => missing.baseline_name(),
            fault => fault.and_then(Fault::stray_name).unwrap_or_default().into(),
        }
    }

    fn key(&self) -> (Option<GlyphId>, RuleId, u32) {
        (self.violation.glyph, self.rule, self.violation.item)
    }

    pub fn fix_kind(&self) -> FixKind {
        self.rule.rule().fix
    }

    /// Whether the finding is still there after a rename. `later` is sorted by glyph and rule.
    pub fn is_among(&self, later: &[RawFinding]) -> bool {
        let of_glyph = &later[later.partition_point(|found| found.violation.glyph < self.violation.glyph)..];
        let of_glyph = &of_glyph[..of_glyph.partition_point(|found| found.violation.glyph == self.violation.glyph)];
        match (self.rule.rule().category, self.fix_kind()) {
            // One glyph, or the source as a whole, can have many faults of one rule.
            (RuleCategory::Source, _) => of_glyph.binary_search_by_key(&self.key(), Self::key).is_ok(),
            // `A` at U+0042 that becomes `A.1` only goes from `cmap-mismatch` to `encoded-variant`.
            (_, FixKind::TrustCmap) => of_glyph.iter().any(|found| matches!(found.fix_kind(), FixKind::TrustCmap)),
            _ => of_glyph.binary_search_by_key(&self.rule, |found| found.rule).is_ok(),
        }
    }

    /// For a rule about sources, the fault that it reports.
    pub fn fault<'a>(&self, face: &'a Face) -> Option<&'a Fault> {
        face.fault(self.violation.item).filter(|_| self.rule.rule().category == RuleCategory::Source)
    }

    /// Whether it was accepted, or only questions a name that a person has typed.
    pub fn is_decided(&self, face: &Face, decided: &Decided) -> bool {
        let Some(glyph) = self.violation.glyph else {
            let name = self.fault(face).and_then(Fault::stray_name).unwrap_or_default();
            return self.rules().any(|rule| decided.accepts_without_glyph(face, name, rule.id()));
        };
        let judges_the_name = !matches!(self.rule.rule().category, RuleCategory::Font | RuleCategory::Source);
        judges_the_name && decided.is_typed(glyph, face.names().get(glyph))
            || self.rules().any(|rule| decided.accepts(face, glyph, rule.id()))
    }

    fn is_ignored(&self, cx: &Context, settings: &Settings) -> bool {
        let (glyph, fault) = (self.violation.glyph, self.fault(cx.face));
        let is_renamed_later =
            glyph.and_then(|glyph| cx.face.source_glyph(glyph)).is_some_and(|glyph| glyph.is_renamed_later);
        let names = || {
            let stray = fault.and_then(Fault::stray_name).map(String::from);
            glyph.into_iter().flat_map(|glyph| cx.face.shown_names(glyph)).chain(stray)
        };
        // A fault that sums up many glyphs is ignored when all of them are.
        let summed = fault.map_or(&[][..], Fault::summed_names);
        let is_exempt = |name: &Arc<str>| settings.is_exempt(self.rule, || std::iter::once(name.to_string()));
        let are_all_exempt = !summed.is_empty() && summed.iter().all(is_exempt);
        let is_exempt_under = |rule| settings.is_exempt(rule, names);
        is_renamed_later && fault.is_none()
            || cx.choices.decided.as_ref().is_some_and(|decided| self.is_decided(cx.face, decided))
            || are_all_exempt
            || is_exempt_under(self.rule)
            || self.former.is_some_and(is_exempt_under)
    }
}

/// One face and its findings, by glyph id and then by rule.
pub(super) struct Audited<'a> {
    pub cx: Context<'a>,
    pub found: Vec<RawFinding>,
}

/// Finds what has at least this severity.
pub(super) fn audit<'a>(
    evidence: &'a Evidence<'a>,
    source: Option<&'a Project>,
    settings: &'a Settings,
    least: Severity,
) -> Audited<'a> {
    let &Settings { ref choices, ref unicode, scheme, compares_drawings, .. } = settings;
    let (face, scheme_plan) = (evidence.face, OnceCell::new());
    let cx = Context { evidence, face, source, choices, unicode, scheme, compares_drawings, scheme_plan };
    Audited { found: run(&cx, settings, least), cx }
}

fn run(cx: &Context, settings: &Settings, least: Severity) -> Vec<RawFinding> {
    let glyphs: &[GlyphId] = &cx.evidence.ids().collect::<Vec<_>>();
    let level = |rule: RuleId| settings.level(rule).filter(|&level| level >= least);
    let is_judged = |&glyph: &GlyphId| !cx.reading(glyph).is_empty && !cx.reading(glyph).is_housekeeping;
    let (mut misspelled, mut suspect) = (Vec::new(), Vec::new());
    for glyph in glyphs.iter().copied().filter(is_judged) {
        misspelled.extend(cx.reading(glyph).is_misspelled.then_some(glyph));
        suspect.extend((!glyph.is_notdef() && !cx.reading(glyph).is_plainly_right()).then_some(glyph));
    }
    let (mut is_reported, unreported) = (vec![false; cx.evidence.count()], OnceCell::<Vec<GlyphId>>::new());
    let mut silent_rules = SilentRules::default();

    let mut found = Vec::new();
    for id in RuleId::all() {
        let (rule, is_silent) = (id.rule(), level(id).is_none());
        let may_have_moved;
        let candidates = match rule.category {
            RuleCategory::Meaning if is_silent => {
                may_have_moved = silent_rules.may_still_report(cx, id, &suspect, settings, least);
                &may_have_moved
            }
            _ if is_silent => continue,
            RuleCategory::Spelling => &misspelled,
            RuleCategory::Meaning => &suspect,
            RuleCategory::Style => unreported.get_or_init(|| {
                let judged = glyphs.iter().copied().skip(1).filter(is_judged);
                judged.filter(|&glyph| !is_reported[glyph]).collect()
            }),
            RuleCategory::Font | RuleCategory::Source => glyphs,
        };
        let mut violations = (rule.find)(cx, candidates);
        if matches!(rule.category, RuleCategory::Meaning | RuleCategory::Style) {
            silent_rules.hide_their_glyphs(cx, &suspect, &mut violations);
        }
        if rule.category == RuleCategory::Meaning && !violations.is_empty() {
            violations.iter().filter_map(|violation| violation.glyph).for_each(|glyph| is_reported[glyph] = true);
            suspect.retain(|&glyph| !is_reported[glyph]);
        }
        silent_rules.so_far.extend(is_silent.then_some(rule));
        let all = violations.into_iter().filter_map(|violation| RawFinding::new(id, violation, cx, settings));
        found.extend(all.filter(|found| found.severity >= least && !found.is_ignored(cx, settings)));
    }
    found.sort_by_key(RawFinding::key);
    found
}

/// The rules of meaning that are off, or below the severity that is looked for. Ignoring a rule must not expose its
/// glyphs to later ones, so it is still asked about the glyphs that those report. It is asked about no others, as that
/// can take shaping.
#[derive(Default)]
struct SilentRules {
    so_far: Vec<&'static Rule>,
    /// The few glyphs that an earlier release may have reported under another rule.
    with_former_rules: OnceCell<Vec<GlyphId>>,
}

impl SilentRules {
    /// The glyphs that a silent rule can report all the same, at the level of a rule that used to.
    fn may_still_report(
        &self,
        cx: &Context,
        rule: RuleId,
        suspect: &[GlyphId],
        settings: &Settings,
        least: Severity,
    ) -> Vec<GlyphId> {
        let former_rules = |glyph| rules::possible_former_rules(cx, glyph);
        let has_former_rule = |&glyph: &GlyphId| former_rules(glyph).next().is_some();
        let few = self.with_former_rules.get_or_init(|| suspect.iter().copied().filter(has_former_rule).collect());
        let is_loud = |former| settings.level_of_finding(rule, RuleId::of(former), false) >= Some(least);
        let may_count = |&glyph: &GlyphId| former_rules(glyph).any(is_loud) && suspect.binary_search(&glyph).is_ok();
        few.iter().copied().filter(may_count).collect()
    }

    /// `suspect` has the glyphs that a rule of meaning may report, in order.
    fn hide_their_glyphs(&self, cx: &Context, suspect: &[GlyphId], violations: &mut Vec<Violation>) {
        for rule in &self.so_far {
            let reported = violations.iter().filter_map(|violation| violation.glyph);
            let candidates = Vec::from_iter(reported.filter(|glyph| suspect.binary_search(glyph).is_ok()));
            let theirs = (rule.find)(cx, &candidates);
            violations.retain(|violation| theirs.binary_search_by_key(&violation.glyph, |their| their.glyph).is_err());
        }
    }
}
