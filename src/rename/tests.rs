use std::sync::Arc;

use super::*;
use crate::agl::Scheme;
use crate::agl::spelling::Lengths;
use crate::font::{Face, GlyphId, NameTable, VariationSequence};
use crate::text::show_name;

/// The names after glyph 0.
pub(super) fn names_of(plan: &Plan) -> String {
    plan.after.iter().skip(1).map(show_name).collect::<Vec<_>>().join(" ")
}

pub(super) fn plan_with(face: &Face, choices: Choices) -> Plan {
    let request = RenameRequest { choices, respell: true, add_names: true, ..RenameRequest::default() };
    plan_faces(std::slice::from_ref(face), None, &request, None).unwrap().remove(0).0
}

fn assert_renames(scheme: Scheme, cases: &[(&str, &str)]) {
    assert_renames_with(&Choices { scheme, ..Choices::default() }, cases);
}

fn assert_renames_with(choices: &Choices, cases: &[(&str, &str)]) {
    for &(rows, expected) in cases {
        assert_eq!(names_of(&plan_with(&Face::sketch(rows), choices.clone())), expected, "{rows}");
    }
}

#[test]
fn code_points_come_first() {
    assert_renames(
        Scheme::Aglfn,
        &[
            ("Omega=03A9,2126 foo=00A0,0020 tab=0009,E000", "Omega space uni0009"),
            ("Adieresis.alt=00C4 Eacute.1=00CD f_i=FB01", "Adieresis.alt Iacute f_i"),
            ("A=0042 B=0041 A.sc", "B A B.sc"),
            ("uniF001=F001,FB01", "uniFB01"),
        ],
    );
}

#[test]
fn variants_and_ligatures_follow_their_glyphs() {
    assert_renames(
        Scheme::Aglfn,
        &[
            ("Delta=0394 Delta.sc Delta_Delta.alt", "uni0394 uni0394.sc uni03940394.alt"),
            ("lam-ar=0644 alef-ar=0627 lam_alef-ar.fina", "uni0644 uni0627 uni06440627.fina"),
            (
                "i=0069 cecak=A981 cecak.ns=A980 i.ns=A9B6~ cecak.ns_i.ns cecak_i.ns",
                "i uniA981 uniA980 uniA9B6 uniA980A9B6 uniA981A9B6",
            ),
            ("q.sc_u.sc T.swash_h.alt", "q_u.sc T_h.swash.alt"),
            ("Asmall Asmall.alt", "a.sc a.sc.alt"),
            ("mu=03BC mu=00B5 mu.sc", "uni03BC mu mu.sc"),
        ],
    );
}

#[test]
fn substitutions_give_text_along_chains() {
    assert_renames(
        Scheme::Aglfn,
        &[
            ("a=0061 g2 g3 ss01:g2>g3 smcp:a>g2 ss02:g3>g2", "a a.smcp a.smcp.ss01"),
            ("A=0041 a=0061 g3 c2sc:A>g3 smcp:a>g3", "A a a.smcp"),
            ("a=0061 foo.swash foo foo.alt swsh:a>foo.swash salt:a>foo", "a a.salt.swash a.salt a.salt.alt"),
            ("g1 g2 ss01:g1>g2 ss02:g2>g1", "g1 g2"),
            ("bullet=2022 orn1 ornm:bullet>orn1 aalt:bullet>orn1", "bullet orn1"),
            // The substitution from g3 is resolved late and disagrees, which undoes what was built on g4.
            (
                "a=0061 b=0062 g3 g4 g5 g6 ss01:a>g4 ss01:b>g6 ss02:g6>g3 ss03:g3>g4 ss04:g4>g5",
                "a b b.ss01.ss02 g4 g5 b.ss01",
            ),
        ],
    );
}

#[test]
fn a_variation_sequence_gives_its_base_and_selector() {
    let mut face = Face::sketch("zero=0030 slashed");
    Arc::make_mut(&mut face.cmap).variation_sequences.push(VariationSequence {
        base: '0',
        selector: '\u{FE00}',
        glyph: Some(GlyphId(2)),
    });
    assert_eq!(names_of(&plan_with(&face, Choices::default())), "zero zero.FE00");
}

#[test]
fn only_nameless_glyphs_take_text_from_ornaments() {
    let mut face = Face::sketch("a=0061 leaf orn icon=E000 ornm:a>leaf");
    assert_eq!(names_of(&plan_with(&face, Choices::default())), "a leaf orn icon");
    face.table = NameTable::none(face.glyph_count());
    assert_eq!(names_of(&plan_with(&face, Choices::default())), "a a.ornm glyph00003 uniE000");
}

#[test]
fn repaired_names_have_no_text() {
    assert_renames(
        Scheme::Uni,
        &[("e-acute 2_a .twocents my-orn myorn \\xFF", "_.eacute _.2_a _.twocents myorn.1 myorn glyph00006")],
    );
}

#[test]
fn icons_keep_their_names_unless_asked() {
    let face = Face::sketch("plus=E000 minus=E001 plus_minus=E002 home_a=E003 a=0061 a.sc=E004 uniE006=E005 braceex");
    let uni = Choices { scheme: Scheme::Uni, ..Choices::default() };
    assert_eq!(
        names_of(&plan_with(&face, uni.clone())),
        "plus minus plus_minus home_a uni0061 uni0061.sc uniE005 braceex"
    );
    let private = plan_with(&face, Choices { rename_private: true, ..uni });
    assert_eq!(names_of(&private), "uniE000 uniE001 uniE002 uniE003 uni0061 uniE004 uniE005 braceex");
}

#[test]
fn text_is_worth_more_than_the_limit() {
    let joined = |part: &str, times| vec![part; times].join("_");
    let hex = |times| format!("uni{}", "0416".repeat(times));
    assert_renames_with(
        &Choices { scheme: Scheme::Uni, lengths: Lengths::exactly(31), ..Choices::default() },
        &[
            ("uni0644_uni0627 a_uni0627", "uni0644_uni0627 uni00610627"),
            (&format!("{}.suffix", joined("uni0416", 6)), &format!("{}.six", hex(6))),
            (&format!("{}.suffix", joined("uni0416", 8)), &format!("{}.suffix", hex(8))),
            (&hex(16), &format!("_.uni{}041{}", "0416".repeat(2), &hex(16)[52..])),
            (&joined("a", 16), &joined("a", 16)),
            (&format!("{0} {0}.alt", hex(7)), &format!("{0} {0}.alt", hex(7))),
            (&format!("T.{}_hello", "x".repeat(21)), &format!("uni0054.{}_hello", "x".repeat(17))),
        ],
    );
}

#[test]
fn the_plain_name_goes_to_the_mapped_glyph_then_the_holder_then_the_lowest() {
    assert_renames(
        Scheme::Aglfn,
        &[("A u0041 foo=0041", "A.1 A.2 A"), ("u0041 uni0041 A A.1", "A.2 A.3 A A.1"), ("u0041 uni0041", "A A.1")],
    );
}

#[test]
fn kept_names_are_reserved_and_reported() {
    let keep = globset::GlobSet::new([globset::Glob::new("A").unwrap(), globset::Glob::new("*-cy").unwrap()]).unwrap();
    let plan =
        plan_with(&Face::sketch("A=0042 B=0041 B.sc be-cy=0431 be-cy.sc"), Choices { keep, ..Choices::default() });
    assert_eq!(names_of(&plan), "A A.1 A.sc be-cy uni0431.sc");
    assert_eq!(Vec::from_iter(plan.kept), [(GlyphId(1), KeepReason::Protected), (GlyphId(4), KeepReason::Protected)]);
}

#[test]
fn faces_share_a_plan_unless_their_cmaps_contradict() {
    let plans = |second: &str| {
        let mut faces = [Face::sketch("one1=0041 two2"), Face::sketch(second)];
        for (index, face) in (0..).zip(&mut faces) {
            (face.index, face.name_table_id) = (index, Some(7));
        }
        let planned =
            plan_faces(&faces, None, &RenameRequest { respell: true, ..RenameRequest::default() }, None).unwrap();
        planned.iter().map(|(plan, _)| names_of(plan)).collect::<Vec<_>>()
    };
    assert_eq!(plans("one1 two2=0041"), ["A A.1", "A A.1"]);
    assert_eq!(plans("one1=0042 two2"), ["A two2", "B two2"]);
}
