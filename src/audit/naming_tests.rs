//! How names are chosen, a line for each kind of case: a face, then its names after `fix` or `rename --to`.

mod evidence;
mod moved_findings;

use super::baseline::AcceptedFindings;
use super::{Detail, Finding, Settings, Severity, audit_faces, fix_faces};
use crate::agl::Scheme;
use crate::agl::spelling::Lengths;
use crate::font::{Face, GlyphId, NameSource, NameTable};
use crate::meaning::{Evidence, Side};
use crate::rename::{Choices, KeepReason, Plan, Trust, to_scheme};
use crate::text::show_name;

fn fix(face: &Face) -> Plan {
    fix_faces(std::slice::from_ref(face), None, &Settings::default(), Severity::Error).unwrap().remove(0).0
}

fn respell(face: &Face, choices: &Choices) -> Plan {
    to_scheme(&Evidence::new(face), None, choices).unwrap().for_face(face)
}

fn aglfn(face: &Face) -> Plan {
    respell(face, &Choices::default())
}

/// "old>new" for each rename.
fn renames(plan: &Plan) -> String {
    let words =
        plan.renames().map(|(glyph, _)| [&plan.before, &plan.after].map(|names| show_name(names.get(glyph))).join(">"));
    words.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_plans(plan: impl Fn(&Face) -> Plan, cases: &[(&str, &str)]) {
    for &(rows, expected) in cases {
        let face = Face::sketch(rows);
        let first = plan(&face);
        assert_eq!(renames(&first), expected, "{rows}");
        assert_eq!(renames(&plan(&face.renamed(first.after))), "", "a second run, after {rows}");
    }
}

fn findings(face: &Face) -> Vec<Finding> {
    audit_faces(std::slice::from_ref(face), None, &Settings::default(), Detail::ALL, &mut AcceptedFindings::default())
        .remove(0)
        .findings
}

#[test]
fn gsub_gives_text_to_glyphs_in_ordinary_words() {
    assert_plans(
        fix,
        &[
            // Only a context leads to the glyph; substitutions that disagree give nothing.
            ("uni0BB2=0BB2 uni0BC0=0BC0 longi psts:uni0BB2+uni0BC0'>longi", "longi>uni0BC0.psts"),
            ("less=003C plus=002B bar=007C LIG calt:less'+bar>LIG calt:plus'+bar>LIG", ""),
            ("uni0915=0915 uni093F=093F uni094D=094D ki pres:uni0915'+uni093F'>ki", "ki>uni0915093F"),
            // Both Indic specifications, or the first alone; a half form keeps its order.
            ("uni0CB5=0CB5 uni0CCD=0CCD vasub blwf:1+2>vasub blwf:2+1>vasub", "vasub>uni0CCD0CB5"),
            ("uni0CB5=0CB5 uni0CCD=0CCD vasub blwf:1+2>vasub", "vasub>uni0CCD0CB5"),
            ("uni0924=0924 uni094D=094D thalf half:1+2>thalf", "thalf>uni0924094D"),
            // Letters that share a form.
            ("uni09B0=09B0 uni09F0=09F0 uni09CD=09CD reph rphf:2+3>reph rphf:1+3>reph", "reph>uni09B009CD"),
            (
                "uni0930=0930 uni0931=0931 uni094D=094D uni200D=200D lash half:2+3>lash half:1+3+4>lash",
                "lash>uni0930094D200D",
            ),
            // A virama or a joiner that one substitution swallows.
            ("uni102F=102F uni1039=1039 tall blws:2+1>tall blws:1>tall", "tall>uni102F.blws"),
            ("f=0066 t=0074 uni200D=200D lig liga:f+uni200D+t>lig liga:f+t>lig", "lig>f_t"),
            // Presentation forms.
            ("uniFEDF=FEDF uniFEE2=FEE2 lammeem rlig:1+2>lammeem", "lammeem>uni06440645"),
            // Tag characters count only in an emoji's sequence.
            ("a=0061 uE0061=E0061 odd liga:a+uE0061>odd", ""),
            ("u1F3F4=1F3F4 uE007F=E007F flag ccmp:1+2>flag", "flag>u1F3F4_uE007F"),
            // A word that calls up an icon; a ligature that only has a private-use slot.
            ("c=0063 a=0061 r=0072 car=E000 liga:c+a+r>car", ""),
            ("c=0063 t=0074 uniE000=E000 liga:c+t>uniE000", "uniE000>c_t"),
            // What the other piece of a split leaves, which may be nothing.
            ("uni0BCA=0BCA uni0BC6=0BC6 tail ccmp:uni0BCA>uni0BC6+tail", "tail>uni0BBE.ccmp"),
            ("a=0061 a.left filler ccmp:a>a.left+filler", ""),
            // An optional feature is no reason for `fix`, however the chain goes on.
            ("a=0061 small twice smcp:a>small liga:small+small>twice", ""),
        ],
    );
}

#[test]
fn gsub_beats_the_parts_of_a_name() {
    let deva = "k=006B ta-deva=0924 ra-deva=0930 halant-deva=094D";
    let mended = "ta-deva>uni0924 ra-deva>uni0930 halant-deva>uni094D";
    assert_plans(
        fix,
        &[
            (&format!("{deva} ta_ra-deva rkrf:2+4+3>5"), &format!("{mended} ta_ra-deva>uni0924094D0930")),
            (&format!("{deva} k_ra-deva akhn:2+4+3>5"), &format!("{mended} k_ra-deva>uni0924094D0930")),
            ("ga=1002 virama=1039 ga.sub blwf:virama+ga>ga.sub", "ga>uni1002 virama>uni1039 ga.sub>uni10391002.sub"),
            ("uni1002=1002 uni1039=1039 uni1002.sub blwf:2+1>3", "uni1002.sub>uni10391002.sub"),
            ("v=0076 y=0079 vy=A761 vy.lig dlig:v+y>vy.lig", "vy>uniA761 vy.lig>v_y.lig"),
            // Parts that are left over become the suffix.
            ("f=0066 b=0062 f_narrow calt:f'+b>f_narrow", "f_narrow>f.narrow"),
            ("odieresis=00F6 odieresis_sc.salt smcp:1>2", "odieresis_sc.salt>odieresis.sc.salt"),
            // Where only case differs, the name decides.
            ("a=0061 A_small smcp:a>A_small", "A_small>A.small"),
            ("a=0061 A=0041 Asmall c2sc:A>Asmall", "Asmall>a.sc"),
        ],
    );
}

#[test]
fn optional_features_give_text_on_request() {
    assert_plans(
        aglfn,
        &[
            ("i=0069 dotlessi=0131 I=0049 small smcp:dotlessi>small smcp:i>small c2sc:I>small", "small>i.smcp"),
            ("g=0067 uniE010=E010 ss03:g>uniE010", "uniE010>g.ss03"),
        ],
    );
    let private = Choices { rename_private: true, ..Choices::default() };
    assert_plans(|face| respell(face, &private), &[("g=0067 uniE010=E010 ss03:g>uniE010", "")]);
}

#[test]
fn shaping_settles_what_the_tables_cannot() {
    let arrows = "hyphen=002D equal=003D greater=003E SPC thin thick \
                  calt:hyphen'+greater>SPC calt:SPC+greater'>thin calt:equal'+greater>SPC calt:SPC+greater'>thick";
    let mut nameless = Face::sketch(arrows);
    nameless.table = NameTable::none(nameless.glyph_count());
    let names = aglfn(&nameless).after;
    assert_eq!(
        [4, 5, 6].map(|glyph| show_name(names.get(GlyphId(glyph)))),
        ["glyph00004", "hyphen_greater", "equal_greater"]
    );
    assert_plans(
        fix,
        &[
            // The tables alone would give the spacer a second `=`.
            ("equal=003D SPC equal_equal.liga calt:equal'+equal>SPC calt:SPC+equal'>equal_equal.liga", ""),
            // Two glyphs change places, so the first is made from the vowel sign and stands for the dot.
            ("uni0915=0915 uni0902=0902 uni0941=0941 dot psts:3'+2>dot psts:dot+2'>3", "dot>uni0902.psts"),
        ],
    );
}

#[test]
fn the_parts_of_a_name_speak_last() {
    assert_plans(
        fix,
        &[
            ("e=0065 e-deva=090F dot-deva=0902 e_dot-deva", "e-deva>uni090F dot-deva>uni0902 e_dot-deva>uni090F0902"),
            ("two=0032 two_two-han.circle", "two_two-han.circle>two_two.circle"),
            ("k=006B ssa-deva=0937 k_ssa-deva", "ssa-deva>uni0937 k_ssa-deva>_.k_ssadeva"),
            ("u1F1EB=1F1EB u1F1F7=1F1F7 u1F1EB_1F1F7 u1F1EB_1F1F8", "u1F1EB_1F1F7>u1F1EB_u1F1F7"),
        ],
    );
}

#[test]
fn a_control_is_no_evidence_against_a_name_with_text() {
    assert_plans(aglfn, &[("t=0074 t_t.sc=0000 Euro=0080 tab=0009", "tab>uni0009")]);
}

#[test]
fn no_evidence_no_rename() {
    let rows = "A=0041 f_short sym9_uni0338 _uni064F f._i T_ .notdef.color1";
    assert_plans(fix, &[(rows, "")]);
    assert_plans(aglfn, &[(rows, "")]);
}

#[test]
fn a_fix_causes_no_new_finding() {
    assert_plans(
        fix,
        &[
            // A name that GSUB contradicts passes its text to no other glyph, by a lookup or by name.
            ("f=0066 i=0069 t=0074 f_l next f_l_x liga:f+i>f_l liga:f_l+t>next", "next>f_i_t"),
            ("b=0062 a.sc a.sc.x-1 smcp:b>a.sc", "a.sc.x-1>a.sc.x1"),
            ("gravecomb=0301 dot=0307 gravecomb_dot", "dot>uni0307"),
            // The parts would give a name that the lookups contradict.
            ("a=0061 b=0062 foo=0063 foo.sc smcp:a>foo.sc smcp:b>foo.sc", "foo>c"),
            ("A=0041 uni5000a", "uni5000a>_.uni5000a"),
        ],
    );
}

#[test]
fn the_font_shows_which_side_is_wrong() {
    let symbols = "alpha=0061 beta=0062 chi=0063 one=0031";
    for (rows, side) in [
        ("r.superior=1DCA", Some(Side::Cmap)),
        ("Q.alt=F901", Some(Side::Cmap)),
        ("f_k=FB02", Some(Side::Cmap)),
        (symbols, Some(Side::Cmap)),
        ("finalmem=02A9 uni05DD=05DD", Some(Side::Name)),
        ("gamma=0263", Some(Side::Name)),
        ("zerowidthjoiner=200D", Some(Side::Name)),
        ("a.tam=0B85", Some(Side::Name)),
        ("less_equal=2A7D", Some(Side::Name)),
        ("grave=0300~", Some(Side::Name)),
        // One letter in two cases; a variant that may have been given a code point; a real ligature.
        ("a=0041", None),
        ("a.sc=1D00", None),
        ("o_e=0153", None),
        // A word for only a part of the character; a ligature that has a code point of its own.
        ("u=00DB", None),
        ("acute=00E9", None),
        ("fi=FB02", None),
        // GSUB makes it from the name's text; marks have advances here.
        ("less_equal=2A7D less=003C equal=003D liga:less+equal>less_equal", None),
        ("r.superior=1DCA acutecomb=0301 tildecomb=0303 uni0304=0304", None),
        ("rparen=0029", None),
    ] {
        let first = findings(&Face::sketch(rows)).remove(0);
        assert!(matches!(first.rule(), "cmap-mismatch" | "encoded-variant"), "{rows}");
        assert_eq!(
            (first.verdict.as_ref().map(|&(wrong_side, _)| wrong_side), first.fixable),
            (side, side == Some(Side::Name)),
            "{rows}"
        );
    }
    let mut math = Face::sketch("rparen=0029");
    math.has_math_table = true;
    assert_eq!(renames(&fix(&math)), "rparen>parenright");
}

#[test]
fn a_cmap_that_is_wrong_names_no_glyph_unless_it_is_trusted() {
    let rows = "a1=0021 a2=0022 a3=0023 a2.alt threequartersemdash=6FDE Q.alt-1=F901";
    assert_plans(fix, &[(rows, "Q.alt-1>Q.alt1")]);
    assert_plans(aglfn, &[(rows, "Q.alt-1>Q.alt1")]);
    let trusting = Choices { trust: Trust::Always, ..Choices::default() };
    assert_plans(
        |face| respell(face, &trusting),
        &[("a1=0021 a2=0022 a3=0023", "a1>exclam a2>quotedbl a3>numbersign")],
    );
}

#[test]
fn a_kept_name_blocks_a_rename() {
    let plan = fix(&Face::sketch("bar=0304 vert=007C vert.alt"));
    assert_eq!(
        (renames(&plan), Vec::from_iter(plan.kept)),
        (String::new(), vec![(GlyphId(1), KeepReason::CmapIsWrong), (GlyphId(2), KeepReason::NameIsTaken)])
    );
    assert_plans(fix, &[("bar=0304 ver-t=007C", "ver-t>vert"), ("bar=0304~ vert=007C", "bar>uni0304 vert>bar")]);
}

#[test]
fn what_printed_still_prints() {
    let cases = [
        ("fl=FB02 ffl=FB04 threesuperior=00B3", ""),
        ("mu=03BC uni00B5=00B5", "mu>uni03BC uni00B5>mu"),
        ("fraction=2215 uni2044=2044", "fraction>uni2215 uni2044>fraction"),
        ("Omega=03A9 uni2126=2126", "Omega>uni03A9 uni2126>Omega"),
    ];
    assert_plans(fix, &cases);
    assert_plans(aglfn, &cases);
    assert!(findings(&Face::sketch(cases[0].0)).is_empty());

    let mut expert = Face::sketch("Asmall dotlessj");
    expert.has_expert_encoding = true;
    assert_eq!([renames(&fix(&expert)), renames(&aglfn(&expert))], ["dotlessj>uni0237"; 2]);
    assert!(fix(&Face::sketch("mu=03BC")).warnings[0].starts_with("PostScript will no longer find 1 name (mu)"));
}

#[test]
fn the_uni_scheme_does_as_asked_and_warns() {
    let mut face = Face::sketch("H=0048 fi=FB01 Euro=20AC H.alt");
    let mut choices = Choices { scheme: Scheme::Uni, ..Choices::default() };
    assert_eq!(respell(&face, &choices).warnings, [""; 0]);
    face.table.source = NameSource::Cff;
    let plan = respell(&face, &choices);
    assert!(plan.renames().count() == 4 && plan.warnings[0].contains("--keep-postscript"), "{:?}", plan.warnings);
    choices.keep_postscript = true;
    let plan = respell(&face, &choices);
    assert_eq!((renames(&plan), plan.warnings), ("Euro>uni20AC H.alt>uni0048.alt".into(), Vec::new()));
}

#[test]
fn a_plan_says_once_that_software_may_look_names_up() {
    for rows in ["arrow-up=E000 arrow-down=E001", "less=003C bar=007C less_start.seq calt:less'+bar>less_start.seq"] {
        let warnings = fix(&Face::sketch(rows)).warnings;
        assert!(matches!(&warnings[..], [warning] if warning.contains("--keep")), "{warnings:?}");
    }
    assert_eq!(fix(&Face::sketch("Asmall=F761 my-orn")).warnings, [""; 0]);
}

#[test]
fn names_are_cut_only_to_a_limit_that_is_an_error() {
    let long = |end: &str| format!("ornament{}.{end}", "x".repeat(30));
    let rows = format!("{} {}", long("color0"), long("color1"));
    assert_plans(fix, &[(&rows, ""), ("box=2500", "box>uni2500"), ("A=0041 a-.", "a-.>_.a")]);
    assert_plans(aglfn, &[(&rows, ""), ("box=2500", "box>SF100000")]);
    let names = respell(&Face::sketch(&rows), &Choices { lengths: Lengths::exactly(31), ..Choices::default() }).after;
    assert_eq!(
        [1, 2].map(|glyph| show_name(names.get(GlyphId(glyph)))),
        [0, 1].map(|layer| format!("ornament{}.color{layer}", "x".repeat(16)))
    );
}

#[test]
fn no_finding_suggests_the_name_of_a_code_point_that_is_wrong() {
    for finding in findings(&Face::sketch("threequartersemdash=6FDE Q.alt=F901 a1=0021 a2=0022 a3=0023")) {
        assert!(finding.suggestion().is_none() && finding.message().contains("`; the cmap is wrong: "), "{finding:?}");
    }
}

#[test]
fn a_lost_virama_is_found_outside_the_brahmic_scripts_too() {
    assert_plans(fix, &[("uni2D31=2D31 uni2D7F=2D7F uni2D31.sub ccmp:2+1>3", "uni2D31.sub>uni2D7F2D31.sub")]);
}

#[test]
fn what_shaping_corrects_goes_on_to_the_glyphs_that_are_made_from_it() {
    // Nothing is shaped under `aalt`, so the last glyph has only the tables to go by.
    let rows = "equal=003D plus=002B SPC LIG other \
        calt:equal'+equal>SPC calt:plus'+plus>SPC calt:SPC+equal'>LIG aalt:LIG>other";
    assert_plans(aglfn, &[(rows, "LIG>equal_equal other>equal_equal.aalt")]);
}
