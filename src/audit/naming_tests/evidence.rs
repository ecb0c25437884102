//! Code points, names and lookups that seem to say one thing and mean another.

use super::{aglfn, assert_plans, findings, fix};
use crate::font::Face;
use crate::rename::encode::{EncodeChoices, EncodePlan};

/// "severity rule:suggestion" for each finding.
#[track_caller]
fn assert_findings(cases: &[(&str, &str)]) {
    for &(rows, expected) in cases {
        let shown = findings(&Face::sketch(rows)).into_iter().map(|finding| {
            format!("{:?} {}:{}", finding.severity(), finding.rule(), finding.suggestion().unwrap_or_default())
        });
        assert_eq!(shown.collect::<Vec<_>>().join(", "), expected, "{rows}");
    }
}

#[test]
fn a_shared_glyph_is_named_for_the_character_that_people_type() {
    assert_plans(
        fix,
        &[
            ("cid1=2F47,65E5 cid2=31D0,4E00 cid3=2003,3000", "cid1>uni65E5 cid2>uni4E00 cid3>uni3000"),
            ("uni2EDD=2EDD,98DF uni2EDD.alt", "uni2EDD>uni98DF uni2EDD.alt>uni98DF.alt"),
            ("uni2F47=65E5", "uni2F47>uni65E5"),
            ("uni2F47=2F47 uni65E5=65E5 uni2003=2003,3000", ""),
            ("uni65E5=2F47,65E5 a=0061 wide calt:1'+a>wide", "wide>uni65E5.calt"),
        ],
    );
}

#[test]
fn a_rarer_sign_that_xetex_prefers_is_a_note() {
    assert_findings(&[
        ("uni0394=0394,2206", "Note shared-glyph:"),
        ("hyphen=002D,00AD,2010", "Note shared-glyph:"),
        ("hyphen=002D,00AD space=0020,00A0 mu=00B5,03BC Omega=03A9,2126 quoteright=02BC,2019 A=0041,0061", ""),
    ]);
}

#[test]
fn a_presentation_form_may_be_named_for_what_is_typed() {
    let marks = "uni0651=0651 uni064F=064F";
    let allah =
        "uni0644=0644 uni0647=0647 uni0644.init uni0644.medi uniFEEA=FEEA uni064406440647=FDF2 init:1>3 medi:1>4";
    let cases = [
        ("uni0651064E=FC60 uni064E.medi=FE77", ""),
        (&format!("{marks} both=FC61 ccmp:1+2>both"), "both>uni0651064F"),
        (&format!("{marks} wide=FE79 medi:2>wide"), "wide>uni064F.medi"),
        // Only U+FC61 itself leads to this one.
        (&format!("{marks} both=FC61"), "both>uniFC61"),
        (&format!("{allah} rlig:3+4+5>6"), ""),
    ];
    assert_plans(fix, &cases);
    assert_plans(aglfn, &cases);
    assert_findings(&[
        cases[0],
        cases[4],
        (&format!("{allah} rlig:3+5>6"), "Error cmap-mismatch:uniFDF2"),
        ("uni0651064F=FC60", "Error cmap-mismatch:uniFC60"),
    ]);
}

#[test]
fn a_syllable_keeps_the_order_in_which_it_is_typed() {
    let letters = "uni0924=0924 uni0930=0930 uni094D=094D uni200D=200D";
    let forms = format!("{letters} uni0924094D uni094D0930 uni0930094D half:1+3>5 blwf:2+3>6 rphf:2+3>7");
    assert_plans(
        fix,
        &[
            (&format!("{forms} lig vatu:5+6>lig"), "lig>uni0924094D0930094D"),
            (&format!("{forms} lig pres:5+6+1>lig"), "lig>uni0924094D0930094D0924"),
            (&format!("{forms} uni0924094D200D lig half:1+3+4>8 vatu:8+6>lig"), "lig>uni0924094D0930094D200D"),
            (&format!("{forms} lig vatu:1+2+3+3>lig"), "lig>uni0924094D0930094D"),
            (&format!("{forms} lig abvs:1+7>lig"), "lig>uni0930094D0924"),
            // The consonant between these two viramas has a glyph of its own.
            (&format!("{forms} lig psts:7+6>lig"), "lig>uni0930094D094D0930"),
        ],
    );
    assert_findings(&[(&format!("{letters} f_f blwf:2+3>f_f"), "Warning gsub-mismatch:uni094D0930")]);
}

#[test]
fn an_unassigned_code_point_counts_as_private_use() {
    let marks = "uni0A47=0A47 uni0A70=0A70";
    let cases = [
        (&format!("{marks} eetippi=FFF4 abvs:1+2>3")[..], "eetippi>uni0A470A70"),
        (&format!("{marks} uniFFF4=FFF4 abvs:1+2>3"), "uniFFF4>uni0A470A70"),
        // The font has run on past the unassigned ones, and that glyph stands for the vowel too.
        (&format!("{marks} ee.alt=FFF9 lig=FFF8 abvs:1>3 abvs:3+2>4"), "lig>uni0A470A70.alt"),
        ("home=FFF4 a_e=FB10 uniFDD0=FDD0 uniFDD0.alt", ""),
    ];
    assert_plans(fix, &cases);
    assert_plans(aglfn, &cases);
    assert_findings(&[("uni0F470FB7=0F48", "Warning unassigned-code-point:")]);
}

#[test]
fn letters_in_a_suffix_are_a_ligature_only_if_nothing_speaks_against_it() {
    let cases = [
        ("Y=0059 v=0076 Y.s Y.s_v=E257", ""),
        ("Y=0059 v=0076 Y.s Y.s_v salt:Y>Y.s", ""),
        ("Y=0059 v=0076 Y.s Y.s_v", "Y.s_v>Y_v.s"),
        ("Y=0059 v=0076 Y.s Y.s_v=E257 liga:Y.s+v>Y.s_v", "Y.s_v>Y_v.s"),
    ];
    assert_plans(fix, &cases);
    assert_plans(aglfn, &cases);
}

#[test]
fn the_characters_of_a_ligature_leave_its_suffix() {
    let rows = "uni1004=1004 uni103A=103A uni1039=1039 uni102D=102D u1004.kinzi_u102D abvs:1+2+3+4>5";
    assert_plans(fix, &[(rows, "u1004.kinzi_u102D>uni1004103A1039102D.kinzi")]);
    assert_plans(fix, &[("f=0066 t=0074 lig.before_i liga:f+t>3", "lig.before_i>f_t.beforei")]);
}

#[test]
fn running_text_in_private_use_is_fixed() {
    assert_plans(
        fix,
        &[
            ("e=0065 uniF765=F765 smcp:e>2", "uniF765>e.smcp"),
            ("one=0031 uniF731=F731 onum:one>2", "uniF731>one.onum"),
            ("c=0063 t=0074 uniE000=E000 dlig:c+t>3", "uniE000>c_t"),
            ("g=0067 uniE000=E000 ss01:g>2", ""),
            ("hyphen=002D greater=003E arrow=E000 dlig:1+2>3", ""),
        ],
    );
}

#[test]
fn a_size_variant_has_the_text_of_its_base() {
    assert_plans(
        fix,
        &[
            ("parenleft=0028 big MATH:1>2", "big>parenleft.size1"),
            ("parenleft=0028 parentleft.s01=E000 MATH:1>2", "parentleft.s01>parenleft.s01"),
            ("integral=222B integral.up big ss08:1>2 MATH:2>3", "big>integral.up.size1"),
            // The name has text, or the bases disagree.
            ("parenleft=0028 bracketleft.big MATH:1>2", ""),
            ("bar=007C slash=002F big MATH:1>3 MATH:2>3", ""),
        ],
    );
}

#[test]
fn a_form_of_another_script_is_no_unencoded_letter() {
    let letters = "uni094D=094D uni092F=092F";
    for (rows, suggestion) in [
        (format!("{letters} rho pres:2+1'+2'>rho"), "uni094D092F"),
        (format!("{letters} rho pres:1+2'>rho"), "uni092F.pres"),
    ] {
        assert_findings(&[(&rows, &format!("Warning gsub-mismatch:{suggestion}"))]);
        assert!(EncodePlan::new(&Face::sketch(&rows), EncodeChoices::default()).unwrap().additions.is_empty());
    }
    assert_findings(&[("a=0061 alpha calt:a'+a>alpha", "Warning missing-from-cmap:")]);
    assert_plans(fix, &[(&format!("{letters} rho lig pres:2+1'+2'>rho psts:rho+1>lig"), "lig>uni094D092F094D")]);
}

#[test]
fn a_misnamed_input_faults_only_itself() {
    let rows = "f=0066 i=0069 j=006A t=0074 f_l f_i_t liga:f+i>f_l liga:f+j>f_l liga:f_l+t>f_i_t";
    assert_findings(&[(rows, "Warning gsub-mismatch:f_i")]);
}

#[test]
fn no_number_hides_a_name_that_contradicts_the_cmap() {
    assert_plans(
        fix,
        &[
            ("minus minus=0B87", "minus>uni0B87"),
            ("minus=0B86 minus=0B87", "minus>uni0B87"),
            // Here the cmap is what is wrong, and the new name still contradicts it.
            ("alpha alpha=0061 beta=0062 chi=0063", "alpha>uni03B1"),
        ],
    );
}

#[test]
fn a_fault_that_spoils_no_text_is_a_note() {
    assert_findings(&[
        ("A=0041 _ring", "Note partial-ligature:"),
        ("A=0041 B=0042 _ring ss01:A>3 ss02:B>3", "Warning partial-ligature:"),
        ("uni0627=0627 uniFE8E fina:1>2", "Note missing-from-cmap:uni0627.fina"),
        ("uni0628=0628 uniFE8E fina:1>2", "Warning missing-from-cmap:"),
    ]);
}

#[test]
fn a_lookup_that_may_have_a_bug_is_named_before_the_rename() {
    let advice = |rows| findings(&Face::sketch(rows)).remove(0).advice;
    assert!(advice("b=0062 a.sc smcp:b>a.sc").starts_with("check that the lookup"));
    assert!(advice("P=0050 i=0069 Pi liga:P+i>Pi").starts_with("rename to P_i"));
}
