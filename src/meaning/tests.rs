//! The examples in this folder's comments. `audit/naming_tests.rs` has the cases as whole plans.

use std::sync::Arc;

use super::{Evidence, Meanings, Policy, icons};
use crate::agl::Scheme;
use crate::agl::spelling::MAX_LENGTH;
use crate::font::{Face, GlyphId};
use crate::text::show_name;

/// What each glyph after `.notdef` stands for, spelled as a name; `-` for no text.
fn meanings(evidence: &Evidence, policy: Policy) -> Vec<String> {
    let meanings = Meanings::new(evidence, policy);
    let spelled = |glyph| match meanings.of(glyph) {
        meaning if meaning.text.is_empty() => "-".into(),
        meaning => Scheme::Aglfn.name(&meaning.text) + &show_name(&meaning.suffix),
    };
    evidence.ids().skip(1).map(spelled).collect()
}

#[test]
fn each_step_of_the_order_decides_its_example() {
    let last = |rows, policy: Policy| meanings(&Evidence::new(&Face::sketch(rows)), policy).pop().unwrap();
    for (rows, expected) in [
        ("nonmarkingreturn=000D", "-"),
        ("Delta=0394", "uni0394"),
        ("b=0062 a.sc smcp:b>a.sc", "a.sc"),
        ("asterisk=E000", "-"),
        ("Delta=0394 Delta.sc", "uni0394.sc"),
        ("f=0066 t=0074 lig liga:f+t>lig", "f_t"),
        ("A=0041 Asmall c2sc:A>Asmall", "a.sc"),
        ("lam-ar=0644 alef-ar=0627 lam_alef-ar", "uni06440627"),
        ("home=E000", "-"),
        ("tab=0009", "uni0009"),
        ("uniD83DDE00.alt", "u1F600.alt"),
        ("f=0066 i=0069 t=0074 f_l next liga:f+i>f_l liga:f_l+t>next", "f_i_t"),
    ] {
        assert_eq!(last(rows, Policy::default()), expected, "{rows}");
    }
    assert_eq!(last("icon=E000", Policy { rename_private: true, ..Policy::default() }), "uniE000");
}

#[test]
fn the_tests_for_an_icon_differ() {
    for (rows, expected) in [
        ("home=E000", [true, true, true]),
        ("arrow-up=E000", [true, false, true]),
        ("uniE000=E000", [true, false, false]),
        ("Asmall=E000", [true, false, false]),
        ("lig=E000 c=0063 t=0074 liga:c+t>lig", [false, true, true]),
    ] {
        let face = Face::sketch(rows);
        let evidence = Evidence::new(&face);
        let keeps_name = icons::has_name_to_keep(&evidence, GlyphId(1), MAX_LENGTH);
        assert_eq!(
            [
                evidence.is_icon(GlyphId(1)),
                keeps_name,
                icons::is_icon_name(&face, GlyphId(1), evidence.name(GlyphId(1)))
            ],
            expected,
            "{rows}"
        );
    }
}

#[test]
fn evidence_after_a_rename_is_the_same_as_new_evidence() {
    let face = Face::sketch(
        "hyphen=002D equal=003D greater=003E SPC thin thick twin twin \
         calt:hyphen'+greater>SPC calt:SPC+greater'>thin calt:equal'+greater>SPC calt:SPC+greater'>thick",
    );
    let everything = |evidence: &Evidence| {
        let about = |glyph: GlyphId| format!("{:?} {}", evidence.reading(glyph), evidence.owns_its_name(glyph));
        (meanings(evidence, Policy::default()), evidence.ids().map(about).collect::<Vec<_>>())
    };
    let first = Evidence::new(&face);
    for names in [
        ".notdef hyphen equal greater a.x b.x c.x twin other",
        ".notdef hyphen equal greater a.x thin c.x twin twin",
        ".notdef hyphen equal greater SPC thin thick other twin",
        ".notdef hyphen equal greater SPC hyphen_greater thick thick twin",
    ] {
        let renamed = face.renamed(Arc::new(names.split(' ').collect()));
        let second = first.after_rename(&renamed);
        assert_eq!(everything(&second), everything(&Evidence::new(&renamed)), "{names}");
        assert_eq!(everything(&second.after_rename(&face)), everything(&Evidence::new(&face)), "back from {names}");
    }
}
