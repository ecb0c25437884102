//! What users have set for a finding still holds after the finding has changed its rule or its level.

use std::slice::from_ref;
use std::sync::Arc;

use crate::audit::baseline::{AcceptedFindings, BaselineKey};
use crate::audit::settings::Exemption;
use crate::audit::{Detail, RuleId, Settings, Severity, audit_faces, fix_faces};
use crate::font::{Face, GlyphId};
use crate::text::show_name;
use crate::unicode::Database;
use crate::unicode::names_list::NamesList;

/// A face whose first glyph has the finding, its former rule, and its present one.
const MOVED: [(&str, &str, &str); 9] = [
    ("uni2F47=65E5", "cmap-equivalent", "radical-name"),
    ("lig=FFF4 f=0066 t=0074 liga:f+t>lig", "opaque-name", "lost-text"),
    ("uni0F47=0F48", "cmap-mismatch", "missing-from-cmap"),
    ("uniF765=F765 e=0065 smcp:e>1", "recoverable-name", "lost-text"),
    ("rho uni094D=094D uni092F=092F pres:3+2'+3'>rho", "missing-from-cmap", "gsub-mismatch"),
    ("rho uni094D=094D uni092F=092F uni03C1=03C1 pres:3+2'+3'>rho", "shadowed-name", "gsub-mismatch"),
    ("Tau .notdef uni094D=094D uni0925=0925 half:4+3>2 pres:2+4>Tau", "missing-from-cmap", "gsub-mismatch"),
    ("_ring A=0041", "partial-ligature", "partial-ligature"),
    ("uniFE8E uni0627=0627 fina:2>1", "missing-from-cmap", "missing-from-cmap"),
];

fn id(rule: &str) -> RuleId {
    RuleId::parse(rule).unwrap()
}

fn with(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    change(&mut settings);
    settings
}

/// The level of the first glyph's finding of this rule.
fn level(face: &Face, rule: &str, settings: &Settings, accepted: &mut AcceptedFindings) -> Option<Severity> {
    let findings = audit_faces(from_ref(face), None, settings, Detail::ALL, accepted).remove(0).findings;
    findings.iter().find(|found| found.rule() == rule && found.glyph_id() == Some(1)).map(|found| found.severity())
}

fn only(rule: &str) -> Settings {
    with(|settings| RuleId::all().filter(|other| other.id() != rule).for_each(|other| settings.leave_unselected(other)))
}

#[test]
fn an_old_baseline_covers_it_and_is_not_stale() {
    for (rows, former, present) in MOVED {
        let (face, glyph) = (Face::sketch(rows), GlyphId(1));
        let key = BaselineKey::new(0, former, &show_name(face.names().get(glyph)), face.cmap.code_points(glyph));
        let mut accepted = AcceptedFindings::from_iter([key]);
        assert_eq!(level(&face, present, &Settings::default(), &mut accepted), None, "{rows}");
        assert_eq!(accepted.unused(|_| true), 0, "{rows}");
    }
}

#[test]
fn an_old_ignore_covers_it_and_fix_leaves_the_glyph() {
    for (rows, former, present) in MOVED {
        let exemption = Exemption { rules: Some(vec![id(former)]), glyphs: None };
        for settings in [with(|it| it.set_level(id(former), None)), with(|it| it.exemptions.push(exemption))] {
            let face = Face::sketch(rows);
            assert_eq!(level(&face, present, &settings, &mut AcceptedFindings::default()), None, "{rows}");
            let (plan, _) = fix_faces(from_ref(&face), None, &settings, Severity::Error).unwrap().remove(0);
            assert!(!plan.is_renamed(GlyphId(1)), "{rows}");
        }
    }
}

#[test]
fn an_old_level_or_selection_covers_it() {
    for (rows, former, present) in MOVED {
        let level =
            |settings: Settings| level(&Face::sketch(rows), present, &settings, &mut AcceptedFindings::default());
        for chosen in Severity::WORST_FIRST {
            assert_eq!(level(with(|it| it.set_level(id(former), Some(chosen)))), Some(chosen), "{rows}");
        }
        let by_default = level(Settings::default());
        assert!(by_default.is_some(), "{rows}");
        assert_eq!([level(only(former)), level(only(present))], [by_default; 2], "{rows}");
    }
}

#[test]
fn a_finding_that_has_not_moved_is_not_covered() {
    let (face, settings) =
        (Face::sketch("Pi P=0050 i=0069 liga:P+i>Pi"), with(|it| it.set_level(id("missing-from-cmap"), None)));
    assert_eq!(level(&face, "gsub-mismatch", &settings, &mut AcceptedFindings::default()), Some(Severity::Warning));
}

#[test]
fn a_character_that_the_names_list_assigns_is_no_private_use() {
    let draft = NamesList::parse(b"@@\t50000\tDraft\t5007F\n50000\tDRAFT LETTER A\n").unwrap();
    let settings = with(|it| it.unicode = Database::with_list(Arc::new(draft)));
    let level =
        |settings| level(&Face::sketch("draftA=50000"), "opaque-name", settings, &mut AcceptedFindings::default());
    assert_eq!([level(&settings), level(&Settings::default())], [Some(Severity::Warning), None]);
}
