//! What `fix` changes and keeps, and seeded properties of the whole planner.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::baseline::AcceptedFindings;
use super::{Detail, FaceAudit, Finding, RuleId, Settings, Severity, audit_faces, fix_faces};
use crate::agl::spelling::Lengths;
use crate::agl::{self, Lists, Scheme, spelling};
use crate::font::{Face, GlyphId};
use crate::meaning::Evidence;
use crate::rename::{Choices, KeepReason, Plan, Trust, to_scheme};
use crate::text::show_name;

fn fixed(face: &Face, settings: &Settings) -> Plan {
    fix_faces(std::slice::from_ref(face), None, settings, Severity::Error).unwrap().remove(0).0
}

fn fixed_names(rows: &str, settings: &Settings) -> String {
    fixed(&Face::sketch(rows), settings).after.iter().skip(1).map(show_name).collect::<Vec<_>>().join(" ")
}

fn audit(face: &Face) -> FaceAudit {
    audit_with(face, &Settings::default())
}

fn audit_with(face: &Face, settings: &Settings) -> FaceAudit {
    audit_faces(std::slice::from_ref(face), None, settings, Detail::ALL, &mut AcceptedFindings::default()).remove(0)
}

#[test]
fn fix_changes_as_little_as_it_can() {
    for (rows, expected) in [
        ("uni0041=0041 afii10017=0410 Delta=0394 Delta.sc A.sc", "uni0041 afii10017 uni0394 uni0394.sc A.sc"),
        ("uni0041 uni0041=0041 afii10017.alt-1", "uni0041.1 uni0041 afii10017.alt1"),
        ("a=0061 g2 foo=0062 foo.x foo.x_a smcp:a>g2", "a g2 b b.x b_a.x"),
        ("!missing .notdef", "_.notdef"),
    ] {
        assert_eq!(fixed_names(rows, &Settings::default()), expected, "{rows}");
    }
}

#[test]
fn a_contradiction_waits_for_trust() {
    let (rows, mut settings) = ("gravecomb=0301 gravecomb.ca-se A=0042", Settings::default());
    assert_eq!(fixed_names(rows, &settings), "gravecomb gravecomb.case A");
    assert_eq!(
        Vec::from_iter(fixed(&Face::sketch(rows), &settings).kept),
        [(GlyphId(1), KeepReason::CmapInDoubt), (GlyphId(3), KeepReason::CmapInDoubt)]
    );
    settings.choices.trust = Trust::Always;
    assert_eq!(fixed_names(rows, &settings), "acutecomb acutecomb.case B");
}

#[test]
fn only_enabled_errors_and_warnings_are_fixed() {
    let mut settings = Settings::default();
    settings.set_level(RuleId::parse("double-mapping").unwrap(), None);
    settings.set_level(RuleId::parse("legacy-name").unwrap(), Some(Severity::Warning));
    assert_eq!(fixed_names("Delta=0394 afii10017=0410", &settings), "Delta uni0410");
}

/// Each finding of one rule, as its suggestion and whether it is fixable.
fn advice(rows: &str, rule: &str, settings: &Settings) -> Vec<(Option<String>, bool)> {
    let findings = audit_with(&Face::sketch(rows), settings).findings.into_iter();
    findings.filter(|finding| finding.rule() == rule).map(|finding| (finding.suggestion, finding.fixable)).collect()
}

#[test]
fn a_suggestion_is_the_name_after_the_last_pass() {
    let (rows, settings) = ("uni06B5=06B5 .notdef init:1>2", &Settings::default());
    assert_eq!(fixed_names(rows, settings), "uni06B5 uni06B5.init");
    assert_eq!(advice(rows, "duplicate-name", settings), [(Some("uni06B5.init".into()), true)]);
}

#[test]
fn a_proposed_name_is_one_that_rename_accepts() {
    let mut settings = Settings::default();
    settings.set_max_length(31);
    let proposed = |rows: &str| advice(rows, "gsub-mismatch", &settings);
    let letters = "eacute=00E9 agrave=00E0 ocircumflex=00F4 udieresis=00FC f_i";
    assert_eq!(proposed(&format!("{letters} liga:1+2+3+4>f_i")), [(Some("uni00E900E000F400FC".into()), false)]);
    // Eight letters fit in no spelling.
    assert_eq!(proposed(&format!("{letters} liga:1+2+3+4+1+2+3+4>f_i")), [(None, false)]);
    // Only one of the two can have the name.
    let twins = "f=0066 i=0069 f_l f_t liga:f+i>f_l dlig:f+i>f_t";
    assert_eq!(proposed(twins), [(Some("f_i".into()), false), (None, false)]);
}

#[test]
fn a_note_is_fixable_only_if_it_is_selected() {
    let mut settings = Settings::default();
    assert_eq!(advice("afii10017=0410", "legacy-name", &settings), [(Some("uni0410".into()), false)]);
    settings.fixed_on_request = vec![RuleId::parse("legacy-name").unwrap()];
    assert_eq!(advice("afii10017=0410", "legacy-name", &settings), [(Some("uni0410".into()), true)]);
}

/// Faces whose names are built from few pieces, so that they collide and refer to each other often.
fn faces() -> impl Strategy<Value = Face> {
    const PIECES: &[&str] = &[
        "a",
        "A",
        "f",
        "i",
        "Delta",
        "mu",
        "foo",
        "be-cy",
        "uni0041",
        "uni0416",
        "uni00e9",
        "u1F600",
        "uniD800",
        "uniE000",
        "Asmall",
        "braceex",
        "apple",
        "fi",
        "CR",
        ".notdef",
        "1",
        "sc",
        r"\xD8",
        "numbersign",
        "uni041604160416041604160416",
        "xxxxxxxxxxxxxxxxxxxxxxxxxxxxx",
        "",
    ];
    const POINTS: &[&str] = &[
        "0041", "0061", "0066", "0069", "0394", "0416", "0431", "2206", "FB01", "1F600", "E000", "E001", "000D", "005F",
    ];
    let name =
        prop::collection::vec((select(PIECES), select(&["_", "_", ".", ".", ""][..])), 1..4).prop_map(|pieces| {
            let last = pieces.len() - 1;
            pieces
                .iter()
                .enumerate()
                .map(|(at, (piece, joint))| format!("{piece}{}", if at < last { joint } else { "" }))
                .collect::<String>()
        });
    let points = prop::collection::vec(0..24usize, POINTS.len());
    let rules = prop::collection::vec(
        (select(&["smcp", "liga", "aalt", "calt"][..]), prop::collection::vec(0..99usize, 1..3), 0..99usize),
        0..6,
    );
    (prop::collection::vec(name, 2..14), points, rules, any::<bool>()).prop_map(|(names, owners, rules, has_notdef)| {
        let glyphs = names.iter().enumerate().map(|(glyph, name)| {
            let points: Vec<&str> = POINTS
                .iter()
                .zip(&owners)
                .filter(|&(_, &owner)| owner == glyph && glyph > 0)
                .map(|(point, _)| *point)
                .collect();
            let name = if glyph == 0 && has_notdef {
                ".notdef"
            } else if name.is_empty() {
                "-"
            } else {
                name
            };
            format!("{}{name}={}", if glyph == 0 && name != "-" { "!" } else { "" }, points.join(","))
        });
        let id = |number: &usize| (number % names.len()).to_string();
        let rules = rules.iter().map(|(tag, inputs, output)| {
            let marked = if *tag == "calt" { "'" } else { "" };
            format!("{tag}:{}{marked}>{}", inputs.iter().map(id).collect::<Vec<_>>().join("+"), id(output))
        });
        Face::sketch(&glyphs.chain(rules).collect::<Vec<_>>().join(" "))
    })
}

fn unique_and_legal(plan: &Plan) -> bool {
    plan.after.iter().collect::<HashSet<_>>().len() == plan.after.count()
        && plan.after.get(GlyphId::NOTDEF) == spelling::NOTDEF
        && plan.after.iter().all(|name| spelling::validate(name, spelling::MAX_LENGTH).is_ok())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_round_trips_through_a_name(text in prop::collection::vec(prop_oneof![any::<char>(), prop::char::range(' ', 'Ж')], 1..8)) {
        for name in [Scheme::Aglfn.spell(&text), Scheme::Uni.spell(&text), agl::compact_name(&text)] {
            prop_assert_eq!(&agl::decode(&name, Lists::Standard)[..], &text[..]);
            prop_assert!(spelling::validate(&name, usize::MAX).is_ok());
        }
    }

    #[test]
    fn any_face_renames_to_unique_legal_names_that_stay(face in faces(), scheme in select(&Scheme::ALL[..]), lengths in select(vec![Lengths::default(), Lengths::exactly(31), Lengths::exactly(63)])) {
        let choices = Choices { scheme, lengths, ..Choices::default() };
        let plan = to_scheme(&Evidence::new(&face), None, &choices).unwrap();
        let renamed = face.renamed(plan.after.clone());
        prop_assert!(unique_and_legal(&plan), "{renamed:?}");
        let is_kept = |finding: &Finding| finding.glyph.is_some_and(|glyph| plan.kept.contains_key(&glyph));
        prop_assert!(audit(&renamed).findings.iter().all(|finding| finding.severity < Severity::Error || is_kept(finding)), "{renamed:?}");
        prop_assert!(!to_scheme(&Evidence::new(&renamed), None, &choices).unwrap().changes_font(), "{renamed:?}");
    }

    #[test]
    fn fix_converges_and_does_exactly_what_check_promised(face in faces(), max_length in select(vec![None, Some(31), Some(63)])) {
        let mut settings = Settings::default();
        max_length.inspect(|&length| settings.set_max_length(length));
        let plan = fixed(&face, &settings);
        let renamed = face.renamed(plan.after.clone());
        prop_assert!(unique_and_legal(&plan), "{renamed:?}");
        prop_assert!(!fixed(&renamed, &settings).changes_font(), "{renamed:?}");
        // A name that contradicts the cmap only changes its rule when it gains a suffix.
        let fault = |finding: &Finding| (finding.glyph, finding.rule().replace("encoded-variant", "cmap-mismatch"));
        let left: HashSet<_> = audit_with(&renamed, &settings).findings.iter().map(fault).collect();
        for finding in audit_with(&face, &settings).findings.iter().filter(|finding| finding.severity > Severity::Note) {
            prop_assert_eq!(finding.fixable, !left.contains(&fault(finding)), "{:?} in {:?}", fault(finding), face);
            if let Some((glyph, suggestion)) = finding.glyph.zip(finding.suggestion()).filter(|_| finding.fixable) {
                prop_assert_eq!(suggestion, show_name(plan.after.get(glyph)), "{:?}", face);
            }
        }
    }
}
