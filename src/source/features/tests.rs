use crate::font::shaper::ShapingOptions;
use crate::font::{Face, Feature, GlyphId};
use crate::source::sketch::Memory;
use crate::text::show_name;

const GLYPHS: &str = "a b c f i x a.sc b.sc c.sc f_i f_f_i a.01 a.02 a.03 x-y acutecomb by";

fn face(code: &str) -> Face {
    Memory::with_features(GLYPHS, code).project("a.glyphs").unwrap().faces.remove(0)
}

fn names(face: &Face, glyphs: &[GlyphId]) -> String {
    glyphs.iter().map(|&glyph| show_name(face.names().get(glyph))).collect::<Vec<_>>().join(" ")
}

/// Every substitution, with `'` after the tag of one that needs a context.
fn substitutions(code: &str) -> Vec<String> {
    let face = face(code);
    assert_eq!(face.remarks(), [""; 0]);
    let substitutions = face.substitutions().all().map(|(_, substitution)| {
        let mark = if substitution.origin.is_contextual { "'" } else { "" };
        format!(
            "{}{mark}: {} > {}",
            substitution.origin.feature,
            names(&face, substitution.inputs),
            names(&face, substitution.outputs)
        )
    });
    let mut substitutions: Vec<_> = substitutions.collect();
    substitutions.sort();
    substitutions.dedup();
    substitutions
}

fn shaped(code: &str, text: &str) -> String {
    let (face, text) = (face(code), text.chars().collect::<Vec<_>>());
    names(
        &face,
        &face.with_shaper(&ShapingOptions::default(), |shaper| shaper.shape(&text, &[])).unwrap().unwrap().glyphs,
    )
}

/// The uncertain glyphs, and the remarks.
fn uncertain_glyphs(code: &str) -> (String, String) {
    let face = face(code);
    let uncertain: Vec<_> =
        face.names().ids().filter(|&id| face.source_glyph(id).unwrap().has_unknown_substitutions).collect();
    (
        if uncertain.len() == face.glyph_count() { "all".into() } else { names(&face, &uncertain) },
        face.remarks().join("\n"),
    )
}

#[test]
fn each_kind_of_rule_gives_its_substitutions() {
    let code = "@lower = [a b]; @small = [a.sc b.sc];
        feature smcp { sub @lower by @small; } smcp;
        feature liga { sub f [f x] i by f_f_i; } liga;
        feature ccmp { sub f_i by f i; sub acutecomb by NULL; } ccmp;
        feature salt { sub a from [a.01 a.02]; } salt;
        feature calt { rsub c' x by c.sc; } calt;";
    assert_eq!(
        substitutions(code),
        [
            "calt': c > c.sc",
            "ccmp: f_i > f i",
            "liga: f f i > f_f_i",
            "liga: f x i > f_f_i",
            "salt: a > a.01",
            "salt: a > a.02",
            "smcp: a > a.sc",
            "smcp: b > b.sc"
        ]
    );
}

#[test]
fn ranges_escapes_and_hyphens_are_told_apart() {
    let code = "feature ss01 { sub [a-c] by [a.01 - a.03]; sub x-y by \\by; } ss01;";
    assert_eq!(substitutions(code), ["ss01: a > a.01", "ss01: b > a.02", "ss01: c > a.03", "ss01: xy > by"]);
}

#[test]
fn what_makes_no_glyph_is_passed_over() {
    let code = "languagesystem DFLT dflt; # sub a by b;
        anon sbit { ; } { \" } sbit;
        table name { nameid 9 \"sub a by b; }\"; } name;
        markClass [acutecomb] <anchor 0 0> @TOP;
        lookup kerning { pos a b <$gap 0 ${gap*2} 0>; } kerning;
        feature ss01 { featureNames { name \"x\"; }; lookup kerning; sub @TOP by x; } ss01;
        lookup unused { sub b by c; } unused;";
    assert_eq!(substitutions(code), ["ss01: acutecomb > x"]);
}

#[test]
fn contexts_hold_as_they_are_written() {
    let code = "lookup small { sub [a b] by [a.sc b.sc]; } small;
        feature calt {
            ignore sub x x a';
            sub x [a b]' lookup small;
            sub c a' by a.01;
            sub f a' by a.02;
            sub f' i' x by f_i;
        } calt;";
    assert_eq!(shaped(code, "axaxxacafa"), "a x a.sc x x a c a.01 f a.02");
    assert_eq!(shaped(code, "fifix"), "f i f_i x");
    assert!(substitutions(code).contains(&"calt': b > b.sc".into()));
}

#[test]
fn rules_share_a_lookup_until_something_parts_them() {
    assert_eq!(shaped("feature liga { sub a by b; sub b by c; } liga;", "ab"), "b c");
    assert_eq!(shaped("feature liga { sub a by b; lookup two { sub b by c; } two; } liga;", "ab"), "c c");
    assert_eq!(shaped("feature liga { sub f i by f_i; sub f i i by f_f_i; } liga;", "fii"), "f_f_i");
}

#[test]
fn flags_pass_over_glyphs() {
    let code = |flags| {
        format!(
            "table GDEF {{ GlyphClassDef [f i],,[x c],; }} GDEF; feature liga {{ lookupflag {flags}; sub f i by f_i; }} liga;"
        )
    };
    let results = ["0", "IgnoreMarks", "UseMarkFilteringSet [c]", "MarkAttachmentType [x]"]
        .map(|flags| shaped(&code(flags), "fxi"));
    assert_eq!(results, ["f x i", "f_i x", "f_i x", "f x i"]);
}

#[test]
fn rules_for_a_language_or_a_condition_are_read_but_do_not_shape_plain_text() {
    let code = "languagesystem latn dflt; languagesystem latn TRK;
        feature locl { sub a by a.01; script latn; language TRK; sub b by b.sc; } locl;
        feature rlig { condition 600 < wght; sub c by c.sc; } rlig;";
    assert_eq!(shaped(code, "abc"), "a.01 b c");
    assert_eq!(substitutions(code).len(), 3);
    assert!(face(code).has_feature(Feature(*b"rlig")));
}

#[test]
fn predicates_on_names_choose_glyphs() {
    let code = "feature c2sc { sub [$[name endswith '.sc' AND NOT name like \"c*\"]] by [a b]; } c2sc;";
    assert_eq!(substitutions(code), ["c2sc: a.sc > a", "c2sc: b.sc > b"]);
}

#[test]
fn a_skipped_rule_makes_its_outputs_uncertain() {
    let (uncertain, remarks) = uncertain_glyphs(
        "@A = [$[case == upper]];\nfeature salt { sub @A by a.01; sub a.01 by a.02; sub b by b.sc; } salt;",
    );
    assert_eq!(uncertain, "a.01 a.02");
    assert_eq!(remarks, "feature code at a.fea:1 was not followed: the predicate $[case == upper] is not understood");
    assert_eq!(
        uncertain_glyphs("lookup L { sub a by a.sc; } L; feature calt { sub @none a' lookup L; } calt;").0,
        "a.sc"
    );
    for code in ["feature liga { do for g = a; }", "feature liga { sub a by @none; } liga;", "}", "name \"open"] {
        assert_eq!(uncertain_glyphs(code).0, "all", "{code}");
    }
}

#[test]
fn remarks_after_the_first_few_are_only_counted() {
    assert!(
        uncertain_glyphs(&"swap;".repeat(4)).1.ends_with("1 more statement of feature code was not followed either")
    );
    assert!(
        uncertain_glyphs(&"swap;".repeat(5)).1.ends_with("2 more statements of feature code were not followed either")
    );
}

#[test]
fn a_glyph_that_is_missing_keeps_its_place_in_a_class() {
    let code = "feature smcp { sub [a q c] by [a.sc b.sc c.sc]; } smcp;";
    let (uncertain, remarks) = uncertain_glyphs(code);
    assert_eq!((&*uncertain, face(code).substitutions().all().count()), ("b.sc", 2));
    assert_eq!(remarks, "");
}

#[test]
fn classes_that_multiply_are_refused() {
    let doubling: String = (0..40).map(|n| format!("@c{} = [@c{n} @c{n}];\n", n + 1)).collect();
    let product = format!("feature liga {{ sub {} by x; }} liga;", "[a b c] ".repeat(60));
    for code in [format!("@c0 = [a];\n{doubling}"), product, "lookup a {".repeat(200)] {
        let error = Memory::with_features(GLYPHS, code).project("a.glyphs").err().unwrap().to_string();
        assert!(error.starts_with("a.fea, line ") && error.contains("past a limit"), "{error}");
    }
}

#[test]
fn a_lookup_that_outgrows_a_subtable_keeps_every_rule() {
    let glyphs: Vec<_> = (0..100).map(|n| format!("g{n:02}")).collect();
    let code = "feature liga { sub [g00-g99] [g00-g99] by x; } liga;";
    let face =
        Memory::with_features(&format!("x {}", glyphs.join(" ")), code).project("a.glyphs").unwrap().faces.remove(0);
    assert_eq!(face.substitutions().all().count(), 10_000);
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_run_of_words_makes_a_sound_table(words in proptest::collection::vec(proptest::sample::select(WORDS), 0..40)) {
        Memory::with_features(GLYPHS, format!("feature calt {{ {} }} calt;", words.join(" "))).exercise();
    }
}

const WORDS: &[&str] = &[
    "; sub",
    "; sub",
    "; rsub",
    "; ignore sub",
    "by",
    "by",
    "from",
    "a",
    "b'",
    "f",
    "[a b]",
    "[a-c]'",
    "[]",
    "q",
    "NULL",
    "; @A = [a b]",
    "@A",
    "; lookup L {",
    "} L",
    "lookup L",
    ",",
    "; lookupflag 8",
    "; script latn",
];
