//! Surveys a Glyphs file or package.

use std::sync::Arc;

use super::doubt::{Concern, Doubt, part_prefix};
use super::scalar::Syntax;
use super::shapes::{FONT, GLYPH, ORDER};
use super::surveyor::Surveyor;
use crate::font::Result;
use crate::source::file::TextFile;
use crate::source::glyphs::{glyph_files, made_glyphs, parse_without};
use crate::source::reader::folder_of;
use crate::source::tree::Value;

fn parse(file: &TextFile) -> Result<Value<'_>> {
    parse_without(file, |key| matches!(key, "nodes" | "paths" | "pos" | "scale"))
}

impl Surveyor<'_> {
    pub fn glyphs_file(&mut self) -> Result<()> {
        let file = self.reader.text(self.reader.root)?;
        let font = parse(&file)?;
        self.learn_glyphs(&font, font.items_of("glyphs").iter().map(|glyph| (&file, glyph)).collect());
        self.font(&file, &font)
    }

    pub fn glyphs_package(&mut self) -> Result<()> {
        let reader = self.reader;
        let files = glyph_files(reader)?.iter().map(|path| reader.text(path)).collect::<Result<Vec<_>>>()?;
        let glyphs = files.iter().map(|file| parse(file)).collect::<Result<Vec<_>>>()?;
        let info = reader.text(&reader.root.join("fontinfo.plist"))?;
        let font = parse(&info)?;
        self.learn_glyphs(&font, files.iter().zip(&glyphs).collect());
        self.font(&info, &font)?;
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

    /// With doubts for what Glyphs or the build makes of their names.
    fn learn_glyphs(&mut self, font: &Value, glyphs: Vec<(&Arc<TextFile>, &Value)>) {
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
        let made = made_glyphs(font, &named);
        let is_first = |(_, glyph): &&(_, &Value)| made.first().map(|(name, _)| &**name) == glyph.text_of("glyphname");
        if let Some((file, glyph)) = glyphs.iter().find(is_first) {
            self.survey.doubts.push(Doubt { at: file.location(glyph.range.start), concern: Concern::MadeGlyphs(made) });
        }
    }
}
