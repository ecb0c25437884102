//! One glyph of a Glyphs source: what it states, where it stands, and how its keys are set.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::openstep::parse_in;
use super::quoting::{has_needless_quotes, written};
use super::settings::{FormatVersion, Settings};
use crate::font::Result;
use crate::font::layout::GlyphClass;
use crate::source::file::{Edits, TextFile};
use crate::source::glyph::{Glyph, ProductionName, advance};
use crate::source::glyph_data::Classification;
use crate::source::limits::WORKING_NAME_BYTES;
use crate::source::renames::Pin;
use crate::source::tree::Value;
use crate::text::abbreviated;

const UNICODE: &str = "unicode";

/// glyphsLib's width for a layer that states none.
const DEFAULT_WIDTH: u16 = 600;

pub(super) struct ReadGlyph {
    pub glyph: Glyph,
    pub is_exported: bool,
    pub tags: Vec<String>,
    pub range: GlyphRange,
}

impl Settings<'_> {
    pub fn read_glyph(&self, value: &Value, file: &Arc<TextFile>) -> Result<ReadGlyph> {
        let named = value.get("glyphname").and_then(|name| Some((name.text()?, name.range.start)));
        let (name, at) = named.ok_or_else(|| file.error_at(value.range.start, "the glyph has no `glyphname`"))?;
        let mut glyph = Glyph::new(name.into(), file.location(at));
        glyph.code_points = code_points(value, self.version, file)?;
        let layers = value.items_of("layers");
        let layer = layers.iter().find(|layer| layer.text_of("layerId") == self.master_id).or(layers.first());
        // A longer name is refused if its glyph is exported, and is not worth taking apart.
        if name.len() <= WORKING_NAME_BYTES {
            let classification = self.classification(value, &glyph);
            let width = layer.and_then(|layer| layer.text_of("width")).map_or(DEFAULT_WIDTH, advance);
            glyph.advance = if classification.loses_its_width() { 0 } else { width };
            glyph.class = classification.is_combining_mark().then_some(GlyphClass::Mark);
            glyph.production_name = self.production_name(value, &glyph, file);
        }
        let tags = value.items_of("tags").iter().filter_map(Value::text).map(String::from).collect();
        let layer = layer.map(|layer| layer.range.clone());
        let range = GlyphRange { file: file.clone(), version: self.version, glyph: value.range.clone(), layer };
        Ok(ReadGlyph { glyph, is_exported: is_exported(value), tags, range })
    }

    fn production_name(&self, value: &Value, glyph: &Glyph, file: &TextFile) -> Option<ProductionName> {
        let stated = value.get("production").and_then(|stated| Some((stated.text()?, stated.range.start)));
        if let Some((name, at)) = stated.filter(|(name, _)| !name.is_empty()) {
            return Some(ProductionName::new(name, Some(file.location(at))));
        }
        Some(ProductionName::new(self.data.production_name(&glyph.name, &glyph.code_points)?, None))
    }

    /// What the glyph states comes before what GlyphData says.
    fn classification<'v>(&'v self, value: &'v Value, glyph: &Glyph) -> Classification<'v> {
        let implied = self.data.classification(&glyph.name, &glyph.code_points);
        let stated = |key| value.text_of(key).filter(|text| !text.is_empty());
        Classification {
            category: stated("category").or(implied.category),
            subcategory: stated("subCategory").or(implied.subcategory),
            ..implied
        }
    }
}

pub(super) fn code_points(glyph: &Value, version: FormatVersion, file: &TextFile) -> Result<Vec<char>> {
    let Some(unicode) = glyph.get(UNICODE) else { return Ok(Vec::new()) };
    let (radix, kind) = if version == FormatVersion::Two { (16, "hexadecimal") } else { (10, "decimal") };
    let texts = unicode.items().iter().chain([unicode]).filter_map(Value::text);
    let mut code_points = Vec::new();
    for digits in texts.flat_map(|text| text.split(',')).map(str::trim).filter(|digits| !digits.is_empty()) {
        let malformed =
            |_| file.error_at(unicode.range.start, format!("`{}` is no {kind} code point", abbreviated(digits)));
        code_points.extend(char::from_u32(u32::from_str_radix(digits, radix).map_err(malformed)?));
    }
    Ok(code_points)
}

pub(super) fn is_exported(glyph: &Value) -> bool {
    glyph.get("export").is_none_or(Value::is_true)
}

/// By working name, with the glyphs that are not exported.
pub(super) type GlyphRanges = HashMap<Arc<str>, GlyphRange>;

pub(super) struct GlyphRange {
    pub file: Arc<TextFile>,
    pub version: FormatVersion,
    pub glyph: Range<usize>,
    /// Its layer in the default master.
    pub layer: Option<Range<usize>>,
}

/// A glyph's own keys, without what is in its layers.
pub(super) struct GlyphKeys<'a> {
    pub file: &'a Arc<TextFile>,
    pub glyph: Value<'a>,
    pub version: FormatVersion,
}

impl<'a> GlyphKeys<'a> {
    pub fn parse(GlyphRange { file, version, glyph, .. }: &'a GlyphRange) -> Result<Self> {
        Ok(Self { file, glyph: parse_in(file, glyph.clone(), |key| key != UNICODE)?, version: *version })
    }

    /// The edit that sets a key. The value is quoted as the one that it replaces, or else as the glyph's name.
    pub fn set(&self, key: &str, value: &str) -> (Range<usize>, String) {
        let model = self.glyph.get(key).or(self.glyph.get("glyphname"));
        let is_always_quoted =
            model.is_some_and(|model| model.text().is_some_and(|text| has_needless_quotes(text, model.range.len())));
        self.set_as_written(key, written(value, is_always_quoted))
    }

    /// The edits that give the glyph these code points: `0041` or `"0041,0391"` in format 2, and `65` or `(65,913)` in
    /// format 3.
    pub fn set_code_points(&self, code_points: &[char]) -> Edits {
        let digits = |&c: &char| match self.version {
            FormatVersion::Two => format!("{:04X}", u32::from(c)),
            FormatVersion::Three => u32::from(c).to_string(),
        };
        let list = Vec::from_iter(code_points.iter().map(digits)).join(",");
        let is_single_in_quotes =
            |old: &Value| old.text().is_some_and(|text| !text.contains(',') && text.len() < old.range.len());
        let value = match (self.version, code_points.len()) {
            (_, 0) => return self.removals(UNICODE),
            (FormatVersion::Two, 1) if self.glyph.get(UNICODE).is_some_and(is_single_in_quotes) => {
                format!("\"{list}\"")
            }
            (_, 1) => list,
            (FormatVersion::Two, _) => format!("\"{list}\""),
            (FormatVersion::Three, _) => format!("({list})"),
        };
        vec![self.set_as_written(UNICODE, value)]
    }

    fn set_as_written(&self, key: &str, value: String) -> (Range<usize>, String) {
        if let Some(stated) = self.glyph.get(key) {
            return (stated.range.clone(), value);
        }
        // Format 3 has its keys sorted. Format 2 has the production name next to the working name, and the rest last.
        let precedes = |other: &str| match self.version {
            FormatVersion::Three => other < key,
            FormatVersion::Two => key != Pin::PRODUCTION || other == "glyphname",
        };
        let members = self.glyph.members();
        let before = members.iter().rfind(|member| precedes(&member.key));
        let at = before.map_or(self.glyph.range.start + 1, |member| member.range.end);
        let gap = before.or(members.first()).map_or(" ".into(), |neighbour| self.gap_before(neighbour.range.start));
        (at..at, format!("{gap}{key} = {value};"))
    }

    /// The edits that remove a key, with the white space before it. After a comment the white space stays, as its line
    /// end may be what ends the comment.
    pub fn removals(&self, key: &str) -> Edits {
        let (text, mut end_of_last, mut edits) = (self.file.text(), self.glyph.range.start + 1, Edits::new());
        for member in self.glyph.members() {
            let is_blank = text[end_of_last..member.range.start].trim().is_empty();
            let start = if is_blank { end_of_last } else { member.range.start };
            edits.extend((member.key == key).then(|| (start..member.range.end, String::new())));
            end_of_last = member.range.end;
        }
        edits
    }

    /// A line end and the indentation, if the offset starts a line; else a space.
    fn gap_before(&self, offset: usize) -> String {
        let before = &self.file.text()[..offset];
        let unindented = before.trim_end_matches([' ', '\t']);
        match ["\r\n", "\n", "\r"].into_iter().find(|end| unindented.ends_with(end)) {
            Some(line_end) => [line_end, &before[unindented.len()..]].concat(),
            None => " ".into(),
        }
    }
}
