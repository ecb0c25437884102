//! The public Rust API.

use std::panic::{RefUnwindSafe, UnwindSafe};

use glyphlint::{Build, ConfigFile, ErrorKind, Font, Goal, Map, Options, Plan, Sample, Scheme, Source};
use serde_json::{Value, json, to_value};

use crate::support::Scratch;
use crate::support::font::ttf;

const GLYPHS: &str = "Delta=0394 Ghe=0413 a=0061";
/// The same glyphs, in a source that gives them those production names.
const SOURCE: &str = "Delta=0394>Delta Ghe=0413>Ghe a=0061";

fn configured(scratch: &Scratch, overrides: &[(&str, &str)]) -> Options {
    Options::configured(ConfigFile::At(&scratch.path("glyphlint.toml")), overrides).unwrap()
}

fn new_names(plan: &Plan) -> Vec<String> {
    plan.renames().map(|rename| rename.to).collect()
}

fn without_paths(mut fonts: Value) -> Value {
    fonts.as_array_mut().unwrap().iter_mut().for_each(|font| font["path"] = Value::Null);
    fonts
}

#[test]
fn options_and_plans_can_be_shared_as_they_always_could() {
    fn is_shareable<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    is_shareable::<Options>();
    is_shareable::<Plan>();
}

#[test]
fn a_plan_for_another_font_is_refused() {
    let [font, other] = ["Delta=0394", "Omega=03A9"].map(|rows| Font::from_bytes(ttf(rows)).unwrap());
    let plan = font.plan(Goal::Fix, &Options::default()).unwrap();
    assert_eq!(
        plan.renames().map(|rename| (rename.from, rename.to)).collect::<Vec<_>>(),
        [("Delta".into(), "uni0394".into())]
    );
    assert_eq!(other.apply(&plan).unwrap_err().to_string(), "the plan was made for another font");
}

#[test]
fn audits_and_proofs_serialize_as_the_commands_json() {
    let config = b"baseline = 'known.json'\n[[ignores]]\nfonts = 'a.ttf'\nglyphs = 'Ghe'";
    let scratch = Scratch::with(&[("a.ttf", &ttf("Delta=0394")), ("glyphlint.toml", config)]);
    scratch.run("check a.ttf --write-baseline known.json").exits(0);
    scratch.write("a.ttf", ttf("Delta=0394 Ghe=0413 Omega=03A9"));
    let (path, options) = (scratch.path("a.ttf"), configured(&scratch, &[]));
    let font = Font::from_bytes_at(scratch.read("a.ttf"), &path).unwrap();

    let checked = without_paths(scratch.json("check a.ttf")["fonts"].take());
    for audits in [glyphlint::check(&path, &options).unwrap(), font.check(&options).unwrap()] {
        let names: Vec<_> = audits[0].findings().iter().map(|finding| finding.name()).collect();
        assert_eq!((audits[0].path(), names), (&*path, vec![Some("Omega")]));
        assert_eq!(without_paths(to_value(audits).unwrap()), checked);
    }
    assert_eq!(font.audit(&options).len(), 2);
    let proofs = to_value(font.proof(&Sample::default(), &options).unwrap()).unwrap();
    assert_eq!(without_paths(proofs), without_paths(scratch.json("proof a.ttf")["fonts"].take()));
    assert_eq!(json!(Vec::from_iter(glyphlint::rules())), scratch.json("explain")["rules"]);
}

#[test]
fn no_choice_takes_the_files_protection_away() {
    let scratch = Scratch::with(&[("glyphlint.toml", b"keep = 'Delta'")]);
    let font = Font::from_bytes(ttf(GLYPHS)).unwrap();
    let options = configured(&scratch, &[("keep", "['Ghe', 'Gje']")]).keep("b").unwrap();
    let plan = font.plan(Goal::Respell(Scheme::Uni), &options).unwrap();
    assert_eq!(new_names(&plan), ["uni0061"]);
    assert_eq!(plan.kept().map(|kept| kept.name).collect::<Vec<_>>(), ["Delta", "Ghe"]);
    assert_eq!(options.warnings(), ["option `keep`: `Gje` in `keep` matches no glyph"]);
}

#[test]
fn an_override_is_refused_by_its_key() {
    for (key, value, message) in [
        ("ignor", "[]", "option `ignor`: unknown key `ignor`; did you mean `ignore`?"),
        ("sources", "'yes'", "option `sources`: expected true or false"),
        ("scheme", "uni", "option `scheme`: not valid TOML"),
        ("scheme", "'uni'\nkeep = '*'", "option `scheme`: not valid TOML"),
    ] {
        let error = Options::configured(ConfigFile::None, &[(key, value)]).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_map_swaps_at_once_and_tells_what_it_did_not_find() {
    let (font, options) = (Font::from_bytes(ttf("a=0062 b=0061 Ghe=0413")).unwrap(), Options::default());
    let absent = (0..12).map(|number| (format!("x{number}"), format!("y{number}")));
    let map = Map::from_pairs([("a".into(), "b".into()), ("b".into(), "a".into())].into_iter().chain(absent));
    let plan = font.plan_by_map(&map, Some(Scheme::Aglfn), &options).unwrap();
    assert_eq!(new_names(&plan), ["b", "a", "uni0413"]);
    assert!(plan.warnings().any(|warning| warning.ends_with("x8, x9, or as in 2 more entries")));

    let backwards = Map::from_pairs([("uni0413", "Ghe")]);
    assert!(font.plan_by_map(&backwards, None, &options).unwrap_err().to_string().contains("reversed"));
    assert_eq!(new_names(&font.plan_by_map(&backwards.reversed(), None, &options).unwrap()), ["uni0413"]);
}

#[test]
fn a_folder_fails_with_every_font_that_cannot_be_read() {
    let scratch = Scratch::with(&[("a.ttf", b"a"), ("b.ttf", &ttf(GLYPHS)), ("c.ttf", b"c")]);
    let error = glyphlint::check(scratch.path(""), &Options::default()).unwrap_err().to_string();
    let named = ["a.ttf: ", "b.ttf: ", "c.ttf: "].map(|name| error.contains(name));
    assert_eq!(named, [true, false, true], "{error}");
}

#[test]
fn a_source_is_fixed_alike_in_memory_in_place_and_by_the_command() {
    let options = &Options::default();
    for index in 0..6 {
        let [(by_command, roots), (by_library, _)] = [(); 2].map(|()| Scratch::with_each_source(SOURCE));
        let (root, mut in_memory) = (roots[index], by_command.snapshot());
        let findings = by_command.json(&format!("check {root}"))["fonts"].take();
        by_command.run(&format!("fix {root} --in-place")).exits(0);

        let source = Source::from_files(in_memory.clone(), root, &Build::default()).unwrap();
        assert_eq!(to_value(source.check(options).unwrap()).unwrap(), findings, "{root}");
        let plan = source.plan(Goal::Fix, options).unwrap();
        assert_eq!(new_names(&plan), ["uni0394", "uni0413"], "{root}");
        assert_eq!(source.apply_in_place(&plan).unwrap_err().kind(), ErrorKind::Refused);
        let changed = source.apply(&plan).unwrap();
        in_memory.extend(changed.iter().map(|(path, new)| (path.to_string_lossy().replace('\\', "/"), new.clone())));
        assert_eq!(in_memory, by_command.snapshot(), "{root}");

        let source = Source::open(by_library.path(root), options).unwrap();
        assert_eq!(source.apply_in_place(&source.plan(Goal::Fix, options).unwrap()).unwrap().len(), changed.len());
        assert_eq!(by_library.snapshot(), by_command.snapshot(), "{root}");
    }
}

#[test]
fn a_file_that_was_saved_after_it_was_opened_is_not_written_over() {
    let ((scratch, _), options) = (Scratch::with_each_source(SOURCE), &Options::default());
    scratch.write("a.ttf", ttf(GLYPHS));
    let (font, source) = (Font::open(scratch.path("a.ttf")), Source::open(scratch.path("a.designspace"), options));
    let (font, source) = (font.unwrap(), source.unwrap());
    scratch.write("a.ttf", ttf("b=0062"));
    scratch.edit("bold.ufo/lib.plist", "</plist>", "<!-- saved meanwhile --></plist>");
    let saved = scratch.snapshot();
    let font_error = font.apply_in_place(&font.plan(Goal::Fix, options).unwrap()).unwrap_err();
    let source_error = source.apply_in_place(&source.plan(Goal::Fix, options).unwrap()).unwrap_err();
    for error in [font_error, source_error] {
        assert!(error.to_string().contains("changed after it was read"), "{error}");
    }
    assert_eq!(scratch.snapshot(), saved);
}

#[test]
fn a_font_is_fixed_in_place_once() {
    let scratch = Scratch::with(&[("a.ttf", &ttf(GLYPHS))]);
    let fix = |font: Font| font.apply_in_place(&font.plan(Goal::Fix, &Options::default()).unwrap());
    assert_eq!(fix(Font::open(scratch.path("a.ttf")).unwrap()).unwrap(), [scratch.path("a.ttf")]);
    assert_eq!(scratch.names("a.ttf"), [".notdef uni0394 uni0413 a"]);
    assert!(fix(Font::open(scratch.path("a.ttf")).unwrap()).unwrap().is_empty());
    assert_eq!(fix(Font::from_bytes(ttf(GLYPHS)).unwrap()).unwrap_err().kind(), ErrorKind::Refused);
}

#[test]
fn a_rename_that_the_goadb_cannot_take_is_not_called_fixable() {
    // The name that `Ghe` needs belongs to a glyph of another style.
    let scratch = Scratch::with(&[("GOADB", b"Ghe ge uni0413\nBe be uni0411\nuni0413 other\n")]);
    scratch.ufo("a.ufo", "ge be", "");
    let mut build = Build::default();
    build.goadb = Some("GOADB".into());
    let (source, options) = (Source::from_files(scratch.snapshot(), "a.ufo", &build).unwrap(), &Options::default());
    assert_eq!(new_names(&source.plan(Goal::Fix, options).unwrap()), ["uni0411"]);
    let audits = source.check(options).unwrap();
    let findings = to_value(&audits[0]).unwrap()["findings"].take();
    let advice = |at: usize| (findings[at]["name"].as_str().unwrap(), findings[at]["fixable"].as_bool().unwrap());
    assert_eq!([0, 1].map(advice), [("Ghe", false), ("Be", true)]);
    assert!(audits[0].findings()[0].message().ends_with("for some other font has the new name"));
}

#[test]
fn errors_have_a_kind() {
    let (options, build) = (Options::default(), &Build::default());
    let font = Font::from_bytes(ttf(GLYPHS)).unwrap();
    let errors = [
        (Font::open("no-such-font.ttf").unwrap_err(), ErrorKind::Io),
        (Font::from_bytes(b"not a font".into()).unwrap_err(), ErrorKind::Unsupported),
        (Source::from_files([("a.txt", "")], "a.txt", build).unwrap_err(), ErrorKind::Unsupported),
        (Source::from_files([("a.glyphs", "{glyphs = (")], "a.glyphs", build).unwrap_err(), ErrorKind::Damaged),
        (font.plan_by_map(&Map::from_pairs([("Ghe", "a")]), None, &options).unwrap_err(), ErrorKind::Map),
        (options.clone().ignore("no-such-rule").unwrap_err(), ErrorKind::Options),
    ];
    for (error, kind) in errors {
        assert_eq!(error.kind(), kind, "{error}");
    }
}
