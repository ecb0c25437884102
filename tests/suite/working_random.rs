//! Renames generated sources at random, and back. A source is made from its names, so the right result is known.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::Scratch;
use crate::support::sources::plist;

/// The first five names make a range.
const OLD: [&str; 10] = ["a", "b", "c", "d", "e", "zero", "be-cy", "acutecomb", "f_i", "top"];
const OTHERS: [&str; 12] =
    ["sub", "by", "mark", "NULL", "include", "a-c", "b-d", "x-y.alt", "_part", "gravecomb", "one_two", "uni0431"];
const KEYWORDS: [&str; 5] = ["sub", "by", "mark", "NULL", "include"];

#[derive(Clone, Debug)]
struct Sketch {
    /// Which glyph each reference is to, in turn.
    picks: Vec<Index>,
    /// The ends of a range, and whether it has spaces.
    range: (usize, usize, bool),
    escapes_all: bool,
    line_end: &'static str,
}

struct Writer<'a> {
    sketch: &'a Sketch,
    names: &'a [&'a str],
    spells_range_out: bool,
    picked: usize,
}

impl<'a> Writer<'a> {
    fn name(&mut self) -> &'a str {
        self.picked += 1;
        self.names[self.sketch.picks[self.picked % self.sketch.picks.len()].index(self.names.len())]
    }

    fn in_code(&mut self) -> String {
        let name = self.name();
        if self.sketch.escapes_all || KEYWORDS.contains(&name) { format!("\\{name}") } else { name.into() }
    }

    fn range(&self) -> String {
        let (first, last, has_spaces) = self.sketch.range;
        let spelled = |name: &&str| if KEYWORDS.contains(name) { format!("\\{name}") } else { name.to_string() };
        match (self.spells_range_out, has_spaces) {
            (true, _) => self.names[first..=last].iter().map(spelled).collect::<Vec<_>>().join(" "),
            (_, true) => format!("{} - {}", OLD[first], OLD[last]),
            _ => format!("{}-{}", OLD[first], OLD[last]),
        }
    }

    /// The code starts with a glyph that is never renamed. A backslash on that shows that every name has one by habit,
    /// even a keyword.
    fn code(&mut self) -> String {
        let ([a, b, c, d, e], first) =
            ([(); 5].map(|()| self.in_code()), if self.sketch.escapes_all { "\\" } else { "" });
        format!("lookup top {{ sub {first}fixed {a} by {b}; }} top; # \"a\" b\npos [{c} {d}]' <0 0 10 0> {e};\n")
    }

    fn ufo(&mut self) -> BTreeMap<String, String> {
        let mut files = BTreeMap::new();
        let mut add = |path: &str, text: String| files.insert(format!("a.ufo/{path}"), text);
        let all = || self.names.iter().chain(&["fixed"]).enumerate();
        let contents: String =
            all().map(|(at, name)| format!("<key>{name}</key><string>{at}.glif</string>\n")).collect();
        let order: String = all().map(|(_, name)| format!("<string>{name}</string>\n")).collect();
        for layer in ["glyphs", "glyphs.background"] {
            add(&format!("{layer}/contents.plist"), plist(&contents));
            for (at, name) in self.names.iter().chain(&["fixed"]).enumerate() {
                let (base, key) = (self.name(), self.name());
                let lib =
                    format!("<key>com.schriftgestaltung.Glyphs.glyph.leftMetricsKey</key><string>=|{key}+5</string>");
                let body = format!(
                    "<anchor name=\"top\"/>\n<outline><component base=\"{base}\"/></outline>\n<lib><dict>{lib}</dict></lib>"
                );
                add(&format!("{layer}/{at}.glif"), format!("<glyph name=\"{name}\">\n{body}</glyph>\n"));
            }
        }
        let map = "<key>public.postscriptNames</key>\n<dict>\n<key>fixed</key>\n<string>kept</string>\n</dict>\n";
        add("lib.plist", plist(&format!("<key>public.glyphOrder</key><array>\n{order}</array>\n{map}")));
        add("metainfo.plist", plist(""));
        add(
            "groups.plist",
            plist(&format!("<key>public.kern1.a</key><array><string>{}</string></array>", self.name())),
        );
        add(
            "kerning.plist",
            plist(&format!("<key>{}</key><dict><key>{}</key><real>1</real></dict>", self.name(), self.name())),
        );
        add("features.fea", format!("@a = [{}];\nfeature zero {{\ninclude(a.fea);\n}} zero;\n", self.range()));
        files.insert("a.fea".into(), self.code());
        files
    }

    fn glyphs(&mut self) -> BTreeMap<String, String> {
        let quoted = |name: &str| if name.contains('-') { format!("\"{name}\"") } else { name.into() };
        let escaped = |code: String| code.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\012");
        let mut glyphs = Vec::new();
        for name in self.names.iter().chain(&["fixed"]) {
            let ([name, part, behind], key) = ([name, self.name(), self.name()].map(quoted), self.name());
            let layer = format!(
                "anchors = ({{name = top;}});\nbackground = {{shapes = ({{ref = {behind};}});}};\nshapes = ({{ref = {part};}});"
            );
            glyphs.push(format!(
                "{{\nglyphname = {name};\nkernLeft = a;\nlayers = ({{\n{layer}\n}});\nmetricLeft = \"={key}*2\";\n}}"
            ));
        }
        let (range, code, [left, right]) =
            (escaped(self.range()), escaped(self.code()), [self.name(), self.name()].map(quoted));
        let text = format!(
            "{{\n.formatVersion = 3;\nclasses = ({{code = \"{range} # a\"; name = a;}});\n\
             features = ({{code = \"{code}include(a.fea);\"; tag = zero;}});\nglyphs = (\n{}\n);\n\
             kerningLTR = {{a = {{{left} = {{{right} = 1;}};}};}};\n}}\n",
            glyphs.join(",\n")
        );
        [("a.glyphs".into(), text), ("a.fea".into(), self.code())].into()
    }
}

impl Sketch {
    fn files(&self, source: &str, names: &[&str], spells_range_out: bool) -> BTreeMap<String, String> {
        let mut writer = Writer { sketch: self, names, spells_range_out, picked: 0 };
        let files = if source == "a.ufo" { writer.ufo() } else { writer.glyphs() };
        files.into_iter().map(|(path, text)| (path, text.replace('\n', self.line_end))).collect()
    }
}

fn sketch() -> impl Strategy<Value = Sketch> {
    let parts = (prop::collection::vec(any::<Index>(), 37), (0..2usize, 2..5usize, any::<bool>()), any::<bool>());
    (parts, select(&["\n", "\r\n"][..])).prop_map(|((picks, range, escapes_all), line_end)| Sketch {
        picks,
        range,
        escapes_all,
        line_end,
    })
}

/// Some glyphs keep their names, and the others draw from those that are then free, so that chains and swaps come up.
fn new_names() -> impl Strategy<Value = Vec<&'static str>> {
    (any::<[bool; 10]>(), Just([&OLD[..], &OTHERS].concat()).prop_shuffle()).prop_map(|(stays, mut pool)| {
        pool.retain(|name| OLD.iter().zip(stays).all(|(old, stays)| !stays || old != name));
        OLD.iter().zip(stays).map(|(&old, stays)| if stays { old } else { pool.pop().unwrap() }).collect()
    })
}

/// Drops the lines that hold pins.
fn without_pins(text: &str) -> String {
    let is_key = |line: &str| line.starts_with("<key>") && line.trim_end().ends_with("</key>");
    let (mut lines, mut is_in_map) = (Vec::new(), false);
    for line in text.split_inclusive('\n') {
        is_in_map |= line.contains("public.postscriptNames");
        let is_pin = ["production", "category", "subCategory", "script"].iter().any(|key| line.starts_with(key));
        lines.extend((!is_pin && !(is_in_map && (is_key(line) || line.starts_with("<string>")))).then_some(line));
    }
    lines.concat()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, max_shrink_iters: 50, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn only_the_references_change_and_an_undo_brings_them_back(sketch in sketch(), new in new_names(), source in select(&["a.ufo", "a.glyphs"][..])) {
        let (first, last, has_spaces) = sketch.range;
        let would_be_misread = !has_spaces && new.contains(&&*format!("{}-{}", OLD[first], OLD[last]));
        let is_range_touched = would_be_misread || new[first..=last] != OLD[first..=last];
        let scratch = Scratch::with(&[]);
        sketch.files(source, &OLD, false).iter().for_each(|(path, text)| scratch.write(path, text));
        scratch.write("map.csv", OLD.iter().zip(&new).map(|(old, new)| format!("{old},{new}\n")).collect::<String>());
        let (production_names, rename) = (scratch.names(source), format!("rename {source} --working-names --map map.csv --in-place"));

        scratch.run(&rename).exits(0);
        prop_assert_eq!(scratch.names(source), production_names);
        for (path, text) in sketch.files(source, &new, is_range_touched) {
            prop_assert_eq!(without_pins(&scratch.text(&path)), without_pins(&text));
        }

        scratch.run(&format!("{rename} --reverse")).exits(0);
        for (path, text) in sketch.files(source, &OLD, is_range_touched) {
            prop_assert_eq!(scratch.text(&path), text);
        }
    }
}
