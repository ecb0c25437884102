//! Writes sources from one line, such as `"A=0041 be-cy=0431>afii10066 -part"`: each glyph's working name, its code
//! points, and its production name. One that starts with `-` is not exported.

use std::collections::BTreeMap;

use super::Scratch;

struct Row<'a> {
    name: &'a str,
    code_points: Vec<&'a str>,
    production: Option<&'a str>,
    is_exported: bool,
}

fn rows(line: &str) -> impl Iterator<Item = Row<'_>> {
    line.split_whitespace().map(|row| {
        let (row, production) = row.split_once('>').map_or((row, None), |(row, name)| (row, Some(name)));
        let (name, code_points) = row.split_once('=').unwrap_or((row, ""));
        let code_points = code_points.split_terminator(',').collect();
        Row { name: name.trim_start_matches('-'), code_points, production, is_exported: !name.starts_with('-') }
    })
}

/// As Glyphs lays it out. Each glyph is a triangle.
fn glyph(row: &Row, format: u8) -> String {
    let is_bare = row.name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte));
    let mut lines = Vec::from_iter((!row.is_exported).then(|| "export = 0;".to_string()));
    lines.push(if is_bare { format!("glyphname = {};", row.name) } else { format!("glyphname = \"{}\";", row.name) });
    let drawing = match format {
        2 => "paths = (\n{\nclosed = 1;\nnodes = (\n\"50 0 LINE\",\n\"450 0 LINE\",\n\"250 700 LINE\"\n);\n}\n);",
        _ => "shapes = (\n{\nclosed = 1;\nnodes = (\n(50,0,l),\n(450,0,l),\n(250,700,l)\n);\n}\n);",
    };
    lines.push(format!("layers = (\n{{\nlayerId = m01;\n{drawing}\nwidth = 500;\n}}\n);"));
    lines.extend(row.production.map(|name| format!("production = {name};")));
    let decimal: Vec<_> = row.code_points.iter().map(|hex| u32::from_str_radix(hex, 16).unwrap().to_string()).collect();
    match (format, &row.code_points[..]) {
        (_, []) => {}
        (2, [only]) => lines.push(format!("unicode = {only};")),
        (2, all) => lines.push(format!("unicode = \"{}\";", all.join(","))),
        (_, [_]) => lines.push(format!("unicode = {};", decimal[0])),
        _ => lines.push(format!("unicode = ({});", decimal.join(","))),
    }
    format!("{{\n{}\n}}", lines.join("\n"))
}

/// `more` is further members of the font.
fn font_info(format: u8, more: &str) -> String {
    let version = if format == 2 { String::new() } else { format!(".formatVersion = {format};\n") };
    format!("{{\n.appVersion = \"3300\";\n{version}familyName = Demo;\n{more}fontMaster = (\n{{\nid = m01;\n}}\n);\n")
}

pub fn glyphs_file(format: u8, line: &str, more: &str) -> String {
    let glyphs: Vec<_> = rows(line).map(|row| glyph(&row, format)).collect();
    format!("{}glyphs = (\n{}\n);\nunitsPerEm = 1000;\n}}\n", font_info(format, more), glyphs.join(",\n"))
}

pub fn feature(tag: &str, code: &str) -> String {
    format!("features = (\n{{\ncode = \"{code}\";\ntag = {tag};\n}}\n);\n")
}

pub fn plist(members: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n  <dict>\n{members}  </dict>\n</plist>\n"
    )
}

/// The first master is the default one.
pub fn designspace(masters: &[&str], more: &str) -> String {
    let source = |(at, master)| {
        format!(
            "<source filename=\"{master}\"><location><dimension name=\"Weight\" xvalue=\"{}\"/></location></source>\n",
            80 + at
        )
    };
    let axis = "<axis name=\"Weight\" default=\"400\"><map input=\"400\" output=\"80\"/><map input=\"900\" output=\"99\"/></axis>";
    let sources: String = masters.iter().enumerate().rev().map(source).collect();
    format!("<designspace format=\"5.0\">\n<axes>{axis}</axes>\n<sources>\n{sources}</sources>\n{more}</designspace>\n")
}

impl Scratch {
    pub fn package(&self, path: &str, format: u8, line: &str) {
        self.write(&format!("{path}/fontinfo.plist"), font_info(format, "") + "}\n");
        let order: Vec<_> = rows(line).map(|row| format!("\"{}\"", row.name)).collect();
        self.write(&format!("{path}/order.plist"), format!("(\n{}\n)", order.join(",\n")));
        rows(line).for_each(|row| self.write(&format!("{path}/glyphs/{}.glyph", row.name), glyph(&row, format)));
    }

    /// `more` is further members of the lib.
    pub fn ufo(&self, path: &str, line: &str, more: &str) {
        let write = |name: &str, members: &str| self.write(&format!("{path}/{name}.plist"), plist(members));
        let pair = |key: &str, value: &str| format!("      <key>{key}</key>\n      <string>{value}</string>\n");
        let array = |key: &str, names: Vec<&str>| {
            let items: String = names.iter().map(|name| format!("      <string>{name}</string>\n")).collect();
            format!("    <key>{key}</key>\n    <array>\n{items}    </array>\n")
        };
        write("metainfo", "<key>formatVersion</key><integer>3</integer>\n");
        write("fontinfo", &pair("familyName", "Demo"));
        write(
            "glyphs/contents",
            &rows(line).map(|row| pair(row.name, &format!("{}.glif", row.name))).collect::<String>(),
        );
        let names: BTreeMap<_, _> = rows(line).filter_map(|row| Some((row.name, row.production?))).collect();
        let names: String = names.iter().map(|(key, value)| pair(key, value)).collect();
        let map = (!names.is_empty())
            .then(|| format!("    <key>public.postscriptNames</key>\n    <dict>\n{names}    </dict>\n"));
        let order = array("public.glyphOrder", rows(line).map(|row| row.name).collect());
        let skipped =
            array("public.skipExportGlyphs", rows(line).filter(|row| !row.is_exported).map(|row| row.name).collect());
        write("lib", &[more, &order, &map.unwrap_or_default(), &skipped].concat());
        for Row { name, code_points, .. } in rows(line) {
            let unicodes: String = code_points.iter().map(|hex| format!("  <unicode hex=\"{hex}\"/>\n")).collect();
            let points =
                [(50, 0), (450, 0), (250, 700)].map(|(x, y)| format!("<point x=\"{x}\" y=\"{y}\" type=\"line\"/>"));
            let body = format!(
                "  <advance width=\"500\"/>\n{unicodes}  <outline><contour>{}</contour></outline>\n",
                points.concat()
            );
            self.write(
                &format!("{path}/glyphs/{name}.glif"),
                format!("<?xml version=\"1.0\"?>\n<glyph name=\"{name}\" format=\"2\">\n{body}</glyph>\n"),
            );
        }
    }

    /// A source in each format, all with these glyphs.
    pub fn with_each_source(line: &str) -> (Self, [&'static str; 6]) {
        let scratch = Self::with(&[]);
        for format in [2, 3] {
            scratch.write(&format!("{format}.glyphs"), glyphs_file(format, line, ""));
            scratch.package(&format!("{format}.glyphspackage"), format, line);
        }
        ["a.ufo", "light.ufo", "bold.ufo"].iter().for_each(|path| scratch.ufo(path, line, ""));
        scratch.write("a.designspace", designspace(&["light.ufo", "bold.ufo"], ""));
        (scratch, ["2.glyphs", "3.glyphs", "2.glyphspackage", "3.glyphspackage", "a.ufo", "a.designspace"])
    }

    /// Every file, by its path.
    pub fn snapshot(&self) -> BTreeMap<String, Vec<u8>> {
        let entries = walkdir::WalkDir::new(self.path("")).into_iter().map(Result::unwrap);
        let files = entries.filter(|entry| entry.file_type().is_file()).map(|entry| {
            let path = entry.path().strip_prefix(self.path("")).unwrap().to_string_lossy().replace('\\', "/");
            (path, std::fs::read(entry.path()).unwrap())
        });
        files.collect()
    }

    pub fn edit(&self, name: &str, old: &str, new: &str) {
        assert!(self.text(name).contains(old), "no {old:?} in {name}");
        self.write(name, self.text(name).replacen(old, new, 1));
    }
}
