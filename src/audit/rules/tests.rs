//! Each rule with a face that fails it and one that passes.

use std::sync::Arc;

use crate::agl::Scheme;
use crate::audit::baseline::AcceptedFindings;
use crate::audit::{Detail, Finding, RuleId, Settings, audit_faces};
use crate::font::{CharMap, Face, GlyphId, Occurrences, VariationSequence};
use crate::unicode::Database;
use crate::unicode::names_list::NamesList;

fn audit(face: &Face, settings: &Settings) -> Vec<Finding> {
    audit_faces(std::slice::from_ref(face), None, settings, Detail::ALL, &mut AcceptedFindings::default())
        .remove(0)
        .findings
}

/// "rule:suggestion" for each finding. Every face gets a letter, so that it has a Unicode cmap.
fn found_with(rows: &str, settings: &Settings) -> String {
    let findings = audit(&Face::sketch(&format!("{rows} uni0416=0416")), settings);
    let words = findings.iter().map(|finding| {
        format!("{}{}", finding.rule(), finding.suggestion().map(|name| format!(":{name}")).unwrap_or_default())
    });
    words.collect::<Vec<_>>().join(" ")
}

fn found(rows: &str) -> String {
    found_with(rows, &Settings::default())
}

/// The face that fails, what is found in it, and a face that only just passes.
const GLYPH_RULES: &[(&str, &str, &str)] = &[
    ("-=0041", "missing-name:A", "A=0041"),
    ("my-orn", "invalid-character:myorn", "my.orn_9"),
    (r"\xD8\xA8=0628", "invalid-character:uni0628 opaque-name:uni0628", "uni0628=0628"),
    ("2cents", "invalid-start:_2cents", ".null .ttfautohint _2cents .notdef.color0"),
    ("orn orn", "duplicate-name:orn.1", "orn Orn"),
    ("CR CR", "duplicate-name:CR.1", "CR=000D NULL=0000 nonmarkingreturn=0020"),
    ("!missing", "misplaced-notdef:.notdef", "!.notdef"),
    ("uni04f6=04F6", "malformed-uni:uni04F6", "uniface u1"),
    ("uniD83DDE00.alt", "malformed-uni:u1F600.alt", "u1F600.alt"),
    ("uniD800", "malformed-uni:_.uniD800", "_.uniD800"),
    ("medial_u", "partial-ligature", "medial_u=E000 _"),
    ("u=0075 u_low smcp:u>u_low", "partial-ligature:u.low", "u=0075 u.low smcp:u>u.low"),
    ("Asmall", "private-use-name:a.sc", "apple=F8FF"),
    ("braceex", "legacy-name", "Asmall_icon=E000 braceex=F8F4"),
    ("interrobang=203D", "opaque-name:uni203D", "interrobang=E000 tab=0009"),
    ("Delta=0394", "double-mapping:uni0394", "Omega=03A9,2126 space=0020,00A0"),
    ("uni2F47=2F47,65E5", "radical-name:uni65E5", "uni65E5=2F47,65E5"),
    ("Delta=0394,2206", "shared-glyph", "mu=00B5,03BC"),
    ("Tcommaaccent=021A", "double-mapping:uni021A", "uni021A=021A"),
    ("two.superior=00B2", "cmap-equivalent:uni00B2", "f_i=FB01"),
    ("uni2269FE00=2269", "cmap-equivalent:uni2269", "uni2269=2269 uni2269FE00"),
    ("Eacute.1=00CD", "encoded-variant:Iacute", "Eacute.1=00C9"),
    ("gravecomb=0301", "cmap-mismatch:acutecomb", "gravecomb=0300"),
    ("uniF1B1=F1B0", "cmap-mismatch:uniF1B0", "uniF1B1.alt=F1B0"),
    ("Euro", "missing-from-cmap", "Euro.alt asterisk=E000 uni000D"),
    ("uni2117=E000", "missing-from-cmap", "uni2117=2117,E000"),
    ("A=0041 uni0041", "shadowed-name", "A=0041 uni0041.alt"),
    ("T.swash_h", "suffix-inside-ligature:T_h.swash", "T.alt_wide f=0066 f.before_i calt:f'>f.before_i f._i"),
    ("f=0066 i=0069 f_l liga:f+i>f_l", "gsub-mismatch:f_i", "f=0066 i=0069 i_f liga:f+i>i_f"),
    ("b=0062 a.sc smcp:b>a.sc", "gsub-mismatch:b.sc", "b=0062 B.sc a.x a.y smcp:b>B.sc aalt:b>a.x calt:b'>a.y"),
    ("a=0061 b=0062 c.sc smcp:a>c.sc", "gsub-mismatch:a.sc", "a=0061 b=0062 b.sc smcp:a>b.sc c2sc:b>b.sc"),
    (
        "a=0061 g9 smcp:a>g9",
        "recoverable-name:a.smcp",
        "a=0061 b=0062 g9 LIG ss01:a>g9 ss02:b>g9 calt:a'>LIG calt:b'>LIG aalt:a>LIG",
    ),
    ("a=0061 g9 calt:a'+a>g9", "lost-text:a.calt", "a=0061 a.x calt:a'+a>a.x"),
    ("P=0050 s=0073 i=0069 Psi liga:P+s+i>Psi", "gsub-mismatch:P_s_i", "f=0066 i=0069 fi=FB01 liga:f+i>fi"),
    (
        "less=003C bar=007C less.bar liga:less+bar>less.bar",
        "gsub-mismatch:less_bar",
        "uni0915=0915 uni094D=094D uni0915.half half:1+2>3",
    ),
    (
        "uni0BAA=0BAA uni0BBF=0BBF pi.tam psts:1+2>3",
        "gsub-mismatch:uni0BAA0BBF.tam",
        "e=0065 t=0074 ampersand.et dlig:1+2>3",
    ),
    ("alphatonos=1F71", "missing-from-cmap", "alphatonos=03AC,1F71"),
    ("afii10017=0410", "legacy-name:uni0410", "uni0410=0410 bullseye=E000 ff=FB00"),
    ("u0041=0041", "u-prefix-in-bmp:A", "u1F600=1F600"),
    ("a.alt1 a.alt10", "unpadded-numbers:a.alt01", "a.alt01 a.alt10 b.alt1 orn1 orn10"),
    ("uniFDD0=FDD0", "unassigned-code-point", "uniFDCF=FDCF"),
    ("u50000.alt", "unassigned-code-point", "uF0000.alt"),
];

#[test]
fn rules_about_glyphs() {
    for &(failing, expected, passing) in GLYPH_RULES {
        assert_eq!(found(failing), expected, "{failing}");
        assert_eq!(found(passing), "", "{passing}");
    }
}

#[test]
fn the_limits_of_length() {
    let (x, mut settings) = (|length| "x".repeat(length), Settings::default());
    assert_eq!(found(&x(31)), "");
    assert_eq!(
        [found(&x(32)), found(&x(63)), found(&x(64))],
        ["name-over-31".into(), "name-over-31".into(), format!("name-too-long:{}", x(63))]
    );
    settings.set_max_length(31);
    assert_eq!(audit(&Face::sketch(&x(32)), &settings)[1].severity(), crate::Severity::Error);
    settings.set_max_length(63);
    assert_eq!(
        [found_with(&x(63), &settings), found_with(&x(64), &settings)],
        [String::new(), format!("name-too-long:{}", x(63))]
    );
}

#[test]
fn a_letter_spelled_with_an_accent_contradicts_no_ligature() {
    assert_eq!(found("uni06B5=06B5 uni0627=0627 uniFEFB065A rlig:uni06B5+uni0627>uniFEFB065A"), "");
    assert_eq!(
        found("uni0650=0650 uni0651=0651 uni064E0651 rlig:uni0650+uni0651>uni064E0651"),
        "gsub-mismatch:uni06500651"
    );
}

#[test]
fn ignoring_a_rule_does_not_expose_those_after_it() {
    let mut settings = Settings::default();
    settings.set_level(RuleId::parse("double-mapping").unwrap(), None);
    assert_eq!(found_with("Tcommaaccent=021A", &settings), "");

    let sketch = "f=0066 i=0069 l=006C f_u006C liga:f+i>f_u006C";
    let rules_found = |settings: &Settings| found_with(sketch, settings).split(':').next().map(String::from);
    assert_eq!(rules_found(&settings).unwrap(), "gsub-mismatch");
    settings.set_level(RuleId::parse("gsub-mismatch").unwrap(), None);
    assert_eq!(found_with(sketch, &settings), "");
    assert_eq!(found_with(&sketch.replace("f+i", "f+l"), &settings), "u-prefix-in-bmp:f_l");
}

#[test]
fn off_scheme_needs_a_scheme() {
    let mut settings = Settings::default();
    assert_eq!(found_with("A=0041 uni0042=0042", &settings), "");
    settings.set_scheme(Scheme::Uni);
    assert_eq!(found_with("A=0041 uni0042=0042", &settings), "off-scheme:uni0041");
}

fn with_cmap(rows: &str, change: impl FnOnce(&mut CharMap)) -> Face {
    let mut face = Face::sketch(rows);
    change(Arc::make_mut(&mut face.cmap));
    face
}

#[test]
fn a_names_list_judges_sequences_and_explains_confusion() {
    let list = "@@\t0000\tBasic Latin\t007F\n0030\tDIGIT ZERO\n\t~ 0030 FE00 stroked\n\tx 004F\n004F\tLETTER O\n@@\t4E00\tCJK Unified Ideographs\t9FFF\n";
    let settings = &mut Settings::default();
    let sequences = [('0', '\u{FE00}'), ('0', '\u{FE01}'), ('0', '\u{FE0F}'), ('\u{4E00}', '\u{FE00}')];
    let face = with_cmap("O=0030 uni4E00=4E00", |cmap| {
        cmap.variation_sequences =
            sequences.map(|(base, selector)| VariationSequence { base, selector, glyph: None }).into();
    });
    assert_eq!(audit(&face, settings).iter().map(Finding::rule).collect::<Vec<_>>(), ["cmap-mismatch"]);
    settings.unicode = Database::with_list(Arc::new(NamesList::parse(list.as_bytes()).unwrap()));
    let findings = audit(&face, settings);
    assert_eq!(findings.iter().map(Finding::rule).collect::<Vec<_>>(), ["cmap-mismatch", "unknown-variation-sequence"]);
    assert!(findings[0].message().contains("DIGIT ZERO (the two are commonly confused)"));
    assert!(findings[1].message().contains("U+FE01"));
}

#[test]
fn rules_about_the_font() {
    let with_table = |change: fn(&mut crate::font::NameTable)| {
        let mut face = Face::sketch("A=0041");
        change(&mut face.table);
        face
    };
    for (face, rule) in [
        (with_table(|table| *table = crate::font::NameTable::none(2)), "no-glyph-names"),
        (Face::sketch("Euro"), "no-unicode-cmap"),
        (with_table(|table| table.damage = Some("cut".into())), "broken-name-table"),
        (with_table(|table| table.unused_strings = 2), "unused-name-strings"),
        (with_table(|table| table.post_names = Some(Arc::new([".notdef", "B"].iter().collect()))), "post-cff-disagree"),
        (
            with_cmap("A=0041", |cmap| {
                cmap.disagreements = Some(Occurrences { count: 1, first: ('A', GlyphId(1), GlyphId(0)) })
            }),
            "cmap-subtables-disagree",
        ),
        (
            with_cmap("A=0041", |cmap| {
                cmap.bad_glyphs = Some(Occurrences { count: 1, first: crate::font::BadEntry::default() })
            }),
            "cmap-bad-glyph",
        ),
        (with_cmap("A=0041 Euro", |cmap| cmap.damage = Some("cut".into())), "broken-cmap"),
    ] {
        let findings = audit(&face, &Settings::default());
        assert_eq!(
            findings.iter().map(|finding| (finding.rule(), finding.glyph_id())).collect::<Vec<_>>(),
            [(rule, None)]
        );
    }
    assert!(audit(&with_table(|table| table.post_names = Some(table.names.clone())), &Settings::default()).is_empty());
}

#[test]
fn a_font_without_a_unicode_cmap_gets_a_count_of_names_without_text() {
    let findings = audit(&Face::sketch("A turnstileleft latticetop"), &Settings::default());
    assert!(findings[0].message().contains("; 2 of 3 names have no text"), "{}", findings[0].message());
}

#[test]
fn rule_ids_are_unique_and_mistyped_ones_get_the_nearest() {
    assert_eq!(RuleId::all().map(RuleId::id).collect::<std::collections::HashSet<_>>().len(), RuleId::COUNT);
    for (typed, meant) in
        [("cmap-mismach", "cmap-mismatch"), ("opaque", "opaque-name"), ("Double_Mapping", "double-mapping")]
    {
        assert!(
            RuleId::parse(typed).unwrap_err().to_string().ends_with(&format!("did you mean `{meant}`?")),
            "{typed}"
        );
    }
}
