//! A made-up format, as an example of all that a new one needs, and the real ones from memory.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::file::TextFile;
use super::format::{Format, FormatFacts};
use super::glyph::{Glyph, ProductionName, in_build_order};
use super::naming::Pins;
use super::reader::Reader;
use super::sketch::Memory;
use super::source_font::{FontFiles, SourceFont};
use super::working::string::{PlainText, runs};
use super::working::{IndexedSource, Indexer, Pinning, ReferenceKind, Renames};
use super::{Disk, FileChange, NewCodePoints, Options, Overlay, Project, SourceFormat, Wanted, one_for_each_file};
use crate::font::{Error, Face, Names, Result};

/// Each line has a working name, a production name and a character.
struct Table;

struct TableFile {
    file: Arc<TextFile>,
    /// By working name.
    production_names: HashMap<String, Range<usize>>,
}

fn rows(file: &TextFile) -> Vec<[Range<usize>; 3]> {
    Vec::from_iter(runs(file.text(), |c| !c.is_whitespace())).as_chunks().0.into()
}

impl Format for Table {
    fn facts(&self) -> FormatFacts {
        FormatFacts { extension: "table", title: "table of glyphs", ..FormatFacts::default() }
    }

    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>> {
        let file = reader.text(reader.root)?;
        let (mut glyphs, mut production_names) = (Vec::new(), HashMap::default());
        for row in rows(&file) {
            let ([name, production, character], at) =
                (row.clone().map(|word| &file.text()[word]), file.location(row[0].start));
            production_names.insert(name.into(), row[1].clone());
            glyphs.push(Glyph {
                production_name: Some(ProductionName::new(production, Some(at.clone()))),
                code_points: character.chars().collect(),
                ..Glyph::new(name.into(), at)
            });
        }
        let start = file.location(0);
        let glyphs = in_build_order(glyphs, [].into_iter(), &start, reader)?;
        Ok(vec![SourceFont::new(start, glyphs, Box::new(TableFile { file, production_names }))])
    }
}

impl FontFiles for TableFile {
    fn write_production_names(&self, font: &SourceFont, _: &Face, pins: &Pins) -> Result<Vec<FileChange>> {
        let edits = font.by_working_name(pins).map(|(name, new)| (self.production_names[name].clone(), new.into()));
        Ok(vec![FileChange::new(&self.file, edits.collect())])
    }
}

/// The same, with working names that can be changed.
struct IndexedTable;

impl Format for IndexedTable {
    fn facts(&self) -> FormatFacts {
        Table.facts()
    }

    fn read(&self, reader: &Reader) -> Result<Vec<SourceFont>> {
        Table.read(reader)
    }

    fn index_names(&self, indexer: &mut Indexer) -> Result<()> {
        let text = indexer.reader.text(indexer.reader.root)?;
        let rows = rows(&text);
        indexer.set_glyphs(rows.iter().map(|[name, ..]| &text.text()[name.clone()]));
        let file = indexer.open(&text, &PlainText);
        rows.iter().for_each(|[name, ..]| indexer.name(&file, name, ReferenceKind::Glyph));
        Ok(())
    }
}

const TABLE: &str = "a a a\nbe-cy be б\n";

fn table(text: &str) -> impl Disk + use<> {
    Memory::default().with("a.table", text).disk()
}

/// The verified changes that give the last glyph this production name.
fn with_production_name(project: &Project, name: &str, disk: &dyn Disk) -> Vec<FileChange> {
    let face = &project.faces[0];
    let names: Names = face.names().iter().take(face.glyph_count() - 1).chain([name.as_bytes()]).collect();
    let wanted = [Wanted::new(face, names)];
    let changes = project.changes(&wanted, disk).unwrap();
    project.verify(&wanted, &Overlay::with_changes(disk, &changes)).unwrap();
    changes
}

/// The verified changes that give a glyph a new working name.
fn with_working_name(source: &IndexedSource, [old, new]: [&str; 2], disk: &dyn Disk) -> Vec<FileChange> {
    let renames = Renames::from_iter([(old.into(), new.into())]);
    let changes = source.edits(&renames, Pinning::All).unwrap().changes;
    let changes = one_for_each_file(changes, |path| disk.identity(path)).unwrap();
    source.verify(&renames, Pinning::All, false, &Overlay::with_changes(disk, &changes)).unwrap();
    changes
}

#[test]
fn a_new_format_is_read_renamed_and_verified() {
    let disk = &table(TABLE);
    let project = Project::read("a.table".as_ref(), SourceFormat(&Table), &Options::default(), disk).unwrap();
    assert_eq!(Vec::from_iter(project.faces[0].names().iter()), [&b".notdef"[..], b"a", b"be"]);
    assert_eq!(with_production_name(&project, "uni0431", disk)[0].new_bytes(), "a a a\nbe-cy uni0431 б\n".as_bytes());
}

#[test]
fn an_edit_that_does_anything_else_is_not_verified() {
    let project = Project::read("a.table".as_ref(), SourceFormat(&Table), &Options::default(), &table(TABLE)).unwrap();
    let wanted = [Wanted::new(&project.faces[0], [".notdef", "a", "uni0431"].into_iter().collect())];
    for (edited, expected) in [
        (TABLE, "be-cy would get another production name than it should"),
        ("be-cy uni0431 б\na a a", "a would not keep its place in the glyph order"),
        ("a a a\nbe-cy uni0431 в", "be-cy would not keep its code points"),
        ("a a a\nbe-cy uni0431 б\nc c c", "the build would have other glyphs"),
    ] {
        let error = project.verify(&wanted, &table(edited)).unwrap_err();
        assert!(matches!(&error, Error::Unverified(cause) if cause == expected), "{error}");
    }
}

/// Why the source, as `edited` has it, does not pass for one whose first glyph was moved to U+0432.
fn fault_after_recoding(root: &str, original: &dyn Disk, edited: &dyn Disk) -> String {
    let format = SourceFormat::by_extension(root.as_ref()).unwrap();
    let project = Project::read(root.as_ref(), format, &Options::default(), original).unwrap();
    let (face, by_glyph) = (&project.faces[0], [(crate::font::GlyphId(1), vec!['в'])].into());
    let code_points = NewCodePoints { by_glyph, only_adds: false };
    let wanted = Wanted { code_points, ..Wanted::new(face, face.names().clone()) };
    project.verify(&[wanted], edited).unwrap_err().to_string()
}

#[test]
fn a_new_code_point_that_changes_anything_else_is_not_verified() {
    let source =
        |keys: &str| Memory::default().with("a.glyphs", format!("{{glyphs = ({{glyphname = mine; {keys}}});}}")).disk();
    for (original, edited, expected) in [
        ("unicode = 0431;", "unicode = 0431;", "mine would not get its new code points"),
        ("unicode = 0431;", "unicode = 0432;", "mine would get another production name than it should"),
        ("unicode = 0301;", "unicode = 0432; production = mine;", "mine would not keep its category"),
    ] {
        assert!(fault_after_recoding("a.glyphs", &source(original), &source(edited)).ends_with(expected), "{edited}");
    }
}

#[test]
fn a_new_code_point_must_reach_every_master() {
    let family = |hex_values: [&str; 2]| {
        let sources = r#"<source filename="0.ufo"/><source filename="1.ufo"><location><dimension name="w" xvalue="1"/></location></source>"#;
        let axes = r#"<axes><axis name="w" minimum="0" default="0" maximum="1"/></axes>"#;
        let mut files = Memory::default()
            .with("a.designspace", format!("<designspace>{axes}<sources>{sources}</sources></designspace>"));
        for (at, hex) in hex_values.into_iter().enumerate() {
            files = files
                .with(&format!("{at}.ufo/metainfo.plist"), "<plist><dict/></plist>")
                .with(
                    &format!("{at}.ufo/glyphs/contents.plist"),
                    "<plist><dict><key>x</key><string>x.glif</string></dict></plist>",
                )
                .with(&format!("{at}.ufo/glyphs/x.glif"), format!(r#"<glyph><unicode hex="{hex}"/></glyph>"#));
        }
        files.disk()
    };
    let fault = fault_after_recoding("a.designspace", &family(["0431", "0431"]), &family(["0432", "0431"]));
    assert!(fault.ends_with("a master would not get the new code points"), "{fault}");
}

#[test]
fn working_names_change_only_in_a_format_that_indexes_them() {
    let disk = &table(TABLE);
    let read = |format| IndexedSource::read("a.table".as_ref(), SourceFormat(format), &Options::default(), disk);
    let refusal = read(&Table).err().unwrap().to_string();
    assert_eq!(refusal, "the working names of a table of glyphs cannot be changed, only its production names");
    let changes = with_working_name(&read(&IndexedTable).unwrap(), ["be-cy", "buki"], disk);
    assert_eq!(changes[0].new_bytes(), "a a a\nbuki be б\n".as_bytes());
}

#[test]
fn sources_of_many_files_are_read_and_renamed_in_memory() {
    let plist = |members: &str| format!("<plist><dict>{members}</dict></plist>");
    let disk = &Memory::default()
        .with("family.fea", "feature salt { sub a by b; } salt;")
        .with("build/a.designspace", r#"<designspace><sources><source filename="../a.ufo"/></sources></designspace>"#)
        .with("a.ufo/metainfo.plist", plist(""))
        .with("a.ufo/features.fea", "include(./family.fea);")
        .with(
            "a.ufo/glyphs/contents.plist",
            plist("<key>a</key><string>a.glif</string><key>b</key><string>b.glif</string>"),
        )
        .with("a.ufo/glyphs/a.glif", r#"<glyph name="a"><unicode hex="0061"/></glyph>"#)
        .with("a.ufo/glyphs/b.glif", r#"<glyph name="b"/>"#)
        .with("x/a.glyphspackage/fontinfo.plist", r#"{featurePrefixes = ({code = "include(../family.fea);";});}"#)
        .with("x/a.glyphspackage/glyphs/a.glyph", "{glyphname = a; unicode = 0061;}")
        .with("x/a.glyphspackage/glyphs/b.glyph", "{glyphname = b;}")
        .disk();
    for root in ["a.ufo", "./build/a.designspace", "x/a.glyphspackage"].map(Path::new) {
        let format = SourceFormat::by_extension(root).unwrap();
        let source = IndexedSource::read(root, format, &Options::default(), disk).unwrap();
        assert_eq!(source.project.faces[0].substitutions().all().count(), 1, "{root:?}");
        assert_eq!(with_production_name(&source.project, "a.salt", disk).len(), 1, "{root:?}");
        let changes = with_working_name(&source, ["b", "a.alt"], disk);
        let features = changes.iter().find(|change| change.identity == Path::new("family.fea")).unwrap();
        assert_eq!(features.new_bytes(), b"feature salt { sub a by a.alt; } salt;");
    }
}
