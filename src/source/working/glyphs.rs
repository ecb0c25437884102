//! Surveys a Glyphs file or package.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::doubt::{Concern, Doubt, part_prefix};
use super::scalar::Syntax;
use super::shapes::{FONT, GLYPH, ORDER};
use super::survey::Surveyor;
use crate::font::Result;
use crate::source::file::TextFile;
use crate::source::glyphs::{glyph_files, parse_without};
use crate::source::reader::folder_of;
use crate::source::tree::Value;

fn parse(file: &TextFile) -> Result<Value<'_>> {
    parse_without(file, |key| matches!(key, "nodes" | "paths" | "pos" | "scale"))
}

impl Surveyor<'_> {
    pub fn glyphs_file(&mut self) -> Result<()> {
        let file = self.reader.text(self.reader.root)?;
        let font = parse(&file)?;
        self.meet(font.items_of("glyphs").iter().map(|glyph| (&file, glyph)).collect());
        self.font(&file, &font)
    }

    pub fn glyphs_package(&mut self) -> Result<()> {
        let reader = self.reader;
        let files = glyph_files(reader)?.iter().map(|path| reader.text(path)).collect::<Result<Vec<_>>>()?;
        let glyphs = files.iter().map(|file| parse(file)).collect::<Result<Vec<_>>>()?;
        self.meet(files.iter().zip(&glyphs).collect());
        let info = reader.text(&reader.root.join("fontinfo.plist"))?;
        self.font(&info, &parse(&info)?)?;
        for (name, shape) in [("order.plist", &ORDER), ("UIState.plist", &FONT)] {
            if let Some(file) = reader.text_if_there(&reader.root.join(name))? {
                let page = self.page(&file, Syntax::OpenStep);
                self.walk(&page, &parse(&file)?, shape)?;
            }
        }
        files.iter().zip(&glyphs).try_for_each(|(file, glyph)| {
            let page = self.page(file, Syntax::OpenStep);
            self.walk(&page, glyph, &GLYPH)
        })
    }

    fn font(&mut self, file: &Arc<TextFile>, font: &Value) -> Result<()> {
        let code = ["classes", "featurePrefixes", "features"].into_iter().flat_map(|key| font.items_of(key));
        let automatic = code.filter(|code| code.is_enabled() && code.get("automatic").is_some_and(Value::is_true));
        self.survey.automatic_code = automatic.map(|code| code.range.clone()).collect();
        self.folders = vec![folder_of(self.reader.root)];
        let page = self.page(file, Syntax::OpenStep);
        self.walk(&page, font, &FONT)
    }

    /// Learns the glyphs, and what Glyphs or the build makes of their names.
    fn meet(&mut self, glyphs: Vec<(&Arc<TextFile>, &Value)>) {
        let mut named = Vec::new();
        for (file, glyph) in &glyphs {
            let Some(name) = glyph.text_of("glyphname") else { continue };
            if part_prefix(name).is_some() {
                self.survey
                    .doubts
                    .push(Doubt { at: file.location(glyph.range.start), concern: Concern::Part(name.into()) });
            }
            named.push((name, *glyph));
        }
        self.survey.glyphs = Arc::new(named.iter().map(|&(name, _)| name.into()).collect());
        let made = made_glyphs(&named);
        let is_first = |(_, glyph): &&(_, &Value)| made.first().map(|(name, _)| &**name) == glyph.text_of("glyphname");
        if let Some((file, glyph)) = glyphs.iter().find(is_first) {
            self.survey.doubts.push(Doubt { at: file.location(glyph.range.start), concern: Concern::MadeGlyphs(made) });
        }
    }
}

/// Format 2 has it in the layer's name, as in `Bold [120]` or `Bold ]120]`.
fn is_alternate(layer: &Value) -> bool {
    let is_number_in_brackets = |name: &str| {
        let inside = name.rsplit_once(']').and_then(|(before, _)| before.rsplit_once(['[', ']']));
        inside.is_some_and(|(_, number)| number.trim().parse::<u32>().is_ok())
    };
    layer
        .get("attr")
        .map_or(layer.text_of("name").is_some_and(is_number_in_brackets), |attr| attr.get("axisRules").is_some())
}

/// Format 2 has it in the layer's name, as in `Color 3`.
fn is_colour(layer: &Value) -> bool {
    let index = layer.text_of("name").and_then(|name| name.strip_prefix("Color "));
    let is_named_so = index.is_some_and(|index| index == "*" || index.parse::<u32>().is_ok());
    layer.get("attr").map_or(is_named_so, |attr| attr.get("colorPalette").or(attr.get("color")).is_some())
}

/// Sorted. A composite gets an alternate wherever one of its components has one.
fn made_glyphs(glyphs: &[(&str, &Value)]) -> Vec<(String, &'static str)> {
    let with = |is_wanted: fn(&Value) -> bool| {
        let has_one = move |(_, glyph): &&(&str, &Value)| glyph.items_of("layers").iter().any(is_wanted);
        glyphs.iter().filter(has_one).map(|&(name, _)| name).collect::<HashSet<_>>()
    };
    let (mut alternates, colours) = (with(is_alternate), with(is_colour));
    let mut users = HashMap::<&str, Vec<&str>>::default();
    for &(name, glyph) in glyphs.iter().filter(|_| !alternates.is_empty()) {
        let shapes =
            glyph.items_of("layers").iter().flat_map(|layer| ["shapes", "components"].map(|key| layer.items_of(key)));
        let bases = shapes.flatten().filter_map(|shape| shape.text_of("ref").or(shape.text_of("name")));
        bases.for_each(|base| users.entry(base).or_default().push(name));
    }
    let mut waiting: Vec<&str> = alternates.iter().copied().collect();
    while let Some(base) = waiting.pop() {
        waiting.extend(users.remove(base).into_iter().flatten().filter(|&user| alternates.insert(user)));
    }
    let mut made = Vec::new();
    for &(name, _) in glyphs.iter().filter(|(_, glyph)| glyph.get("export").is_none_or(Value::is_true)) {
        made.extend(alternates.contains(name).then(|| (name.to_string(), ".BRACKET.")));
        made.extend(colours.contains(name).then(|| (name.to_string(), ".color")));
    }
    made.sort_by_cached_key(|(parent, rest)| [parent, *rest].concat());
    made
}
