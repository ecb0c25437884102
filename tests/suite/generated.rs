//! Keeps the fixtures and the manual current. `UPDATE=1 cargo test generated` writes the fixtures, `docs/rules.md`
//! and the schema's list of rules anew, and `TRYCMD=overwrite cargo test transcripts` the output that the guide shows.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::font::{Sketch, styled, with_table};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, gsub, project_file, sources};

fn assert_current(path: &str, expected: &[u8]) {
    if std::env::var_os("UPDATE").is_some() {
        fs::write(project_file(path), expected).unwrap();
    }
    assert!(
        fs::read(project_file(path)).unwrap() == expected,
        "{path} is out of date; run `UPDATE=1 cargo test generated`"
    );
}

#[test]
fn the_rule_ids_in_the_schema_of_the_configuration() {
    const PATH: &str = "schemas/config.schema.json";
    const START: &str = "\"rule\": {\n      \"enum\": [\n";
    let schema = fs::read_to_string(project_file(PATH)).unwrap();
    let (before, from_list) = schema.split_once(START).unwrap();
    let after = &from_list[from_list.find("\n      ]").unwrap()..];
    let ids: Vec<_> = glyphlint::rules().map(|rule| format!("        \"{}\"", rule.id())).collect();
    assert_current(PATH, [before, START, &ids.join(",\n"), after].concat().as_bytes());
}

#[test]
fn the_demo_font() {
    let mut demo = Sketch::new("space=0020 A=0041 Delta=0394 Ghe=0413 Asmall");
    demo.shapes[5] = 'a';
    assert_current("fixtures/Demo-Regular.ttf", &sfnt(&demo.truetype()));
}

#[test]
fn the_faulty_font() {
    let mut faulty = Sketch::new("space=0020 A=0041 Delta=0394 ge-cy=0433 gravecomb=0301 Delta.sc glyph7 Euro");
    faulty.postscript_name = "Faulty-Regular";
    faulty.shapes[5..8].copy_from_slice(&['´', 'Δ', 'a']);
    let gsub = gsub::table(&[b"c2sc"], &[gsub::single(2, 7)]);
    assert_current("fixtures/Faulty-Regular.otf", &sfnt(&with_table(faulty.cff(), b"GSUB", Some(gsub))));
}

#[test]
fn the_misdrawn_font() {
    let mut font = Sketch::new("A=0041 E=0045 H=0048 uni0393=0054 K=004C logicaland=2227 logicalor=2228");
    font.postscript_name = "Misdrawn-Regular";
    font.shapes[4..].copy_from_slice(&['T', 'K', '∨', '∧']);
    assert_current("fixtures/Misdrawn-Regular.ttf", &sfnt(&font.truetype()));
}

#[test]
fn the_demo_family() {
    for style in ["Regular", "Italic", "Bold", "Bold Italic"] {
        let (accent, shape) = if style == "Bold Italic" { ("gravecomb.case", 'ˊ') } else { ("acutecomb", '´') };
        let mut font = styled("Demo", style, &format!("space=0020 A=0041 Delta=0394 Ghe=0413 {accent}=0301"));
        font.shapes[5] = shape;
        assert_current(&format!("fixtures/family/Demo-{}.ttf", style.replace(' ', "")), &sfnt(&font.truetype()));
    }
}

#[test]
fn the_demo_source() {
    let code = sources::feature("liga", "sub f i by fiLig;");
    let source = sources::glyphs_file(3, "f=0066 i=0069 fiLig be-cy=0431 Ge-cy=0413>Ghe", &code);
    assert_current("fixtures/Demo.glyphs", source.as_bytes());
}

#[test]
fn the_manual_of_rules() {
    assert_current("docs/rules.md", Scratch::with(&[]).run("explain --format markdown").exits(0).stdout.as_bytes());
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = walkdir::WalkDir::new(project_file(folder)).into_iter().map(Result::unwrap);
    entries.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

fn pages_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    files_in(folder).filter(|path| path.extension().is_some_and(|extension| extension == "md"))
}

/// The files that a page asks its reader to save: code blocks with a name after the language, as in `csv names.csv`.
fn files_to_save(markdown: &str) -> impl Iterator<Item = (&str, &str)> {
    markdown.split("```").skip(1).step_by(2).filter_map(|block| {
        let (opening, content) = block.split_once('\n')?;
        Some((opening.split_once(' ')?.1, content))
    })
}

/// Each page of the guide is followed from top to bottom, on its own copy of the fixtures.
#[test]
fn transcripts_of_the_guide() {
    for page in pages_in("docs/guide") {
        eprintln!("Following {}", page.display());
        // trycmd runs the commands of `step.md` in the folder `step.in`.
        let scratch = Scratch::with(&[]);
        scratch.write("step.in/.git/HEAD", "");
        scratch.write("step.in/sources/Demo.glyphs", fs::read(project_file("fixtures/Demo.glyphs")).unwrap());
        for font in files_in("fixtures/family") {
            scratch.write(&format!("step.in/fonts/{}", font.file_name().unwrap().display()), fs::read(&font).unwrap());
        }

        // One heading at a time, so that a file does not exist before the step that saves it.
        let written = fs::read_to_string(&page).unwrap();
        let mut renewed = String::new();
        for step in written.split_inclusive("\n#") {
            files_to_save(step).for_each(|(name, content)| scratch.write(&format!("step.in/{name}"), content));
            scratch.write("step.md", step);
            trycmd::TestCases::new().case(scratch.path("step.md")).run();
            renewed += &scratch.text("step.md");
        }
        if renewed != written {
            fs::write(page, renewed).unwrap();
        }
    }
}

/// A page without its code blocks.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// The anchors that GitHub gives to a page's headings: "## 4. Add the workflow" has `4-add-the-workflow`.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn resolves(page: &Path, link: &str) -> bool {
    let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if path.is_empty() { page.to_path_buf() } else { page.with_file_name(path) };
    target.exists() && (anchor.is_empty() || anchors(&target).iter().any(|known| known == anchor))
}

#[test]
fn every_relative_link_in_the_manual_resolves() {
    let mut broken = Vec::new();
    for page in pages_in("docs").chain([project_file("README.md")]) {
        let prose = prose(&page);
        let links = prose.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        let unresolved = links.filter(|link| !link.contains("://") && !resolves(&page, link));
        broken.extend(unresolved.map(|link| format!("{}: {link}", page.display())));
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
